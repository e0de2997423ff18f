//! The Control Panel's Search, which finds a line of the active window.

use arsmagna_help::HelpAt;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::KeyboardEvent;

use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::command::{Command, Shortcut};
use crate::services::desk::Desk;

const TOPIC: HelpAt = HelpAt("workbench/control-panel#Search");

pub(super) fn command() -> Command {
    let focus = || dom::after_render(|| _ = dom::focus("#search"));
    Command::new("Search", TOPIC, focus).with_shortcut(Shortcut::Control("F"))
}

pub(super) fn view(desk: Desk) -> AnyView {
    let text = RwSignal::new(String::new());
    let is_missing = RwSignal::new(false);
    let active = Memo::new(move |_| desk.layout.read().active());
    Effect::watch(move || (text.get(), active.get()), move |_, _, _| is_missing.set(false), false);
    // Each search starts from where the one before it ended, so they take turns.
    let turns = StoredValue::new_local(std::rc::Rc::new(futures::lock::Mutex::new(())));
    let find = move |backwards| {
        let (wanted, turns) = (text.get_untracked(), turns.get_value());
        if !wanted.is_empty() {
            spawn_local(async move {
                let _turn = turns.lock().await;
                is_missing.set(!desk.find(wanted, backwards).await);
            });
        }
    };
    let select_all =
        |event: web_sys::FocusEvent| event_target::<web_sys::HtmlInputElement>(&event).select();
    let on_key = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Enter" => find(event.shift_key()),
            "Escape" => desk.focus_active_window(),
            _ => return,
        }
        event.prevent_default();
    };
    let button = move |label: &'static str, keys: &'static str, icon: Icon, backwards| {
        view! {
            <button
                class="button"
                aria-label=label
                title=format!("{label} ({keys})")
                disabled=move || text.read().is_empty()
                on:click=move |_| find(backwards)
            >
                {icon.view()}
            </button>
        }
    };
    view! {
        <div class="search" data-help=TOPIC.0 class:missing=is_missing role="search">
            <input
                id="search"
                type="search"
                aria-label="Search"
                placeholder="Search"
                autocomplete="off"
                spellcheck="false"
                on:input=move |event| text.set(event_target_value(&event))
                on:focus=select_all
                on:keydown=on_key
            />
            {button("Find Previous", "Shift+Enter", Icon::Up, true)}
            {button("Find Next", "Enter", Icon::Down, false)}
            <span aria-live="polite">{move || is_missing.get().then_some("Not found")}</span>
        </div>
    }
    .into_any()
}
