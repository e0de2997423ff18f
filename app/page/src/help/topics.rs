//! The topic of every command and window. After a `#` come the words of the line to mark.
//!
//! Every string in this file is such an address, and a test of the help crate follows each one.

use arsmagna_help::Topic;

use crate::arrangement::Arrangement;
use crate::commands::{Command, Menu};
use crate::options::Switch;
use crate::windows::{DrawingWindow, Window};
use crate::workbench::Workbench;
use crate::workspace::Kind;

const TABLES: &str = "tables";
pub(super) const USING_HELP: &str = "using-help";
pub(crate) const CONTROL_PANEL: &str = "workbench/control-panel";
pub(crate) const STATUS: &str = "workbench/status";
/// The topics of the Help menu.
pub(crate) const MENU: [&str; 4] = ["getting-started", "lessons", USING_HELP, "whats-new"];

impl Menu {
    pub(crate) fn topic(self) -> &'static str {
        match self {
            Self::Action => "workbench/action-menu",
            Self::Browse => TABLES,
            Self::Options => "workbench/options",
            Self::Windows => "workbench/windows",
            Self::Help => USING_HELP,
        }
    }
}

impl Command {
    pub(crate) fn topic(self, bench: Workbench) -> String {
        let fixed = match self {
            Self::Show(window) | Self::Arrange(Arrangement::SwitchTo(window)) => {
                return window.topic(bench);
            }
            Self::Help(topic) => topic.id(),
            Self::HelpCursor => "using-help/asking-for-help#Help Cursor",
            Self::New(Kind::Grammar) => "workbench/action-menu#New Grammar",
            Self::New(Kind::TestInput) => "storage/working-with-files#New Test Input",
            Self::New(Kind::Configuration) => "storage/working-with-files#applies to every grammar",
            Self::OpenFile => "storage/working-with-files#Open File",
            Self::AddInputs => "storage/working-with-files#Add Test Inputs",
            Self::OpenRecent(_) => "workbench/action-menu#A recent file",
            Self::Analyze => "workbench/action-menu#Analyze Grammar",
            Self::Build => "workbench/action-menu#Build Parser",
            Self::BuildAnalyzed => "workbench/action-menu#Build NAME",
            Self::Reanalyze | Self::Rebuild => "workbench/action-menu#Reanalyze, Rebuild",
            Self::GrammarTrace => "traces/grammar-trace",
            Self::ErrorTrace => "traces/grammar-trace#Error Trace",
            Self::RuleCoverage => return Window::RuleCoverage.topic(bench),
            Self::Cancel => "workbench/a-long-or-failed-analysis",
            Self::Save => "storage/working-with-files#Save to Disk",
            Self::Share => "workbench/action-menu#Share",
            Self::ExportWorkspace => "storage/working-with-files#Export Workspace",
            Self::DownloadSyntaxFile => "workbench/action-menu#Download Syntax File",
            Self::Download(_) | Self::DownloadArchive => "workbench/header-file-and-parser-file",
            Self::Copy => "workbench/windows#Copy",
            Self::Search => "workbench/control-panel#Search",
            Self::Toggle(Switch::Autobuild) => "workbench/options#Autobuild",
            Self::Toggle(Switch::ShowStatistics) => "workbench/options#Show Statistics",
            Self::Toggle(Switch::ShowSyntax) => "workbench/options#Show Syntax",
            Self::Toggle(Switch::StayOnTop) => "workbench/options#Stay On Top",
            Self::SetMethod(_) => "methods",
            Self::SetTheme(_) => "workbench/options#Theme",
            Self::Arrange(Arrangement::Close | Arrangement::CloseOthers) => {
                "workbench/windows#Close"
            }
            Self::Arrange(Arrangement::Hide) => "workbench/windows#Hide",
            Self::Arrange(Arrangement::Maximize) => "workbench/windows#Maximize",
            Self::Arrange(Arrangement::Float) => "workbench/windows#Float",
            Self::Arrange(Arrangement::MoveTo(_)) => "workbench/windows#Move to",
            Self::Arrange(Arrangement::Cascade) => "workbench/windows#Cascade",
            Self::Arrange(Arrangement::Restore) => "workbench/windows#Restore Windows",
            Self::Arrange(Arrangement::Reset) => "workbench/windows#Reset Layout",
        };
        fixed.into()
    }
}

impl Window {
    pub(crate) fn topic(self, bench: Workbench) -> String {
        let fixed = match self {
            Self::Table(id) => {
                Topic::titled(TABLES, id.key().kind.title()).map_or(TABLES, Topic::id)
            }
            Self::File(id) => match bench.workspace.get(id).map(|file| file.kind) {
                Some(Kind::TestInput) => "storage/working-with-files#New Test Input",
                _ => "editor",
            },
            Self::Files => "storage/working-with-files",
            Self::Warnings => "tables/warnings",
            Self::Explanations => "conflicts",
            Self::Summary => "tables/statistical-summary",
            Self::Output(_) => "workbench/header-file-and-parser-file",
            Self::FileTrace => "traces/file-trace",
            Self::GrammarTrace(_) => "traces/grammar-trace",
            Self::Tests => "traces/tests-and-coverage",
            Self::TraceCoverage => "traces/tests-and-coverage#Trace Coverage",
            Self::RuleCoverage => "traces/tests-and-coverage#Rule Coverage",
            Self::Drawing(DrawingWindow::Automaton) => "drawings/automaton",
            Self::Drawing(DrawingWindow::Railroad) => "drawings/railroad-diagram",
            Self::Drawing(DrawingWindow::Examples) => "drawings/example-sentences",
            Self::Import => "importing",
            Self::Fonts => "workbench/options#Fonts",
            Self::Colors => "workbench/options#Colors",
            Self::Help(_) => "using-help/help-windows",
            Self::HelpTopics => "using-help/help-topics",
        };
        fixed.into()
    }
}
