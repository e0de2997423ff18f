//! How the rest of the page opens traces and reads them. The windows are in `windows/trace`.

use std::collections::HashMap;
use std::sync::Arc;

use arsmagna_core::tables::TraceKey;
use arsmagna_core::trace::Motion;
use arsmagna_formats::Document;
use arsmagna_model::file::FileId;
use arsmagna_model::window::Window;
use arsmagna_protocol::{Bytes, Origin, Scene};
use leptos::prelude::*;

use crate::services::desk::Desk;
use crate::services::options::Options;
use crate::services::service::Service;
use crate::services::workspace::Workspace;

/// The last step of any trace. A File Trace that stands there is live: it stays there through edits.
pub(crate) const END: Motion = Motion::ToStep(u32::MAX as usize);

pub(crate) type SceneSignal = RwSignal<Option<Arc<Scene>>>;

/// What a Grammar Trace is called, and where it starts.
struct Start {
    title: String,
    origin: Origin,
}

/// The `.nrc` file of Rule Coverage.
#[derive(Clone)]
pub(crate) struct CountFile {
    pub(crate) name: String,
    pub(crate) bytes: Bytes,
}

pub(crate) type Traces = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    desk: Desk,
    options: Options,
    /// Of each Grammar Trace, by the number in its [`Window`].
    starts: StoredValue<Vec<Start>>,
    scenes: RwSignal<HashMap<Window, SceneSignal>>,
    /// Where the File Trace has been asked to go.
    pub(crate) errand: RwSignal<Option<Motion>>,
    /// Whether a lesson has the File Trace show its stacks, whatever the options say.
    pub(crate) needs_stacks: RwSignal<bool>,
    pub(crate) count_file: RwSignal<Option<CountFile>>,
}

impl Traces {
    pub(crate) fn new(workspace: Workspace, desk: Desk, options: Options) -> Self {
        Self::keep(State {
            workspace,
            desk,
            options,
            starts: Default::default(),
            scenes: Default::default(),
            errand: Default::default(),
            needs_stacks: Default::default(),
            count_file: Default::default(),
        })
    }

    pub(crate) fn title(self, number: usize) -> String {
        self.starts.read_value()[number].title.clone()
    }

    pub(crate) fn origin(self, number: usize) -> Origin {
        self.starts.read_value()[number].origin.clone()
    }

    /// Lasts as long as the view that calls it.
    pub(crate) fn register(self, window: Window, scene: SceneSignal) {
        self.scenes.write().insert(window, scene);
        on_cleanup(move || self.scenes.write().retain(|_, other| *other != scene));
    }

    /// Where the trace in `window` stands. Reactive.
    pub(crate) fn scene(self, window: Window) -> Option<Arc<Scene>> {
        self.scenes.read().get(&window)?.try_get()?
    }

    /// Opens a new Grammar Trace, prepared as `key` says.
    pub(crate) fn open_trace(self, key: &TraceKey) {
        let title = match key {
            TraceKey::State(_) => "Auxiliary Trace",
            TraceKey::Conflict(_) => "Conflict Trace",
            TraceKey::Reduction(..) => "Reduction Trace",
            TraceKey::KeywordAnomaly(_) => "Keyword Anomaly Trace",
            _ => "Grammar Trace",
        };
        self.desk.show(self.new_trace(title, Origin::Key(key.clone())));
    }

    /// A window for a Grammar Trace, yet to be shown. It is numbered if an open one has its title.
    pub(crate) fn new_trace(self, title: &str, origin: Origin) -> Window {
        let is_taken = |title: &String| {
            self.desk.layout.read_untracked().windows().any(|window| {
                window
                    .number_in(Window::GRAMMAR_TRACE)
                    .is_some_and(|number| self.title(number) == *title)
            })
        };
        let numbered = (2..).map(|number| format!("{title} {number}"));
        let title = [title.to_owned()].into_iter().chain(numbered).find(|title| !is_taken(title));
        let mut starts = self.starts.write_value();
        starts.push(Start { title: title.unwrap_or_default(), origin });
        Window::GRAMMAR_TRACE.numbered(starts.len() - 1)
    }

    /// Whether the File Trace shows its stacks. Reactive.
    pub(crate) fn shows_stacks(self) -> bool {
        self.needs_stacks.get() || !self.options.get().hide_stacks
    }

    pub(crate) fn show_stacks(self, is_shown: bool) {
        self.needs_stacks.set(false);
        self.options.change(|settings| settings.hide_stacks = !is_shown);
    }

    /// Sends the File Trace to its end, now or when it opens.
    pub(crate) fn go_live(self) {
        self.errand.set(Some(END));
    }

    /// Brings the File Trace forward at its end, and leaves the keyboard where it is.
    pub(crate) fn offer_live(self) {
        self.go_live();
        self.desk.layout.write().offer(Window::FILE_TRACE);
    }

    /// Opens the File Trace on a test input, and makes `motion` from its start.
    pub(crate) fn trace_input(self, input: FileId, motion: Motion) {
        self.workspace.make_current(input);
        self.errand.set(Some(motion));
        self.desk.show(Window::FILE_TRACE);
    }

    /// [`Traces::trace_input`] on a text, which is kept as a test input of the grammar.
    pub(crate) fn trace_document(self, document: Document, motion: Motion) {
        if let Some(input) = self.workspace.add_input(document) {
            self.trace_input(input, motion);
        }
    }

    pub(crate) fn open_error_trace(self, bytes: Vec<u8>) {
        self.desk.show(self.new_trace("Error Trace", Origin::ErrorFile(Bytes(bytes))));
    }

    pub(crate) fn open_rule_coverage(self, name: &str, bytes: Vec<u8>) {
        self.count_file.set(Some(CountFile { name: name.into(), bytes: Bytes(bytes) }));
        self.desk.show(Window::RULE_COVERAGE);
    }

    /// Where the trace that was last in front stands. Reactive.
    pub(crate) fn current_trace(self) -> Option<Arc<Scene>> {
        let (layout, scenes) = (self.desk.layout.read(), self.scenes.read());
        self.scene(*scenes.keys().max_by_key(|&&window| layout.depth(window))?)
    }
}
