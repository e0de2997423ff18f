//! The grid that shows any table. It holds only the rows in view, and asks the worker for more.

mod cursor;
mod feed;
mod geometry;
mod grid;
mod state;

use std::rc::Rc;

use arsmagna_core::tables::{TableKey, TableQuery};
use arsmagna_model::window::Window;
use arsmagna_model::wording::counted;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::parts::buttons::command_button;
use crate::parts::empty::{awaiting_analysis, empty, stale_bar};
use crate::parts::method;
use crate::parts::prose::prose;
use crate::services::analyzer::Edition;
use feed::Feed;
use geometry::Geometry;
use state::TableWindow;

pub(crate) use state::Tables;

pub(crate) fn view(uses: Tables, window: Window, key: TableKey) -> AnyView {
    let edition = uses.analyzer.edition_for(key.kind);
    view_of(uses, window, key, edition.into())
}

pub(crate) fn view_of(
    uses: Tables,
    window: Window,
    key: TableKey,
    edition: Signal<Option<Edition>>,
) -> AnyView {
    let query = RwSignal::new(TableQuery::new(key));
    let feed = Feed::new(uses.analyzer, query, edition);
    let table = TableWindow {
        uses,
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
    uses.desk.contents.register(window, Rc::new(table));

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
        method::shapes(self.query.read_untracked().key.kind)
            .then(|| method::switch(self.uses.analysis))
    }

    fn staleness(self) -> AnyView {
        let needs_grammar = self.query.read_untracked().key.kind.needs_sound_grammar();
        let is_stale = Memo::new(move |_| {
            needs_grammar && self.uses.analyzer.has_errors() && self.feed.edition.read().is_some()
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
            _ => awaiting_analysis(self.uses.analyzer),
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
            "ArrowDown" | "Enter" => self.uses.desk.focus_active_window(),
            _ => {}
        };
        let lists_conflicts = [Window::CONFLICTS, Window::WARNINGS].contains(&self.window);
        let has_conflicts =
            Memo::new(move |_| lists_conflicts && self.uses.desk.has_content(Window::EXPLANATIONS));
        let explain = move || {
            has_conflicts.get().then(|| command_button(self.uses.desk.opener(Window::EXPLANATIONS)))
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
