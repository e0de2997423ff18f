//! The rows for the compiler's messages and a crash. Each leads to its line.

use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::parts::prose::prose;
use crate::platform::icons::Icon;
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::findings::{Finding, Findings};
use crate::services::workspace::Workspace;

#[derive(Clone, Copy)]
pub(crate) struct FindingList {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) editors: Editors,
    pub(crate) findings: Findings,
}

impl FindingList {
    pub(crate) fn count(self) -> usize {
        self.findings.read().len()
    }

    /// The errors, or else the warnings.
    pub(crate) fn view(self, of_errors: bool) -> AnyView {
        let list = move || {
            let wanted = self.findings.get().into_iter().filter(|it| it.is_error == of_errors);
            let rows: Vec<_> = wanted.map(|it| self.row(it)).collect();
            let label = if of_errors { "Errors in the C" } else { "Warnings about the C" };
            (!rows.is_empty()).then(|| view! { <ul class="findings" aria-label=label>{rows}</ul> })
        };
        list.into_any()
    }

    fn row(self, Finding { is_error, message, place }: Finding) -> AnyView {
        let (icon, severity) =
            if is_error { (Icon::Error, "Error") } else { (Icon::Warning, "Warning") };
        let location = place.map(|it| format!("{}:{}", self.workspace.label(it.file), it.line));
        let go = move |_| {
            if let Some(place) = place {
                self.editors.editor(place.file).select(place.range);
                self.desk.show(Window::file(place.file));
            }
        };
        view! {
            <li>
                <button data-severity=severity on:click=go>
                    <strong>{icon.view()}{severity}</strong>
                    <span class="place">{location.unwrap_or_default()}</span>
                    <span>{prose(&message)}</span>
                </button>
            </li>
        }
        .into_any()
    }
}
