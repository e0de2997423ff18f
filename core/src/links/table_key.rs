//! The catalogue of tables, and the text that names one.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use crate::diagnostics::did_you_mean;

/// What must follow the colon in a key.
#[derive(Clone, Copy, PartialEq)]
enum Takes {
    Nothing,
    Maybe(&'static str),
    Always(&'static str),
}

macro_rules! catalogue {
    ($($variant:ident, $name:literal, $title:literal, $takes:expr;)*) => {
        /// A kind of table. Its name is stable.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum TableKind {
            $(#[doc = $title] #[serde(rename = $name)] $variant,)*
        }

        impl TableKind {
            /// The whole catalogue.
            pub const ALL: &[TableKind] = &[$(TableKind::$variant,)*];

            /// The name in a key, such as `token-usage`.
            pub fn name(self) -> &'static str {
                match self { $(TableKind::$variant => $name,)* }
            }

            /// The name on the screen, such as `Token Usage`.
            pub fn title(self) -> &'static str {
                match self { $(TableKind::$variant => $title,)* }
            }

            fn takes(self) -> Takes {
                use Takes::*;
                match self { $(TableKind::$variant => $takes,)* }
            }
        }
    };
}

catalogue! {
    Warnings, "warnings", "Warnings", Nothing;
    Conflicts, "conflicts", "Conflicts", Nothing;
    ResolvedConflicts, "resolved-conflicts", "Resolved Conflicts", Nothing;
    KeywordAnomalies, "keyword-anomalies", "Keyword Anomalies", Nothing;
    GrammarClasses, "grammar-classes", "Grammar Classes", Nothing;
    StatisticalSummary, "statistical-summary", "Statistical Summary", Nothing;
    ConfigurationParameters, "configuration-parameters", "Configuration Parameters", Nothing;
    CharacterMap, "character-map", "Character Map", Nothing;
    CharacterSets, "character-sets", "Character Sets", Nothing;
    PartitionSets, "partition-sets", "Partition Sets", Maybe("SET");
    Keywords, "keywords", "Keywords", Nothing;
    SymbolTable, "symbol-table", "Symbol Table", Nothing;
    TokenTable, "token-table", "Token Table", Nothing;
    RuleTable, "rule-table", "Rule Table", Nothing;
    FirstAndFollowSets, "first-and-follow-sets", "First and Follow Sets", Nothing;
    StateDefinitionTable, "state-definition-table", "State Definition Table", Nothing;
    ActionGoto, "action-goto", "Action/Goto Table", Nothing;
    Productions, "productions", "Productions", Always("TOKEN");
    ExpansionRules, "expansion-rules", "Expansion Rules", Always("TOKEN");
    TokenUsage, "token-usage", "Token Usage", Always("TOKEN");
    FirstSet, "first-set", "First Set", Always("TOKEN");
    FollowSet, "follow-set", "Follow Set", Always("TOKEN");
    SetElements, "set-elements", "Set Elements", Always("SET");
    RuleContext, "rule-context", "Rule Context", Always("RULE");
    StateDefinition, "state-definition", "State Definition", Always("STATE");
    StateExpansion, "state-expansion", "State Expansion", Always("STATE");
    StateActions, "state-actions", "State Actions", Always("STATE");
    PreviousStates, "previous-states", "Previous States", Always("STATE");
    ReductionStates, "reduction-states", "Reduction States", Always("STATE:RULE");
    ExpansionChain, "expansion-chain", "Expansion Chain", Always("STATE:RULE");
    RuleDerivation, "rule-derivation", "Rule Derivation", Always("STATE:RULE:TOKEN");
    TokenDerivation, "token-derivation", "Token Derivation", Always("STATE:RULE:TOKEN");
    ProblemStates, "problem-states", "Problem States", Always("STATE:RULE:TOKEN");
}

impl TableKind {
    /// Whether the table exists only for a grammar without errors.
    pub fn needs_sound_grammar(self) -> bool {
        !matches!(self, Self::Warnings | Self::ConfigurationParameters | Self::StatisticalSummary)
    }

    /// The form of its keys, such as `token-usage:TOKEN`.
    pub fn usage(self) -> String {
        match self.takes() {
            Takes::Nothing => self.name().to_owned(),
            Takes::Maybe(subject) => format!("{}[:{subject}]", self.name()),
            Takes::Always(subject) => format!("{}:{subject}", self.name()),
        }
    }
}

/// Names a table. As text it is `rule-table`, `token-usage:T12` or `token-usage:sum`.
///
/// A token or rule may be given by its number or as tables write it. Links use the second form
/// wherever it is unambiguous, so that their keys outlast an edit that renumbers the grammar.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableKey {
    /// The kind of table.
    pub kind: TableKind,
    /// What it is about. Empty for a table of the whole grammar.
    pub subject: String,
}

impl TableKey {
    /// The kind's title and the subject, such as `Token Usage: sum`.
    pub fn title(&self) -> String {
        match self.subject.as_str() {
            "" => self.kind.title().to_owned(),
            subject => format!("{}: {subject}", self.kind.title()),
        }
    }
}

impl From<TableKind> for TableKey {
    fn from(kind: TableKind) -> Self {
        Self { kind, subject: String::new() }
    }
}

impl fmt::Display for TableKey {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let colon = if self.subject.is_empty() { "" } else { ":" };
        write!(formatter, "{}{colon}{}", self.kind.name(), self.subject)
    }
}

impl FromStr for TableKey {
    type Err = TableError;

    fn from_str(text: &str) -> Result<Self, TableError> {
        let (name, subject) = text.split_once(':').unwrap_or((text, ""));
        let Some(&kind) = TableKind::ALL.iter().find(|kind| kind.name() == name) else {
            let hint = did_you_mean(name, TableKind::ALL.iter().map(|kind| kind.name()));
            return Err(TableError::BadKey(format!("no table is called `{name}`{hint}")));
        };
        match (kind.takes(), subject.trim()) {
            (Takes::Nothing, subject @ "") | (Takes::Maybe(_), subject) => Ok(subject),
            (Takes::Always(_), subject) if !subject.is_empty() => Ok(subject),
            _ => Err(TableError::BadKey(format!("this table is written `{}`", kind.usage()))),
        }
        .map(|subject| Self { kind, subject: subject.to_owned() })
    }
}

/// Why there is no table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TableError {
    /// The text is not a key. The message says what is wrong with it.
    BadKey(String),
    /// The grammar lacks what the key is about. The message names it.
    NoSuchSubject(String),
    /// Errors stopped the analysis.
    GrammarHasErrors,
}

impl fmt::Display for TableError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::BadKey(message) | Self::NoSuchSubject(message) => message,
            Self::GrammarHasErrors => "the grammar has errors",
        })
    }
}

impl std::error::Error for TableError {}
