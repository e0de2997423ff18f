//! Errors and warnings, each with its place.

mod catalogue;
mod fix;

use std::collections::BTreeSet;
use std::fmt;

use arsmagna_sorting::CompactSort;
use serde::{Deserialize, Serialize};

pub use catalogue::{Code, Severity};
pub(crate) use fix::did_you_mean;
pub use fix::{Edit, Fix};

use crate::source::{SourceFile, Span};

/// One error or warning.
///
/// It displays as one line, in the form that editors and compilers share. Any further lines of its
/// `message` are left out.
///
/// ```
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let analysis = analyze(SourceFile::new("a.syn", "grammar -> 'a', (\n", Encoding::Utf8), &[]);
/// let found = &analysis.diagnostics()[0];
/// let expected = format!("a.syn:1:{}: error: {} [{}]", found.column, found.message, found.code.name());
/// let error: Box<dyn std::error::Error> = found.clone().into();
/// assert_eq!(error.to_string(), expected);
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// Its kind.
    pub code: Code,
    /// What is wrong, and what to do about it.
    pub message: String,
    /// The name of the syntax file or configuration file that it concerns.
    pub file: String,
    /// Its place in that file's text.
    pub span: Span,
    /// The line where it starts, from 1.
    pub line: u32,
    /// The column where it starts, in characters, from 1.
    pub column: u32,
    /// Other places in that file that are part of the same problem.
    pub related: Vec<Span>,
    /// The change that most likely mends it.
    pub fix: Option<Fix>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { severity, code, message, file, line, column, .. } = self;
        let headline = message.lines().next().unwrap_or_default();
        write!(formatter, "{file}:{line}:{column}: {severity}: {headline} [{}]", code.name())
    }
}

impl std::error::Error for Diagnostic {}

const MAX_DIAGNOSTICS: usize = 100_000;

/// Collects the diagnostics of one file.
pub(crate) struct Report<'a> {
    file: &'a SourceFile,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Report<'a> {
    pub(crate) fn new(file: &'a SourceFile) -> Self {
        Self { file, diagnostics: Vec::new() }
    }

    pub(crate) fn add(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.add_with_fix(code, span, message, None);
    }

    pub(crate) fn add_with_fix(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        fix: Option<Fix>,
    ) {
        let (code, message, fix) = match self.diagnostics.len() {
            ..MAX_DIAGNOSTICS => (code, message.into(), fix),
            MAX_DIAGNOSTICS => {
                let message =
                    format!("analysis stops after {MAX_DIAGNOSTICS} warnings; mend those first");
                (Code::Limit, message, None)
            }
            _ => return,
        };
        let (line, column) = self.file.line_column(span.start);
        self.diagnostics.push(Diagnostic {
            severity: code.severity(),
            code,
            message,
            file: self.file.name().to_owned(),
            span,
            line,
            column,
            related: Vec::new(),
            fix,
        });
    }

    /// Takes back the diagnostics of one kind, which a later setting has made moot.
    pub(crate) fn withdraw(&mut self, code: Code) {
        self.diagnostics.retain(|found| found.code != code);
    }

    /// Adds a diagnostic at `span` that also concerns each of `places`.
    pub(crate) fn add_at_several(
        &mut self,
        code: Code,
        span: Span,
        places: impl Iterator<Item = Span>,
        message: String,
    ) {
        let position = self.diagnostics.len();
        self.add(code, span, message);
        let related: BTreeSet<_> =
            places.filter(|&place| place != span && place != Span::default()).collect();
        if let Some(added) = self.diagnostics.get_mut(position) {
            added.related.extend(related);
        }
    }

    /// Whether it has ended in an error that says there are too many.
    pub(crate) fn is_full(&self) -> bool {
        self.diagnostics.len() > MAX_DIAGNOSTICS
    }

    /// The kind of each diagnostic so far.
    pub(crate) fn codes(&self) -> Vec<Code> {
        self.diagnostics.iter().map(|found| found.code).collect()
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|found| found.severity == Severity::Error)
    }

    /// The diagnostics in source order, without repeats.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.compact_sort_by_key(|found| found.span.start);
        self.diagnostics.dedup();
        self.diagnostics
    }
}

/// The start of a rule or a label, which may be as long as the file.
pub(crate) fn excerpt(mut text: String) -> String {
    const SHOWN: usize = 200;
    if let Some((cut, _)) = text.char_indices().nth(SHOWN) {
        text.replace_range(cut.., "…");
    }
    text
}

/// The first few names, so that no message grows with the grammar.
pub(crate) fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 4;
    let more = names.len().saturating_sub(SHOWN);
    let shown = names.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}
