//! Whether a keyword's characters could be read one by one instead.
//!
//! The answer errs towards yes: after a reduction the walk goes on from every state that the
//! reduction could lead to, whatever lies on the stack.

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::Predecessors;
use super::limits::{Budget, Limited};
use super::{Automaton, StateId};
use crate::grammar::{Grammar, Keyword, RuleId, TokenId};

/// What it costs to remember a list of states, apart from its members.
const MEMO_BYTES: usize = 128;
const STATE_BYTES: usize = 8;
/// What it costs to look a list up.
const LOOK_UP_STEPS: usize = 4;

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    predecessors: Option<Predecessors>,
    reduction_states: FxHashMap<(StateId, RuleId), Vec<StateId>>,
    steps: FxHashMap<(StateId, TokenId), Vec<StateId>>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let (predecessors, reduction_states, steps) = Default::default();
        Self { grammar, automaton, predecessors, reduction_states, steps }
    }

    /// Whether the keyword's characters can be read from `state`, starting with a shift.
    pub(super) fn can_spell(
        &mut self,
        state: StateId,
        keyword: &Keyword,
        budget: &mut Budget,
    ) -> Limited<bool> {
        let shifted = self.automaton.target(state, self.grammar.first_character(keyword));
        self.can_read(shifted.into_iter().collect(), &keyword.codes[1..], budget)
    }

    /// Whether the codes can be read from any of the states, reducing where that helps.
    pub(super) fn can_read(
        &mut self,
        mut states: Vec<StateId>,
        codes: &[i32],
        budget: &mut Budget,
    ) -> Limited<bool> {
        let mut next = Vec::new();
        for &code in codes {
            let terminal = self.grammar.alphabet.terminal_of(code);
            for state in states.drain(..) {
                self.step(state, terminal, &mut next, budget)?;
            }
            if next.is_empty() {
                return Ok(false);
            }
            next.sort_unstable();
            next.dedup();
            std::mem::swap(&mut states, &mut next);
        }
        Ok(!states.is_empty())
    }

    pub(super) fn reduction_states(
        &mut self,
        state: StateId,
        rule: RuleId,
        budget: &mut Budget,
    ) -> Limited<&[StateId]> {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let predecessors = self.predecessors.get_or_insert_with(|| automaton.predecessors());
        let mut bytes = 0;
        let states = self.reduction_states.entry((state, rule)).or_insert_with(|| {
            let states = predecessors.reduction_states(grammar, automaton, state, rule);
            bytes = MEMO_BYTES + states.len() * STATE_BYTES;
            states
        });
        budget.store(1, bytes)?;
        budget.work(1, LOOK_UP_STEPS + states.len())?;
        Ok(states)
    }

    /// Adds the states that reading `terminal` can lead to.
    fn step(
        &mut self,
        from: StateId,
        terminal: TokenId,
        into: &mut Vec<StateId>,
        budget: &mut Budget,
    ) -> Limited<()> {
        if let Some(known) = self.steps.get(&(from, terminal)) {
            into.extend(known);
            return budget.work(1, LOOK_UP_STEPS + known.len());
        }
        let automaton = self.automaton;
        let (mut seen, mut pending, mut shifted) = (FxHashSet::default(), vec![from], Vec::new());
        while let Some(state) = pending.pop() {
            shifted.extend(automaton.target(state, terminal));
            for &rule in &automaton.states[state].completed {
                let states = self.reduction_states(state, rule, budget)?;
                pending.extend(states.iter().filter(|&&next| seen.insert(next)));
            }
        }
        budget.store(1, MEMO_BYTES + shifted.len() * STATE_BYTES)?;
        into.extend(&shifted);
        self.steps.insert((from, terminal), shifted);
        Ok(())
    }
}
