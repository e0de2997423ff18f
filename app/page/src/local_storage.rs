//! Small things that outlast a visit, as JSON. A key ends in its format's version, so a release
//! never reads or writes over a format that it does not know.

use leptos::prelude::window;
use serde::Serialize;
use serde::de::DeserializeOwned;

/// `None` too if it is damaged, or the browser denies storage.
pub(crate) fn load<T: DeserializeOwned>(key: &str) -> Option<T> {
    let json = window().local_storage().ok()??.get_item(key).ok()??;
    serde_wasm_bindgen::from_value(js_sys::JSON::parse(&json).ok()?).ok()
}

/// `None` if the browser would not keep it.
pub(crate) fn save(key: &str, value: &impl Serialize) -> Option<()> {
    let value = value.serialize(&serde_wasm_bindgen::Serializer::json_compatible()).ok()?;
    let json = String::from(js_sys::JSON::stringify(&value).ok()?);
    window().local_storage().ok()??.set_item(key, &json).ok()
}
