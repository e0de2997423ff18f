//! One trace's state, and its dealings with the worker. The page keeps enough to open the trace
//! again where it stood, because the grammar, the text and the worker may each be replaced.

use std::mem::take;
use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use arsmagna_core::Utf16Range;
use arsmagna_core::tables::Place;
use arsmagna_core::trace::{Motion, TraceError};
use arsmagna_model::window::Window;
use arsmagna_protocol::ask::Shown;
use arsmagna_protocol::{Bytes, Look, NamedStack, Origin, Scene, ask};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::dom;
use crate::platform::worker::Failure;
use crate::services::analyzer::{Analyzer, Edition};
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::help::Help;
use crate::services::links::Links;
use crate::services::runner::Runner;
use crate::services::traces::{END, SceneSignal, Traces};
use crate::services::verdicts::Verdicts;
use crate::services::workspace::Workspace;

const START: Motion = Motion::ToStep(0);

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) editors: Editors,
    pub(crate) links: Links,
    pub(crate) traces: Traces,
    pub(crate) runner: Runner,
    pub(crate) verdicts: Verdicts,
    pub(crate) help: Help,
}

/// Cheap to copy: every field is a handle.
#[derive(Clone, Copy)]
pub(super) struct Session {
    pub(super) uses: Uses,
    pub(super) window: Window,
    pub(super) scene: SceneSignal,
    /// Why there is no scene, or why the last motion was not made.
    pub(super) trouble: RwSignal<Option<TraceError>>,
    pub(super) selection: RwSignal<Selection>,
    /// Where the Test File was clicked, since the last motion.
    pub(super) cursor: RwSignal<Option<u32>>,
    pub(super) is_playing: RwSignal<bool>,
    pub(super) is_busy: RwSignal<bool>,
    id: u32,
    plan: StoredValue<Plan>,
}

/// What is highlighted in each pane.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Selection {
    pub(super) level: Option<usize>,
    /// An index into [`Scene::rules`].
    pub(super) rule: Option<usize>,
    pub(super) node: Option<usize>,
    pub(super) text: Option<Utf16Range>,
}

/// A Grammar Trace's first stack, and the analysis in which its origin gave that.
struct FirstStack {
    stack: NamedStack,
    edition: Edition,
}

struct Plan {
    origin: Origin,
    first: Option<FirstStack>,
    /// Where a Grammar Trace stands, and where a File Trace does.
    stack: Option<NamedStack>,
    resume: Motion,
    /// Whether a File Trace goes to its end after each edit.
    is_live: bool,
    /// The analysis in which the worker has the trace open.
    opened: Option<Edition>,
    motions: Vec<Motion>,
    look: Look,
    /// Whether anything has changed since the last question.
    is_due: bool,
}

impl Plan {
    /// The origin and motions that put a new trace where this one stands.
    fn reopening(&self, edition: &Edition) -> (Origin, Vec<Motion>) {
        match (&self.origin, &self.stack, &self.first) {
            (Origin::TestFile(_), ..) => (self.origin.clone(), vec![self.resume.clone()]),
            (_, Some(stack), _) => (Origin::Stack(stack.clone()), Vec::new()),
            // The numbers in the origin mean something else by now.
            (_, _, Some(first)) if first.edition != *edition => {
                (Origin::Stack(first.stack.clone()), Vec::new())
            }
            _ => (self.origin.clone(), Vec::new()),
        }
    }

    fn has_no_text(&self) -> bool {
        matches!(&self.origin, Origin::TestFile(bytes) if bytes.0.is_empty())
    }

    /// An empty text waits at the start, so that nobody is shown an error before they have typed.
    fn live_place(&self) -> Motion {
        if self.has_no_text() { START } else { END }
    }

    fn note(&mut self, scene: &Scene, edition: &Edition) {
        let moment = &scene.moment;
        self.look.root = scene.root;
        // An error that ends the parse is followed by just one step, which says so.
        let is_at_end =
            moment.step.number + usize::from(moment.error.is_some()) >= moment.last_step;
        self.is_live = is_at_end || self.is_live && self.has_no_text();
        self.resume = match moment.step.location {
            _ if is_at_end => END,
            Some(location) if moment.step.number > 0 => Motion::ToOffset(location.offset),
            _ => START,
        };
        self.stack = scene.named_stack.clone();
        if self.first.is_none() {
            self.first =
                self.stack.clone().map(|stack| FirstStack { stack, edition: edition.clone() });
        }
    }
}

