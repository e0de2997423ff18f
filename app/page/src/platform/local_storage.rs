//! Small things that outlast a visit, as JSON. The keys are in the model's `stored.rs`.
//!
//! The browser writes the JSON, because gloo's typed storage would store 50 as `50.0`.

use gloo::storage::{LocalStorage, Storage};
use leptos::prelude::window;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// `None` too if it is damaged, or the browser denies storage.
pub(crate) fn load<T: DeserializeOwned>(key: &str) -> Option<T> {
    let json = storage()?.get_item(key).ok()??;
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(&json).ok()?).ok()
}

pub(crate) fn has(key: &str) -> bool {
    storage().is_some_and(|storage| matches!(storage.get_item(key), Ok(Some(_))))
}

/// `None` if the browser would not keep it.
pub(crate) fn save(key: &str, value: &impl Serialize) -> Option<()> {
    let value = value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).ok()?;
    let json = String::from(js_sys::JSON::stringify(&value).ok()?);
    storage()?.set_item(key, &json).ok()
}

/// gloo throws where the browser denies storage, so that is ruled out first.
fn storage() -> Option<web_sys::Storage> {
    matches!(window().local_storage(), Ok(Some(_))).then(LocalStorage::raw)
}
