//! What Search and Copy need of a window. A window that has more in it than its elements show
//! implements [`Content`] and registers it.

use std::collections::HashMap;
use std::rc::Rc;

use arsmagna_model::window::Window;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::HtmlElement;

use crate::platform::editor::Editor;
use crate::platform::{clipboard, dom};
use crate::services::notices::Notices;
use crate::services::service::Service;

pub(crate) trait Content {
    /// Highlights the next line that holds `text`, or the one before, ignoring case and wrapping
    /// around. Says whether there is one.
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool>;

    /// All of it, for the clipboard, or else the reason why not.
    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>>;
}

pub(crate) type Contents = Service<State>;

pub(crate) struct State {
    notices: Notices,
    registered: RwSignal<HashMap<Window, Rc<dyn Content>>, LocalStorage>,
}

impl Contents {
    pub(crate) fn new(notices: Notices) -> Self {
        Self::keep(State { notices, registered: Default::default() })
    }

    pub(crate) fn copy(self, content: &dyn Content) {
        let text =
            content.text().map(move |text| text.map_err(|reason| self.notices.post(reason)).ok());
        let copying = clipboard::copy_later(text.boxed_local());
        spawn_local(async move {
            if let Err(error) = copying.await {
                let reason = dom::describe(&error);
                self.notices.post(format!("The browser would not copy the text: {reason}"));
            }
        });
    }

    /// Lasts as long as the view that calls it.
    pub(crate) fn register(self, window: Window, content: Rc<dyn Content>) {
        // A window's next view may be made before its last one is cleaned up.
        let address = |content: &Rc<dyn Content>| Rc::as_ptr(content).addr();
        let own = address(&content);
        self.registered.write().insert(window, content);
        on_cleanup(move || self.registered.write().retain(|_, content| address(content) != own));
    }

    pub(super) fn of(self, window: Window) -> Option<Rc<dyn Content>> {
        self.registered.read().get(&window).cloned()
    }
}

impl Content for Editor {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        ready(self.find_line(&text, backwards)).boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        ready(Ok(Editor::text(self))).boxed_local()
    }
}

/// A window whose lines are all in the page.
pub(crate) struct Elements(pub(crate) Window);

impl Elements {
    const FOUND: &str = "data-found";

    fn lines(&self) -> Vec<HtmlElement> {
        let lines = "tr, li, dl > div, label, p, article :is(h2, h3, h4, pre), .output pre > span";
        dom::find_all(&format!("#pane-{} :is({lines})", self.0.key()))
    }
}

impl Content for Elements {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let (mut lines, text) = (self.lines(), text.to_lowercase());
        if backwards {
            lines.reverse();
        }
        let last = lines.iter().position(|line| line.has_attribute(Self::FOUND));
        lines.rotate_left(last.map_or(0, |index| index + 1));
        let found = lines.iter().find(|line| line.inner_text().to_lowercase().contains(&text));
        if let Some(found) = found {
            lines.iter().for_each(|line| _ = line.remove_attribute(Self::FOUND));
            _ = found.set_attribute(Self::FOUND, "");
            dom::bring_into_view(found);
        }
        ready(found.is_some()).boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        let lines = self.lines().into_iter();
        ready(Ok(lines.map(|line| line.inner_text().replace('\n', "\t") + "\n").collect()))
            .boxed_local()
    }
}
