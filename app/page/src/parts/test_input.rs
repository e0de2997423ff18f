//! What is expected of a test input, and whether it passes.

use arsmagna_formats::Expectation;
use arsmagna_model::file::FileId;
use leptos::prelude::*;

use crate::platform::icons::Icon;
use crate::services::verdicts::Verdicts;
use crate::services::workspace::Workspace;

const EXPECTATIONS: [(Option<Expectation>, &str); 3] = [
    (None, "No expectation"),
    (Some(Expectation::Accept), "Must accept"),
    (Some(Expectation::Reject), "Must reject"),
];

pub(crate) fn expectation(workspace: Workspace, id: FileId, label: Memo<String>) -> AnyView {
    let chosen = move || workspace.with(id, |file| file.expectation).flatten();
    let on_change = move |event| {
        let value = event_target_value(&event);
        let found = EXPECTATIONS.iter().find(|(_, name)| *name == value);
        workspace.set_expectation(id, found.and_then(|&(expectation, _)| expectation));
    };
    let option = |(expectation, name)| view! { <option prop:selected=move || chosen() == expectation>{name}</option> };
    view! {
        <select aria-label=move || format!("Expectation of {}", label.get()) on:change=on_change>
            {EXPECTATIONS.into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}

/// Passed or failed, in a colour, a sign and a word.
pub(crate) fn mark(verdicts: Verdicts, id: FileId) -> AnyView {
    let passes = Memo::new(move |_| verdicts.passes(id));
    let content = move || {
        passes.get().map(|passes| match passes {
            true => (Icon::Check.view(), "Passed"),
            false => (Icon::Error.view(), "Failed"),
        })
    };
    view! { <span class="verdict" class:failed=move || passes.get() == Some(false)>{content}</span> }
        .into_any()
}
