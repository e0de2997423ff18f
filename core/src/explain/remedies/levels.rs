//! Writes declarations of precedence into a syntax file or a yacc file, among those that it has.

use super::Candidate;
use super::written::{Written, inserted};
use crate::diagnostics::Edit;
use crate::grammar::Precedence;
use crate::import::Notation;
use crate::source::Span;
use crate::syntax::ast::{Attribute, ConfigItem, Statement};

/// A change to the levels, as it is put together. Declarations are made loosest first.
pub(super) struct Levels<'a> {
    file: &'a Written<'a>,
    /// Each declaration that the file has, from its keyword to its last member.
    declared: Vec<Span>,
    candidate: Candidate,
    /// The declarations that bind tighter than all of those.
    tightest: Vec<String>,
    /// Where the others go, in sentences.
    places: String,
}

impl<'a> Levels<'a> {
    pub(super) fn new(file: &'a Written<'a>) -> Self {
        let mut declared = file.yacc.levels.clone();
        for statement in &file.tree.statements {
            let Statement::Configuration(items) = statement else { continue };
            for item in items {
                use Attribute::{Left, Nonassoc, Precedence, Right};
                if let ConfigItem::Attribute {
                    kind: Left | Right | Nonassoc | Precedence,
                    members,
                } = item
                {
                    let all = members.iter().map(|it| it.span).reduce(Span::to).unwrap_or_default();
                    let before = &file.source.text()[..all.start as usize];
                    let keyword = before[..before.rfind('{').unwrap_or(0)].trim_end();
                    let start = keyword.trim_end_matches(char::is_alphabetic).len() as u32;
                    declared.push(Span { start, end: all.end });
                }
            }
        }
        let (candidate, tightest, places) = Default::default();
        Self { file, declared, candidate, tightest, places }
    }

    fn is_yacc(&self) -> bool {
        self.file.notation == Some(Notation::Yacc)
    }

    fn span(&self, level: Precedence) -> Option<Span> {
        self.declared.get(level.level as usize - 1).copied()
    }

    fn closer(&self) -> &'static str {
        if self.is_yacc() { "" } else { "}" }
    }

    /// Adds a level just looser than `under`, or else the tightest.
    pub(super) fn declare(&mut self, side: &str, names: &[&str], under: Option<Precedence>) {
        let (statement, line_break) = match self.is_yacc() {
            _ if names.is_empty() => return,
            true => (format!("%{side} {}", names.join(" ")), "\n"),
            false => (format!("{side} {{{}}}", names.join(", ")), "\n  "),
        };
        match under.and_then(|level| self.span(level)) {
            Some(span) => {
                let next = format!("{}{}", self.file.source.slice(span), self.closer());
                self.places += &format!(" `{statement}` goes before `{next}`.");
                self.candidate.edits.push(inserted(span.start, format!("{statement}{line_break}")));
            }
            None => self.tightest.push(statement.clone()),
        }
        self.candidate.statements.push(statement);
    }

    /// Adds tokens to a level that the file has.
    pub(super) fn join(&mut self, names: &[&str], level: Precedence) {
        let gap = if self.is_yacc() { " " } else { ", " };
        self.restate(level, |old| format!("{old}{gap}{}", names.join(gap)));
    }

    /// Says which way a level that the file has groups.
    pub(super) fn turn(&mut self, side: &str, level: Precedence) {
        self.restate(level, |old| old.replacen("precedence", side, 1));
    }

    fn restate(&mut self, level: Precedence, change: impl Fn(&str) -> String) {
        let Some(span) = self.span(level) else { return };
        let (old, closer) = (self.file.source.slice(span), self.closer());
        let new = change(old);
        self.places += &format!(" `{new}{closer}` takes the place of `{old}{closer}`.");
        self.candidate.statements.push(format!("{new}{closer}"));
        self.candidate.edits.push(Edit::new(span, new));
    }

    /// Gives the rule at `span` the level of `name`. `rule` is how it reads now.
    pub(super) fn rank(&mut self, span: Span, rule: &str, name: &str) {
        self.candidate.rules.push(format!("{rule} %prec {name}"));
        self.candidate.edits.push(inserted(span.end, format!(" %prec {name}")));
    }

    pub(super) fn finish(mut self, title: String) -> Candidate {
        if !self.tightest.is_empty() {
            if !self.declared.is_empty() {
                let all = self.tightest.join("`, `");
                self.places += &format!(" Put `{all}` after the levels that are declared already.");
            }
            self.candidate.edits.push(match self.is_yacc() {
                true => inserted(self.file.yacc.separator.start, self.tightest.join("\n") + "\n"),
                false => self.file.section(&self.tightest),
            });
        }
        Candidate { title, placing: self.places, ..self.candidate }
    }
}
