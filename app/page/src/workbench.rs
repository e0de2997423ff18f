//! All the state of the page, and the actions that touch more than one part of it.

use std::rc::Rc;
use std::time::Duration;

use arsmagna_core::highlight;
use arsmagna_protocol::Problem;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::analyzer::{Analyzer, Goal, Revision, Status};
use crate::dom;
use crate::editor::{Editor, Editors};
use crate::layout::{Layout, Splits};
use crate::notices::Notices;
use crate::options::Options;
use crate::windows::{Output, Window};
use crate::worker::Failure;
use crate::workspace::{FileId, Kind, Workspace, upload};

/// How long typing must pause before the text is analyzed.
const TYPING_PAUSE: Duration = Duration::from_millis(250);

/// Cheap to copy: every field is a handle.
#[derive(Clone, Copy)]
pub(crate) struct Workbench {
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) layout: RwSignal<Layout>,
    pub(crate) splits: RwSignal<Splits>,
    pub(crate) options: RwSignal<Options>,
    pub(crate) notices: Notices,
    editors: Editors,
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
            analyzer: Analyzer::default(),
            layout: RwSignal::default(),
            splits: RwSignal::default(),
            options: Options::restore(),
            notices,
            editors: Editors::default(),
        }
    }

    /// Takes up where the last visit left off.
    pub(crate) async fn start(self) {
        self.workspace.load().await;
        self.workspace.follow_other_tabs(move |id| untrack(|| self.catch_up(id)));
        if let Some(grammar) = untrack(|| self.workspace.current(Kind::Grammar)) {
            self.open(grammar);
        }
    }

    pub(crate) fn change_options(self, change: impl FnOnce(&mut Options)) {
        self.options.update(change);
        if self.options.read_untracked().save().is_none() {
            self.notices.post("This browser will not keep the options for your next visit.");
        }
    }

    pub(crate) fn open_uploads(self, uploads: &web_sys::FileList) {
        let uploads: Vec<_> =
            (0..uploads.length()).filter_map(|index| uploads.item(index)).collect();
        spawn_local(async move {
            for upload in uploads {
                match upload::read(&upload).await {
                    Ok(file) => self.open(self.workspace.add(file)),
                    Err(message) => self.notices.post(message),
                }
            }
        });
    }

    /// Makes a file the current grammar, or the current configuration file, and analyzes.
    pub(crate) fn open(self, id: FileId) {
        untrack(|| {
            let Some(kind) = self.workspace.with(id, |file| file.kind) else { return };
            if let Some(previous) = self.workspace.current(kind).filter(|&previous| previous != id)
            {
                self.close(Window::File(previous));
                if kind == Kind::Grammar {
                    self.layout.write().close_where(|window| !matches!(window, Window::File(_)));
                    self.analyzer.clear();
                }
            }
            self.workspace.make_current(id);
        });
        self.show(Window::File(id));
        let revision = self.analyzer.invalidate();
        spawn_local(async move {
            self.workspace.save(id).await;
            self.analyze(revision, self.automatic_goal(), Cause::Opening).await;
        });
    }

    /// The text is saved first, so that nothing an analysis does can lose it.
    fn edit(self, id: FileId, text: String) {
        if !self.workspace.set_text(id, text) {
            return;
        }
        let revision = self.analyzer.invalidate();
        spawn_local(async move {
            self.workspace.save(id).await;
            self.analyze_after_pause(revision);
        });
    }

    /// Shows what another browser tab did to a file.
    fn catch_up(self, id: FileId) {
        let Some((kind, text)) = self.workspace.with(id, |file| (file.kind, file.text.clone()))
        else {
            return;
        };
        if let Some(editor) = self.editors.get(id) {
            editor.set_text(&text);
        }
        if self.workspace.current(kind) == Some(id) {
            self.analyze_after_pause(self.analyzer.invalidate());
        }
    }

    fn analyze_after_pause(self, revision: Revision) {
        let analyze =
            move || spawn_local(self.analyze(revision, self.automatic_goal(), Cause::Typing));
        set_timeout(analyze, TYPING_PAUSE);
    }

    /// Analyze Grammar and Build Parser.
    pub(crate) fn request(self, goal: Goal) {
        spawn_local(self.analyze(self.analyzer.invalidate(), goal, Cause::Command));
    }

    fn automatic_goal(self) -> Goal {
        if self.options.read_untracked().autobuild { Goal::Build } else { Goal::Analyze }
    }

    async fn analyze(self, revision: Revision, goal: Goal, cause: Cause) {
        let Some(sources) = untrack(|| self.workspace.sources()) else { return };
        if cause != Cause::Typing && self.options.read_untracked().show_statistics {
            self.layout.write().offer(Window::Summary);
        }
        let had_problems = untrack(|| self.analyzer.problem_count()) > 0;
        match self.analyzer.run(revision, sources, goal).await {
            // Warnings that the user has seen and put away do not come back at every keystroke.
            Ok(_) if cause == Cause::Typing && had_problems => {}
            Ok(status) => self.present(status, cause),
            Err(Failure::Stopped) => {}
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
                let pane = format!("#pane-{}", window.key());
                _ = dom::focus(&format!("{pane} .cm-content")) || dom::focus(&pane);
            }
        });
    }

    /// Selects the text that `problem` is about.
    pub(crate) fn reveal(self, problem: &Problem) {
        let kind = if problem.in_configuration_file { Kind::Configuration } else { Kind::Grammar };
        if let Some(id) = untrack(|| self.workspace.current(kind)) {
            self.editor(id).select(problem.range);
            self.show(Window::File(id));
        }
    }

    pub(crate) fn editor(self, id: FileId) -> Rc<Editor> {
        self.editors.get_or_create(id, || {
            let source =
                untrack(|| self.workspace.with(id, |file| (file.name.clone(), file.text.clone())));
            let (name, text) = source.unwrap_or_default();
            Editor::new(&name, &text, highlight, Some(Box::new(move |text| self.edit(id, text))))
        })
    }

    pub(crate) fn download(self, name: &str, bytes: &[u8]) {
        if let Err(error) = dom::download(name, bytes) {
            self.notices.post(format!("{name} could not be downloaded: {}", dom::describe(&error)));
        }
    }
}