impl Session {
    pub(super) fn new(uses: Uses, window: Window, origin: Origin) -> Self {
        static NEXT_ID: AtomicU32 = AtomicU32::new(0);
        let session = Self {
            uses,
            window,
            scene: RwSignal::new(None),
            trouble: RwSignal::new(None),
            selection: RwSignal::default(),
            cursor: RwSignal::new(None),
            is_playing: RwSignal::new(false),
            is_busy: RwSignal::new(false),
            id: NEXT_ID.fetch_add(1, Ordering::Relaxed),
            plan: StoredValue::new(Plan {
                origin,
                first: None,
                stack: None,
                resume: START,
                is_live: true,
                opened: None,
                motions: Vec::new(),
                look: Look::default(),
                is_due: false,
            }),
        };
        uses.traces.register(window, session.scene);
        on_cleanup(move || uses.analyzer.close_trace(session.id));
        session
    }

    pub(super) fn follow_analyses(self) {
        let edition = Memo::new(move |_| self.uses.analyzer.last_sound.get());
        Effect::new(move || {
            _ = edition.read();
            self.selection.set(Selection::default());
            self.change(|plan| plan.look.root = None);
        });
    }

    /// A File Trace opens anew after each run, to show the values and take the choices of that.
    pub(super) fn follow_runs(self) {
        Effect::watch(
            move || self.uses.runner.last.track(),
            move |_, _, _| self.change(|plan| (plan.opened, plan.look.root) = (None, None)),
            false,
        );
    }

    /// Adds the last run's recording, if that run was of this very grammar and text.
    fn with_recording(self, origin: Origin, edition: &Edition) -> Origin {
        match (origin, self.uses.runner.last.get_untracked()) {
            (Origin::TestFile(bytes), Some(run)) if run.is_of(edition.sources(), &bytes.0) => {
                Origin::Run(bytes, run.outcome.recording.clone())
            }
            (origin, _) => origin,
        }
    }

    pub(super) fn is_of_file(self) -> bool {
        self.window == Window::FILE_TRACE
    }

    /// Something of the scene, or its default while there is none. Reactive.
    pub(super) fn read<T: Default>(self, read: impl FnOnce(&Scene) -> T) -> T {
        self.scene.get().as_deref().map(read).unwrap_or_default()
    }

    /// A motion that the user makes. It ends any playing.
    pub(super) fn go(self, motion: Motion) {
        self.is_playing.set(false);
        self.advance(motion);
    }

    pub(super) fn advance(self, motion: Motion) {
        self.selection.set(Selection::default());
        self.cursor.set(None);
        self.change(|plan| {
            plan.is_live = false;
            plan.look = Look { folding: plan.look.folding, ..Look::default() };
            if motion == Motion::Reset && !self.is_of_file() {
                (plan.opened, plan.stack, plan.motions) = (None, None, Vec::new());
            }
            // Of a drag along the timeline, only the end matters.
            let is_jump = |it: &Motion| matches!(it, Motion::ToStep(_) | Motion::ToOffset(_));
            plan.motions.pop_if(|last| is_jump(last) && is_jump(&motion));
            plan.motions.push(motion);
        });
    }

    pub(super) fn is_live(self) -> bool {
        self.plan.read_value().is_live
    }

    /// Goes to the end. Unlike a motion, this selects no rule in the editor.
    pub(super) fn go_live(self) {
        self.reopen(|plan| (plan.is_live, plan.resume) = (true, plan.live_place()));
    }

    /// A live parse goes to the new end. Any other keeps its place, if that lies within the
    /// `unchanged` start of the text.
    pub(super) fn set_input(self, bytes: Vec<u8>, unchanged: u32) {
        self.reopen(|plan| {
            plan.origin = Origin::TestFile(Bytes(bytes));
            plan.resume = match plan.resume {
                _ if plan.is_live => plan.live_place(),
                _ if unchanged == 0 || plan.resume == START => START,
                Motion::ToOffset(offset) => Motion::ToOffset(offset.min(unchanged)),
                _ => Motion::ToOffset(unchanged),
            };
        });
    }

