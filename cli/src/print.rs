//! An outcome as text or as JSON.

use std::io::{self, BufWriter, Write};

use arsmagna_core::{Analysis, Diagnostic};
use serde_json::{Value, json};

use crate::build::{Outcome, Status};
use crate::diagnostic::Placed;
use crate::options::Format;
use crate::text::harmless;
use crate::{explain, table};

pub(crate) fn outcome(outcome: &Outcome, format: Format) -> io::Result<()> {
    let printed = report(outcome, format, &mut BufWriter::new(io::stdout().lock()));
    if let Some(failure) = &outcome.failure {
        eprintln!("agcl: {}", harmless(&failure.to_string()));
    } else if outcome.status == Status::Rejected
        && outcome.traced.is_none()
        && outcome.compared.is_none()
        && !outcome.analysis.as_deref().is_some_and(Analysis::has_errors)
    {
        let path = harmless(&outcome.path.to_string_lossy());
        eprintln!("agcl: {path} has warnings, and --deny-warnings is given");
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
        (None, _) if let Some(compared) = &outcome.compared => compared.write_text(out),
        (None, _) => match &outcome.causes {
            Some(causes) => explain::write_text(&outcome.path.display().to_string(), causes, out),
            None => placed(outcome).try_for_each(|found| out.write_all(found.text().as_bytes())),
        },
    }?;
    out.flush()
}

fn placed<'a>(outcome: &'a Outcome) -> impl Iterator<Item = Placed<'a>> {
    let own = outcome.analysis.as_deref().map(|analysis| (outcome.path, analysis));
    let other = outcome.other.as_ref().filter(|other| other.path != outcome.path);
    let grammars = own.into_iter().chain(other.map(|other| (other.path, &other.analysis)));
    grammars.flat_map(move |(path, analysis)| {
        // Both grammars have those of the configuration files.
        let is_new = move |found: &&Diagnostic| {
            path == outcome.path || found.file == analysis.source().name()
        };
        analysis.diagnostics().iter().filter(is_new).map(move |diagnostic| {
            match outcome.configuration_files.iter().find(|file| file.name() == diagnostic.file) {
                Some(source) => Placed { diagnostic, path: diagnostic.file.clone(), source },
                None => Placed {
                    diagnostic,
                    path: path.display().to_string(),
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
    if let Some(compared) = &outcome.compared {
        report["comparison"] = compared.json();
    }
    report
}
