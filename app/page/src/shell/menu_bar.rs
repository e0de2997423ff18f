//! The menus, with the keys of the ARIA menubar pattern.

use arsmagna_help::HelpAt;
use leptos::ev;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

use super::menu::{self, ITEMS};
use crate::platform::{dom, events};
use crate::services::command::Command;
use crate::services::desk::Desk;
use crate::services::help::Help;

#[derive(Clone, Copy)]
pub(super) struct Menu {
    pub(super) label: &'static str,
    pub(super) topic: HelpAt,
    /// Makes its commands, in the groups that lines separate.
    pub(super) groups: Callback<(), Vec<Vec<Command>>>,
}

impl PartialEq for Menu {
    fn eq(&self, other: &Self) -> bool {
        self.label == other.label
    }
}

pub(super) const TITLES: &str = ".menu-title";

#[derive(Clone, Copy)]
struct MenuBar {
    desk: Desk,
    menus: &'static [Menu],
    open: RwSignal<Option<Menu>>,
}

pub(super) fn view(desk: Desk, help: Help, menus: Vec<Menu>) -> AnyView {
    let bar = MenuBar { desk, menus: menus.leak(), open: RwSignal::new(None) };
    events::on_window(ev::pointerdown, move |event| {
        if !dom::came_from(&event, ".menu-bar") {
            bar.open.set(None);
        }
    });
    // The Help Cursor takes the click that would have closed the menu.
    Effect::watch(move || help.is_pointing.get(), move |_, _, _| bar.open.set(None), false);
    view! {
        <div class="menu-bar" role="menubar" aria-label="Menus">
            {bar.menus.iter().map(|&menu| bar.menu(menu)).collect_view()}
        </div>
    }
    .into_any()
}

impl MenuBar {
    fn menu(self, menu: Menu) -> AnyView {
        let is_open = Memo::new(move |_| self.open.get() == Some(menu));
        let on_click =
            move |_| if is_open.get_untracked() { self.open.set(None) } else { self.unfold(menu) };
        let on_hover = move |event: PointerEvent| {
            if event.pointer_type() == "mouse"
                && self.open.get_untracked().is_some_and(|open| open != menu)
            {
                self.unfold(menu);
            }
        };
        view! {
            <div class="menu" role="none" on:keydown=move |event| self.on_key(menu, &event)>
                <button
                    id=title_id(menu)
                    class="menu-title"
                    data-help=menu.topic.0
                    role="menuitem"
                    aria-haspopup="menu"
                    aria-expanded=move || is_open.get().to_string()
                    tabindex=if menu == self.menus[0] { 0 } else { -1 }
                    on:click=on_click
                    on:pointerenter=on_hover
                >
                    {menu.label}
                </button>
                {move || is_open.get().then(|| self.list(menu))}
            </div>
        }
        .into_any()
    }

    fn list(self, menu: Menu) -> AnyView {
        // The entries hold still while the menu is open.
        let groups = untrack(|| menu.groups.run(()));
        menu::list(self.desk, menu.label, groups, Callback::new(move |()| self.open.set(None)))
    }

    fn unfold(self, menu: Menu) {
        focus_title(menu);
        self.open.set(Some(menu));
    }

    fn on_key(self, menu: Menu, event: &KeyboardEvent) {
        let is_open = self.open.get_untracked().is_some();
        let go_sideways = |step: usize| {
            let index = self.menus.iter().position(|&other| other == menu).unwrap_or_default();
            let next = self.menus[(index + step) % self.menus.len()];
            if is_open { self.unfold(next) } else { focus_title(next) }
        };
        match event.key().as_str() {
            "ArrowRight" => go_sideways(1),
            "ArrowLeft" => go_sideways(self.menus.len() - 1),
            _ if is_open && menu::navigate(event) => {}
            "ArrowDown" | "ArrowUp" => {
                self.unfold(menu);
                dom::after_render(|| _ = dom::focus(ITEMS));
            }
            "Escape" if is_open => {
                focus_title(menu);
                self.open.set(None);
            }
            "Escape" => self.desk.focus_active_window(),
            // These go on to move the focus out of the menus.
            "Tab" | "F1" | "F6" | "F8" => {
                focus_title(menu);
                return self.open.set(None);
            }
            _ => return,
        }
        event.prevent_default();
    }
}

fn title_id(menu: Menu) -> String {
    format!("menu-{}", menu.label)
}

fn focus_title(menu: Menu) {
    dom::focus(&format!("#{}", title_id(menu)));
}
