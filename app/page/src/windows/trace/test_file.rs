//! The Test File pane: the grammar's current test input, coloured by how far it is parsed.

use std::cell::Cell;
use std::rc::Rc;

use arsmagna_core::Utf16Range;
use arsmagna_core::trace::{Motion, TraceError};
use arsmagna_formats::Document;
use arsmagna_model::file::{FileId, Kind};
use leptos::prelude::*;

use super::controls::Button;
use super::pane::pane;
use super::session::{Session, Uses};
use crate::parts::test_input;
use crate::platform::editor::{Editor, Mark};
use crate::platform::icons::Icon;
use crate::platform::{dom, editor};
use crate::services::traces::END;

pub(super) type EditorSignal = RwSignal<Rc<Editor>, LocalStorage>;

/// The input that an editor writes to. A grammar without one gets it at the first keystroke.
type Owner = Rc<Cell<Option<FileId>>>;

pub(super) fn view(session: Session) -> (AnyView, EditorSignal) {
    let uses = session.uses;
    let current = Memo::new(move |_| uses.workspace.current(Kind::TestInput));
    let document = Memo::new(move |_| {
        current.get().and_then(|id| uses.workspace.with(id, |file| file.document.clone()))
    });
    let mut owner = Owner::default();
    let editor = RwSignal::new_local(new_editor(session, "", owner.clone()));
    // The text as it last came from outside this pane.
    let loaded = RwSignal::new(String::new());
    let mut traced = Document::default();
    Effect::new(move || {
        let (id, document) = (current.get(), document.get().unwrap_or_default());
        let is_other_file = owner.get() != id;
        if is_other_file {
            owner = Rc::new(Cell::new(id));
            editor.set(new_editor(session, &document.text, owner.clone()));
            loaded.set(document.text.clone());
        } else if editor.read_untracked().text() != document.text {
            editor.get_untracked().set_text(&document.text);
            loaded.set(document.text.clone());
        }
        if is_other_file || document.bytes() != traced.bytes() {
            let pairs = document.text.encode_utf16().zip(traced.text.encode_utf16());
            let unchanged = pairs.take_while(|(new, old)| !is_other_file && new == old).count();
            session.set_input(document.bytes(), unchanged as u32);
            traced = document;
        }
        // A window that has just been closed leaves the errand to its successor.
        let is_open = uses.desk.layout.read_untracked().is_open(session.window);
        if let Some(motion) = uses.traces.errand.get().filter(|_| is_open) {
            uses.traces.errand.update_untracked(|errand| *errand = None);
            if motion == END {
                return session.go_live();
            }
            session.go(Motion::Reset);
            session.go(motion);
        }
    });
    colour(session, editor);

    let is_edited = Memo::new(move |_| {
        let loaded = loaded.read();
        !loaded.is_empty() && document.read().as_ref().is_some_and(|it| it.text != *loaded)
    });
    let tools = view! {
        <span class="tools">
            {chooser(uses, current)}
            {Button::new(Icon::Plus, "New Test File", "start an empty one").bare().view(move || {
                let name = uses.workspace.unused_name("input.txt", uses.workspace.grammar());
                uses.workspace.add_input(Document::new(&name, ""));
                dom::after_render(move || editor.try_get_untracked().iter().for_each(|it| it.focus()));
            })}
            {Button::new(Icon::Open, "Load Test File", "open one from your disk").bare().view(|| dom::click("#trace-chooser"))}
            {Button::new(Icon::Reload, "Reload", "put the text back as it was before it was edited here")
                .bare()
                .when(is_edited)
                .view(move || editor.get().set_text(&loaded.get()))}
        </span>
    };
    let advice = move || match session.read(|scene| scene.reads_token_names) {
        true => "Write token names, with blanks between.",
        false if document.read().as_ref().is_none_or(|it| it.text.is_empty()) => {
            "Type some text to parse."
        }
        false => "Double-click to parse to a point.",
    };
    let expectation = move || {
        current.get().map(|id| {
            let label = Memo::new(move |_| format!("{} in the trace", uses.workspace.label(id)));
            (
                test_input::mark(uses.verdicts, id),
                test_input::expectation(uses.workspace, id, label),
            )
        })
    };
    let body = view! {
        {move || editor::view(editor.get())}
        <div class="test-file-foot"><span class="advice">{advice}</span>{expectation}</div>
    };
    (pane("test-file", "Test File", tools.into_any(), body.into_any()), editor)
}

