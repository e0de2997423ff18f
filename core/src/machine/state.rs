//! One state of the machine.

use crate::grammar::{RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::StateId;

/// `None` for a state that the short cuts never enter.
pub(crate) type States = IdVec<StateId, Option<State>>;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Move {
    Error,
    Shift(StateId),
    /// Pushes the token, and reduces at once by a rule that ends with it.
    ShiftReduce(RuleId),
    Reduce(RuleId),
    /// Consumes the token, and stays.
    Loop,
}

pub(crate) struct State {
    /// In order of token, without those that the default covers. `None` if the state does not read.
    pub(crate) on_terminals: Option<Vec<(TokenId, Move)>>,
    pub(crate) otherwise: Move,
    pub(crate) on_nonterminals: Vec<(TokenId, Move)>,
    /// The keywords that it looks for.
    pub(crate) keywords: Vec<TokenId>,
    /// Those of them that start with a character on which it must look, to know what to do.
    pub(crate) deciding_keywords: Vec<TokenId>,
    pub(crate) run: Option<Run>,
    pub(crate) optional_run: Option<OptionalRun>,
}

impl State {
    /// The bytes that it passes over.
    pub(crate) fn loop_bytes(&self) -> Option<ByteSet> {
        self.run.filter(|run| run.repeats.is_none()).map(|run| run.bytes)
    }

    pub(crate) fn overlooks_keywords(&self) -> bool {
        self.deciding_keywords.len() < self.keywords.len()
    }

    pub(crate) fn after(&self, nonterminal: TokenId) -> Option<Move> {
        self.on_nonterminals.iter().find(|(token, _)| *token == nonterminal).map(|&(_, step)| step)
    }

    pub(crate) fn on(&self, terminal: TokenId) -> Move {
        let moves = self.on_terminals.as_deref().unwrap_or_default();
        moves
            .binary_search_by_key(&terminal, |&(token, _)| token)
            .map_or(self.otherwise, |at| moves[at].1)
    }
}

/// An index in the machine's `byte_sets`. No byte of such a set starts a keyword that matters.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct ByteSet(pub(crate) usize);

/// The bytes that are items in `list -> list . item`.
#[derive(Clone, Copy)]
pub(crate) struct Run {
    pub(crate) bytes: ByteSet,
    /// The rule, if it has a procedure to call for each byte. Otherwise they are just passed over.
    pub(crate) repeats: Option<RuleId>,
}

/// `left -> ... . item?...`, as after each token under `disregard`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct OptionalRun {
    pub(crate) bytes: ByteSet,
    /// The state after one or more of them. Their value is not kept.
    pub(crate) list: StateId,
    /// The bytes that end the list when it is empty, and when it is not.
    pub(crate) empty_ends: ByteSet,
    pub(crate) ends: ByteSet,
    /// The move on the finished list.
    pub(crate) then: Move,
}
