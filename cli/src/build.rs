//! From one syntax file to its outcome.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use arsmagna_core::compare::compare;
use arsmagna_core::tables::{Table, TableError, TableQuery};
use arsmagna_core::{Analysis, AnalysisOptions, Notation, SourceFile, analyze_with};

use crate::compare::Compared;
use crate::explain::{self, Explained};
use crate::failure::Failure;
use crate::input::{Input, Inputs};
use crate::options::Options;
use crate::output::Writer;
use crate::trace::Traced;

/// The exit status, from best to worst.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Done = 0,
    Rejected = 1,
    Failed = 2,
}

pub(crate) struct Outcome<'a> {
    pub(crate) path: &'a Path,
    pub(crate) status: Status,
    pub(crate) configuration_files: Vec<SourceFile>,
    /// Absent if an input could not be read.
    pub(crate) analysis: Option<Arc<Analysis>>,
    pub(crate) table: Option<Table>,
    pub(crate) causes: Option<Vec<Explained>>,
    pub(crate) traced: Option<Traced>,
    /// The grammar that this one is compared with.
    pub(crate) other: Option<Other<'a>>,
    pub(crate) compared: Option<Compared>,
    pub(crate) written: Vec<PathBuf>,
    pub(crate) failure: Option<Failure>,
}

pub(crate) struct Other<'a> {
    pub(crate) path: &'a Path,
    pub(crate) analysis: Analysis,
}

/// One pass over the syntax files.
pub(crate) struct Build<'a> {
    options: &'a Options,
    inputs: &'a Inputs,
    writer: Writer,
}

impl<'a> Build<'a> {
    pub(crate) fn new(options: &'a Options, inputs: &'a Inputs) -> Self {
        let all = inputs.syntax_files.iter().chain(&inputs.configuration_files);
        Self { options, inputs, writer: Writer::sparing(all.map(|input| input.path.as_path())) }
    }

    pub(crate) fn file(&mut self, input: &'a Input) -> Outcome<'a> {
        let mut outcome = Outcome {
            path: &input.path,
            status: Status::Failed,
            configuration_files: Vec::new(),
            analysis: None,
            table: None,
            causes: None,
            traced: None,
            other: None,
            compared: None,
            written: Vec::new(),
            failure: None,
        };
        match self.carry_out(input, &mut outcome) {
            Ok(status) => outcome.status = status,
            Err(failure) => outcome.failure = Some(failure),
        }
        outcome
    }

    fn analyze(&self, file: SourceFile, configuration_files: &[SourceFile]) -> Analysis {
        let mut choices = AnalysisOptions::default();
        choices.method = self.options.method;
        choices.notation = Notation::of_file(file.name());
        analyze_with(file, configuration_files, choices)
    }

    fn is_refused(&self, analysis: &Analysis) -> bool {
        analysis.has_errors() || self.options.deny_warnings && !analysis.diagnostics().is_empty()
    }

    /// As with `diff`, status 1 means only that the two differ, so a grammar that is refused is a failure.
    fn compare(
        &self,
        analysis: &Analysis,
        other: &'a Input,
        outcome: &mut Outcome<'a>,
    ) -> Result<Status, Failure> {
        let other_analysis = self.analyze(other.as_grammar()?, &outcome.configuration_files);
        let other = outcome.other.insert(Other { path: &other.path, analysis: other_analysis });
        for (path, analysis) in [(outcome.path, analysis), (other.path, &other.analysis)] {
            if self.is_refused(analysis) {
                let reason = match analysis.has_errors() {
                    true => "it has errors, so nothing was compared",
                    false => {
                        "it has warnings and --deny-warnings is given, so nothing was compared"
                    }
                };
                return Err(Failure::within(path, reason));
            }
        }
        let budget = self.options.budget;
        let comparison = compare(analysis, &other.analysis, budget).expect("neither has errors");
        let status = if comparison.difference.is_some() { Status::Rejected } else { Status::Done };
        let [path, other_path] = [outcome.path, other.path].map(|it| it.display().to_string());
        outcome.compared = Some(Compared { path, other_path, budget, comparison });
        Ok(status)
    }

    fn carry_out(&mut self, input: &Input, outcome: &mut Outcome<'a>) -> Result<Status, Failure> {
        let syntax_file = input.as_grammar()?;
        for file in &self.inputs.configuration_files {
            outcome.configuration_files.push(file.as_configuration()?);
        }
        let analysis = Arc::new(self.analyze(syntax_file, &outcome.configuration_files));
        outcome.analysis = Some(analysis.clone());
        if let Some(other) = &self.inputs.other {
            return self.compare(&analysis, other, outcome);
        }
        if let Some(key) = &self.options.table {
            let mut query = TableQuery::new(key.clone());
            query.hide_helpers = self.options.hide_helpers;
            outcome.table = match Table::open(&analysis, &query) {
                Err(TableError::GrammarHasErrors) => None,
                table => Some(table.map_err(|error| Failure::within(&input.path, error))?),
            };
        }
        outcome.causes = self.options.explain.and_then(|extent| explain::find(&analysis, extent));
        if self.is_refused(&analysis) {
            return Ok(Status::Rejected);
        }
        if let Some(test_file) = &self.inputs.test_file {
            let traced =
                outcome.traced.insert(Traced::new(&analysis, test_file, self.options.tree)?);
            return Ok(if traced.verdict.is_accepted { Status::Done } else { Status::Rejected });
        }
        if self.options.check || outcome.table.is_some() || outcome.causes.is_some() {
            return Ok(Status::Done);
        }
        let Some(generated) = analysis.build() else { return Ok(Status::Rejected) };
        let directory =
            self.options.out_dir.as_deref().or(input.path.parent()).unwrap_or(Path::new(""));
        let files = [&generated.header, &generated.parser]
            .map(|file| (directory.join(&file.name), &file.bytes[..]));
        self.writer.write_together(&files)?;
        outcome.written = files.map(|(path, _)| path).into();
        Ok(Status::Done)
    }
}
