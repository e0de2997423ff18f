//! The theme, fonts and colours. Each choice overrides a variable of `style/theme.css`.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;

use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use super::Options;
use crate::dom;

/// In CSS pixels.
pub(crate) const FONT_SIZES: RangeInclusive<u8> = 10..=20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Fonts {
    pub(crate) interface: Font,
    pub(crate) code: Font,
    pub(crate) marked_bold: bool,
    pub(crate) marked_italic: bool,
    pub(crate) marked_underlined: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Font {
    /// Empty for the system's own.
    pub(crate) family: String,
    pub(crate) size: u8,
}

/// For each theme, from a variable's name to `#rrggbb`. What reads well in one seldom does in the other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Colors {
    light: BTreeMap<String, String>,
    dark: BTreeMap<String, String>,
}

/// The names of the variables for a text and its background.
#[derive(Clone, Copy)]
pub(crate) struct ColorPair {
    pub(crate) label: &'static str,
    pub(crate) text: &'static str,
    pub(crate) surface: &'static str,
}

pub(crate) const COLOR_PAIRS: [ColorPair; 6] = [
    ColorPair { label: "Marked token", text: "marked-text", surface: "marked-surface" },
    ColorPair { label: "Parsed text", text: "parsed-text", surface: "parsed-surface" },
    ColorPair { label: "Unparsed text", text: "unparsed-text", surface: "unparsed-surface" },
    ColorPair { label: "Selected stack entry", text: "selected-text", surface: "selected-surface" },
    ColorPair { label: "Active pane", text: "active-text", surface: "active-surface" },
    ColorPair { label: "Inactive pane", text: "inactive-text", surface: "inactive-surface" },
];

impl Default for Fonts {
    fn default() -> Self {
        Self {
            interface: Font::default(),
            code: Font::default(),
            marked_bold: true,
            marked_italic: false,
            marked_underlined: false,
        }
    }
}

impl Default for Font {
    fn default() -> Self {
        Self { family: String::new(), size: 13 }
    }
}

impl Font {
    fn apply(&self, variable: &str, fallback: &str) {
        let name = self.family.replace(['"', '\\'], "");
        let family = match name.trim() {
            "" => String::new(),
            generic @ ("serif" | "sans-serif" | "monospace" | "system-ui") => generic.into(),
            name => format!("\"{name}\", {fallback}"),
        };
        set_variable(variable, &family);
        let size = self.size.clamp(*FONT_SIZES.start(), *FONT_SIZES.end());
        set_variable(&format!("{variable}-size"), &format!("{size}px"));
    }
}

impl Options {
    /// Reactive, since the system may change its mind at dusk.
    pub(crate) fn is_dark(&self) -> bool {
        match self.theme {
            Theme::System => SYSTEM_IS_DARK.with(|is_dark| is_dark.get()),
            chosen => chosen == Theme::Dark,
        }
    }

    /// The colours chosen for the theme in use.
    pub(crate) fn palette(&self) -> &BTreeMap<String, String> {
        if self.is_dark() { &self.colors.dark } else { &self.colors.light }
    }

    pub(crate) fn palette_mut(&mut self) -> &mut BTreeMap<String, String> {
        if untrack(|| self.is_dark()) { &mut self.colors.dark } else { &mut self.colors.light }
    }
}

thread_local! {
    static SYSTEM_IS_DARK: ArcRwSignal<bool> = dom::media_query("(prefers-color-scheme: dark)");
}

pub(super) fn follow(options: RwSignal<Options>) {
    Effect::new(move || {
        let options = options.read();
        if let Some(root) = dom::find("html") {
            _ = root.set_attribute("data-theme", if options.is_dark() { "dark" } else { "light" });
        }
        let fonts = &options.fonts;
        fonts.interface.apply("font", "sans-serif");
        fonts.code.apply("font-code", "monospace");
        set_variable("marked-weight", if fonts.marked_bold { "600" } else { "400" });
        set_variable("marked-style", if fonts.marked_italic { "italic" } else { "" });
        set_variable("marked-decoration", if fonts.marked_underlined { "underline" } else { "" });
        for variable in COLOR_PAIRS.iter().flat_map(|pair| [pair.text, pair.surface]) {
            set_variable(variable, options.palette().get(variable).map_or("", String::as_str));
        }
    });
}

/// An empty value gives the variable back to the style sheet.
fn set_variable(name: &str, value: &str) {
    if let Some(root) = dom::find("html") {
        _ = root.style().set_property(&format!("--{name}"), value);
    }
}
