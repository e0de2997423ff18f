//! What the Options menu sets. Its serde form is stored.

use std::collections::BTreeMap;
use std::ops::{Not, RangeInclusive};

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub autobuild: bool,
    /// Whether the program runs again after each edit, once it has been run by hand.
    #[serde(skip_serializing_if = "Not::not")]
    pub live_output: bool,
    pub show_statistics: bool,
    pub show_syntax: bool,
    pub stay_on_top: bool,
    /// Whether the File Trace leaves out the Parser Stack and the Rule Stack.
    #[serde(skip_serializing_if = "Not::not")]
    pub hide_stacks: bool,
    #[serde(skip_serializing_if = "Not::not")]
    pub show_welcome: bool,
    pub theme: Theme,
    pub fonts: Fonts,
    pub colors: Colors,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            autobuild: false,
            live_output: false,
            show_statistics: true,
            show_syntax: true,
            stay_on_top: true,
            hide_stacks: false,
            show_welcome: false,
            theme: Theme::System,
            fonts: Fonts::default(),
            colors: Colors::default(),
        }
    }
}

impl Settings {
    /// What a first visit stores. The defaults differ, because they are what a visitor who has
    /// stored no options is used to.
    pub fn for_newcomer() -> Self {
        Self { show_statistics: false, hide_stacks: true, show_welcome: true, ..Self::default() }
    }
}

/// An option that is on or off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Switch {
    Autobuild,
    ShowStatistics,
    ShowSyntax,
    StayOnTop,
}

impl Switch {
    pub const ALL: [Self; 4] =
        [Self::Autobuild, Self::ShowStatistics, Self::ShowSyntax, Self::StayOnTop];

    pub fn label(self) -> &'static str {
        match self {
            Self::Autobuild => "Autobuild",
            Self::ShowStatistics => "Show Statistics",
            Self::ShowSyntax => "Show Syntax",
            Self::StayOnTop => "Stay On Top",
        }
    }

    pub fn of(self, settings: &mut Settings) -> &mut bool {
        match self {
            Self::Autobuild => &mut settings.autobuild,
            Self::ShowStatistics => &mut settings.show_statistics,
            Self::ShowSyntax => &mut settings.show_syntax,
            Self::StayOnTop => &mut settings.stay_on_top,
        }
    }
}

/// In CSS pixels.
pub const FONT_SIZES: RangeInclusive<u8> = 10..=20;

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Fonts {
    pub interface: Font,
    pub code: Font,
    pub marked_bold: bool,
    pub marked_italic: bool,
    pub marked_underlined: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Font {
    /// Empty for the system's own.
    pub family: String,
    pub size: u8,
}

/// For each theme, from a variable's name to `#rrggbb`. What reads well in one seldom does in the other.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Colors {
    light: BTreeMap<String, String>,
    dark: BTreeMap<String, String>,
}

/// The names of the variables for a text and its background.
#[derive(Clone, Copy)]
pub struct ColorPair {
    pub label: &'static str,
    pub text: &'static str,
    pub surface: &'static str,
}

pub const COLOR_PAIRS: [ColorPair; 6] = [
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

impl Colors {
    pub fn palette(&mut self, is_dark: bool) -> &mut BTreeMap<String, String> {
        if is_dark { &mut self.dark } else { &mut self.light }
    }
}

impl Font {
    /// A value for CSS's `font-family`. It is empty for the system's own.
    pub fn css_family(&self, fallback: &str) -> String {
        match self.family.replace(['"', '\\'], "").trim() {
            "" => String::new(),
            generic @ ("serif" | "sans-serif" | "monospace" | "system-ui") => generic.into(),
            name => format!("\"{name}\", {fallback}"),
        }
    }

    pub fn usable_size(&self) -> u8 {
        self.size.clamp(*FONT_SIZES.start(), *FONT_SIZES.end())
    }
}
