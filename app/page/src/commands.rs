//! The catalogue of commands. The menus, the toolbar, the buttons in windows and the keyboard
//! shortcuts are all drawn from it.

use arsmagna_core::Method;
use arsmagna_core::tables::TraceKey;
use arsmagna_help::Topic;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::analyzer::{Goal, Status};
use crate::arrangement::Arrangement;
use crate::dom;
use crate::help;
use crate::icons::Icon;
use crate::options::{Switch, Theme};
use crate::screen::search;
use crate::windows::{BROWSE_MENU, DrawingWindow, Output, Window, method};
use crate::workbench::Workbench;
use crate::workspace::{FileId, Kind};

const MOST_RECENT_FILES: usize = 6;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Command {
    New(Kind),
    OpenFile,
    AddInputs,
    OpenRecent(FileId),
    Analyze,
    Build,
    /// Build NAME.
    BuildAnalyzed,
    Reanalyze,
    Rebuild,
    GrammarTrace,
    ErrorTrace,
    RuleCoverage,
    Cancel,
    Save,
    Share,
    ExportWorkspace,
    DownloadSyntaxFile,
    Download(Output),
    DownloadArchive,
    Show(Window),
    Copy,
    Search,
    Toggle(Switch),
    SetTheme(Theme),
    /// `None` is the grammar's own.
    SetMethod(Option<Method>),
    Arrange(Arrangement),
    Help(Topic),
    HelpCursor,
}

/// Each key is pressed with Ctrl, or with Command on a Mac.
const SHORTCUTS: [(&str, Command); 5] = [
    ("O", Command::OpenFile),
    ("S", Command::Save),
    ("Enter", Command::Analyze),
    ("B", Command::Build),
    ("F", Command::Search),
];

pub(crate) const TOOLBAR: [Command; 9] = [
    Command::Show(Window::Files),
    Command::OpenFile,
    Command::Analyze,
    Command::Build,
    Command::Show(Window::FileTrace),
    Command::GrammarTrace,
    Command::Show(Window::Warnings),
    Command::Show(Window::CONFLICTS),
    Command::HelpCursor,
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Menu {
    Action,
    Browse,
    Options,
    Windows,
    Help,
}

impl Menu {
    pub(crate) const ALL: [Self; 5] =
        [Self::Action, Self::Browse, Self::Options, Self::Windows, Self::Help];

    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Action => "Action",
            Self::Browse => "Browse",
            Self::Options => "Options",
            Self::Windows => "Windows",
            Self::Help => "Help",
        }
    }

    /// The menu's commands, in the groups that lines separate.
    pub(crate) fn groups(self, bench: Workbench) -> Vec<Vec<Command>> {
        use Command::*;
        let current = |kind| bench.workspace.current(kind).map(|id| Show(Window::File(id)));
        match self {
            Self::Action => vec![
                vec![New(Kind::Grammar), OpenFile, Show(Window::Import)],
                [Analyze, Build, BuildAnalyzed, Reanalyze, Rebuild]
                    .into_iter()
                    .filter(|&command| command != BuildAnalyzed || command.is_enabled(bench))
                    .collect(),
                [Show(Window::FileTrace), GrammarTrace, ErrorTrace]
                    .into_iter()
                    .filter(|&command| command != ErrorTrace || command.is_enabled(bench))
                    .collect(),
                vec![Show(Window::Tests), Show(Window::TraceCoverage), RuleCoverage],
                vec![Save, DownloadSyntaxFile, DownloadArchive],
                vec![Show(Window::Files), Share, ExportWorkspace],
                bench
                    .workspace
                    .recent()
                    .into_iter()
                    .take(MOST_RECENT_FILES)
                    .map(OpenRecent)
                    .collect(),
            ],
            Self::Browse => {
                let files = [Kind::Grammar, Kind::Configuration].into_iter().filter_map(current);
                let outputs = [Output::Header, Output::Parser].map(Window::Output).map(Show);
                let drawings = DrawingWindow::ALL.map(Window::Drawing).map(Show).into();
                let tables = BROWSE_MENU.map(|group| {
                    let windows = group.iter().map(|&kind| Window::table(&kind.into()));
                    let explained = |window| {
                        [
                            Some(window),
                            (window == Window::CONFLICTS).then_some(Window::Explanations),
                        ]
                    };
                    windows.flat_map(explained).flatten().map(Show).collect()
                });
                [files.chain(outputs).collect()]
                    .into_iter()
                    .chain(tables)
                    .chain([drawings])
                    .collect()
            }
            Self::Options => vec![
                vec![Show(Window::Fonts), Show(Window::Colors)],
                Switch::ALL.map(Toggle).into(),
                [Theme::System, Theme::Light, Theme::Dark].map(SetTheme).into(),
                method::choices().map(SetMethod).collect(),
            ],
            Self::Windows => [vec![vec![Copy, Search]], Arrangement::groups(bench, None)].concat(),
            Self::Help => vec![
                help::MENU.into_iter().filter_map(Topic::named).map(Help).collect(),
                vec![Show(Window::HelpTopics), HelpCursor],
            ],
        }
    }
}

