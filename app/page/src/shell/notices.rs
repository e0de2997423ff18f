//! The notices, over the corner of the screen.

use leptos::prelude::*;
use web_sys::HtmlInputElement;

use crate::parts::prose::prose;
use crate::platform::icons::Icon;
use crate::services::notices::{Action, Field, Notices, Posted};

pub(super) fn view(notices: Notices) -> AnyView {
    let notice = move |Posted { number, notice }| {
        let action = notice.action.map(|Action { label, run }| {
            let act = move |_| {
                notices.dismiss(number);
                run();
            };
            view! { <button class="button action" on:click=act>{label}</button> }
        });
        let field = notice.field.map(|Field { label, text }| {
            let select = |event: web_sys::FocusEvent| event_target::<HtmlInputElement>(&event).select();
            view! { <input class="text-field" readonly aria-label=label value=text on:focus=select /> }
        });
        view! {
            <div class="notice" class:news=!notice.is_error role="alert">
                {if notice.is_error { Icon::Error } else { Icon::Information }.view()}
                <p>{notice.message}{prose(&notice.reason)}{field}</p>
                {action}
                <button class="button" aria-label="Dismiss" on:click=move |_| notices.dismiss(number)>{Icon::Close.view()}</button>
            </div>
        }
    };
    view! { <div class="notices"><For each=move || notices.shown() key=|posted| posted.number children=notice /></div> }.into_any()
}
