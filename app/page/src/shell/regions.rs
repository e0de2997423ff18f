//! The three regions, and the floating windows over them. An empty region gives up its room.

use arsmagna_model::layout::{Place, Region};
use leptos::prelude::*;

use super::splitter::{self, Axis};
use super::tabs::Tabs;
use super::{floating, pane};
use crate::parts::empty::empty;
use crate::platform::dom;
use crate::services::analyzer::{Analyzer, Status};
use crate::services::desk::Desk;
use crate::services::options::Options;

/// On such a screen the regions become one.
const NARROW: &str = "(width < 800px)";

pub(super) fn view(desk: Desk, analyzer: Analyzer, options: Options) -> AnyView {
    let layout = desk.layout;
    let is_narrow = dom::media_query(NARROW);
    Effect::new(move || layout.write().narrow = is_narrow.get());

    let tabs = Tabs::new(desk);
    let [left, right, bottom] = [Region::Left, Region::Right, Region::Bottom]
        .map(|region| Memo::new(move |_| layout.read().front_of(Place::Docked(region)).is_some()));
    let top = move || left.get() || right.get();
    let shares = move || {
        let splits = desk.splits.get();
        format!("--left: {}; --top: {}", splits.left, splits.top)
    };
    let windows = Memo::new(move |_| layout.read().windows().collect::<Vec<_>>());
    let is_bare = Memo::new(move |_| {
        layout.read().active().is_none() && analyzer.status.get() != Status::Ready
    });
    let nothing_shown = move || {
        let advice = "The Browse and Windows menus bring them back. Your text is kept.";
        is_bare.get().then(|| empty("Every window is closed or hidden", advice))
    };
    view! {
        <main class="regions" class:below-panel=move || options.get().stay_on_top style=shares>
            <div class="top" hidden=move || !top()>
                {region(tabs, Region::Left, left)}
                {splitter::view(desk, Axis::Columns, Signal::derive(move || left.get() && right.get()))}
                {region(tabs, Region::Right, right)}
            </div>
            {splitter::view(desk, Axis::Rows, Signal::derive(move || top() && bottom.get()))}
            {region(tabs, Region::Bottom, bottom)}
            {nothing_shown}
            <For each=move || windows.get() key=|&window| window children=move |window| floating::view(tabs, window) />
            {tabs.drop_zones()}
            {tabs.menu()}
        </main>
    }
    .into_any()
}

fn region(tabs: Tabs, region: Region, is_used: Memo<bool>) -> AnyView {
    let (class, label) = match region {
        Region::Left => ("region left", "Left region"),
        Region::Right => ("region right", "Right region"),
        Region::Bottom => ("region bottom", "Bottom region"),
    };
    let (layout, place) = (tabs.desk.layout, Place::Docked(region));
    view! {
        <section
            class=class
            class:active=move || layout.read().active_place() == Some(place)
            class:maximized=move || layout.read().maximized() == Some(place)
            class:behind=move || layout.read().is_covered(place)
            aria-label=label
            hidden=move || !is_used.get()
        >
            {tabs.strip(place, ().into_any())}
            <div id=pane::holder_id(place) class="panes"></div>
        </section>
    }
    .into_any()
}
