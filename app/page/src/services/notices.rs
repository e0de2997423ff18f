//! What happens outside any window. A notice stays until the user dismisses it or acts on it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use crate::platform::timers;
use crate::services::service::Service;

const FLASH: Duration = Duration::from_secs(8);

#[derive(Clone)]
pub(crate) struct Action {
    pub(crate) label: &'static str,
    pub(crate) run: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Clone)]
pub(crate) struct Field {
    pub(crate) label: &'static str,
    pub(crate) text: String,
}

/// A notice on the screen.
#[derive(Clone)]
pub(crate) struct Posted {
    pub(crate) number: u32,
    pub(crate) notice: Notice,
}

#[derive(Clone)]
pub(crate) struct Notice {
    pub(crate) message: String,
    /// What core said, with code between backquotes.
    pub(crate) reason: String,
    pub(crate) is_error: bool,
    pub(crate) action: Option<Action>,
    pub(crate) field: Option<Field>,
}

impl Notice {
    pub(crate) fn news(message: impl Into<String>) -> Self {
        Self {
            message: message.into(),
            reason: String::new(),
            is_error: false,
            action: None,
            field: None,
        }
    }

    pub(crate) fn error(message: impl Into<String>) -> Self {
        Self { is_error: true, ..Self::news(message) }
    }

    /// Ends the message with one of core's.
    pub(crate) fn with_reason(self, reason: &str) -> Self {
        Self { reason: format!(" {}.", reason.trim_end_matches('.')), ..self }
    }

    /// Adds a button, which also dismisses the notice.
    pub(crate) fn with_action(
        self,
        label: &'static str,
        action: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        Self { action: Some(Action { label, run: Arc::new(action) }), ..self }
    }

    /// Adds text for the user to copy.
    pub(crate) fn with_field(self, label: &'static str, text: String) -> Self {
        Self { field: Some(Field { label, text }), ..self }
    }
}

pub(crate) type Notices = Service<State>;

#[derive(Default)]
pub(crate) struct State {
    shown: RwSignal<Vec<Posted>>,
    last_number: StoredValue<u32>,
}

impl Notices {
    /// Says that something went wrong.
    pub(crate) fn post(self, message: impl Into<String>) {
        self.show(Notice::error(message));
    }

    /// Does nothing while the same message is on the screen.
    pub(crate) fn show(self, notice: Notice) {
        let is_same = |Posted { notice: shown, .. }: &Posted| {
            shown.message == notice.message && shown.reason == notice.reason
        };
        if !self.shown.read_untracked().iter().any(is_same) {
            self.add(notice);
        }
    }

    pub(crate) fn add(self, notice: Notice) {
        *self.last_number.write_value() += 1;
        self.shown.write().push(Posted { number: self.last_number.get_value(), notice });
    }

    /// Confirms something, and goes away by itself.
    pub(crate) fn flash(self, message: String) {
        self.withdraw(&message);
        self.add(Notice::news(message));
        let number = self.last_number.get_value();
        timers::after(FLASH, move || self.dismiss(number));
    }

    pub(crate) fn withdraw(self, message: &str) {
        self.shown.write().retain(|posted| posted.notice.message != message);
    }

    /// Reactive.
    pub(crate) fn shown(self) -> Vec<Posted> {
        self.shown.get()
    }

    pub(crate) fn dismiss(self, number: u32) {
        self.shown.write().retain(|posted| posted.number != number);
    }
}
