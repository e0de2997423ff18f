//! Holding core to what a case expects.

use arsmagna_core::{Analysis, Diagnostic, Encoding, GeneratedFile, SourceFile, analyze};

use crate::case::{Case, GRAMMAR, TextCheck};
use crate::program::{self, uses_default_driver};

pub(crate) fn check(case: &Case) -> Result<(), String> {
    let sources = |extension: &'static str| {
        let files = case.files.iter().filter(move |(name, _)| name.ends_with(extension));
        files.map(|(name, text)| SourceFile::new(name, text, Encoding::Utf8))
    };
    let mut configuration: Vec<SourceFile> = sources(".cfg").collect();
    configuration.insert(0, SourceFile::new("back-end.cfg", case.back_end, Encoding::Utf8));
    if uses_default_driver(case) {
        configuration.insert(0, SourceFile::new("driver.cfg", "~main program", Encoding::Utf8));
    }
    let analyses: Vec<Analysis> =
        sources(".syn").map(|grammar| analyze(grammar, &configuration)).collect();
    check_diagnostics(
        &case.diagnostics,
        analyses.iter().flat_map(Analysis::diagnostics).collect(),
    )?;
    check_summary(&case.summary, &analyses[0])?;

    let mut generated = Vec::new();
    for analysis in &analyses {
        let built = analysis.build();
        if built.is_some() == analysis.has_errors() {
            return Err("a parser must be built exactly when there is no error".to_owned());
        }
        if built != analyze(analysis.source().clone(), &configuration).build() {
            return Err("building twice gave different files".to_owned());
        }
        generated.extend(built);
    }
    let files: Vec<&GeneratedFile> =
        generated.iter().flat_map(|built| [&built.header, &built.parser]).collect();
    case.text_checks.iter().try_for_each(|expected| check_text(expected, &files))?;
    if generated.len() == analyses.len() {
        program::compile_and_run(case, &generated)
    } else if case.runs.is_empty() {
        Ok(())
    } else {
        Err("the case has runs, but its grammar has errors".to_owned())
    }
}

fn check_diagnostics(expected: &[String], found: Vec<&Diagnostic>) -> Result<(), String> {
    if expected.len() == found.len()
        && expected.iter().zip(&found).all(|(line, found)| describes(line, found))
    {
        return Ok(());
    }
    let show = |found: &&Diagnostic| {
        format!(
            "{}:{}:{} {} {}",
            found.file,
            found.line,
            found.column,
            found.code.name(),
            found.message
        )
    };
    let found: Vec<String> = found.iter().map(show).collect();
    Err(format!(
        "expected these diagnostics:\n{}\nbut found:\n{}",
        expected.join("\n"),
        found.join("\n")
    ))
}

/// `line` is `[FILE:]LINE[:COLUMN] CODE [part of the message]`.
fn describes(line: &str, found: &Diagnostic) -> bool {
    let mut words = line.splitn(3, ' ');
    let file = if found.file == GRAMMAR { String::new() } else { format!("{}:", found.file) };
    let places =
        [format!("{file}{}", found.line), format!("{file}{}:{}", found.line, found.column)];
    words.next().is_some_and(|place| places.iter().any(|known| known == place))
        && words.next() == Some(found.code.name())
        && words.next().is_none_or(|part| found.message.contains(part))
}

fn check_summary(expected: &[String], analysis: &Analysis) -> Result<(), String> {
    let summary = serde_json::json!(analysis.summary());
    let holds = |line: &str| {
        line.split_once(' ').is_some_and(|(name, count)| {
            count.parse().is_ok_and(|count: u64| summary[name] == count)
        })
    };
    match expected.iter().find(|line| !holds(line)) {
        Some(line) => Err(format!("expected `{line}` in the summary {summary}")),
        None => Ok(()),
    }
}

fn check_text(
    TextCheck { file, text, present }: &TextCheck,
    files: &[&GeneratedFile],
) -> Result<(), String> {
    let generated = files.iter().find(|generated| generated.name == *file);
    let generated = generated.ok_or_else(|| format!("no file called {file} was generated"))?;
    if String::from_utf8_lossy(&generated.bytes).contains(text) == *present {
        return Ok(());
    }
    Err(format!("{file} must {} `{text}`", if *present { "hold" } else { "not hold" }))
}
