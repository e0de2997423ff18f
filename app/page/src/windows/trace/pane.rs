//! The frame of each of the four panes.

use leptos::prelude::*;

pub(super) fn pane(
    class: &'static str,
    title: &'static str,
    tools: AnyView,
    body: AnyView,
) -> AnyView {
    view! {
        <div class=format!("trace-pane {class}")>
            <div class="trace-heading"><h2>{title}</h2>{tools}</div>
            {body}
        </div>
    }
    .into_any()
}
