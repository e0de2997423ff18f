//! What stands where. The tree leaves out a rule with an error in it; these notes do not, so an
//! editor can work on text that is being typed.

use super::ast::Statement;
use super::c_scanner::{CToken, tokens};
use super::{Highlight, Reader};
use crate::source::{SourceFile, Span};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Region {
    pub(crate) span: Span,
    pub(crate) kind: RegionKind,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum RegionKind {
    /// A name in a rule, a set or a list.
    Name,
    /// A name that opens a statement, or a member of an `enum`.
    LeftName,
    /// The name of a parameter or of an attribute statement.
    Setting,
    /// A configuration section, brackets included.
    Section,
    /// C.
    Code,
}

/// All that one pass over a file finds, apart from the wording of its errors.
#[derive(Debug)]
pub(crate) struct Reading {
    pub(crate) statements: Vec<Statement>,
    pub(crate) highlights: Vec<Highlight>,
    /// In the order that they end.
    pub(crate) regions: Vec<Region>,
    pub(crate) has_errors: bool,
}

impl Reading {
    pub(crate) fn of_syntax_file(file: &SourceFile, nest_comments: bool) -> Self {
        let mut reader = Reader::new(file, nest_comments);
        let statements = reader.read_with(Reader::statements);
        reader.into_reading(statements)
    }

    /// The whole file is one section.
    pub(crate) fn of_configuration_file(file: &SourceFile) -> Self {
        let mut reader = Reader::new(file, false);
        let items = reader.read_with(Reader::configuration_file);
        reader.note(Span::new(0, file.text().len()), RegionKind::Section);
        reader.into_reading(vec![Statement::Configuration(items)])
    }
}

/// The name that `text` spells: its words, without comments and with one blank in each gap.
pub(crate) fn spelled_name(text: &str) -> String {
    let words = tokens(text, false)
        .filter(|(token, ..)| matches!(token, CToken::Identifier | CToken::Number));
    words.map(|(.., word)| word).collect::<Vec<_>>().join(" ")
}

impl Reader<'_> {
    pub(super) fn note(&mut self, span: Span, kind: RegionKind) {
        self.regions.extend(self.keeps_notes.then_some(Region { span, kind }));
    }

    /// Runs `skip`, and guesses from punctuation alone where the skipped text has names and C.
    pub(super) fn salvage(&mut self, skip: impl FnOnce(&mut Self)) {
        let start = self.offset;
        skip(self);
        let mut rest = tokens(&self.text[start..self.offset], self.nest_comments)
            .filter(|(token, ..)| !matches!(token, CToken::Space | CToken::Comment))
            .map(|(token, at, text)| (token, Span::new(start + at, start + at + text.len())))
            .peekable();
        let mut previous = CToken::Newline;
        while let Some((token, mut span)) = rest.next() {
            let is_value_or_quoted = matches!(previous, CToken::Punctuation(':' | '^' | '‘' | '“'));
            match token {
                CToken::Punctuation('=' | '!') => {
                    let end = end_of_procedure(&mut rest).unwrap_or(self.span_ahead(0));
                    self.note(span.to(end), RegionKind::Code);
                }
                CToken::Identifier if !is_value_or_quoted => {
                    while let Some((_, word)) = rest
                        .next_if(|(next, _)| matches!(next, CToken::Identifier | CToken::Number))
                    {
                        span = span.to(word);
                    }
                    if !matches!(rest.peek(), Some((CToken::Punctuation('(' | ';'), _))) {
                        self.note(span, RegionKind::Name);
                    }
                }
                _ => {}
            }
            previous = token;
        }
    }

    fn into_reading(self, statements: Vec<Statement>) -> Reading {
        let has_errors = self.has_errors() || self.unclosed_comment.is_some();
        Reading { statements, highlights: self.highlights, regions: self.regions, has_errors }
    }
}

/// Passes the C after an `=` or `!`, and gives an empty span at its last token.
fn end_of_procedure(tokens: &mut impl Iterator<Item = (CToken, Span)>) -> Option<Span> {
    let mut depth = 0_usize;
    let (_, last) = tokens.find(|(token, _)| {
        match token {
            CToken::Punctuation('{') => depth += 1,
            CToken::Punctuation('}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && matches!(token, CToken::Newline | CToken::Punctuation(';' | '}'))
    })?;
    Some(Span { start: last.start, end: last.start })
}
