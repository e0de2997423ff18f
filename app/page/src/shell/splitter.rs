//! The line between two regions, moved by dragging or with the arrow keys.

use arsmagna_model::layout::Splits;
use leptos::html::Div;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent};

use crate::services::desk::Desk;

const PERCENT_PER_KEY: f64 = 3.0;

#[derive(Clone, Copy)]
pub(super) enum Axis {
    Columns,
    Rows,
}

impl Axis {
    fn share(self, splits: &mut Splits) -> &mut f64 {
        match self {
            Self::Columns => &mut splits.left,
            Self::Rows => &mut splits.top,
        }
    }
}

pub(super) fn view(desk: Desk, axis: Axis, is_shown: Signal<bool>) -> AnyView {
    let node = NodeRef::<Div>::new();
    let share = move || *axis.share(&mut desk.splits.get());
    let set_share = move |percent: f64| {
        let mut splits = desk.splits.write();
        *axis.share(&mut splits) = percent;
        *splits = splits.within_bounds();
    };

    let on_press = move |event: PointerEvent| {
        event.prevent_default();
        if let Some(line) = node.get_untracked() {
            _ = line.set_pointer_capture(event.pointer_id());
        }
    };
    let on_move = move |event: PointerEvent| {
        let dragged =
            node.get_untracked().filter(|line| line.has_pointer_capture(event.pointer_id()));
        let Some(whole) = dragged.and_then(|line| line.parent_element()) else { return };
        let whole = whole.get_bounding_client_rect();
        let fraction = match axis {
            Axis::Columns => (f64::from(event.client_x()) - whole.left()) / whole.width(),
            Axis::Rows => (f64::from(event.client_y()) - whole.top()) / whole.height(),
        };
        set_share(100.0 * fraction);
    };
    let on_key = move |event: KeyboardEvent| {
        let change = match event.key().as_str() {
            "ArrowLeft" | "ArrowUp" => -PERCENT_PER_KEY,
            "ArrowRight" | "ArrowDown" => PERCENT_PER_KEY,
            _ => return,
        };
        event.prevent_default();
        set_share(untrack(share) + change);
    };
    let (orientation, label) = match axis {
        Axis::Columns => ("vertical", "Width of the left region"),
        Axis::Rows => ("horizontal", "Height of the upper regions"),
    };
    view! {
        <div
            node_ref=node
            class="splitter"
            role="separator"
            tabindex="0"
            hidden=move || !is_shown.get() || desk.layout.read().maximized().is_some()
            aria-label=label
            aria-orientation=orientation
            aria-valuenow=move || share().round()
            on:pointerdown=on_press
            on:pointermove=on_move
            on:keydown=on_key
        ></div>
    }
    .into_any()
}
