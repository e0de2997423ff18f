//! Puts the page together: makes each service, gives each window the ones that it uses, and draws
//! the screen. The services are only variables here, so nothing can reach them all.

use arsmagna_model::file::Kind;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::actions::Actions;
use super::{
    auxiliary, control_panel, help_keys, incoming, keys, linked_topics, menu_bar, menus, notices,
    regions, startup, welcome,
};
use crate::parts::findings::FindingList;
use crate::parts::table::Tables;
use crate::platform::offline;
use crate::services::analysis::Analysis;
use crate::services::analyzer::Analyzer;
use crate::services::compiler::Compiler;
use crate::services::desk::Desk;
use crate::services::disk::Disk;
use crate::services::disk_sync::DiskSync;
use crate::services::drawings::Drawings;
use crate::services::editors::Editors;
use crate::services::files::Files;
use crate::services::help::Help;
use crate::services::links::Links;
use crate::services::notices::{Notice, Notices};
use crate::services::opening::Opening;
use crate::services::options::Options;
use crate::services::runner::Runner;
use crate::services::sharing::Sharing;
use crate::services::traces::Traces;
use crate::services::verdicts::Verdicts;
use crate::services::workspace::Workspace;
use crate::services::{findings, runner, verdicts, watchdog};
use crate::windows::*;

pub(crate) fn assemble() -> AnyView {
    // A service is given only services above it here.
    let notices = Notices::default();
    let options = Options::restore(notices);
    let desk = Desk::new(notices);
    let workspace = Workspace::new(notices);
    let analyzer = Analyzer::new();
    let disk = Disk::default();
    let drawings = Drawings::default();
    let help = Help::new(desk, notices);
    let traces = Traces::new(workspace, desk, options);
    let runner = Runner::new(workspace, analyzer, desk, Compiler::new(notices));
    let verdicts = Verdicts::new(workspace, analyzer, runner);
    let links = Links::new(desk, drawings, traces);
    let analysis = Analysis::new(workspace, analyzer, desk, options, notices);
    let editors = Editors::new(workspace, analyzer, analysis);
    let files = Files::new(workspace, disk, editors, analysis, desk, options, traces, notices);
    let disk_sync = DiskSync::new(workspace, disk, files, analysis, notices);
    let opening = Opening::new(workspace, disk, files, traces, analyzer, notices);
    let sharing = Sharing::new(workspace, files, analysis, desk, notices);
    let tables = Tables { desk, analyzer, analysis, editors, links };
    let findings =
        FindingList { desk, workspace, editors, findings: findings::follow(runner, workspace) };

    // The list of windows. Those in one group of a menu come in this order.
    #[rustfmt::skip]
    let windows = [
        file::declare(file::Uses { desk, workspace, analyzer, editors, runner, findings: findings.findings }),
        files::declare(files::Uses { desk, workspace, files }),
        import::declare(import::Uses { desk, opening, notices }),
        generated::declare(generated::Uses { desk, workspace, analyzer }),
        output::declare(output::Uses { desk, workspace, options, traces, runner, findings }),
        summary::declare(summary::Uses { desk, analyzer, analysis }),
        tables::declare(tables, findings),
        explanations::declare(explanations::Uses { desk, workspace, analyzer, editors, links, notices }),
        drawings::declare(drawings::Uses { desk, workspace, analyzer, drawings, links, traces, notices }),
        trace::declare(trace::Uses { desk, workspace, analyzer, editors, links, traces, runner, verdicts, help }),
        tests::declare(tests::Uses { desk, workspace, analyzer, traces, runner, verdicts }),
        coverage::declare(coverage::Uses { desk, workspace, analyzer, editors, traces, tables }),
        fonts::declare(options),
        colors::declare(options),
        help::declare(help::Uses { desk, help, workspace, files, analyzer, analysis, traces }),
        help_topics::declare(help, desk),
    ];
    desk.declare(windows.into_iter().flatten().collect());

    spawn_local(async move {
        startup::resume(desk, workspace, options, files, traces, sharing).await;
        sharing.follow_links();
        opening.follow_launches();
        disk_sync.watch_disk();
        help_keys::start(desk, help);
    });
    offline::start(move || offer_reload(workspace, notices));
    runner::keep_live(runner, options);
    verdicts::start(verdicts, desk);
    watchdog::time_analyses(analyzer, desk);
    watchdog::recover_from_crashes(workspace, analyzer, analysis, notices);
    name_the_tab(workspace);

    let actions =
        Actions { desk, workspace, analyzer, analysis, files, opening, disk_sync, sharing };
    let menus = menus::menus(actions, options, help);
    keys::listen(desk, menus.clone());
    let menu_bar = menu_bar::view(desk, help, menus);
    let (tools, share) =
        (menus::toolbar(actions, runner, traces, help), menus::share_tool(actions));
    view! {
        {control_panel::view(desk, analyzer, options, menu_bar, tools, share)}
        {welcome::view(desk, help, options)}
        {regions::view(desk, analyzer, options)}
        {auxiliary::view(desk, links)}
        {linked_topics::view(desk, help)}
        {notices::view(notices)}
        {incoming::view(opening)}
    }
    .into_any()
}

fn offer_reload(workspace: Workspace, notices: Notices) {
    let reload = move || workspace.after_writes(|| _ = window().location().reload());
    notices
        .show(Notice::news("A new release of Ars Magna is ready.").with_action("Reload", reload));
}

fn name_the_tab(workspace: Workspace) {
    Effect::new(move || {
        let grammar = workspace.current(Kind::Grammar).map(|id| workspace.label(id));
        document()
            .set_title(&grammar.map_or("Ars Magna".into(), |name| format!("{name} – Ars Magna")));
    });
}
