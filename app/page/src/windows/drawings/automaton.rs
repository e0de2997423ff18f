//! The Automaton window.

use arsmagna_core::drawings::AutomatonOptions;
use arsmagna_model::window::Window;
use arsmagna_protocol::ask;
use leptos::prelude::*;
use leptos::task::spawn_local;
use web_sys::{Event, HtmlInputElement, MouseEvent};

use super::camera::centre_of;
use super::canvas::Canvas;
use super::search;
use super::shared::{Uses, asked, download, download_button, drawing_in, svg_button, why_empty};
use crate::platform::dom::Point;

pub(super) fn view(uses: Uses) -> AnyView {
    let path = uses.drawings.path;
    let traced = Memo::new(move |_| {
        let stack: Option<Vec<_>> = uses
            .traces
            .current_trace()
            .map(|scene| scene.stack.iter().map(|it| it.state).collect());
        stack.unwrap_or_default()
    });
    let [hides, expands, follows] = [true, false, true].map(RwSignal::new);
    let options = move || {
        let mut options = AutomatonOptions::default();
        (options.hide_disregard, options.expansion_rules) = (hides.get(), expands.get());
        options
    };
    Effect::new(move |ran: Option<()>| {
        // The window may have been opened on a state, which the trace overrides only by moving.
        let may_move = ran.is_some() || path.read_untracked().is_empty();
        if follows.get() && !traced.read().is_empty() && may_move {
            path.set(traced.get());
        }
    });
    let answer = asked(uses, Box::new(move || ask::automaton(path.get(), options())));
    // An edit may take away the state.
    Effect::new(move || {
        if matches!(answer.read().as_deref(), Some(Err(_))) {
            path.set(Vec::new());
        }
    });
    let drawing = drawing_in(answer);
    let canvas = Canvas::new(uses, Window::AUTOMATON, drawing, traced.into());
    search::offer(uses, Window::AUTOMATON, canvas);

    let state_count = move || uses.analyzer.summary.read().as_ref().map_or(1, |it| it.states);
    let go_to_state = move |event: Event| {
        let field: HtmlInputElement = event_target(&event);
        match field.value().parse() {
            Ok(state) if state < untrack(state_count) => path.set(vec![state]),
            _ => _ = field.report_validity(),
        }
    };
    let open_menu = move |event: MouseEvent| {
        if let Some(centre) = drawing.get_untracked().as_deref().and_then(centre_of) {
            canvas.open_menu(centre, Point::below(&event_target(&event)));
        }
    };
    let download_dot = move || {
        let Some(edition) = uses.analyzer.last_sound.get_untracked() else { return };
        let question = ask::dot(untrack(options));
        spawn_local(async move {
            match uses.analyzer.inquire(&edition, question).await {
                Ok(Ok(text)) => download(uses, "automaton", "dot", &text),
                _ => uses
                    .notices
                    .post("The DOT file was not written. Choose Analyze Grammar, and try again."),
            }
        });
    };
    view! {
        <div class="window-bar drawing-bar">
            <span>{move || drawing.get().map(|drawing| drawing.caption.clone())}</span>
            <label>
                "State"
                <input
                    type="number"
                    min="0"
                    max=move || state_count() - 1
                    prop:value=move || drawing.get().and_then(|it| it.centre).unwrap_or(0).to_string()
                    on:change=go_to_state
                />
            </label>
            <button class="button" aria-haspopup="menu" title="The Auxiliary Windows of this state" on:click=open_menu>"Tables…"</button>
            {svg_button(uses, drawing)}
            {download_button("DOT", download_dot)}
        </div>
        <div class="window-bar drawing-bar switches">
            {switch("Expansion rules", expands)}
            {switch("Hide disregard", hides)}
            {switch("Follow trace", follows)}
        </div>
        {canvas.view(why_empty(uses.analyzer, answer))}
    }
    .into_any()
}

fn switch(label: &'static str, is_on: RwSignal<bool>) -> AnyView {
    let flip = move |_| is_on.update(|is_on| *is_on ^= true);
    view! { <label><input type="checkbox" prop:checked=move || is_on.get() on:change=flip />{label}</label> }.into_any()
}
