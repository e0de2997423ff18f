//! Something that the user can do. Menus, the toolbar, buttons and keys are all drawn from these.

use std::sync::Arc;

use arsmagna_help::HelpAt;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::platform::dom;
use crate::platform::icons::Icon;

type Callback<T> = Arc<dyn Fn() -> T + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Command {
    label: Callback<String>,
    action: Callback<()>,
    is_enabled: Option<Callback<bool>>,
    count: Option<Callback<usize>>,
    pub(crate) topic: HelpAt,
    pub(crate) icon: Option<Icon>,
    pub(crate) shortcut: Option<Shortcut>,
    pub(crate) check: Option<Check>,
    pub(crate) is_primary: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// This key with Ctrl, or with Command on a Mac.
    Control(&'static str),
    /// Keys that are heard elsewhere, as they are written.
    Other(&'static str),
}

/// How a setting stands. Menus make their commands as they open, so this is never old.
#[derive(Clone, Copy)]
pub(crate) struct Check {
    pub(crate) is_on: bool,
    /// Whether it is one of several, of which just one is on.
    pub(crate) is_choice: bool,
}

impl Command {
    pub(crate) fn new(
        label: &str,
        topic: HelpAt,
        action: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self::fixed(label.into(), topic, Arc::new(action))
    }

    fn fixed(label: String, topic: HelpAt, action: Callback<()>) -> Self {
        Self::labelled(Arc::new(move || label.clone()), topic, action)
    }

    /// A command whose label follows something, such as a file's name.
    pub(crate) fn labelled(label: Callback<String>, topic: HelpAt, action: Callback<()>) -> Self {
        Self {
            label,
            action,
            is_enabled: None,
            count: None,
            topic,
            icon: None,
            shortcut: None,
            check: None,
            is_primary: false,
        }
    }

    pub(crate) fn when(self, is_enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { is_enabled: Some(Arc::new(is_enabled)), ..self }
    }

    pub(crate) fn with_icon(self, icon: Icon) -> Self {
        Self { icon: Some(icon), ..self }
    }

    pub(crate) fn with_shortcut(self, shortcut: Shortcut) -> Self {
        Self { shortcut: Some(shortcut), ..self }
    }

    /// A number for its button to show, unless that is 0.
    pub(crate) fn with_count(self, count: impl Fn() -> usize + Send + Sync + 'static) -> Self {
        Self { count: Some(Arc::new(count)), ..self }
    }

    pub(crate) fn switch(self, is_on: bool) -> Self {
        Self { check: Some(Check { is_on, is_choice: false }), ..self }
    }

    pub(crate) fn choice(self, is_on: bool) -> Self {
        Self { check: Some(Check { is_on, is_choice: true }), ..self }
    }

    pub(crate) fn primary(self) -> Self {
        Self { is_primary: true, ..self }
    }

    pub(crate) fn label(&self) -> String {
        (self.label)()
    }

    pub(crate) fn is_enabled(&self) -> bool {
        self.is_enabled.as_ref().is_none_or(|is_enabled| is_enabled())
    }

    pub(crate) fn count(&self) -> usize {
        self.count.as_ref().map_or(0, |count| count())
    }

    /// For a command that a menu lists only while it can be used.
    pub(crate) fn if_enabled(self) -> Option<Self> {
        self.is_enabled().then_some(self)
    }

    /// Does nothing while the command is disabled.
    pub(crate) fn run(&self) {
        untrack(|| {
            if self.is_enabled() {
                (self.action)();
            }
        });
    }
}

impl Shortcut {
    pub(crate) fn label(self) -> String {
        match self {
            Self::Control(key) => format!("{}{key}", if dom::is_apple() { "⌘" } else { "Ctrl+" }),
            Self::Other(keys) => keys.into(),
        }
    }

    pub(crate) fn is_pressed(self, event: &KeyboardEvent) -> bool {
        let Self::Control(key) = self else { return false };
        let modifier = if dom::is_apple() { event.meta_key() } else { event.ctrl_key() };
        modifier && !event.shift_key() && !event.alt_key() && key.eq_ignore_ascii_case(&event.key())
    }
}
