//! The Options menu's settings, kept in `localStorage` as JSON.

mod appearance;

use leptos::ev;
use leptos::prelude::*;
use serde::{Deserialize, Serialize};

use crate::local_storage;
use appearance::Colors;
pub(crate) use appearance::{COLOR_PAIRS, ColorPair, FONT_SIZES, Font, Fonts, Theme};

/// A field with a default can be added without changing the version.
const KEY: &str = "arsmagna.options.1";

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Options {
    pub(crate) autobuild: bool,
    pub(crate) show_statistics: bool,
    pub(crate) show_syntax: bool,
    pub(crate) stay_on_top: bool,
    pub(crate) theme: Theme,
    pub(crate) fonts: Fonts,
    pub(crate) colors: Colors,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            autobuild: false,
            show_statistics: true,
            show_syntax: true,
            stay_on_top: true,
            theme: Theme::System,
            fonts: Fonts::default(),
            colors: Colors::default(),
        }
    }
}

impl Options {
    /// The saved options. The page's looks follow them, and they follow other browser tabs.
    pub(crate) fn restore() -> RwSignal<Self> {
        let options = RwSignal::new(local_storage::load(KEY).unwrap_or_default());
        window_event_listener(ev::storage, move |_| {
            if let Some(saved) = local_storage::load(KEY) {
                options.set(saved);
            }
        });
        appearance::follow(options);
        options
    }

    pub(crate) fn save(&self) -> Option<()> {
        local_storage::save(KEY, self)
    }
}

/// An option that is on or off.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Switch {
    Autobuild,
    ShowStatistics,
    ShowSyntax,
    StayOnTop,
}

impl Switch {
    pub(crate) const ALL: [Self; 4] =
        [Self::Autobuild, Self::ShowStatistics, Self::ShowSyntax, Self::StayOnTop];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Autobuild => "Autobuild",
            Self::ShowStatistics => "Show Statistics",
            Self::ShowSyntax => "Show Syntax",
            Self::StayOnTop => "Stay On Top",
        }
    }

    pub(crate) fn of(self, options: &mut Options) -> &mut bool {
        match self {
            Self::Autobuild => &mut options.autobuild,
            Self::ShowStatistics => &mut options.show_statistics,
            Self::ShowSyntax => &mut options.show_syntax,
            Self::StayOnTop => &mut options.stay_on_top,
        }
    }
}
