//! The Statistical Summary: progress during an analysis, and its counts afterwards.

use std::rc::Rc;

use arsmagna_core::Summary;
use leptos::prelude::*;

use super::{Window, awaiting_analysis, method, stale_bar};
use crate::analyzer::Status;
use crate::commands::Command;
use crate::content::Elements;
use crate::screen::command_button;
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    bench.contents.register(Window::Summary, Rc::new(Elements(Window::Summary)));
    let analyzer = bench.analyzer;
    let progress = move || analyzer.running.get().then(|| progress(bench));
    let has_errors = Memo::new(move |_| analyzer.has_errors());
    let body = move || match (analyzer.summary.get(), has_errors.get()) {
        (Some(summary), is_stale) => counts(&summary, is_stale),
        (None, _) if analyzer.status.get() == Status::Ready => ().into_any(),
        (None, _) => awaiting_analysis(bench),
    };
    (progress, method::reminder(bench), body).into_any()
}

fn progress(bench: Workbench) -> AnyView {
    let analyzer = bench.analyzer;
    let step = move || match analyzer.status.get() {
        Status::Parsed if analyzer.is_building.get() => "Writing the parser",
        Status::Parsed => "Building the tables",
        _ => "Reading the syntax file",
    };
    let elapsed = move || {
        Some(analyzer.seconds.get())
            .filter(|&seconds| seconds > 0)
            .map(|seconds| format!(" {seconds} s"))
    };
    view! {
        <div class="window-bar progress">
            <progress aria-label=step></progress>
            <span>{step}"…"{elapsed}</span>
            {command_button(bench, Command::Cancel)}
        </div>
    }
    .into_any()
}

fn counts(summary: &Summary, is_stale: bool) -> AnyView {
    let entry = |(name, count): (&'static str, usize), is_trouble: bool| {
        view! { <div class:trouble=is_trouble><dt>{name}</dt><dd>{count}</dd></div> }
    };
    let sizes = summary.sizes().into_iter().map(|size| entry(size, false));
    let troubles = summary.troubles().into_iter().map(|trouble| entry(trouble, trouble.1 > 0));
    let entries = sizes.chain(troubles).collect_view();
    let note = is_stale.then(stale_bar);
    view! { {note} <dl class="summary">{entries}</dl> }.into_any()
}
