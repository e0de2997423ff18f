//! What is in each menu, and on the toolbar. Windows add themselves to the [`Group`]s.

use arsmagna_help::{HelpAt, Topic};
use arsmagna_model::settings::{Switch, Theme};
use arsmagna_model::window::Window;
use leptos::prelude::*;

use super::actions::Actions;
use super::arrangement::Arrangement;
use super::control_panel::Tool;
use super::menu_bar::Menu;
use super::search;
use crate::parts::{commands, method};
use crate::platform::icons::Icon;
use crate::services::analysis::Analysis;
use crate::services::command::{Command, Shortcut};
use crate::services::declaration::Group;
use crate::services::desk::Desk;
use crate::services::help::{Help, MENU, USING_HELP};
use crate::services::options::Options;
use crate::services::runner::Runner;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;
use Group::*;

pub(super) fn menus(actions: Actions, options: Options, help: Help) -> Vec<Menu> {
    let Actions { desk, workspace, analysis, .. } = actions;
    let menu = |label, topic, groups: Box<dyn Fn() -> Vec<Vec<Command>> + Send + Sync>| Menu {
        label,
        topic,
        groups: Callback::new(move |()| groups()),
    };
    vec![
        menu("Action", HelpAt("workbench/action-menu"), Box::new(move || actions.groups())),
        menu("Browse", HelpAt("tables"), Box::new(move || browse(desk))),
        menu(
            "Options",
            HelpAt("workbench/options"),
            Box::new(move || settings(desk, options, workspace, analysis)),
        ),
        menu("Windows", HelpAt("workbench/windows"), Box::new(move || windows(desk))),
        menu("Help", USING_HELP, Box::new(move || topics(desk, help))),
    ]
}

pub(super) fn toolbar(actions: Actions, runner: Runner, traces: Traces, help: Help) -> Vec<Tool> {
    let (desk, tool) = (actions.desk, |command, hint| Tool { command, hint });
    vec![
        tool(
            desk.opener(Window::FILES),
            "Lists your grammars, their test inputs, and the examples.",
        ),
        tool(
            actions.open_file(),
            "Opens a syntax file, a .y or .bnf grammar, a test input or a zip from your disk.",
        ),
        tool(actions.analyze(), "Checks the grammar and builds its tables. Writes nothing."),
        tool(actions.build(), "Writes a parser and its header in C."),
        tool(
            commands::run(runner, actions.workspace),
            "Compiles the parser here in the browser, and runs it on the test input.",
        ),
        tool(
            desk.opener(Window::FILE_TRACE),
            "Steps through the parse of a test file, in either direction.",
        ),
        tool(
            commands::grammar_trace(traces, actions.analyzer),
            "Steps through a parse whose tokens you choose one by one.",
        ),
        tool(
            desk.opener(Window::WARNINGS),
            "Lists the grammar's errors and warnings, if it has any.",
        ),
        tool(desk.opener(Window::CONFLICTS), "Lists the unresolved conflicts, if there are any."),
        tool(help_cursor(help), "Explains whatever you click next. F1 explains where you are."),
    ]
}

pub(super) fn share_tool(actions: Actions) -> Tool {
    Tool {
        command: actions.share(),
        hint: "Copies a link that holds the grammar and its test inputs.",
    }
}

fn browse(desk: Desk) -> Vec<Vec<Command>> {
    let groups: [&[Group]; 6] =
        [&[Texts], &[Problems, LesserProblems], &[Statistics], &[Symbols], &[Rules], &[Drawings]];
    groups.iter().map(|parts| parts.iter().flat_map(|&part| desk.offered(part)).collect()).collect()
}

fn settings(
    desk: Desk,
    options: Options,
    workspace: Workspace,
    analysis: Analysis,
) -> Vec<Vec<Command>> {
    let toggle = |switch: Switch| {
        let topic = match switch {
            Switch::Autobuild => HelpAt("workbench/options#Autobuild"),
            Switch::ShowStatistics => HelpAt("workbench/options#Show Statistics"),
            Switch::ShowSyntax => HelpAt("workbench/options#Show Syntax"),
            Switch::StayOnTop => HelpAt("workbench/options#Stay On Top"),
        };
        let flip = move || options.change(|settings| *switch.of(settings) ^= true);
        Command::new(switch.label(), topic, flip).switch(*switch.of(&mut options.get()))
    };
    let theme = |label, theme| {
        let choose = move || options.change(|settings| settings.theme = theme);
        Command::new(label, HelpAt("workbench/options#Theme"), choose)
            .choice(options.get().theme == theme)
    };
    let method = |choice| method::command(analysis, choice).when(move || workspace.has_grammar());
    vec![
        desk.offered(Group::Appearance),
        Switch::ALL.map(toggle).into(),
        vec![
            theme("System Theme", Theme::System),
            theme("Light Theme", Theme::Light),
            theme("Dark Theme", Theme::Dark),
        ],
        method::choices().map(method).collect(),
    ]
}

fn windows(desk: Desk) -> Vec<Vec<Command>> {
    let copy = move || desk.copyable().iter().for_each(|content| desk.contents.copy(&**content));
    let copy = Command::new("Copy", HelpAt("workbench/windows#Copy"), copy)
        .when(move || desk.copyable().is_some());
    let mut groups = Arrangement::groups(desk, None);
    groups.insert(0, vec![copy, search::command()]);
    groups
}

fn topics(desk: Desk, help: Help) -> Vec<Vec<Command>> {
    let topics = MENU.into_iter().filter_map(|at| Topic::named(at.0));
    let mut others = desk.offered(Group::Help);
    others.push(help_cursor(help));
    vec![topics.map(|topic| commands::show_topic(help, topic)).collect(), others]
}

fn help_cursor(help: Help) -> Command {
    Command::new("Help Cursor", HelpAt("using-help/asking-for-help#Help Cursor"), move || {
        help.is_pointing.set(true)
    })
    .with_icon(Icon::HelpCursor)
    .with_shortcut(Shortcut::Other("Shift+F1"))
}
