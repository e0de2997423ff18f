//! What a help window shows until the help's text has come.

use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::platform::dom;
use crate::services::desk::Desk;
use crate::services::help::{Help, Loading};

pub(crate) fn once_loaded(
    help: Help,
    desk: Desk,
    window: Window,
    view: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    if matches!(*help.loading.read_untracked(), Loading::Failed(_)) {
        help.fetch();
    }
    let mut is_first = true;
    let shown = move || {
        let has_keyboard = || dom::find(&format!("#pane-{}:focus-within", window.key())).is_some();
        // What had the keyboard is about to go.
        if !std::mem::take(&mut is_first) && has_keyboard() {
            desk.focus_active_window();
        }
        match help.loading.get() {
            Loading::Done => untrack(&view),
            Loading::UnderWay => view! { <div class="empty"><p>"Loading the help…"</p></div> }.into_any(),
            Loading::Failed(reason) => view! {
                <div class="empty">
                    <strong>"The help could not be loaded"</strong>
                    <p>{format!("Check your connection. ({reason})")}</p>
                    <button class="button outlined" on:click=move |_| help.fetch()>"Try Again"</button>
                </div>
            }
            .into_any(),
        }
    };
    shown.into_any()
}
