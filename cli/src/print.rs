//! An outcome as text or as JSON.

use std::fmt::Write as _;
use std::io::{self, BufWriter, Write};

use arsmagna_core::{Analysis, Diagnostic, Severity, SourceFile};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use crate::build::{Outcome, Status};
use crate::options::Format;
use crate::{explain, table};

/// How many characters of a source line are shown on each side of a message's place.
const REACH: usize = 100;

pub(crate) fn outcome(outcome: &Outcome, format: Format) -> io::Result<()> {
    let printed = report(outcome, format, &mut BufWriter::new(io::stdout().lock()));
    if let Some(failure) = &outcome.failure {
        eprintln!("agcl: {}", harmless(&failure.to_string()));
    } else if outcome.status == Status::Rejected
        && outcome.traced.is_none()
        && !outcome.analysis.as_deref().is_some_and(Analysis::has_errors)
    {
        eprintln!("agcl: {} has warnings, and --deny-warnings is given", outcome.path.display());
    }
    printed
}

fn report(outcome: &Outcome, format: Format, out: &mut impl Write) -> io::Result<()> {
    match (&outcome.table, format) {
        (Some(table), Format::Text) => table::write_text(table, out),
        (Some(table), Format::Tsv) => table::write_tsv(table, out),
        (Some(table), Format::Json) => table::write_json(table, &json(outcome), out),
        (None, _) if let Some(traced) = &outcome.traced => match format {
            Format::Json => traced.write_json(&json(outcome), out),
            _ => traced.write_text(out),
        },
        (None, Format::Json) => writeln!(out, "{}", json(outcome)),
        (None, _) => match &outcome.causes {
            Some(causes) => explain::write_text(&outcome.path.display().to_string(), causes, out),
            None => placed(outcome).try_for_each(|found| out.write_all(found.text().as_bytes())),
        },
    }?;
    out.flush()
}

/// A diagnostic with the file that it concerns.
pub(crate) struct Placed<'a> {
    pub(crate) diagnostic: &'a Diagnostic,
    pub(crate) path: String,
    pub(crate) source: &'a SourceFile,
}

fn placed<'a>(outcome: &'a Outcome) -> impl Iterator<Item = Placed<'a>> {
    outcome.analysis.iter().flat_map(move |analysis| {
        analysis.diagnostics().iter().map(move |diagnostic| {
            match outcome.configuration_files.iter().find(|file| file.name() == diagnostic.file) {
                Some(source) => Placed { diagnostic, path: diagnostic.file.clone(), source },
                None => Placed {
                    diagnostic,
                    path: outcome.path.display().to_string(),
                    source: analysis.source(),
                },
            }
        })
    })
}

fn json(outcome: &Outcome) -> Value {
    let mut report = json!({
        "file": outcome.path.to_string_lossy(),
        "status": outcome.status as u8,
        "diagnostics": placed(outcome).map(|found| found.json()).collect::<Value>(),
        "summary": outcome.analysis.as_deref().map(Analysis::summary),
        "written": outcome.written.iter().map(|path| path.to_string_lossy()).collect::<Value>(),
        "failure": outcome.failure.as_ref().map(ToString::to_string),
    });
    if let Some(causes) = &outcome.causes {
        report["causes"] = explain::json(causes);
    }
    report
}

/// An object without its closing brace, so that a long member can be written after it bit by bit.
pub(crate) fn left_open(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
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
        let severity = if *severity == Severity::Error { "error" } else { "warning" };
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
        let Diagnostic { line, column, span, .. } = *self.diagnostic;
        let characters: Vec<char> = self.source.line_text(line).chars().collect();
        let start = (column as usize - 1).min(characters.len());
        let shown = start.saturating_sub(REACH)..characters.len().min(start + REACH);
        let end = shown.end.min(start + self.source.slice(span).chars().take(REACH).count());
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

/// Text from a file must not steer the terminal, and a tab would put the mark out of line.
pub(crate) fn harmless(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "\u{fffd}")
}
