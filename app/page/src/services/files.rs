//! What the user does to files, with its effect on the windows and the analysis.

use arsmagna_formats::{Document, Project, examples, names};
use arsmagna_model::file::{File, FileId, Kind};
use arsmagna_model::file_set::Elsewhere;
use arsmagna_model::skeleton;
use arsmagna_model::window::Window;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::services::analysis::Analysis;

use crate::services::desk::Desk;
use crate::services::disk::Disk;
use crate::services::editors::Editors;
use crate::services::notices::{Notice, Notices};
use crate::services::options::Options;
use crate::services::service::Service;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

const NEW_CONFIGURATION: &str =
    "// Settings for every grammar, as in a configuration section but without the brackets.\n";

pub(crate) type Files = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    disk: Disk,
    editors: Editors,
    analysis: Analysis,
    desk: Desk,
    options: Options,
    traces: Traces,
    notices: Notices,
    /// The grammar that the open windows are about.
    grammar: StoredValue<Option<FileId>>,
}

impl Files {
    #[expect(clippy::too_many_arguments, reason = "a service is handed all that it uses")]
    pub(crate) fn new(
        workspace: Workspace,
        disk: Disk,
        editors: Editors,
        analysis: Analysis,
        desk: Desk,
        options: Options,
        traces: Traces,
        notices: Notices,
    ) -> Self {
        Self::keep(State {
            workspace,
            disk,
            editors,
            analysis,
            desk,
            options,
            traces,
            notices,
            grammar: Default::default(),
        })
    }

    /// Makes a file the current one of its kind, shows it, and analyzes if the analysis reads it.
    pub(crate) fn open(self, id: FileId) {
        let Some(file) = self.workspace.get(id) else { return };
        if let Some(owner) = file.owner.filter(|&owner| self.grammar.get_value() != Some(owner)) {
            self.open(owner);
        }
        self.bring_up(id);
        if file.kind.is_analyzed() {
            spawn_local(self.analysis.analyze_opened(self.analysis.automatic_goal()));
        }
    }

    /// [`Files::open`] on a grammar, with a live File Trace beside it.
    pub(crate) fn open_with_trace(self, grammar: FileId) {
        self.open(grammar);
        self.traces.offer_live();
    }

    /// [`Files::open`] without the analysis.
    pub(crate) fn bring_up(self, id: FileId) {
        self.workspace.make_current(id);
        self.close_windows_of_last_grammar();
        // Without Show Syntax a grammar is only analyzed, but an empty one is there to be written.
        let is_written = |file: &File| file.kind == Kind::Grammar && !file.text.is_empty();
        if self.options.get_untracked().show_syntax
            || untrack(|| self.workspace.with(id, is_written)) == Some(false)
        {
            self.desk.show(Window::file(id));
        }
    }

    fn close_windows_of_last_grammar(self) {
        let current = self.workspace.grammar();
        if std::mem::replace(&mut *self.grammar.write_value(), current) == current {
            return;
        }
        let configuration = untrack(|| self.workspace.current(Kind::Configuration));
        self.desk.forget_grammar(configuration);
        self.analysis.forget_grammar();
    }

    /// Brings the windows and the analysis into line after files have come or gone.
    pub(crate) fn settle(self) {
        match self.workspace.grammar() {
            Some(grammar) if self.grammar.get_value() != Some(grammar) => self.open(grammar),
            Some(_) => self.analysis.analyze_if_changed(),
            None => {
                self.close_windows_of_last_grammar();
                self.analysis.stand_by();
                self.desk.show(Window::FILES);
            }
        }
    }

    /// Shows a change to a file that did not come from its editor.
    pub(crate) fn catch_up(self, id: FileId) {
        self.editors.refresh(id);
        if self.workspace.is_analyzed(id) {
            self.settle();
        }
    }

    pub(crate) fn follow(self, change: Elsewhere) {
        match change {
            Elsewhere::Changed(id) => self.catch_up(id),
            Elsewhere::Deleted(files) => self.after_deleting(files, "was deleted in another tab"),
        }
    }

