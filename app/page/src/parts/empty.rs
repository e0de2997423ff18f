//! What a window shows when it has nothing, or nothing new.

use leptos::prelude::*;

use crate::parts::prose::prose;
use crate::services::analyzer::Analyzer;

/// What an empty window shows: why it is empty, and what to do next.
pub(crate) fn empty(reason: &'static str, advice: impl AsRef<str>) -> AnyView {
    view! { <div class="empty"><strong>{reason}</strong><p>{prose(advice.as_ref())}</p></div> }
        .into_any()
}

/// What a window shows before there has been an analysis without errors.
pub(crate) fn awaiting_analysis(analyzer: Analyzer) -> AnyView {
    if analyzer.has_errors() {
        empty(
            "The grammar has errors",
            "Mend the ones listed in Warnings, and this window fills in.",
        )
    } else if analyzer.running.get() {
        ().into_any()
    } else {
        empty("Not analyzed yet", "Choose Analyze Grammar.")
    }
}

/// What a window says while errors keep it from following the text.
pub(crate) fn stale_bar() -> AnyView {
    view! { <div class="window-bar stale"><span>"Stale: from the last analysis without errors."</span></div> }
        .into_any()
}
