//! What is known about the current grammar, and the runs of the worker that find it out.

use std::sync::Arc;

use arsmagna_core::Summary;
use arsmagna_core::tables::TableKind;
use arsmagna_protocol::ask::{self, Inquiry, Matter, Question, Subject};
use arsmagna_protocol::{Counts, Fingerprint, Parser, Report, Request, Response, Sources};
use leptos::prelude::*;

use crate::platform::worker::{Failure, Worker};
use crate::services::service::Service;

/// A question that has crashed so many workers is given up.
const MOST_CRASHES: u32 = 2;
const MOST_ATTEMPTS: usize = 3;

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

    fn subject(&self) -> Subject<'_> {
        let counted = self.counts.as_deref();
        Subject {
            fingerprint: counted.map_or(&self.text.fingerprint, |it| &it.fingerprint),
            sources: self.sources(),
            counts: counted.map(|it| &it.value),
        }
    }

    /// The edition whose one table is the coverage of `counts`.
    pub(crate) fn counting(self, counts: Counts) -> Self {
        let fingerprint = self.text.fingerprint.counting(&counts);
        Self { counts: Some(Arc::new(Fingerprinted { fingerprint, value: counts })), ..self }
    }
}

pub(crate) type Analyzer = Service<State>;

pub(crate) struct State {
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
    pub(crate) fn new() -> Self {
        let crash = RwSignal::default();
        Self::keep(State {
            status: RwSignal::default(),
            running: RwSignal::default(),
            is_building: RwSignal::default(),
            seconds: RwSignal::default(),
            report: RwSignal::default(),
            summary: RwSignal::default(),
            parser: RwSignal::default(),
            analyzed_from: RwSignal::default(),
            built_from: RwSignal::default(),
            last: RwSignal::default(),
            last_sound: RwSignal::default(),
            crash,
            revision: StoredValue::default(),
            worker: StoredValue::new_local(Worker::new("arsmagna-worker", crash)),
        })
    }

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

    /// For a question that does not depend on the current analysis. It is asked again if a new
    /// analysis replaces the worker.
    pub(crate) async fn insist<A>(self, question: Question<A>) -> Result<A, Failure> {
        let Question { request, reader } = question;
        for _ in 0..MOST_ATTEMPTS {
            match self.send(&request).await {
                Ok(response) => return reader.read(response).map_err(Failure::Failed),
                Err(Failure::Stopped) => {}
                Err(failure) => return Err(failure),
            }
        }
        Err(Failure::Stopped)
    }

    async fn reach(
        self,
        revision: Revision,
        sources: Sources,
        goal: Goal,
    ) -> Result<Status, Failure> {
        if self.ask_at(revision, ask::parse(sources.clone())).await? {
            self.status.set(Status::Parsed);
        }
        let report = self.ask_at(revision, ask::analyze(sources.clone())).await?;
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
        let parser = self.ask_at(revision, ask::build()).await?;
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

    /// Whether there has been an analysis without errors.
    pub(crate) fn has_tables(self) -> bool {
        self.last_sound.read().is_some()
    }

    pub(crate) fn close_trace(self, id: u32) {
        drop(self.send(&ask::close_trace(id).request));
    }

    /// Ends with [`Failure::Stopped`] if the text changes first.
    pub(crate) async fn ask<A>(self, question: Question<A>) -> Result<A, Failure> {
        self.ask_at(self.revision.get_value(), question).await
    }

    async fn ask_at<A>(self, revision: Revision, question: Question<A>) -> Result<A, Failure> {
        let outcome = self.send(&question.request).await;
        if !self.is_current(revision) {
            return Err(Failure::Stopped);
        }
        question.reader.read(outcome?).map_err(Failure::Failed)
    }

    /// Outlasts edits and a change of worker. Ends with [`Failure::Stopped`] if the worker has lost
    /// an `edition` that a newer analysis has replaced.
    pub(crate) async fn inquire<A>(
        self,
        edition: &Edition,
        inquiry: Inquiry<A>,
    ) -> Result<A, Failure> {
        inquiry.reader.read(self.persist(edition, &inquiry.matter).await?).map_err(Failure::Failed)
    }

    fn send(self, request: &Request) -> impl Future<Output = Result<Response, Failure>> + use<> {
        let pending = self.worker.write_value().ask(request);
        async {
            serde_wasm_bindgen::from_value(pending.await?)
                .map_err(|error| Failure::Failed(error.to_string()))
        }
    }

    async fn persist(self, edition: &Edition, matter: &Matter) -> Result<Response, Failure> {
        let (mut was_forgotten, mut crashes) = (false, 0);
        loop {
            was_forgotten = match self.send(&matter.request(edition.subject(), was_forgotten)).await
            {
                Ok(response) if ask::is_forgotten(&response) => true,
                Err(Failure::Stopped) => false,
                Err(Failure::Crashed) => {
                    crashes += 1;
                    if crashes == MOST_CRASHES {
                        return Err(Failure::Failed("the analyzer crashes on this".into()));
                    }
                    false
                }
                outcome => return outcome,
            };
            let in_use = [self.last, self.last_sound].map(|kept| kept.get_untracked());
            if !in_use.iter().flatten().any(|kept| kept.text == edition.text) {
                return Err(Failure::Stopped);
            }
        }
    }
}
