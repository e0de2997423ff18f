//! What Search and Copy need of a window. A window that has more in it than its elements show
//! implements [`Content`] and registers it.

use std::collections::HashMap;
use std::rc::Rc;

use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

use crate::dom;
use crate::editor::Editor;
use crate::windows::Window;
use crate::workbench::Workbench;

pub(crate) trait Content {
    /// Highlights the next line that holds `text`, or the one before, ignoring case and wrapping
    /// around. Says whether there is one.
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool>;

    /// All of it, for the clipboard, or else the reason why not.
    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>>;
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Contents(RwSignal<HashMap<Window, Rc<dyn Content>>, LocalStorage>);

impl Contents {
    /// Lasts as long as the view that calls it.
    pub(crate) fn register(self, window: Window, content: Rc<dyn Content>) {
        // A window's next view may be made before its last one is cleaned up.
        let address = |content: &Rc<dyn Content>| Rc::as_ptr(content).addr();
        let own = address(&content);
        self.0.write().insert(window, content);
        on_cleanup(move || self.0.write().retain(|_, content| address(content) != own));
    }

    fn of(self, window: Window) -> Option<Rc<dyn Content>> {
        self.0.read().get(&window).cloned()
    }
}

impl Workbench {
    pub(crate) async fn find(self, text: String, backwards: bool) -> bool {
        let Some(window) = self.layout.read_untracked().active() else { return false };
        let content = untrack(|| self.contents.of(window));
        content.unwrap_or_else(|| Rc::new(Elements(window))).find(text, backwards).await
    }

    /// The active window's content, if Copy applies to it.
    pub(crate) fn copyable(self) -> Option<Rc<dyn Content>> {
        self.contents.of(self.layout.read().active()?)
    }

    pub(crate) fn copy(self, content: &dyn Content) {
        let text = content.text();
        let blob = wasm_bindgen_futures::future_to_promise(async move {
            let text = text.await.inspect_err(|reason| self.notices.post(reason.clone()))?;
            let options = web_sys::BlobPropertyBag::new();
            options.set_type(PLAIN_TEXT);
            let parts = js_sys::Array::of1(&text.into());
            Ok(web_sys::Blob::new_with_str_sequence_and_options(&parts, &options)?.into())
        });
        let written = write_later(&blob);
        leptos::task::spawn_local(async move {
            let outcome = async { wasm_bindgen_futures::JsFuture::from(written?).await }.await;
            let had_text = wasm_bindgen_futures::JsFuture::from(blob).await.is_ok();
            if let (Err(error), true) = (outcome, had_text) {
                let reason = dom::describe(&error);
                self.notices.post(format!("The browser would not copy the text: {reason}"));
            }
        });
    }
}

const PLAIN_TEXT: &str = "text/plain";

#[wasm_bindgen]
extern "C" {
    type ClipboardItem;

    #[wasm_bindgen(constructor, catch)]
    fn new(blobs: &js_sys::Object) -> Result<ClipboardItem, JsValue>;
    #[wasm_bindgen(js_namespace = ["navigator", "clipboard"], catch)]
    fn write(items: &js_sys::Array) -> Result<js_sys::Promise, JsValue>;
}

/// Safari opens the clipboard only during the click itself, so it is handed a promise of the text.
fn write_later(blob: &js_sys::Promise) -> Result<js_sys::Promise, JsValue> {
    let blobs = js_sys::Object::new();
    js_sys::Reflect::set(&blobs, &PLAIN_TEXT.into(), blob)?;
    write(&js_sys::Array::of1(&ClipboardItem::new(&blobs)?.into()))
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
        let lines = "tr, li, dl > div, label, p, article :is(h2, h3, h4, pre)";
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
