//! The error frame: the innermost named token that is under way when an error is found.
//!
//! The search goes down the stack, and each state on it either names that token or passes.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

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
    // Many states have the same context, and so give the same answer.
    let mut contexts: IndexSet<Context, FxBuildHasher> = IndexSet::default();
    let mut context_numbers = automaton.states.map(|_| None);
    let mut frame_of = |state: StateId| {
        let unfinished = || {
            automaton.states[state].kernel.iter().filter(|item| item.next_token(grammar).is_some())
        };
        let depth = unfinished().map(|item| item.dot as usize).min().filter(|&depth| depth > 0)?;
        let innermost = unfinished().filter(|item| item.dot as usize == depth);
        let under_way: IndexSet<_> =
            innermost.map(|item| grammar.rules[item.rule].left[0]).collect();
        let mut asked = FxHashSet::default();
        let mut answers = predecessors.below(state, depth).into_iter().filter_map(|start| {
            let number = *context_numbers[start].get_or_insert_with(|| {
                contexts.insert_full(Context::of(grammar, automaton, start)).0
            });
            asked.insert(number).then(|| contexts[number].enclosing(grammar, &under_way))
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

/// In one state, each token with each that it can be the start of, in order of the former.
#[derive(PartialEq, Eq, Hash)]
struct Context(Vec<(TokenId, TokenId)>);

impl Context {
    fn of(grammar: &Grammar, automaton: &Automaton, state: StateId) -> Self {
        let mut starts = Vec::new();
        for item in automaton.items(grammar, state).into_iter().filter(|item| item.dot == 0) {
            let Some(next) = item.next_token(grammar) else { continue };
            let pieces = grammar.properties.pieces[next].iter();
            let nonterminals = pieces.filter(|&&piece| !grammar.tokens[piece].is_terminal());
            starts.extend(nonterminals.map(|&first| (first, grammar.rules[item.rule].left[0])));
        }
        starts.sort_by_key(|&(first, _)| first);
        Self(starts)
    }

    /// The token itself and all that it can start, nearest first.
    fn outwards(&self, token: TokenId) -> IndexSet<TokenId> {
        let mut found = IndexSet::from([token]);
        let mut done = 0;
        while let Some(&inner) = found.get_index(done) {
            let starts = &self.0[self.0.partition_point(|&(first, _)| first < inner)..];
            found.extend(starts.iter().take_while(|start| start.0 == inner).map(|start| start.1));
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
