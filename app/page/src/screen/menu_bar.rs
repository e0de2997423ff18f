//! The menus, with the keys of the ARIA menubar pattern.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

use super::menu::{self, ITEMS};
use crate::commands::Menu;
use crate::dom;
use crate::workbench::Workbench;

pub(super) const TITLES: &str = ".menu-title";

#[derive(Clone, Copy)]
struct MenuBar {
    bench: Workbench,
    open: RwSignal<Option<Menu>>,
}

pub(super) fn view(bench: Workbench) -> AnyView {
    let bar = MenuBar { bench, open: RwSignal::new(None) };
    window_event_listener(ev::pointerdown, move |event| {
        if !dom::came_from(&event, ".menu-bar") {
            bar.open.set(None);
        }
    });
    // The Help Cursor takes the click that would have closed the menu.
    Effect::watch(move || bench.help.is_pointing.get(), move |_, _, _| bar.open.set(None), false);
    view! {
        <div class="menu-bar" role="menubar" aria-label="Menus">
            {Menu::ALL.into_iter().map(|menu| bar.menu(menu)).collect_view()}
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
                    data-help=menu.topic()
                    role="menuitem"
                    aria-haspopup="menu"
                    aria-expanded=move || is_open.get().to_string()
                    tabindex=if menu == Menu::ALL[0] { 0 } else { -1 }
                    on:click=on_click
                    on:pointerenter=on_hover
                >
                    {menu.label()}
                </button>
                {move || is_open.get().then(|| self.list(menu))}
            </div>
        }
        .into_any()
    }

    fn list(self, menu: Menu) -> AnyView {
        // The entries hold still while the menu is open.
        let groups = untrack(|| menu.groups(self.bench));
        menu::list(self.bench, menu.label(), groups, Callback::new(move |()| self.open.set(None)))
    }

    fn unfold(self, menu: Menu) {
        focus_title(menu);
        self.open.set(Some(menu));
    }

    fn on_key(self, menu: Menu, event: &KeyboardEvent) {
        let is_open = self.open.get_untracked().is_some();
        let go_sideways = |step: usize| {
            let index = Menu::ALL.iter().position(|&other| other == menu).unwrap_or_default();
            let next = Menu::ALL[(index + step) % Menu::ALL.len()];
            if is_open { self.unfold(next) } else { focus_title(next) }
        };
        match event.key().as_str() {
            "ArrowRight" => go_sideways(1),
            "ArrowLeft" => go_sideways(Menu::ALL.len() - 1),
            _ if is_open && menu::navigate(event) => {}
            "ArrowDown" | "ArrowUp" => {
                self.unfold(menu);
                dom::after_render(|| _ = dom::focus(ITEMS));
            }
            "Escape" if is_open => {
                focus_title(menu);
                self.open.set(None);
            }
            "Escape" => self.bench.focus_active_window(),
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
    format!("menu-{}", menu.label())
}

fn focus_title(menu: Menu) {
    dom::focus(&format!("#{}", title_id(menu)));
}
