//! Whether a keyword's characters could be read one by one instead.
//!
//! The answer errs towards yes: after a reduction the walk goes on from every state that the
//! reduction could lead to, whatever lies on the stack.

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::Predecessors;
use super::{Automaton, StateId};
use crate::grammar::{Grammar, Keyword, RuleId, TokenId};

pub(super) struct Speller<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    predecessors: Option<Predecessors>,
    reduction_states: FxHashMap<(StateId, RuleId), Vec<StateId>>,
    steps: FxHashMap<(StateId, TokenId), Vec<StateId>>,
}

impl<'a> Speller<'a> {
    pub(super) fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        Self {
            grammar,
            automaton,
            predecessors: None,
            reduction_states: FxHashMap::default(),
            steps: FxHashMap::default(),
        }
    }

    /// Whether the keyword's characters can be read from `state`, starting with a shift.
    pub(super) fn can_spell(&mut self, state: StateId, keyword: &Keyword) -> bool {
        let shifted = self.automaton.target(state, self.grammar.first_character(keyword));
        self.can_read(shifted.into_iter().collect(), &keyword.codes[1..])
    }

    /// Whether the codes can be read from any of the states, reducing where that helps.
    pub(super) fn can_read(&mut self, mut states: Vec<StateId>, codes: &[i32]) -> bool {
        for &code in codes {
            let terminal = self.grammar.alphabet.terminal_of(code);
            states = states.into_iter().flat_map(|state| self.step(state, terminal)).collect();
            states.sort_unstable();
            states.dedup();
        }
        !states.is_empty()
    }

    pub(super) fn reduction_states(&mut self, state: StateId, rule: RuleId) -> &[StateId] {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let predecessors = self.predecessors.get_or_insert_with(|| automaton.predecessors());
        self.reduction_states
            .entry((state, rule))
            .or_insert_with(|| predecessors.reduction_states(grammar, automaton, state, rule))
    }

    fn step(&mut self, from: StateId, terminal: TokenId) -> Vec<StateId> {
        if let Some(known) = self.steps.get(&(from, terminal)) {
            return known.clone();
        }
        let automaton = self.automaton;
        let (mut seen, mut pending, mut shifted) = (FxHashSet::default(), vec![from], Vec::new());
        while let Some(state) = pending.pop() {
            shifted.extend(automaton.target(state, terminal));
            for &rule in &automaton.states[state].completed {
                pending.extend(
                    self.reduction_states(state, rule).iter().filter(|&&next| seen.insert(next)),
                );
            }
        }
        self.steps.insert((from, terminal), shifted.clone());
        shifted
    }
}
