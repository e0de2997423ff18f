//! The three regions, each a strip of tabs over its windows. An empty region gives up its room.

use leptos::ev;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, MouseEvent};

use super::splitter::{self, Axis};
use crate::analyzer::Status;
use crate::dom;
use crate::icons::Icon;
use crate::layout::Region;
use crate::windows::{self, Window};
use crate::workbench::Workbench;

/// Below this width, in CSS pixels, the regions become one.
const NARROW: f64 = 800.0;

pub(super) fn view(bench: Workbench) -> AnyView {
    let fit_screen = move || {
        let narrow = window()
            .inner_width()
            .ok()
            .and_then(|width| width.as_f64())
            .is_some_and(|width| width < NARROW);
        bench.layout.maybe_update(|layout| std::mem::replace(&mut layout.narrow, narrow) != narrow);
    };
    fit_screen();
    window_event_listener(ev::resize, move |_| fit_screen());

    let [left, right, bottom] = [Region::Left, Region::Right, Region::Bottom]
        .map(|region| Memo::new(move |_| bench.layout.read().front_of(region).is_some()));
    let top = move || left.get() || right.get();
    let shares = move || {
        let splits = bench.splits.get();
        format!("--left: {}; --top: {}", splits.left, splits.top)
    };
    let all_closed = move || {
        let is_bare = !top() && !bottom.get() && bench.analyzer.status.get() != Status::Ready;
        is_bare.then(|| {
            windows::empty(
                "Every window is closed",
                "The Browse menu opens them again. Your text is kept.",
            )
        })
    };
    view! {
        <main class="regions" style=shares>
            <div class="top" hidden=move || !top()>
                {region(bench, Region::Left, left)}
                {splitter::view(bench, Axis::Columns, Signal::derive(move || left.get() && right.get()))}
                {region(bench, Region::Right, right)}
            </div>
            {splitter::view(bench, Axis::Rows, Signal::derive(move || top() && bottom.get()))}
            {region(bench, Region::Bottom, bottom)}
            {all_closed}
        </main>
    }
    .into_any()
}

fn region(bench: Workbench, region: Region, is_used: Memo<bool>) -> AnyView {
    let (class, label) = match region {
        Region::Left => ("left", "Left region"),
        Region::Right => ("right", "Right region"),
        Region::Bottom => ("bottom", "Bottom region"),
    };
    let windows = Memo::new(move |_| bench.layout.read().windows_in(region));
    let front = Memo::new(move |_| bench.layout.read().front_of(region));
    let is_active = move || front.get() == bench.layout.read().active();
    let on_key = move |event: KeyboardEvent| {
        let step = match event.key().as_str() {
            "ArrowRight" => 1,
            "ArrowLeft" => -1,
            _ => return,
        };
        event.prevent_default();
        dom::step_focus(&format!(".region.{class} .tab"), step);
    };
    view! {
        <section class=format!("region {class}") class:active=is_active aria-label=label hidden=move || !is_used.get()>
            <div class="tabs" role="tablist" aria-label=label on:keydown=on_key>
                <For each=move || windows.get() key=|&window| window children=move |window| tab(bench, window, front) />
            </div>
            <div class="panes">
                <For each=move || windows.get() key=|&window| window children=move |window| pane(bench, window, front) />
            </div>
        </section>
    }
    .into_any()
}

fn activate(bench: Workbench, window: Window) {
    if bench.layout.read_untracked().active() != Some(window) {
        bench.layout.write().activate(window);
    }
}

fn tab(bench: Workbench, window: Window, front: Memo<Option<Window>>) -> AnyView {
    let is_front = move || front.get() == Some(window);
    let id = format!("tab-{}", window.key());
    let selector = format!("#{id}");
    Effect::new(move || {
        if let Some(tab) = is_front().then(|| dom::find(&selector)).flatten() {
            tab.scroll_into_view_with_bool(false);
        }
    });
    let on_click = move |event: MouseEvent| {
        if dom::came_from(&event, ".close") { bench.close(window) } else { bench.show(window) }
    };
    let on_key = move |event: KeyboardEvent| {
        if matches!(event.key().as_str(), "Delete" | "Escape") {
            bench.close(window);
        }
    };
    // A tab may hold no other control, so the cross is for the pointer and the keyboard has Delete.
    view! {
        <button
            id=id
            class="tab"
            role="tab"
            aria-controls=format!("pane-{}", window.key())
            aria-selected=move || is_front().to_string()
            tabindex=move || if is_front() { 0 } else { -1 }
            on:click=on_click
            on:focus=move |_| activate(bench, window)
            on:keydown=on_key
        >
            {window.icon().view()}
            <span>{move || window.title(bench)}</span>
            {window.badge(bench)}
            <span class="close" title="Close" aria-hidden="true" on:mousedown=|event| event.prevent_default()>
                {Icon::Close.view()}
            </span>
        </button>
    }
    .into_any()
}

/// A window behind another stays in the page, and so keeps its scroll position.
fn pane(bench: Workbench, window: Window, front: Memo<Option<Window>>) -> AnyView {
    let on_key = move |event: KeyboardEvent| {
        // In an editor, Escape is pressed to dismiss things, and once too often must do no harm.
        if event.key() == "Escape"
            && !event.default_prevented()
            && !matches!(window, Window::File(_))
        {
            bench.close(window);
        }
    };
    view! {
        <div
            id=format!("pane-{}", window.key())
            class="pane"
            class:behind=move || front.get() != Some(window)
            role="tabpanel"
            aria-labelledby=format!("tab-{}", window.key())
            tabindex="0"
            on:focusin=move |_| activate(bench, window)
            on:keydown=on_key
        >
            {window.view(bench)}
        </div>
    }
    .into_any()
}
