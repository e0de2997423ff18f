//! A test's expected output: whether the program printed it, and if not, how the two differ.

use arsmagna_help::HelpAt;
use arsmagna_model::file::FileId;
use arsmagna_model::run::{Line, difference};
use leptos::prelude::*;

use super::uses::Uses;
use crate::parts::buttons::command_button;
use crate::parts::commands;
use crate::platform::icons::Icon;
use crate::services::command::Command;

fn expected(uses: Uses, id: FileId) -> Option<String> {
    uses.workspace.with(id, |file| file.expected_output.clone())?
}

/// `None` for an input that has no expected output.
pub(super) fn describe(uses: Uses, id: FileId) -> Option<String> {
    let expected = expected(uses, id)?;
    Some(match uses.runner.test_of(id).map(|run| run.transcript()) {
        None => "Output not checked yet".into(),
        Some(Ok(printed)) if printed == expected => "Output as expected".into(),
        Some(Ok(_)) => "Output differs".into(),
        Some(Err(reason)) => reason,
    })
}

pub(super) fn forget_button(uses: Uses, id: FileId) -> AnyView {
    let has_one = Memo::new(move |_| expected(uses, id).is_some());
    let forget = move || uses.workspace.change(id, |document| document.expected_output = None);
    let command = move || {
        Command::new("Forget Output", HelpAt("running/expected-output"), forget)
            .with_icon(Icon::Close)
    };
    (move || has_one.get().then(|| command_button(command()))).into_any()
}

pub(super) fn differences(uses: Uses, id: FileId) -> AnyView {
    let line = |line| match line {
        Line::Same(text) => ("", format!("          {text}\n")),
        Line::Expected(text) => ("expected", format!("expected  {text}\n")),
        Line::Printed(text) => ("printed", format!("printed   {text}\n")),
        Line::Gap => ("", "          …\n".into()),
    };
    let shown = move || {
        let (expected, run) = (expected(uses, id)?, uses.runner.test_of(id)?);
        let printed = run.transcript().ok().filter(|printed| *printed != expected)?;
        let lines = difference(&expected, &printed).into_iter().map(line);
        let lines =
            lines.map(|(class, text)| view! { <span class=class>{text}</span> }).collect_view();
        let accept = command_button(commands::expect_output(uses.runner, run));
        Some(view! { <div class="difference"><pre>{lines}</pre>{accept}</div> })
    };
    shown.into_any()
}
