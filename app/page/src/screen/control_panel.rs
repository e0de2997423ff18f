//! The bar across the top: menus, toolbar and status indicator.

use leptos::prelude::*;

use super::menu_bar;
use crate::commands::{Command, TOOLBAR};
use crate::icons::Icon;
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    let status = Memo::new(move |_| bench.analyzer.status.get().label());
    view! {
        <header class="control-panel" aria-label="Control Panel">
            <h1 class="brand">{Icon::Logo.view()}<span>"Ars Magna"</span></h1>
            {menu_bar::view(bench)}
            <div class="toolbar" role="group" aria-label="Toolbar">
                {TOOLBAR.into_iter().map(|command| command_button(bench, command)).collect_view()}
            </div>
            <div class="status" role="status" data-status=move || status.get()>{move || status.get()}</div>
        </header>
    }
    .into_any()
}

pub(crate) fn command_button(bench: Workbench, command: Command) -> AnyView {
    let label = Memo::new(move |_| command.label(bench));
    let fly_over = move || match command.shortcut() {
        Some(keys) => format!("{} ({keys})", label.get()),
        None => label.get(),
    };
    let badge = match command {
        Command::Show(window) => Some(window.badge(bench)),
        _ => None,
    };
    view! {
        <button
            class=if command == Command::Build { "button primary" } else { "button" }
            title=fly_over
            disabled=move || !command.is_enabled(bench)
            on:click=move |_| command.run(bench)
        >
            {command.icon().map(Icon::view)}
            <span class="label">{move || label.get()}</span>
            {badge}
        </button>
    }
    .into_any()
}
