//! A parser as a whole program that records its run, so that a trace can show what it computed.

use serde::{Deserialize, Serialize};

use super::c_text::{integer, string_literal, wrapped};
use super::names::Names;
use super::plan::{Plan, Purpose};
use super::{GeneratedFile, settings};
use crate::config::{Config, Parameter, Value};
use crate::grammar::Grammar;
use crate::input_text::{codes_by_name, has_outside_scanner};
use crate::lr::{Tables, end_code};
use crate::source::{Encoding, SourceFile};

/// The sources of a program for Clang 15 or later. They belong in one folder.
///
/// Compile `recorder` as C, and either `parser` or, if the grammar's C has no `main`, `driver`. The
/// compiler's messages then give the syntax file's own lines and columns. What the program writes
/// to file descriptor 3 is the recording for [`Trace::of_run`](crate::trace::Trace::of_run).
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Program {
    /// The parser's header.
    pub header: GeneratedFile,
    /// The parser, which reports each reduction procedure to the recorder.
    pub parser: GeneratedFile,
    /// It includes the parser, and adds a `main` that parses standard input.
    pub driver: GeneratedFile,
    /// It is the same for every grammar, so its object file can be kept.
    pub recorder: GeneratedFile,
    /// Whether the parser and the driver are C++.
    pub is_cpp: bool,
}

pub(crate) fn generate_program(
    source: &SourceFile,
    config: &Config,
    grammar: &Grammar,
    tables: &Tables,
) -> Program {
    let config = &for_recording(config);
    let names = Names::new(source.name(), config);
    let plan = Plan::new(grammar, tables, config, &names, Purpose::Recording);
    let generated = super::write(source, &plan);

    let mut template = settings::template(&plan);
    let named_codes = codes_by_name(grammar)
        .into_iter()
        .map(|(name, code)| format!("{{{}, {}}}", string_literal(&name), integer(code)));
    template.features.insert("TOKEN_NAMES", has_outside_scanner(grammar));
    template.values.extend([
        ("named_codes", wrapped(named_codes)),
        ("end_code", integer(end_code(grammar, config))),
        ("parser_path", generated.parser.name.clone()),
    ]);
    let file = |name: &str, text| GeneratedFile {
        name: name.into(),
        bytes: Encoding::Utf8.encode(&template.expand(text)),
    };
    Program {
        driver: file("ag_driver.c", include_str!("c/driver.c")),
        recorder: file("ag_recorder.c", include_str!("c/recorder.c")),
        is_cpp: !plan.may_be_c(),
        header: generated.header,
        parser: generated.parser,
    }
}

/// None of these settings changes what the parser does.
fn for_recording(config: &Config) -> Config {
    let base_name = |parameter| {
        let path: &str = config.text(parameter);
        (parameter, Value::Text(path.rsplit(['/', '\\', ':']).next().unwrap_or(path).into()))
    };
    config.overridden([
        (Parameter::LineNumbers, Value::Switch(true)),
        (Parameter::LineNumbersPath, Value::Text(String::new())),
        // An error in a macro is reported where the macro is used, which is in the parser file.
        (Parameter::AllowMacros, Value::Switch(false)),
        // Tables compile many times faster.
        (Parameter::DirectCode, Value::Switch(false)),
        (Parameter::MainProgram, Value::Switch(false)),
        base_name(Parameter::HeaderFileName),
        base_name(Parameter::ParserFileName),
    ])
}
