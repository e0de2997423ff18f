//! The whole screen, and the keys and dropped files that belong to no single window.

mod auxiliary;
mod control_panel;
mod floating;
mod linked_topics;
mod menu;
mod menu_bar;
mod pane;
mod regions;
pub(crate) mod search;
mod splitter;
mod tabs;

use leptos::ev;
use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement, KeyboardEvent};

use crate::arrangement::Arrangement;
use crate::commands::Command;
use crate::dom;
use crate::workbench::Workbench;
use crate::workspace::{Intent, Kind};
pub(crate) use auxiliary::AuxiliaryMenu;
pub(crate) use control_panel::command_button;

pub(crate) fn view(bench: Workbench) -> AnyView {
    window_event_listener(ev::keydown, move |event| on_key(bench, &event));
    Effect::new(move || {
        let grammar = bench.workspace.current(Kind::Grammar).map(|id| bench.workspace.label(id));
        document()
            .set_title(&grammar.map_or("Ars Magna".into(), |name| format!("{name} – Ars Magna")));
    });
    view! {
        {control_panel::view(bench)}
        {regions::view(bench)}
        {auxiliary::view(bench)}
        {linked_topics::view(bench)}
        {bench.notices.view()}
        {file_chooser(bench, "file-chooser", Intent::Open)}
        {file_chooser(bench, "input-chooser", Intent::AddInputs)}
        {file_chooser(bench, "trace-chooser", Intent::Trace)}
        {file_chooser(bench, "etr-chooser", Intent::ErrorTrace)}
        {file_chooser(bench, "nrc-chooser", Intent::RuleCoverage)}
        {drop_target(bench)}
    }
    .into_any()
}

fn on_key(bench: Workbench, event: &KeyboardEvent) {
    if event.default_prevented() {
        return;
    }
    if let Some(command) = Command::for_key(event) {
        command.run(bench);
    } else {
        match event.key().as_str() {
            // A dialog, and a word half composed, have their own use for it.
            "Escape" if event.is_composing() || dom::came_from(event, "dialog") => return,
            // Held down, it would close one window after another.
            "Escape" if event.repeat() => {}
            "Escape" if dom::came_from(event, ".region") => Arrangement::Close.perform(bench),
            "F6" => {
                let step = if event.shift_key() { -1 } else { 1 };
                if let Some(next) = bench.layout.with_untracked(|layout| layout.neighbour(step)) {
                    bench.show(next);
                }
            }
            "Escape" | "F8" if dom::came_from(event, ".control-panel") => {
                bench.focus_active_window()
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

fn file_chooser(bench: Workbench, id: &'static str, intent: Intent) -> AnyView {
    let on_change = move |event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(files) = input.files() {
            bench.open_uploads(&files, intent);
        }
        // Otherwise choosing the same file again would not count as a change.
        input.set_value("");
    };
    view! { <input id=id type="file" multiple hidden on:change=on_change /> }.into_any()
}

fn drop_target(bench: Workbench) -> AnyView {
    let is_hovering = RwSignal::new(false);
    let carries_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    window_event_listener(ev::dragover, move |event| {
        if carries_files(&event) {
            event.prevent_default();
            is_hovering.set(true);
        }
    });
    window_event_listener(ev::dragleave, move |event| {
        if event.related_target().is_none() {
            is_hovering.set(false);
        }
    });
    window_event_listener(ev::drop, move |event| {
        is_hovering.set(false);
        if let Some(dropped) = event.data_transfer().filter(|_| carries_files(&event)) {
            event.prevent_default();
            bench.open_dropped(&dropped);
        }
    });
    (move || {
        is_hovering.get().then(
            || view! { <div class="drop-target"><p>"Drop syntax files, test inputs or a zip to open them"</p></div> },
        )
    })
    .into_any()
}
