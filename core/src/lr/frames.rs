//! The error frame: the innermost named token that is under way when an error is found.
//!
//! The search goes down the stack, and each state on it either names that token or passes.
//!
//! Take `value -> whole | real`, `whole -> digits` and `real -> digits, '.'`. After a digit `digits`
//! and `real` are both under way. The state before that digit shows that each of the two can be the
//! start of a `value`, so that is the frame. A state passes unless all the states that can come
//! before it give one answer. Each answer walks the expansion rules of one such state.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Automaton, StateId};
use crate::grammar::{Grammar, TokenId, TokenKind};
use crate::index::IdVec;

#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    /// `None` if the state cannot tell, and the search goes on. No state moves on a character set,
    /// which is the frame while text is skipped after one of its characters.
    pub(crate) token: Option<TokenId>,
    /// How many stack levels lie between the state and the token's start, or the next to ask.
    pub(crate) depth: usize,
}

pub(crate) fn error_frames(grammar: &Grammar, automaton: &Automaton) -> IdVec<StateId, Frame> {
    let predecessors = automaton.predecessors();
    // Many states have the same context, and so give the same answer.
    let mut contexts: IndexMap<Context, Depths, FxBuildHasher> = IndexMap::default();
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
                let entry = contexts.entry(Context::of(grammar, automaton, start));
                let number = entry.index();
                entry.or_default();
                number
            });
            let (context, depths) = contexts.get_index_mut(number)?;
            asked.insert(number).then(|| context.enclosing(grammar, &under_way, depths))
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

/// For the tokens asked about so far, how many tokens of a context each can be the start of.
type Depths = FxHashMap<TokenId, usize>;

/// In one state, each token with each that it can be the start of, in order of the former.
#[derive(PartialEq, Eq, Hash)]
struct Context(Vec<(TokenId, TokenId)>);

impl Context {
    fn of(grammar: &Grammar, automaton: &Automaton, state: StateId) -> Self {
        let mut starts = Vec::new();
        let is_phrase = |token: &TokenId| !grammar.tokens[*token].is_terminal();
        for item in automaton.items(grammar, state) {
            let Some(next) = item.next_token(grammar).filter(is_phrase) else { continue };
            if let TokenKind::Set(set) = grammar.tokens[next].kind {
                // The header names the set itself, not its twin that skips.
                let set = grammar.bare(grammar.alphabet.sets[set].token);
                let pieces = grammar.properties.pieces[next].iter().copied().filter(is_phrase);
                starts.extend(pieces.map(|piece| (piece, set)));
                starts.extend((item.dot == 0).then_some((set, grammar.rules[item.rule].left[0])));
            } else if item.dot == 0 {
                starts.push((next, grammar.rules[item.rule].left[0]));
            }
        }
        starts.sort_unstable();
        starts.dedup();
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

    /// The innermost named token that all of `under_way` are the start of; of tokens that start each
    /// other, the last. Failing that, and if all are named, the one of them that encloses the most.
    fn enclosing(
        &self,
        grammar: &Grammar,
        under_way: &IndexSet<TokenId>,
        depths: &mut Depths,
    ) -> Option<TokenId> {
        let is_named = |id: &TokenId| {
            let token = &grammar.tokens[*id];
            matches!(token.kind, TokenKind::Named | TokenKind::Set(_))
                && !token.name.is_empty()
                && *id != grammar.goal
        };
        let reaches: Vec<_> = under_way.iter().map(|&token| self.outwards(token)).collect();
        let enclosed =
            |outer: &TokenId| reaches.iter().filter(|reach| reach.contains(outer)).count();
        let common = reaches
            .first()?
            .iter()
            .copied()
            .filter(|outer| is_named(outer) && enclosed(outer) == reaches.len())
            .max_by_key(|&outer| {
                (*depths.entry(outer).or_insert_with(|| self.outwards(outer).len()), outer)
            });
        common.or_else(|| {
            under_way
                .iter()
                .copied()
                .max_by_key(enclosed)
                .filter(|_| under_way.iter().all(is_named))
        })
    }
}
