//! The facade: runs the steps in order, from a file's text to an [`Analysis`] and on to C.

use crate::analysis::{Analysis, AnalysisOptions, Depth, Inputs};
use crate::codegen::{self, GeneratedParser, Program};
use crate::config::Config;
use crate::config::Parameter::NestComments;
use crate::diagnostics::{Diagnostic, Report, Severity};
use crate::grammar::{self, Grammar};
use crate::import::{self, Notation};
use crate::lr::{self, Budget, Method, Tables};
use crate::machine;
use crate::source::SourceFile;
use crate::syntax::{self, ast};
use crate::{explain, other_notations, pitfalls};

/// Reads a syntax file and builds its tables. This never fails: what is wrong is in the diagnostics.
///
/// Each configuration file overrides the ones before it, and the syntax file overrides them all.
///
/// ```
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let text = "eof = -1\ngrammar -> \"hello\", eof\n";
/// let analysis = analyze(SourceFile::new("hello.syn", text, Encoding::Utf8), &[]);
/// assert!(analysis.diagnostics().is_empty());
/// assert_eq!(analysis.build().unwrap().parser.name, "hello.c");
/// ```
pub fn analyze(syntax_file: SourceFile, configuration_files: &[SourceFile]) -> Analysis {
    analyze_with(syntax_file, configuration_files, AnalysisOptions::default())
}

/// [`analyze`], for a grammar in another notation or under another method.
pub fn analyze_with(
    source: SourceFile,
    configuration_files: &[SourceFile],
    options: AnalysisOptions,
) -> Analysis {
    let configuration_files = configuration_files.to_vec();
    run(Inputs { source, configuration_files, options, pipeline: run }, Depth::Whole)
}

fn run(inputs: Inputs, depth: Depth) -> Analysis {
    let Inputs { source, configuration_files, options, .. } = &inputs;
    let mut report = Report::new(source);
    let Built { grammar, config, mut diagnostics } = match options.notation {
        None => build_grammar(source, configuration_files, &mut report),
        Some(notation) => import_grammar(source, notation, configuration_files, &mut report),
    };
    let method = options.method.unwrap_or_else(|| Method::configured(&config));
    // The fixes of diagnostics are written in the notation of syntax files.
    let offers_fixes = depth == Depth::Whole && options.notation.is_none();
    let parts = grammar.and_then(|grammar| {
        let editable = offers_fixes.then_some(source);
        let tables = build_tables(method, &grammar, &config, editable, &mut report)?;
        explain::warn(&grammar, &tables, &config, options.notation, &mut report);
        if depth == Depth::Whole {
            pitfalls::warn(
                &grammar,
                &tables,
                &config,
                offers_fixes.then_some(&inputs),
                &mut report,
            );
        }
        (!report.has_errors()).then_some((grammar, tables))
    });
    if offers_fixes {
        other_notations::offer_conversion(source, &mut report);
    }
    diagnostics.extend(report.finish());
    Analysis::new(inputs, config, method, diagnostics, parts)
}

impl Analysis {
    /// The header and the parser, the same bytes on every run; `None` if there are errors.
    pub fn build(&self) -> Option<GeneratedParser> {
        let (grammar, tables) = self.parts()?;
        Some(codegen::generate(self.source(), self.config(), grammar, tables))
    }

    /// The parser as a program that records its run; `None` if there are errors.
    pub fn build_program(&self) -> Option<Program> {
        let (grammar, tables) = self.parts()?;
        Some(codegen::generate_program(self.source(), self.config(), grammar, tables))
    }
}

#[derive(Default)]
struct Built {
    /// Absent if there are errors.
    grammar: Option<Grammar>,
    config: Config,
    /// Those of the configuration files.
    diagnostics: Vec<Diagnostic>,
}

/// The tables, unless they or the parser that is written from them would pass the limits.
fn build_tables(
    method: Method,
    grammar: &Grammar,
    config: &Config,
    editable: Option<&SourceFile>,
    report: &mut Report,
) -> Option<Tables> {
    let budget = &mut Budget::full();
    let tables = lr::tables_within(method, grammar, config, budget)
        .and_then(|tables| machine::pay_for(grammar, &tables, config, budget).map(|()| tables));
    let mut tables = tables.inspect_err(|limit| limit.report(method, report)).ok()?;
    lr::warn(grammar, &mut tables, config, editable, budget, report);
    Some(tables)
}

fn build_grammar(
    source: &SourceFile,
    configuration_files: &[SourceFile],
    report: &mut Report,
) -> Built {
    let Reading { file, config, diagnostics } = read(source, configuration_files, report);
    let grammar = file.and_then(|file| grammar::build(&file, source, &config, report));
    Built { grammar, config, diagnostics }
}

fn import_grammar(
    source: &SourceFile,
    notation: Notation,
    configuration_files: &[SourceFile],
    report: &mut Report,
) -> Built {
    let Some((converted, origins)) = import::translate(source, notation, report) else {
        return Built::default();
    };
    let mut inner = Report::new(&converted);
    let mut built = build_grammar(&converted, configuration_files, &mut inner);
    built.grammar.iter_mut().for_each(|grammar| origins.relocate(grammar));
    for found in inner.finish() {
        report.add(found.code, origins.of(found.span), found.message);
    }
    built
}

/// Whether the files are free of syntax errors. This is the quick first step of [`analyze`].
pub fn parses(syntax_file: &SourceFile, configuration_files: &[SourceFile]) -> bool {
    read(syntax_file, configuration_files, &mut Report::new(syntax_file)).file.is_some()
}

struct Reading {
    /// What survives a syntax error would only draw warnings about the part that did not.
    file: Option<ast::SyntaxFile>,
    config: Config,
    /// Those of the configuration files.
    diagnostics: Vec<Diagnostic>,
}

fn read(
    syntax_file: &SourceFile,
    configuration_files: &[SourceFile],
    report: &mut Report,
) -> Reading {
    let mut config = Config::default();
    let mut diagnostics = Vec::new();
    for (layer, file) in configuration_files.iter().enumerate() {
        let mut report = Report::new(file);
        let items = syntax::read_configuration(file, &mut report);
        config.apply_items(&items, layer, &mut report);
        diagnostics.extend(report.finish());
    }
    let is_configured = diagnostics.iter().all(|found| found.severity != Severity::Error);

    let file = syntax::read(syntax_file, config.on(NestComments), report);
    config.apply_sections(&file.statements, configuration_files.len(), report);
    Reading { file: (is_configured && !report.has_errors()).then_some(file), config, diagnostics }
}
