//! All the state of the page, and the actions that touch more than one part of it.

use std::rc::Rc;
use std::time::Duration;

use arsmagna_core::Method;
use arsmagna_core::explain::ConflictKey;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::analyzer::{Analyzer, Goal, Revision, Status};
use crate::content::Contents;
use crate::dom;
use crate::editor::{Assistant, Editor, Editors};
use crate::help::Help;
use crate::layout::{Layout, Splits};
use crate::notices::Notices;
use crate::options::Options;
use crate::screen::AuxiliaryMenu;
use crate::traces::Traces;
use crate::windows::{Drawings, Output, Window};
use crate::worker::Failure;
use crate::workspace::{Disk, File, FileId, Kind, Workspace};

/// How long typing must pause before the text is analyzed.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

/// Cheap to copy: every field is a handle.
#[derive(Clone, Copy)]
pub(crate) struct Workbench {
    pub(crate) workspace: Workspace,
    pub(crate) disk: Disk,
    pub(crate) analyzer: Analyzer,
    pub(crate) layout: RwSignal<Layout>,
    pub(crate) splits: RwSignal<Splits>,
    pub(crate) options: RwSignal<Options>,
    pub(crate) notices: Notices,
    pub(crate) contents: Contents,
    pub(crate) help: Help,
    pub(crate) auxiliary_menu: RwSignal<Option<AuxiliaryMenu>>,
    pub(crate) traces: Traces,
    pub(crate) drawings: Drawings,
    /// The conflict that Conflict Explanations was last asked to show.
    pub(crate) explained: RwSignal<Option<ConflictKey>>,
    editors: Editors,
    /// The grammar that the open windows are about.
    grammar: StoredValue<Option<FileId>>,
}

/// Why an analysis runs, which decides how much of the screen it may rearrange.
#[derive(Clone, Copy, PartialEq)]
enum Cause {
    Typing,
    Opening,
    Command,
}

impl Workbench {
    pub(crate) fn new() -> Self {
        let notices = Notices::default();
        Self {
            workspace: Workspace::new(notices),
            disk: Disk::default(),
            analyzer: Analyzer::default(),
            layout: RwSignal::default(),
            splits: RwSignal::default(),
            options: Options::restore(),
            notices,
            contents: Contents::default(),
            help: Help::default(),
            auxiliary_menu: RwSignal::new(None),
            traces: Traces::default(),
            drawings: Drawings::default(),
            explained: RwSignal::new(None),
            editors: Editors::default(),
            grammar: StoredValue::default(),
        }
    }

    pub(crate) fn change_options(self, change: impl FnOnce(&mut Options)) {
        self.options.update(change);
        if self.options.read_untracked().save().is_none() {
            self.notices.post("This browser will not keep the options for your next visit.");
        }
    }

    pub(crate) fn grammar(self) -> Option<FileId> {
        self.grammar.get_value()
    }

    /// Makes a file the current one of its kind, shows it, and analyzes unless it is a test input.
    pub(crate) fn open(self, id: FileId) {
        let Some(file) = self.workspace.get(id) else { return };
        if let Some(owner) = file.owner.filter(|&owner| self.grammar() != Some(owner)) {
            self.open(owner);
        }
        self.bring_up(id);
        if file.kind != Kind::TestInput {
            spawn_local(self.analyze_opened(self.automatic_goal()));
        }
    }

    /// [`Workbench::open`] without the analysis.
    pub(crate) fn bring_up(self, id: FileId) {
        self.workspace.make_current(id);
        self.close_windows_of_last_grammar();
        // Without Show Syntax a grammar is only analyzed, but an empty one is there to be written.
        let is_written = |file: &File| file.kind == Kind::Grammar && !file.text.is_empty();
        if self.options.read_untracked().show_syntax
            || untrack(|| self.workspace.with(id, is_written)) == Some(false)
        {
            self.show(Window::File(id));
        }
    }

    pub(crate) fn analyze_opened(self, goal: Goal) -> impl Future<Output = ()> {
        self.analyze(self.analyzer.invalidate(), goal, Cause::Opening)
    }

    fn close_windows_of_last_grammar(self) {
        let current = untrack(|| self.workspace.current(Kind::Grammar));
        if std::mem::replace(&mut *self.grammar.write_value(), current) == current {
            return;
        }
        let configuration = untrack(|| self.workspace.current(Kind::Configuration));
        self.layout.write().close_where(|window| match window {
            Window::File(id) => Some(id) != configuration,
            _ => window.stable_name(self).is_some(),
        });
        self.traces.count_file.set(None);
        self.analyzer.clear();
        self.drawings.clear();
        self.workspace.method.set(None);
    }

