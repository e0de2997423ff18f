//! The facade: a syntax file goes in, and plain data comes out.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::codegen::{self, GeneratedParser};
use crate::config::Config;
use crate::config::Parameter::NestComments;
use crate::diagnostics::{Diagnostic, Report, Severity};
use crate::explain;
use crate::grammar::{self, Grammar};
use crate::import::{self, Notation};
use crate::lr::{self, Method, Tables};
use crate::pitfalls::{self, Editable, Rebuilt};
use crate::source::SourceFile;
use crate::syntax::{self, ast};
use crate::tables::Membership;

/// All that is known about one syntax file.
#[derive(Debug)]
pub struct Analysis {
    source: SourceFile,
    configuration_files: Vec<SourceFile>,
    config: Config,
    method: Method,
    notation: Option<Notation>,
    diagnostics: Vec<Diagnostic>,
    /// Absent if there are errors.
    parts: Option<(Grammar, Tables)>,
    /// Worked out when first shown, since it takes the tables of every method.
    classes: OnceLock<Vec<Membership>>,
}

/// The counts of an [`Analysis`]. After an error, only `warnings` and `errors` are counted.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    /// Terminal and nonterminal tokens, helpers included.
    pub tokens: usize,
    /// Rules, helpers and the start rule included.
    pub rules: usize,
    /// States of the automaton.
    pub states: usize,
    /// Unresolved shift-reduce conflicts, by state and token.
    pub shift_reduce: usize,
    /// Unresolved reduce-reduce conflicts, by state and token.
    pub reduce_reduce: usize,
    /// Conflicts that precedence, `sticky`, `disregard` or `distinguish lexemes` settles.
    pub resolved: usize,
    /// Keyword anomalies, by state and keyword.
    pub keyword_anomalies: usize,
    /// Distinct keywords.
    pub keywords: usize,
    /// Distinct character sets that rules use.
    pub character_sets: usize,
    /// The disjoint sets that those are cut into.
    pub partition_sets: usize,
    /// Reduction procedures and immediate actions.
    pub procedures: usize,
    /// Diagnostics that leave the parser buildable.
    pub warnings: usize,
    /// Diagnostics that do not.
    pub errors: usize,
}

impl Summary {
    /// The counts that measure the grammar and its parser, each with its label.
    pub fn sizes(&self) -> Vec<(&'static str, usize)> {
        vec![
            ("Tokens", self.tokens),
            ("Rules", self.rules),
            ("States", self.states),
            ("Keywords", self.keywords),
            ("Character sets", self.character_sets),
            ("Partition sets", self.partition_sets),
            ("Reduction procedures", self.procedures),
            ("Resolved conflicts", self.resolved),
        ]
    }

    /// The counts, short of errors, that an author would like to be zero, each with its label.
    pub fn troubles(&self) -> Vec<(&'static str, usize)> {
        vec![
            ("Shift-reduce conflicts", self.shift_reduce),
            ("Reduce-reduce conflicts", self.reduce_reduce),
            ("Keyword anomalies", self.keyword_anomalies),
            ("Warnings", self.warnings),
        ]
    }
}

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

/// What the caller of [`analyze_with`] decides, rather than the files.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnalysisOptions {
    /// Overrides `lr method`.
    pub method: Option<Method>,
    /// The file is converted from this notation first. Every place is still one in the original.
    pub notation: Option<Notation>,
}

/// [`analyze`], for a grammar in another notation or under another method.
pub fn analyze_with(
    source: SourceFile,
    configuration_files: &[SourceFile],
    options: AnalysisOptions,
) -> Analysis {
    let mut report = Report::new(&source);
    let (grammar, config, mut diagnostics) = match options.notation {
        None => build_grammar(&source, configuration_files, &mut report),
        Some(notation) => import_grammar(&source, notation, configuration_files, &mut report),
    };
    let method = options.method.unwrap_or_else(|| Method::configured(&config));
    let parts = grammar.and_then(|grammar| {
        let editable = options.notation.is_none().then_some(&source);
        let tables = lr::build(method, &grammar, &config, editable, &mut report)?;
        explain::warn(&grammar, &tables, &config, &mut report);
        let rebuild = |changed: &SourceFile| rebuild(changed, configuration_files, method);
        let editable = editable.map(|source| Editable { source, rebuild: &rebuild });
        pitfalls::warn(&grammar, &tables, &config, editable, &mut report);
        (!report.has_errors()).then_some((grammar, tables))
    });
    if options.notation.is_none() {
        crate::other_notations::offer_conversion(&source, &mut report);
    }
    diagnostics.extend(report.finish());
    let configuration_files = configuration_files.to_vec();
    let classes = OnceLock::new();
    let notation = options.notation;
    Analysis { source, configuration_files, config, method, notation, diagnostics, parts, classes }
}

