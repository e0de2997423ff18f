//! The keys that belong to no single window.

use leptos::ev;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::arrangement::Arrangement;
use super::menu_bar::{self, Menu};
use crate::platform::{dom, events};
use crate::services::command::Command;
use crate::services::desk::Desk;

pub(super) fn listen(desk: Desk, menus: Vec<Menu>) {
    events::on_window(ev::keydown, move |event| on_key(desk, &menus, &event));
}

/// Any command of a menu is run by its shortcut, so a window's commands need nothing here.
fn command_for(menus: &[Menu], event: &KeyboardEvent) -> Option<Command> {
    if !event.ctrl_key() && !event.meta_key() {
        return None;
    }
    let mut commands = menus.iter().flat_map(|menu| menu.groups.run(())).flatten();
    commands.find(|command| command.shortcut.is_some_and(|keys| keys.is_pressed(event)))
}

fn on_key(desk: Desk, menus: &[Menu], event: &KeyboardEvent) {
    if event.default_prevented() {
        return;
    }
    if let Some(command) = command_for(menus, event) {
        command.run();
    } else {
        match event.key().as_str() {
            // A dialog, and a word half composed, have their own use for it.
            "Escape" if event.is_composing() || dom::came_from(event, "dialog") => return,
            // Held down, it would close one window after another.
            "Escape" if event.repeat() => {}
            "Escape" if dom::came_from(event, ".region") => Arrangement::Close.perform(desk),
            "F6" => {
                let step = if event.shift_key() { -1 } else { 1 };
                if let Some(next) = desk.layout.with_untracked(|layout| layout.neighbour(step)) {
                    desk.show(next);
                }
            }
            "Escape" | "F8" if dom::came_from(event, ".control-panel") => {
                desk.focus_active_window()
            }
            "F8" => _ = dom::focus(menu_bar::TITLES),
            "F10" if !event.shift_key() => {
                if let Some(title) = dom::find(menu_bar::TITLES) {
                    title.click();
                }
            }
            _ => return,
        }
    }
    event.prevent_default();
}
