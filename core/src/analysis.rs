//! The finished result, which every view reads. `pipeline.rs` makes it.

use std::sync::OnceLock;

use serde::{Deserialize, Serialize};

use crate::classes::{Membership, classify};
use crate::config::Config;
use crate::diagnostics::{Diagnostic, Fix, Severity};
use crate::grammar::Grammar;
use crate::import::Notation;
use crate::links::Place;
use crate::lr::{Method, Tables};
use crate::source::{SourceFile, Span};

/// All that is known about one syntax file.
#[derive(Debug)]
pub struct Analysis {
    inputs: Inputs,
    config: Config,
    method: Method,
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

/// What the caller of [`analyze_with`](crate::analyze_with) decides, rather than the files.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct AnalysisOptions {
    /// Overrides `lr method`.
    pub method: Option<Method>,
    /// The file is converted from this notation first. Every place is still one in the original.
    pub notation: Option<Notation>,
}

/// What an analysis is made from, and the function that makes it.
///
/// A fix is offered only after it has been tried, which takes the whole pipeline. The pipeline lies
/// above the code that proposes fixes, so it hands itself down here.
#[derive(Debug)]
pub(crate) struct Inputs {
    pub(crate) source: SourceFile,
    pub(crate) configuration_files: Vec<SourceFile>,
    pub(crate) options: AnalysisOptions,
    pub(crate) pipeline: fn(Inputs, Depth) -> Analysis,
}

/// How much of the pipeline is run.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    /// As far as the warnings of conflicts. No fix is tried on the way, so trials cannot nest.
    Tables,
    Whole,
}

impl Inputs {
    /// Analyzes a copy of the file that has `fix`, under another `method` if one is given. `None` if
    /// the copy has errors.
    pub(crate) fn trial(
        &self,
        fix: &Fix,
        method: Option<Method>,
        depth: Depth,
    ) -> Option<Analysis> {
        let text = fix.applied_to(self.source.text())?;
        let copy = Self {
            source: SourceFile::new(self.source.name(), &text, self.source.encoding()),
            configuration_files: self.configuration_files.clone(),
            options: AnalysisOptions { method: method.or(self.options.method), ..self.options },
            pipeline: self.pipeline,
        };
        Some((self.pipeline)(copy, depth)).filter(|trial| !trial.has_errors())
    }
}

impl Analysis {
    pub(crate) fn new(
        inputs: Inputs,
        config: Config,
        method: Method,
        diagnostics: Vec<Diagnostic>,
        parts: Option<(Grammar, Tables)>,
    ) -> Self {
        Self { inputs, config, method, diagnostics, parts, classes: OnceLock::new() }
    }

    /// The syntax file.
    pub fn source(&self) -> &SourceFile {
        &self.inputs.source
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

    pub(crate) fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// A span of the syntax file. The empty span at its start stands for no place at all.
    pub(crate) fn place(&self, span: Span) -> Option<Place> {
        (span != Span::default()).then(|| Place::in_syntax_file(self.source(), span))
    }

    pub(crate) fn configuration_files(&self) -> &[SourceFile] {
        &self.inputs.configuration_files
    }

    /// The notation that the file is written in, unless it is a syntax file.
    pub(crate) fn notation(&self) -> Option<Notation> {
        self.inputs.options.notation
    }

    /// The grammar under each method. Empty if there are errors.
    pub(crate) fn classes(&self) -> &[Membership] {
        let Some((grammar, _)) = self.parts() else { return &[] };
        self.classes.get_or_init(|| classify(grammar, &self.config))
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
