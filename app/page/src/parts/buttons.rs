//! The button of a command.

use leptos::prelude::*;

use crate::platform::icons::Icon;
use crate::services::command::Command;

pub(crate) fn command_button(command: Command) -> AnyView {
    button(command, None)
}

/// With the id of its fly-over help, it needs no tooltip of the browser's.
pub(crate) fn button(command: Command, fly_over_id: Option<String>) -> AnyView {
    let Command { topic, icon, is_primary, .. } = command;
    let command = StoredValue::new(command);
    let label = Memo::new(move |_| command.read_value().label());
    let has_fly_over = fly_over_id.is_some();
    view! {
        <button
            class=if is_primary { "button primary" } else { "button" }
            title=move || (!has_fly_over).then(|| label.get())
            aria-describedby=fly_over_id
            data-help=topic.0
            disabled=move || !command.read_value().is_enabled()
            on:click=move |_| command.get_value().run()
        >
            {icon.map(Icon::view)}
            <span class="label">{move || label.get()}</span>
            {badge(Memo::new(move |_| command.read_value().count()))}
        </button>
    }
    .into_any()
}

/// The number of a window's entries, when it has any.
pub(crate) fn badge(count: Memo<usize>) -> AnyView {
    (move || (count.get() > 0).then(|| view! { <span class="badge">{count.get()}</span> }))
        .into_any()
}
