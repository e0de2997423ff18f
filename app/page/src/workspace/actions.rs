//! What the user does to files, with its effect on the windows and the analysis.

use arsmagna_formats::{Document, Project, examples, names};
use leptos::prelude::*;

use super::saving::Elsewhere;
use super::{File, FileId, Kind};
use crate::kept_layout::KeptLayout;
use crate::notices::Notice;
use crate::windows::Window;
use crate::workbench::Workbench;

const FIRST_EXAMPLE: &str = "calculator.syn";
const NEW_CONFIGURATION: &str =
    "// Settings for every grammar, as in a configuration section but without the brackets.\n";

impl Workbench {
    /// Takes up where the last visit left off, unless the address or the system names a grammar.
    pub(crate) async fn start(self) {
        let kept = KeptLayout::load();
        kept.iter().for_each(|kept| kept.restore_splits(self));
        self.workspace.load(move |change| untrack(|| self.follow(change))).await;
        if !self.open_link() {
            let last = untrack(|| self.workspace.current(Kind::Grammar));
            match last {
                Some(grammar) => self.open(grammar),
                None => self.open_example(FIRST_EXAMPLE),
            }
            if let Some(kept) = kept.filter(|_| last.is_some()) {
                kept.restore_windows(self);
            } else if untrack(|| self.workspace.current(Kind::TestInput)).is_some() {
                self.layout.write().offer(Window::FileTrace);
            }
        }
        KeptLayout::follow(self);
        self.follow_links();
        self.follow_launches();
        self.watch_disk();
    }

    fn follow(self, change: Elsewhere) {
        match change {
            Elsewhere::Changed(id) => self.catch_up(id),
            Elsewhere::Deleted(files) => self.after_deleting(files, "was deleted in another tab"),
        }
    }

    pub(crate) fn open_example(self, name: &str) {
        if let Some(example) = examples().into_iter().find(|example| example.grammar.name == name) {
            self.open(self.workspace.add_project(example));
        }
    }

    /// Adds a grammar from the help, which the workspace's `AnaGram.cfg` must not change.
    pub(crate) fn add_copy(self, project: Project) -> FileId {
        self.workspace.add_foreign(project, None)
    }

    pub(crate) fn create(self, kind: Kind) {
        let workspace = self.workspace;
        let empty = |name, owner| Document::new(&workspace.unused_name(name, owner), "");
        let created = match kind {
            Kind::Grammar => Some(workspace.add(kind, None, empty("untitled.syn", None))),
            Kind::TestInput => workspace
                .add_input(empty("input.txt", untrack(|| workspace.current(Kind::Grammar)))),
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

    /// The error says what is wrong with the name.
    pub(crate) fn rename(self, id: FileId, name: &str) -> Result<(), String> {
        let (Some(file), name) = (self.workspace.get(id), name.trim()) else { return Ok(()) };
        if names::safe(name) != name {
            return Err(r#"A name has 1 to 200 characters, none of / \ : * ? " < > |, and no dot at its end."#.into());
        }
        let name = if file.kind == Kind::Grammar { names::for_grammar(name) } else { name.into() };
        if !name.eq_ignore_ascii_case(&file.name)
            && self.workspace.unused_name(&name, file.owner) != name
        {
            return Err(format!("There is already a file called {name}."));
        }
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
            Some(project) => self.workspace.add_project(Project { grammar: copy, ..project }),
            None => self.workspace.add(file.kind, file.owner, copy),
        });
    }

    pub(crate) fn delete(self, id: FileId) {
        self.after_deleting(self.workspace.remove(id), "was deleted");
    }

    fn after_deleting(self, files: Vec<File>, what_happened: &str) {
        let Some(chief) = files.iter().min_by_key(|file| file.owner.is_some()) else { return };
        let message = format!("{} {what_happened}.", chief.name);
        let id = chief.id;
        let was_in_use = self.grammar() == Some(id)
            || self.layout.read_untracked().windows().any(|window| window == Window::File(id));
        for file in &files {
            self.layout.write().close_where(|window| window == Window::File(file.id));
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
            self.workspace.insert(files.clone());
            match to_open {
                Some(id) => self.open(id),
                None => self.settle(),
            }
        }));
    }

    /// The file that Save applies to: the one in the active window, or else the grammar.
    pub(crate) fn active_file(self) -> Option<FileId> {
        match self.layout.read().active() {
            Some(Window::File(id)) => Some(id),
            _ => self.workspace.current(Kind::Grammar),
        }
    }
}
