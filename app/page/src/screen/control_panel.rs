//! The bar across the top: menus, toolbar and status indicator.

use leptos::prelude::*;

use super::{menu_bar, search};
use crate::commands::{Command, TOOLBAR};
use crate::help;
use crate::icons::Icon;
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    let status = Memo::new(move |_| bench.analyzer.status.get().label());
    view! {
        <header class="control-panel" data-help=help::CONTROL_PANEL class:on-top=move || bench.options.read().stay_on_top aria-label="Control Panel">
            <h1 class="brand">{Icon::Logo.view()}<span>"Ars Magna"</span></h1>
            {menu_bar::view(bench)}
            <div class="toolbar" role="group" aria-label="Toolbar">
                {TOOLBAR.into_iter().enumerate().map(|(index, command)| tool(bench, command, index)).collect_view()}
            </div>
            {search::view(bench)}
            <div class="toolbar share">{tool(bench, Command::Share, TOOLBAR.len())}</div>
            <div class="status" data-help=help::STATUS role="status" data-status=move || status.get()>{move || status.get()}</div>
        </header>
    }
    .into_any()
}

/// A button with fly-over help, which shows for the pointer and for the keyboard alike.
fn tool(bench: Workbench, command: Command, index: usize) -> AnyView {
    let id = format!("fly-over-{index}");
    view! {
        <div class="tool" data-help=untrack(|| command.topic(bench))>
            {button(bench, command, Some(id.clone()))}
            <div id=id class="fly-over" role="tooltip">
                <strong>{move || command.label(bench)}</strong>
                {command.shortcut().map(|keys| view! { <kbd>{keys}</kbd> })}
                {command.hint().map(|hint| view! { <p>{hint}</p> })}
            </div>
        </div>
    }
    .into_any()
}

pub(crate) fn command_button(bench: Workbench, command: Command) -> AnyView {
    button(bench, command, None)
}

fn button(bench: Workbench, command: Command, fly_over_id: Option<String>) -> AnyView {
    let label = Memo::new(move |_| command.label(bench));
    let has_fly_over = fly_over_id.is_some();
    let badge = match command {
        Command::Show(window) => Some(window.badge(bench)),
        _ => None,
    };
    view! {
        <button
            class=if command == Command::Build { "button primary" } else { "button" }
            title=move || (!has_fly_over).then(|| label.get())
            aria-describedby=fly_over_id
            data-help=untrack(|| command.topic(bench))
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
