//! Says so when the page itself has failed. The editor would go on taking text that is never saved.

use js_sys::{Reflect, WebAssembly};
use leptos::prelude::{document, window};
use wasm_bindgen::{JsCast, JsValue};

use crate::platform::events;

const ID: &str = "page-failure";
const MESSAGE: &str = "Ars Magna has run into a fault of its own. Your work until now is in this \
    browser's storage, but further edits may not be saved. Reload the page.";

pub(crate) fn start() {
    // A panic, and running out of memory, both end in a trap.
    for (name, field) in [("error", "error"), ("unhandledrejection", "reason")] {
        events::listen(&window(), name, move |event| {
            let cause = Reflect::get(&event, &field.into()).unwrap_or_default();
            if cause.is_instance_of::<WebAssembly::RuntimeError>() {
                _ = announce();
            }
        });
    }
}

/// Leptos may be what has stopped, so this does without it.
fn announce() -> Result<(), JsValue> {
    if let (None, Some(body)) = (document().get_element_by_id(ID), document().body()) {
        let banner = document().create_element("p")?;
        banner.set_id(ID);
        banner.set_attribute("role", "alert")?;
        banner.set_text_content(Some(MESSAGE));
        body.prepend_with_node_1(&banner)?;
    }
    Ok(())
}
