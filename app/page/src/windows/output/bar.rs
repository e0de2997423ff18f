//! The top of Output: how the run stands, the files that it wrote, and how the next is to be run.

use std::sync::Arc;

use arsmagna_help::HelpAt;
use arsmagna_model::arrival::{Intent, Treatment};
use arsmagna_model::file::Kind;
use arsmagna_model::run::INPUT_WORD;
use arsmagna_protocol::OutputFile;
use leptos::prelude::*;

use super::uses::Uses;
use crate::parts::buttons::command_button;
use crate::parts::commands;
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::runner::{Phase, Run};

const MOST_FILES_SHOWN: usize = 8;

pub(super) fn view(uses: Uses) -> AnyView {
    let Uses { workspace, options, runner, .. } = uses;
    let standing = Memo::new(move |_| standing(uses));
    let buttons = move || {
        let commands = match runner.last.get() {
            _ if runner.is_busy() => vec![commands::stop(runner)],
            Some(run) => {
                let files = run.outcome.files.iter().take(MOST_FILES_SHOWN);
                files
                    .map(|file| open(uses, file.clone()))
                    .chain(expect(uses, run.clone()))
                    .collect()
            }
            None => Vec::new(),
        };
        commands.into_iter().map(command_button).collect::<Vec<_>>()
    };
    let arguments = move || {
        workspace
            .current(Kind::Grammar)
            .and_then(|id| workspace.with(id, |it| it.arguments.clone()))
    };
    let set_arguments = move |event| {
        if let Some(grammar) = workspace.grammar() {
            workspace.change(grammar, |document| document.arguments = event_target_value(&event));
        }
    };
    view! {
        <div class="window-bar output-bar">
            <span aria-live="polite" data-tone=move || standing.read().1>{move || standing.get().0}</span>
            {buttons}
            <input
                type="text"
                aria-label="Arguments"
                placeholder=format!("Arguments, such as {INPUT_WORD}")
                title=format!("The program's command line. {INPUT_WORD} is the test input's file.")
                spellcheck="false"
                prop:value=move || arguments().unwrap_or_default()
                on:input=set_arguments
            />
            <label title="Run the program again after each edit">
                <input
                    type="checkbox"
                    prop:checked=move || options.get().live_output
                    on:change=move |_| options.change(|settings| settings.live_output ^= true)
                />
                "Live"
            </label>
        </div>
    }
    .into_any()
}

/// A sentence, and its colour.
fn standing(Uses { workspace, runner, .. }: Uses) -> (String, &'static str) {
    let run = match (runner.phase.get(), runner.last.get()) {
        (Phase::Compiling, _) => return ("Compiling…".into(), "plain"),
        (Phase::Running, _) => return ("Running…".into(), "plain"),
        (_, None) => {
            return (
                "Press Run to compile the parser and run it on the test input.".into(),
                "plain",
            );
        }
        (_, Some(run)) => run,
    };
    let input = if run.job.input.is_some() { &*run.job.input_name } else { "an empty input" };
    let (sentence, tone) = match run.outcome.status {
        Some(status) => {
            (format!("Exit status {status} on {input}."), if status == 0 { "good" } else { "bad" })
        }
        None => (run.outcome.trouble.clone(), "bad"),
    };
    if !runner.is_current(&run) {
        return (sentence + " There have been edits since.", "plain");
    }
    match run.job.input.and_then(|id| workspace.with(id, |file| file.expected_output.clone())?) {
        Some(expected) if run.transcript().as_ref() == Ok(&expected) => {
            (sentence + " This is the expected output.", "good")
        }
        Some(_) if run.outcome.status.is_some() => {
            (sentence + " This is not the expected output: see Tests.", "bad")
        }
        _ => (sentence, tone),
    }
}

fn open(Uses { workspace, traces, .. }: Uses, file: OutputFile) -> Command {
    let treatment = Treatment::of(&file.name, Intent::Open);
    let has_window = matches!(treatment, Treatment::ErrorTrace | Treatment::RuleCoverage);
    let label = format!("{} {}", if has_window { "Open" } else { "Download" }, file.name);
    let action = move || match treatment {
        Treatment::ErrorTrace => traces.open_error_trace(file.bytes.clone()),
        Treatment::RuleCoverage => traces.open_rule_coverage(&file.name, file.bytes.clone()),
        _ => workspace.download(&file.name, &file.bytes),
    };
    Command::new(&label, HelpAt("running/input-arguments-and-files"), action)
        .with_icon(if has_window { Icon::Open } else { Icon::Download })
}

/// It is offered only while it would change something.
fn expect(Uses { workspace, runner, .. }: Uses, run: Arc<Run>) -> Option<Command> {
    let expected = workspace.with(run.job.input?, |file| file.expected_output.clone())?;
    let is_new = Some(run.transcript().ok()?) != expected && runner.is_current(&run);
    is_new.then(|| commands::expect_output(runner, run))
}
