//! Every diagnostic that Ars Magna can give.

use std::fmt;

use serde::{Deserialize, Serialize};

/// How much a diagnostic matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// No parser is written.
    Error,
    /// The parser is still written.
    Warning,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
        })
    }
}

macro_rules! catalogue {
    ($($variant:ident, $name:literal, $severity:ident, $meaning:literal;)*) => {
        /// The kind of a diagnostic. Its name is stable, and is also its help topic.
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum Code {
            $(#[doc = $meaning] #[serde(rename = $name)] $variant,)*
        }

        impl Code {
            /// The whole catalogue.
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            /// The name that `agcl` prints, such as `undefined-token`.
            pub fn name(self) -> &'static str {
                match self { $(Code::$variant => $name,)* }
            }

            /// What the diagnostic means, in one sentence.
            pub fn meaning(self) -> &'static str {
                match self { $(Code::$variant => $meaning,)* }
            }

            pub(super) fn severity(self) -> Severity {
                match self { $(Code::$variant => Severity::$severity,)* }
            }
        }
    };
}

catalogue! {
    // Reading the file
    Syntax, "syntax", Error, "The text breaks the rules of the syntax file language.";
    Unterminated, "unterminated", Error, "A comment, a literal or a block of C is never closed.";
    BadIdentifier, "bad-identifier", Error, "A member of `identifier` does not describe a word.";
    BadRestriction, "bad-restriction", Error, "`not followed by` cannot apply to this member.";
    Limit, "limit", Error, "The grammar is past one of the stated limits.";
    NotASyntaxFile, "not-a-syntax-file", Error, "The file is binary, or a grammar for another tool.";
    StrayCharacter, "stray-character", Error, "A character that the language never uses, often a look-alike.";
    WideCharacter, "wide-character", Warning, "A character constant takes several bytes in this file.";
    UnknownEscape, "unknown-escape", Warning, "A backslash stands before a letter that C gives no meaning.";
    UnknownParameter, "unknown-parameter", Warning, "No configuration parameter has this name.";
    ParameterValue, "parameter-value", Warning, "A parameter has the wrong kind of value.";
    NotCarriedOver, "not-carried-over", Warning, "Part of a yacc file has no place in the syntax file made from it.";

    // Building the grammar
    NoProductions, "no-productions", Error, "The file has no productions.";
    NoGrammarToken, "no-grammar-token", Warning, "No token is marked as the goal.";
    GrammarTokenRedefined, "grammar-token-redefined", Warning, "Two tokens are marked as the goal.";
    UndefinedToken, "undefined-token", Warning, "A name has neither productions nor a definition.";
    UnusedToken, "unused-token", Warning, "A token has productions, but no rule uses it.";
    UnreachableToken, "unreachable-token", Warning, "The goal does not lead to this token.";
    UnproductiveToken, "unproductive-token", Warning, "No input can ever complete this token.";
    CyclicToken, "cyclic-token", Warning, "A token derives itself.";
    SymbolRedefined, "symbol-redefined", Warning, "A name is given two meanings.";
    CircularDefinition, "circular-definition", Warning, "A definition depends on itself.";
    NotASet, "not-a-set", Warning, "Something other than characters stands in a set expression.";
    EmptySet, "empty-set", Warning, "A character set has no members.";
    BadKeyword, "bad-keyword", Warning, "A keyword is empty or holds a NUL.";
    BadAttribute, "bad-attribute", Warning, "An attribute statement cannot apply to this member.";
    SharedLexemePart, "shared-lexeme-part", Warning, "A part of a lexeme is also used on its own.";
    DisregardedInRule, "disregarded-in-rule", Warning, "A rule asks for a token that is skipped first.";
    TypeRedefined, "type-redefined", Warning, "A token is given two types.";
    VoidParameter, "void-parameter", Warning, "A parameter names a token that has no value.";
    DuplicateParameter, "duplicate-parameter", Warning, "Two elements of a rule share a parameter.";
    TypeMismatch, "type-mismatch", Warning, "A rule passes on a value of another type.";
    WrappedDefaultType, "wrapped-default-type", Warning, "A default type has a wrapper.";
    ConflictingOptions, "conflicting-options", Warning, "Two settings cannot be used together.";
    NoEofToken, "no-eof-token", Warning, "A feature needs an end-of-file token, and there is none.";
    NegativeCharacter, "negative-character", Warning, "Pointer input can never yield this code.";

    // Analyzing it
    ShiftReduce, "shift-reduce", Warning, "The parser could either shift or reduce.";
    ReduceReduce, "reduce-reduce", Warning, "The parser could reduce by either of two rules.";
    TooManyConflicts, "too-many-conflicts", Warning, "Conflicts past `max conflicts` are not listed.";
    KeywordAnomaly, "keyword-anomaly", Warning, "A keyword may hide a valid reading of its characters.";
    EndlessReduction, "endless-reduction", Warning, "The parser could reduce for ever without reading.";
    PastEnd, "past-end", Warning, "A rule can take the end of the input and go on.";
    KeywordSplitsName, "keyword-splits-name", Warning, "A keyword can be read out of a longer name.";
    KeywordNeverMatches, "keyword-never-matches", Warning, "The parser can never take this keyword where a rule has it.";
    HiddenKeyword, "hidden-keyword", Warning, "`sticky`, `subgrammar` or `distinguish lexemes` hides a keyword that valid input needs.";
    ConflictCount, "conflict-count", Warning, "The grammar does not have the number of conflicts that it expects.";
    BadDestructor, "bad-destructor", Error, "A type cannot have the destructor that it is given.";
}
