//! F1 and the Help Cursor: from an element of the screen to the topic that explains it.

use arsmagna_core::assist::Document;
use arsmagna_core::tables::TableKind;
use arsmagna_core::{Encoding, HighlightClass, SourceFile};
use arsmagna_help::Topic;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use super::{reader, topics};
use crate::dom;
use crate::windows::{TableId, Window};
use crate::workbench::Workbench;
use crate::workspace::{FileId, Kind};

const HIGHLIGHTED: &str = ":is([role=row], [role=option])[aria-selected=true]";

pub(super) fn listen(bench: Workbench) {
    let is_pointing = bench.help.is_pointing;
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            _ = root.toggle_attribute_with_force("data-help-cursor", is_pointing.get());
        }
    });
    dom::intercept("keydown", move |event| {
        if let Some(event) = event.dyn_ref() {
            untrack(|| on_key(bench, event));
        }
    });
    for name in ["pointerdown", "mousedown", "click"] {
        dom::intercept(name, move |event| {
            if is_pointing.get_untracked() {
                untrack(|| on_pointing(bench, &event));
            }
        });
    }
}

fn on_key(bench: Workbench, event: &KeyboardEvent) {
    let Some(target) = dom::target(event) else { return };
    let reading = match window_around(bench, &target) {
        Some(Window::Help(number)) => Some(number),
        _ => None,
    };
    let list_links = |number| {
        let corner = reader::pane(number).map(|pane| pane.get_bounding_client_rect());
        let at = corner.map_or((0, 0), |pane| (pane.left() as i32 + 24, pane.top() as i32 + 44));
        bench.help.list_links(number, at);
    };
    match (event.key().as_str(), reading) {
        ("Escape", _) if bench.help.is_pointing.get() => {
            bench.help.is_pointing.set(false);
            event.stop_propagation();
        }
        ("F1", _) if event.repeat() => {}
        ("F1", _) if event.shift_key() => bench.help.is_pointing.update(|is_on| *is_on ^= true),
        ("F1", Some(number)) => list_links(number),
        ("F10", Some(number)) if event.shift_key() && target.id().starts_with("pane-") => {
            list_links(number);
        }
        ("F1", None) => {
            bench.help.is_pointing.set(false);
            bench.show_help_on(&topic_of(bench, &subject_of_key(bench, target)));
        }
        ("ArrowLeft", Some(number)) if event.alt_key() => bench.help.step(number, -1),
        ("ArrowRight", Some(number)) if event.alt_key() => bench.help.step(number, 1),
        _ => return,
    }
    event.prevent_default();
}

/// What the user has in mind: the menu item under the pointer, or the highlighted line.
fn subject_of_key(bench: Workbench, focused: Element) -> Element {
    let within = |selector| focused.closest(selector).ok().flatten();
    let pointed = || dom::find(".menu-item:hover").filter(|_| within(".menu-item").is_none());
    let line = || within(".pane")?.query_selector(HIGHLIGHTED).ok()?;
    let active = || {
        let window = bench.layout.read().active().filter(|_| focused.tag_name() == "BODY")?;
        dom::find(&format!("#pane-{}", window.key()))
    };
    pointed().or_else(active).map(Element::from).or_else(line).unwrap_or(focused)
}

fn on_pointing(bench: Workbench, event: &Event) {
    let is_click = event.type_() == "click";
    // A menu must open for its items to be reached, and a press in an editor places the cursor.
    let passes = if is_click { ".menu-title" } else { ".menu-bar, .cm-content" };
    if dom::came_from(event, passes) {
        return;
    }
    event.prevent_default();
    event.stop_propagation();
    if let Some(target) = dom::target(event).filter(|_| is_click) {
        bench.help.is_pointing.set(false);
        let topic = topic_of(bench, &target);
        if let Some(window) = window_around(bench, &target) {
            bench.layout.write().activate(window);
        }
        bench.show_help_on(&topic);
    }
}

fn topic_of(bench: Workbench, element: &Element) -> String {
    if let Some(named) = dom::inherited(element, "data-help") {
        return named;
    }
    let Some(window) = window_around(bench, element) else { return topics::USING_HELP.into() };
    let cell = |column: usize| {
        let selector = format!("[role=gridcell][aria-colindex='{column}']");
        element.closest("[role=row]").ok()??.query_selector(&selector).ok()??.text_content()
    };
    let of_line = match window {
        Window::Warnings => cell(5).and_then(|code| Topic::titled("diagnostics", &code)),
        Window::Table(TableId::Whole(TableKind::ConfigurationParameters)) => {
            cell(1).and_then(|name| Topic::titled("parameters", &name))
        }
        Window::File(id) if matches!(element.closest(".cm-content"), Ok(Some(_))) => {
            setting_at_cursor(bench, id).or_else(|| problem_at_cursor(bench, id))
        }
        _ => None,
    };
    of_line.map_or_else(|| window.topic(bench), |topic| topic.id().into())
}

/// The window whose pane or tab holds `element`.
fn window_around(bench: Workbench, element: &Element) -> Option<Window> {
    let holder = element.closest(".pane, .tab").ok()??;
    let id = holder.get_attribute("aria-controls").unwrap_or_else(|| holder.id());
    bench.layout.read().windows().find(|window| id.strip_prefix("pane-") == Some(&window.key()))
}

fn setting_at_cursor(bench: Workbench, id: FileId) -> Option<Topic> {
    let editor = bench.editor(id);
    let source = SourceFile::new("", &editor.text(), Encoding::Utf8);
    let offset = source.offset_from_utf16(editor.cursor());
    let document = match bench.workspace.get(id)?.kind {
        Kind::Grammar => Document::syntax_file(source, &[]),
        Kind::Configuration => Document::configuration_file(source),
        Kind::TestInput => return None,
    };
    let settings = document.highlights().iter().filter(|it| it.class == HighlightClass::Setting);
    let span = settings.map(|it| it.span).find(|span| (span.start..=span.end).contains(&offset))?;
    let name = document.source().text().get(span.start as usize..span.end as usize)?;
    Topic::titled("parameters", name).or_else(|| Topic::titled("attributes", name))
}

fn problem_at_cursor(bench: Workbench, id: FileId) -> Option<Topic> {
    let (report, cursor) = (bench.analyzer.report.get()?, bench.editor(id).cursor());
    let problem = report.problems.iter().find(|problem| {
        let kind = if problem.in_configuration_file { Kind::Configuration } else { Kind::Grammar };
        bench.workspace.current(kind) == Some(id)
            && (problem.range.start..=problem.range.end).contains(&cursor)
    })?;
    Topic::titled("diagnostics", problem.diagnostic.code.name())
}
