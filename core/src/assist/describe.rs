//! What a name or a setting means.

use serde::{Deserialize, Serialize};

use super::{Document, Mention, NameKind};
use crate::config::{Kind, Parameter};
use crate::diagnostics::Report;
use crate::grammar::{self, CharSet, Grammar, TokenId, TokenKind};
use crate::source::Span;
use crate::syntax::{RegionKind, spelled_name, statement_meanings};

/// The most keywords and outside tokens that a first set lists.
const MAX_LISTED: usize = 24;

/// What an editor shows when the pointer rests on a name.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Description {
    /// The text that it describes.
    pub span: Span,
    /// The name.
    pub name: String,
    /// What it is, in a word or two.
    pub kind: String,
    /// A sentence about it, with code between backticks. It may be empty.
    pub text: String,
    /// What is known of it.
    pub facts: Vec<Fact>,
}

/// One line of a [`Description`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fact {
    /// Such as `C type`.
    pub label: String,
    /// Such as `double`.
    pub value: String,
}

impl Description {
    fn add(&mut self, label: &str, value: impl ToString) {
        self.facts.push(Fact { label: label.into(), value: value.to_string() });
    }
}

impl Document {
    /// Describes the name, parameter or statement at `offset`. For a name this builds the grammar,
    /// though not its tables, so it costs more than the other questions.
    pub fn describe(&self, offset: u32) -> Option<Description> {
        match self.name_at(offset) {
            Some(_) if self.is_configuration_file => None,
            Some(mention) => Some(self.describe_name(mention)),
            None => self.describe_setting(offset),
        }
    }

    pub(super) fn label_of(&self, name: &str, kind: Option<NameKind>) -> &'static str {
        let is_error = name == self.config.text(Parameter::ErrorToken);
        kind.map_or(if is_error { "error token" } else { "not defined" }, NameKind::label)
    }

    fn describe_name(&self, Mention { name, span, .. }: &Mention) -> Description {
        let kind = self.kind_of(name);
        let mut description = Description {
            span: *span,
            name: name.clone(),
            kind: self.label_of(name, kind).into(),
            ..Description::default()
        };
        if kind.is_some() && self.has_errors {
            description.text = "Statements with errors are left out of this.".into();
        }
        let mut unheard = Report::new(&self.source);
        let grammar = grammar::build(&self.tree, &self.source, &self.config, &mut unheard);
        let Some(grammar) = &grammar else { return description };
        let Some(symbol) = grammar.symbols.get(name) else { return description };
        let token = symbol.token.map(|token| grammar.bare(token));
        if let Some(token) = token {
            description.add("C type", grammar.tokens[token].c_type.as_deref().unwrap_or("void"));
        }
        if let Some(members) = &symbol.members {
            description.add("Members", or_none(members.to_string()));
        } else if let Some(token) = token.filter(|_| kind.is_some()) {
            description.add("First set", first_set(grammar, token));
            description
                .add("Nullable", if grammar.properties.nullable[token] { "yes" } else { "no" });
        }
        description
    }

    fn describe_setting(&self, offset: u32) -> Option<Description> {
        let span = self.regions(RegionKind::Setting).find(|found| found.span.touches(offset))?.span;
        let name = spelled_name(self.source.slice(span)).to_ascii_lowercase();
        let described = |kind: &str, text: &str| Description {
            span,
            name: name.clone(),
            kind: kind.into(),
            text: text.into(),
            facts: Vec::new(),
        };
        if let Some((_, meaning)) = statement_meanings().find(|(known, _)| *known == name) {
            return Some(described("statement", meaning));
        }
        let parameter = Parameter::named(&name)?;
        let (kind, default) = match parameter.kind() {
            Kind::Switch(on) => ("switch", if on { "on" } else { "off" }.to_owned()),
            Kind::Integer { default, .. } => ("parameter", default.to_string()),
            Kind::String(default) => ("parameter", format!("\"{default}\"")),
            Kind::Name(default) | Kind::CType(default) => ("parameter", default.to_owned()),
            Kind::Choice(words) => ("parameter", words[0].to_owned()),
            Kind::Obsolete => ("obsolete parameter", String::new()),
        };
        let mut description = described(kind, parameter.meaning());
        description.add("Default", or_none(default));
        Some(description)
    }
}

/// The characters as one set, and then the other terminals.
fn first_set(grammar: &Grammar, token: TokenId) -> String {
    let mut ranges = Vec::new();
    let mut parts = Vec::new();
    for terminal in grammar.properties.first[token].iter() {
        match grammar.tokens[terminal].kind {
            TokenKind::Characters(set) => {
                ranges.extend(grammar.alphabet.partitions[set].members.ranges());
            }
            _ => parts.push(grammar.plain_label(terminal).to_owned()),
        }
    }
    if parts.len() > MAX_LISTED {
        let unlisted = parts.split_off(MAX_LISTED).len();
        parts.push(format!("and {unlisted} more"));
    }
    if !ranges.is_empty() {
        parts.insert(0, CharSet::from_ranges(ranges).to_string());
    }
    or_none(parts.join(", "))
}

fn or_none(text: String) -> String {
    if text.is_empty() { "none".into() } else { text }
}
