//! Where files come in: the hidden choosers that commands click, and dropping.

use arsmagna_model::arrival::Intent;
use leptos::ev;
use leptos::prelude::*;
use web_sys::{DragEvent, HtmlInputElement};

use crate::platform::events;
use crate::services::opening::Opening;

pub(super) fn view(opening: Opening) -> AnyView {
    view! {
        {file_chooser(opening, "file-chooser", Intent::Open)}
        {file_chooser(opening, "input-chooser", Intent::AddInputs)}
        {file_chooser(opening, "trace-chooser", Intent::Trace)}
        {file_chooser(opening, "etr-chooser", Intent::ErrorTrace)}
        {file_chooser(opening, "nrc-chooser", Intent::RuleCoverage)}
        {drop_target(opening)}
    }
    .into_any()
}

fn file_chooser(opening: Opening, id: &'static str, intent: Intent) -> AnyView {
    let on_change = move |event| {
        let input: HtmlInputElement = event_target(&event);
        if let Some(files) = input.files() {
            opening.open_uploads(&files, intent);
        }
        // Otherwise choosing the same file again would not count as a change.
        input.set_value("");
    };
    view! { <input id=id type="file" multiple hidden on:change=on_change /> }.into_any()
}

fn drop_target(opening: Opening) -> AnyView {
    let is_hovering = RwSignal::new(false);
    let carries_files = |event: &DragEvent| {
        event.data_transfer().is_some_and(|data| data.types().includes(&"Files".into(), 0))
    };
    events::on_window(ev::dragover, move |event| {
        if carries_files(&event) {
            event.prevent_default();
            is_hovering.set(true);
        }
    });
    events::on_window(ev::dragleave, move |event| {
        if event.related_target().is_none() {
            is_hovering.set(false);
        }
    });
    events::on_window(ev::drop, move |event| {
        is_hovering.set(false);
        if let Some(dropped) = event.data_transfer().filter(|_| carries_files(&event)) {
            event.prevent_default();
            opening.open_dropped(&dropped);
        }
    });
    (move || {
        is_hovering.get().then(
            || view! { <div class="drop-target"><p>"Drop syntax files, test inputs or a zip to open them"</p></div> },
        )
    })
    .into_any()
}
