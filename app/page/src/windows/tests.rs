//! The Tests window: each test input, what is expected of it, and what the grammar made of it.

use std::rc::Rc;

use arsmagna_core::trace::Motion;
use leptos::prelude::*;

use super::{Window, empty, files};
use crate::commands::Command;
use crate::content::Elements;
use crate::icons::Icon;
use crate::screen::command_button;
use crate::verdicts::Outcome;
use crate::workbench::Workbench;
use crate::workspace::FileId;

pub(super) fn view(bench: Workbench) -> AnyView {
    bench.contents.register(Window::Tests, Rc::new(Elements(Window::Tests)));
    let inputs = Memo::new(move |_| bench.workspace.inputs());
    let is_stale = move || bench.analyzer.has_errors();
    let tally = move || match (bench.count_tests(true), bench.count_tests(false)) {
        _ if is_stale() => "Stale: the tests run again once the grammar has no errors.".into(),
        (0, 0) => {
            "Mark an input “Must accept” or “Must reject”, and it runs after each analysis.".into()
        }
        (passed, failed) => format!("{passed} passed, {failed} failed"),
    };
    let list = move || match inputs.get() {
        inputs if inputs.is_empty() => {
            empty("No test inputs", "Type one in File Trace, or choose Add Test Inputs.")
        }
        inputs => {
            let rows = inputs.into_iter().map(|id| row(bench, id)).collect_view();
            view! { <ul class="tests" aria-label="Tests">{rows}</ul> }.into_any()
        }
    };
    view! {
        <div class="window-bar" class:stale=is_stale>
            <span aria-live="polite">{tally}</span>
            {command_button(bench, Command::Show(Window::TraceCoverage))}
            {command_button(bench, Command::AddInputs)}
        </div>
        {list}
    }
    .into_any()
}

fn row(bench: Workbench, id: FileId) -> AnyView {
    let label = Memo::new(move |_| bench.workspace.label(id));
    let outcome = move || bench.passes(id).and_then(|_| bench.outcome(id));
    let open = move |_| {
        let step = untrack(outcome).and_then(Result::ok).map_or(0, |verdict| verdict.step);
        bench.trace_input(id, Motion::ToStep(step));
    };
    view! {
        <li>
            <button title="Open in File Trace" on:click=open>
                {mark(bench, id)}
                <span class="name">{label}</span>
                <span class="outcome">{move || outcome().map(describe)}</span>
            </button>
            {files::expectation(bench, id, label)}
        </li>
    }
    .into_any()
}

/// Passed or failed, in a colour, a sign and a word.
pub(super) fn mark(bench: Workbench, id: FileId) -> AnyView {
    let passes = Memo::new(move |_| bench.passes(id));
    let content = move || {
        passes.get().map(|passes| match passes {
            true => (Icon::Check.view(), "Passed"),
            false => (Icon::Error.view(), "Failed"),
        })
    };
    view! { <span class="verdict" class:failed=move || passes.get() == Some(false)>{content}</span> }
        .into_any()
}

fn describe(outcome: Outcome) -> String {
    match outcome {
        Err(reason) => format!("Not run: {reason}"),
        Ok(verdict) if verdict.is_accepted => "Accepted".into(),
        Ok(verdict) => match verdict.error.and_then(|it| Some((it.position?, it.message))) {
            Some(((line, column), message)) => format!("Rejected at {line}:{column}: {message}"),
            None => verdict.status.to_string(),
        },
    }
}
