//! Turns yacc files and textbook notation into syntax files.
//!
//! Each notation has a reader, which makes a `Draft`: symbols and plain rules, with their places.
//! One writer lays a draft out as text, and remembers where each piece came from.

mod draft;
mod textbook;
mod writer;
mod yacc;
mod yacc_outline;
mod yacc_scanner;
mod yacc_symbols;

use serde::{Deserialize, Serialize};

pub(crate) use writer::Origins;
pub(crate) use yacc_outline::YaccOutline;

use crate::diagnostics::{Code, Diagnostic, Report};
use crate::source::{Encoding, SourceFile, Span};
use crate::syntax::{MAX_FILE_BYTES, MAX_PARTS, too_long, too_many_parts};

/// A way of writing grammars that can be converted to a syntax file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Notation {
    /// The input of yacc or Bison.
    Yacc,
    /// `E -> E + T | T`, or BNF.
    Textbook,
}

impl Notation {
    /// By the extension: `.y`, `.yy` or `.ypp`, or else `.bnf`. Any other file is a syntax file.
    pub fn of_file(name: &str) -> Option<Self> {
        match name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
            "y" | "yy" | "ypp" => Some(Self::Yacc),
            "bnf" => Some(Self::Textbook),
            _ => None,
        }
    }
}

/// What [`convert`] makes of a file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Conversion {
    /// The original's name with the extension `.syn`, and the new text. Absent after an error.
    pub syntax_file: Option<SourceFile>,
    /// The errors, and what was not carried over, at their places in the original.
    pub diagnostics: Vec<Diagnostic>,
}

/// Writes a grammar as a syntax file with the same tokens, rules, precedence and conflicts.
///
/// ```
/// use arsmagna_core::{Encoding, Notation, SourceFile, convert};
///
/// let file = SourceFile::new("sum.bnf", "E -> E + id | id", Encoding::Utf8);
/// let converted = convert(&file, Notation::Textbook).syntax_file.unwrap();
/// assert!(converted.text().contains(" -> E, '+', \"id\""));
/// ```
pub fn convert(file: &SourceFile, notation: Notation) -> Conversion {
    let mut report = Report::new(file);
    let syntax_file = translate(file, notation, &mut report).map(|(converted, _)| converted);
    Conversion { syntax_file, diagnostics: report.finish() }
}

pub(crate) fn translate(
    file: &SourceFile,
    notation: Notation,
    report: &mut Report,
) -> Option<(SourceFile, Origins)> {
    let text = file.text();
    let draft = match notation {
        _ if text.len() > MAX_FILE_BYTES => limit(
            Span::default(),
            format!("a grammar may hold at most {} MiB", MAX_FILE_BYTES >> 20),
        ),
        _ if text.contains('\0') => {
            let message = "this is a binary file, not a grammar".to_owned();
            Err(Fault { code: Code::NotASyntaxFile, span: Span::default(), message })
        }
        Notation::Yacc => yacc::read(text),
        Notation::Textbook => textbook::read(text),
    };
    let written =
        draft.and_then(|draft| Ok((writer::write(&draft, file.name())?, draft.omissions)));
    let ((text, origins), omissions) =
        written.map_err(|fault| report.add(fault.code, fault.span, fault.message)).ok()?;
    for (span, omission) in omissions {
        report.add(Code::NotCarriedOver, span, format!("not carried over: {omission}"));
    }
    let stem = file.name().rsplit_once('.').map_or(file.name(), |(stem, _)| stem);
    Some((SourceFile::new(&format!("{stem}.syn"), &text, Encoding::Utf8), origins))
}

/// The error that ends a reading.
struct Fault {
    code: Code,
    span: Span,
    message: String,
}

type Read<T> = Result<T, Fault>;

fn fault<T>(span: Span, message: impl Into<String>) -> Read<T> {
    Err(Fault { code: Code::Syntax, span, message: message.into() })
}

fn limit<T>(span: Span, message: String) -> Read<T> {
    Err(Fault { code: Code::Limit, span, message })
}

/// Refuses, before it fills the memory, what the syntax file's reader would.
fn check_count(parts: usize, span: Span) -> Read<()> {
    if parts > MAX_PARTS { limit(span, too_many_parts()) } else { Ok(()) }
}

fn check_name(name: &str, span: Span) -> Read<()> {
    too_long("a name", name).map_or(Ok(()), |message| limit(span, message))
}

fn never_closed<T>(start: usize, opener: &str, closer: &str) -> Read<T> {
    let message = format!("this `{opener}` is never closed; add `{closer}`");
    Err(Fault { code: Code::Unterminated, span: Span::new(start, start + opener.len()), message })
}

fn no_rules<T>(example: &str) -> Read<T> {
    let message = format!("there are no rules; write one such as `{example}`");
    Err(Fault { code: Code::NoProductions, span: Span::default(), message })
}
