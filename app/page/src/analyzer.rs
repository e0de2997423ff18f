//! What is known about the current grammar, and the runs of the worker that find it out.

use std::sync::Arc;

use arsmagna_core::Summary;
use arsmagna_core::assist::Description;
use arsmagna_protocol::{Parser, Report, Request, Response, Sources};
use leptos::prelude::*;

use crate::worker::{Failure, Worker};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Status {
    #[default]
    Ready,
    Loaded,
    /// The text has no syntax errors, and its tables are being built.
    Parsed,
    Error,
    Analyzed,
    Built,
}

impl Status {
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Ready => "Ready",
            Self::Loaded => "Loaded",
            Self::Parsed => "Parsed",
            Self::Error => "Error",
            Self::Analyzed => "Analyzed",
            Self::Built => "Built",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Goal {
    Analyze,
    Build,
}

/// Names one state of the text. A result for an older one is thrown away.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Revision(u64);

#[derive(Clone, Copy, Default)]
pub(crate) struct Analyzer {
    pub(crate) status: RwSignal<Status>,
    pub(crate) running: RwSignal<bool>,
    /// Whether the run under way has its tables, and is writing the parser.
    pub(crate) is_building: RwSignal<bool>,
    /// How long the run under way has taken.
    pub(crate) seconds: RwSignal<u32>,
    /// Why the worker last crashed. It is set anew at each crash.
    pub(crate) crash: RwSignal<Option<String>>,
    pub(crate) report: RwSignal<Option<Arc<Report>>>,
    /// From the last analysis without errors.
    pub(crate) summary: RwSignal<Option<Summary>>,
    /// From the last build. It matches the text only while the status is [`Status::Built`].
    pub(crate) parser: RwSignal<Option<Arc<Parser>>>,
    /// What the last finished analysis, and the last build, were made from.
    pub(crate) analyzed_from: RwSignal<Option<Sources>>,
    pub(crate) built_from: RwSignal<Option<Sources>>,
    revision: StoredValue<Revision>,
    worker: StoredValue<Worker, LocalStorage>,
}

impl Analyzer {
    /// Forgets everything about the last grammar.
    pub(crate) fn clear(self) {
        self.cancel();
        self.report.set(None);
        self.summary.set(None);
        self.parser.set(None);
        self.analyzed_from.set(None);
        self.built_from.set(None);
    }

    /// Marks the results as out of date, and disowns any run under way.
    pub(crate) fn invalidate(self) -> Revision {
        self.status.set(Status::Loaded);
        self.running.set(false);
        self.revision.write_value().0 += 1;
        self.revision.get_value()
    }

    pub(crate) fn is_current(self, revision: Revision) -> bool {
        self.revision.get_value() == revision
    }

    pub(crate) fn cancel(self) {
        if self.running.get_untracked() {
            self.worker.write_value().stop();
        }
        self.invalidate();
    }

    pub(crate) fn problem_count(self) -> usize {
        self.report.read().as_ref().map_or(0, |report| report.problems.len())
    }

    /// Ends with [`Failure::Stopped`] if the text changes first.
    pub(crate) async fn run(
        self,
        revision: Revision,
        sources: Sources,
        goal: Goal,
    ) -> Result<Status, Failure> {
        if !self.is_current(revision) {
            return Err(Failure::Stopped);
        }
        self.worker.write_value().stop_if_busy();
        self.running.set(true);
        self.is_building.set(false);
        let outcome = self.reach(revision, sources, goal).await;
        if self.is_current(revision) {
            self.running.set(false);
            self.status.set(*outcome.as_ref().unwrap_or(&Status::Loaded));
        }
        outcome
    }

    /// What is at `offset` of one of the sources; `None` too if the text changes first.
    pub(crate) async fn describe(
        self,
        sources: Sources,
        in_configuration_file: bool,
        offset: u32,
    ) -> Option<Description> {
        let request = Request::Describe { sources, in_configuration_file, offset };
        match self.ask(self.revision.get_value(), &request).await {
            Ok(Response::Described(description)) => description,
            _ => None,
        }
    }

    async fn reach(
        self,
        revision: Revision,
        sources: Sources,
        goal: Goal,
    ) -> Result<Status, Failure> {
        if self.ask(revision, &Request::Parse(sources.clone())).await? == Response::Parsed(true) {
            self.status.set(Status::Parsed);
        }
        let Response::Analyzed(report) =
            self.ask(revision, &Request::Analyze(sources.clone())).await?
        else {
            return Err(out_of_turn());
        };
        self.analyzed_from.set(Some(sources.clone()));
        let report = Arc::new(report);
        self.report.set(Some(report.clone()));
        if report.has_errors {
            return Ok(Status::Error);
        }
        self.summary.set(Some(report.summary.clone()));
        if goal == Goal::Analyze {
            return Ok(Status::Analyzed);
        }
        self.is_building.set(true);
        let Response::Built(parser) = self.ask(revision, &Request::Build).await? else {
            return Err(out_of_turn());
        };
        self.parser.set(Some(Arc::new(parser)));
        self.built_from.set(Some(sources));
        Ok(Status::Built)
    }

    async fn ask(self, revision: Revision, request: &Request) -> Result<Response, Failure> {
        let pending = self.worker.write_value().ask(request, self.crash);
        let outcome = pending.await;
        if self.is_current(revision) { outcome } else { Err(Failure::Stopped) }
    }
}

fn out_of_turn() -> Failure {
    Failure::Failed("the worker answered a different request".into())
}
