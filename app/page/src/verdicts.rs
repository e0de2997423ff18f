//! Runs the test inputs that must be accepted or rejected, whenever they or the analysis change.

use std::collections::HashMap;

use arsmagna_core::trace::{Status, Verdict};
use arsmagna_formats::Expectation;
use arsmagna_protocol::{Bytes, TraceAnswer, TraceQuestion};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::analyzer::Edition;
use crate::windows::Window;
use crate::workbench::Workbench;
use crate::worker::Failure;
use crate::workspace::FileId;

/// A verdict, or why there is none.
pub(crate) type Outcome = Result<Verdict, String>;
type Trial = (Edition, Bytes);

/// An outcome stays until its replacement has come.
#[derive(Clone, Copy, Default)]
pub(crate) struct Verdicts(RwSignal<HashMap<FileId, (Trial, Outcome)>>);

impl Workbench {
    pub(crate) fn outcome(self, input: FileId) -> Option<Outcome> {
        Some(self.traces.verdicts.0.read().get(&input)?.1.clone())
    }

    /// `None` for an input that has no expectation, or has yet to be run.
    pub(crate) fn passes(self, input: FileId) -> Option<bool> {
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

    fn next_trial(self) -> Option<(FileId, Trial)> {
        let (edition, done) = (self.analyzer.last_sound.get()?, self.traces.verdicts.0.read());
        self.workspace.inputs().into_iter().find_map(|id| {
            let bytes =
                self.workspace.with(id, |file| file.expectation.map(|_| file.bytes()))??;
            let trial = (edition.clone(), Bytes(bytes));
            done.get(&id).is_none_or(|(last, _)| *last != trial).then_some((id, trial))
        })
    }
}

/// One input is run at a time, so that a trace's question never waits behind them all.
pub(crate) fn start(bench: Workbench) {
    let is_waiting = RwSignal::new(false);
    Effect::new(move || {
        let Some((id, trial)) = (!is_waiting.get()).then(|| bench.next_trial()).flatten() else {
            return;
        };
        is_waiting.set(true);
        spawn_local(async move {
            let question = TraceQuestion::Judge(trial.1.clone());
            let outcome = match bench.analyzer.ask_trace(&trial.0, question).await {
                Ok(TraceAnswer::Verdict(verdict)) => Some(Ok(verdict)),
                Ok(TraceAnswer::NoTrace(error)) => Some(Err(error.to_string())),
                Err(Failure::Failed(reason)) => Some(Err(reason)),
                _ => None,
            };
            bench.traces.verdicts.0.write().extend(outcome.map(|outcome| (id, (trial, outcome))));
            is_waiting.set(false);
        });
    });
    let has_failures = Memo::new(move |_| bench.count_tests(false) > 0);
    Effect::new(move || {
        if has_failures.get() {
            bench.layout.write().offer(Window::Tests);
        }
    });
}
