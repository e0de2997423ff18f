//! A short table in a pane of a trace, with one row that the pointer or the keys choose.

use arsmagna_core::tables::{Link, Place, Target};
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, MouseEvent};

use super::session::Session;
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::platform::icons::Icon;
use crate::services::links::AuxiliaryMenu;

const PAGE: usize = 8;

/// A piece of text. One of class `link` leads to [`Line::target`].
#[derive(Clone, PartialEq)]
pub(super) struct Piece {
    pub(super) text: String,
    pub(super) class: &'static str,
}

pub(super) type Cell = Vec<Piece>;

/// A button of the chosen row.
#[derive(Clone, Copy)]
pub(super) struct RowButton {
    pub(super) icon: Icon,
    pub(super) name: &'static str,
}

#[derive(Clone, Default, PartialEq)]
pub(super) struct Line {
    pub(super) cells: Vec<Cell>,
    pub(super) class: &'static str,
    pub(super) target: Option<Target>,
    pub(super) links: Vec<Link>,
    pub(super) place: Option<Place>,
}

#[derive(Clone, Copy)]
pub(super) struct List {
    pub(super) session: Session,
    pub(super) label: &'static str,
    pub(super) columns: &'static [&'static str],
    pub(super) lines: Memo<Vec<Line>>,
    pub(super) chosen: Memo<Option<usize>>,
    /// The row to keep in view while none is chosen.
    pub(super) watched: Signal<Option<usize>>,
    pub(super) choose: Callback<usize>,
    /// For a double click, Enter, or the button of `action`.
    pub(super) activate: Callback<usize>,
    pub(super) action: RowButton,
}

impl List {
    pub(super) fn view(self) -> AnyView {
        let scroller = NodeRef::<Div>::new();
        let watched_id = Memo::new(move |_| {
            self.chosen.get().or(self.watched.get()).map(|index| self.row_id(index))
        });
        let keep_in_view = move || {
            let row = watched_id.try_get_untracked().flatten();
            let row = row.and_then(|id| dom::find(&format!("#{id}")));
            if let (Some(scroller), Some(row)) = (scroller.try_get_untracked().flatten(), row) {
                dom::scroll_within(&scroller, &row);
            }
        };
        Effect::new(move || {
            _ = (self.lines.read(), watched_id.read());
            dom::after_render(keep_in_view);
        });
        dom::on_resize(vec![scroller], keep_in_view);
        let on_pointer = move |event: MouseEvent| untrack(|| self.on_pointer(&event));
        let rows = move || {
            let lines = self.lines.get().into_iter().enumerate();
            lines.map(|(index, line)| self.row(index, line)).collect_view()
        };
        view! {
            <div class="trace-list" node_ref=scroller>
                <table
                    role="grid"
                    tabindex="0"
                    aria-label=self.label
                    aria-activedescendant=move || self.chosen.get().map(|index| self.row_id(index))
                    on:click=on_pointer
                    on:dblclick=on_pointer
                    on:contextmenu=on_pointer
                    on:keydown=move |event| untrack(|| self.on_key(&event))
                >
                    <thead><tr>{self.columns.iter().map(|&title| view! { <th>{title}</th> }).collect_view()}</tr></thead>
                    <tbody>{rows}</tbody>
                </table>
            </div>
        }
        .into_any()
    }

    fn row_id(self, index: usize) -> String {
        format!("{}-{}-{index}", self.session.window.key(), self.label.replace(' ', "-"))
    }

    fn row(self, index: usize, line: Line) -> impl IntoView {
        let is_chosen = move || self.chosen.get() == Some(index);
        let (has_menu, last) = (!line.links.is_empty(), line.cells.len() - 1);
        let cell = |(column, cell): (usize, Cell)| {
            let whole: String = cell.iter().map(|piece| piece.text.as_str()).collect();
            let runs = cell
                .into_iter()
                .map(|Piece { text, class }| view! { <span class=class>{text}</span> });
            let tools =
                (column == last).then_some(move || is_chosen().then(|| self.tools(has_menu)));
            view! { <td title=whole>{runs.collect_view()}{tools}</td> }
        };
        view! {
            <tr id=self.row_id(index) class=line.class data-index=index aria-selected=move || is_chosen().to_string()>
                {line.cells.into_iter().enumerate().map(cell).collect_view()}
            </tr>
        }
    }

    fn tools(self, has_menu: bool) -> AnyView {
        let tool = |class, RowButton { icon, name }| {
            view! { <button class=class tabindex="-1" aria-label=name title=name>{icon.view()}</button> }
        };
        let menu = has_menu
            .then(|| tool("more", RowButton { icon: Icon::More, name: "Auxiliary Windows" }));
        view! { <span class="row-tools">{tool("act", self.action)}{menu}</span> }.into_any()
    }

    fn on_pointer(self, event: &MouseEvent) {
        let row = event_target::<Element>(event).closest("[data-index]").ok().flatten();
        let Some(index) = row.and_then(|row| row.get_attribute("data-index")?.parse().ok()) else {
            return;
        };
        let Some(line) = self.lines.with(|lines| lines.get::<usize>(index).cloned()) else {
            return;
        };
        event.prevent_default();
        let kind = event.type_();
        if kind == "contextmenu" || dom::came_from(event, ".more") {
            self.open_menu(index, Point::of(event));
        } else if let Some(target) = line.target.filter(|_| dom::came_from(event, ".link")) {
            self.session.uses.links.follow_link(&target);
        } else if kind == "dblclick" || dom::came_from(event, ".act") {
            self.activate.run(index);
        } else {
            self.choose.run(index);
        }
    }

    fn on_key(self, event: &KeyboardEvent) {
        let (chosen, Some(last)) = (self.chosen.get(), self.lines.read().len().checked_sub(1))
        else {
            return;
        };
        let here = chosen.or(self.watched.get()).unwrap_or(0).min(last);
        match event.key().as_str() {
            "ArrowDown" | "ArrowUp" | "Enter" if chosen.is_none() => self.choose.run(here),
            "ArrowDown" => self.choose.run(last.min(here + 1)),
            "ArrowUp" => self.choose.run(here.saturating_sub(1)),
            "PageDown" => self.choose.run(last.min(here + PAGE)),
            "PageUp" => self.choose.run(here.saturating_sub(PAGE)),
            "Home" => self.choose.run(0),
            "End" => self.choose.run(last),
            "Enter" => self.activate.run(here),
            key if key == "ContextMenu" || key == "F10" && event.shift_key() => {
                let Some(row) = dom::find(&format!("#{}", self.row_id(here))) else { return };
                self.open_menu(here, Point::below(&row));
            }
            _ => return,
        }
        event.prevent_default();
    }

    fn open_menu(self, index: usize, at: Point) {
        let Line { links, place, .. } = self.lines.read()[index].clone();
        self.choose.run(index);
        let source = self.session.show_source(place);
        if source.is_some() || !links.is_empty() {
            self.session.uses.links.auxiliary_menu.set(Some(AuxiliaryMenu { at, links, source }));
        }
    }
}
