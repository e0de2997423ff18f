//! The frame of a floating window, moved and resized by dragging or with the arrow keys.

use arsmagna_model::layout::{Bounds, Place};
use arsmagna_model::window::Window;
use leptos::html::Section;
use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use super::pane;
use super::tabs::Tabs;
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::platform::icons::Icon;

const PIXELS_PER_KEY: i32 = 24;

#[derive(Clone, Copy)]
enum Grip {
    Move,
    Resize,
}

/// What is held, and where the pointer and the frame were when it was taken.
#[derive(Clone, Copy)]
struct Drag {
    grip: Grip,
    pointer: Point,
    bounds: Bounds,
}

#[derive(Clone, Copy)]
struct Frame {
    tabs: Tabs,
    window: Window,
    node: NodeRef<Section>,
    drag: StoredValue<Option<Drag>>,
}

/// Every open window has a frame, which shows only while the window floats.
pub(super) fn view(tabs: Tabs, window: Window) -> AnyView {
    let layout = tabs.desk.layout;
    let frame = Frame { tabs, window, node: NodeRef::new(), drag: StoredValue::new(None) };
    let place = Place::Floating(window);
    let is_floating = Memo::new(move |_| layout.read().place_of(window) == Some(place));
    let style = move || {
        let layout = layout.read();
        let (Bounds { x, y, width, height }, depth) =
            layout.bounds(window).zip(layout.depth(window))?;
        Some(format!(
            "--x: {x}px; --y: {y}px; --width: {width}px; --height: {height}px; --depth: {depth}"
        ))
    };
    view! {
        <section
            node_ref=frame.node
            class="region floating"
            class:active=move || layout.read().active() == Some(window)
            class:maximized=move || layout.read().maximized() == Some(place)
            class:behind=move || layout.read().is_covered(place)
            aria-label=move || format!("Floating: {}", tabs.desk.title(window))
            hidden=move || !is_floating.get()
            style=style
            on:pointerdown=move |event| frame.on_press(&event)
            on:pointermove=move |event| frame.on_drag(&event)
        >
            {move || is_floating.get().then(|| tabs.strip(place, frame.grip(Grip::Move)))}
            <div id=pane::holder_id(place) class="panes">{pane::view(tabs, window)}</div>
            {frame.grip(Grip::Resize)}
        </section>
    }
    .into_any()
}

impl Frame {
    fn grip(self, grip: Grip) -> AnyView {
        let (class, label, icon) = match grip {
            Grip::Move => ("grip move", "Move Window", Icon::Move),
            Grip::Resize => ("grip resize", "Resize Window", Icon::Resize),
        };
        let on_key = move |event: KeyboardEvent| {
            let (right, down) = match event.key().as_str() {
                "ArrowLeft" => (-1, 0),
                "ArrowRight" => (1, 0),
                "ArrowUp" => (0, -1),
                "ArrowDown" => (0, 1),
                _ => return,
            };
            event.prevent_default();
            if let Some(bounds) = self.measure() {
                self.pull(grip, bounds, right * PIXELS_PER_KEY, down * PIXELS_PER_KEY);
            }
        };
        view! {
            <button class=class aria-label=label title="Drag, or press the arrow keys" on:keydown=on_key>
                {icon.view()}
            </button>
        }
        .into_any()
    }

    /// Where the frame really is, which on a small screen is not where it would like to be.
    fn measure(self) -> Option<Bounds> {
        if self.tabs.desk.layout.read_untracked().maximized().is_some() {
            return None;
        }
        let frame = self.node.get_untracked()?;
        let (width, height) = (frame.offset_width(), frame.offset_height());
        Some(Bounds { x: frame.offset_left(), y: frame.offset_top(), width, height })
    }

    fn on_press(self, event: &PointerEvent) {
        self.tabs.activate(self.window);
        let grip = if dom::came_from(event, ".grip.resize") {
            Some(Grip::Resize)
        } else {
            dom::came_from(event, ".grip.move, .strip .tab").then_some(Grip::Move)
        };
        let pointer = Point::of(event);
        let drag = grip.zip(self.measure()).filter(|_| event.button() == 0);
        if drag.is_some() {
            _ = event_target::<Element>(event).set_pointer_capture(event.pointer_id());
        }
        self.drag.set_value(drag.map(|(grip, bounds)| Drag { grip, pointer, bounds }));
    }

    fn on_drag(self, event: &PointerEvent) {
        let is_held = event_target::<Element>(event).has_pointer_capture(event.pointer_id());
        if let Some(Drag { grip, pointer: Point { x, y }, bounds }) =
            self.drag.get_value().filter(|_| is_held)
        {
            self.pull(grip, bounds, event.client_x() - x, event.client_y() - y);
        }
    }

    fn pull(self, grip: Grip, from: Bounds, right: i32, down: i32) {
        let bounds = match grip {
            Grip::Move => Bounds { x: from.x + right, y: from.y + down, ..from },
            Grip::Resize => {
                Bounds { width: from.width + right, height: from.height + down, ..from }
            }
        };
        self.tabs.desk.layout.write().set_bounds(self.window, Some(bounds.usable()));
    }
}
