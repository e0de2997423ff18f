//! Small helpers over the browser: elements, the focus and the address.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::time::Duration;

use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Event, HtmlElement};

use crate::platform::{events, timers};

/// A place in the viewport, in CSS pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: i32,
    pub(crate) y: i32,
}

impl Point {
    pub(crate) fn of(pointer: &web_sys::MouseEvent) -> Self {
        Self { x: pointer.client_x(), y: pointer.client_y() }
    }

    /// Where a menu drops from `element`.
    pub(crate) fn below(element: &web_sys::Element) -> Self {
        let bounds = element.get_bounding_client_rect();
        Self { x: bounds.left().max(0.0) as i32, y: bounds.bottom() as i32 }
    }
}

pub(crate) fn find(selector: &str) -> Option<HtmlElement> {
    document().query_selector(selector).ok()??.dyn_into().ok()
}

pub(crate) fn find_all(selector: &str) -> Vec<HtmlElement> {
    let Ok(list) = document().query_selector_all(selector) else { return Vec::new() };
    (0..list.length()).filter_map(|index| list.item(index)?.dyn_into().ok()).collect()
}

/// What the build wrote into one of the `meta` elements of `index.html`.
pub(crate) fn meta(name: &str) -> Option<String> {
    let content = find(&format!("meta[name={name}]"))?.get_attribute("content");
    content.filter(|content| !content.is_empty())
}

pub(crate) fn focused_among(elements: &[HtmlElement]) -> Option<usize> {
    let focused = document().active_element();
    elements.iter().position(|element| focused.as_ref() == Some(element))
}

pub(crate) fn focus(selector: &str) -> bool {
    find(selector).is_some_and(|element| element.focus().is_ok())
}

pub(crate) fn click(selector: &str) {
    if let Some(element) = find(selector) {
        element.click();
    }
}

/// Scrolls no further than it must.
pub(crate) fn bring_into_view(element: &web_sys::Element) {
    let options = web_sys::ScrollIntoViewOptions::new();
    options.set_block(web_sys::ScrollLogicalPosition::Nearest);
    element.scroll_into_view_with_scroll_into_view_options(&options);
}

/// Brings `element` into view in `scroller`, with some room around it, and scrolls nothing else.
pub(crate) fn scroll_within(scroller: &web_sys::Element, element: &web_sys::Element) {
    const ROOM: f64 = 24.0;
    let (outer, inner) = (scroller.get_bounding_client_rect(), element.get_bounding_client_rect());
    let shift = |before: f64, after: f64| (after + ROOM).max(0.0).min(before - ROOM);
    scroller.scroll_by_with_x_and_y(
        shift(inner.left() - outer.left(), inner.right() - outer.right()),
        shift(inner.top() - outer.top(), inner.bottom() - outer.bottom()),
    );
}

/// Calls `action` when one of `nodes` appears or changes size, for as long as the view lives.
pub(crate) fn on_resize(nodes: Vec<NodeRef<Div>>, action: impl Fn() + 'static) {
    let action = Closure::<dyn Fn()>::new(action).into_js_value();
    let Ok(observer) = web_sys::ResizeObserver::new(action.unchecked_ref()) else { return };
    let observer = StoredValue::new_local(observer);
    Effect::new(move || {
        for element in nodes.iter().filter_map(|node| node.get()) {
            observer.read_value().observe(&element);
        }
    });
    on_cleanup(move || _ = observer.try_with_value(web_sys::ResizeObserver::disconnect));
}

/// Whether the user has selected some of the page's text.
pub(crate) fn has_selection() -> bool {
    window().get_selection().ok().flatten().is_some_and(|selection| !selection.is_collapsed())
}

thread_local! {
    static AFTER_RENDER: RefCell<VecDeque<Box<dyn FnOnce()>>> = RefCell::default();
}

/// Runs `action` once the page shows the changes made so far, and before the next key or click.
pub(crate) fn after_render(action: impl FnOnce() + 'static) {
    AFTER_RENDER.with_borrow_mut(|waiting| waiting.push_back(Box::new(action)));
    let run_oldest = || {
        if let Some(action) = AFTER_RENDER.with_borrow_mut(VecDeque::pop_front) {
            action();
        }
    };
    timers::after(Duration::ZERO, run_oldest);
}

/// Browsers put input ahead of timers, so a late [`after_render`] could undo what a key has done.
pub(crate) fn catch_up_before_input() {
    for name in ["keydown", "pointerdown"] {
        events::intercept(name, |_| AFTER_RENDER.take().into_iter().for_each(|action| action()));
    }
}

/// Moves the focus `step` places among the elements that match `selector`, wrapping at the ends.
pub(crate) fn step_focus(selector: &str, step: i32) -> Option<HtmlElement> {
    let elements = find_all(selector);
    let next = match focused_among(&elements) {
        Some(index) => {
            elements.get((index as i32 + step).rem_euclid(elements.len() as i32) as usize)
        }
        None if step < 0 => elements.last(),
        None => elements.first(),
    }?;
    next.focus().ok()?;
    Some(next.clone())
}

/// Whether `event` came from within an element that matches `selector`.
pub(crate) fn came_from(event: &Event, selector: &str) -> bool {
    target(event).is_some_and(|element| matches!(element.closest(selector), Ok(Some(_))))
}

pub(crate) fn target(event: &Event) -> Option<web_sys::Element> {
    event.target()?.dyn_into().ok()
}

/// An attribute of `element`, or of the nearest element around it that has one.
pub(crate) fn inherited(element: &web_sys::Element, attribute: &str) -> Option<String> {
    element.closest(&format!("[{attribute}]")).ok()??.get_attribute(attribute)
}

/// Changes the end of the page's address, and adds nothing to the browser's history.
pub(crate) fn set_fragment(fragment: &str) {
    if let Ok(history) = window().history() {
        let address = address_without_fragment() + fragment;
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&address));
    }
}

pub(crate) fn address_without_fragment() -> String {
    let address = location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().into()
}

/// Whether `query` holds, kept true for as long as the page lives.
pub(crate) fn media_query(query: &str) -> ArcRwSignal<bool> {
    let holds = ArcRwSignal::new(false);
    if let Ok(Some(list)) = window().match_media(query) {
        holds.set(list.matches());
        let (holds, changed) = (holds.clone(), list.clone());
        events::listen(&list, "change", move |_| holds.set(changed.matches()));
    }
    holds
}

pub(crate) fn is_apple() -> bool {
    window().navigator().user_agent().is_ok_and(|agent| agent.contains("Mac OS"))
}

/// The message of something thrown by JavaScript.
pub(crate) fn describe(error: &JsValue) -> String {
    let message =
        js_sys::Reflect::get(error, &"message".into()).ok().and_then(|message| message.as_string());
    message.or_else(|| error.as_string()).unwrap_or_else(|| "the browser gave no reason".into())
}
