//! What the files of a table share: its services, and its state.

use arsmagna_core::tables::TableQuery;
use arsmagna_model::window::Window;
use leptos::html::Div;
use leptos::prelude::*;

use super::feed::Feed;
use super::geometry::{Geometry, Viewport};
use crate::platform::dom::Point;
use crate::services::analysis::Analysis;
use crate::services::analyzer::Analyzer;
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::links::Links;

/// The services that a table uses. A window that shows one is given this.
#[derive(Clone, Copy)]
pub(crate) struct Tables {
    pub(crate) desk: Desk,
    pub(crate) analyzer: Analyzer,
    pub(crate) analysis: Analysis,
    pub(crate) editors: Editors,
    pub(crate) links: Links,
}

/// The state of one window. Cheap to copy: every field is a handle.
#[derive(Clone, Copy)]
pub(super) struct TableWindow {
    pub(super) uses: Tables,
    pub(super) window: Window,
    pub(super) query: RwSignal<TableQuery>,
    pub(super) feed: Feed,
    pub(super) geometry: Memo<Geometry>,
    pub(super) viewport: RwSignal<Viewport>,
    pub(super) scroller: NodeRef<Div>,
    /// `None` until a row is chosen.
    pub(super) cursor: RwSignal<Option<Cursor>>,
    /// What to do with the cursor's row once it has arrived.
    pub(super) intent: RwSignal<Option<Intent>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Cursor {
    /// `None` is the row of column titles.
    pub(super) row: Option<usize>,
    pub(super) column: usize,
    /// Which of the cell's links. Past the last, it is the last.
    pub(super) link: usize,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Intent {
    /// Selects the row's text in the editor, and keeps the keyboard.
    Preview,
    /// Goes to the row's text.
    Edit,
    /// Follows the link or sorts by the title. Elsewhere it is the same as `Edit`.
    Activate,
    /// Opens the Auxiliary Windows menu, at the pointer or else under the cursor.
    Menu(Option<Point>),
}

impl TableWindow {
    pub(super) fn change_query(self, change: impl FnOnce(&mut TableQuery)) {
        self.query.update(change);
        self.cursor.update(|cursor| *cursor = cursor.filter(|cursor| cursor.row.is_none()));
        if let Some(scroller) = self.scroller.get_untracked() {
            scroller.set_scroll_top(0);
        }
    }
}
