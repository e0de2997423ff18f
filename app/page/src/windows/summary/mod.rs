//! The Statistical Summary: progress during an analysis, and its counts afterwards.

use std::rc::Rc;

use arsmagna_core::Summary;
use arsmagna_help::HelpAt;
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::parts::empty::{awaiting_analysis, stale_bar};
use crate::parts::method;
use crate::platform::icons::Icon;
use crate::services::analysis::Analysis;
use crate::services::analyzer::{Analyzer, Status};
use crate::services::command::Command;
use crate::services::content::Elements;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) analyzer: Analyzer,
    pub(crate) analysis: Analysis,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::SUMMARY,
            "Statistical Summary",
            Icon::Summary,
            HelpAt("tables/statistical-summary"),
            move |_| view(uses),
        )
        .at_home_in(Region::Bottom)
        .shared_as("statistical-summary")
        .in_menu(Group::Statistics),
    ]
}

fn view(uses: Uses) -> AnyView {
    uses.desk.contents.register(Window::SUMMARY, Rc::new(Elements(Window::SUMMARY)));
    let analyzer = uses.analyzer;
    let progress = move || analyzer.running.get().then(|| progress(uses));
    let has_errors = Memo::new(move |_| analyzer.has_errors());
    let body = move || match (analyzer.summary.get(), has_errors.get()) {
        (Some(summary), is_stale) => counts(&summary, is_stale),
        (None, _) if analyzer.status.get() == Status::Ready => ().into_any(),
        (None, _) => awaiting_analysis(uses.analyzer),
    };
    (progress, method::reminder(uses.analysis), body).into_any()
}

fn progress(uses: Uses) -> AnyView {
    let analyzer = uses.analyzer;
    let step = move || match analyzer.status.get() {
        Status::Parsed if analyzer.is_building.get() => "Writing the parser",
        Status::Parsed => "Building the tables",
        _ => "Reading the syntax file",
    };
    let topic = HelpAt("workbench/a-long-or-failed-analysis");
    let cancel = Command::new("Cancel", topic, move || analyzer.cancel())
        .when(move || analyzer.running.get());
    let elapsed = move || {
        Some(analyzer.seconds.get())
            .filter(|&seconds| seconds > 0)
            .map(|seconds| format!(" {seconds} s"))
    };
    view! {
        <div class="window-bar progress">
            <progress aria-label=step></progress>
            <span>{step}"…"{elapsed}</span>
            {command_button(cancel)}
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
