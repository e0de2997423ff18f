//! Where each name is written and declared.

use arsmagna_sorting::CompactSort;
use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

use super::Document;
use crate::config::Parameter;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::{ConfigItem, Setting, SettingValue, Statement, TermKind};
use crate::syntax::{Reading, Region, RegionKind, is_name, spelled_name};

/// The parameters whose value is the name of a token.
pub(super) const TOKEN_PARAMETERS: [Parameter; 3] =
    [Parameter::GrammarToken, Parameter::EofToken, Parameter::ErrorToken];

/// One place where a name is written.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Mention {
    /// The name, with one blank in each gap.
    pub name: String,
    /// Where it is.
    pub span: Span,
    /// What this place declares the name to be; `None` if it only uses it.
    pub declares: Option<NameKind>,
}

/// What a name stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NameKind {
    /// A token with productions.
    Nonterminal,
    /// A definition of a set of characters.
    CharacterSet,
    /// A definition of a keyword.
    Keyword,
    /// A member of an `enum`.
    EnumMember,
    /// Any other definition.
    Definition,
}

impl NameKind {
    /// The kind in words, such as `character set`.
    pub fn label(self) -> &'static str {
        match self {
            Self::Nonterminal => "nonterminal",
            Self::CharacterSet => "character set",
            Self::Keyword => "keyword",
            Self::EnumMember => "enum member",
            Self::Definition => "definition",
        }
    }
}

impl Document {
    /// The name that a cursor at `offset` touches.
    pub(super) fn name_at(&self, offset: u32) -> Option<&Mention> {
        let next = self.mentions.partition_point(|mention| mention.span.end < offset);
        self.mentions.get(next).filter(|mention| mention.span.touches(offset))
    }

    /// Every place where the name at `offset` is written, its declarations included, in order.
    pub fn mentions(&self, offset: u32) -> Vec<&Mention> {
        self.name_at(offset).map_or_else(Vec::new, |at| self.mentions_of(&at.name).collect())
    }

    /// The first declaration of each name, in order.
    pub fn outline(&self) -> Vec<&Mention> {
        let mut seen = FxHashSet::default();
        let declarations = self.mentions.iter().filter(|mention| mention.declares.is_some());
        declarations.filter(|mention| seen.insert(&mention.name)).collect()
    }

    pub(super) fn mentions_of(&self, name: &str) -> impl Iterator<Item = &Mention> {
        self.mentions.iter().filter(move |mention| mention.name == name)
    }

    pub(super) fn kind_of(&self, name: &str) -> Option<NameKind> {
        self.mentions_of(name).find_map(|mention| mention.declares)
    }
}

pub(super) fn mentions(source: &SourceFile, reading: &Reading) -> Vec<Mention> {
    let mut declared = FxHashMap::default();
    let mut spans = Vec::new();
    for statement in &reading.statements {
        match statement {
            Statement::Production(production) => {
                declared
                    .extend(production.left.iter().map(|name| (name.span, NameKind::Nonterminal)));
            }
            Statement::Definition(definition) => {
                declared.insert(definition.name.span, kind_of_value(&definition.value.kind));
            }
            Statement::Configuration(items) => {
                for item in items {
                    match item {
                        ConfigItem::Enum(members) => declared.extend(
                            members.iter().map(|(name, _)| (name.span, NameKind::EnumMember)),
                        ),
                        ConfigItem::Setting(setting) => {
                            spans.extend(token_named_by(setting, source))
                        }
                        _ => {}
                    }
                }
            }
            Statement::TypeDeclaration { .. } | Statement::EmbeddedC(_) => {}
        }
    }
    for region in &reading.regions {
        if matches!(region.kind, RegionKind::Name | RegionKind::LeftName) {
            spans.push(region.span);
        }
        if let Some(kind) = declaration_lost(region, source.text()).filter(|_| reading.has_errors) {
            declared.entry(region.span).or_insert(kind);
        }
    }
    spans.compact_sort_by(Ord::cmp);
    let mention = |span| Mention {
        name: spelled_name(source.slice(span)),
        span,
        declares: declared.get(&span).copied(),
    };
    spans.into_iter().map(mention).collect()
}

/// The tree lacks a definition with an error, and a statement that an unfinished line runs into.
fn declaration_lost(Region { span, kind }: &Region, text: &str) -> Option<NameKind> {
    let at_margin = text[..span.start as usize].ends_with('\n');
    if !(*kind == RegionKind::LeftName || *kind == RegionKind::Name && at_margin) {
        return None;
    }
    match text[span.end as usize..].trim_start_matches([' ', '\t']).as_bytes() {
        [b'=', ..] => Some(NameKind::Definition),
        [b'-', b'>', ..] => Some(NameKind::Nonterminal),
        _ => None,
    }
}

fn kind_of_value(value: &TermKind) -> NameKind {
    use TermKind::{Character, Complement, Keyword, Range, SetChain};
    match value {
        Character(_) | Range(..) | Complement(_) | SetChain(..) => NameKind::CharacterSet,
        Keyword(_) => NameKind::Keyword,
        _ => NameKind::Definition,
    }
}

fn token_named_by(setting: &Setting, source: &SourceFile) -> Option<Span> {
    Parameter::named(&setting.name.text).filter(|known| TOKEN_PARAMETERS.contains(known))?;
    match &setting.value {
        SettingValue::Words(words) if is_name(&words.text) => Some(words.span),
        SettingValue::String(text) if is_name(text) => {
            let closing_quote = setting.span.end as usize - 1;
            Some(Span::new(closing_quote - text.len(), closing_quote))
                .filter(|&span| source.slice(span) == text)
        }
        _ => None,
    }
}
