//! Builds a grammar's parser with its C replaced by code that logs, and runs it on many inputs.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::time::Duration;

use wait_timeout::ChildExt;

use super::expected::Parse;
use super::subjects::Subject;
use super::variation::{Variation, Way};
use crate::analysis::Analysis;
use crate::config::Parameter;
use crate::grammar::{Grammar, Procedure, RuleId};
use crate::lr::end_code;
use crate::source::Span;
use crate::syntax::ast::{self, CText};

/// Only turns a program that never stops into a failure.
const PATIENCE: Duration = Duration::from_secs(60);
/// How often a parser that may read on is given the end of its input.
const SPARE_ENDS: usize = 1000;
/// Under `input values`, a terminal's value is its code plus this.
pub(super) const VALUE_OFFSET: i32 = 1000;

/// Settings that suit the driver, and change no decision of the parser.
pub(super) fn settings(analysis: &Analysis) -> String {
    let has_context = !analysis.config().text(Parameter::ContextType).is_empty();
    format!(
        "parser name = test\nparser file name = \"test.c\"\nheader file name = \"test.h\"\n\
         coverage file name = \"test.nrc\"\ndeclare pcb\nauto init\n~narrate steps\n\
         lines and columns\ntest range\ndefault input type = int\nparser stack alignment = int\n\
         pointer type = {} *\n{}\n",
        unit_type(analysis),
        if has_context { "context type = int" } else { "" }
    )
}

pub(super) fn reads_bytes(analysis: &Analysis) -> bool {
    let (grammar, config) = (analysis.parts().unwrap().0, analysis.config());
    let has_end = config.knows_length() || end_code(grammar, config) >= 0;
    config.reads_memory()
        && has_end
        && (grammar.alphabet.is_unicode || grammar.alphabet.universe.1 <= 255)
}

fn unit_type(analysis: &Analysis) -> &'static str {
    if reads_bytes(analysis) { "unsigned char" } else { "int" }
}

pub(super) fn is_quiet(rule: RuleId, variation: &Variation) -> bool {
    variation.has_quiet_procedures && rule.0.is_multiple_of(2)
}

fn c_text(text: String) -> CText {
    CText { text, span: Span::default() }
}

/// Every rule that had code now gives a hash of its number and its parameters. The parameters are
/// the grammar's own, so the values that nothing uses are still left out. The tables stay as they are.
fn replace_procedures(grammar: &mut Grammar, variation: &Variation) {
    for id in Vec::from_iter(grammar.rules.ids().skip(1).filter(|&rule| grammar.has_code(rule))) {
        let rule = &mut grammar.rules[id];
        let mut parameters = rule.procedure.take().map_or(Vec::new(), |old| old.parameters);
        let mut hash = format!("(unsigned){}", id.0);
        for (index, parameter) in parameters.iter_mut().enumerate() {
            parameter.name.text = format!("v{index}");
            hash = format!("({hash} * 31 + v{index})");
        }
        let code = match is_quiet(id, variation) {
            true => format!("(int){hash}"),
            false => format!("DRIVER_RULE({}, {}, (int){hash})", id.0, rule.right.len()),
        };
        rule.procedure =
            Some(Procedure { code: ast::Procedure::Expression(c_text(code)), parameters });
    }
    grammar.tokens.iter_mut().for_each(|token| token.c_type = Some("int".to_owned()));
}

fn driver(analysis: &Analysis, subject: &Subject) -> String {
    let (grammar, config) = (analysis.parts().unwrap().0, analysis.config());
    let switches = [
        ("EVENTS", config.on(Parameter::EventDriven)),
        ("POINTER", config.reads_memory()),
        ("LENGTH", config.knows_length()),
        ("ERROR_TRACE", config.on(Parameter::ErrorTrace)),
        ("COVERAGE", config.on(Parameter::RuleCoverage)),
        ("REENTRANT", config.on(Parameter::ReentrantParser)),
        ("CONTEXT", !config.text(Parameter::ContextType).is_empty()),
        ("HAS_VALUE", grammar.properties.value_used[grammar.goal]),
    ];
    let ends = if config.knows_length() { 0 } else { subject.most_ends.unwrap_or(SPARE_ENDS) };
    let values = [
        format!("DRIVER_UNIT={}", unit_type(analysis)),
        format!("DRIVER_END=({})", end_code(grammar, config)),
        format!("DRIVER_ENDS={ends}"),
        format!("DRIVER_VALUE_OFFSET={VALUE_OFFSET}"),
    ];
    let switches = switches.map(|(name, is_on)| format!("DRIVER_{name}={}", u8::from(is_on)));
    definitions(&[&switches[..], &values].concat()) + include_str!("driver.c")
}

fn definitions(macros: &[String]) -> String {
    macros.iter().map(|text| format!("#define {}\n", text.replacen('=', " ", 1))).collect()
}

/// Only with [`Way::Inline`] does the syntax file's own C name a macro or a member of the block.
pub(super) fn compile(
    mut analysis: Analysis,
    subject: &Subject,
    variation: &Variation,
    way: Way,
    directory: &Path,
) {
    let (macros, driver) = (variation.macros(&analysis), driver(&analysis, subject));
    let include = |name: &str, text: String| {
        fs::write(directory.join(name), text).unwrap();
        c_text(format!("\n#include \"{name}\"\n"))
    };
    let mut compiler = Command::new("gcc");
    let grammar = analysis.grammar_mut().unwrap();
    replace_procedures(grammar, variation);
    grammar.code = Default::default();
    let (code, defined) = (&mut grammar.code, definitions(&macros));
    match way {
        Way::Inline => code.blocks.push(c_text(defined)),
        Way::OpeningHeader => code.prologue = Some(include("macros.h", defined)),
        Way::Header => code.blocks.push(include("macros.h", defined)),
        Way::CommandLine => _ = compiler.args(macros.iter().map(|text| format!("-D{text}"))),
    }
    code.blocks.push(if way == Way::Inline { c_text(driver) } else { include("driver.h", driver) });

    let built = analysis.build().unwrap();
    for file in [built.header, built.parser] {
        fs::write(directory.join(file.name), file.bytes).unwrap();
    }
    compiler.args(["-O0", "-Werror", "-fms-extensions", "-pipe", "test.c", "-o", "program"]);
    let compiled = compiler.current_dir(directory).output().unwrap();
    assert!(compiled.status.success(), "{way:?}: {}", String::from_utf8_lossy(&compiled.stderr));
}

/// What the program prints for all the inputs.
pub(super) fn run(parses: &[Parse], directory: &Path) -> String {
    let numbers = (parses.iter())
        .flat_map(|parse| [parse.codes.len() as i32].into_iter().chain(parse.codes.clone()));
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
    let output = String::from_utf8(fs::read(directory.join("out")).unwrap()).unwrap();
    assert!(
        status.is_some_and(|status| status.success()),
        "the program ended with {status:?} on {:?}",
        parses.get(output.matches("\n\n").count()).map(Parse::shown)
    );
    output
}
