//! The menu of the topics that a help window links to.

use leptos::prelude::*;

use super::menu;
use crate::parts::commands;
use crate::services::desk::Desk;
use crate::services::help::{Help, LinksMenu};

pub(super) fn view(desk: Desk, help: Help) -> AnyView {
    let open = help.links_menu;
    let close = Callback::new(move |()| open.set(None));
    let popup = move |LinksMenu { at, groups }| {
        let groups = groups.map(|topics| {
            topics.into_iter().map(|topic| commands::show_topic(help, topic)).collect()
        });
        menu::popup(desk, at, menu::list(desk, "Linked Topics", groups.into(), close), close)
    };
    (move || open.get().map(popup)).into_any()
}