impl Command {
    pub(crate) fn label(self, bench: Workbench) -> String {
        let fixed = match self {
            Self::OpenRecent(id) => return bench.workspace.label(id),
            Self::Show(window) => return window.title(bench),
            Self::Download(output) => {
                return format!("Download {}", Window::Output(output).title(bench));
            }
            Self::BuildAnalyzed => {
                let name =
                    bench.workspace.current(Kind::Grammar).map(|id| bench.workspace.label(id));
                return format!("Build {}", name.unwrap_or_default());
            }
            Self::New(Kind::Grammar) => "New Grammar",
            Self::New(Kind::TestInput) => "New Test Input",
            Self::New(Kind::Configuration) => "New AnaGram.cfg",
            Self::AddInputs => "Add Test Inputs…",
            Self::Reanalyze => "Reanalyze",
            Self::Rebuild => "Rebuild",
            Self::Save => "Save to Disk",
            Self::Share => "Share",
            Self::ExportWorkspace => "Export Workspace",
            Self::OpenFile => "Open File…",
            Self::Analyze => "Analyze Grammar",
            Self::Build => "Build Parser",
            Self::GrammarTrace => "Grammar Trace",
            Self::ErrorTrace => "Error Trace…",
            Self::RuleCoverage => "Rule Coverage…",
            Self::Cancel => "Cancel",
            Self::Copy => "Copy",
            Self::Search => "Search",
            Self::Help(topic) => topic.title(),
            Self::HelpCursor => "Help Cursor",
            Self::DownloadSyntaxFile => "Download Syntax File",
            Self::DownloadArchive => "Download Parser as Zip",
            Self::SetMethod(None) => "Method as Written",
            Self::SetMethod(Some(method)) => return format!("{method} Tables"),
            Self::Toggle(switch) => switch.label(),
            Self::SetTheme(Theme::System) => "System Theme",
            Self::SetTheme(Theme::Light) => "Light Theme",
            Self::SetTheme(Theme::Dark) => "Dark Theme",
            Self::Arrange(arrangement) => return arrangement.label(bench),
        };
        fixed.into()
    }

