//! The File Trace and Grammar Trace windows. They differ in one pane: Test File or Allowable Input.

mod allowable;
mod controls;
mod list;
mod narration;
mod session;
mod stacks;
mod test_file;
mod tree;

use std::rc::Rc;

use arsmagna_protocol::{Bytes, Origin};
use futures::FutureExt;
use futures::future::LocalBoxFuture;
use leptos::prelude::*;

use super::{Window, stale_bar};
use crate::content::{Content, Elements};
use crate::dom;
use crate::editor::Editor;
use crate::workbench::Workbench;
use session::Session;

pub(super) fn file_view(bench: Workbench) -> AnyView {
    let session = Session::new(bench, Window::FileTrace, Origin::TestFile(Bytes::default()));
    let (pane, editor) = test_file::view(session);
    frame(session, pane, Some(editor))
}

pub(super) fn grammar_view(bench: Workbench, number: usize) -> AnyView {
    let session = Session::new(bench, Window::GrammarTrace(number), bench.traces.origin(number));
    frame(session, allowable::view(session), None)
}

type EditorSignal = RwSignal<Rc<Editor>, LocalStorage>;

fn frame(session: Session, input: AnyView, editor: Option<EditorSignal>) -> AnyView {
    let Session { bench, window, .. } = session;
    session.follow_analyses();
    let is_in_list = StoredValue::new(false);
    bench.contents.register(window, Rc::new(Searchable { window, editor, is_in_list }));
    let is_tree_large = RwSignal::new(false);
    let is_stale =
        Memo::new(move |_| bench.analyzer.has_errors() && session.scene.read().is_some());
    view! {
        <div
            class="trace"
            aria-busy=move || session.is_busy.get().then_some("true")
            on:focusin=move |event| _ = is_in_list.try_set_value(dom::came_from(&event, ".trace-list, .outline"))
        >
            {move || is_stale.get().then(stale_bar)}
            {controls::view(session)}
            {narration::view(session)}
            <div class="trace-panes" class:large-tree=is_tree_large>
                {stacks::parser_stack(session)}
                {input}
                {stacks::rule_stack(session)}
                {tree::view(session, is_tree_large)}
            </div>
        </div>
    }
    .into_any()
}

fn pane(class: &'static str, title: &'static str, tools: AnyView, body: AnyView) -> AnyView {
    view! {
        <div class=format!("trace-pane {class}")>
            <div class="trace-heading"><h2>{title}</h2>{tools}</div>
            {body}
        </div>
    }
    .into_any()
}

/// Search looks first in the Test File, unless one of the lists was last used, and then in the rest.
struct Searchable {
    window: Window,
    editor: Option<EditorSignal>,
    is_in_list: StoredValue<bool>,
}

impl Content for Searchable {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let mut parts: Vec<Rc<dyn Content>> = vec![Rc::new(Elements(self.window))];
        if let Some(editor) = self.editor {
            parts.insert(usize::from(self.is_in_list.get_value()), editor.get_untracked());
        }
        async move {
            for part in parts {
                if part.find(text.clone(), backwards).await {
                    return true;
                }
            }
            false
        }
        .boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        Elements(self.window).text()
    }
}
