//! The commands that are offered in more than one place.

use std::sync::Arc;

use arsmagna_core::tables::TraceKey;
use arsmagna_help::{HelpAt, Topic};
use arsmagna_model::file::Kind;

use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::command::{Command, Shortcut};
use crate::services::files::Files;
use crate::services::help::Help;
use crate::services::runner::{Run, Runner};
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

pub(crate) fn new_grammar(files: Files) -> Command {
    Command::new("New Grammar", HelpAt("workbench/action-menu#New Grammar"), move || {
        files.create(Kind::Grammar)
    })
    .with_icon(Icon::Plus)
}

pub(crate) fn add_inputs(workspace: Workspace) -> Command {
    let topic = HelpAt("storage/working-with-files#Add Test Inputs");
    Command::new("Add Test Inputs…", topic, || dom::click("#input-chooser"))
        .with_icon(Icon::Open)
        .when(move || workspace.has_grammar())
}

pub(crate) fn export(workspace: Workspace) -> Command {
    let topic = HelpAt("storage/working-with-files#Export Workspace");
    Command::new("Export Workspace", topic, move || workspace.export())
        .with_icon(Icon::Download)
        .when(move || workspace.has_grammar())
}

pub(crate) fn run(runner: Runner, workspace: Workspace) -> Command {
    Command::new("Run", HelpAt("running"), move || runner.run())
        .with_icon(Icon::Play)
        .with_shortcut(Shortcut::Control("Enter"))
        .primary()
        .when(move || workspace.has_grammar())
}

pub(crate) fn stop(runner: Runner) -> Command {
    Command::new("Stop", HelpAt("running/when-a-program-is-stopped"), move || runner.stop())
        .with_icon(Icon::Stop)
}

pub(crate) fn expect_output(runner: Runner, run: Arc<Run>) -> Command {
    Command::new("Expect This Output", HelpAt("running/expected-output"), move || {
        runner.expect(&run)
    })
    .with_icon(Icon::Check)
}

pub(crate) fn grammar_trace(traces: Traces, analyzer: Analyzer) -> Command {
    Command::new("Grammar Trace", HelpAt("traces/grammar-trace"), move || {
        traces.open_trace(&TraceKey::Start)
    })
    .with_icon(Icon::GrammarTrace)
    .when(move || analyzer.has_tables())
}

pub(crate) fn show_topic(help: Help, topic: Topic) -> Command {
    Command::new(topic.title(), topic.into(), move || help.show_help(topic.into()))
}
