//! What is known about the current grammar, and the runs of the worker that find it out.

use std::sync::Arc;

use arsmagna_core::assist::Description;
use arsmagna_core::tables::{TableKind, TableQuery};
use arsmagna_core::{Conversion, Notation, Summary};
use arsmagna_protocol::{ConflictAnswer, ConflictQuestion};
use arsmagna_protocol::{Counts, Fingerprint, TableAnswer, TableQuestion, TableRequest};
use arsmagna_protocol::{DrawingAnswer, DrawingQuestion, DrawingRequest};
use arsmagna_protocol::{Parser, Report, Request, Requirement, Response, Source, Sources};
use arsmagna_protocol::{TraceAnswer, TraceQuestion, TraceRequest};
use leptos::prelude::*;

use crate::worker::{Failure, Worker};

/// A question that has crashed so many workers is given up.
const MOST_CRASHES: u32 = 2;
const CONVERSION_ATTEMPTS: usize = 3;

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

/// The text of a finished analysis. It lets a new worker pick up where a stopped one left off.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Edition {
    text: Arc<Fingerprinted<Sources>>,
    counts: Option<Arc<Fingerprinted<Counts>>>,
}

/// Something large, and the short name that a worker which has it knows it by.
#[derive(Debug, PartialEq)]
struct Fingerprinted<T> {
    fingerprint: Fingerprint,
    value: T,
}

impl Edition {
    fn new(sources: Sources) -> Self {
        let text = Fingerprinted { fingerprint: sources.fingerprint(), value: sources };
        Self { text: Arc::new(text), counts: None }
    }

    pub(crate) fn sources(&self) -> &Sources {
        &self.text.value
    }

