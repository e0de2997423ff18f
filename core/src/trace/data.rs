//! The plain data that goes into a trace and comes out of it.
//!
//! Tokens, rules and states go by the numbers that the tables show, and ranges of the test text
//! count UTF-16 code units.

use std::fmt;

use serde::{Deserialize, Serialize};

use crate::links::{Link, Place, Run};
use crate::source::Utf16Range;

/// Why there is no trace, or why it did not move.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TraceError {
    /// Errors stopped the analysis.
    GrammarHasErrors,
    /// A list of token names holds something else.
    UnknownToken {
        /// What is wrong, and where.
        message: String,
        /// The word in question.
        range: Utf16Range,
    },
    /// An `.etr` or `.nrc` file is damaged, is of a later version, or is for another grammar.
    BadFile(String),
    /// What was asked for does not exist or cannot be done here. The message says which.
    Impossible(String),
}

impl fmt::Display for TraceError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::GrammarHasErrors => "the grammar has errors",
            Self::UnknownToken { message, .. }
            | Self::BadFile(message)
            | Self::Impossible(message) => message,
        })
    }
}

impl std::error::Error for TraceError {}

/// A change of moment. One that would pass the first or last step stops there.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Motion {
    /// Single Step is `Forward(Stride::Action)`, and Proceed is `Forward(Stride::Shift)`.
    Forward(Stride),
    /// The reverse of `Forward`.
    Back(Stride),
    /// To the moment after this step.
    ToStep(usize),
    /// In a File Trace, to just before the character at this offset is shifted.
    ToOffset(u32),
    /// Back to when the entry at this level of the stack was pushed.
    ToLevel(usize),
    /// On to the next syntax error, the next open reduction choice, or the end.
    ParseFile,
    /// To the trace as it opened. Choices and entered tokens are forgotten.
    Reset,
    /// Reduces to this one of [`Moment::choices`], and forgets later choices.
    Choose(usize),
    /// In a Grammar Trace, makes this token the lookahead in place of all that is still unread.
    /// It takes no step, but backs out of an error.
    Select(usize),
    /// In a Grammar Trace, parses this text in place of all that is still unread.
    Type(String),
}

/// The size of a step. Each stops at a syntax error and at an open reduction choice.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Stride {
    /// One shift, one reduction or one move of error recovery.
    Action,
    /// All the reductions that the lookahead calls for, and then its shift.
    Shift,
    /// One whole token, with white space and the insides of lexemes skipped.
    Token,
}

/// The Parse Status. It prints as the words for the screen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Status {
    /// No step has been taken.
    Ready,
    /// The parse is under way.
    Running,
    /// The next step is a reduction that has more than one legal left side.
    SelectReduction,
    /// The lookahead is illegal.
    SyntaxError,
    /// The lookahead is illegal, and is the end of the input.
    UnexpectedEnd,
    /// The parser is finding its footing after an error.
    Recovering,
    /// The input is accepted.
    Complete,
    /// The parser recovered from every error, and reached the end.
    CompleteWithErrors,
    /// The parser could not recover from an error.
    Failed,
    /// The stack is deeper than the generated parser's can be.
    StackOverflow,
    /// The grammar is cyclic, and the parser would reduce for ever.
    EndlessReduction,
    /// The parse has more steps than a trace keeps.
    TooLong,
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ready => "Ready",
            Self::Running => "Running",
            Self::SelectReduction => "Select reduction token",
            Self::SyntaxError => "Syntax error",
            Self::UnexpectedEnd => "Unexpected end of file",
            Self::Recovering => "Recovering",
            Self::Complete => "Parse complete",
            Self::CompleteWithErrors => "Parse complete, with errors",
            Self::Failed => "Recovery failed",
            Self::StackOverflow => "Parser stack overflow",
            Self::EndlessReduction => "Endless reduction",
            Self::TooLong => "Too long to trace",
        })
    }
}

/// A place in the test text.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Location {
    /// All before this is parsed.
    pub offset: u32,
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

/// One step, and where it leaves the parser.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StepSummary {
    /// Step 0 is the start.
    pub number: usize,
    /// What the parser did, and why. Tokens and rules stand between backquotes.
    pub sentence: String,
    /// The state after it.
    pub state: usize,
    /// The Parse Location after it. A Grammar Trace has none.
    pub location: Option<Location>,
    /// The rule that it reduced, or that called for its shift.
    pub rule: Option<Place>,
}

