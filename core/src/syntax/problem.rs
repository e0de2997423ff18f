//! What the reader has to say, and the wording that several parts of it share.

use super::Reader;
use super::c_scanner::{quoted_length, run_length};
use super::habits::{Habit, gathered};
use super::look_alikes::{plain_spelling, stray_character};
use super::reader::is_name_part;
use crate::diagnostics::{Code, Edit, Fix, Report};
use crate::source::Span;

pub(crate) const MAX_FILE_BYTES: usize = 16 << 20;
/// The tree takes some hundreds of bytes for each part, which may be one byte of the file.
pub(crate) const MAX_PARTS: usize = 1_000_000;
const MAX_ERRORS: usize = 100;

/// A diagnostic that is held back, because the reader may yet find a better explanation.
#[derive(Debug)]
pub(super) struct Problem {
    pub(super) code: Code,
    pub(super) span: Span,
    pub(super) message: String,
    pub(super) fix: Option<Fix>,
    /// The problems of one habit are reported as one.
    pub(super) habit: Option<Habit>,
    /// It is in a production that has another notation's arrow.
    pub(super) is_foreign: bool,
    pub(super) related: Vec<Span>,
}

/// The problem is boxed, or the many results in each level of the reader's recursion would be large.
pub(super) type Parsed<T> = Result<T, Box<Problem>>;

impl Problem {
    pub(super) fn new(code: Code, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            span,
            message: message.into(),
            fix: None,
            habit: None,
            is_foreign: false,
            related: Vec::new(),
        }
    }

    pub(super) fn with_fix(self, fix: Option<Fix>) -> Self {
        Self { fix, ..self }
    }

    pub(super) fn syntax(span: Span, message: impl Into<String>) -> Self {
        Self::new(Code::Syntax, span, message)
    }

    pub(super) fn of(self, habit: Habit) -> Self {
        Self { habit: Some(habit), ..self }
    }

    /// Gives a syntax error the fix of one edit. A look-alike at that place has its own.
    pub(super) fn mended_by(self, title: &str, edit: Edit) -> Self {
        if self.code == Code::StrayCharacter {
            return self;
        }
        self.with_fix(Some(Fix::new(title, vec![edit])))
    }

    pub(super) fn is_error(&self) -> bool {
        use Code::{Limit, NotASyntaxFile, StrayCharacter, Syntax, Unterminated};
        matches!(self.code, Syntax | Unterminated | Limit | NotASyntaxFile | StrayCharacter)
    }
}

impl Reader<'_> {
    pub(super) fn has_errors(&self) -> bool {
        self.problems.iter().any(Problem::is_error)
    }

    pub(super) fn report_to(self, report: &mut Report) {
        for Problem { code, span, message, fix, related, .. } in gathered(self.text, self.problems)
        {
            let position = report.so_far().len();
            report.add_with_fix(code, span, message, fix);
            if let Some(added) = report.so_far().get_mut(position) {
                added.related = related;
            }
        }
    }

    /// Runs `read`, unless one message about the whole file says more than its errors would.
    pub(super) fn read_with<T>(&mut self, read: fn(&mut Self) -> Vec<T>) -> Vec<T> {
        if let Some(refusal) = refusal(self.text) {
            self.problems.push(refusal);
            return Vec::new();
        }
        let items = read(self);
        if self.has_errors()
            && self.own_arrow_lead <= 0
            && let Some(span) = yacc_separator(self.text)
        {
            let message = "this looks like a yacc grammar, which is converted if its name ends in `.y`; \
                a syntax file has no `%%`, \
                and writes its rules as `sum -> sum, '+', term`";
            self.problems = vec![Problem::new(Code::NotASyntaxFile, span, message)];
            return Vec::new();
        }
        if let Some(start) = self.unclosed_comment {
            self.problems.push(unclosed_comment(self.text, start, self.nest_comments));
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
            let habit = fix.as_ref().map(|_| Habit::LookAlike);
            self.problems.push(Problem { habit, ..problem.with_fix(fix) });
        } else {
            self.problems.push(problem);
        }
    }

    /// Counts a part of the tree that is about to be read.
    pub(super) fn count_part(&mut self) -> Parsed<()> {
        self.parts += 1;
        if self.parts > MAX_PARTS {
            return Err(Problem::new(Code::Limit, self.span_ahead(0), too_many_parts()).into());
        }
        Ok(())
    }

    /// The problem with finding anything but `wanted` here.
    pub(super) fn expected(&self, wanted: &str) -> Problem {
        self.expected_because(wanted, "")
    }

    pub(super) fn expected_because(&self, wanted: &str, advice: &str) -> Problem {
        match self.peek() {
            Some(stray) if stray != '\n' && !stray.is_ascii_graphic() => {
                stray_character(stray, self.span_ahead(stray.len_utf8()))
            }
            _ => self.found_instead(wanted, self.token_length(), advice),
        }
    }

    /// The problem with the next `length` bytes, which `habit` has put in place of `wanted`.
    pub(super) fn expected_token(&self, wanted: &str, length: usize, habit: Habit) -> Problem {
        self.found_instead(wanted, length, habit.advice()).of(habit)
    }

    /// The problem with a closing bracket here, and its fix.
    pub(super) fn nothing_open(&self, wanted: &str) -> Problem {
        self.expected_because(wanted, "nothing is open here, so remove it")
            .mended_by("Remove it", self.removal(self.span_ahead(1)))
    }

    /// The length of the ASCII word, literal or mark here.
    pub(super) fn token_length(&self) -> usize {
        let rest = self.rest();
        match self.peek() {
            None | Some('\n') => 0,
            Some('"' | '\'') => quoted_length(rest).unwrap_or(1),
            Some(_) if rest.starts_with("->") => 2,
            Some(_) => run_length(rest, is_name_part).max(1),
        }
    }

    fn found_instead(&self, wanted: &str, length: usize, advice: &str) -> Problem {
        let rest = self.rest();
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

/// The problem of the bracket at `opener`, whose contents end at `end`.
pub(super) fn never_closed(what: &str, opener: Span, close: &str, end: usize) -> Problem {
    let mark = close.trim();
    Problem::syntax(opener, format!("this {what} is never closed; add `{mark}`"))
        .mended_by(&format!("Add `{mark}`"), Edit::insertion(end, close))
}

pub(crate) fn too_many_parts() -> String {
    format!("a file may have at most {MAX_PARTS} statements, rules and terms in all")
}

pub(super) fn unclosed_comment(text: &str, start: usize, nest_comments: bool) -> Problem {
    let note = if nest_comments { ", and one for each `/*` inside it" } else { "" };
    let message = format!("this comment is never closed; add `*/`{note}");
    let line_end = start + run_length(&text[start..], |next| next != '\n');
    Problem::new(Code::Unterminated, Span::new(start, start + 2), message)
        .mended_by("Close it at the end of its line", Edit::insertion(line_end, " */"))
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
