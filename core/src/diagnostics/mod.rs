//! Errors and warnings, each with its place.

mod catalogue;

use serde::{Deserialize, Serialize};

pub use catalogue::{Code, Severity};

use crate::source::{SourceFile, Span};

/// One error or warning.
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
}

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
        let (line, column) = self.file.line_column(span.start);
        self.diagnostics.push(Diagnostic {
            severity: code.severity(),
            code,
            message: message.into(),
            file: self.file.name().to_owned(),
            span,
            line,
            column,
        });
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|found| found.severity == Severity::Error)
    }

    /// The diagnostics in source order, without repeats.
    pub(crate) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|found| found.span.start);
        self.diagnostics.dedup();
        self.diagnostics
    }
}

/// "; did you mean `x`?" for the candidate nearest to `word`, or nothing if none is near.
pub(crate) fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> String {
    let folded = word.to_lowercase();
    let tolerance = folded.chars().count() / 3;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map_or_else(String::new, |(_, nearest)| format!("; did you mean `{nearest}`?"))
}
