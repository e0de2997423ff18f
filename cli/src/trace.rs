//! `--trace`: the steps or the tree of one parse, as text or as JSON, a line at a time.

use std::io::{self, Write};
use std::sync::Arc;

use arsmagna_core::Analysis;
use arsmagna_core::trace::{Difference, Folding, Motion, NodeKind, Reading, StepSummary};
use arsmagna_core::trace::{TestInput, Trace, Verdict};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::input::Input;
use crate::text::{harmless, left_open};

/// A deeper node gives its depth as a number, or a long list would print as a vast triangle.
const DEEPEST_INDENT: usize = 40;

pub(crate) struct Traced {
    path: String,
    /// At its last step.
    trace: Trace,
    pub(crate) verdict: Verdict,
    shows_tree: bool,
}

impl Traced {
    pub(crate) fn new(
        analysis: &Arc<Analysis>,
        input: &Input,
        shows_tree: bool,
    ) -> Result<Self, Failure> {
        let bytes = input.bytes()?;
        let failure = |error| Failure::within(&input.path, error);
        let mut trace = Trace::of_file(analysis, TestInput::Bytes(bytes)).map_err(failure)?;
        trace.go(&Motion::ToStep(usize::MAX)).map_err(failure)?;
        Ok(Self {
            path: input.path.display().to_string(),
            verdict: trace.verdict(),
            trace,
            shows_tree,
        })
    }

    pub(crate) fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        if self.shows_tree {
            self.write_tree(out)?;
        } else {
            for step in self.trace.steps() {
                let (line, column) = place(&step);
                writeln!(
                    out,
                    "{:>6}  {:<7} {}",
                    step.number,
                    format!("{line}:{column}"),
                    harmless(&step.sentence)
                )?;
            }
        }
        let path = harmless(&self.path);
        for error in self.trace.syntax_errors() {
            let (line, column) = error.position.unwrap_or_default();
            writeln!(out, "{path}:{line}:{column}: error: {}", harmless(&error.message))?;
            if !error.expected.is_empty() {
                writeln!(out, "      = expected: {}", harmless(&error.expected.join(", ")))?;
            }
        }
        if let Some(reading) = self.trace.reading() {
            for Difference { location, message, .. } in &reading.differences {
                let (line, column) = (location.line, location.column);
                writeln!(out, "{path}:{line}:{column}: note: {}", harmless(message))?;
            }
            writeln!(out, "      = {}", harmless(&reading.conclusion))?;
        }
        match self.verdict.is_accepted {
            true => writeln!(out, "{path}: accepted"),
            false => writeln!(out, "{path}: rejected ({})", self.trace.moment().status),
        }
    }

    fn write_tree(&self, out: &mut impl Write) -> io::Result<()> {
        for (depth, node) in self.trace.outline(Folding::Folded) {
            let mut line = "  ".repeat(depth.min(DEEPEST_INDENT));
            if depth > DEEPEST_INDENT {
                line += &format!("[{depth}] ");
            }
            line += &node.labels.join(" > ");
            if node.kind != NodeKind::Nonterminal && !node.text.is_empty() {
                line += &format!("  {}", node.text);
            }
            writeln!(out, "{}", harmless(&line))?;
        }
        Ok(())
    }

    /// Writes the object `report` with the trace as one more member.
    pub(crate) fn write_json(&self, report: &Value, out: &mut impl Write) -> io::Result<()> {
        let status = self.trace.moment().status;
        let heading = json!({
            "input": self.path,
            "accepted": self.verdict.is_accepted,
            "status": status,
            "reading": self.trace.reading().map(reading_json),
        });
        write!(out, r#"{},"trace":{}"#, left_open(report), left_open(&heading))?;
        let errors = self.trace.syntax_errors().map(|error| {
            let (line, column) = error.position.unwrap_or_default();
            let (step, message, expected) = (error.step, error.message, error.expected);
            json!({ "step": step, "message": message, "line": line, "column": column, "expected": expected })
        });
        write_list("errors", errors, out)?;
        if self.shows_tree {
            let nodes = self.trace.outline(Folding::Folded).map(|(depth, node)| {
                let range = node.range.unwrap_or_default();
                json!({
                    "depth": depth,
                    "labels": node.labels,
                    "kind": node.kind,
                    "text": node.text,
                    "start": range.start,
                    "end": range.end,
                })
            });
            write_list("tree", nodes, out)?;
        } else {
            let steps = self.trace.steps().map(|step| {
                let (line, column) = place(&step);
                json!({ "line": line, "column": column, "state": step.state, "sentence": step.sentence })
            });
            write_list("steps", steps, out)?;
        }
        writeln!(out, "}}}}")
    }
}

fn reading_json(Reading { differences, compiled, .. }: &Reading) -> Value {
    let differences = differences.iter().map(|Difference { kind, location, message, .. }| {
        json!({ "kind": kind, "message": message, "line": location.line, "column": location.column })
    });
    let error = compiled.error.as_ref().map(|error| {
        let (line, column) = error.position.unwrap_or_default();
        json!({ "message": error.message, "line": line, "column": column })
    });
    json!({ "differences": Vec::from_iter(differences), "accepted": compiled.is_accepted, "error": error })
}

fn place(step: &StepSummary) -> (u32, u32) {
    step.location.map(|location| (location.line, location.column)).unwrap_or_default()
}

fn write_list(
    name: &str,
    items: impl Iterator<Item = Value>,
    out: &mut impl Write,
) -> io::Result<()> {
    write!(out, r#","{name}":["#)?;
    for (index, item) in items.enumerate() {
        write!(out, "{}{item}", if index > 0 { "," } else { "" })?;
    }
    write!(out, "]")
}
