//! The memory that writing a parser will take. That cannot fail, so it is reckoned beforehand.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash};

use rustc_hash::FxHashSet;

use super::automaton::State;
use super::limits::{Budget, Limited};
use super::{Recovery, Row};
use crate::grammar::{Grammar, TokenSet};

/// An action that is packed into the parser's tables and written out.
const ACTION_BYTES: usize = 80;
/// One in a row that equals an earlier row, and so is not packed again.
const REPEATED_ACTION_BYTES: usize = 20;
/// A lookahead of the default reduction is no action, but may be a keyword to look for.
const EXPECTED_BYTES: usize = 8;
/// Only longer rows than this are worth comparing.
const SHORT_ROW: usize = 1000;

/// A node of a search tree for keywords, with one edge.
const NODE_BYTES: usize = 256;
const EDGE_BYTES: usize = 64;

pub(super) struct ParserSize<'a> {
    grammar: &'a Grammar,
    recovery: Recovery,
    keywords: TokenSet,
    /// The hashes of the long rows, the sets of keywords and the search trees so far.
    known: FxHashSet<u64>,
}

impl<'a> ParserSize<'a> {
    pub(super) fn new(grammar: &'a Grammar, recovery: Recovery) -> Self {
        let mut keywords = TokenSet::default();
        grammar.keywords.iter().for_each(|keyword| keywords.insert(keyword.token));
        Self { grammar, recovery, keywords, known: FxHashSet::default() }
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
        let is_repeated = actions > SHORT_ROW && {
            let shifts = state.transitions.iter().filter(|(token, _)| row.shifts.contains(*token));
            let reductions = row.reductions.iter().map(|it| (it.rule, &it.lookaheads));
            !self.is_new((Vec::from_iter(shifts), Vec::from_iter(reductions)))
        };
        budget.store(actions, if is_repeated { REPEATED_ACTION_BYTES } else { ACTION_BYTES })?;
        if row.reads && !self.grammar.keywords.is_empty() {
            self.add_keywords(row, budget)?;
        }
        Ok(())
    }

    fn is_new(&mut self, thing: impl Hash) -> bool {
        self.known.insert(BuildHasherDefault::<DefaultHasher>::new().hash_one(thing))
    }

    fn add_keywords(&mut self, row: &Row, budget: &mut Budget) -> Limited<()> {
        let tokens = row.looked_for().common_with(&self.keywords);
        if tokens.is_empty() || !self.is_new(&tokens) {
            return Ok(());
        }
        let mut keywords = self.grammar.keywords_among(&tokens);
        // The tree is built for each set, even where all its nodes turn out to be known.
        budget.work(keywords.iter().map(|keyword| keyword.codes.len()).sum(), 1)?;
        keywords.sort_unstable_by_key(|keyword| &keyword.codes);
        // Each is a subtree: its keywords, and the number of codes that lead to it.
        let mut pending = vec![(&keywords[..], 0)];
        while let Some((keywords, depth)) = pending.pop() {
            if !self.is_new((Vec::from_iter(keywords.iter().map(|it| it.token)), depth as u32)) {
                continue;
            }
            let (first, last) = (&keywords[0].codes, &keywords[keywords.len() - 1].codes);
            let shared = first.iter().zip(last).skip(depth).take_while(|(one, other)| one == other);
            // The tree is over bytes, and a code point takes up to four.
            let nodes = shared.clone().map(|(&code, _)| if code < 128 { 1 } else { 4 });
            budget.store(1 + nodes.sum::<usize>(), NODE_BYTES)?;
            let fork = depth + shared.count();
            let longer = &keywords[usize::from(first.len() == fork)..];
            for branch in longer.chunk_by(|one, other| one.codes[fork] == other.codes[fork]) {
                budget.store(1, EDGE_BYTES)?;
                pending.push((branch, fork + 1));
            }
        }
        Ok(())
    }

    /// Recovery asks whether a token fits, so there no default stands in for one.
    fn may_recover_in(&self, state: &State) -> bool {
        match self.recovery {
            Recovery::Stop | Recovery::AutoResynch => false,
            Recovery::ErrorToken(error) => (state.token)
                .is_some_and(|token| token == error || !self.grammar.tokens[token].is_terminal()),
        }
    }
}
