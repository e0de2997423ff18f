//! Builds a grammar's parser with its C replaced by code that logs, and runs it on many inputs.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use wait_timeout::ChildExt;

use crate::analysis::Analysis;
use crate::config::Parameter;
use crate::grammar::Procedure;
use crate::source::{SourceFile, Span};
use crate::syntax::ast::{self, CText};
use crate::trace::text::{end_code, knows_length, reads_memory};

/// Only turns a program that never stops into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

/// Settings that suit the driver, and change no decision of the parser.
pub(super) fn settings(analysis: &Analysis) -> String {
    let has_context = !analysis.config().text(Parameter::ContextType).is_empty();
    format!(
        "parser name = test\nparser file name = \"test.c\"\nheader file name = \"test.h\"\n\
         coverage file name = \"test.nrc\"\ndeclare pcb\nauto init\n~reentrant parser\n\
         lines and columns\ntest range\ndefault input type = int\nparser stack alignment = long\n\
         pointer type = {} *\n{}\n",
        unit_type(analysis),
        if has_context { "context type = int" } else { "" }
    )
}

pub(super) fn reads_bytes(analysis: &Analysis) -> bool {
    let (grammar, config) = (analysis.parts().unwrap().0, analysis.config());
    let has_end = knows_length(config) || end_code(grammar, config) >= 0;
    reads_memory(config)
        && has_end
        && (grammar.alphabet.is_unicode || grammar.alphabet.universe.1 <= 255)
}

fn unit_type(analysis: &Analysis) -> &'static str {
    if reads_bytes(analysis) { "unsigned char" } else { "int" }
}

/// Every rule that had code prints its number instead. The tables stay as they are.
pub(super) fn instrument(analysis: &mut Analysis) {
    let switches = [
        ("EVENTS", Parameter::EventDriven),
        ("POINTER", Parameter::PointerInput),
        ("LENGTH", Parameter::PointerLength),
        ("ERROR_TRACE", Parameter::ErrorTrace),
        ("COVERAGE", Parameter::RuleCoverage),
    ];
    let config = analysis.config();
    let values = switches.map(|(name, switch)| (name, u8::from(config.on(switch)).to_string()));
    let end = end_code(analysis.parts().unwrap().0, config);
    let values = values
        .into_iter()
        .chain([("UNIT", unit_type(analysis).into()), ("END", format!("({end})"))]);
    let macros: String =
        values.map(|(name, value)| format!("#define DRIVER_{name} {value}\n")).collect();

    let grammar = analysis.grammar_mut().unwrap();
    let c_text = |text| CText { text, span: Span::default() };
    for rule in Vec::from_iter(grammar.rules.ids().skip(1).filter(|&rule| grammar.has_code(rule))) {
        let code = ast::Procedure::Expression(c_text(format!("puts(\"rule {}\")", rule.0)));
        grammar.rules[rule].procedure = Some(Procedure { code, parameters: Vec::new() });
    }
    grammar.tokens.iter_mut().for_each(|token| token.c_type = None);
    grammar.code = Default::default();
    grammar.code.blocks.push(c_text(macros + include_str!("driver.c")));
}

/// What the program prints for all the inputs.
pub(super) fn run(analysis: &Analysis, inputs: &[Vec<i32>], directory: &Path) -> String {
    let built = analysis.build().unwrap();
    for file in [built.header, built.parser] {
        fs::write(directory.join(file.name), file.bytes).unwrap();
    }
    let arguments = ["-O0", "-w", "-pipe", "test.c", "-o", "program"];
    let compiled = Command::new("gcc").args(arguments).current_dir(directory).output().unwrap();
    assert!(compiled.status.success(), "{}", String::from_utf8_lossy(&compiled.stderr));

    let numbers =
        inputs.iter().flat_map(|codes| [codes.len() as i32].into_iter().chain(codes.clone()));
    fs::write(directory.join("in"), numbers.map(|number| format!("{number} ")).collect::<String>())
        .unwrap();
    let mut child = Command::new(directory.join("program"))
        .current_dir(directory)
        .stdin(File::open(directory.join("in")).unwrap())
        .stdout(File::create(directory.join("out")).unwrap())
        .spawn()
        .unwrap();
    let status = child.wait_timeout(PATIENCE).unwrap();
    if status.is_none() {
        child.kill().and_then(|()| child.wait()).unwrap();
    }
    assert!(status.is_some_and(|status| status.success()), "the program ended with {status:?}");
    SourceFile::decode("out", &fs::read(directory.join("out")).unwrap()).text().to_owned()
}
