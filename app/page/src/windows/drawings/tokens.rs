//! The two windows about a token: Railroad Diagram and Example Sentences.

use arsmagna_core::drawings::Example;
use arsmagna_core::tables::DrawingKey;
use arsmagna_core::trace::Motion;
use arsmagna_formats::Document;
use arsmagna_protocol::{DrawingAnswer, DrawingQuestion};
use leptos::prelude::*;

use super::canvas::Canvas;
use super::{DrawingWindow, asked, drawing_in, svg_button, why_empty};
use crate::workbench::Workbench;

pub(super) fn railroad(bench: Workbench) -> AnyView {
    let history = bench.drawings.railroad;
    let token = Memo::new(move |_| history.read().last().cloned().unwrap_or_default());
    let answer = asked(bench, move || DrawingQuestion::Railroad(token.get()));
    let drawing = drawing_in(answer);
    view! {
        <div class="window-bar drawing-bar">
            <button class="button" disabled=move || history.read().is_empty() on:click=move |_| _ = history.write().pop()>"Back"</button>
            {chooser(bench, token.into(), "All tokens", DrawingKey::Railroad)}
            <span>{move || drawing.get().map(|drawing| drawing.caption.clone())}</span>
            <button class="button" on:click=move |_| bench.show_drawing(&DrawingKey::Examples(token.get_untracked()))>"Examples"</button>
            {svg_button(bench, drawing)}
        </div>
        {Canvas::new(bench, DrawingWindow::Railroad, drawing, Signal::default()).view(why_empty(bench, answer))}
    }
    .into_any()
}

pub(super) fn examples(bench: Workbench) -> AnyView {
    let (token, seed) = (bench.drawings.examples, RwSignal::new(0));
    let answer =
        asked(bench, move || DrawingQuestion::Examples { subject: token.get(), seed: seed.get() });
    let list = move || {
        let answer = answer.get()?;
        let DrawingAnswer::Examples(examples) = &*answer else { return None };
        let is_marked = !token.read_untracked().is_empty();
        let rows = examples.iter().map(|example| row(bench, example, is_marked)).collect_view();
        Some(view! { <ul class="sentences" aria-label="Sentences">{rows}</ul> })
    };
    view! {
        <div class="window-bar drawing-bar">
            {chooser(bench, token.into(), "The whole grammar", DrawingKey::Examples)}
            <span></span>
            <button class="button outlined" on:click=move |_| *seed.write() += 1>"Other Sentences"</button>
        </div>
        {list}
        {why_empty(bench, answer)}
    }
    .into_any()
}

fn row(bench: Workbench, example: &Example, is_marked: bool) -> AnyView {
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
            <button class="button outlined" title="Open in File Trace" on:click=move |_| trace(bench, &text)>"Trace"</button>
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
fn trace(bench: Workbench, text: &str) {
    let workspace = bench.workspace;
    let has_text = |&id: &_| workspace.with(id, |file| file.text == text) == Some(true);
    match untrack(|| workspace.inputs().into_iter().find(has_text)) {
        Some(input) => bench.trace_input(input, Motion::ToStep(0)),
        None => bench.trace_document(Document::new("example.txt", text), Motion::ToStep(0)),
    }
}

/// A list of the grammar's nonterminals, after an entry for none in particular.
fn chooser(
    bench: Workbench,
    token: Signal<String>,
    none: &'static str,
    key: fn(String) -> DrawingKey,
) -> AnyView {
    let answer = asked(bench, || DrawingQuestion::Nonterminals);
    let names = Memo::new(move |_| {
        let mut names = match answer.read().as_deref() {
            Some(DrawingAnswer::Nonterminals(names)) => names.clone(),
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
        <select aria-label="Token" on:change=move |event| _ = bench.drawings.turn_to(&key(event_target_value(&event)))>
            {move || names.get().into_iter().map(option).collect_view()}
        </select>
    }
    .into_any()
}
