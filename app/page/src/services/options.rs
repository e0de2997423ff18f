//! The Options menu's settings. Each font and colour overrides a variable of `style/theme.css`.

use arsmagna_model::settings::{COLOR_PAIRS, Font, Settings, Theme};
use arsmagna_model::stored;
use leptos::ev;
use leptos::prelude::*;

use crate::platform::{dom, events, local_storage};
use crate::services::notices::Notices;
use crate::services::service::Service;

pub(crate) type Options = Service<State>;

pub(crate) struct State {
    settings: RwSignal<Settings>,
    notices: Notices,
}

impl Options {
    /// The saved options. The page's looks follow them, and they follow other browser tabs.
    pub(crate) fn restore(notices: Notices) -> Self {
        let settings = RwSignal::new(saved_or_first());
        events::on_window(ev::storage, move |_| {
            if let Some(saved) = local_storage::load(stored::OPTIONS) {
                settings.set(saved);
            }
        });
        let options = Self::keep(State { settings, notices });
        follow(options);
        options
    }

    /// Reactive.
    pub(crate) fn get(self) -> Settings {
        self.settings.get()
    }

    pub(crate) fn get_untracked(self) -> Settings {
        self.settings.get_untracked()
    }

    pub(crate) fn change(self, change: impl FnOnce(&mut Settings)) {
        self.settings.update(change);
        if local_storage::save(stored::OPTIONS, &self.get_untracked()).is_none() {
            self.notices.post("This browser will not keep the options for your next visit.");
        }
    }

    /// Reactive, since the system may change its mind at dusk.
    pub(crate) fn is_dark(self) -> bool {
        match self.settings.read().theme {
            Theme::System => SYSTEM_IS_DARK.with(|is_dark| is_dark.get()),
            chosen => chosen == Theme::Dark,
        }
    }
}

/// Every visit stores a layout, so a browser with neither that nor options has never been here.
fn saved_or_first() -> Settings {
    if [stored::OPTIONS, stored::LAYOUT].into_iter().any(local_storage::has) {
        return local_storage::load(stored::OPTIONS).unwrap_or_default();
    }
    let settings = Settings::for_newcomer();
    _ = local_storage::save(stored::OPTIONS, &settings);
    settings
}

thread_local! {
    static SYSTEM_IS_DARK: ArcRwSignal<bool> = dom::media_query("(prefers-color-scheme: dark)");
}

fn follow(options: Options) {
    Effect::new(move || {
        let (Settings { fonts, mut colors, .. }, is_dark) = (options.get(), options.is_dark());
        if let Some(root) = dom::find("html") {
            _ = root.set_attribute("data-theme", if is_dark { "dark" } else { "light" });
        }
        set_font(&fonts.interface, "font", "sans-serif");
        set_font(&fonts.code, "font-code", "monospace");
        set_variable("marked-weight", if fonts.marked_bold { "600" } else { "400" });
        set_variable("marked-style", if fonts.marked_italic { "italic" } else { "" });
        set_variable("marked-decoration", if fonts.marked_underlined { "underline" } else { "" });
        for variable in COLOR_PAIRS.iter().flat_map(|pair| [pair.text, pair.surface]) {
            set_variable(
                variable,
                colors.palette(is_dark).get(variable).map_or("", String::as_str),
            );
        }
    });
}

/// An empty value gives the variable back to the style sheet.
fn set_variable(name: &str, value: &str) {
    if let Some(root) = dom::find("html") {
        _ = root.style().set_property(&format!("--{name}"), value);
    }
}

fn set_font(font: &Font, variable: &str, fallback: &str) {
    set_variable(variable, &font.css_family(fallback));
    set_variable(&format!("{variable}-size"), &format!("{}px", font.usable_size()));
}
