//! What the workspace holds, and the ways of reading it.

use std::collections::HashSet;
use std::rc::Rc;

use arsmagna_core::Method;
use arsmagna_formats::{Document, Project};
use arsmagna_model::file::{File, FileId, Kind, Stamp};
use arsmagna_model::file_set::FileSet;
use arsmagna_model::ledger::Ledger;
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::platform::other_tabs::OtherTabs;
use crate::platform::storage::Storage;
use crate::services::notices::Notices;
use crate::services::service::Service;

pub(crate) type Workspace = Service<State>;

pub(crate) struct State {
    pub(super) files: RwSignal<FileSet>,
    pub(super) saving: StoredValue<Saving, LocalStorage>,
    pub(super) notices: Notices,
    /// Overrides the current grammar's `lr method`. It is a way of looking, so it is not saved.
    pub(crate) method: RwSignal<Option<Method>>,
}

#[derive(Default)]
pub(super) struct Saving {
    pub(super) storage: Option<Rc<Storage>>,
    pub(super) other_tabs: Option<OtherTabs>,
    pub(super) ledger: Ledger,
    /// The notices of failed writes, to be withdrawn once all is saved.
    pub(super) complaints: HashSet<String>,
}

/// The id is random, so that two browser tabs never choose the same one, and exact in JavaScript.
fn stamp() -> Stamp {
    let id = FileId((js_sys::Math::random() * js_sys::Number::MAX_SAFE_INTEGER) as u64);
    Stamp { id, now: js_sys::Date::now() }
}

impl Workspace {
    pub(crate) fn new(notices: Notices) -> Self {
        Self::keep(State {
            files: RwSignal::new(FileSet::new(stamp)),
            saving: StoredValue::default(),
            notices,
            method: RwSignal::default(),
        })
    }

    pub(crate) fn read<T>(self, read: impl FnOnce(&FileSet) -> T) -> T {
        read(&self.files.read())
    }

    pub(crate) fn with<T>(self, id: FileId, read: impl FnOnce(&File) -> T) -> Option<T> {
        self.files.read().get(id).map(read)
    }

    /// A copy of the file as it is now. This does not track it.
    pub(crate) fn get(self, id: FileId) -> Option<File> {
        self.files.read_untracked().get(id).cloned()
    }

    /// The current grammar. This does not track it.
    pub(crate) fn grammar(self) -> Option<FileId> {
        self.files.read_untracked().current(Kind::Grammar)
    }

    /// Whether the analysis reads this file. This does not track it.
    pub(crate) fn is_analyzed(self, id: FileId) -> bool {
        let files = self.files.read_untracked();
        [Kind::Grammar, Kind::Configuration].into_iter().any(|kind| files.current(kind) == Some(id))
    }

    pub(crate) fn has_grammar(self) -> bool {
        self.current(Kind::Grammar).is_some()
    }

    pub(crate) fn current(self, kind: Kind) -> Option<FileId> {
        self.files.read().current(kind)
    }

    pub(crate) fn first(self, kind: Kind, owner: Option<FileId>) -> Option<FileId> {
        self.files.read().first(kind, owner)
    }

    pub(crate) fn list(self, kind: Kind, owner: Option<FileId>) -> Vec<FileId> {
        self.files.read().list(kind, owner)
    }

    pub(crate) fn inputs(self) -> Vec<FileId> {
        self.files.read().inputs()
    }

    pub(crate) fn recent(self) -> Vec<FileId> {
        self.files.read().recent()
    }

    pub(crate) fn label(self, id: FileId) -> String {
        self.files.read().label(id)
    }

    pub(crate) fn sources(self) -> Option<Sources> {
        self.files.read().sources(self.method.get())
    }

    pub(crate) fn unused_name(self, name: &str, owner: Option<FileId>) -> String {
        self.files.read_untracked().unused_name(name, owner)
    }

    pub(crate) fn project(self, grammar: FileId) -> Option<Project> {
        self.files.read_untracked().project(grammar)
    }

    pub(crate) fn common_configuration(self) -> Option<Document> {
        self.files.read_untracked().common_configuration()
    }
}