/// The steps before `pitfalls`, for a file on which it tries a fix.
fn rebuild(
    source: &SourceFile,
    configuration_files: &[SourceFile],
    method: Method,
) -> Option<Rebuilt> {
    let mut report = Report::new(source);
    let (grammar, config, _) = build_grammar(source, configuration_files, &mut report);
    let grammar = grammar?;
    let tables = lr::build(method, &grammar, &config, None, &mut report)?;
    explain::warn(&grammar, &tables, &config, &mut report);
    (!report.has_errors()).then(|| Rebuilt { grammar, tables, config, warnings: report.codes() })
}

/// The grammar unless there are errors, its settings, and the configuration files' diagnostics.
type Built = (Option<Grammar>, Config, Vec<Diagnostic>);

fn build_grammar(
    source: &SourceFile,
    configuration_files: &[SourceFile],
    report: &mut Report,
) -> Built {
    let Reading { file, config, diagnostics } = read(source, configuration_files, report);
    (file.and_then(|file| grammar::build(&file, source, &config, report)), config, diagnostics)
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
    built.0.iter_mut().for_each(|grammar| origins.relocate(grammar));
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

impl Analysis {
    /// The syntax file.
    pub fn source(&self) -> &SourceFile {
        &self.source
    }

    /// Errors and warnings, file by file, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// How its tables are built.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Whether an error stopped the analysis, so that there is nothing to build.
    pub fn has_errors(&self) -> bool {
        self.parts.is_none()
    }

    /// The counts of the Statistical Summary.
    pub fn summary(&self) -> Summary {
        let count =
            |severity| self.diagnostics.iter().filter(|found| found.severity == severity).count();
        let counts = Summary {
            warnings: count(Severity::Warning),
            errors: count(Severity::Error),
            ..Summary::default()
        };
        let Some((grammar, tables)) = self.parts() else { return counts };
        Summary {
            tokens: grammar.tokens.len(),
            rules: grammar.rules.len(),
            states: tables.rows.len(),
            shift_reduce: tables.shift_reduce_count(),
            reduce_reduce: tables.reduce_reduce_count(),
            resolved: tables.resolved_conflicts().count(),
            keyword_anomalies: tables.anomalies.len(),
            keywords: grammar.keywords.len(),
            character_sets: grammar.alphabet.sets.len(),
            partition_sets: grammar.alphabet.partitions.len() - 1,
            procedures: grammar.rules.iter().filter(|rule| rule.procedure.is_some()).count(),
            ..counts
        }
    }

    /// The header and the parser, the same bytes on every run; `None` if there are errors.
    pub fn build(&self) -> Option<GeneratedParser> {
        let (grammar, tables) = self.parts()?;
        Some(codegen::generate(&self.source, &self.config, grammar, tables))
    }

    pub(crate) fn configuration_files(&self) -> &[SourceFile] {
        &self.configuration_files
    }

    /// The notation that the file is written in, unless it is a syntax file.
    pub(crate) fn notation(&self) -> Option<Notation> {
        self.notation
    }

    pub(crate) fn classes(&self) -> &OnceLock<Vec<Membership>> {
        &self.classes
    }

    pub(crate) fn config(&self) -> &Config {
        &self.config
    }

    /// For tests that replace a grammar's C and keep its tables.
    #[cfg(test)]
    pub(crate) fn grammar_mut(&mut self) -> Option<&mut Grammar> {
        self.parts.as_mut().map(|(grammar, _)| grammar)
    }

    pub(crate) fn parts(&self) -> Option<(&Grammar, &Tables)> {
        self.parts.as_ref().map(|(grammar, tables)| (grammar, tables))
    }
}