    fn reopen(self, change: impl FnOnce(&mut Plan)) {
        self.is_playing.set(false);
        self.selection.set(Selection::default());
        self.cursor.set(None);
        self.change(|plan| {
            change(plan);
            (plan.opened, plan.motions, plan.look.root) = (None, Vec::new(), None);
        });
    }

    pub(super) fn look(self, change: impl FnOnce(&mut Look)) {
        self.change(|plan| change(&mut plan.look));
    }

    /// Highlights something, and selects its rule in the editor.
    pub(super) fn select(self, selection: Selection, rule: Option<Place>) {
        self.selection.set(selection);
        self.show_source(rule);
    }

    /// Returns the window that holds the text.
    pub(super) fn show_source(self, place: Option<Place>) -> Option<Window> {
        let edition = self.uses.analyzer.last_sound.get_untracked()?;
        untrack(|| self.uses.editors.select_source(edition.sources(), place?))
    }

    fn change(self, change: impl FnOnce(&mut Plan)) {
        self.plan.update_value(|plan| {
            change(plan);
            plan.is_due = true;
        });
        if !self.is_busy.get_untracked() {
            self.is_busy.set(true);
            spawn_local(async move {
                while self.exchange().await.is_some() {}
                self.is_busy.try_set(false);
            });
        }
    }

    /// One question and its answer. `None` once there is nothing to ask, or the window has closed.
    async fn exchange(self) -> Option<()> {
        let edition = self.uses.analyzer.last_sound.get_untracked()?;
        let (question, moves, look) = {
            let mut plan = self.plan.try_write_value()?;
            take(&mut plan.is_due).then_some(())?;
            let is_open = plan.opened.replace(edition.clone()).as_ref() == Some(&edition);
            let (origin, resume) = (!is_open).then(|| plan.reopening(&edition)).unzip();
            let (moves, look) = (take(&mut plan.motions), plan.look);
            (plan.look.seek, plan.look.with_named_stack) = (None, false);
            let motions = [resume.unwrap_or_default(), moves.clone()].concat();
            let origin = origin.map(|origin| self.with_recording(origin, &edition));
            (ask::show_trace(self.id, origin, motions, look), moves, look)
        };
        let answer = self.uses.analyzer.inquire(&edition, question).await;
        let mut plan = self.plan.try_write_value()?;
        let is_outdated = plan.opened.is_none();
        let trouble = match answer {
            _ if is_outdated => return Some(()),
            Ok(Shown::Scene(scene)) => {
                plan.note(&scene, &edition);
                drop(plan);
                self.present(*scene, !moves.is_empty(), look);
                return Some(());
            }
            Ok(Shown::NoTrace(error)) => error,
            Err(Failure::Failed(reason)) => TraceError::Impossible(reason),
            _ => {
                plan.motions.splice(..0, moves);
                (plan.opened, plan.is_due, plan.look) = (None, true, look);
                return Some(());
            }
        };
        plan.opened = None;
        self.scene.set(None);
        self.trouble.set(Some(trouble));
        Some(())
    }

    fn present(self, scene: Scene, has_moved: bool, look: Look) {
        // While the trace plays, a key pressed in the grammar must not replace a selected rule.
        if has_moved && dom::find(".pane > .editor:focus-within").is_none() {
            self.show_source(scene.moment.step.rule);
        }
        let mut nodes = scene.picture.nodes.iter().map(|drawn| &drawn.node);
        if let Some(node) = nodes.find(|node| Some(node.id) == scene.found) {
            self.selection.set(Selection {
                node: Some(node.id),
                text: node.range,
                ..Selection::default()
            });
        }
        if let (true, Some(stack), Some(at)) =
            (look.with_named_stack, scene.named_stack.clone(), scene.moment.step.location)
        {
            let caption = format!("The File Trace's stack at {}:{}.", at.line, at.column);
            let origin = Origin::Stack(NamedStack { caption, ..stack });
            self.uses.desk.show(self.uses.traces.new_trace("Auxiliary Trace", origin));
        }
        self.trouble.set(scene.refusal.clone());
        self.scene.set(Some(Arc::new(scene)));
    }
}
