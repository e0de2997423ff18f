//! How the rest of the page opens traces and reads them. The windows are in `windows/trace`.

use std::collections::HashMap;
use std::sync::Arc;

use arsmagna_core::tables::TraceKey;
use arsmagna_core::trace::Motion;
use arsmagna_formats::Document;
use arsmagna_protocol::{Bytes, NamedStack, Origin, Scene};
use leptos::prelude::*;

use crate::verdicts::Verdicts;
use crate::windows::Window;
use crate::workbench::Workbench;
use crate::workspace::FileId;

pub(crate) type SceneSignal = RwSignal<Option<Arc<Scene>>>;

#[derive(Clone, Copy, Default)]
pub(crate) struct Traces {
    /// The title and origin of each Grammar Trace, by the number in its [`Window`].
    openings: StoredValue<Vec<(String, Origin)>>,
    scenes: RwSignal<HashMap<Window, SceneSignal>>,
    /// Where the File Trace has been asked to go.
    pub(crate) errand: RwSignal<Option<Motion>>,
    /// The `.nrc` file of Rule Coverage, and its name.
    pub(crate) count_file: RwSignal<Option<(String, Bytes)>>,
    pub(crate) verdicts: Verdicts,
}

impl Traces {
    pub(crate) fn title(self, number: usize) -> String {
        self.openings.read_value()[number].0.clone()
    }

    pub(crate) fn origin(self, number: usize) -> Origin {
        self.openings.read_value()[number].1.clone()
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
}

impl Workbench {
    /// Opens a new Grammar Trace, prepared as `key` says.
    pub(crate) fn open_trace(self, key: &TraceKey) {
        let title = match key {
            TraceKey::State(_) => "Auxiliary Trace",
            TraceKey::Conflict(_) => "Conflict Trace",
            TraceKey::Reduction(..) => "Reduction Trace",
            TraceKey::KeywordAnomaly(_) => "Keyword Anomaly Trace",
            _ => "Grammar Trace",
        };
        self.show(self.new_trace(title, Origin::Key(key.clone())));
    }

    /// A window for a Grammar Trace, yet to be shown. It is numbered if an open one has its title.
    pub(crate) fn new_trace(self, title: &str, origin: Origin) -> Window {
        let is_taken = |title: &String| {
            self.layout.read_untracked().windows().any(|window| {
                matches!(window, Window::GrammarTrace(number) if self.traces.title(number) == *title)
            })
        };
        let numbered = (2..).map(|number| format!("{title} {number}"));
        let title = [title.to_owned()].into_iter().chain(numbered).find(|title| !is_taken(title));
        let mut openings = self.traces.openings.write_value();
        openings.push((title.unwrap_or_default(), origin));
        Window::GrammarTrace(openings.len() - 1)
    }

    /// Opens the File Trace on a test input, and makes `motion` from its start.
    pub(crate) fn trace_input(self, input: FileId, motion: Motion) {
        self.workspace.make_current(input);
        self.traces.errand.set(Some(motion));
        self.show(Window::FileTrace);
    }

    /// [`Workbench::trace_input`] on a text, which is kept as a test input of the grammar.
    pub(crate) fn trace_document(self, document: Document, motion: Motion) {
        if let Some(input) = self.workspace.add_input(document) {
            self.trace_input(input, motion);
        }
    }

    pub(crate) fn open_error_trace(self, bytes: Vec<u8>) {
        self.show(self.new_trace("Error Trace", Origin::ErrorFile(Bytes(bytes))));
    }

    pub(crate) fn open_rule_coverage(self, name: &str, bytes: Vec<u8>) {
        self.traces.count_file.set(Some((name.to_owned(), Bytes(bytes))));
        self.show(Window::RuleCoverage);
    }

    /// Where the trace that was last in front stands. Reactive.
    pub(crate) fn current_trace(self) -> Option<Arc<Scene>> {
        let (layout, scenes) = (self.layout.read(), self.traces.scenes.read());
        self.traces.scene(*scenes.keys().max_by_key(|&&window| layout.depth(window))?)
    }

    /// A share link's name for a trace: `file-trace:STEP`, or `grammar-trace:` and then lines that
    /// hold the lookahead and each token of the stack.
    pub(crate) fn trace_name(self, window: Window) -> String {
        let scene = self.traces.scene(window);
        if window == Window::FileTrace {
            return format!("file-trace:{}", scene.map_or(0, |scene| scene.moment.step.number));
        }
        let stack = scene.and_then(|scene| scene.named_stack.clone()).unwrap_or_default();
        let lines = [vec![stack.lookahead.unwrap_or_default()], stack.tokens].concat();
        format!("grammar-trace:{}", lines.join("\n"))
    }

    /// The reverse of [`Workbench::trace_name`].
    pub(crate) fn named_trace(self, name: &str) -> Option<Window> {
        if let Some(step) = name.strip_prefix("file-trace:") {
            self.traces.errand.set(Some(Motion::ToStep(step.parse().ok()?)));
            return Some(Window::FileTrace);
        }
        let mut lines = name.strip_prefix("grammar-trace:")?.split('\n').map(String::from);
        let lookahead = lines.next().filter(|label| !label.is_empty());
        let stack = NamedStack { tokens: lines.collect(), lookahead, caption: String::new() };
        Some(self.new_trace("Grammar Trace", Origin::Stack(stack)))
    }
}
