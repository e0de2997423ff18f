//! The help's text, which is fetched apart from the page, and what a window shows until it has come.

use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use web_sys::Response;

use super::Help;
use crate::dom;
use crate::windows::Window;
use crate::workbench::Workbench;

#[derive(Clone, Default, PartialEq)]
pub(super) enum Loading {
    #[default]
    UnderWay,
    Failed(String),
    Done,
}

pub(super) fn fetch(help: Help) {
    help.loading.set(Loading::UnderWay);
    spawn_local(async move {
        help.loading.set(match download().await {
            Ok(()) => Loading::Done,
            Err(error) => Loading::Failed(dom::describe(&error)),
        });
    });
}

async fn download() -> Result<(), JsValue> {
    let response = JsFuture::from(window().fetch_with_str(arsmagna_help::TEXT_FILE)).await?;
    let response: Response = response.unchecked_into();
    if !response.ok() {
        return Err(format!("the server answered {}", response.status()).into());
    }
    let text = JsFuture::from(response.text()?).await?;
    Ok(arsmagna_help::load(text.as_string().unwrap_or_default())?)
}

pub(super) fn once_loaded(
    bench: Workbench,
    window: Window,
    view: impl Fn() -> AnyView + Send + 'static,
) -> AnyView {
    let help = bench.help;
    if matches!(*help.loading.read_untracked(), Loading::Failed(_)) {
        fetch(help);
    }
    let mut is_first = true;
    let shown = move || {
        let has_keyboard = || dom::find(&format!("#pane-{}:focus-within", window.key())).is_some();
        // What had the keyboard is about to go.
        if !std::mem::take(&mut is_first) && has_keyboard() {
            bench.focus_active_window();
        }
        match help.loading.get() {
            Loading::Done => untrack(&view),
            Loading::UnderWay => view! { <div class="empty"><p>"Loading the help…"</p></div> }.into_any(),
            Loading::Failed(reason) => view! {
                <div class="empty">
                    <strong>"The help could not be loaded"</strong>
                    <p>{format!("Check your connection. ({reason})")}</p>
                    <button class="button outlined" on:click=move |_| fetch(help)>"Try Again"</button>
                </div>
            }
            .into_any(),
        }
    };
    shown.into_any()
}
