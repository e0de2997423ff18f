//! An open menu: a list of commands, wherever it drops from.
//!
//! The browser has no menu element, and a `popover` would still need all of these keys.

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::platform::dom::Point;
use crate::platform::icons::Icon;
use crate::platform::{dom, events};
use crate::services::command::{Command, Shortcut};
use crate::services::desk::Desk;

pub(super) const ITEMS: &str = ".menu-item";

/// `close` is called when an item has been chosen.
pub(super) fn list(
    desk: Desk,
    label: &'static str,
    groups: Vec<Vec<Command>>,
    close: Callback<()>,
) -> AnyView {
    let groups = groups.into_iter().filter(|group| !group.is_empty()).map(|commands| {
        let items = commands.into_iter().map(|command| item(desk, command, close));
        view! { <div role="group">{items.collect_view()}</div> }
    });
    view! { <div class="menu-list" role="menu" aria-label=label>{groups.collect_view()}</div> }
        .into_any()
}

/// Shows `list` at a point of the viewport, and gives it the keyboard.
pub(super) fn popup(
    desk: Desk,
    Point { x, y }: Point,
    list: AnyView,
    close: Callback<()>,
) -> AnyView {
    let outside = events::subscribe(&window(), "pointerdown", move |event| {
        if !dom::came_from(&event, ".popup-menu") {
            close.run(());
        }
    });
    // Dropped with the view, which ends the listening.
    StoredValue::new_local(outside);
    dom::after_render(|| _ = dom::focus(ITEMS));
    let on_key = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Escape" | "Tab") {
            close.run(());
            desk.focus_active_window();
        } else if !navigate(&event) {
            if event.key().starts_with('F') {
                close.run(());
            }
            return;
        }
        event.prevent_default();
    };
    view! {
        <nav class="popup-menu" style=format!("--x: {x}px; --y: {y}px") on:keydown=on_key on:contextmenu=|event| event.prevent_default()>
            {list}
        </nav>
    }
    .into_any()
}

fn item(desk: Desk, command: Command, close: Callback<()>) -> AnyView {
    let Command { topic, icon, shortcut, check, .. } = command;
    let role = match check {
        Some(check) if check.is_choice => "menuitemradio",
        Some(_) => "menuitemcheckbox",
        None => "menuitem",
    };
    let checked = check.map(|check| check.is_on);
    let icon = if checked == Some(true) { Some(Icon::Check) } else { icon };
    let command = StoredValue::new(command);
    let on_click = move |_| {
        let command = command.get_value();
        if untrack(|| command.is_enabled()) {
            close.run(());
            // First, so that a command that wants the keyboard elsewhere has the last word.
            desk.focus_active_window();
            command.run();
        }
    };
    view! {
        <button
            class="menu-item"
            role=role
            data-help=topic.0
            tabindex="-1"
            aria-checked=checked.map(|checked| checked.to_string())
            aria-disabled=move || (!command.read_value().is_enabled()).to_string()
            on:click=on_click
        >
            {icon.map(Icon::view)}
            <span>{move || command.read_value().label()}</span>
            {shortcut.map(Shortcut::label).map(|keys| view! { <kbd aria-hidden="true">{keys}</kbd> })}
        </button>
    }
    .into_any()
}

/// Moves through the open menu by arrow, Home, End or initial letter. Returns whether the key was one.
pub(super) fn navigate(event: &KeyboardEvent) -> bool {
    let key = event.key();
    let is_initial =
        key.chars().count() == 1 && key != " " && !event.ctrl_key() && !event.meta_key();
    let items = dom::find_all(ITEMS);
    let target = match key.as_str() {
        "ArrowDown" => return dom::step_focus(ITEMS, 1).is_some(),
        "ArrowUp" => return dom::step_focus(ITEMS, -1).is_some(),
        "Home" => items.first(),
        "End" => items.last(),
        _ if is_initial => {
            let next = dom::focused_among(&items).map_or(0, |index| index + 1);
            items[next..]
                .iter()
                .chain(&items[..next])
                .find(|item| item.inner_text().to_lowercase().starts_with(&key.to_lowercase()))
        }
        _ => return false,
    };
    if let Some(item) = target {
        _ = item.focus();
    }
    true
}
