//! What may be typed at a place.

use arsmagna_sorting::CompactSort;
use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use super::names::TOKEN_PARAMETERS;
use super::{Document, NameKind};
use crate::config::{Kind, Parameter};
use crate::source::Span;
use crate::syntax::{HighlightClass, RegionKind, is_name_part, spelled_name, statement_meanings};

/// The ways to finish what is being typed.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Completions {
    /// The text that a completion replaces.
    pub span: Span,
    /// The best first.
    pub items: Vec<Completion>,
}

/// One way to finish it.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Completion {
    /// The name.
    pub label: String,
    /// What to type after the name, such as ` = `. The cursor goes before a closing brace.
    pub suffix: String,
    /// What it is, in a word or two.
    pub kind: String,
    /// What a parameter or statement does; otherwise empty.
    pub meaning: String,
}

impl Completion {
    fn new(label: &str, suffix: &str, kind: &str, meaning: &str) -> Self {
        Self {
            label: label.into(),
            suffix: suffix.into(),
            kind: kind.into(),
            meaning: meaning.into(),
        }
    }
}

enum Place {
    /// A rule, a set or a list.
    Term,
    /// The start of a statement.
    LeftSide,
    /// The start of a line of a configuration section.
    Setting {
        negated: bool,
    },
    SwitchValue,
}

impl Document {
    /// What fits at `offset` and has a word that starts with what is typed there. Nothing fits in
    /// C, comments and literals.
    pub fn completions(&self, offset: u32) -> Completions {
        let text = self.source.text();
        let cursor = text.floor_char_boundary(offset as usize);
        let run =
            text[..cursor].trim_end_matches(|part| is_name_part(part) || " \t".contains(part));
        let mut start = cursor - text[run.len()..cursor].trim_start().len();
        // Only a blank parts `disregard` from its member.
        if let Some((word, member)) = text[start..cursor].split_once([' ', '\t'])
            && word.eq_ignore_ascii_case("disregard")
            && self.section_at(start).is_some()
        {
            start = cursor - member.trim_start().len();
        }
        let after = text[cursor..].trim_start_matches(is_name_part);
        let span = Span::new(start, text.len() - after.len());

        let mut items = match self.place(start) {
            None => Vec::new(),
            Some(Place::Term) => self.names(span, |_| true),
            Some(Place::LeftSide) => self.names(span, |kind| kind.is_none()),
            Some(Place::Setting { negated }) => settings(negated),
            Some(Place::SwitchValue) => {
                ["on", "off"].map(|value| Completion::new(value, "", "value", "")).into()
            }
        };
        let typed = text[start..cursor].to_ascii_lowercase();
        items.retain(|item| matching_word(&item.label, &typed).is_some());
        items.compact_sort_by_key(|item| {
            (matching_word(&item.label, &typed) != Some(0), item.label.to_ascii_lowercase())
        });
        if after.trim_start_matches([' ', '\t']).starts_with(|next| !"\n]/".contains(next)) {
            items.iter_mut().for_each(|item| item.suffix.clear());
        }
        Completions { span, items }
    }

    /// The place of a name that starts at `start`.
    fn place(&self, start: usize) -> Option<Place> {
        let (before, after) = self.source.text().split_at(start);
        let line = before[before.rfind('\n').map_or(0, |at| at + 1)..].trim();
        if self.is_foreign(start as u32)
            || line.ends_with('^')
            || line.ends_with(':') && self.section_at(start).is_none()
            || after.starts_with(|first: char| first.is_ascii_digit())
        {
            return None;
        }
        let Some(section) = self.section_at(start) else {
            let continues = before.trim_end().ends_with([',', '|', '+', '-', '&', '{', '[', '=']);
            let opens =
                line.is_empty() && !continues || line.starts_with('(') && line.ends_with(')');
            return Some(if opens { Place::LeftSide } else { Place::Term });
        };
        let last = self.regions(RegionKind::Setting).rfind(|setting| {
            setting.span.start >= section.start && (setting.span.end as usize) < start
        });
        let (name, since) = last.map_or((String::new(), ""), |last| {
            let name = spelled_name(self.source.slice(last.span)).to_ascii_lowercase();
            (name, &before[last.span.end as usize..])
        });
        let opening = line.trim_start_matches('[').trim_start();
        if since.trim_start().starts_with('{') && !since.contains('}') {
            (!["enum", "wrapper"].contains(&name.as_str())).then_some(Place::Term)
        } else if opening.is_empty() || opening == "~" {
            Some(Place::Setting { negated: opening == "~" })
        } else if since.trim() == "=" {
            match Parameter::named(&name)? {
                known if TOKEN_PARAMETERS.contains(&known) => Some(Place::Term),
                known => matches!(known.kind(), Kind::Switch(_)).then_some(Place::SwitchValue),
            }
        } else {
            (name == "disregard").then_some(Place::Term)
        }
    }

    fn section_at(&self, offset: usize) -> Option<Span> {
        let offset = offset as u32;
        self.regions(RegionKind::Section).map(|section| section.span).find(|&span| {
            let is_closed = self.source.slice(span).ends_with(']');
            self.is_configuration_file
                || span.start < offset && (offset < span.end || offset == span.end && !is_closed)
        })
    }

    /// Whether `offset` is in C, a comment or a literal.
    fn is_foreign(&self, offset: u32) -> bool {
        use HighlightClass::{CString, CType, Character, Comment, Keyword};
        self.regions(RegionKind::Code).any(|code| code.span.touches(offset))
            || self.highlights.iter().any(|found| {
                found.span.touches(offset)
                    && matches!(found.class, CString | CType | Character | Comment | Keyword)
                    && (found.span.start < offset || found.class == CType)
            })
    }

    /// The names of the file whose kind is wanted, leaving out the one being typed.
    fn names(&self, typing: Span, is_wanted: fn(Option<NameKind>) -> bool) -> Vec<Completion> {
        let mut kinds: IndexMap<&str, Option<NameKind>> = IndexMap::new();
        for mention in self.mentions.iter().filter(|mention| mention.span.start != typing.start) {
            let kind = kinds.entry(&mention.name).or_default();
            *kind = kind.or(mention.declares);
        }
        (kinds.into_iter().filter(|&(_, kind)| is_wanted(kind)))
            .map(|(name, kind)| Completion::new(name, "", self.label_of(name, kind), ""))
            .collect()
    }
}

fn settings(negated: bool) -> Vec<Completion> {
    let parameters = Parameter::ALL.iter().filter_map(|parameter| {
        let suffix = match parameter.kind() {
            Kind::Switch(_) => "",
            Kind::Obsolete => return None,
            _ if negated => return None,
            _ => " = ",
        };
        let kind = if suffix.is_empty() { "switch" } else { "parameter" };
        Some(Completion::new(parameter.name(), suffix, kind, parameter.meaning()))
    });
    let statements = statement_meanings().filter(|_| !negated).map(|(name, meaning)| {
        let suffix = if ["disregard", "rename macro"].contains(&name) { " " } else { " {}" };
        Completion::new(name, suffix, "statement", meaning)
    });
    parameters.chain(statements).collect()
}

/// The offset of the first word of `label` from which it reads as `typed`.
fn matching_word(label: &str, typed: &str) -> Option<usize> {
    let label = label.to_ascii_lowercase();
    let later_words = label.match_indices([' ', '_']).map(|(gap, _)| gap + 1);
    std::iter::once(0).chain(later_words).find(|&word| label[word..].starts_with(typed))
}
