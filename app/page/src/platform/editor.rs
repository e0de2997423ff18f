//! The bindings to `app/editor/editor.ts`.

use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

use arsmagna_core::{Code, Encoding, Fix, Highlight, Severity, SourceFile, Span, Utf16Range};
use arsmagna_protocol::{Problem, Report};
use leptos::html::Div;
use leptos::prelude::*;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use web_sys::HtmlElement;

#[wasm_bindgen(js_namespace = arsmagna)]
extern "C" {
    #[wasm_bindgen(js_name = Editor)]
    type Facade;

    #[wasm_bindgen(constructor, js_class = "Editor")]
    fn new(label: &str, text: &str, language: &JsValue, on_change: &JsValue) -> Facade;
    #[wasm_bindgen(method, js_class = "Editor")]
    fn attach(this: &Facade, parent: &HtmlElement);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setLabel)]
    fn set_label(this: &Facade, label: &str);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn text(this: &Facade) -> String;
    #[wasm_bindgen(method, js_class = "Editor", js_name = setText)]
    fn set_text(this: &Facade, text: &str);
    #[wasm_bindgen(method, js_class = "Editor", js_name = setSquiggles)]
    fn set_squiggles(this: &Facade, squiggles: JsValue);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn apply(this: &Facade, fix: JsValue);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn select(this: &Facade, from: u32, to: u32);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn cursor(this: &Facade) -> u32;
    #[wasm_bindgen(method, js_class = "Editor", js_name = findLine)]
    fn find_line(this: &Facade, text: &str, backwards: bool) -> bool;
    #[wasm_bindgen(method, js_class = "Editor", js_name = setMarks)]
    fn set_marks(this: &Facade, marks: JsValue);
    #[wasm_bindgen(method, js_class = "Editor", js_name = followCursor)]
    fn follow_cursor(this: &Facade, listener: &JsValue);
    #[wasm_bindgen(method, js_class = "Editor", js_name = leadTo)]
    fn lead_to(this: &Facade, offset: u32);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn focus(this: &Facade);
    #[wasm_bindgen(method, js_class = "Editor")]
    fn destroy(this: &Facade);
}

pub(crate) type Highlighter = fn(&SourceFile) -> Vec<Highlight>;
type Colourer = Closure<dyn Fn(String) -> JsValue>;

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
    fixes: Vec<PlacedFix>,
}

/// A stretch of the text, or a point in it, that has a class of the style sheet.
#[derive(Serialize)]
pub(crate) struct Mark {
    pub(crate) from: u32,
    pub(crate) to: u32,
    pub(crate) class: &'static str,
    pub(crate) title: Option<String>,
}

impl Mark {
    pub(crate) fn at(offset: u32, class: &'static str) -> Self {
        Self { from: offset, to: offset, class, title: None }
    }

    /// `None` if the stretch is empty.
    pub(crate) fn over(from: u32, to: u32, class: &'static str) -> Option<Self> {
        (from < to).then_some(Self { from, to, class, title: None })
    }
}

/// What the compiler, or a crash, says about a stretch of the text.
#[derive(Clone, PartialEq)]
pub(crate) struct Remark {
    pub(crate) range: Utf16Range,
    pub(crate) is_error: bool,
    pub(crate) message: String,
}

/// One CodeMirror view, and the callbacks that must live as long as it does.
pub(crate) struct Editor {
    facade: Facade,
    report: RefCell<Option<Arc<Report>>>,
    remarks: RefCell<Vec<Remark>>,
    _colour: Option<Colourer>,
    _on_change: Option<Closure<dyn Fn(String)>>,
    _on_cursor: Option<Closure<dyn Fn(u32, String)>>,
}

impl Editor {
    /// Without `on_change` the text is read-only.
    pub(crate) fn new(
        label: &str,
        text: &str,
        highlighter: Highlighter,
        on_change: Option<Box<dyn Fn(String)>>,
    ) -> Self {
        let colour = Closure::new(move |text: String| {
            let source = unnamed(&text);
            colours(&source, &highlighter(&source))
        });
        Self::with_language(label, text, colour.as_ref().clone(), Some(colour), on_change)
    }

    /// The editor of a syntax file or configuration file. `assistant` is what `assistant.ts` asks.
    pub(crate) fn assisted(
        label: &str,
        text: &str,
        assistant: JsValue,
        on_change: Box<dyn Fn(String)>,
    ) -> Self {
        Self::with_language(label, text, assistant, None, Some(on_change))
    }

