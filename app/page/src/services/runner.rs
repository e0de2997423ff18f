//! Run: builds the grammar's program, has it compiled and run, and keeps what came of that.
//!
//! Nothing here starts by itself until the user has run the grammar once, because a grammar from a
//! link is a stranger's code.

use std::collections::HashMap;
use std::sync::Arc;
use std::time::Duration;

use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::run::{Job, transcript};
use arsmagna_model::window::Window;
use arsmagna_protocol::{Sources, ask};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::runner::{self, Outcome, Piece};
use crate::platform::timers;
use crate::services::analyzer::{Analyzer, Status};
use crate::services::compiler::Compiler;
use crate::services::desk::Desk;
use crate::services::options::Options;
use crate::services::service::Service;
use crate::services::workspace::Workspace;

/// How long typing must pause before a live Output runs the program again.
const LIVE_PAUSE: Duration = Duration::from_millis(300);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Phase {
    #[default]
    Idle,
    Compiling,
    Running,
}

#[derive(Clone, Copy, PartialEq)]
enum Errand {
    Run,
    RunTests,
}

/// A run that has ended.
pub(crate) struct Run {
    pub(crate) job: Job,
    /// Standard output and error together.
    pub(crate) printed: String,
    pub(crate) outcome: Outcome,
}

impl Run {
    /// Whether it has a recording that a trace of these can follow.
    pub(crate) fn is_of(&self, sources: &Sources, input: &[u8]) -> bool {
        let has_run = self.outcome.status.is_some() || !self.outcome.recording.is_empty();
        has_run && self.job.sources == *sources && self.job.input_bytes == input
    }

    /// What an expected output is held to, or why there is none.
    pub(crate) fn transcript(&self) -> Result<String, String> {
        let Outcome { status, trouble, findings, .. } = &self.outcome;
        let reason = || findings.first().filter(|it| it.is_error).map_or("", |it| &it.message);
        status
            .map(|it| transcript(&self.printed, it))
            .ok_or_else(|| format!("{trouble} {}", reason()))
    }
}

pub(crate) type Runner = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    analyzer: Analyzer,
    desk: Desk,
    pub(crate) compiler: Compiler,
    pub(crate) phase: RwSignal<Phase>,
    pub(crate) is_testing: RwSignal<bool>,
    /// Of the run under way, or else of the last.
    pub(crate) printed: RwSignal<Vec<Piece>>,
    pub(crate) last: RwSignal<Option<Arc<Run>>>,
    /// The last run of each input that has an expected output.
    tested: RwSignal<HashMap<FileId, Arc<Run>>>,
    /// What was last started. It is `None` until the user has run this grammar.
    started: RwSignal<Option<Job>>,
    /// Counts starts and stops. Whatever finds another number here has been replaced.
    turn: StoredValue<u32>,
    /// What the user asked for while there was no compiler.
    waiting: StoredValue<Option<Errand>>,
}

impl Runner {
    pub(crate) fn new(
        workspace: Workspace,
        analyzer: Analyzer,
        desk: Desk,
        compiler: Compiler,
    ) -> Self {
        Self::keep(State {
            workspace,
            analyzer,
            desk,
            compiler,
            phase: Default::default(),
            is_testing: Default::default(),
            printed: Default::default(),
            last: Default::default(),
            tested: Default::default(),
            started: Default::default(),
            turn: Default::default(),
            waiting: Default::default(),
        })
    }

    /// Runs the program on the current test input.
    pub(crate) fn run(self) {
        self.show_output();
        self.carry_out(Errand::Run);
    }

    /// Runs the program on each input that has an expected output.
    pub(crate) fn run_tests(self) {
        self.carry_out(Errand::RunTests);
    }

    /// Then does what the user had asked of this grammar, if anything.
    pub(crate) fn get_compiler_and_go_on(self) {
        spawn_local(async move {
            if self.compiler.get().await
                && let Some(errand) = self.waiting.get_value()
            {
                self.carry_out(errand);
            }
        });
    }

    pub(crate) fn stop(self) {
        self.next_turn();
        runner::stop();
        self.is_testing.set(false);
        if let Some(job) = self.started.get_untracked().filter(|_| untrack(|| self.is_busy())) {
            self.finish(job, Outcome::trouble("You stopped the program."));
        }
    }

    pub(crate) fn forget_grammar(self) {
        self.stop();
        self.waiting.set_value(None);
        self.started.set(None);
        self.last.set(None);
        self.printed.set(Vec::new());
        self.tested.write().clear();
    }

    /// Reactive, like all that follow.
    pub(crate) fn is_busy(self) -> bool {
        self.phase.get() != Phase::Idle
    }

    /// Whether nothing that the run depends on has changed since.
    pub(crate) fn is_current(self, run: &Run) -> bool {
        self.job(run.job.input).as_ref() == Some(&run.job)
    }

    /// The last run of an input that has an expected output, unless something has changed since.
    pub(crate) fn test_of(self, input: FileId) -> Option<Arc<Run>> {
        self.tested.read().get(&input).filter(|run| self.is_current(run)).cloned()
    }

