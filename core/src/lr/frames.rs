//! The error frame: the innermost named token that is under way when an error is found.
//!
//! The search goes down the stack, and each state on it either names that token or passes.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Automaton, StateId};
use crate::grammar::{Grammar, TokenId, TokenKind};
use crate::index::IdVec;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    /// `None` if the state cannot tell, and the search goes on.
    pub(crate) token: Option<TokenId>,
    /// How many stack levels lie between the state and the token's start, or the next to ask.
    pub(crate) depth: usize,
}

pub(crate) fn error_frames(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, Frame> {
    let predecessors = automaton.predecessors();
    let mut contexts: FxHashMap<StateId, Context> = FxHashMap::default();
    let mut frame_of = |state: StateId| {
        let unfinished = || {
            automaton.states[state].kernel.iter().filter(|item| item.next_token(grammar).is_some())
        };
        let depth = unfinished().map(|item| item.dot as usize).min().filter(|&depth| depth > 0)?;
        let innermost = unfinished().filter(|item| item.dot as usize == depth);
        let under_way: IndexSet<_> =
            innermost.map(|item| grammar.rules[item.rule].left[0]).collect();
        let mut answers = predecessors.below(state, depth).into_iter().map(|start| {
            contexts
                .entry(start)
                .or_insert_with(|| Context::of(grammar, automaton, start))
                .enclosing(grammar, &under_way)
        });
        let token = answers.next()??;
        answers.all(|answer| answer == Some(token)).then_some(Frame { token: Some(token), depth })
    };
    automaton
        .states
        .ids()
        .map(|state| frame_of(state).unwrap_or(Frame { token: None, depth: 1 }))
        .collect()
}

/// In one state, for each token, the tokens that it can be the start of.
struct Context(FxHashMap<TokenId, Vec<TokenId>>);

impl Context {
    fn of(grammar: &Grammar, automaton: &Automaton, state: StateId) -> Self {
        let mut starts: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for item in automaton.items(grammar, state).into_iter().filter(|item| item.dot == 0) {
            for &first in
                item.next_token(grammar).iter().flat_map(|&next| &grammar.properties.pieces[next])
            {
                starts.entry(first).or_default().push(grammar.rules[item.rule].left[0]);
            }
        }
        Self(starts)
    }

    /// The token itself and all that it can start, nearest first.
    fn outwards(&self, token: TokenId) -> IndexSet<TokenId> {
        let mut found = IndexSet::from([token]);
        let mut done = 0;
        while let Some(inner) = found.get_index(done) {
            found.extend(self.0.get(inner).into_iter().flatten());
            done += 1;
        }
        found
    }

    /// The nearest named token that all of `under_way` are the start of. Failing that, and if all
    /// are named, the one of them that encloses the most.
    fn enclosing(&self, grammar: &Grammar, under_way: &IndexSet<TokenId>) -> Option<TokenId> {
        let is_named = |id: &TokenId| {
            let token = &grammar.tokens[*id];
            token.kind == TokenKind::Named && !token.name.is_empty() && *id != grammar.goal
        };
        let reaches: Vec<_> = under_way.iter().map(|&token| self.outwards(token)).collect();
        let enclosed =
            |outer: &TokenId| reaches.iter().filter(|reach| reach.contains(outer)).count();
        let common = reaches
            .first()?
            .iter()
            .copied()
            .find(|outer| is_named(outer) && enclosed(outer) == reaches.len());
        common.or_else(|| {
            under_way
                .iter()
                .copied()
                .max_by_key(enclosed)
                .filter(|_| under_way.iter().all(is_named))
        })
    }
}