/// Where a trace stands.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    /// The step just taken.
    pub step: StepSummary,
    /// The number of the last step: the end of the timeline.
    pub last_step: usize,
    /// The first steps of the timeline that are syntax errors.
    pub error_steps: Vec<usize>,
    /// The Parse Status.
    pub status: Status,
    /// The number of stack entries. Level 0 is the start state, and has no token.
    pub depth: usize,
    /// The token that comes next, unless a Grammar Trace is waiting for one.
    pub lookahead: Option<usize>,
    /// Its name, or else empty.
    pub lookahead_label: String,
    /// Its text, in a File Trace.
    pub lookahead_range: Option<Utf16Range>,
    /// The syntax error that has just been found, or that ended the parse.
    pub error: Option<SyntaxError>,
    /// The Reduction Choices, if the next step has more than one.
    pub choices: Vec<ReductionChoice>,
    /// Where a prepared trace's stack came from, or a File Trace's [`Reading`], in sentences.
    /// Otherwise empty.
    pub caption: String,
    /// In a trace of a run, how much the program had printed by now.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub printed: Option<usize>,
}

/// A syntax error, as the generated parser reports it unless its macros are overridden.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SyntaxError {
    /// The step that finds it.
    pub step: usize,
    /// `PCB.error_message`.
    pub message: String,
    /// `PCB.line` and `PCB.column`, which counts bytes and tab stops. In a list of token names,
    /// the place of the name. A Grammar Trace has none.
    pub position: Option<(u32, u32)>,
    /// The offending text, in a File Trace.
    pub range: Option<Utf16Range>,
    /// What could have come next, white space aside.
    pub expected: Vec<String>,
}

/// A left side that a semantically determined rule may take.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ReductionChoice {
    /// For [`Motion::Choose`].
    pub token: usize,
    /// The token's name.
    pub label: String,
    /// Whether the next step takes it. Until a choice is made, that is the first.
    pub is_taken: bool,
}

/// A row of the Parser Stack.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct StackEntry {
    /// From 0 at the bottom.
    pub level: usize,
    /// The step that pushed it, which is also its node in the parse tree.
    pub step: usize,
    /// The state that its token led to.
    pub state: usize,
    /// Its token's name. Empty at level 0.
    pub label: String,
    /// In a trace of a run, its value, unless it is void.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// The start of its text, with control characters escaped.
    pub text: String,
    /// All of its text, in a File Trace.
    pub range: Option<Utf16Range>,
    /// The rule that made it, or else the first that it is part of.
    pub rule: Option<Place>,
    /// Its Auxiliary Windows menu.
    pub links: Vec<Link>,
}

/// A row of the Rule Stack.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MarkedRule {
    /// The stack level.
    pub level: usize,
    /// The state at that level.
    pub state: usize,
    /// The rule's number.
    pub rule: usize,
    /// The rule, with its mark.
    pub runs: Vec<Run>,
    /// The text of the elements before the mark, in a File Trace.
    pub range: Option<Utf16Range>,
    /// The rule in the syntax file.
    pub place: Option<Place>,
    /// Its Auxiliary Windows menu.
    pub links: Vec<Link>,
}

/// A row of Allowable Input.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AllowedToken {
    /// For [`Motion::Select`]. Token 0 stands for any other input.
    pub token: usize,
    /// The token's name.
    pub label: String,
    /// Whether it is a terminal.
    pub is_terminal: bool,
    /// What the state does on it, such as `shift to S004` or `reduce R002`.
    pub action: String,
    /// Whether, with this stack, its reductions end in a shift or in acceptance.
    pub is_viable: bool,
    /// The rule that it reduces, or else the token, in the syntax file.
    pub place: Option<Place>,
}

/// How a File Trace reads its input otherwise than a compiled parser reads the same file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Reading {
    /// The first of each kind, in the order of the file. There is at least one.
    pub differences: Vec<Difference>,
    /// What the compiled parser makes of the file's bytes.
    pub compiled: Verdict,
    /// That verdict in words, and how to trace the bytes. Code stands between backquotes.
    pub conclusion: String,
}

/// Something that a trace reads in one way and a compiled parser in another.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// What it is.
    pub kind: DifferenceKind,
    /// Where it first occurs.
    pub location: Location,
    /// What each of the two reads there, with no capital and no full stop.
    pub message: String,
}

/// The cause of a [`Difference`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum DifferenceKind {
    /// The file is UTF-16.
    Utf16,
    /// It opens with a byte-order mark.
    ByteOrderMark,
    /// A line ends in CRLF or CR.
    LineEnd,
    /// It closes with a Ctrl-Z.
    ControlZ,
    /// It is not UTF-8, and `utf8 input` is on.
    MalformedUtf8,
    /// A character takes several bytes, and the grammar has characters above 255.
    WideCharacter,
    /// The code that ends a file or a string is not in `eof`.
    EndCode,
}

/// What the grammar makes of a whole input.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Verdict {
    /// An input with any syntax error is not accepted, even if the parser recovers.
    pub is_accepted: bool,
    /// The step that settles it: the first syntax error, or else the last step.
    pub step: usize,
    /// The status at that step.
    pub status: Status,
    /// The first syntax error.
    pub error: Option<SyntaxError>,
}
