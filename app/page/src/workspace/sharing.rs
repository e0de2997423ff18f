//! Making a share link of what is on the screen, and opening one.

use arsmagna_formats::link::Link;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Kind, disk};
use crate::analyzer::Goal;
use crate::dom;
use crate::notices::Notice;
use crate::windows::Window;
use crate::workbench::Workbench;

impl Workbench {
    pub(crate) fn share(self) {
        let Some(link) = untrack(|| self.link()) else { return };
        let address = match link.to_fragment() {
            Ok(fragment) => dom::address_without_fragment() + &fragment,
            Err(error) => {
                let notice =
                    Notice::error(format!("No link was made: {error}. Send a zip instead."));
                let export = move || self.workspace.export();
                return self.notices.show(notice.with_action("Export Workspace", export));
            }
        };
        let clipboard = js_sys::Reflect::get(&window().navigator(), &"clipboard".into());
        let copying =
            disk::call(&clipboard.unwrap_or_default(), "writeText", &address.as_str().into());
        spawn_local(async move {
            if async { copying?.await.ok() }.await.is_some() {
                self.notices.flash(format!("Copied a link to {}.", link.project.grammar.name));
            } else {
                let notice =
                    Notice::news("The clipboard is closed to this page. Copy the link from here.");
                self.notices.withdraw(notice.message());
                self.notices.show(notice.with_field("Share link", address));
            }
        });
    }

    fn link(self) -> Option<Link> {
        let mut project = self.workspace.project(self.workspace.current(Kind::Grammar)?)?;
        let settings =
            project.configuration.take().or_else(|| self.workspace.common_configuration());
        project.configuration = settings.filter(|settings| !settings.text.trim().is_empty());

        let layout = self.layout.read();
        let mut shown: Vec<_> =
            layout.windows().filter(|&window| layout.is_in_view(window)).collect();
        shown.sort_by_key(|&window| layout.depth(window));
        Some(Link {
            project,
            windows: shown.into_iter().filter_map(|window| window.stable_name(self)).collect(),
        })
    }

    /// A link pasted into a tab that is already open changes only the fragment.
    pub(super) fn follow_links(self) {
        window_event_listener(ev::hashchange, move |_| _ = self.open_link());
    }

    /// Returns whether the address held a sound share link.
    pub(super) fn open_link(self) -> bool {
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
        let grammar = self.workspace.add_foreign(link.project, None);
        // A reload must show the visitor's edits, not the link again.
        dom::set_fragment("");
        self.bring_up(grammar);
        let windows: Vec<Window> = untrack(|| {
            let is_selected =
                |&id: &_| self.workspace.with(id, |file| file.name.clone()) == selected;
            if let Some(input) = self.workspace.inputs().into_iter().find(is_selected) {
                self.workspace.make_current(input);
            }
            link.windows.iter().filter_map(|name| Window::from_stable_name(name, self)).collect()
        });
        let needs_parser = windows.iter().any(|window| matches!(window, Window::Output(_)));
        let analysis =
            self.analyze_opened(if needs_parser { Goal::Build } else { self.automatic_goal() });
        spawn_local(async move {
            analysis.await;
            if self.grammar() == Some(grammar) {
                for window in
                    windows.into_iter().filter(|window| untrack(|| window.has_content(self)))
                {
                    self.show(window);
                }
            }
        });
        true
    }
}
