//! The changes to a syntax file's text that fixes are made of.

use crate::diagnostics::{Edit, Report};
use crate::source::{SourceFile, Span};
use crate::syntax;
use crate::syntax::ast::{Attribute, ConfigItem, Rule, Statement, SyntaxFile, Term, TermKind};

pub(super) struct Editor<'a> {
    source: &'a SourceFile,
    file: SyntaxFile,
}

/// A term that stands for a token, and so is not part of a set expression.
pub(super) struct Mention<'a> {
    pub(super) term: &'a Term,
    /// It is an element with no parameter, so that several elements can take its place.
    pub(super) is_plain_element: bool,
}

impl<'a> Editor<'a> {
    pub(super) fn new(source: &'a SourceFile, nest_comments: bool) -> Self {
        Self { source, file: syntax::read(source, nest_comments, &mut Report::new(source)) }
    }

    /// Every mention in rules and definitions.
    pub(super) fn mentions(&self) -> Vec<Mention<'_>> {
        fn elements(rules: &[Rule]) -> impl Iterator<Item = Mention<'_>> {
            let elements = rules.iter().flat_map(|rule| &rule.elements);
            elements.map(|it| Mention { term: &it.term, is_plain_element: it.parameter.is_none() })
        }
        let mut mentions = Vec::new();
        for statement in &self.file.statements {
            match statement {
                Statement::Production(production) => mentions.extend(elements(&production.rules)),
                Statement::Definition(definition) => {
                    mentions.push(Mention { term: &definition.value, is_plain_element: false });
                }
                _ => {}
            }
        }
        let mut next = 0;
        while let Some(&Mention { term, .. }) = mentions.get(next) {
            match &term.kind {
                TermKind::Repeat { item, .. } => {
                    mentions.push(Mention { term: item, is_plain_element: false })
                }
                TermKind::Choice { rules, .. } => mentions.extend(elements(rules)),
                _ => {}
            }
            next += 1;
        }
        mentions
    }

    /// The members of each statement of one kind.
    pub(super) fn lists(&self, wanted: Attribute) -> Vec<&[Term]> {
        let mut lists = Vec::new();
        for statement in &self.file.statements {
            let Statement::Configuration(items) = statement else { continue };
            for item in items {
                if let ConfigItem::Attribute { kind, members } = item
                    && *kind == wanted
                {
                    lists.push(&members[..]);
                }
            }
        }
        lists
    }

    pub(super) fn text_of(&self, term: &Term) -> &'a str {
        self.source.slice(term.span)
    }

    pub(super) fn add_statements(&self, statements: &[String]) -> Edit {
        Edit::last_section(self.source.text(), statements)
    }

    /// Takes a member out of its list, and with the last member the statement, which starts with `word`.
    pub(super) fn remove_member(&self, kind: Attribute, word: &str, member: &str) -> Option<Edit> {
        self.lists(kind).into_iter().find_map(|list| {
            let at = list.iter().position(|term| self.text_of(term) == member)?;
            let Span { start, end } = list[at].span;
            let span = match (list[..at].last(), list.get(at + 1)) {
                (_, Some(next)) => Span { start, end: next.span.start },
                (Some(previous), None) => Span { start: previous.span.end, end },
                (None, None) => {
                    let (text, end) = (self.source.text(), end as usize);
                    Span::new(text[..start as usize].rfind(word)?, end + text[end..].find('}')? + 1)
                }
            };
            Some(Edit::new(span, ""))
        })
    }
}
