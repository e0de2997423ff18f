//! When the grammar is analyzed, and which windows an analysis brings forward.

use std::time::Duration;

use arsmagna_core::Method;
use arsmagna_model::window::Window;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::timers;
use crate::platform::worker::Failure;
use crate::services::analyzer::{Analyzer, Goal, Revision, Status};
use crate::services::desk::Desk;
use crate::services::notices::Notices;
use crate::services::options::Options;
use crate::services::service::Service;
use crate::services::workspace::Workspace;

/// How long typing must pause before the text is analyzed.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

/// Why an analysis runs, which decides how much of the screen it may rearrange.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Typing,
    Opening,
    Command,
}

pub(crate) type Analysis = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    analyzer: Analyzer,
    desk: Desk,
    options: Options,
    notices: Notices,
}

impl Analysis {
    pub(crate) fn new(
        workspace: Workspace,
        analyzer: Analyzer,
        desk: Desk,
        options: Options,
        notices: Notices,
    ) -> Self {
        Self::keep(State { workspace, analyzer, desk, options, notices })
    }

    pub(crate) fn analyze_opened(self, goal: Goal) -> impl Future<Output = ()> {
        self.analyze(self.analyzer.invalidate(), goal, Cause::Opening)
    }

    pub(crate) fn analyze_if_changed(self) {
        let is_under_way = self.analyzer.running.get_untracked();
        if is_under_way || untrack(|| self.workspace.sources() != self.analyzer.analyzed_from.get())
        {
            self.analyze_after_pause();
        }
    }

    pub(crate) fn analyze_after_pause(self) {
        let revision = self.analyzer.invalidate();
        let analyze =
            move || spawn_local(self.analyze(revision, self.automatic_goal(), Cause::Typing));
        timers::after(TYPING_PAUSE, analyze);
    }

    /// Analyze Grammar and Build Parser.
    pub(crate) fn request(self, goal: Goal) {
        spawn_local(self.analyze(self.analyzer.invalidate(), goal, Cause::Command));
    }

    pub(crate) fn set_method(self, method: Option<Method>) {
        self.workspace.method.set(method);
        spawn_local(self.analyze(self.analyzer.invalidate(), self.automatic_goal(), Cause::Typing));
    }

    /// Drops the last grammar's results, and the method that it was looked at with.
    pub(crate) fn forget_grammar(self) {
        self.analyzer.clear();
        self.workspace.method.set(None);
    }

    /// For a workspace without a grammar.
    pub(crate) fn stand_by(self) {
        self.analyzer.status.set(Status::Ready);
    }

    pub(crate) fn automatic_goal(self) -> Goal {
        if self.options.get_untracked().autobuild { Goal::Build } else { Goal::Analyze }
    }

    async fn analyze(self, revision: Revision, goal: Goal, cause: Cause) {
        let Some(sources) = untrack(|| self.workspace.sources()) else { return };
        if cause != Cause::Typing && self.options.get_untracked().show_statistics {
            self.desk.layout.write().offer(Window::SUMMARY);
        }
        if cause == Cause::Command
            && self.options.get_untracked().show_syntax
            && let Some(text) = self.workspace.grammar().map(Window::file)
            && !self.desk.layout.read_untracked().is_open(text)
        {
            self.desk.layout.write().offer(text);
        }
        let had_problems = untrack(|| self.analyzer.problem_count()) > 0;
        match self.analyzer.run(revision, sources, goal).await {
            // Warnings that the user has seen and put away do not come back at every keystroke.
            Ok(_) if cause == Cause::Typing && had_problems => {}
            Ok(status) => self.present(status, cause),
            // The watchdog speaks of a crash.
            Err(Failure::Stopped | Failure::Crashed) => {}
            Err(Failure::Failed(reason)) => {
                self.notices.post(format!("The analysis failed, and your text is unharmed. Choose Analyze Grammar to try again. ({reason})"));
            }
        }
    }

    fn present(self, status: Status, cause: Cause) {
        let has_problems = untrack(|| self.analyzer.problem_count()) > 0;
        let mut layout = self.desk.layout.write();
        if has_problems && cause == Cause::Typing {
            // A live Output would vanish at the first half-typed rule.
            layout.offer_behind(Window::WARNINGS, Window::OUTPUT);
        } else if has_problems {
            layout.offer(Window::WARNINGS);
        }
        if status == Status::Built && cause != Cause::Typing {
            layout.offer(Window::HEADER_FILE);
            layout.offer(Window::PARSER_FILE);
        }
        let wanted = match status {
            Status::Built => Window::PARSER_FILE,
            Status::Error => Window::WARNINGS,
            _ => return,
        };
        let is_hidden = !layout.is_in_view(wanted);
        drop(layout);
        if cause == Cause::Command && is_hidden {
            self.desk.show(wanted);
        }
    }

    /// What overrides the grammar's own `lr method`. Reactive.
    pub(crate) fn method(self) -> Option<Method> {
        self.workspace.method.get()
    }
}