    /// Brings the windows and the analysis into line after files have come or gone.
    pub(crate) fn settle(self) {
        match untrack(|| self.workspace.current(Kind::Grammar)) {
            Some(grammar) if self.grammar() != Some(grammar) => self.open(grammar),
            Some(_) => self.analyze_if_changed(),
            None => {
                self.close_windows_of_last_grammar();
                self.analyzer.status.set(Status::Ready);
                self.show(Window::Files);
            }
        }
    }

    /// The text is saved first, so that nothing an analysis does can lose it.
    fn edit(self, id: FileId, text: String) {
        if self.workspace.set_text(id, text) && self.is_analyzed(id) {
            self.analyze_after_pause(self.analyzer.invalidate());
        }
    }

    fn is_analyzed(self, id: FileId) -> bool {
        let kinds = [Kind::Grammar, Kind::Configuration];
        untrack(|| kinds.into_iter().any(|kind| self.workspace.current(kind) == Some(id)))
    }

    /// Shows a change to a file that did not come from its editor.
    pub(crate) fn catch_up(self, id: FileId) {
        if let (Some(editor), Some(file)) = (self.editors.get(id), self.workspace.get(id)) {
            editor.set_label(&file.name);
            editor.set_text(&file.text);
        }
        if self.is_analyzed(id) {
            self.settle();
        }
    }

    fn analyze_if_changed(self) {
        let is_under_way = self.analyzer.running.get_untracked();
        if is_under_way || untrack(|| self.workspace.sources() != self.analyzer.analyzed_from.get())
        {
            self.analyze_after_pause(self.analyzer.invalidate());
        }
    }

    pub(crate) fn analyze_after_pause(self, revision: Revision) {
        let analyze =
            move || spawn_local(self.analyze(revision, self.automatic_goal(), Cause::Typing));
        set_timeout(analyze, TYPING_PAUSE);
    }

    /// Analyze Grammar and Build Parser.
    pub(crate) fn request(self, goal: Goal) {
        spawn_local(self.analyze(self.analyzer.invalidate(), goal, Cause::Command));
    }

    pub(crate) fn set_method(self, method: Option<Method>) {
        self.workspace.method.set(method);
        spawn_local(self.analyze(self.analyzer.invalidate(), self.automatic_goal(), Cause::Typing));
    }

    pub(crate) fn automatic_goal(self) -> Goal {
        if self.options.read_untracked().autobuild { Goal::Build } else { Goal::Analyze }
    }

    async fn analyze(self, revision: Revision, goal: Goal, cause: Cause) {
        let Some(sources) = untrack(|| self.workspace.sources()) else { return };
        if cause != Cause::Typing && self.options.read_untracked().show_statistics {
            self.layout.write().offer(Window::Summary);
        }
        if cause == Cause::Command
            && self.options.read_untracked().show_syntax
            && let Some(text) = self.grammar().map(Window::File)
            && !self.layout.read_untracked().is_open(text)
        {
            self.layout.write().offer(text);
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
        let mut layout = self.layout.write();
        if has_problems {
            layout.offer(Window::Warnings);
        }
        if status == Status::Built && cause != Cause::Typing {
            layout.offer(Window::Output(Output::Header));
            layout.offer(Window::Output(Output::Parser));
        }
        let wanted = match status {
            Status::Built => Window::Output(Output::Parser),
            Status::Error => Window::Warnings,
            _ => return,
        };
        let is_hidden = !layout.is_in_view(wanted);
        drop(layout);
        if cause == Cause::Command && is_hidden {
            self.show(wanted);
        }
    }

    /// Opens `window`, brings it to the front and gives it the keyboard.
    pub(crate) fn show(self, window: Window) {
        self.layout.write().activate(window);
        self.focus_active_window();
    }

    pub(crate) fn close(self, window: Window) {
        self.layout.write().close_where(|open| open == window);
        self.focus_active_window();
    }

    pub(crate) fn focus_active_window(self) {
        dom::after_render(move || {
            if let Some(window) = self.layout.read_untracked().active() {
                if let Window::File(id) = window {
                    return self.editor(id).focus();
                }
                let pane = format!("#pane-{}", window.key());
                _ = dom::focus(&format!("{pane} [data-first]"))
                    || dom::focus(&format!("{pane} :is(.cm-content, .canvas, [role=grid])"))
                    || dom::focus(&pane);
            }
        });
    }

    pub(crate) fn editor(self, id: FileId) -> Rc<Editor> {
        self.editors.get_or_create(id, || {
            let file = self.workspace.get(id);
            let kind = file.as_ref().map_or(Kind::Grammar, |file| file.kind);
            let document = file.map(|file| file.document).unwrap_or_default();
            let (name, text) = (&document.name, &document.text);
            let on_change = Box::new(move |text| self.edit(id, text));
            match kind {
                Kind::TestInput => Editor::new(name, text, |_| Vec::new(), Some(on_change)),
                _ => Editor::assisted(name, text, Assistant::new(self, kind), on_change),
            }
        })
    }
}