    fn with_language(
        label: &str,
        text: &str,
        language: JsValue,
        colour: Option<Colourer>,
        on_change: Option<Box<dyn Fn(String)>>,
    ) -> Self {
        let on_change = on_change.map(Closure::wrap);
        let listener =
            on_change.as_ref().map_or(JsValue::UNDEFINED, |closure| closure.as_ref().clone());
        Self {
            facade: Facade::new(label, text, &language, &listener),
            report: RefCell::default(),
            remarks: RefCell::default(),
            _colour: colour,
            _on_change: on_change,
            _on_cursor: None,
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

    /// Where the selection starts, in UTF-16 code units.
    pub(crate) fn cursor(&self) -> u32 {
        self.facade.cursor()
    }

    pub(crate) fn text(&self) -> String {
        self.facade.text()
    }

    /// Replaces the earlier ones. Marks move with the edits.
    pub(crate) fn set_marks(&self, marks: &[Mark]) {
        self.facade.set_marks(to_js(&marks));
    }

    /// `listener` is given the offset, and `key`, `click` or `double-click`.
    pub(crate) fn follow_cursor(&mut self, listener: impl Fn(u32, String) + 'static) {
        self.facade.follow_cursor(self._on_cursor.insert(Closure::new(listener)).as_ref());
    }

    /// Scrolls to `offset` and puts the cursor there, unless the editor has the keyboard.
    pub(crate) fn lead_to(&self, offset: u32) {
        self.facade.lead_to(offset);
    }

    pub(crate) fn focus(&self) {
        self.facade.focus();
    }

    pub(crate) fn find_line(&self, text: &str, backwards: bool) -> bool {
        self.facade.find_line(text, backwards)
    }

    /// Makes a change that was worked out for the text as it now is, and shows where.
    pub(crate) fn apply(&self, fix: &Fix) {
        self.facade.apply(to_js(&PlacedFix::new(fix, &unnamed(&self.facade.text()))));
    }

    pub(crate) fn select(&self, range: Utf16Range) {
        self.facade.select(range.start, range.end);
    }

    /// A report is shown once: after that its squiggles move with the edits, and its offsets do not.
    pub(crate) fn show_problems(
        &self,
        report: Option<Arc<Report>>,
        of_configuration_file: bool,
        remarks: Vec<Remark>,
    ) {
        let shown = self.report.replace(report.clone());
        let has_same_remarks = self.remarks.replace(remarks.clone()) == remarks;
        if shown.as_ref().map(Arc::as_ptr) == report.as_ref().map(Arc::as_ptr) && has_same_remarks {
            return;
        }
        let problems = report.iter().flat_map(|report| &report.problems);
        let problems =
            problems.filter(|found| found.in_configuration_file == of_configuration_file);
        let mut all = squiggles(problems, &unnamed(&self.facade.text()));
        all.extend(remarks.iter().map(|Remark { range, is_error, message }| Squiggle {
            from: range.start,
            to: range.end,
            severity: if *is_error { "error" } else { "warning" },
            message,
            fixes: Vec::new(),
        }));
        self.facade.set_squiggles(to_js(&all));
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.facade.destroy();
    }
}

fn squiggles<'a>(
    problems: impl Iterator<Item = &'a Problem> + Clone,
    source: &SourceFile,
) -> Vec<Squiggle<'a>> {
    let fix = |problem: &Problem| Some(PlacedFix::new(problem.diagnostic.fix.as_ref()?, source));
    let is_stray = |problem: &Problem| problem.diagnostic.code == Code::StrayCharacter;
    // Pasted text has look-alikes on every line.
    let lines: Vec<_> = problems.clone().filter(|found| is_stray(found)).filter_map(fix).collect();
    let everywhere = (lines.len() > 1).then(|| PlacedFix {
        title: format!("Use plain characters on all {} lines", lines.len()),
        changes: lines.into_iter().flat_map(|line| line.changes).collect(),
    });
    let squiggle = |problem: &'a Problem| {
        let Problem { diagnostic, range, .. } = problem;
        let wider = everywhere.as_ref().filter(|_| is_stray(problem) && diagnostic.fix.is_some());
        Squiggle {
            from: range.start,
            to: range.end,
            severity: if diagnostic.severity == Severity::Error { "error" } else { "warning" },
            message: &diagnostic.message,
            fixes: fix(problem).into_iter().chain(wider.cloned()).collect(),
        }
    };
    let related = problems.clone().flat_map(|problem| {
        problem.diagnostic.related.iter().map(move |&span| (problem, source.utf16_range(span)))
    });
    let related: Vec<_> = related
        .map(|(problem, range)| Squiggle { from: range.start, to: range.end, ..squiggle(problem) })
        .collect();
    problems.map(squiggle).chain(related).collect()
}

pub(crate) fn colours(source: &SourceFile, highlights: &[Highlight]) -> JsValue {
    let mut classes = Vec::new();
    let mut runs = Vec::new();
    for highlight in highlights {
        let name = highlight.class.name();
        let class = classes.iter().position(|&known| known == name).unwrap_or_else(|| {
            classes.push(name);
            classes.len() - 1
        });
        let range = source.utf16_range(highlight.span);
        runs.extend([range.start, range.end, class as u32]);
    }
    to_js(&Colours { runs: runs.as_slice().into(), classes })
}

pub(crate) fn to_js(value: &impl Serialize) -> JsValue {
    serde_wasm_bindgen::to_value(value).expect("numbers and strings always convert")
}

#[derive(Clone, Serialize)]
pub(crate) struct PlacedFix {
    pub(crate) title: String,
    pub(crate) changes: Vec<Change>,
}

#[derive(Clone, Serialize)]
pub(crate) struct Change {
    from: u32,
    to: u32,
    insert: String,
}

impl PlacedFix {
    pub(crate) fn new(fix: &Fix, source: &SourceFile) -> Self {
        let changes = fix.edits.iter().map(|edit| {
            let (from, to) = place(source, edit.span);
            Change { from, to, insert: edit.text.clone() }
        });
        Self { title: fix.title.clone(), changes: changes.collect() }
    }
}

pub(crate) fn unnamed(text: &str) -> SourceFile {
    SourceFile::new("", text, Encoding::Utf8)
}

pub(crate) fn place(source: &SourceFile, span: Span) -> (u32, u32) {
    let range = source.utf16_range(span);
    (range.start, range.end)
}

/// The element that shows `editor`.
pub(crate) fn view(editor: Rc<Editor>) -> AnyView {
    let parent = NodeRef::<Div>::new();
    Effect::new(move || {
        if let Some(parent) = parent.get() {
            editor.attach(&parent);
        }
    });
    view! { <div class="editor" node_ref=parent></div> }.into_any()
}
