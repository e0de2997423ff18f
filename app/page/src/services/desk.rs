//! The open windows. Whoever wants a window asks here by its name, and the desk reads the rest
//! from that window's declaration.

use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use arsmagna_help::HelpAt;
use arsmagna_model::file::FileId;
use arsmagna_model::layout::{Layout, Splits};
use arsmagna_model::window::Window;
use leptos::prelude::*;
use web_sys::Element;

use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::command::Command;
use crate::services::content::{Content, Contents, Elements};
use crate::services::declaration::{Declaration, Group, Kept};
use crate::services::notices::Notices;
use crate::services::service::Service;

pub(crate) type Desk = Service<State>;

pub(crate) struct State {
    pub(crate) layout: RwSignal<Layout>,
    pub(crate) splits: RwSignal<Splits>,
    pub(crate) contents: Contents,
    /// Filled once by the shell, after the desk is made, because windows are given the desk.
    declarations: &'static OnceLock<Vec<Declaration>>,
}

fn declaration_of(declarations: &OnceLock<Vec<Declaration>>, window: Window) -> &Declaration {
    let found = declarations.get().into_iter().flatten().find(|it| it.family == window.family());
    found.expect("every window is in the shell's list")
}

impl Desk {
    pub(crate) fn new(notices: Notices) -> Self {
        let declarations = &*Box::leak(Box::default());
        let layout = Layout::new(|window| declaration_of(declarations, window).home);
        Self::keep(State {
            layout: RwSignal::new(layout),
            splits: RwSignal::default(),
            contents: Contents::new(notices),
            declarations,
        })
    }

    pub(crate) fn declare(self, windows: Vec<Declaration>) {
        self.declarations.get_or_init(|| windows);
    }

    fn all(self) -> &'static [Declaration] {
        self.declarations.get().map_or(&[], Vec::as_slice)
    }

    fn declaration(self, window: Window) -> &'static Declaration {
        declaration_of(self.declarations, window)
    }

    /// Opens `window`, brings it to the front and gives it the keyboard.
    pub(crate) fn show(self, window: Window) {
        self.layout.write().activate(window);
        self.focus_active_window();
    }

    pub(crate) fn close(self, window: Window) {
        self.layout.write().close_where(|open| open == window);
        self.focus_active_window();
    }

    pub(crate) fn focus_active_window(self) {
        dom::after_render(move || {
            let Some(window) = self.layout.read_untracked().active() else { return };
            if let Some(focus) = &self.declaration(window).focus {
                return focus(window);
            }
            let pane = format!("#pane-{}", window.key());
            _ = dom::focus(&format!("{pane} [data-first]"))
                || dom::focus(&format!("{pane} :is(.cm-content, .canvas, [role=grid])"))
                || dom::focus(&pane);
        });
    }

    /// Closes what is about the last grammar, and the editor of every file but `staying`.
    pub(crate) fn forget_grammar(self, staying: Option<FileId>) {
        self.layout.write().close_where(|window| match window.file_id() {
            Some(id) => Some(id) != staying,
            None => self.declaration(window).stable_name.is_some(),
        });
        self.all().iter().flat_map(|it| &it.forget).for_each(|forget| forget());
    }

    /// Searches the active window.
    pub(crate) async fn find(self, text: String, backwards: bool) -> bool {
        let Some(window) = self.layout.read_untracked().active() else { return false };
        let content = untrack(|| self.contents.of(window));
        content.unwrap_or_else(|| Rc::new(Elements(window))).find(text, backwards).await
    }

    /// The active window's content, if Copy applies to it.
    pub(crate) fn copyable(self) -> Option<Rc<dyn Content>> {
        self.contents.of(self.layout.read().active()?)
    }

    pub(crate) fn title(self, window: Window) -> String {
        (self.declaration(window).title)(window)
    }

    pub(crate) fn icon(self, window: Window) -> Icon {
        self.declaration(window).icon
    }

    pub(crate) fn topic(self, window: Window) -> HelpAt {
        (self.declaration(window).topic)(window)
    }

    pub(crate) fn topic_within(self, window: Window, element: &Element) -> HelpAt {
        let closer =
            self.declaration(window).topic_finder.as_ref().and_then(|find| find(window, element));
        closer.map_or_else(|| self.topic(window), HelpAt::from)
    }

    pub(crate) fn view(self, window: Window) -> AnyView {
        (self.declaration(window).view)(window)
    }

    pub(crate) fn has_content(self, window: Window) -> bool {
        self.declaration(window).has_content.as_ref().is_none_or(|has_content| has_content(window))
    }

    pub(crate) fn count(self, window: Window) -> usize {
        self.declaration(window).count.as_ref().map_or(0, |count| count(window))
    }

    pub(crate) fn needs_parser(self, window: Window) -> bool {
        self.declaration(window).needs_parser
    }

    pub(crate) fn stable_name(self, window: Window) -> Option<String> {
        self.declaration(window).stable_name.as_ref()?(window)
    }

    /// What the stored layout calls `window`.
    pub(crate) fn kept_name(self, window: Window) -> Option<String> {
        match self.declaration(window).kept {
            Kept::ByStableName => self.stable_name(window),
            Kept::As(name) => Some(name.into()),
            Kept::Never => None,
        }
    }

    /// `None` for a stable name from a later release, or for a file that the grammar lacks.
    pub(crate) fn window_named(self, name: &str) -> Option<Window> {
        self.all().iter().flat_map(|it| &it.resolver).find_map(|resolve| resolve(name))
    }

    /// The command that shows `window`.
    pub(crate) fn opener(self, window: Window) -> Command {
        let (title, show) = (move || self.title(window), move || self.show(window));
        Command::labelled(Arc::new(title), self.topic(window), Arc::new(show))
            .with_icon(self.icon(window))
            .with_count(move || self.count(window))
            .when(move || self.has_content(window) || self.layout.read().is_open(window))
    }

    /// What the windows put in a part of a menu.
    pub(crate) fn offered(self, group: Group) -> Vec<Command> {
        let mut offered = Vec::new();
        for declaration in self.all() {
            for offer in declaration.offers.iter().filter(|offer| offer.group == group) {
                match &offer.commands {
                    Some(commands) => offered.extend(commands()),
                    None => offered.push(self.opener(declaration.family)),
                }
            }
        }
        offered
    }
}
