//! Taking up where the last visit left off, and keeping the layout for the next.

use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::kept_layout::KeptLayout;
use arsmagna_model::settings::Settings;
use arsmagna_model::stored;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::platform::local_storage;
use crate::services::desk::Desk;
use crate::services::files::Files;
use crate::services::options::Options;
use crate::services::sharing::Sharing;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

const FIRST_EXAMPLE: &str = "calculator.syn";

/// Opens the last grammar with its windows, unless the address names another.
pub(super) async fn resume(
    desk: Desk,
    workspace: Workspace,
    options: Options,
    files: Files,
    traces: Traces,
    sharing: Sharing,
) {
    let kept: Option<KeptLayout> = local_storage::load(stored::LAYOUT);
    kept.iter().for_each(|kept| desk.splits.set(kept.splits()));
    workspace.load(move |change| untrack(|| files.follow(change))).await;
    if !sharing.open_link() {
        let last = workspace.grammar();
        match last {
            Some(grammar) => files.open(grammar),
            None => files.open_example(FIRST_EXAMPLE),
        }
        if let (Some(kept), Some(grammar)) = (kept, last) {
            restore_windows(desk, &options.get_untracked(), grammar, &kept);
            // The layout does not keep a trace's step.
            traces.go_live();
        } else if untrack(|| workspace.current(Kind::TestInput)).is_some() {
            traces.offer_live();
        }
    }
    keep_layout(desk);
}

fn restore_windows(desk: Desk, settings: &Settings, grammar: FileId, kept: &KeptLayout) {
    let is_allowed = |&window: &Window| {
        (settings.show_statistics || window != Window::SUMMARY)
            && (settings.show_syntax || window != Window::file(grammar))
    };
    let placements =
        untrack(|| kept.placements(&|name| desk.window_named(name).filter(is_allowed)));
    desk.layout.write().arrange(placements);
}

/// Saves each change from now on. A layout is not worth a notice if that fails.
fn keep_layout(desk: Desk) {
    let kept = Memo::new(move |_| {
        KeptLayout::of(&desk.layout.read(), desk.splits.get(), &|window| desk.kept_name(window))
    });
    Effect::new(move || _ = local_storage::save(stored::LAYOUT, &*kept.read()));
}
