//! The contents of a window. They are built once and carried from place to place, so that moving,
//! floating or hiding a window loses nothing in it.

use arsmagna_model::layout::Place;
use arsmagna_model::window::Window;
use leptos::html::Div;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement};

use super::tabs::{Tabs, tab_id};
use crate::platform::dom;

/// An element forgets how far it was scrolled when it is moved, so each scroll is noted.
#[derive(Clone)]
struct Scroll {
    element: Element,
    left: i32,
    top: i32,
}

/// The element that holds the panes of `place`.
pub(super) fn holder_id(place: Place) -> String {
    match place {
        Place::Docked(region) => format!("panes-{region:?}"),
        Place::Floating(window) => format!("panes-{}", window.key()),
    }
}

pub(super) fn view(tabs: Tabs, window: Window) -> AnyView {
    let layout = tabs.desk.layout;
    let node = NodeRef::<Div>::new();
    let scrolls = StoredValue::new_local(Vec::<Scroll>::new());
    // A hidden window waits in its own frame, which is hidden too.
    let place = Memo::new(move |_| layout.read().place_of(window));
    Effect::new(move || {
        let holder = holder_id(place.get().unwrap_or(Place::Floating(window)));
        if let (Some(pane), Some(holder)) = (node.get(), dom::find(&format!("#{holder}"))) {
            carry(&pane, &holder, scrolls.get_value());
        }
    });
    on_cleanup(move || {
        if let Some(pane) = node.try_get_untracked().flatten() {
            pane.remove();
        }
    });
    let note_scroll = move |event: Event| {
        let scrolled: Element = event_target(&event);
        let Some(mut scrolls) = scrolls.try_write_value() else { return };
        scrolls.retain(|Scroll { element, .. }| element.is_connected() && *element != scrolled);
        scrolls.push(Scroll {
            left: scrolled.scroll_left(),
            top: scrolled.scroll_top(),
            element: scrolled,
        });
    };
    let is_behind = Memo::new(move |_| !layout.read().is_in_view(window));
    view! {
        <div
            node_ref=node
            id=format!("pane-{}", window.key())
            class="pane"
            class:behind=is_behind
            role="tabpanel"
            aria-labelledby=tab_id(window)
            tabindex="0"
            on:focusin=move |_| tabs.activate(window)
            on:scroll:capture=note_scroll
        >
            {tabs.desk.view(window)}
        </div>
    }
    .into_any()
}

fn carry(pane: &HtmlElement, holder: &HtmlElement, scrolls: Vec<Scroll>) {
    if pane.parent_element().as_ref() == Some(holder) {
        return;
    }
    let focused = document().active_element().filter(|focused| pane.contains(Some(focused)));
    _ = holder.append_child(pane);
    dom::after_render(move || {
        if let Some(focused) = focused.and_then(|focused| focused.dyn_into::<HtmlElement>().ok()) {
            _ = focused.focus();
        }
        for Scroll { element, left, top } in scrolls {
            element.scroll_to_with_x_and_y(left.into(), top.into());
        }
    });
}
