//! Things that went wrong outside any window. Each stays until the user dismisses it.

use leptos::prelude::*;

use crate::icons::Icon;

#[derive(Clone, Copy, Default)]
pub(crate) struct Notices(RwSignal<Vec<String>>);

impl Notices {
    pub(crate) fn post(self, message: impl Into<String>) {
        let message = message.into();
        if !self.0.read_untracked().contains(&message) {
            self.0.write().push(message);
        }
    }

    pub(crate) fn view(self) -> AnyView {
        let notice = move |message: String| {
            let text = message.clone();
            let dismiss = move |_| self.0.write().retain(|other| *other != message);
            view! {
                <div class="notice" role="alert">
                    {Icon::Error.view()}
                    <p>{text}</p>
                    <button class="button" aria-label="Dismiss" on:click=dismiss>{Icon::Close.view()}</button>
                </div>
            }
        };
        view! { <div class="notices"><For each=move || self.0.get() key=String::clone children=notice /></div> }.into_any()
    }
}
