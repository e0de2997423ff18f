//! Making a share link of what is on the screen, and opening one.

use arsmagna_formats::link::Link;
use arsmagna_model::share;
use arsmagna_model::window::Window;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::platform::{clipboard, dom, events};
use crate::services::analysis::Analysis;
use crate::services::analyzer::Goal;
use crate::services::desk::Desk;
use crate::services::files::Files;
use crate::services::notices::{Notice, Notices};
use crate::services::service::Service;
use crate::services::workspace::Workspace;

pub(crate) type Sharing = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    files: Files,
    analysis: Analysis,
    desk: Desk,
    notices: Notices,
}

impl Sharing {
    pub(crate) fn new(
        workspace: Workspace,
        files: Files,
        analysis: Analysis,
        desk: Desk,
        notices: Notices,
    ) -> Self {
        Self::keep(State { workspace, files, analysis, desk, notices })
    }

    pub(crate) fn share(self) {
        let name = |window| self.desk.stable_name(window);
        let link = self.workspace.read(|files| share::link(files, &self.desk.layout.read(), &name));
        let Some(link) = link else { return };
        let address = match link.to_fragment() {
            Ok(fragment) => dom::address_without_fragment() + &fragment,
            Err(error) => {
                let notice =
                    Notice::error(format!("No link was made: {error}. Send a zip instead."));
                let export = move || self.workspace.export();
                return self.notices.show(notice.with_action("Export Workspace", export));
            }
        };
        let copying = clipboard::copy(&address);
        spawn_local(async move {
            if copying.await.is_ok() {
                self.notices.flash(format!("Copied a link to {}.", link.project.grammar.name));
            } else {
                let notice =
                    Notice::news("The clipboard is closed to this page. Copy the link from here.");
                self.notices.withdraw(&notice.message);
                self.notices.show(notice.with_field("Share link", address));
            }
        });
    }

    /// A link pasted into a tab that is already open changes only the fragment.
    pub(crate) fn follow_links(self) {
        events::on_window(ev::hashchange, move |_| _ = self.open_link());
    }

    /// Returns whether the address held a sound share link.
    pub(crate) fn open_link(self) -> bool {
        let fragment = location().hash().unwrap_or_default();
        let link = match Link::from_fragment(&fragment) {
            Some(Ok(link)) => link,
            Some(Err(error)) => {
                self.notices.post(format!("The link was not opened: {error}."));
                return false;
            }
            None => return false,
        };
        let selected = link.project.inputs.first().map(|input| input.name.clone());
        let grammar = self.files.add_copy(link.project);
        // A reload must show the visitor's edits, not the link again.
        dom::set_fragment("");
        self.files.bring_up(grammar);
        let windows: Vec<Window> = untrack(|| {
            let is_selected =
                |&id: &_| self.workspace.with(id, |file| file.name.clone()) == selected;
            if let Some(input) = self.workspace.inputs().into_iter().find(is_selected) {
                self.workspace.make_current(input);
            }
            link.windows.iter().filter_map(|name| self.desk.window_named(name)).collect()
        });
        let needs_parser = windows.iter().any(|&window| self.desk.needs_parser(window));
        let analysis = self.analysis.analyze_opened(if needs_parser {
            Goal::Build
        } else {
            self.analysis.automatic_goal()
        });
        spawn_local(async move {
            analysis.await;
            if self.workspace.grammar() == Some(grammar) {
                for window in
                    windows.into_iter().filter(|&window| untrack(|| self.desk.has_content(window)))
                {
                    self.desk.show(window);
                }
            }
        });
        true
    }
}
