//! The bar across the top: menus, toolbar and status indicator.

use arsmagna_help::HelpAt;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use super::search;
use crate::parts::buttons::button;
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::command::Command;
use crate::services::desk::Desk;
use crate::services::options::Options;

const TOPIC: HelpAt = HelpAt("workbench/control-panel");
const STATUS_TOPIC: HelpAt = HelpAt("workbench/status");

/// A button of the toolbar.
pub(super) struct Tool {
    pub(super) command: Command,
    /// What its fly-over help says under the name.
    pub(super) hint: &'static str,
}

/// `share` stands apart from the other tools, after the Search.
pub(super) fn view(
    desk: Desk,
    analyzer: Analyzer,
    options: Options,
    menu_bar: AnyView,
    tools: Vec<Tool>,
    share: Tool,
) -> AnyView {
    let status = Memo::new(move |_| analyzer.status.get().label());
    let share = tool(tools.len(), share);
    view! {
        <header class="control-panel" data-help=TOPIC.0 class:on-top=move || options.get().stay_on_top aria-label="Control Panel">
            <h1 class="brand">{Icon::Logo.view()}<span>"Ars Magna"</span></h1>
            {menu_bar}
            <div class="toolbar" role="group" aria-label="Toolbar">
                {tools.into_iter().enumerate().map(|(index, each)| tool(index, each)).collect_view()}
            </div>
            {search::view(desk)}
            <div class="toolbar share">{share}</div>
            <div class="status" data-help=STATUS_TOPIC.0 role="status" data-status=move || status.get()>
                <button title="Show the Statistical Summary" on:click=move |_| desk.show(Window::SUMMARY)>{move || status.get()}</button>
            </div>
        </header>
    }
    .into_any()
}

/// A button with fly-over help, which unlike a `title` shows for the keyboard too.
fn tool(index: usize, Tool { command, hint }: Tool) -> AnyView {
    let id = format!("fly-over-{index}");
    let Command { topic, shortcut, .. } = command;
    let button = button(command.clone(), Some(id.clone()));
    view! {
        <div class="tool" data-help=topic.0>
            {button}
            <div id=id class="fly-over" role="tooltip">
                <strong>{move || command.label()}</strong>
                {shortcut.map(|keys| view! { <kbd>{keys.label()}</kbd> })}
                <p>{hint}</p>
            </div>
        </div>
    }
    .into_any()
}
