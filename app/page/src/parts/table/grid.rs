//! Draws the rows in view as an ARIA grid. Cells hold no handlers: the grid reads their numbers.

use std::sync::Arc;

use arsmagna_core::tables::{Cell, Column, ColumnStyle, Heading, Row, Run, RunStyle};
use leptos::html::Div;
use leptos::prelude::*;

use super::geometry::{PADDING, Viewport};
use super::state::TableWindow;
use crate::parts::prose::prose;
use crate::platform::dom;
use crate::platform::icons::Icon;

/// The width of the element that the font is measured by, as `style/tables.css` sets it.
const PROBE_CHARACTERS: f64 = 100.0;

impl TableWindow {
    pub(super) fn grid(self) -> AnyView {
        let (feed, geometry) = (self.feed, self.geometry);
        let probe = NodeRef::<Div>::new();
        dom::on_resize(vec![self.scroller, probe], move || self.measure(probe));
        // A window gets the keyboard when it opens, which is before it has a grid to give it to.
        self.scroller.on_load(move |grid| {
            let pane = format!("pane-{}", self.window.key());
            if document().active_element().is_some_and(|focused| focused.id() == pane) {
                _ = grid.focus();
            }
        });
        let columns = Memo::new(move |_| feed.held.read().columns.clone());
        let in_view = Memo::new(move |_| geometry.read().to_draw(&self.viewport.read()));
        let rows = Memo::new(move |_| {
            let held = feed.held.read();
            let rows = held.rows.range(in_view.get());
            rows.map(|(&index, _)| (held.generation, index)).collect::<Vec<_>>()
        });
        let extent = Memo::new(move |_| {
            let (geometry, viewport) = (geometry.read(), self.viewport.read());
            if geometry.wraps() {
                return String::new();
            }
            let first = rows.read().first().map_or(0, |&(_, index)| index) as f64;
            let slip = viewport.top * (geometry.gearing(&viewport) - 1.0);
            let (height, offset) = (geometry.height(&viewport), first * viewport.row_height - slip);
            format!("height: {height}px; --offset: {offset}px")
        });
        let titles = move || {
            let (heading, drawn) = (feed.heading.get()?, columns.get());
            let columns = heading.columns.iter().enumerate();
            let columns = columns.filter(|(index, _)| *index == 0 || drawn.contains(index));
            Some(columns.map(|(index, column)| self.title(index, column)).collect_view())
        };
        let row = move |(_, index)| {
            let row = feed.held.read_untracked().rows.get(&index).cloned();
            let heading = feed.heading.get_untracked()?;
            Some(self.row(index, row?, &heading))
        };
        let is_folded = move || geometry.read().folds(&self.viewport.read());
        let is_bare = move || geometry.read().row_count == 0;
        view! {
            <div class="probe" node_ref=probe></div>
            <div
                node_ref=self.scroller
                class="grid"
                class:wraps=move || geometry.read().wraps()
                class:folded=is_folded
                class:matrix=move || geometry.read().is_matrix
                style=move || geometry.read().style(&columns.get(), is_folded())
                role="grid"
                tabindex="0"
                aria-label=self.query.read_untracked().key.title()
                aria-readonly="true"
                aria-rowcount=move || geometry.read().row_count + 1
                aria-colcount=move || geometry.read().column_count()
                on:scroll=move |_| self.measure(probe)
                on:keydown=move |event| self.on_key(&event)
                on:click=move |event| self.on_pointer(&event)
                on:dblclick=move |event| self.on_pointer(&event)
                on:contextmenu=move |event| self.on_pointer(&event)
            >
                <div class="titles" role="row" aria-rowindex="1">{titles}</div>
                <div class="rows" role="rowgroup" style=extent>
                    <For each=move || rows.get() key=|&key| key children=row />
                </div>
            </div>
            <p class="no-rows" hidden=move || !is_bare()>"No row is left. Clear the filter, or show the helpers."</p>
        }
        .into_any()
    }

    fn measure(self, probe: NodeRef<Div>) {
        let (Some(Some(grid)), Some(Some(probe))) =
            (self.scroller.try_get_untracked(), probe.try_get_untracked())
        else {
            return;
        };
        let size = probe.get_bounding_client_rect();
        // A hidden window has no size, and keeps the rows that it had.
        if size.height() > 0.0 {
            self.viewport.set(Viewport {
                top: grid.scroll_top().into(),
                left: grid.scroll_left().into(),
                width: grid.offset_width().into(),
                height: f64::from(grid.client_height()) - size.height(),
                row_height: size.height(),
                character_width: size.width() / PROBE_CHARACTERS,
            });
        }
    }

    fn title(self, index: usize, column: &Column) -> AnyView {
        let order = move || {
            let sort = self.query.read().sort.filter(|sort| sort.column == index)?;
            Some(if sort.descending { "descending" } else { "ascending" })
        };
        view! {
            <div
                class=class_of(column)
                class:sortable=column.is_sortable
                role="columnheader"
                title=column.title.clone()
                aria-colindex=index + 1
                aria-sort=order
            >
                {column.title.clone()}
            </div>
        }
        .into_any()
    }

    fn row(self, index: usize, row: Arc<Row>, heading: &Heading) -> AnyView {
        let is_chosen =
            Memo::new(move |_| self.cursor.read().is_some_and(|cursor| cursor.row == Some(index)));
        let geometry = self.geometry.read_untracked();
        let cells = row.cells.iter().filter_map(|each| {
            let room = geometry.span(each.column).len().saturating_sub(PADDING);
            Some(cell(each, heading.columns.get(each.column)?, room))
        });
        let has_menu = !row.links.is_empty() || row.place.is_some();
        let button = move || {
            (has_menu && is_chosen.get()).then(|| {
                view! {
                    <div class="more" role="gridcell">
                        <button tabindex="-1" aria-label="Auxiliary Windows" title="Auxiliary Windows (Shift+F10)" aria-haspopup="menu">
                            {Icon::More.view()}
                        </button>
                    </div>
                }
            })
        };
        view! {
            <div
                class:continued=row.continues_group
                role="row"
                aria-rowindex=index + 2
                aria-selected=move || if is_chosen.get() { "true" } else { "false" }
            >
                {cells.collect_view()}
                {button}
            </div>
        }
        .into_any()
    }
}

fn class_of(column: &Column) -> &'static str {
    match column.style {
        ColumnStyle::Number => "number",
        ColumnStyle::Prose => "prose",
        ColumnStyle::List => "list",
        ColumnStyle::Entry => "entry",
        _ => "code",
    }
}

fn cell(cell: &Cell, column: &Column, room: usize) -> impl IntoView + use<> {
    let text: String = cell.runs.iter().map(|run| run.text.as_str()).collect();
    let in_full = (text.chars().count() > room).then_some(text);
    view! {
        <div class=class_of(column) role="gridcell" aria-colindex=cell.column + 1 title=in_full>
            {cell.runs.iter().map(|each| run(each, column)).collect_view()}
        </div>
    }
}

fn run(run: &Run, column: &Column) -> impl IntoView + use<> {
    let class = match run.style {
        RunStyle::Faint => Some("faint"),
        RunStyle::Marked => Some("marked"),
        RunStyle::Strong => Some("strong"),
        RunStyle::Warning => Some("warning"),
        RunStyle::Error => Some("error"),
        _ => None,
    };
    let text = match column.style {
        ColumnStyle::Prose => prose(&run.text),
        _ => run.text.clone().into_any(),
    };
    view! { <span class=class role=run.target.as_ref().map(|_| "link")>{text}</span> }
}
