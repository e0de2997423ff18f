//! What the tests start from.

use std::sync::atomic::{AtomicU64, Ordering};

use arsmagna_formats::Document;
use arsmagna_model::file::{FileId, Kind, Stamp};
use arsmagna_model::file_set::FileSet;
use arsmagna_model::layout::{Layout, Region};
use arsmagna_model::window::Window;

pub(crate) const TEXT: Window = Window::named("text");

/// Its clock stands still, and its ids count up.
pub(crate) fn no_files() -> FileSet {
    static NEXT_ID: AtomicU64 = AtomicU64::new(100);
    FileSet::new(|| Stamp { id: FileId(NEXT_ID.fetch_add(1, Ordering::Relaxed)), now: 1000.0 })
}

pub(crate) fn add(
    files: &mut FileSet,
    kind: Kind,
    owner: Option<FileId>,
    name: &str,
    text: &str,
) -> FileId {
    files.add(kind, owner, Document::new(name, text))
}

/// The windows are opened in order.
pub(crate) fn layout_of(windows: &[Window]) -> Layout {
    let mut layout = Layout::new(|window| match window {
        TEXT => Region::Left,
        Window::WARNINGS | Window::SUMMARY => Region::Bottom,
        _ => Region::Right,
    });
    windows.iter().for_each(|&window| layout.activate(window));
    layout
}