    pub(crate) fn open_example(self, name: &str) {
        if let Some(example) = examples().into_iter().find(|example| example.grammar.name == name) {
            self.open_with_trace(self.workspace.edit(|set| set.add_project(example)));
        }
    }

    /// Adds a grammar from the help, which the workspace's `AnaGram.cfg` must not change.
    pub(crate) fn add_copy(self, project: Project) -> FileId {
        self.workspace.edit(|set| set.add_foreign(project, None))
    }

    pub(crate) fn create(self, kind: Kind) {
        let workspace = self.workspace;
        let created = match kind {
            Kind::Grammar => return self.create_grammar(),
            Kind::TestInput => {
                let name = workspace.unused_name("input.txt", workspace.grammar());
                workspace.add_input(Document::new(&name, ""))
            }
            Kind::CFile => workspace.grammar().map(|grammar| {
                let name = workspace.unused_name("untitled.c", Some(grammar));
                workspace.add(kind, Some(grammar), Document::new(&name, ""))
            }),
            Kind::Configuration => Some(workspace.add(
                kind,
                None,
                Document::new(names::CONFIGURATION, NEW_CONFIGURATION),
            )),
        };
        if let Some(id) = created {
            self.open(id);
        }
    }

    fn create_grammar(self) {
        let project = skeleton::project(&self.workspace.unused_name("untitled.syn", None));
        let grammar = self.workspace.edit(|set| set.add_project(project));
        self.open_with_trace(grammar);
        // It is there to be changed, so it shows even without Show Syntax.
        self.desk.show(Window::file(grammar));
    }

    /// The error says what is wrong with the name.
    pub(crate) fn rename(self, id: FileId, name: &str) -> Result<(), String> {
        let Some(file) = self.workspace.get(id) else { return Ok(()) };
        let name = untrack(|| self.workspace.read(|files| files.new_name(&file, name)))?;
        if name != file.name {
            self.disk.forget(id);
            self.workspace.change(id, |document| document.name = name);
            self.catch_up(id);
        }
        Ok(())
    }

    pub(crate) fn duplicate(self, id: FileId) {
        let Some(file) = self.workspace.get(id) else { return };
        let name = self.workspace.unused_name(&file.name, file.owner);
        let copy = file.document.renamed(name);
        self.open(match self.workspace.project(id).filter(|_| file.kind == Kind::Grammar) {
            Some(project) => {
                self.workspace.edit(|set| set.add_project(Project { grammar: copy, ..project }))
            }
            None => self.workspace.add(file.kind, file.owner, copy),
        });
    }

    pub(crate) fn delete(self, id: FileId) {
        self.after_deleting(self.workspace.edit(|set| set.remove(id)), "was deleted");
    }

    fn after_deleting(self, files: Vec<File>, what_happened: &str) {
        let Some(chief) = files.iter().min_by_key(|file| file.owner.is_some()) else { return };
        let message = format!("{} {what_happened}.", chief.name);
        let id = chief.id;
        let was_in_use = self.grammar.get_value() == Some(id)
            || self.desk.layout.read_untracked().windows().any(|window| window == Window::file(id));
        for file in &files {
            self.desk.layout.write().close_where(|window| window == Window::file(file.id));
        }
        self.settle();
        self.offer_undo(message, files, was_in_use.then_some(id));
    }

    fn offer_undo(self, message: String, files: Vec<File>, to_open: Option<FileId>) {
        // Names repeat, so each deletion needs a notice of its own.
        self.notices.add(Notice::news(message).with_action("Undo", move || {
            let is_here =
                |id| files.iter().any(|file| file.id == id) || self.workspace.get(id).is_some();
            // Without its grammar, a file would be in no list and no export.
            if let Some(orphan) = files.iter().find(|file| !file.owner.is_none_or(is_here)) {
                let message = format!("{} can come back only after its grammar.", orphan.name);
                return self.offer_undo(message, files.clone(), to_open);
            }
            self.workspace.edit(|set| set.insert(files.clone()));
            match to_open {
                Some(id) => self.open(id),
                None => self.settle(),
            }
        }));
    }
}
