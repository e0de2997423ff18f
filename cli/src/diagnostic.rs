//! One diagnostic as text, with its source line, or as JSON.
//!
//! The snippet is drawn here, and not by a library, because editors and makefiles read its released
//! first line, and because only a bounded part of a very long line may be looked at.

use std::fmt::Write;

use arsmagna_core::{Diagnostic, SourceFile};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::text::harmless;

/// How many characters of a source line are shown on each side of a message's place.
const REACH: usize = 100;

/// A diagnostic with the file that it concerns.
pub(crate) struct Placed<'a> {
    pub(crate) diagnostic: &'a Diagnostic,
    pub(crate) path: String,
    pub(crate) source: &'a SourceFile,
}

impl Placed<'_> {
    pub(crate) fn json(&self) -> Value {
        let Diagnostic { severity, code, message, line, column, .. } = self.diagnostic;
        json!({
            "severity": severity,
            "code": code,
            "message": message,
            "file": self.path,
            "line": line,
            "column": column,
        })
    }

    pub(crate) fn text(&self) -> String {
        let Diagnostic { severity, code, message, line, column, .. } = self.diagnostic;
        let (headline, details) = message.split_once('\n').unwrap_or((message, ""));
        let headline =
            format!("{}:{line}:{column}: {severity}: {headline} [{}]", self.path, code.name());
        let mut text = format!("{}\n{}", harmless(&headline), self.excerpt());
        for detail in details.lines() {
            let _ = writeln!(text, "      = {}", harmless(detail));
        }
        text
    }

    /// The source line, and under it a mark for the span.
    fn excerpt(&self) -> String {
        let (Diagnostic { line, span, .. }, text) = (self.diagnostic, self.source.text());
        // One long line may have thousands of messages, so no more of it is read than is shown.
        let (head, tail) = text.split_at(text.floor_char_boundary(span.start as usize));
        let is_in_line = |&character: &char| character != '\n';
        let mut characters: Vec<_> =
            head.chars().rev().take(REACH + 1).take_while(is_in_line).collect();
        characters.reverse();
        let start = characters.len();
        characters.extend(tail.chars().take(REACH + 1).take_while(is_in_line));
        let shown = start.saturating_sub(REACH)..characters.len().min(start + REACH);
        let end = shown.end.min(start + self.source.slice(*span).chars().take(REACH).count());
        let piece = |from: usize, to: usize| harmless(&String::from_iter(&characters[from..to]));

        let opening = if shown.start > 0 { "..." } else { "" };
        let closing = if shown.end < characters.len() { "..." } else { "" };
        let before = format!("{opening}{}", piece(shown.start, start));
        let source_line = format!("{line:>5} | {before}{}{closing}", piece(start, shown.end));
        let margin = " ".repeat(line.to_string().len().max(5));
        let mark = "^".repeat(piece(start, end).width().max(1));
        format!("{}\n{margin} | {}{mark}\n", source_line.trim_end(), " ".repeat(before.width()))
    }
}
