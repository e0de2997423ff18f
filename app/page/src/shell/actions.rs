//! The Action menu, and those of its commands that belong to no window.

use arsmagna_help::HelpAt;
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::window::Window;
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::parts::commands;
use crate::platform::icons::Icon;
use crate::services::analysis::Analysis;
use crate::services::analyzer::{Analyzer, Goal, Status};
use crate::services::command::{Command, Shortcut};
use crate::services::declaration::Group;
use crate::services::desk::Desk;
use crate::services::disk_sync::DiskSync;
use crate::services::files::Files;
use crate::services::opening::Opening;
use crate::services::sharing::Sharing;
use crate::services::workspace::Workspace;

const MOST_RECENT_FILES: usize = 6;

#[derive(Clone, Copy)]
pub(super) struct Actions {
    pub(super) desk: Desk,
    pub(super) workspace: Workspace,
    pub(super) analyzer: Analyzer,
    pub(super) analysis: Analysis,
    pub(super) files: Files,
    pub(super) opening: Opening,
    pub(super) disk_sync: DiskSync,
    pub(super) sharing: Sharing,
}

impl Actions {
    pub(super) fn groups(self) -> Vec<Vec<Command>> {
        let with_offered = |mut commands: Vec<Command>, group| {
            commands.extend(self.desk.offered(group));
            commands
        };
        let mut runs = vec![self.analyze(), self.build()];
        runs.extend(self.build_analyzed().if_enabled());
        runs.push(self.again("Reanalyze", Goal::Analyze, self.analyzer.analyzed_from));
        runs.push(self.again("Rebuild", Goal::Build, self.analyzer.built_from));
        let mut whole = self.desk.offered(Group::Workspace);
        whole.extend([self.share(), commands::export(self.workspace)]);
        let recent = self.workspace.recent().into_iter().take(MOST_RECENT_FILES);
        vec![
            with_offered(vec![commands::new_grammar(self.files), self.open_file()], Group::Start),
            with_offered(runs, Group::Run),
            self.desk.offered(Group::Traces),
            self.desk.offered(Group::Tests),
            with_offered(vec![self.save(), self.download()], Group::Save),
            whole,
            recent.map(|id| self.open_recent(id)).collect(),
        ]
    }

    pub(super) fn open_file(self) -> Command {
        let topic = HelpAt("storage/working-with-files#Open File");
        Command::new("Open File…", topic, move || self.opening.choose_files())
            .with_icon(Icon::Open)
            .with_shortcut(Shortcut::Control("O"))
    }

    pub(super) fn analyze(self) -> Command {
        let topic = HelpAt("workbench/action-menu#Analyze Grammar");
        Command::new("Analyze Grammar", topic, move || self.analysis.request(Goal::Analyze))
            .with_icon(Icon::Analyze)
            .when(move || self.workspace.has_grammar())
    }

    pub(super) fn build(self) -> Command {
        let topic = HelpAt("workbench/action-menu#Build Parser");
        Command::new("Build Parser", topic, move || self.analysis.request(Goal::Build))
            .with_icon(Icon::Build)
            .with_shortcut(Shortcut::Control("B"))
            .when(move || self.workspace.has_grammar())
    }

    pub(super) fn share(self) -> Command {
        let topic = HelpAt("workbench/action-menu#Share");
        Command::new("Share", topic, move || self.sharing.share())
            .with_icon(Icon::Share)
            .when(move || self.workspace.has_grammar())
    }

    fn build_analyzed(self) -> Command {
        let name = self.workspace.grammar().map(|id| self.workspace.label(id)).unwrap_or_default();
        let topic = HelpAt("workbench/action-menu#Build NAME");
        Command::new(&format!("Build {name}"), topic, move || self.analysis.request(Goal::Build))
            .when(move || self.analyzer.status.get() == Status::Analyzed)
    }

    fn again(self, label: &str, goal: Goal, earlier: RwSignal<Option<Sources>>) -> Command {
        let topic = HelpAt("workbench/action-menu#Reanalyze, Rebuild");
        Command::new(label, topic, move || self.disk_sync.request_again(goal))
            .when(move || self.disk_sync.has_changed_since(earlier))
    }

    /// Saves the file in the active window, or else the grammar.
    fn save(self) -> Command {
        let Self { desk, workspace, disk_sync, .. } = self;
        let file = move || {
            let active = desk.layout.read().active().and_then(Window::file_id);
            active.or_else(|| workspace.current(Kind::Grammar))
        };
        let save = move || file().into_iter().for_each(|id| disk_sync.save_to_disk(id));
        Command::new("Save to Disk", HelpAt("storage/working-with-files#Save to Disk"), save)
            .with_shortcut(Shortcut::Control("S"))
            .when(move || file().is_some())
    }

    fn download(self) -> Command {
        let workspace = self.workspace;
        let download =
            move || workspace.grammar().into_iter().for_each(|id| workspace.download_file(id));
        Command::new(
            "Download Syntax File",
            HelpAt("workbench/action-menu#Download Syntax File"),
            download,
        )
        .with_icon(Icon::Download)
        .when(move || workspace.has_grammar())
    }

    fn open_recent(self, id: FileId) -> Command {
        let topic = HelpAt("workbench/action-menu#A recent file");
        Command::new(&self.workspace.label(id), topic, move || self.files.open(id))
    }
}
