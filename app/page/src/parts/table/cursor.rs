//! The highlighted row, the link within it, and what keys and clicks do with them.

use arsmagna_core::tables::{Place, Row, Sort, TableError, Target};
use arsmagna_model::window::Window;
use arsmagna_protocol::ask;
use futures::FutureExt;
use futures::future::LocalBoxFuture;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::state::{Cursor, Intent, TableWindow};
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::services::content::Content;
use crate::services::links::AuxiliaryMenu;

const LINKS: &str = "[role=link]";

fn targets(row: &Row, column: usize) -> Vec<&Target> {
    let cells = row.cells.iter().filter(|cell| cell.column == column);
    cells.flat_map(|cell| &cell.runs).filter_map(|run| run.target.as_ref()).collect()
}

impl TableWindow {
    pub(super) fn on_key(self, event: &KeyboardEvent) {
        let (row_count, column_count) = self
            .geometry
            .with_untracked(|geometry| (geometry.row_count, geometry.column_count().max(1)));
        let last = row_count.checked_sub(1);
        let chosen = self.cursor.get_untracked();
        let here = chosen.unwrap_or(Cursor { row: Some(0), ..Cursor::default() });
        let here = Cursor { row: here.row.min(last), ..here };
        let here = Cursor { column: here.column.min(column_count - 1), ..here };
        let to_row = |row: Option<usize>| Cursor { row: row.min(last), link: 0, ..here };
        let to_column = |column, link| Cursor { column, link, ..here };
        let links = here.row.and_then(|row| {
            Some(targets(self.feed.held.read_untracked().rows.get(&row)?, here.column).len())
        });
        let last_link = links.unwrap_or(0).saturating_sub(1);
        let (link, page) = (here.link.min(last_link), self.viewport.read_untracked().page());
        let with_control = event.ctrl_key() || event.meta_key();
        let next = match event.key().as_str() {
            _ if event.alt_key() => return,
            "c" if with_control && !dom::has_selection() => {
                event.prevent_default();
                return self.uses.desk.contents.copy(&self);
            }
            "ArrowLeft" if with_control => to_column(0, 0),
            "ArrowRight" if with_control => to_column(column_count - 1, 0),
            "Home" => to_row(Some(0)),
            "End" => to_row(last),
            _ if with_control => return,
            "ArrowDown" | "ArrowUp" | "ArrowLeft" | "ArrowRight" if chosen.is_none() => here,
            "ArrowDown" => to_row(Some(here.row.map_or(0, |row| row + 1))),
            "ArrowUp" => to_row(here.row.and_then(|row| row.checked_sub(1))),
            "PageDown" => to_row(Some(here.row.unwrap_or(0) + page)),
            "PageUp" => to_row(here.row.map(|row| row.saturating_sub(page))),
            "ArrowRight" if link < last_link => to_column(here.column, link + 1),
            "ArrowRight" if here.column + 1 < column_count => to_column(here.column + 1, 0),
            "ArrowLeft" if link > 0 => to_column(here.column, link - 1),
            "ArrowLeft" if here.column > 0 => to_column(here.column - 1, usize::MAX),
            "ArrowLeft" | "ArrowRight" => here,
            key => {
                let intent = match key {
                    "Enter" if event.shift_key() => Intent::Edit,
                    "Enter" | " " => Intent::Activate,
                    "F10" if event.shift_key() => Intent::Menu(None),
                    "ContextMenu" => Intent::Menu(None),
                    _ => return,
                };
                event.prevent_default();
                return self.move_to(here, intent);
            }
        };
        event.prevent_default();
        self.move_to(next, Intent::Preview);
    }

    pub(super) fn on_pointer(self, event: &MouseEvent) {
        let Some(target) = dom::target(event) else {
            return;
        };
        let within = |selector: &str| target.closest(selector).ok().flatten();
        let number = |attribute: &str| -> Option<usize> {
            within(&format!("[{attribute}]"))?.get_attribute(attribute)?.parse().ok()
        };
        let Some(row) = number("aria-rowindex").map(|index| index.checked_sub(2)) else { return };
        let column = number("aria-colindex").map(|index| index - 1);
        let link = within(LINKS).map(|link| {
            let before = std::iter::successors(Some(link), Element::previous_element_sibling);
            before.filter(|run| run.has_attribute("role")).count() - 1
        });
        let intent = match event.type_().as_str() {
            "contextmenu" => Intent::Menu(Some(Point::of(event))),
            "click" if within(".more").is_some() => {
                Intent::Menu(within(".more").as_ref().map(Point::below))
            }
            "click" if link.is_some() || row.is_none() && column.is_some() => Intent::Activate,
            // A warning has nothing to open but its place.
            "click" if self.window == Window::WARNINGS && !dom::has_selection() => Intent::Edit,
            "click" => Intent::Preview,
            _ if link.is_none() => Intent::Edit,
            _ => return,
        };
        event.prevent_default();
        // The row is in view already, and must not move from under the pointer.
        let column = column.or(self.cursor.get_untracked().map(|cursor| cursor.column));
        let cursor = Cursor { row, column: column.unwrap_or(0), link: link.unwrap_or(0) };
        self.cursor.set(Some(cursor));
        self.act(cursor, intent);
    }