    pub(crate) fn inputs_to_test(self) -> Vec<FileId> {
        let expects =
            |&id: &FileId| self.workspace.with(id, |it| it.expected_output.is_some()) == Some(true);
        self.workspace.inputs().into_iter().filter(expects).collect()
    }

    /// Makes what the run printed the expected output of its input.
    pub(crate) fn expect(self, run: &Arc<Run>) {
        if let Some(input) = run.job.input {
            self.workspace
                .change(input, |document| document.expected_output = run.transcript().ok());
            self.tested.write().insert(input, run.clone());
        }
    }

    fn job(self, input: Option<FileId>) -> Option<Job> {
        let sources = self.workspace.sources()?;
        self.workspace.read(|files| Job::new(files, sources, input))
    }

    fn next_turn(self) -> u32 {
        *self.turn.write_value() += 1;
        self.turn.get_value()
    }

    /// The keyboard stays in the editor, unless that would leave Output out of sight.
    fn show_output(self) {
        self.desk.layout.write().offer(Window::OUTPUT);
        if !self.desk.layout.read_untracked().is_in_view(Window::OUTPUT) {
            self.desk.show(Window::OUTPUT);
        }
    }

    fn carry_out(self, errand: Errand) {
        let turn = self.next_turn();
        spawn_local(async move {
            let has_compiler = self.compiler.look().await;
            if self.turn.get_value() != turn {
                return;
            }
            self.waiting.set_value((!has_compiler).then_some(errand));
            if !has_compiler {
                // The run that this one replaced will never finish.
                self.stop();
                return self.desk.show(Window::OUTPUT);
            }
            let current = untrack(|| self.workspace.current(Kind::TestInput));
            let mut inputs = vec![current];
            if errand == Errand::RunTests {
                inputs = untrack(|| self.inputs_to_test()).into_iter().map(Some).collect();
                // Output and the trace show the last run, so that is the current input's.
                if let Some(index) = inputs.iter().position(|&input| input == current) {
                    inputs.rotate_left(index + 1);
                }
            }
            for input in inputs {
                if self.turn.get_value() == turn {
                    self.is_testing.set(errand == Errand::RunTests);
                    self.run_on(input, turn).await;
                }
            }
            if self.turn.get_value() == turn {
                self.is_testing.set(false);
            }
        });
    }

    async fn run_on(self, input: Option<FileId>, turn: u32) {
        let Some(job) = untrack(|| self.job(input)) else { return };
        let is_wanted = move || self.turn.get_value() == turn;
        self.started.set(Some(job.clone()));
        self.phase.set(Phase::Compiling);
        let on_printed = move |pieces: Vec<Piece>| {
            if is_wanted() && pieces.is_empty() {
                self.phase.set(Phase::Running);
                self.printed.set(pieces);
            } else if is_wanted() {
                self.printed.write().extend(pieces);
            }
        };
        let outcome = match self.analyzer.insist(ask::program(job.sources.clone())).await {
            _ if !is_wanted() => return,
            Ok(Some(program)) => {
                runner::run(&job, program, on_printed).await.unwrap_or_else(|reason| {
                    Outcome::trouble(format!("The compiler failed: {reason}."))
                })
            }
            Ok(None) => Outcome::trouble(
                "The grammar has errors. Mend the ones listed in Warnings, and run it again.",
            ),
            Err(_) => Outcome::trouble("The parser could not be written. Try again."),
        };
        if is_wanted() {
            self.finish(job, outcome);
        }
    }

    fn finish(self, job: Job, outcome: Outcome) {
        // The last output stays on the screen while the next program compiles.
        if self.phase.get_untracked() == Phase::Compiling {
            self.printed.set(Vec::new());
        }
        let printed = self.printed.read_untracked().iter().map(|piece| &*piece.text).collect();
        let run = Arc::new(Run { job, printed, outcome });
        if let Some(input) =
            run.job.input.filter(|id| untrack(|| self.inputs_to_test()).contains(id))
        {
            self.tested.write().insert(input, run.clone());
        }
        self.last.set(Some(run));
        self.phase.set(Phase::Idle);
    }
}

/// Under the Live option, runs the program again after each edit while Output is open.
pub(crate) fn keep_live(runner: Runner, options: Options) {
    let is_on = Memo::new(move |_| {
        options.get().live_output
            && runner.compiler.is_ready()
            && runner.desk.layout.read().is_open(Window::OUTPUT)
            && matches!(runner.analyzer.status.get(), Status::Analyzed | Status::Built)
            && runner.phase.get() != Phase::Compiling
            && !runner.is_testing.get()
    });
    Effect::new(move || {
        let Some(started) = is_on.get().then(|| runner.started.get()).flatten() else { return };
        let job = runner.job(runner.workspace.current(Kind::TestInput));
        if job.is_some_and(|job| job.grammar() == started.grammar() && job != started) {
            timers::scoped_after(LIVE_PAUSE, move || runner.carry_out(Errand::Run));
        }
    });
}
