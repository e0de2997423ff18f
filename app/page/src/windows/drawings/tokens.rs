//! The two windows about a token: Railroad Diagram and Example Sentences.

use arsmagna_core::drawings::Example;
use arsmagna_core::tables::{DrawingKey, Target};
use arsmagna_core::trace::Motion;
use arsmagna_formats::Document;
use arsmagna_model::window::Window;
use arsmagna_protocol::ask;
use leptos::prelude::*;

use super::canvas::Canvas;
use super::search;
use super::shared::{Uses, asked, drawing_in, svg_button, why_empty};

pub(super) fn railroad(uses: Uses) -> AnyView {
    let history = uses.drawings.railroad;
    let token = Memo::new(move |_| history.read().last().cloned().unwrap_or_default());
    let answer = asked(uses, Box::new(move || ask::railroad(token.get())));
    let drawing = drawing_in(answer);
    let canvas = Canvas::new(uses, Window::RAILROAD, drawing, Signal::default());
    search::offer(uses, Window::RAILROAD, canvas);
    view! {
        <div class="window-bar drawing-bar">
            <button class="button" disabled=move || history.read().is_empty() on:click=move |_| _ = history.write().pop()>"Back"</button>
            {chooser(uses, token.into(), "All tokens", DrawingKey::Railroad)}
            <span>{move || drawing.get().map(|drawing| drawing.caption.clone())}</span>
            <button class="button" on:click=move |_| uses.links.follow_link(&Target::Drawing(DrawingKey::Examples(token.get_untracked())))>"Examples"</button>
            {svg_button(uses, drawing)}
        </div>
        {canvas.view(why_empty(uses.analyzer, answer))}
    }
    .into_any()
}

pub(super) fn examples(uses: Uses) -> AnyView {
    let (token, seed) = (uses.drawings.examples, RwSignal::new(0));
    let answer = asked(uses, Box::new(move || ask::examples(token.get(), seed.get())));
    let list = move || {
        let answer = answer.get()?;
        let Ok(examples) = &*answer else { return None };
        let is_marked = !token.read_untracked().is_empty();
        let rows = examples.iter().map(|example| row(uses, example, is_marked)).collect_view();
        Some(view! { <ul class="sentences" aria-label="Sentences">{rows}</ul> })
    };
    view! {
        <div class="window-bar drawing-bar">
            {chooser(uses, token.into(), "The whole grammar", DrawingKey::Examples)}
            <span></span>
            <button class="button outlined" on:click=move |_| *seed.write() += 1>"Other Sentences"</button>
        </div>
        {list}
        {why_empty(uses.analyzer, answer)}
    }
    .into_any()
}

fn row(uses: Uses, example: &Example, is_marked: bool) -> AnyView {
    let Example { text, part, is_shortest, is_accepted, .. } = example.clone();
    let part = if is_marked { part } else { 0..0 };
    let [before, own, after] =
        [&text[..part.start], &text[part.clone()], &text[part.end..]].map(visible);
    let remark = match (is_accepted, text.is_empty()) {
        (false, _) => {
            Some("The rules derive this, but the parser refuses it. Trace it to see why.")
        }
        (_, true) => Some("The empty input."),
        _ => None,
    };
    view! {
        <li>
            <small>{if is_shortest { "Shortest" } else { "Random" }}</small>
            <div><code>{before}{(!own.is_empty()).then(|| view! { <mark>{own}</mark> })}{after}</code>{remark.map(|it| view! { <em>{it}</em> })}</div>
            <button class="button outlined" title="Open in File Trace" on:click=move |_| trace(uses, &text)>"Trace"</button>
        </li>
    }
    .into_any()
}

/// Shows control characters by their Unicode pictures.
fn visible(text: &str) -> String {
    let picture = |it: char| char::from_u32(0x2400 + it as u32).filter(|_| it < ' ' && it != '\t');
    text.split('\n')
        .map(|line| line.chars().map(|it| picture(it).unwrap_or(it)).collect())
        .collect::<Vec<String>>()
        .join("↵\n")
}

/// The sentence becomes a test input, unless one has that text already.
fn trace(uses: Uses, text: &str) {
    let workspace = uses.workspace;
    let has_text = |&id: &_| workspace.with(id, |file| file.text == text) == Some(true);
    match untrack(|| workspace.inputs().into_iter().find(has_text)) {
        Some(input) => uses.traces.trace_input(input, Motion::ToStep(0)),
        None => uses.traces.trace_document(Document::new("example.txt", text), Motion::ToStep(0)),
    }
}

/// A list of the grammar's nonterminals, after an entry for none in particular.
fn chooser(
    uses: Uses,
    token: Signal<String>,
    none: &'static str,
    key: fn(String) -> DrawingKey,
) -> AnyView {
    let answer = asked(uses, Box::new(ask::nonterminals));
    let names = Memo::new(move |_| {
        let mut names = match answer.read().as_deref() {
            Some(Ok(names)) => names.clone(),
            _ => Vec::new(),
        };
        names.insert(0, String::new());
        // A link may lead to a token without a name, and an edit may take the name away.
        names.extend(Some(token.get()).filter(|token| !names.contains(token)));
        names
    });
    let option = move |name: String| {
        let (value, label) =
            (name.clone(), if name.is_empty() { none.to_owned() } else { name.clone() });
        view! { <option value=value prop:selected=move || *token.read() == name>{label}</option> }
    };
    view! {
        <select aria-label="Token" on:change=move |event| _ = uses.drawings.turn_to(&key(event_target_value(&event)))>
            {move || names.get().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}
