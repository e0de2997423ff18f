//! The one window for every table. It holds only the rows in view, and asks the worker for more.

mod cursor;
mod feed;
mod geometry;
mod grid;
mod id;

use std::rc::Rc;

use arsmagna_core::tables::{TableError, TableKey, TableQuery};
use arsmagna_protocol::{TableAnswer, TableQuestion};
use futures::FutureExt;
use futures::future::LocalBoxFuture;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::{Window, awaiting_analysis, empty, method, stale_bar};
use crate::analyzer::Edition;
use crate::commands::Command;
use crate::content::Content;
use crate::screen::command_button;
use crate::wording::{counted, prose};
use crate::workbench::Workbench;
use cursor::{Cursor, Intent};
use feed::Feed;
use geometry::{Geometry, Viewport};
pub(crate) use id::{BROWSE_MENU, TableId};

/// The state of one window. Cheap to copy: every field is a handle.
#[derive(Clone, Copy)]
struct TableWindow {
    bench: Workbench,
    window: Window,
    query: RwSignal<TableQuery>,
    feed: Feed,
    geometry: Memo<Geometry>,
    viewport: RwSignal<Viewport>,
    scroller: NodeRef<Div>,
    /// `None` until a row is chosen.
    cursor: RwSignal<Option<Cursor>>,
    /// What to do with the cursor's row once it has arrived.
    intent: RwSignal<Option<Intent>>,
}

pub(super) fn view(bench: Workbench, window: Window, key: TableKey) -> AnyView {
    let edition = bench.analyzer.edition_for(key.kind);
    view_of(bench, window, key, edition.into())
}

pub(super) fn view_of(
    bench: Workbench,
    window: Window,
    key: TableKey,
    edition: Signal<Option<Edition>>,
) -> AnyView {
    let query = RwSignal::new(TableQuery::new(key));
    let feed = Feed::new(bench.analyzer, query, edition);
    let table = TableWindow {
        bench,
        window,
        query,
        feed,
        geometry: Memo::new(move |_| {
            feed.heading.read().as_deref().map(Geometry::of).unwrap_or_default()
        }),
        viewport: RwSignal::default(),
        scroller: NodeRef::new(),
        cursor: RwSignal::new(None),
        intent: RwSignal::new(None),
    };
    feed.keep_up_with(Memo::new(move |_| table.geometry.read().to_fetch(&table.viewport.read())));
    table.carry_out_intents();
    bench.contents.register(window, Rc::new(table));

    let has_rows = Memo::new(move |_| {
        feed.heading.read().as_ref().is_some_and(|heading| heading.unfiltered_count > 0)
    });
    let body = move || match has_rows.get() {
        true => (table.bar(), table.grid()).into_any(),
        false => {
            // A method that leaves nothing to list must not take its own switch away.
            let bar = table
                .method_switch()
                .map(|switch| view! { <div class="window-bar table-bar">{switch}</div> });
            (bar, move || table.why_empty()).into_any()
        }
    };
    (table.staleness(), body).into_any()
}

impl TableWindow {
    fn method_switch(self) -> Option<AnyView> {
        method::shapes(self.query.read_untracked().key.kind).then(|| method::switch(self.bench))
    }

    fn staleness(self) -> AnyView {
        let needs_grammar = self.query.read_untracked().key.kind.needs_sound_grammar();
        let is_stale = Memo::new(move |_| {
            needs_grammar && self.bench.analyzer.has_errors() && self.feed.edition.read().is_some()
        });
        (move || is_stale.get().then(stale_bar)).into_any()
    }

    fn why_empty(self) -> AnyView {
        match (self.feed.heading.get(), self.feed.error.get(), self.feed.edition.get()) {
            (Some(heading), ..) => empty("Nothing to list", &heading.why_empty),
            (_, Some(error), _) => {
                empty("Nothing to list", format!("As the text now stands, {error}."))
            }
            (.., Some(_)) => ().into_any(),
            _ => awaiting_analysis(self.bench),
        }
    }

    fn change_query(self, change: impl FnOnce(&mut TableQuery)) {
        self.query.update(change);
        self.cursor.update(|cursor| *cursor = cursor.filter(|cursor| cursor.row.is_none()));
        if let Some(scroller) = self.scroller.get_untracked() {
            scroller.set_scroll_top(0);
        }
    }

    fn bar(self) -> AnyView {
        let heading = self.feed.heading;
        let caption = move || heading.get().map(|heading| heading.caption.clone());
        let count = move || {
            heading.get().map(|heading| match (heading.row_count, heading.unfiltered_count) {
                (shown, all) if shown == all => counted(all, "row"),
                (shown, all) => format!("{shown} of {all}"),
            })
        };
        let on_filter_key = move |event: KeyboardEvent| match event.key().as_str() {
            "Escape" if !self.query.read_untracked().filter.is_empty() => {
                event.prevent_default();
                self.change_query(|query| query.filter.clear());
            }
            "ArrowDown" | "Enter" => self.bench.focus_active_window(),
            _ => {}
        };
        let lists_conflicts = [Window::CONFLICTS, Window::Warnings].contains(&self.window);
        let has_conflicts =
            Memo::new(move |_| lists_conflicts && Window::Explanations.has_content(self.bench));
        let explain = move || {
            has_conflicts
                .get()
                .then(|| command_button(self.bench, Command::Show(Window::Explanations)))
        };
        view! {
            <div class="window-bar table-bar">
                <span title=caption>{move || caption().as_deref().map(prose)}</span>
                {self.method_switch()}
                {explain}
                <label hidden=move || !heading.get().is_some_and(|heading| heading.has_helpers)>
                    <input
                        type="checkbox"
                        prop:checked=move || self.query.read().hide_helpers
                        on:change=move |_| self.change_query(|query| query.hide_helpers ^= true)
                    />
                    "Hide helpers"
                </label>
                <input
                    type="text"
                    aria-label="Filter"
                    placeholder="Filter"
                    spellcheck="false"
                    prop:value=move || self.query.read().filter.clone()
                    on:input=move |event| self.change_query(|query| query.filter = event_target_value(&event))
                    on:keydown=on_filter_key
                />
                <small aria-live="polite">{count}</small>
            </div>
        }
        .into_any()
    }
}

impl Content for TableWindow {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let table = *self;
        let from = self.cursor.get_untracked().and_then(|cursor| cursor.row);
        let answer = self.feed.ask(TableQuestion::Find { text, from, backwards });
        async move {
            let Some(TableAnswer::Found(Some((row, column)))) = answer.await else { return false };
            if !table.cursor.is_disposed() {
                table.move_to(Cursor { row: Some(row), column, link: 0 }, Intent::Preview);
            }
            true
        }
        .boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        let answer = self.feed.ask(TableQuestion::Text);
        async move {
            let reason = match answer.await {
                Some(TableAnswer::Text(Some(text))) => return Ok(text),
                Some(TableAnswer::Text(None)) => "it is too large, so filter it or use agcl".into(),
                Some(TableAnswer::NoTable(error)) => error.to_string(),
                _ => TableError::GrammarHasErrors.to_string(),
            };
            Err(format!("The table was not copied: {reason}."))
        }
        .boxed_local()
    }
}
