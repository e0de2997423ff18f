//! From one syntax file to its outcome.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use arsmagna_core::tables::{Table, TableError, TableQuery};
use arsmagna_core::{Analysis, AnalysisOptions, Notation, SourceFile, analyze_with};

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
    pub(crate) written: Vec<PathBuf>,
    pub(crate) failure: Option<Failure>,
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
            written: Vec::new(),
            failure: None,
        };
        match self.carry_out(input, &mut outcome) {
            Ok(status) => outcome.status = status,
            Err(failure) => outcome.failure = Some(failure),
        }
        outcome
    }

    fn carry_out(&mut self, input: &Input, outcome: &mut Outcome) -> Result<Status, Failure> {
        let syntax_file = input.as_grammar()?;
        for file in &self.inputs.configuration_files {
            outcome.configuration_files.push(file.as_configuration()?);
        }
        let mut choices = AnalysisOptions::default();
        choices.method = self.options.method;
        choices.notation = Notation::of_file(syntax_file.name());
        let analysis = Arc::new(analyze_with(syntax_file, &outcome.configuration_files, choices));
        outcome.analysis = Some(analysis.clone());
        if let Some(key) = &self.options.table {
            let mut query = TableQuery::new(key.clone());
            query.hide_helpers = self.options.hide_helpers;
            outcome.table = match Table::open(&analysis, &query) {
                Err(TableError::GrammarHasErrors) => None,
                table => Some(table.map_err(|error| Failure::within(&input.path, error))?),
            };
        }
        outcome.causes = self.options.explain.and_then(|extent| explain::find(&analysis, extent));
        if analysis.has_errors() || self.options.deny_warnings && !analysis.diagnostics().is_empty()
        {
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
