//! Reads a short text by a token's rules, before there are any tables, with Earley's method.
//!
//! Each place in the text has a column: the marked rules that are under way there, each with the
//! place where it began. For `name -> letter | name, letter` and the text `if`:
//!
//! | Place | Column |
//! |---|---|
//! | 0 | `name -> • letter`, `name -> • name, letter` |
//! | 1 | `name -> letter •`, `name -> name, • letter` |
//! | 2 | `name -> name, letter •`, `name -> name, • letter` |
//!
//! All began at 0. So the last column says that `if` is a whole `name`, and that a letter may follow.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::{Grammar, RuleId, TokenId, TokenSet};

/// What a text is to a token.
#[derive(Default)]
pub(super) struct Prefix {
    pub(super) is_whole: bool,
    /// The terminals with which the token could go on.
    pub(super) next: TokenSet,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Marked {
    rule: RuleId,
    dot: usize,
    start: usize,
}

type Column = IndexSet<Marked, FxBuildHasher>;

pub(super) struct Prefixes<'a> {
    grammar: &'a Grammar,
    steps_left: &'a mut usize,
    /// Those before the current place.
    columns: Vec<Column>,
}

impl<'a> Prefixes<'a> {
    pub(super) fn new(grammar: &'a Grammar, steps_left: &'a mut usize) -> Self {
        Self { grammar, steps_left, columns: Vec::new() }
    }

    /// `None` if the steps run out.
    pub(super) fn read(mut self, token: TokenId, codes: &[i32]) -> Option<Prefix> {
        let grammar = self.grammar;
        let mut column = self.closed(self.begun(token).collect())?;
        for &code in codes {
            let terminal = grammar.alphabet.terminal_of(code);
            let takes =
                |&it: &Marked| self.characters(it).is_some_and(|set| set.contains(terminal));
            let moved = column.iter().copied().filter(takes).map(advanced).collect();
            self.columns.push(column);
            column = self.closed(moved)?;
        }
        let mut prefix = Prefix::default();
        for &marked in &column {
            prefix.is_whole |= marked.start == 0
                && self.wanted(marked).is_none()
                && grammar.rules[marked.rule].left.contains(&token);
            self.characters(marked).into_iter().for_each(|set| prefix.next.add_all(set));
        }
        Some(prefix)
    }

    fn wanted(&self, marked: Marked) -> Option<TokenId> {
        self.grammar.rules[marked.rule].right.get(marked.dot).copied()
    }

    /// The terminals of the marked token, if that is a character or a set.
    fn characters(&self, marked: Marked) -> Option<&'a TokenSet> {
        let id = self.wanted(marked)?;
        let token = &self.grammar.tokens[id];
        (token.is_terminal() || token.is_set()).then(|| &self.grammar.properties.first[id])
    }

    fn begun(&self, token: TokenId) -> impl Iterator<Item = Marked> {
        let start = self.columns.len();
        self.grammar.tokens[token].rules.iter().map(move |&rule| Marked { rule, dot: 0, start })
    }

    /// Adds the rules that the column's rules begin, and moves on those that they complete.
    fn closed(&mut self, mut column: Column) -> Option<Column> {
        let (grammar, mut done) = (self.grammar, 0);
        while let Some(&marked) = column.get_index(done) {
            done += 1;
            let steps = match self.wanted(marked) {
                Some(_) if self.characters(marked).is_some() => 0,
                Some(token) => {
                    column.extend(self.begun(token));
                    // An empty token is passed at once, so no rule need be completed where it began.
                    column.extend(grammar.properties.nullable[token].then(|| advanced(marked)));
                    grammar.tokens[token].rules.len()
                }
                None => {
                    let Some(earlier) = self.columns.get(marked.start) else { continue };
                    let left = &grammar.rules[marked.rule].left;
                    let waits = |&it: &Marked| self.wanted(it).is_some_and(|it| left.contains(&it));
                    column.extend(earlier.iter().copied().filter(waits).map(advanced));
                    earlier.len() * left.len()
                }
            };
            *self.steps_left = self.steps_left.checked_sub(1 + steps)?;
        }
        Some(column)
    }
}

fn advanced(marked: Marked) -> Marked {
    Marked { dot: marked.dot + 1, ..marked }
}
