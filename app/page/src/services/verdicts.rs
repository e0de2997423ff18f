//! Runs the test inputs that must be accepted or rejected, whenever they or the analysis change.

use std::collections::HashMap;

use arsmagna_core::trace::{Status, Verdict};
use arsmagna_formats::Expectation;
use arsmagna_model::file::FileId;
use arsmagna_model::window::Window;
use arsmagna_protocol::{Bytes, ask};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::worker::Failure;
use crate::services::analyzer::{Analyzer, Edition};
use crate::services::desk::Desk;
use crate::services::runner::Runner;
use crate::services::service::Service;
use crate::services::workspace::Workspace;

/// A verdict, or why there is none.
pub(crate) type Outcome = Result<Verdict, String>;

#[derive(PartialEq)]
struct Trial {
    input: FileId,
    bytes: Bytes,
    edition: Edition,
}

struct Judged {
    trial: Trial,
    outcome: Outcome,
}

pub(crate) type Verdicts = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    analyzer: Analyzer,
    runner: Runner,
    /// An outcome stays until its replacement has come.
    judged: RwSignal<HashMap<FileId, Judged>>,
}

impl Verdicts {
    pub(crate) fn new(workspace: Workspace, analyzer: Analyzer, runner: Runner) -> Self {
        Self::keep(State { workspace, analyzer, runner, judged: Default::default() })
    }

    pub(crate) fn outcome(self, input: FileId) -> Option<Outcome> {
        Some(self.judged.read().get(&input)?.outcome.clone())
    }

    /// `None` for an input of which nothing is expected, or that has yet to be run.
    pub(crate) fn passes(self, input: FileId) -> Option<bool> {
        [self.meets_expectation(input), self.prints_expected(input)].into_iter().flatten().min()
    }

    fn prints_expected(self, input: FileId) -> Option<bool> {
        let expected = self.workspace.with(input, |file| file.expected_output.clone())??;
        Some(self.runner.test_of(input)?.transcript() == Ok(expected))
    }

    pub(crate) fn meets_expectation(self, input: FileId) -> Option<bool> {
        let expectation = self.workspace.with(input, |file| file.expectation)??;
        // A parse that was given up has shown nothing.
        let is_settled = |status| !matches!(status, Status::TooLong | Status::EndlessReduction);
        Some(self.outcome(input)?.is_ok_and(|verdict| {
            is_settled(verdict.status)
                && verdict.is_accepted == (expectation == Expectation::Accept)
        }))
    }

    pub(crate) fn count_tests(self, passing: bool) -> usize {
        self.workspace.inputs().into_iter().filter(|&id| self.passes(id) == Some(passing)).count()
    }

    fn next_trial(self) -> Option<Trial> {
        let (edition, done) = (self.analyzer.last_sound.get()?, self.judged.read());
        self.workspace.inputs().into_iter().find_map(|id| {
            let bytes =
                self.workspace.with(id, |file| file.expectation.map(|_| file.bytes()))??;
            let trial = Trial { input: id, bytes: Bytes(bytes), edition: edition.clone() };
            done.get(&id).is_none_or(|last| last.trial != trial).then_some(trial)
        })
    }
}

/// One input is run at a time, so that a trace's question never waits behind them all.
pub(crate) fn start(verdicts: Verdicts, desk: Desk) {
    let is_waiting = RwSignal::new(false);
    Effect::new(move || {
        let Some(trial) = (!is_waiting.get()).then(|| verdicts.next_trial()).flatten() else {
            return;
        };
        is_waiting.set(true);
        spawn_local(async move {
            let outcome = match verdicts
                .analyzer
                .inquire(&trial.edition, ask::judge(trial.bytes.clone()))
                .await
            {
                Ok(judgement) => Some(judgement.map_err(|error| error.to_string())),
                Err(Failure::Failed(reason)) => Some(Err(reason)),
                Err(Failure::Stopped | Failure::Crashed) => None,
            };
            verdicts
                .judged
                .write()
                .extend(outcome.map(|outcome| (trial.input, Judged { trial, outcome })));
            is_waiting.set(false);
        });
    });
    let has_failures = Memo::new(move |_| verdicts.count_tests(false) > 0);
    Effect::new(move || {
        if has_failures.get() {
            desk.layout.write().offer_behind(Window::TESTS, Window::OUTPUT);
        }
    });
}