    /// What the toolbar's fly-over help says under the name.
    pub(crate) fn hint(self) -> Option<&'static str> {
        Some(match self {
            Self::Show(Window::Files) => {
                "Lists your grammars, their test inputs, and the examples."
            }
            Self::OpenFile => {
                "Opens a syntax file, a .y or .bnf grammar, a test input or a zip from your disk."
            }
            Self::Share => "Copies a link that holds the grammar and its test inputs.",
            Self::Analyze => "Checks the grammar and builds its tables. Writes nothing.",
            Self::Build => "Writes a parser and its header in C.",
            Self::Show(Window::FileTrace) => {
                "Steps through the parse of a test file, in either direction."
            }
            Self::GrammarTrace => "Steps through a parse whose tokens you choose one by one.",
            Self::Show(Window::Warnings) => {
                "Lists the grammar's errors and warnings, if it has any."
            }
            Self::Show(Window::CONFLICTS) => "Lists the unresolved conflicts, if there are any.",
            Self::HelpCursor => "Explains whatever you click next. F1 explains where you are.",
            _ => return None,
        })
    }

    pub(crate) fn icon(self) -> Option<Icon> {
        match self {
            Self::New(_) => Some(Icon::Plus),
            Self::OpenFile | Self::AddInputs | Self::ErrorTrace | Self::RuleCoverage => {
                Some(Icon::Open)
            }
            Self::Share => Some(Icon::Share),
            Self::HelpCursor => Some(Icon::HelpCursor),
            Self::Analyze => Some(Icon::Analyze),
            Self::GrammarTrace => Some(Icon::GrammarTrace),
            Self::Build => Some(Icon::Build),
            Self::DownloadSyntaxFile
            | Self::Download(_)
            | Self::DownloadArchive
            | Self::ExportWorkspace => Some(Icon::Download),
            Self::Show(window) => Some(window.icon()),
            _ => None,
        }
    }

    pub(crate) fn is_enabled(self, bench: Workbench) -> bool {
        match self {
            Self::Analyze
            | Self::Build
            | Self::DownloadSyntaxFile
            | Self::Share
            | Self::SetMethod(_)
            | Self::ExportWorkspace
            | Self::New(Kind::TestInput)
            | Self::AddInputs => bench.workspace.current(Kind::Grammar).is_some(),
            Self::BuildAnalyzed => bench.analyzer.status.get() == Status::Analyzed,
            Self::Reanalyze => bench.has_changed_since(bench.analyzer.analyzed_from),
            Self::Rebuild => bench.has_changed_since(bench.analyzer.built_from),
            Self::Save => bench.active_file().is_some(),
            Self::GrammarTrace | Self::RuleCoverage => bench.analyzer.last_sound.read().is_some(),
            Self::ErrorTrace => bench.analyzer.report.get().is_some_and(|it| it.writes_error_files),
            Self::Cancel => bench.analyzer.running.get(),
            Self::Copy => bench.copyable().is_some(),
            Self::Download(_) | Self::DownloadArchive => bench.analyzer.parser.read().is_some(),
            Self::Show(window) => window.has_content(bench) || bench.layout.read().is_open(window),
            Self::Arrange(arrangement) => arrangement.is_enabled(bench),
            _ => true,
        }
    }

    /// `None` for a command that is not a setting.
    pub(crate) fn is_checked(self, bench: Workbench) -> Option<bool> {
        match self {
            Self::Toggle(switch) => Some(*switch.of(&mut bench.options.get())),
            Self::SetMethod(method) => Some(bench.workspace.method.get() == method),
            Self::SetTheme(theme) => Some(bench.options.read().theme == theme),
            Self::Arrange(arrangement) => arrangement.is_checked(bench),
            _ => None,
        }
    }

    pub(crate) fn shortcut(self) -> Option<String> {
        if self == Self::HelpCursor {
            return Some("Shift+F1".into());
        }
        let (key, _) = SHORTCUTS.iter().find(|(_, command)| *command == self)?;
        Some(format!("{}{key}", if dom::is_apple() { "⌘" } else { "Ctrl+" }))
    }

    pub(crate) fn for_key(event: &KeyboardEvent) -> Option<Self> {
        let modifier = if dom::is_apple() { event.meta_key() } else { event.ctrl_key() };
        if !modifier || event.shift_key() || event.alt_key() {
            return None;
        }
        SHORTCUTS
            .iter()
            .find(|(key, _)| key.eq_ignore_ascii_case(&event.key()))
            .map(|&(_, command)| command)
    }

    /// Does nothing while the command is disabled.
    pub(crate) fn run(self, bench: Workbench) {
        untrack(|| {
            if self.is_enabled(bench) {
                self.perform(bench);
            }
        });
    }

    fn perform(self, bench: Workbench) {
        match self {
            Self::New(kind) => bench.create(kind),
            Self::OpenFile => bench.choose_files(),
            Self::AddInputs => dom::click("#input-chooser"),
            Self::OpenRecent(id) => bench.open(id),
            Self::Analyze => bench.request(Goal::Analyze),
            Self::Build | Self::BuildAnalyzed => bench.request(Goal::Build),
            Self::Reanalyze => bench.request_again(Goal::Analyze),
            Self::Rebuild => bench.request_again(Goal::Build),
            Self::Save => bench.active_file().into_iter().for_each(|id| bench.save_to_disk(id)),
            Self::Share => bench.share(),
            Self::ExportWorkspace => bench.workspace.export(),
            Self::GrammarTrace => bench.open_trace(&TraceKey::Start),
            Self::ErrorTrace => dom::click("#etr-chooser"),
            Self::RuleCoverage => dom::click("#nrc-chooser"),
            Self::Cancel => bench.analyzer.cancel(),
            Self::DownloadSyntaxFile => {
                if let Some(id) = bench.workspace.current(Kind::Grammar) {
                    bench.workspace.download_file(id);
                }
            }
            Self::Download(output) => {
                if let Some(parser) = bench.analyzer.parser.get() {
                    let file = output.of(&parser);
                    bench.workspace.download(&file.name, &file.bytes);
                }
            }
            Self::DownloadArchive => {
                if let Some(parser) = bench.analyzer.parser.get() {
                    bench.workspace.download(&parser.archive.name, &parser.archive.bytes);
                }
            }
            Self::Show(window) => bench.show(window),
            Self::Copy => bench.copyable().iter().for_each(|content| bench.copy(&**content)),
            Self::Search => search::focus(),
            Self::Help(topic) => bench.show_help(topic.into()),
            Self::HelpCursor => bench.help.is_pointing.set(true),
            Self::Toggle(switch) => bench.change_options(|options| *switch.of(options) ^= true),
            Self::SetMethod(method) => bench.set_method(method),
            Self::SetTheme(theme) => bench.change_options(|options| options.theme = theme),
            Self::Arrange(arrangement) => arrangement.perform(bench),
        }
    }
}
