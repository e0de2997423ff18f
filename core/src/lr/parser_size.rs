//! The memory that writing a parser will take. That cannot fail, so it is reckoned beforehand.

use std::hash::{DefaultHasher, Hash, Hasher};

use rustc_hash::FxHashSet;

use super::automaton::State;
use super::limits::{Budget, Limited};
use super::{Recovery, Row};
use crate::grammar::Grammar;

/// An action that is packed into the parser's tables and written out.
const ACTION_BYTES: usize = 80;
/// One in a row that equals an earlier row, and so is not packed again.
const REPEATED_ACTION_BYTES: usize = 20;
/// A lookahead of the default reduction is no action, but may be a keyword to look for.
const EXPECTED_BYTES: usize = 8;
/// Only longer rows than this are worth comparing.
const SHORT_ROW: usize = 1000;

pub(super) struct ParserSize<'a> {
    grammar: &'a Grammar,
    recovery: Recovery,
    /// The hashes of the long rows so far.
    known: FxHashSet<u64>,
}

impl<'a> ParserSize<'a> {
    pub(super) fn new(grammar: &'a Grammar, recovery: Recovery) -> Self {
        Self { grammar, recovery, known: FxHashSet::default() }
    }

    pub(super) fn add(&mut self, state: &State, row: &Row, budget: &mut Budget) -> Limited<()> {
        let shifts = row.shifts.len();
        budget.store(state.transitions.len() - shifts, ACTION_BYTES)?;
        let mut actions = shifts;
        for reduction in row.reductions.iter().filter(|_| row.reads) {
            if row.default == Some(reduction.rule) && !self.may_recover_in(state) {
                budget.store(reduction.lookaheads.len(), EXPECTED_BYTES)?;
            } else {
                actions += reduction.lookaheads.len();
            }
        }
        let is_repeated = actions > SHORT_ROW && !self.known.insert(hash(state, row));
        budget.store(actions, if is_repeated { REPEATED_ACTION_BYTES } else { ACTION_BYTES })
    }

    /// Recovery asks whether a token fits, so there no default stands in for one.
    fn may_recover_in(&self, state: &State) -> bool {
        match self.recovery {
            Recovery::Stop => false,
            Recovery::ErrorToken(error) => (state.token)
                .is_some_and(|token| token == error || !self.grammar.tokens[token].is_terminal()),
            Recovery::AutoResynch => true,
        }
    }
}

fn hash(state: &State, row: &Row) -> u64 {
    let mut hasher = DefaultHasher::new();
    let shifts = state.transitions.iter().filter(|(token, _)| row.shifts.contains(*token));
    shifts.for_each(|shift| shift.hash(&mut hasher));
    row.reductions.iter().for_each(|it| (it.rule, &it.lookaheads).hash(&mut hasher));
    hasher.finish()
}
