//! The editors of the workspace's files.

mod assistant;
mod bridge;
mod places;

use std::collections::HashMap;
use std::rc::Rc;

use leptos::html::Div;
use leptos::prelude::*;

use crate::workspace::FileId;
pub(crate) use assistant::Assistant;
pub(crate) use bridge::{Editor, Mark};

/// An editor outlives its window, so closing or moving the window keeps the undo history.
#[derive(Clone, Copy, Default)]
pub(crate) struct Editors(StoredValue<HashMap<FileId, Rc<Editor>>, LocalStorage>);

impl Editors {
    pub(crate) fn get(self, id: FileId) -> Option<Rc<Editor>> {
        self.0.read_value().get(&id).cloned()
    }

    pub(crate) fn get_or_create(self, id: FileId, create: impl FnOnce() -> Editor) -> Rc<Editor> {
        self.0.write_value().entry(id).or_insert_with(|| Rc::new(create())).clone()
    }
}

/// The element that shows `editor`.
pub(crate) fn view(editor: Rc<Editor>) -> AnyView {
    let parent = NodeRef::<Div>::new();
    Effect::new(move || {
        if let Some(parent) = parent.get() {
            editor.attach(&parent);
        }
    });
    view! { <div class="editor" node_ref=parent></div> }.into_any()
}
