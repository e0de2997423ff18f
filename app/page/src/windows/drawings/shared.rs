//! What the three windows share: their services, asking the worker, and downloads.

use std::sync::Arc;

use arsmagna_core::drawings::Drawing;
use arsmagna_core::tables::TableError;
use arsmagna_model::file::Kind;
use arsmagna_protocol::ask::Lookup;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::parts::empty::{awaiting_analysis, empty};
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::desk::Desk;
use crate::services::drawings::Drawings;
use crate::services::links::Links;
use crate::services::notices::Notices;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) drawings: Drawings,
    pub(crate) links: Links,
    pub(crate) traces: Traces,
    pub(crate) notices: Notices,
}

type Answer<A> = RwSignal<Option<Arc<Result<A, TableError>>>>;

/// The answer to a question, kept up to date. An old one stays until its replacement has come.
pub(super) fn asked<A: Send + Sync + 'static>(
    uses: Uses,
    question: Box<dyn Fn() -> Lookup<A>>,
) -> Answer<A> {
    let (answer, is_waiting) = (RwSignal::new(None), RwSignal::new(false));
    let last = StoredValue::new(None);
    Effect::new(move || {
        let (Some(edition), question) = (uses.analyzer.last_sound.get(), question()) else {
            return;
        };
        let wanted = Some((edition.clone(), question.matter.clone()));
        if is_waiting.get() || *last.read_value() == wanted {
            return;
        }
        last.set_value(wanted);
        is_waiting.set(true);
        spawn_local(async move {
            if let Ok(new) = uses.analyzer.inquire(&edition, question).await {
                answer.try_set(Some(Arc::new(new)));
            }
            is_waiting.try_set(false);
        });
    });
    answer
}

pub(super) fn drawing_in(answer: Answer<Drawing>) -> Memo<Option<Arc<Drawing>>> {
    Memo::new(move |_| match answer.read().as_deref() {
        Some(Ok(drawing)) => Some(Arc::new(drawing.clone())),
        _ => None,
    })
}

/// Why there is nothing to show, when that is so.
pub(super) fn why_empty<A: Send + Sync + 'static>(
    analyzer: Analyzer,
    answer: Answer<A>,
) -> AnyView {
    let reason = move || match answer.read().as_deref() {
        Some(Err(error)) => {
            Some(empty("Nothing to show", format!("As the text now stands, {error}.")))
        }
        _ if analyzer.has_tables() => None,
        _ => Some(awaiting_analysis(analyzer)),
    };
    reason.into_any()
}

/// Downloads `GRAMMAR-WHAT.EXTENSION`.
pub(super) fn download(uses: Uses, what: &str, extension: &str, text: &str) {
    let grammar =
        untrack(|| uses.workspace.current(Kind::Grammar).map(|id| uses.workspace.label(id)));
    let grammar = grammar.unwrap_or_default();
    let stem = grammar.rsplit_once('.').map_or(&*grammar, |(stem, _)| stem);
    let words = what.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let what = words.collect::<Vec<_>>().join("-").to_lowercase();
    uses.workspace.download(&format!("{stem}-{what}.{extension}"), text.as_bytes());
}

pub(super) fn download_button(format: &'static str, action: impl Fn() + 'static) -> AnyView {
    let label = format!("Download {format}");
    view! { <button class="button" aria-label=label on:click=move |_| action()>{Icon::Download.view()}{format}</button> }.into_any()
}

pub(super) fn svg_button(uses: Uses, drawing: Memo<Option<Arc<Drawing>>>) -> AnyView {
    download_button("SVG", move || {
        if let Some(drawing) = drawing.get_untracked() {
            download(uses, &drawing.title, "svg", &drawing.to_svg());
        }
    })
}
