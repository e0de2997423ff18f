//! The menu of the topics that a help window links to.

use leptos::prelude::*;

use super::menu;
use crate::commands::Command;
use crate::help::LinksMenu;
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    let open = bench.help.links_menu;
    let close = Callback::new(move |()| open.set(None));
    let popup = move |LinksMenu { at, groups }| {
        let groups = groups.map(|topics| topics.into_iter().map(Command::Help).collect());
        menu::popup(bench, at, menu::list(bench, "Linked Topics", groups.into(), close), close)
    };
    (move || open.get().map(popup)).into_any()
}
