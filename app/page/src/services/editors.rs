//! The editors of the workspace's files.

use std::collections::HashMap;
use std::rc::Rc;

use arsmagna_core::highlight_c;
use arsmagna_core::tables::Place;
use arsmagna_formats::Document;
use arsmagna_model::carrying::carried;
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::window::Window;
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::platform::editor::Editor;
use crate::services::analysis::Analysis;
use crate::services::analyzer::Analyzer;
use crate::services::assistant::Assistant;
use crate::services::service::Service;
use crate::services::workspace::Workspace;

/// An editor outlives its window, so closing or moving the window keeps the undo history.
pub(crate) type Editors = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    analyzer: Analyzer,
    analysis: Analysis,
    made: StoredValue<HashMap<FileId, Rc<Editor>>, LocalStorage>,
}

impl Editors {
    pub(crate) fn new(workspace: Workspace, analyzer: Analyzer, analysis: Analysis) -> Self {
        Self::keep(State { workspace, analyzer, analysis, made: Default::default() })
    }

    pub(crate) fn editor(self, id: FileId) -> Rc<Editor> {
        self.made.write_value().entry(id).or_insert_with(|| Rc::new(self.make(id))).clone()
    }

    fn make(self, id: FileId) -> Editor {
        let file = self.workspace.get(id);
        let kind = file.as_ref().map_or(Kind::Grammar, |file| file.kind);
        let Document { name, text, .. } = file.map(|file| file.document).unwrap_or_default();
        let on_change = Box::new(move |text| self.edit(id, text));
        if kind == Kind::TestInput {
            return Editor::new(&name, &text, |_| Vec::new(), Some(on_change));
        }
        if kind == Kind::CFile {
            return Editor::new(&name, &text, highlight_c, Some(on_change));
        }
        let assistant = Assistant::new(self.workspace, self.analyzer, kind);
        Editor::assisted(&name, &text, assistant.into(), on_change)
    }

    /// The text is saved first, so that nothing an analysis does can lose it.
    fn edit(self, id: FileId, text: String) {
        if self.workspace.set_text(id, text) && self.workspace.is_analyzed(id) {
            self.analysis.analyze_after_pause();
        }
    }

    /// Shows a change to a file that did not come from its editor.
    pub(crate) fn refresh(self, id: FileId) {
        let editor = self.made.read_value().get(&id).cloned();
        if let (Some(editor), Some(file)) = (editor, self.workspace.get(id)) {
            editor.set_label(&file.name);
            editor.set_text(&file.text);
        }
    }

    /// Selects a place of the analyzed `sources` in its editor, and returns that window.
    pub(crate) fn select_source(self, sources: &Sources, place: Place) -> Option<Window> {
        let (kind, then) = match place.configuration_file {
            Some(_) => (Kind::Configuration, sources.configuration_file.as_ref()?),
            None => (Kind::Grammar, &sources.syntax_file),
        };
        let id = self.workspace.current(kind)?;
        let editor = self.editor(id);
        editor.select(carried(place.range, &then.text, &editor.text()));
        Some(Window::file(id))
    }
}
