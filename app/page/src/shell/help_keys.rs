//! F1, the Help Cursor and the address: the ways of asking for a topic from anywhere.

use arsmagna_help::FRAGMENT;
use arsmagna_model::window::Window;
use leptos::ev;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, KeyboardEvent};

use crate::platform::dom::Point;
use crate::platform::{dom, events};
use crate::services::desk::Desk;
use crate::services::help::{Help, USING_HELP, pane};

const HIGHLIGHTED: &str = ":is([role=row], [role=option])[aria-selected=true]";

/// Call it once the first grammar is open, so that the editor does not wait for the help's text,
/// and a topic in the address ends up in front.
pub(super) fn start(desk: Desk, help: Help) {
    help.fetch();
    follow_address(desk, help);
    listen(desk, help);
}

fn follow_address(desk: Desk, help: Help) {
    let addressed = || Some(location().hash().ok()?.strip_prefix(FRAGMENT)?.to_owned());
    let follow = move || addressed().iter().for_each(|address| help.show_help_on(address));
    follow();
    events::on_window(ev::hashchange, move |_| follow());
    let topic =
        Memo::new(move |_| Some(help.topic(desk.layout.read().active()?.number_in(Window::HELP)?)));
    Effect::new(move || match topic.get() {
        Some(topic) => dom::set_fragment(&format!("{FRAGMENT}{}", topic.id())),
        None if addressed().is_some() => dom::set_fragment(""),
        None => {}
    });
}

fn listen(desk: Desk, help: Help) {
    let is_pointing = help.is_pointing;
    Effect::new(move || {
        if let Some(root) = document().document_element() {
            _ = root.toggle_attribute_with_force("data-help-cursor", is_pointing.get());
        }
    });
    events::intercept("keydown", move |event| {
        if let Some(event) = event.dyn_ref() {
            on_key(desk, help, event);
        }
    });
    for name in ["pointerdown", "mousedown", "click"] {
        events::intercept(name, move |event| {
            if is_pointing.get_untracked() {
                on_pointing(desk, help, &event);
            }
        });
    }
}

fn on_key(desk: Desk, help: Help, event: &KeyboardEvent) {
    let Some(target) = dom::target(event) else { return };
    let reading = window_around(desk, &target).and_then(|window| window.number_in(Window::HELP));
    let list_links = |number| {
        let corner = pane(number).map(|pane| pane.get_bounding_client_rect());
        let at = corner.map_or(Point::default(), |pane| Point {
            x: pane.left() as i32 + 24,
            y: pane.top() as i32 + 44,
        });
        help.list_links(number, at);
    };
    match (event.key().as_str(), reading) {
        ("Escape", _) if help.is_pointing.get() => {
            help.is_pointing.set(false);
            event.stop_propagation();
        }
        ("F1", _) if event.repeat() => {}
        ("F1", _) if event.shift_key() => help.is_pointing.update(|is_on| *is_on ^= true),
        ("F1", Some(number)) => list_links(number),
        ("F10", Some(number)) if event.shift_key() && target.id().starts_with("pane-") => {
            list_links(number);
        }
        ("F1", None) => {
            help.is_pointing.set(false);
            help.show_help_on(&topic_of(desk, &subject_of_key(desk, target)));
        }
        ("ArrowLeft", Some(number)) if event.alt_key() => help.step(number, -1),
        ("ArrowRight", Some(number)) if event.alt_key() => help.step(number, 1),
        _ => return,
    }
    event.prevent_default();
}

/// What the user has in mind: the menu item under the pointer, or the highlighted line.
fn subject_of_key(desk: Desk, focused: Element) -> Element {
    let within = |selector| focused.closest(selector).ok().flatten();
    let pointed = || dom::find(".menu-item:hover").filter(|_| within(".menu-item").is_none());
    let line = || within(".pane")?.query_selector(HIGHLIGHTED).ok()?;
    let active = || {
        let window = desk.layout.read().active().filter(|_| focused.tag_name() == "BODY")?;
        dom::find(&format!("#pane-{}", window.key()))
    };
    pointed().or_else(active).map(Element::from).or_else(line).unwrap_or(focused)
}

fn on_pointing(desk: Desk, help: Help, event: &Event) {
    let is_click = event.type_() == "click";
    // A menu must open for its items to be reached, and a press in an editor places the cursor.
    let passes = if is_click { ".menu-title" } else { ".menu-bar, .cm-content" };
    if dom::came_from(event, passes) {
        return;
    }
    event.prevent_default();
    event.stop_propagation();
    if let Some(target) = dom::target(event).filter(|_| is_click) {
        help.is_pointing.set(false);
        let topic = topic_of(desk, &target);
        if let Some(window) = window_around(desk, &target) {
            desk.layout.write().activate(window);
        }
        help.show_help_on(&topic);
    }
}

fn topic_of(desk: Desk, element: &Element) -> String {
    if let Some(named) = dom::inherited(element, "data-help") {
        return named;
    }
    window_around(desk, element)
        .map_or(USING_HELP, |window| desk.topic_within(window, element))
        .0
        .into()
}

/// The window whose pane or tab holds `element`.
fn window_around(desk: Desk, element: &Element) -> Option<Window> {
    let holder = element.closest(".pane, .tab").ok()??;
    let id = holder.get_attribute("aria-controls").unwrap_or_else(|| holder.id());
    desk.layout.read().windows().find(|window| id.strip_prefix("pane-") == Some(&window.key()))
}
