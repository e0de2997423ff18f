//! What a trace reads, and how a state turns it into a lookahead.

use crate::grammar::{Grammar, TokenId};
use crate::lr::{AtEnd, Ending, MAX_OVERRUN};
use crate::recognizer::longest_keyword;
use crate::source::Utf16Range;

/// A code of the input, and the character or name of the test text that it is part of.
pub(super) struct Placed {
    pub(super) code: i32,
    pub(super) place: Utf16Range,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Unit {
    /// An input code, as the generated parser would read it.
    Code(i32),
    /// A token given outright, which may be a nonterminal.
    Token(TokenId),
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Input {
    pub(crate) units: Vec<Unit>,
    /// What is read past the last unit. Without it, the parser waits there for more.
    pub(crate) end: Option<Unit>,
    pub(crate) ending: Ending,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Lookahead {
    pub(crate) token: TokenId,
    /// How many units it takes.
    pub(crate) length: usize,
}

impl Input {
    /// Leaves out what lies behind the first end, if the parser stays there.
    pub(crate) fn cut_at_end(&mut self) {
        if self.ending.policy != AtEnd::Stays {
            return;
        }
        if let Some(at) = (0..self.units.len()).find(|&at| self.is_end(at)) {
            self.end = self.units.drain(at..).next();
        }
    }

    fn is_end(&self, position: usize) -> bool {
        self.code(position).is_some_and(|code| self.ending.codes.contains(code))
    }

    /// Whether the end has been taken so often that it is no token any more.
    pub(crate) fn is_overrun(&self, position: usize) -> bool {
        let Some(first) = position.checked_sub(MAX_OVERRUN) else { return false };
        first >= self.units.len()
            || self.ending.policy == AtEnd::Counts && (first..=position).all(|at| self.is_end(at))
    }

    pub(crate) fn unit(&self, position: usize) -> Option<Unit> {
        self.units.get(position).copied().or(self.end)
    }

    pub(crate) fn code(&self, position: usize) -> Option<i32> {
        match self.unit(position)? {
            Unit::Code(code) => Some(code),
            Unit::Token(_) => None,
        }
    }

    /// The first position from this one that `skip blanks` does not pass over.
    pub(crate) fn past_blanks(&self, grammar: &Grammar, position: usize) -> usize {
        let is_blank = |&at: &usize| self.code(at).is_some_and(|code| grammar.skips(code));
        position + (position..self.units.len()).take_while(is_blank).count()
    }

    /// Whether recovery must stop at `position`.
    pub(crate) fn ends_at(&self, position: usize) -> bool {
        position >= self.units.len()
            || self.code(position).is_some_and(|code| self.ending.stops_recovery.contains(code))
    }

    /// Whether a shift at `position` gets the parser any further.
    pub(crate) fn moves_on(&self, position: usize) -> bool {
        !(self.ending.is_final && self.is_end(position))
    }

    /// The token at `position` if no keyword is looked for.
    pub(crate) fn plain_token(&self, grammar: &Grammar, position: usize) -> Option<TokenId> {
        Some(match self.unit(position)? {
            _ if self.is_overrun(position) => TokenId::OTHER,
            Unit::Code(code) => grammar.alphabet.terminal_of(code),
            Unit::Token(token) => token,
        })
    }

    /// The longest of a state's keywords that stands at `position`, or else the plain token.
    /// `keywords` are those of `Row::keywords`.
    pub(crate) fn lookahead(
        &self,
        grammar: &Grammar,
        keywords: &[TokenId],
        position: usize,
    ) -> Option<Lookahead> {
        let plain = Lookahead { token: self.plain_token(grammar, position)?, length: 1 };
        let code = |offset| self.code(position + offset);
        let keyword = longest_keyword(grammar, keywords, &code);
        Some(keyword.map_or(plain, |it| Lookahead { token: it.token, length: it.codes.len() }))
    }
}
