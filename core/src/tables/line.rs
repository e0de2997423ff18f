//! A row as a table writes it: numbers for the most part, which become text and links only when
//! they are wanted.

use std::borrow::Cow;

use super::names::Context;
use super::subject::Subject;
use super::{Place, RunStyle};
use crate::grammar::{Grammar, KeywordId, PartitionId, RuleId, SetId, TokenId, TokenKind};
use crate::lr::{Item, StateId};
use crate::source::Span;

#[derive(Default)]
pub(super) struct Line {
    pub(super) cells: Vec<Vec<Piece>>,
    /// What its Auxiliary windows are keyed to.
    pub(super) subjects: Vec<Subject>,
    pub(super) site: Option<Site>,
    pub(super) is_helper: bool,
    pub(super) group: Option<usize>,
}

/// The text that a line stands for. It becomes a [`Place`] only if the row is shown.
#[derive(Clone, Copy)]
pub(super) struct Site {
    /// `None` for the syntax file.
    pub(super) configuration_file: Option<usize>,
    pub(super) span: Span,
}

pub(super) enum Piece {
    Text(Cow<'static, str>, RunStyle),
    Number(i64),
    /// A token's label.
    Name(TokenId),
    MarkedName(TokenId),
    Token(TokenId),
    Rule(RuleId),
    State(StateId),
    Set(SetId),
    Partition(PartitionId),
    Keyword(KeywordId),
    /// An entry of the Action/Goto table: `s12`, `12` or `r5`.
    Shift(StateId),
    Goto(StateId),
    Reduce(RuleId),
}

pub(super) fn styled(text: impl Into<Cow<'static, str>>, style: RunStyle) -> Piece {
    Piece::Text(text.into(), style)
}

pub(super) fn plain(text: impl Into<Cow<'static, str>>) -> Piece {
    styled(text, RunStyle::Plain)
}

pub(super) fn faint(text: impl Into<Cow<'static, str>>) -> Piece {
    styled(text, RunStyle::Faint)
}

pub(super) fn separated(pieces: impl IntoIterator<Item = Piece>) -> Vec<Piece> {
    pieces.into_iter().flat_map(|piece| [faint(", "), piece]).skip(1).collect()
}

pub(super) fn names(tokens: impl IntoIterator<Item = TokenId>) -> Vec<Piece> {
    separated(tokens.into_iter().map(Piece::Name))
}

/// A rule's elements, with a dot before the one at `mark` or after the last.
pub(super) fn elements(right: &[TokenId], mark: Option<usize>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for (position, &token) in right.iter().enumerate() {
        pieces.extend((position > 0).then(|| faint(", ")));
        if mark == Some(position) {
            pieces.extend([styled("• ", RunStyle::Marked), Piece::MarkedName(token)]);
        } else {
            pieces.push(Piece::Name(token));
        }
    }
    if mark == Some(right.len()) {
        pieces.push(styled(if right.is_empty() { "•" } else { " •" }, RunStyle::Marked));
    } else if right.is_empty() {
        pieces.push(faint("ε"));
    }
    pieces
}

/// Whether Ars Magna made the token's rules, rather than the file's productions.
pub(super) fn is_helper(grammar: &Grammar, token: TokenId) -> bool {
    let token = &grammar.tokens[token];
    !token.is_terminal() && token.kind != TokenKind::Named
}

impl Line {
    /// A cell of any number of pieces; an `Option` gives one that may be blank.
    pub(super) fn cell(mut self, pieces: impl IntoIterator<Item = Piece>) -> Self {
        self.cells.push(pieces.into_iter().collect());
        self
    }

    pub(super) fn flag(self, is_on: bool) -> Self {
        self.cell(is_on.then(|| plain("yes")))
    }

    pub(super) fn about(mut self, subject: Subject) -> Self {
        self.subjects.push(subject);
        self
    }

    /// The empty span at the start of the file stands for no place at all.
    pub(super) fn at(self, span: Span) -> Self {
        let site = Site { configuration_file: None, span };
        Self { site: (span != Span::default()).then_some(site), ..self }
    }

    pub(super) fn about_token(self, grammar: &Grammar, token: TokenId) -> Self {
        self.about(Subject::Token(token)).at(grammar.tokens[token].span)
    }

    pub(super) fn about_rule(self, grammar: &Grammar, id: RuleId) -> Self {
        let rule = &grammar.rules[id];
        let line = self.about(Subject::Rule(id)).at(rule.span);
        Self { is_helper: is_helper(grammar, rule.left[0]), ..line }
    }

    /// Adds a cell with the rule's number and one with the marked rule.
    pub(super) fn item(self, grammar: &Grammar, state: Option<StateId>, item: Item) -> Self {
        let rule = &grammar.rules[item.rule];
        let mut text = names(rule.left.iter().copied());
        text.push(faint(" -> "));
        text.extend(elements(&rule.right, Some(item.dot as usize)));
        let mut line = self.cell([Piece::Rule(item.rule)]).cell(text);
        line.subjects.extend(match item.next_token(grammar) {
            Some(token) => Some(Subject::Token(token)),
            None => state.map(|state| Subject::Reduction(state, item.rule)),
        });
        let is_expansion = item.dot == 0 && item.rule != RuleId::START;
        line.subjects.extend(
            state.filter(|_| is_expansion).map(|state| Subject::Expansion(state, item.rule)),
        );
        line.about_rule(grammar, item.rule)
    }
}

impl Piece {
    /// What it sorts by ahead of its text, so that `S1000` follows `S999`.
    pub(super) fn number(&self) -> Option<i64> {
        match *self {
            Self::Number(number) => Some(number),
            Self::Token(TokenId(index))
            | Self::Rule(RuleId(index))
            | Self::State(StateId(index))
            | Self::Set(SetId(index))
            | Self::Partition(PartitionId(index))
            | Self::Keyword(KeywordId(index)) => Some(index.into()),
            _ => None,
        }
    }
}

impl Context<'_> {
    pub(super) fn text(&self, pieces: &[Piece]) -> String {
        pieces.iter().map(|piece| self.piece_text(piece)).collect()
    }

    pub(super) fn piece_text<'a>(&'a self, piece: &'a Piece) -> Cow<'a, str> {
        Cow::Owned(match piece {
            Piece::Text(text, _) => return Cow::Borrowed(text),
            Piece::Name(token) | Piece::MarkedName(token) => {
                return Cow::Borrowed(self.grammar().label(*token));
            }
            Piece::Number(number) => number.to_string(),
            Piece::Token(id) => id.to_string(),
            Piece::Rule(id) => id.to_string(),
            Piece::State(id) => id.to_string(),
            Piece::Set(id) => id.to_string(),
            Piece::Partition(id) => id.to_string(),
            Piece::Keyword(id) => id.to_string(),
            Piece::Shift(state) => format!("s{}", state.0),
            Piece::Goto(state) => state.0.to_string(),
            Piece::Reduce(rule) => format!("r{}", rule.0),
        })
    }

    pub(super) fn place(&self, Site { configuration_file, span }: Site) -> Place {
        let files = self.analysis.configuration_files();
        let file = configuration_file.map_or(self.analysis.source(), |index| &files[index]);
        Place { configuration_file, span, range: file.utf16_range(span) }
    }
}
