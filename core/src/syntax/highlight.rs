//! Colours for the editor. The reader records them as it goes, so the language is defined once.

use serde::{Deserialize, Serialize};

use super::Reader;
use super::c_scanner::{CToken, tokens};
use crate::source::{SourceFile, Span};

/// A stretch of text to colour.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Highlight {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub class: HighlightClass,
}

/// What a stretch of text is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum HighlightClass {
    /// A comment, in the grammar or in C.
    Comment,
    /// A use of a name.
    Name,
    /// A name on the left of a production or definition.
    DefinedName,
    /// A character constant or range.
    Character,
    /// A keyword of the grammar, or the string that a setting is given.
    Keyword,
    /// A number, in the grammar or in C.
    Number,
    /// The grammar's punctuation.
    Operator,
    /// The C name that a rule gives to an element's value.
    Parameter,
    /// A parameter or statement name in a configuration section.
    Setting,
    /// A token's type, or one of C's own types.
    CType,
    /// Any other reserved word of C or C++.
    CKeyword,
    /// A string or character constant in C.
    CString,
    /// A preprocessor directive.
    CDirective,
}

impl HighlightClass {
    /// A stable name that suits a CSS class, such as `defined-name`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Comment => "comment",
            Self::Name => "name",
            Self::DefinedName => "defined-name",
            Self::Character => "character",
            Self::Keyword => "keyword",
            Self::Number => "number",
            Self::Operator => "operator",
            Self::Parameter => "parameter",
            Self::Setting => "setting",
            Self::CType => "c-type",
            Self::CKeyword => "c-keyword",
            Self::CString => "c-string",
            Self::CDirective => "c-directive",
        }
    }
}

/// The colours of a syntax file and the C in it, in order and without overlaps.
pub fn highlight(file: &SourceFile) -> Vec<Highlight> {
    let mut reader = Reader::new(file, false);
    reader.read_with(Reader::statements);
    reader.highlights
}

/// The colours of a C or C++ file, in order and without overlaps.
pub fn highlight_c(file: &SourceFile) -> Vec<Highlight> {
    let mut highlights = Vec::new();
    colour_c(file.text(), 0, false, &mut highlights);
    highlights
}

/// Adds the colours of `code`, which starts at offset `base` of its file.
pub(super) fn colour_c(
    code: &str,
    base: usize,
    nest_comments: bool,
    highlights: &mut Vec<Highlight>,
) {
    let mut starts_line = true;
    let mut in_directive_name = false;
    for (token, offset, text) in tokens(code, nest_comments) {
        let opens_directive = starts_line && token == CToken::Punctuation('#');
        let class = match token {
            CToken::Space => continue,
            CToken::Comment | CToken::UnclosedComment => Some(HighlightClass::Comment),
            CToken::Number => Some(HighlightClass::Number),
            CToken::Literal => Some(HighlightClass::CString),
            CToken::Identifier if in_directive_name => Some(HighlightClass::CDirective),
            CToken::Identifier => reserved_word_class(text),
            _ => opens_directive.then_some(HighlightClass::CDirective),
        };
        starts_line = token == CToken::Newline;
        in_directive_name = opens_directive;
        let span = Span::new(base + offset, base + offset + text.len());
        highlights.extend(class.map(|class| Highlight { span, class }));
    }
}

fn reserved_word_class(word: &str) -> Option<HighlightClass> {
    const TYPES: &[&str] = &[
        "bool", "char", "double", "float", "int", "long", "short", "signed", "size_t", "unsigned",
        "void",
    ];
    const KEYWORDS: &[&str] = &[
        "auto",
        "break",
        "case",
        "catch",
        "class",
        "const",
        "constexpr",
        "continue",
        "default",
        "delete",
        "do",
        "else",
        "enum",
        "extern",
        "false",
        "for",
        "friend",
        "goto",
        "if",
        "inline",
        "namespace",
        "new",
        "nullptr",
        "operator",
        "private",
        "protected",
        "public",
        "register",
        "restrict",
        "return",
        "sizeof",
        "static",
        "struct",
        "switch",
        "template",
        "this",
        "throw",
        "true",
        "try",
        "typedef",
        "typename",
        "union",
        "using",
        "virtual",
        "volatile",
        "while",
    ];
    if TYPES.contains(&word) {
        Some(HighlightClass::CType)
    } else {
        KEYWORDS.contains(&word).then_some(HighlightClass::CKeyword)
    }
}
