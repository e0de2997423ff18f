//! The user's files. They live in memory, and every change is written through to IndexedDB.
//!
//! Methods that read are reactive. Methods that change something save it, and track nothing.

mod actions;
mod converting;
mod disk;
mod file;
mod opening;
mod projects;
mod saving;
mod sharing;
mod storage;
mod tabs;

use arsmagna_core::Method;
use arsmagna_formats::{Document, Expectation, names};
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::notices::Notices;
pub(crate) use disk::Disk;
pub(crate) use file::{File, FileId, Kind};
pub(crate) use opening::Intent;
use saving::Saving;

#[derive(Clone, Copy)]
pub(crate) struct Workspace {
    /// The most recently opened comes first, and the first of each kind is the one in use.
    files: RwSignal<Vec<File>>,
    saving: StoredValue<Saving, LocalStorage>,
    notices: Notices,
    /// Overrides the current grammar's `lr method`. It is a way of looking, so it is not saved.
    pub(crate) method: RwSignal<Option<Method>>,
}

impl Workspace {
    pub(crate) fn new(notices: Notices) -> Self {
        Self {
            files: RwSignal::default(),
            saving: StoredValue::default(),
            notices,
            method: RwSignal::default(),
        }
    }

    pub(crate) fn with<T>(self, id: FileId, read: impl FnOnce(&File) -> T) -> Option<T> {
        self.files.read().iter().find(|file| file.id == id).map(read)
    }

    /// A copy of the file as it is now. This does not track it.
    pub(crate) fn get(self, id: FileId) -> Option<File> {
        untrack(|| self.with(id, File::clone))
    }

    /// The open grammar, its selected test input, or the configuration file that applies to it.
    pub(crate) fn current(self, kind: Kind) -> Option<FileId> {
        let grammar = self.first(Kind::Grammar, None);
        self.first(kind, grammar).or_else(|| self.first(kind, None))
    }

    /// The most recently opened.
    pub(crate) fn first(self, kind: Kind, owner: Option<FileId>) -> Option<FileId> {
        let files = self.files.read();
        files.iter().find(|file| (file.kind, file.owner) == (kind, owner)).map(|file| file.id)
    }

    /// In the order of their names. The test inputs of a grammar are `list(Kind::TestInput, grammar)`.
    pub(crate) fn list(self, kind: Kind, owner: Option<FileId>) -> Vec<FileId> {
        let files = self.files.read();
        let mut listed: Vec<&File> =
            files.iter().filter(|file| (file.kind, file.owner) == (kind, owner)).collect();
        listed.sort_by_cached_key(|file| (file.name.to_lowercase(), file.created as u64));
        listed.into_iter().map(|file| file.id).collect()
    }

    /// The current grammar's test inputs, in the order of their names.
    pub(crate) fn inputs(self) -> Vec<FileId> {
        self.list(Kind::TestInput, self.current(Kind::Grammar))
    }

    /// Grammars, the most recently opened first.
    pub(crate) fn recent(self) -> Vec<FileId> {
        let files = self.files.read();
        files.iter().filter(|file| file.kind == Kind::Grammar).map(|file| file.id).collect()
    }

    /// The file's name, numbered if an older file has the same one.
    pub(crate) fn label(self, id: FileId) -> String {
        let files = self.files.read();
        let Some(file) = files.iter().find(|file| file.id == id) else { return String::new() };
        let is_older_namesake = |other: &&File| {
            (other.owner, &other.name) == (file.owner, &file.name)
                && (other.created, other.id.0) < (file.created, id.0)
        };
        match files.iter().filter(is_older_namesake).count() {
            0 => file.name.clone(),
            older => format!("{} ({})", file.name, older + 1),
        }
    }

    pub(crate) fn sources(self) -> Option<Sources> {
        let source = |kind| self.with(self.current(kind)?, File::to_source);
        Some(Sources {
            syntax_file: source(Kind::Grammar)?,
            configuration_file: source(Kind::Configuration),
            method: self.method.get(),
        })
    }

    /// `name`, numbered if need be so that no file with this owner has it.
    pub(crate) fn unused_name(self, name: &str, owner: Option<FileId>) -> String {
        let files = self.files.read_untracked();
        names::unused(name, |name| {
            files.iter().any(|file| file.owner == owner && file.name.eq_ignore_ascii_case(name))
        })
    }

    /// Never replaces a file. If an identical one is already here, the result is that one.
    pub(crate) fn add(self, kind: Kind, owner: Option<FileId>, mut document: Document) -> FileId {
        let is_twin = |file: &&File| {
            (file.kind, file.owner, &file.name) == (kind, owner, &document.name)
                && file.bytes() == document.bytes()
        };
        if let Some(twin) = self.files.read_untracked().iter().find(is_twin) {
            return twin.id;
        }
        if kind == Kind::TestInput {
            document.name = self.unused_name(&document.name, owner);
        }
        let file = File::new(kind, owner, document);
        let id = file.id;
        self.insert(vec![file]);
        id
    }

    /// Gives the current grammar a test input, and selects it.
    pub(crate) fn add_input(self, document: Document) -> Option<FileId> {
        let grammar = untrack(|| self.current(Kind::Grammar))?;
        let id = self.add(Kind::TestInput, Some(grammar), document);
        self.make_current(id);
        Some(id)
    }

    /// Takes in new files, or puts back what [`Workspace::remove`] took out.
    fn insert(self, files: Vec<File>) {
        let mut ids = Vec::new();
        self.files.update(|present| {
            for file in files {
                if present.iter().all(|other| other.id != file.id) {
                    ids.push(file.id);
                    present.push(file);
                }
            }
        });
        self.save(ids);
    }

    /// Takes out the file and, from a grammar, the files that follow it.
    fn remove(self, id: FileId) -> Vec<File> {
        let goes = |file: &mut File| file.id == id || file.owner == Some(id);
        let removed: Vec<File> = self.files.write().extract_if(.., goes).collect();
        self.save(removed.iter().map(|file| file.id).collect());
        removed
    }

    /// Selects a test input. For the other kinds use `Workbench::open`, which also analyzes.
    pub(crate) fn make_current(self, id: FileId) {
        self.files.update(|files| {
            let Some(index) = files.iter().position(|file| file.id == id) else { return };
            // The clock may have been set back, or not have moved.
            files[index].opened = js_sys::Date::now().max(files[0].opened + 1.0);
            files[..=index].rotate_right(1);
        });
        self.save(vec![id]);
    }

    /// Returns whether the text is new. Follow it with `Workbench::catch_up`, for the file's editor.
    pub(crate) fn set_text(self, id: FileId, text: String) -> bool {
        let is_new = untrack(|| self.with(id, |file| file.text != text)) == Some(true);
        if is_new {
            self.change(id, |document| document.set_text(text));
        }
        is_new
    }

    pub(crate) fn set_expectation(self, id: FileId, expectation: Option<Expectation>) {
        self.change(id, |document| document.expectation = expectation);
    }

    fn change(self, id: FileId, change: impl FnOnce(&mut Document)) {
        if let Some(file) = self.files.write().iter_mut().find(|file| file.id == id) {
            change(&mut file.document);
        }
        self.save(vec![id]);
    }

    /// Keeps a version of `file` that would otherwise be lost, beside it, and returns its name.
    fn keep_copy(self, file: &File, version: Document) -> String {
        let name = match file.kind {
            Kind::Configuration => version.name.clone(),
            _ => self.unused_name(&version.name, file.owner),
        };
        let copy = File::new(file.kind, file.owner, version.renamed(name));
        let id = copy.id;
        self.insert(vec![copy]);
        untrack(|| self.label(id))
    }
}
