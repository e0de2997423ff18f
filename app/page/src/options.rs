//! The Options menu's settings, kept in `localStorage` as JSON.

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

/// The number is the format's version. A field with a default can be added without changing it.
const KEY: &str = "arsmagna.options.1";

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Options {
    pub(crate) autobuild: bool,
    pub(crate) show_statistics: bool,
    pub(crate) theme: Theme,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Theme {
    System,
    Light,
    Dark,
}

impl Default for Options {
    fn default() -> Self {
        Self { autobuild: false, show_statistics: true, theme: Theme::System }
    }
}

impl Options {
    pub(crate) fn load() -> Option<Self> {
        let json = window().local_storage().ok()??.get_item(KEY).ok()??;
        serde_wasm_bindgen::from_value(js_sys::JSON::parse(&json).ok()?).ok()
    }

    pub(crate) fn save(self) -> Option<()> {
        let json = js_sys::JSON::stringify(&serde_wasm_bindgen::to_value(&self).ok()?).ok()?;
        window().local_storage().ok()??.set_item(KEY, &String::from(json)).ok()
    }
}

impl Theme {
    /// Sets the attribute that `style/theme.css` reads.
    pub(crate) fn apply(self) {
        let name = match self {
            Self::System => "system",
            Self::Light => "light",
            Self::Dark => "dark",
        };
        if let Some(root) = document().document_element() {
            _ = root.set_attribute("data-theme", name);
        }
    }
}
