//! The parser as plain data: the automaton with its short cuts, apart from any C text.
//!
//! The machine behaves just as the tables of `lr` say, only faster. Its states keep their numbers, so
//! `PCB.sn` can be looked up in the State Definition Table. Both back ends of `codegen` write it out.

mod keyword_trees;
mod runs;
mod short_cuts;
mod size;
mod state;

use std::collections::BTreeSet;

pub(crate) use keyword_trees::{KeywordTrees, Node, spelled_in_bytes};
pub(crate) use state::{ByteSet, Move, OptionalRun, State};

use crate::config::Config;
use crate::grammar::{Grammar, RuleId};
use crate::lr::{Budget, Limited, Tables};
use runs::ByteSets;
use short_cuts::ShortCuts;
use state::States;

pub(crate) struct Machine {
    pub(crate) states: States,
    /// The sets that runs refer to.
    pub(crate) byte_sets: ByteSets,
    pub(crate) keyword_trees: KeywordTrees,
}

/// Pays for the machine and its text beforehand, because writing a parser must not fail.
pub(crate) fn pay_for(
    grammar: &Grammar,
    tables: &Tables,
    config: &Config,
    budget: &mut Budget,
) -> Limited<()> {
    // Nearly every grammar is far within the limits, and need not wait for its machine.
    if size::pay_the_most(grammar, tables, &mut budget.clone()).is_ok() {
        return Ok(());
    }
    Machine::without_runs(grammar, tables, ShortCuts::allowed(grammar, tables, config), budget)
        .map(drop)
}

impl Machine {
    /// The machine of tables that have passed [`pay_for`].
    pub(crate) fn new(grammar: &Grammar, tables: &Tables, config: &Config) -> Self {
        let allowed = ShortCuts::allowed(grammar, tables, config);
        let mut machine = Self::without_runs(grammar, tables, allowed, &mut Budget::unlimited())
            .expect("nothing passes an unlimited budget");
        machine.byte_sets = runs::find(&mut machine.states, grammar, tables, allowed);
        machine
    }

    fn without_runs(
        grammar: &Grammar,
        tables: &Tables,
        allowed: ShortCuts,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let states = short_cuts::states(grammar, tables, allowed, budget)?;
        let keyword_trees = KeywordTrees::new(grammar, &states, budget)?;
        Ok(Self { states, byte_sets: ByteSets::default(), keyword_trees })
    }

    /// The rules that runs repeat, in order.
    pub(crate) fn repeated_rules(&self) -> BTreeSet<RuleId> {
        self.states.iter().flatten().filter_map(|state| state.run?.repeats).collect()
    }

    pub(crate) fn has_optional_runs(&self) -> bool {
        self.states.iter().flatten().any(|state| state.optional_run.is_some())
    }

    pub(crate) fn has_loops(&self) -> bool {
        let mut moves =
            self.states.iter().flatten().flat_map(|state| state.on_terminals.iter().flatten());
        moves.any(|&(_, step)| step == Move::Loop)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Encoding, SourceFile, analyze};

    #[test]
    fn no_machine_costs_more_than_the_bound_that_stands_in_for_it() {
        let examples = [
            include_str!("../../../examples/c11/c11.syn"),
            include_str!("../../../examples/interpreter/interpreter.syn"),
            include_str!("../../../tests/bench/keywords/grammar.syn"),
            "[utf8 input]\ngrammar -> \"→→→\" | \"→😀\" | error, ';'",
        ];
        for text in examples {
            let text = format!("{text}\n[pointer input]\n");
            let analysis = analyze(SourceFile::new("a.syn", &text, Encoding::Utf8), &[]);
            let (grammar, tables) = analysis.parts().unwrap();
            let allowed = ShortCuts::allowed(grammar, tables, analysis.config());
            let (mut exact, mut most) = (Budget::unlimited(), Budget::unlimited());
            Machine::without_runs(grammar, tables, allowed, &mut exact).unwrap();
            size::pay_the_most(grammar, tables, &mut most).unwrap();
            assert!(exact.covers(&most) && !most.covers(&exact), "{exact:?} {most:?}");
        }
    }
}
