//! What the reader has to say, and the wording that several parts of it share.

use super::Reader;
use super::c_scanner::{quoted_length, run_length};
use super::look_alikes::{plain_spelling, stray_character};
use super::reader::is_name_part;
use crate::diagnostics::{Code, Fix, Report};
use crate::source::Span;

pub(crate) const MAX_FILE_BYTES: usize = 16 << 20;
/// The tree takes some hundreds of bytes for each part, which may be one byte of the file.
pub(crate) const MAX_PARTS: usize = 1_000_000;
const MAX_ERRORS: usize = 100;

/// A diagnostic that is held back, because the reader may yet find a better explanation.
#[derive(Debug)]
pub(super) struct Problem {
    code: Code,
    span: Span,
    message: String,
    fix: Option<Fix>,
}

pub(super) type Parsed<T> = Result<T, Problem>;

impl Problem {
    pub(super) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self { code, span, message: message.into(), fix: None }
    }

    pub(super) fn with_fix(self, fix: Option<Fix>) -> Self {
        Self { fix, ..self }
    }

    pub(super) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(Code::Syntax, span, message)
    }

    pub(super) fn add_to(self, report: &mut Report) {
        report.add_with_fix(self.code, self.span, self.message, self.fix);
    }
}

impl Reader<'_> {
    /// Runs `read`, unless one message about the whole file says more than its errors would.
    pub(super) fn read_with<T>(&mut self, read: fn(&mut Self) -> Vec<T>) -> Vec<T> {
        if let Some(refusal) = refusal(self.text) {
            self.problems.push(refusal);
            return Vec::new();
        }
        let items = read(self);
        if self.error_count > 0
            && let Some(span) = yacc_separator(self.text)
        {
            let message = "this looks like a yacc grammar, which is converted if its name ends in `.y`; \
                a syntax file has no `%%`, \
                and writes its rules as `sum -> sum, '+', term`";
            self.problems = vec![Problem::new(Code::NotASyntaxFile, span, message)];
            return Vec::new();
        }
        if let Some(start) = self.unclosed_comment {
            self.problems.push(unclosed_comment(start, self.nest_comments));
        }
        items
    }

    /// Records an error. Past the limit, the rest of the file is given up.
    pub(super) fn record(&mut self, problem: Problem) {
        // Whatever an unclosed comment swallows is not missing in its own right.
        if self.unclosed_comment.is_some() && self.at_end() || self.error_count > MAX_ERRORS {
            return;
        }
        self.error_count += 1;
        if self.parts > MAX_PARTS {
            self.problems.push(problem);
            (self.error_count, self.offset) = (MAX_ERRORS + 1, self.text.len());
        } else if self.error_count > MAX_ERRORS {
            let message = format!("reading stops after {MAX_ERRORS} errors; mend those first");
            self.problems.push(Problem::new(Code::Limit, problem.span, message));
            self.offset = self.text.len();
        } else if problem.code == Code::StrayCharacter {
            // Not sooner, as each look ahead would pay for the rest of the line.
            let fix = plain_spelling(self.text, problem.span.start as usize);
            self.problems.push(problem.with_fix(fix));
        } else {
            self.problems.push(problem);
        }
    }

    /// Counts a part of the tree that is about to be read.
    pub(super) fn count_part(&mut self) -> Parsed<()> {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(Problem::new(Code::Limit, self.span_ahead(0), too_many_parts()));
        }
        Ok(())
    }

    /// The problem with finding anything but `wanted` here.
    pub(super) fn expected(&self, wanted: &str) -> Problem {
        self.expected_because(wanted, "")
    }

    pub(super) fn expected_because(&self, wanted: &str, advice: &str) -> Problem {
        let rest = self.rest();
        let length = match self.peek() {
            None | Some('\n') => 0,
            Some(stray) if !stray.is_ascii_graphic() => {
                return stray_character(stray, self.span_ahead(stray.len_utf8()));
            }
            Some('"' | '\'') => quoted_length(rest).unwrap_or(1),
            Some(_) if rest.starts_with("->") => 2,
            Some(_) => run_length(rest, is_name_part).max(1),
        };
        let found = match &rest[..rest.floor_char_boundary(length.min(40))] {
            "" if rest.is_empty() => "the end of the file".to_owned(),
            "" => "the end of the line".to_owned(),
            text => format!("`{text}`"),
        };
        let separator = if advice.is_empty() { "" } else { "; " };
        Problem::syntax(
            self.span_ahead(length),
            format!("expected {wanted}, found {found}{separator}{advice}"),
        )
    }
}

pub(crate) fn too_many_parts() -> String {
    format!("a file may have at most {MAX_PARTS} statements, rules and terms in all")
}

pub(super) fn unclosed_comment(start: usize, nest_comments: bool) -> Problem {
    let note = if nest_comments { ", and one for each `/*` inside it" } else { "" };
    let message = format!("this comment is never closed; add `*/`{note}");
    Problem::new(Code::Unterminated, Span::new(start, start + 2), message)
}

fn refusal(text: &str) -> Option<Problem> {
    if text.len() > MAX_FILE_BYTES {
        let message = format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20);
        return Some(Problem::new(Code::Limit, Span::default(), message));
    }
    let message = "this is a binary file, not text: it holds a NUL byte";
    text.contains('\0').then(|| Problem::new(Code::NotASyntaxFile, Span::default(), message))
}

fn yacc_separator(text: &str) -> Option<Span> {
    let start = if text.starts_with("%%") { 0 } else { text.find("\n%%")? + 1 };
    Some(Span::new(start, start + 2))
}
