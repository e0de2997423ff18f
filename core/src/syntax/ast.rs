//! A syntax file as written: no name is resolved and no rule is expanded.

use crate::source::Span;

#[derive(Debug, Clone, Default)]
pub(crate) struct SyntaxFile {
    pub(crate) statements: Vec<Statement>,
    /// The places that a warning already says do not mean what they seem to.
    pub(crate) misread: Vec<Span>,
}

#[derive(Debug, Clone)]
pub(crate) enum Statement {
    Production(Production),
    Definition(Definition),
    /// A left side with no arrow: `(type) name, name`, or the names alone. It adds no rule.
    TypeDeclaration {
        c_type: Option<CText>,
        names: Vec<Name>,
        is_goal: bool,
    },
    Configuration(Vec<ConfigItem>),
    /// The text between the braces.
    EmbeddedC(CText),
}

/// A name, with each inner gap reduced to one blank.
#[derive(Debug, Clone)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// A stretch of C. Code is kept verbatim; a type is trimmed and its gaps become one blank.
#[derive(Debug, Clone)]
pub(crate) struct CText {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Production {
    pub(crate) c_type: Option<CText>,
    /// More than one name makes the production semantically determined.
    pub(crate) left: Vec<Name>,
    /// The left side carries `$`.
    pub(crate) is_goal: bool,
    /// Its arrow is that of another notation, which is an error.
    pub(crate) is_foreign: bool,
    pub(crate) rules: Vec<Rule>,
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Definition {
    pub(crate) name: Name,
    pub(crate) value: Term,
}

#[derive(Debug, Clone)]
pub(crate) struct Rule {
    pub(crate) elements: Vec<Element>,
    /// What follows `%prec`.
    pub(crate) precedence: Option<Term>,
    pub(crate) procedure: Option<Procedure>,
    /// The elements alone, or the `->` or `|` of a null rule.
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) struct Element {
    pub(crate) term: Term,
    /// The C name after the colon.
    pub(crate) parameter: Option<Name>,
}

#[derive(Debug, Clone)]
pub(crate) enum Procedure {
    /// The expression, without `=` and `;`.
    Expression(CText),
    /// The text between the braces.
    Block(CText),
}

impl Procedure {
    pub(crate) fn text(&self) -> &CText {
        let (Self::Expression(code) | Self::Block(code)) = self;
        code
    }
}

#[derive(Debug, Clone)]
pub(crate) struct Term {
    pub(crate) kind: TermKind,
    pub(crate) span: Span,
}

#[derive(Debug, Clone)]
pub(crate) enum TermKind {
    Name(String),
    /// A character constant, a number or `^C`.
    Character(i32),
    /// Inclusive, with the lower end first.
    Range(i32, i32),
    Complement(Box<Term>),
    /// `first op term op term ...`, applied left to right. Flat, so a long sum nests no deeper.
    SetChain(Box<Term>, Vec<(SetOperator, Term)>),
    /// The bytes that the keyword matches, escapes decoded.
    Keyword(Vec<u8>),
    /// `x?`, `x...` or `x?...`.
    Repeat {
        item: Box<Term>,
        optional: bool,
        many: bool,
    },
    /// `[a | b]` when optional, otherwise `{a | b}`.
    Choice {
        rules: Vec<Rule>,
        optional: bool,
        repetition: Repetition,
    },
    /// `!expression;` or `!{ block }`.
    Action(Procedure),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum SetOperator {
    Union,
    Difference,
    Intersection,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Repetition {
    Once,
    /// `...`
    Many,
    /// `/...`: never the same alternative twice running.
    Alternating,
}

#[derive(Debug, Clone)]
pub(crate) enum ConfigItem {
    Setting(Setting),
    /// A statement over a list in braces; `disregard` may also have a single bare member.
    Attribute {
        kind: Attribute,
        members: Vec<Term>,
    },
    RenameMacro {
        old: Name,
        new: Name,
    },
    Enum(Vec<(Name, Option<i32>)>),
    ExtendPcb(CText),
    ExtendHeader(CText),
    /// Each type, and its function.
    Destructor(Vec<(CText, CText)>),
    Wrapper(Vec<CText>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Attribute {
    Disregard,
    Lexeme,
    DistinguishKeywords,
    ReserveKeywords,
    Identifier,
    ContextualKeywords,
    /// Its members come in pairs: a token, and then a set.
    NotFollowedBy,
    Hidden,
    Sticky,
    Subgrammar,
    Left,
    Right,
    Nonassoc,
    Precedence,
}

/// `name`, `~name` or `name = value`.
#[derive(Debug, Clone)]
pub(crate) struct Setting {
    pub(crate) name: Name,
    pub(crate) value: SettingValue,
    pub(crate) span: Span,
    /// Otherwise the spans are in a configuration file.
    pub(crate) in_syntax_file: bool,
}

#[derive(Debug, Clone)]
pub(crate) enum SettingValue {
    /// A bare name is on, and `~name` is off.
    Switch(bool),
    Integer(i32),
    /// A string literal. Only `\\` and `\"` are escapes, so that a Windows path reads as written.
    String(String),
    /// Anything else up to the end of the line: `on`, `off`, a name or a C type.
    Words(CText),
}

impl SettingValue {
    pub(crate) fn as_switch(&self) -> Option<bool> {
        match self {
            Self::Switch(on) => Some(*on),
            Self::Words(words) if words.text.eq_ignore_ascii_case("on") => Some(true),
            Self::Words(words) if words.text.eq_ignore_ascii_case("off") => Some(false),
            _ => None,
        }
    }
}
