//! Parsers that could reduce for ever without reading: warns of them, and stops them.
//!
//! There are two kinds. Round a cycle of tokens the stack keeps its height, and a
//! [`ReductionGuard`] ends the parse. Through a left recursion that hides behind a null token the
//! stack grows, and its overflow ends the parse.

use rustc_hash::FxHashSet;

use super::{Action, Automaton, StateId, Tables};
use crate::diagnostics::{Code, Report, excerpt, some_of};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::graph::{self, Successors};
use crate::index::IdVec;

/// The parser counts reductions by cyclic rules, and starts again from zero whenever it shifts or
/// uncovers a deeper state than before. Past the limit it ends with a reduction error.
#[derive(Debug)]
pub(crate) struct ReductionGuard {
    pub(crate) is_cyclic: IdVec<RuleId, bool>,
    pub(crate) limit: usize,
}

impl ReductionGuard {
    pub(super) fn new(grammar: &Grammar, automaton: &Automaton) -> Option<Self> {
        if grammar.properties.cycles.is_empty() {
            return None;
        }
        let in_cycle = cyclic_tokens(grammar);
        let has_cyclic = |tokens: &[TokenId]| tokens.iter().any(|&token| in_cycle.contains(token));
        let is_cyclic = grammar.rules.map(|rule| has_cyclic(&rule.left) && has_cyclic(&rule.right));
        Some(Self { is_cyclic, limit: automaton.states.len() + 16 })
    }
}

fn cyclic_tokens(grammar: &Grammar) -> TokenSet {
    let mut tokens = TokenSet::default();
    grammar.properties.cycles.iter().flatten().for_each(|&token| tokens.insert(token));
    tokens
}

pub(super) fn report(grammar: &Grammar, tables: &Tables, report: &mut Report) {
    // Both kinds make a grammar fail to be LR, unless the tokens in question derive nothing.
    let has_choices = !tables.conflicts.is_empty() || !tables.resolutions.is_empty();
    if tables.guard.is_none() && !(has_choices && can_pile_up(grammar, &tables.automaton)) {
        return;
    }
    let mut reported = FxHashSet::default();
    let (in_cycle, mut budget) = (cyclic_tokens(grammar), MAX_STEPS);
    for (base, state) in tables.automaton.states.entries() {
        for &(token, top) in &state.transitions {
            if budget == 0 {
                return;
            }
            if !grammar.properties.nullable[token] && !in_cycle.contains(token) {
                continue;
            }
            for reduction in &tables.rows[top].reductions {
                for lookahead in reduction.lookaheads.iter().take(budget) {
                    let Some(cycle) = run(grammar, tables, [base, top], lookahead, &mut budget)
                    else {
                        continue;
                    };
                    if cycle.iter().filter(|&&rule| reported.insert(rule)).count() > 0 {
                        report.add(
                            Code::EndlessReduction,
                            grammar.rules[cycle[0]].span,
                            describe(grammar, &cycle, lookahead),
                        );
                    }
                }
            }
        }
    }
}

/// Whether null tokens alone can lead from a state back to it.
fn can_pile_up(grammar: &Grammar, automaton: &Automaton) -> bool {
    let nullable = &grammar.properties.nullable;
    let on_nothing: Successors<StateId> = (automaton.states.iter())
        .map(|state| state.transitions.iter().filter(|it| nullable[it.0]).map(|&(_, next)| next))
        .collect();
    !graph::cycles(&on_nothing).is_empty()
}

/// Bounds the time that the search adds to an analysis. The guard holds whatever it misses.
const MAX_STEPS: usize = 2_000_000;

/// The stack's top two states and its height, after so many reductions.
struct Moment {
    top: [StateId; 2],
    height: usize,
    step: usize,
}

/// Reduces on one lookahead, and returns the rules that repeat if the reductions never end.
fn run(
    grammar: &Grammar,
    tables: &Tables,
    start: [StateId; 2],
    lookahead: TokenId,
    budget: &mut usize,
) -> Option<Vec<RuleId>> {
    let mut stack = start.to_vec();
    let mut rules = Vec::new();
    // Only those that the stack has not since fallen below.
    let mut moments: Vec<Moment> = Vec::new();
    loop {
        // A step takes longer for each moment that it must look back over.
        *budget = budget.saturating_sub(1 + moments.len() / 16);
        if *budget == 0 {
            return None;
        }
        let top = [stack[stack.len() - 2], stack[stack.len() - 1]];
        moments.retain(|moment| moment.height <= stack.len());
        if let Some(earlier) = moments.iter().find(|moment| moment.top == top) {
            return Some(rules.split_off(earlier.step));
        }
        moments.push(Moment { top, height: stack.len(), step: rules.len() });
        let Action::Reduce(rule) = tables.action(top[1], lookahead) else { return None };
        stack.truncate(stack.len().checked_sub(grammar.rules[rule].right.len())?);
        stack.push(tables.automaton.after_reducing(grammar, *stack.last()?, rule)?.1);
        rules.push(rule);
    }
}

fn describe(grammar: &Grammar, cycle: &[RuleId], lookahead: TokenId) -> String {
    let rules = cycle.iter().enumerate().map(|(turn, &rule)| {
        format!(
            "{}`{}`",
            if turn == 0 { "" } else { "then " },
            excerpt(grammar.rule_text(rule, None))
        )
    });
    format!(
        "before `{}` the parser would reduce {} again and again, so it ends with an error there; break the cycle",
        grammar.label(lookahead),
        some_of(rules)
    )
}
