//! The commonest changes to files.

use arsmagna_formats::{Document, Expectation};
use arsmagna_model::file::{FileId, Kind};
use leptos::prelude::*;

use super::state::Workspace;

impl Workspace {
    pub(crate) fn add(self, kind: Kind, owner: Option<FileId>, document: Document) -> FileId {
        self.edit(|files| files.add(kind, owner, document))
    }

    /// Selects a test input. For the other kinds use `Files::open`, which also analyzes.
    pub(crate) fn make_current(self, id: FileId) {
        self.edit(|files| files.make_current(id));
    }

    pub(crate) fn change(self, id: FileId, change: impl FnOnce(&mut Document)) {
        self.edit(|files| files.change(id, change));
    }

    /// Gives the current grammar a test input, and selects it.
    pub(crate) fn add_input(self, document: Document) -> Option<FileId> {
        let grammar = self.grammar()?;
        let id = self.add(Kind::TestInput, Some(grammar), document);
        self.make_current(id);
        Some(id)
    }

    /// Returns whether the text is new. Follow it with `Editors::refresh`, for the file's editor.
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
}
