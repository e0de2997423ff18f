//! A counterexample: its input, and its two trees side by side.

use arsmagna_core::explain::{Explanation, Figure, Node, Reading, Role, Verdict};
use arsmagna_core::tables::{Target, TraceKey};
use leptos::prelude::*;

use crate::parts::prose::prose;
use crate::services::links::Links;

pub(super) fn view(links: Links, found: &Explanation, is_stale: Memo<bool>) -> AnyView {
    let is_ambiguous = found.verdict == Verdict::Ambiguous;
    let target = Target::Trace(TraceKey::Conflict(found.conflict));
    let widest = found.readings.iter().map(|reading| reading.figure.width).max().unwrap_or(1);
    let reading = |reading: &Reading| {
        view! {
            <figure>
                <figcaption>
                    <span>"To "{prose(&reading.action)}</span>
                    {reading.is_taken.then(|| view! { <small>"the parser’s choice"</small> })}
                </figcaption>
                {(!is_ambiguous).then(|| input(reading))}
                {tree(reading)}
                {reading.origin.as_ref().map(|origin| view! { <p>{prose(origin)}</p> })}
            </figure>
        }
        .into_any()
    };
    view! {
        <p>{prose(&found.problem)}</p>
        <h4>"Example"</h4>
        <p>{prose(&found.finding)}</p>
        {found.readings.first().filter(|_| is_ambiguous).map(input)}
        <div class="readings" style=format!("--widest: {widest}")>{found.readings.iter().map(reading).collect_view()}</div>
        <button class="button outlined" disabled=move || is_stale.get() on:click=move |_| links.follow_link(&target)>
            "Trace to the Conflict"
        </button>
        <h4>"What to do"</h4>
        <p>{prose(&found.advice)}</p>
    }
    .into_any()
}

fn input(reading: &Reading) -> AnyView {
    let text = reading.text.as_ref().map(|parts| {
        let [before, after] = parts
            .each_ref()
            .map(|part| part.replace('\n', "↵").replace(char::is_control, "\u{fffd}"));
        view! { <div><dt>"Text"</dt><dd><code>{before}<mark>"•"</mark>{after}</code></dd></div> }
    });
    view! {
        <dl class="example-input">
            <div><dt>"Symbols"</dt><dd><code>{marked(&reading.symbols)}</code></dd></div>
            {text}
        </dl>
    }
    .into_any()
}

/// Short of room, the style sheet drops the edges and shows the labels as an outline.
fn tree(reading: &Reading) -> AnyView {
    let Figure { width, height, centres, edges, .. } = &reading.figure;
    let label = |(node, [x, y]): (&Node, &[u32; 2])| {
        let class = match node.role {
            Role::Branch => "branch",
            Role::Conflict => "point",
            Role::Nothing => "nothing",
            _ => "leaf",
        };
        let place = format!("--x: {x}; --y: {y}; --depth: {}", node.depth);
        view! { <span class=class style=place>{node.label.clone()}</span> }
    };
    view! {
        <div class="derivation" role="img" tabindex="0" aria-label=reading.grouping.clone()>
            <div style=format!("--width: {width}; --height: {height}")>
                <svg viewBox=format!("0 0 {width} {height}") aria-hidden="true"><path d=edges.clone()></path></svg>
                {reading.tree.iter().zip(centres).map(label).collect_view()}
            </div>
        </div>
    }
    .into_any()
}

/// Symbols, with their dot picked out.
pub(super) fn marked(text: &str) -> AnyView {
    let is_alone = |&(at, dot): &(usize, &str)| {
        text[..at]
            .chars()
            .next_back()
            .into_iter()
            .chain(text[at + dot.len()..].chars().next())
            .all(|it| it == ' ')
    };
    match text.match_indices('•').find(is_alone) {
        Some((at, dot)) => {
            view! { {text[..at].to_owned()}<mark>"•"</mark>{text[at + dot.len()..].to_owned()} }
                .into_any()
        }
        None => text.to_owned().into_any(),
    }
}
