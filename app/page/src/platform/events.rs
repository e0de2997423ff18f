//! Listening to the browser, outside the elements that Leptos draws.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use leptos::ev::EventDescriptor;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{Event, EventTarget};

/// Listens until the result is dropped.
pub(crate) fn subscribe(
    target: &EventTarget,
    name: &str,
    listener: impl Fn(Event) + 'static,
) -> EventListener {
    attach(target, name, EventListenerPhase::Bubble, Box::new(listener))
}

/// Listens for as long as the page lives.
pub(crate) fn listen(target: &EventTarget, name: &str, listener: impl Fn(Event) + 'static) {
    subscribe(target, name, listener).forget();
}

/// [`listen`] on the browser's window, with the event in its own type.
pub(crate) fn on_window<E>(event: E, listener: impl Fn(E::EventType) + 'static)
where
    E: EventDescriptor<EventType: JsCast> + 'static,
{
    listen(&window(), &event.name(), move |event| listener(event.unchecked_into()));
}

/// Hears an event before any element does, for as long as the page lives.
pub(crate) fn intercept(name: &str, listener: impl Fn(Event) + 'static) {
    attach(&window(), name, EventListenerPhase::Capture, Box::new(listener)).forget();
}

fn attach(
    target: &EventTarget,
    name: &str,
    phase: EventListenerPhase,
    listener: Box<dyn Fn(Event)>,
) -> EventListener {
    // A passive listener, which is gloo's default, cannot prevent anything.
    let options = EventListenerOptions { phase, passive: false };
    EventListener::new_with_options(target, name.to_owned(), options, move |event| {
        untrack(|| listener(event.clone()))
    })
}
