//! What happens outside any window. A notice stays until the user dismisses it or acts on it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use crate::icons::Icon;
use crate::wording::prose;

const FLASH: Duration = Duration::from_secs(8);

type Action = Arc<dyn Fn() + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Notice {
    message: String,
    /// What core said, with code between backquotes.
    reason: String,
    is_error: bool,
    action: Option<(&'static str, Action)>,
    field: Option<(&'static str, String)>,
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
        Self { action: Some((label, Arc::new(action))), ..self }
    }

    /// Adds text for the user to copy.
    pub(crate) fn with_field(self, label: &'static str, text: String) -> Self {
        Self { field: Some((label, text)), ..self }
    }

    pub(crate) fn message(&self) -> &str {
        &self.message
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Notices {
    shown: RwSignal<Vec<(u32, Notice)>>,
    last_number: StoredValue<u32>,
}

impl Notices {
    /// Says that something went wrong.
    pub(crate) fn post(self, message: impl Into<String>) {
        self.show(Notice::error(message));
    }

    /// Does nothing while the same message is on the screen.
    pub(crate) fn show(self, notice: Notice) {
        let is_same = |(_, shown): &(u32, Notice)| {
            shown.message == notice.message && shown.reason == notice.reason
        };
        if !self.shown.read_untracked().iter().any(is_same) {
            self.add(notice);
        }
    }

    pub(crate) fn add(self, notice: Notice) {
        *self.last_number.write_value() += 1;
        self.shown.write().push((self.last_number.get_value(), notice));
    }

    /// Confirms something, and goes away by itself.
    pub(crate) fn flash(self, message: String) {
        self.withdraw(&message);
        self.add(Notice::news(message));
        let number = self.last_number.get_value();
        set_timeout(move || self.dismiss(number), FLASH);
    }

    pub(crate) fn withdraw(self, message: &str) {
        self.shown.write().retain(|(_, notice)| notice.message != message);
    }

    fn dismiss(self, number: u32) {
        self.shown.write().retain(|(other, _)| *other != number);
    }

    pub(crate) fn view(self) -> AnyView {
        let notice = move |(number, notice): (u32, Notice)| {
            let action = notice.action.map(|(label, action)| {
                let act = move |_| {
                    self.dismiss(number);
                    action();
                };
                view! { <button class="button action" on:click=act>{label}</button> }
            });
            let field = notice.field.map(|(label, text)| {
                let select = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
                view! { <input class="text-field" readonly aria-label=label value=text on:focus=select /> }
            });
            view! {
                <div class="notice" class:news=!notice.is_error role="alert">
                    {if notice.is_error { Icon::Error } else { Icon::Information }.view()}
                    <p>{notice.message}{prose(&notice.reason)}{field}</p>
                    {action}
                    <button class="button" aria-label="Dismiss" on:click=move |_| self.dismiss(number)>{Icon::Close.view()}</button>
                </div>
            }
        };
        view! { <div class="notices"><For each=move || self.shown.get() key=|(number, _)| *number children=notice /></div> }.into_any()
    }
}
