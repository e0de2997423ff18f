//! Changes to the text that a diagnostic can offer.

use std::fmt;

use arsmagna_sorting::CompactSort;
use serde::{Deserialize, Serialize};

use super::{Diagnostic, Report};
use crate::source::Span;

/// A change to one file.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fix {
    /// What it does, short enough for a button.
    pub title: String,
    /// In order and without overlaps. Every span is of the text before any of them is made.
    pub edits: Vec<Edit>,
}

/// New text for a span.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Edit {
    /// What is replaced.
    pub span: Span,
    /// What takes its place.
    pub text: String,
}

impl Fix {
    pub(crate) fn new(title: impl Into<String>, edits: Vec<Edit>) -> Self {
        Self { title: title.into(), edits }
    }

    /// Writes `text` in place of `span`.
    pub(crate) fn change(span: Span, text: impl Into<String>) -> Self {
        let edit = Edit::new(span, text);
        Self::new(format!("Change to `{}`", edit.text), vec![edit])
    }

    /// `text` after the edits. `None` if they overlap or are out of order.
    pub(crate) fn applied_to(&self, text: &str) -> Option<String> {
        let (mut changed, mut done) = (String::new(), 0);
        for edit in &self.edits {
            changed.extend([text.get(done..edit.span.start as usize)?, &edit.text]);
            done = edit.span.end as usize;
        }
        Some(changed + text.get(done..)?)
    }

    /// Sorts the edits, and drops one that overlaps the one before it.
    pub(crate) fn put_in_order(&mut self) {
        // Of two insertions at the end of an element, its parameter comes before its comma.
        self.edits.compact_sort_by_key(|edit| (edit.span, !edit.text.starts_with(':')));
        self.edits.dedup_by(|later, earlier| later.span.start < earlier.span.end);
    }
}

impl Edit {
    pub(crate) fn insertion(at: usize, text: impl Into<String>) -> Self {
        Self::new(Span::new(at, at), text)
    }

    /// Takes `span` out of `file_text`, with the blanks before it.
    pub(crate) fn removal(file_text: &str, span: Span) -> Self {
        let start = file_text[..span.start as usize].trim_end_matches([' ', '\t']).len();
        Self::new(Span::new(start, span.end as usize), "")
    }

    /// Adds `line` at the end of `file_text`.
    pub(crate) fn last_line(file_text: &str, line: &str) -> Self {
        Self::insertion(file_text.len(), format!("\n{line}\n"))
    }

    /// Adds a paragraph at the end of `file_text`, after a blank line.
    pub(crate) fn last_paragraph(file_text: &str, paragraph: &str) -> Self {
        let line_end = if file_text.ends_with('\n') { "" } else { "\n" };
        Self::insertion(file_text.len(), format!("{line_end}\n{paragraph}\n"))
    }

    /// Adds a configuration section at the end of `file_text`. There it renumbers no token, and its
    /// settings are the ones that count.
    pub(crate) fn last_section(file_text: &str, statements: &[String]) -> Self {
        Self::last_paragraph(file_text, &format!("[\n  {}\n]", statements.join("\n  ")))
    }

    pub(crate) fn new(span: Span, text: impl Into<String>) -> Self {
        Self { span, text: text.into() }
    }
}

impl Report<'_> {
    /// The diagnostics so far, for a later step that can explain some of them better.
    pub(crate) fn so_far(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}

/// Prints as "; did you mean `x`?", or as nothing if no name is near.
pub(crate) struct Suggestion<'a>(Option<&'a str>);

impl Suggestion<'_> {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// Writes the suggested name at each of `spans`.
    pub(crate) fn fix(&self, spans: &[Span]) -> Option<Fix> {
        let name = self.0?;
        let mut edits: Vec<_> = spans.iter().map(|&span| Edit::new(span, name)).collect();
        edits.compact_sort_by_key(|edit| edit.span);
        Some(Fix { title: format!("Change to `{name}`"), edits })
    }
}

impl fmt::Display for Suggestion<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |name| write!(formatter, "; did you mean `{name}`?"))
    }
}

/// The candidate nearest to `word`, if any is near.
pub(crate) fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Suggestion<'a> {
    let folded = word.to_lowercase();
    let tolerance = folded.chars().count() / 3;
    let nearest = candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&folded, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min();
    Suggestion(nearest.map(|(_, name)| name))
}
