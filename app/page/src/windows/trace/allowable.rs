//! The Allowable Input pane of a Grammar Trace, and its field for typed text.

use arsmagna_core::trace::{AllowedToken, Motion, Stride};
use leptos::html::Input;
use leptos::prelude::*;

use super::list::{Line, List, Piece, RowButton};
use super::pane::pane;
use super::session::Session;
use super::stacks::cell;
use crate::platform::icons::Icon;

pub(super) fn view(session: Session) -> AnyView {
    let chosen = Memo::new(move |_| {
        session.read(|it| it.allowed.iter().position(|row| Some(row.token) == it.moment.lookahead))
    });
    let select = move |index: usize| {
        let token = untrack(|| session.read(|scene| Some(scene.allowed.get(index)?.token)));
        token.into_iter().for_each(|token| session.go(Motion::Select(token)));
    };
    let list = List {
        session,
        label: "Allowable Input",
        columns: &["Token", "Action"],
        lines: Memo::new(move |_| session.read(|scene| scene.allowed.iter().map(line).collect())),
        chosen,
        watched: Signal::stored(Some(0)),
        choose: Callback::new(select),
        activate: Callback::new(move |index| {
            if chosen.get_untracked() != Some(index) {
                select(index);
            }
            session.go(Motion::Forward(Stride::Shift));
        }),
        action: RowButton { icon: Icon::End, name: "Enter this token" },
    };
    let field = NodeRef::<Input>::new();
    let submit = move |event: web_sys::SubmitEvent| {
        event.prevent_default();
        if let Some(field) = field.get_untracked().filter(|field| !field.value().is_empty()) {
            session.go(Motion::Type(field.value()));
            field.select();
        }
    };
    let placeholder = move || match session.read(|scene| scene.reads_token_names) {
        true => "Token names, then Enter",
        false => "Type text, then Enter",
    };
    let form = view! {
        <form class="tools" on:submit=submit>
            <input type="text" aria-label="Text to enter" placeholder=placeholder spellcheck="false" autocapitalize="off" node_ref=field />
        </form>
    };
    pane("allowable-input", "Allowable Input", form.into_any(), list.view())
}

fn line(allowed: &AllowedToken) -> Line {
    let mut action = cell(&allowed.action, "");
    if !allowed.is_viable {
        action.push(Piece { text: ", then an error".into(), class: "faint" });
    }
    Line {
        cells: vec![
            cell(&allowed.label, if allowed.is_terminal { "" } else { "nonterminal" }),
            action,
        ],
        place: allowed.place,
        ..Line::default()
    }
}