fn new_editor(session: Session, text: &str, owner: Owner) -> Rc<Editor> {
    let uses = session.uses;
    let on_change = move |text: String| {
        if owner.get().is_none() {
            owner.set(uses.workspace.add_input(Document::new("input.txt", "")));
        }
        if let Some(id) = owner.get().filter(|&id| uses.workspace.set_text(id, text)) {
            uses.editors.refresh(id);
        }
    };
    let mut editor = Editor::new("Test File", text, |_| Vec::new(), Some(Box::new(on_change)));
    editor.follow_cursor(move |offset, how| {
        // In a live trace the cursor keys are on their way to an edit.
        if how == "double-click" || how == "key" && !session.is_live() {
            return session.go(Motion::ToOffset(offset));
        }
        let parsed = untrack(|| parse_point(session));
        session.cursor.set((offset != parsed).then_some(offset));
        session.selection.set(Default::default());
        if how == "click" && offset < parsed {
            session.look(|look| look.seek = Some(offset));
        }
    });
    Rc::new(editor)
}

fn parse_point(session: Session) -> u32 {
    session.read(|scene| scene.moment.step.location.map_or(0, |location| location.offset))
}

fn colour(session: Session, editor: EditorSignal) {
    Effect::new(move || {
        let over = |range: Option<Utf16Range>, class| Mark::over(range?.start, range?.end, class);
        let unknown = match session.trouble.get() {
            Some(TraceError::UnknownToken { range, .. }) => Some(range),
            _ => None,
        };
        let (point, selected) = (parse_point(session), session.selection.read().text);
        let next = session.read(|scene| match &scene.moment.error {
            Some(error) => over(error.range, "offending"),
            None => over(scene.moment.lookahead_range, "lookahead"),
        });
        let is_stuck = session.read(|scene| scene.moment.error.is_some());
        let mut marks = vec![
            Mark::over(0, point, "parsed"),
            Some(Mark::at(point, if is_stuck { "parse-point stuck" } else { "parse-point" })),
            next,
            over(unknown, "offending"),
            over(selected, "selected"),
        ];
        let offences = session.read(|scene| scene.offences.clone());
        // The one that ended the parse is marked already.
        for range in offences.into_iter().filter(|range| !is_stuck || range.start != point) {
            marks.push(over(Some(range), "offending"));
            marks.push(Some(Mark::at(range.start, "stuck")));
        }
        editor.get().set_marks(&marks.into_iter().flatten().collect::<Vec<_>>());
    });
    let point = Memo::new(move |_| parse_point(session));
    Effect::new(move || editor.get().lead_to(point.get()));
    let selected = Memo::new(move |_| session.selection.read().text.map(|range| range.start));
    Effect::new(move || selected.get().into_iter().for_each(|at| editor.get().lead_to(at)));
}

fn chooser(uses: Uses, current: Memo<Option<FileId>>) -> AnyView {
    let inputs = Memo::new(move |_| uses.workspace.inputs());
    let option = move |id: FileId| {
        view! {
            <option value=id.0.to_string() prop:selected=move || current.get() == Some(id)>
                {move || uses.workspace.label(id)}
            </option>
        }
    };
    let on_change = move |event| {
        if let Ok(id) = event_target_value(&event).parse() {
            uses.workspace.make_current(FileId(id));
        }
    };
    view! {
        <select aria-label="Input to trace" hidden=move || inputs.read().is_empty() on:change=on_change>
            {move || inputs.get().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}