    /// The edition whose one table is the coverage of `counts`.
    pub(crate) fn counting(self, counts: Counts) -> Self {
        let fingerprint = self.text.fingerprint.counting(&counts);
        Self { counts: Some(Arc::new(Fingerprinted { fingerprint, value: counts })), ..self }
    }
}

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
    /// The last analysis, and the last without errors.
    pub(crate) last: RwSignal<Option<Edition>>,
    pub(crate) last_sound: RwSignal<Option<Edition>>,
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
        self.last.set(None);
        self.last_sound.set(None);
    }

    /// Marks the results as out of date, and disowns any run under way.
    pub(crate) fn invalidate(self) -> Revision {
        self.status.set(Status::Loaded);
        self.running.set(false);
        self.revision.write_value().0 += 1;
        self.revision.get_value()
    }

    fn is_current(self, revision: Revision) -> bool {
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

    /// It does not depend on the current grammar, so it is asked again if an analysis of that
    /// replaces the worker.
    pub(crate) async fn convert(
        self,
        source: Source,
        notation: Notation,
    ) -> Result<Conversion, Failure> {
        let request = Request::Convert(source, notation);
        for _ in 0..CONVERSION_ATTEMPTS {
            let pending = self.worker.write_value().ask(&request, self.crash);
            match pending.await {
                Ok(Response::Converted(conversion)) => return Ok(conversion),
                Ok(_) => return Err(out_of_turn()),
                Err(Failure::Stopped) => {}
                Err(failure) => return Err(failure),
            }
        }
        Err(Failure::Stopped)
    }

    /// The outcome of each requirement; `None` if the text changes first.
    pub(crate) async fn check_task(
        self,
        sources: Sources,
        task: Vec<Requirement>,
        is_built: bool,
    ) -> Option<Vec<Result<(), String>>> {
        let request = Request::CheckTask { sources, task, is_built };
        match self.ask(self.revision.get_value(), &request).await {
            Ok(Response::Checked(outcomes)) => Some(outcomes),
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
        let edition = Edition::new(sources.clone());
        self.last.set(Some(edition.clone()));
        if report.has_errors {
            return Ok(Status::Error);
        }
        self.last_sound.set(Some(edition));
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

    /// The analysis that a table shows.
    pub(crate) fn edition_for(self, table: TableKind) -> RwSignal<Option<Edition>> {
        if table.needs_sound_grammar() { self.last_sound } else { self.last }
    }

    pub(crate) fn has_errors(self) -> bool {
        self.report.read().as_ref().is_some_and(|report| report.has_errors)
    }

    pub(crate) async fn ask_table(
        self,
        edition: &Edition,
        query: TableQuery,
        question: TableQuestion,
    ) -> Result<TableAnswer, Failure> {
        let request = |sources: Option<Sources>| {
            let counted = edition.counts.as_deref();
            Request::Table(TableRequest {
                of: counted.map_or(&edition.text.fingerprint, |it| &it.fingerprint).clone(),
                counts: counted.filter(|_| sources.is_some()).map(|it| it.value.clone()),
                sources,
                query: query.clone(),
                question: question.clone(),
            })
        };
        match self.ask_about(edition, &request).await? {
            Response::Table(answer) => Ok(answer),
            _ => Err(out_of_turn()),
        }
    }

    pub(crate) async fn ask_trace(
        self,
        edition: &Edition,
        question: TraceQuestion,
    ) -> Result<TraceAnswer, Failure> {
        let request = |sources| {
            let (of, question) = (edition.text.fingerprint.clone(), question.clone());
            Request::Trace(TraceRequest { of, sources, question })
        };
        match self.ask_about(edition, &request).await? {
            Response::Trace(answer) => Ok(answer),
            _ => Err(out_of_turn()),
        }
    }

    pub(crate) async fn ask_drawing(
        self,
        edition: &Edition,
        question: DrawingQuestion,
    ) -> Result<DrawingAnswer, Failure> {
        let request = |sources| {
            let (of, question) = (edition.text.fingerprint.clone(), question.clone());
            Request::Drawing(DrawingRequest { of, sources, question })
        };
        match self.ask_about(edition, &request).await? {
            Response::Drawing(answer) => Ok(answer),
            _ => Err(out_of_turn()),
        }
    }

    pub(crate) fn close_trace(self, id: u32) {
        drop(self.worker.write_value().ask(&Request::CloseTrace(id), self.crash));
    }

    /// Outlasts edits and a change of worker. Ends with [`Failure::Stopped`] if the worker has lost
    /// an `edition` that a newer analysis has replaced.
    async fn ask_about(
        self,
        edition: &Edition,
        request: &dyn Fn(Option<Sources>) -> Request,
    ) -> Result<Response, Failure> {
        let (mut sources, mut crashes) = (None, 0);
        loop {
            let pending = self.worker.write_value().ask(&request(sources), self.crash);
            sources = match pending.await {
                Ok(
                    Response::Table(TableAnswer::Forgotten)
                    | Response::Drawing(DrawingAnswer::Forgotten)
                    | Response::Trace(TraceAnswer::Forgotten),
                ) => Some(edition.sources().clone()),
                Err(Failure::Stopped) => None,
                Err(Failure::Crashed) => {
                    crashes += 1;
                    if crashes == MOST_CRASHES {
                        return Err(Failure::Failed("the analyzer crashes on this".into()));
                    }
                    None
                }
                outcome => return outcome,
            };
            let in_use = [self.last, self.last_sound].map(|kept| kept.get_untracked());
            if !in_use.iter().flatten().any(|kept| kept.text == edition.text) {
                return Err(Failure::Stopped);
            }
        }
    }

    /// Ends with [`Failure::Stopped`] once `edition` is not the last without errors.
    pub(crate) async fn ask_about_conflicts(
        self,
        edition: &Edition,
        question: ConflictQuestion,
    ) -> Result<ConflictAnswer, Failure> {
        let request = |_| Request::Conflicts(edition.sources().clone(), question);
        match self.ask_about(edition, &request).await? {
            _ if self.last_sound.read_untracked().as_ref() != Some(edition) => {
                Err(Failure::Stopped)
            }
            Response::Conflicts(answer) => Ok(answer),
            _ => Err(out_of_turn()),
        }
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
