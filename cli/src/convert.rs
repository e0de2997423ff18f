//! `--convert`: prints a yacc or textbook grammar as a syntax file.

use std::io::{self, Write};

use arsmagna_core::{Conversion, Notation, SourceFile, convert};
use serde_json::{Value, json};

use crate::build::Status;
use crate::diagnostic::Placed;
use crate::failure::Failure;
use crate::input::Input;
use crate::options::{Format, Options};
use crate::text::harmless;

/// The text goes to standard output, so here the messages go to standard error.
pub(crate) fn file(input: &Input, options: &Options) -> (Status, io::Result<()>) {
    let path = input.path.display().to_string();
    let converted = read(input);
    let conversion = converted.as_ref().ok().map(|(_, conversion)| conversion);
    let text = conversion
        .filter(|conversion| !options.deny_warnings || conversion.diagnostics.is_empty())
        .and_then(|conversion| Some(conversion.syntax_file.as_ref()?.text()));
    let status = match (conversion, text) {
        (None, _) => Status::Failed,
        (_, None) => Status::Rejected,
        _ => Status::Done,
    };
    let failure = converted.as_ref().err().map(ToString::to_string);
    failure.iter().for_each(|failure| eprintln!("agcl: {}", harmless(failure)));
    let placed = converted.iter().flat_map(|(source, conversion)| {
        let diagnostics = conversion.diagnostics.iter();
        diagnostics.map(|diagnostic| Placed { diagnostic, path: path.clone(), source })
    });
    let printed = if matches!(options.format, Format::Json) {
        let report = json!({
            "file": path,
            "status": status as u8,
            "diagnostics": placed.map(|found| found.json()).collect::<Value>(),
            "syntax_file": text,
            "failure": failure,
        });
        writeln!(io::stdout(), "{report}")
    } else {
        placed.for_each(|found| eprint!("{}", found.text()));
        io::stdout().write_all(text.unwrap_or_default().as_bytes())
    };
    (status, printed)
}

fn read(input: &Input) -> Result<(SourceFile, Conversion), Failure> {
    let source = input.as_grammar()?;
    let notation = Notation::of_file(source.name()).ok_or_else(|| {
        Failure::reading(&input.path, "--convert takes a yacc (.y) or textbook (.bnf) grammar")
    })?;
    let conversion = convert(&source, notation);
    Ok((source, conversion))
}
