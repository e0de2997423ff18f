//! The bindings to `app/editor/editor.ts`.

use arsmagna_core::{Highlight, Severity, SourceFile, Utf16Range};
use arsmagna_protocol::Problem;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

#[wasm_bindgen(js_namespace = arsmagna)]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    type Facade;

    #[wasm_bindgen(constructor, js_class = "Editor")]
    fn new(label: &str, text: &str, colour: &JsValue, on_change: &JsValue) -> Facade;
    #[wasm_bindgen(method, js_class = "Editor")]
    fn attach(this: &Facade, parent: &HtmlElement);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setLabel)]
    fn set_label(this: &Facade, label: &str);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setText)]
    fn set_text(this: &Facade, text: &str);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setSquiggles)]
    fn set_squiggles(this: &Facade, squiggles: JsValue);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn select(this: &Facade, from: u32, to: u32);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn destroy(this: &Facade);
}

pub(crate) type Highlighter = fn(&SourceFile) -> Vec<Highlight>;

#[derive(Serialize)]
struct Colours {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    runs: js_sys::Uint32Array,
    classes: Vec<&'static str>,
}

#[derive(Serialize)]
struct Squiggle<'a> {
    from: u32,
    to: u32,
    severity: &'static str,
    message: &'a str,
}

/// One CodeMirror view, and the callbacks that must live as long as it does.
pub(crate) struct Editor {
    facade: Facade,
    _colour: Closure<dyn Fn(String) -> JsValue>,
    _on_change: Option<Closure<dyn Fn(String)>>,
}

impl Editor {
    /// Without `on_change` the text is read-only.
    pub(crate) fn new(
        label: &str,
        text: &str,
        highlighter: Highlighter,
        on_change: Option<Box<dyn Fn(String)>>,
    ) -> Self {
        let colour = Closure::new(move |text: String| to_js(&colours(&text, highlighter)));
        let on_change = on_change.map(Closure::wrap);
        let listener =
            on_change.as_ref().map_or(JsValue::UNDEFINED, |closure| closure.as_ref().clone());
        Self {
            facade: Facade::new(label, text, colour.as_ref(), &listener),
            _colour: colour,
            _on_change: on_change,
        }
    }

    pub(crate) fn attach(&self, parent: &HtmlElement) {
        self.facade.attach(parent);
    }

    pub(crate) fn set_label(&self, label: &str) {
        self.facade.set_label(label);
    }

    pub(crate) fn set_text(&self, text: &str) {
        self.facade.set_text(text);
    }

    pub(crate) fn select(&self, range: Utf16Range) {
        self.facade.select(range.start, range.end);
    }

    pub(crate) fn show_problems<'a>(&self, problems: impl Iterator<Item = &'a Problem>) {
        let squiggles = problems.map(|Problem { diagnostic, range, .. }| Squiggle {
            from: range.start,
            to: range.end,
            severity: if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            message: &diagnostic.message,
        });
        self.facade.set_squiggles(to_js(&squiggles.collect::<Vec<_>>()));
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.facade.destroy();
    }
}

fn colours(text: &str, highlighter: Highlighter) -> Colours {
    let source = SourceFile::new("", text, arsmagna_core::Encoding::Utf8);
    let mut classes = Vec::new();
    let mut runs = Vec::new();
    for highlight in highlighter(&source) {
        let name = highlight.class.name();
        let class = classes.iter().position(|&known| known == name).unwrap_or_else(|| {
            classes.push(name);
            classes.len() - 1
        });
        let range = source.utf16_range(highlight.span);
        runs.extend([range.start, range.end, class as u32]);
    }
    Colours { runs: runs.as_slice().into(), classes }
}

fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("numbers and strings always convert")
}
