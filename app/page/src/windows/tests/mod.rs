//! The Tests window: each test input, what is expected of it, and what the grammar made of it.

mod output;
mod uses;

use std::rc::Rc;

use arsmagna_core::trace::Motion;
use arsmagna_help::HelpAt;
use arsmagna_model::file::FileId;
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::parts::empty::empty;
use crate::parts::{commands, test_input};
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::content::Elements;
use crate::services::declaration::{Declaration, Group};
use crate::services::verdicts::Outcome;

pub(crate) use uses::Uses;

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { workspace, verdicts, .. } = uses;
    vec![
        Declaration::new(
            Window::TESTS,
            "Tests",
            Icon::Check,
            HelpAt("traces/tests-and-coverage"),
            move |_| view(uses),
        )
        .at_home_in(Region::Bottom)
        .when(move |_| workspace.has_grammar())
        .counting(move |_| verdicts.count_tests(false))
        .shared_as("tests")
        .in_menu(Group::Tests),
    ]
}

fn view(uses: Uses) -> AnyView {
    uses.desk.contents.register(Window::TESTS, Rc::new(Elements(Window::TESTS)));
    let inputs = Memo::new(move |_| uses.workspace.inputs());
    let is_stale = move || uses.analyzer.has_errors();
    let runner = uses.runner;
    let has_outputs = Memo::new(move |_| !runner.inputs_to_test().is_empty());
    let run_all = move || {
        let command = match runner.is_testing.get() {
            true => commands::stop(runner),
            false => Command::new("Run All", HelpAt("running/expected-output"), move || {
                runner.run_tests()
            })
            .with_icon(Icon::Play),
        };
        has_outputs.get().then(|| command_button(command))
    };
    let tally = move || match (uses.verdicts.count_tests(true), uses.verdicts.count_tests(false)) {
        _ if is_stale() => "Stale: the tests run again once the grammar has no errors.".into(),
        (0, 0) if has_outputs.get() => "Press Run All to check the expected outputs.".into(),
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
            let rows = inputs.into_iter().map(|id| row(uses, id)).collect_view();
            view! { <ul class="tests" aria-label="Tests">{rows}</ul> }.into_any()
        }
    };
    view! {
        <div class="window-bar" class:stale=is_stale>
            <span aria-live="polite">{tally}</span>
            {run_all}
            {command_button(uses.desk.opener(Window::TRACE_COVERAGE))}
            {command_button(commands::add_inputs(uses.workspace))}
        </div>
        {list}
    }
    .into_any()
}

fn row(uses: Uses, id: FileId) -> AnyView {
    let label = Memo::new(move |_| uses.workspace.label(id));
    let outcome =
        move || uses.verdicts.meets_expectation(id).and_then(|_| uses.verdicts.outcome(id));
    let open = move |_| {
        let step = untrack(outcome).and_then(Result::ok).map_or(0, |verdict| verdict.step);
        uses.traces.trace_input(id, Motion::ToStep(step));
    };
    let words = move || {
        let parts = outcome().map(describe).into_iter().chain(output::describe(uses, id));
        parts.collect::<Vec<_>>().join(" · ")
    };
    view! {
        <li>
            <button class="test" title="Open in File Trace" on:click=open>
                {test_input::mark(uses.verdicts, id)}
                <span class="name">{label}</span>
                <span class="outcome">{words}</span>
            </button>
            {output::forget_button(uses, id)}
            {test_input::expectation(uses.workspace, id, label)}
            {output::differences(uses, id)}
        </li>
    }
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
