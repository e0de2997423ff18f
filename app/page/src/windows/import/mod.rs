//! Paste a Grammar: textbook notation or yacc goes in, and a new syntax file comes out.

use arsmagna_core::Notation;
use arsmagna_formats::Document;
use arsmagna_help::HelpAt;
use arsmagna_model::stored;
use arsmagna_model::window::Window;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::parts::prose::prose;
use crate::platform::icons::Icon;
use crate::platform::local_storage;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;
use crate::services::notices::Notices;
use crate::services::opening::Opening;

const EXAMPLE: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) opening: Opening,
    pub(crate) notices: Notices,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::IMPORT,
            "Paste a Grammar",
            Icon::File,
            HelpAt("importing"),
            move |_| view(uses),
        )
        .in_menu(Group::Start),
    ]
}

fn view(uses: Uses) -> AnyView {
    // A grammar may be typed here at length, so it outlasts the visit until it is converted.
    let text = RwSignal::new(local_storage::load::<String>(stored::DRAFT).unwrap_or_default());
    let fault = RwSignal::new(None::<String>);
    let is_blank = move || text.read().trim().is_empty();
    let set_text = move |new: String| {
        if local_storage::save(stored::DRAFT, &new).is_none() {
            uses.notices.post("This browser will not keep the text until you convert it.");
        }
        text.set(new);
        fault.set(None);
    };
    let convert = move |_| {
        let pasted = text.get_untracked();
        let is_yacc = pasted.lines().any(|line| line.trim_start().starts_with("%%"));
        let notation = if is_yacc { Notation::Yacc } else { Notation::Textbook };
        let document = Document::new(if is_yacc { "pasted.y" } else { "pasted.bnf" }, &pasted);
        spawn_local(async move {
            match uses.opening.open_converted(&document, notation).await {
                Ok(()) => {
                    local_storage::save(stored::DRAFT, &"");
                    uses.desk.layout.write().close_where(|open| open == Window::IMPORT);
                }
                // The window may have been closed meanwhile.
                Err(reason) => _ = fault.try_set(Some(reason)),
            }
        });
    };
    view! {
        <div class="import">
            <label for="pasted-grammar">"A grammar in textbook notation, or a yacc file"</label>
            <textarea
                id="pasted-grammar"
                class="text-field"
                data-first
                rows="10"
                spellcheck="false"
                autocapitalize="off"
                placeholder=EXAMPLE
                aria-describedby="pasted-grammar-hint"
                prop:value=move || text.get()
                on:input=move |event| set_text(event_target_value(&event))
            ></textarea>
            {move || fault.get().map(|reason| view! { <p class="fault" role="alert">"Not converted: "{prose(&reason)}"."</p> })}
            <div>
                <button class="button primary" disabled=is_blank on:click=convert>"Convert"</button>
                <button class="button outlined" disabled=move || !is_blank() on:click=move |_| set_text(EXAMPLE.into())>"Use the Example"</button>
            </div>
            <p id="pasted-grammar-hint">
                "Write a rule on each line, with "<code>"->"</code>", "<code>"→"</code>" or "<code>"::="</code>", and "
                <code>"ε"</code>" or nothing for the empty string. A symbol without rules is a terminal that matches its own text."
            </p>
        </div>
    }
    .into_any()
}