    /// Scrolls to `cursor`, and does `intent` when its row has been fetched and drawn.
    pub(super) fn move_to(self, cursor: Cursor, intent: Intent) {
        self.cursor.set(Some(cursor));
        let (geometry, viewport) = (self.geometry.get_untracked(), self.viewport.get_untracked());
        let Some(grid) = self.scroller.get_untracked() else { return };
        if let Some(row) = cursor.row.filter(|_| !geometry.wraps()) {
            let (top, gearing) = (row as f64 * viewport.row_height, geometry.gearing(&viewport));
            let least = ((top + viewport.row_height - viewport.height) / gearing).ceil();
            grid.set_scroll_top(f64::from(grid.scroll_top()).max(least).min(top / gearing) as i32);
        }
        if geometry.is_matrix && cursor.column > 0 {
            let pixels = |characters: usize| characters as f64 * viewport.character_width;
            let span = geometry.span(cursor.column);
            let (least, most) =
                (pixels(span.end) - viewport.width, pixels(span.start - geometry.span(0).end));
            grid.set_scroll_left(f64::from(grid.scroll_left()).max(least).min(most) as i32);
        }
        self.intent.set(Some(intent));
    }

    pub(super) fn carry_out_intents(self) {
        Effect::new(move || {
            _ = (self.feed.held.read(), self.viewport.read(), self.intent.read());
            if self.cursor.read().is_some() || self.element_marked().is_some() {
                dom::after_render(move || {
                    if !self.cursor.is_disposed() {
                        untrack(|| self.settle());
                    }
                });
            }
        });
    }

    /// Marks the cursor's element for the eye and for screen readers, and does what was waiting.
    fn settle(self) {
        let Some(grid) = self.scroller.get() else { return };
        let element = self.cursor.get().and_then(|cursor| element_at(&grid, cursor));
        let marked = self.element_marked();
        if marked != element {
            marked.inspect(|old| _ = old.remove_attribute("id"));
            _ = grid.remove_attribute("aria-activedescendant");
        }
        let (Some(element), Some(cursor)) = (element, self.cursor.get()) else { return };
        element.set_id(&self.cursor_id());
        _ = grid.set_attribute("aria-activedescendant", &self.cursor_id());
        if let Some(intent) = self.intent.get() {
            self.intent.set(None);
            dom::bring_into_view(&element);
            let below = Intent::Menu(Some(Point::below(&element)));
            self.act(cursor, if intent == Intent::Menu(None) { below } else { intent });
        }
    }

    fn cursor_id(self) -> String {
        format!("cursor-{}", self.window.key())
    }

    fn element_marked(self) -> Option<Element> {
        document().get_element_by_id(&self.cursor_id())
    }

    fn act(self, cursor: Cursor, intent: Intent) {
        let Some(index) = cursor.row else {
            if intent == Intent::Activate {
                self.sort_by(cursor.column);
            }
            return;
        };
        let Some(row) = self.feed.held.read_untracked().rows.get(&index).cloned() else { return };
        let targets = targets(&row, cursor.column);
        let target = targets.get(cursor.link).or(targets.last());
        let source = row.place.and_then(|place| untrack(|| self.select_source(place)));
        match (intent, target, source) {
            (Intent::Activate, Some(target), _) => self.uses.links.follow_link(target),
            (Intent::Activate | Intent::Edit, _, Some(source)) => self.uses.desk.show(source),
            (Intent::Menu(Some(at)), ..) if source.is_some() || !row.links.is_empty() => {
                let menu = AuxiliaryMenu { at, links: row.links.clone(), source };
                self.uses.links.auxiliary_menu.set(Some(menu));
            }
            _ => {}
        }
    }

    /// Ascending, then descending, then in the table's own order.
    fn sort_by(self, column: usize) {
        let heading = self.feed.heading.get_untracked();
        if heading.is_some_and(|heading| heading.columns.get(column).is_some_and(|c| c.is_sortable))
        {
            self.change_query(|query| {
                query.sort = match query.sort.filter(|sort| sort.column == column) {
                    None => Some(Sort { column, descending: false }),
                    Some(Sort { descending: false, .. }) => Some(Sort { column, descending: true }),
                    Some(_) => None,
                };
            });
        }
    }

    fn select_source(self, place: Place) -> Option<Window> {
        self.uses.editors.select_source(self.feed.held.read().of.as_ref()?.edition.sources(), place)
    }
}

fn element_at(grid: &Element, cursor: Cursor) -> Option<Element> {
    let (row, column) = (cursor.row.map_or(1, |row| row + 2), cursor.column + 1);
    let selector = format!("[aria-rowindex='{row}'] > [aria-colindex='{column}']");
    let cell = grid.query_selector(&selector).ok()??;
    let links = cell.query_selector_all(LINKS).ok()?;
    let link = links.item(links.length().saturating_sub(1).min(cursor.link as u32));
    Some(link.map_or(cell, JsCast::unchecked_into))
}

impl Content for TableWindow {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let table = *self;
        let from = self.cursor.get_untracked().and_then(|cursor| cursor.row);
        let answer = self.feed.ask(move |query| ask::find(query, text, from, backwards));
        async move {
            let Some(Ok(Some(ask::Found { row, column }))) = answer.await else { return false };
            if !table.cursor.is_disposed() {
                table.move_to(Cursor { row: Some(row), column, link: 0 }, Intent::Preview);
            }
            true
        }
        .boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        let answer = self.feed.ask(ask::table_text);
        async move {
            let reason = match answer.await {
                Some(Ok(Some(text))) => return Ok(text),
                Some(Ok(None)) => "it is too large, so filter it or use agcl".into(),
                Some(Err(error)) => error.to_string(),
                _ => TableError::GrammarHasErrors.to_string(),
            };
            Err(format!("The table was not copied: {reason}."))
        }
        .boxed_local()
    }
}
