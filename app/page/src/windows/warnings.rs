//! Warnings: every diagnostic of the last analysis. Choosing one shows its place in the editor.

use arsmagna_core::Severity;
use arsmagna_protocol::Problem;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::empty;
use crate::dom;
use crate::icons::Icon;
use crate::workbench::Workbench;

pub(super) fn view(bench: Workbench) -> AnyView {
    (move || match bench.analyzer.report.get() {
        None => empty("Not analyzed yet", "Choose Analyze Grammar."),
        Some(report) if report.problems.is_empty() => {
            empty("No warnings", "The grammar is ready for Build Parser.")
        }
        Some(report) => table(bench, &report.problems),
    })
    .into_any()
}

fn table(bench: Workbench, problems: &[Problem]) -> AnyView {
    let on_key = |event: KeyboardEvent| {
        let step = match event.key().as_str() {
            "ArrowDown" => 1,
            "ArrowUp" => -1,
            _ => return,
        };
        event.prevent_default();
        dom::step_focus(".warnings button", step);
    };
    let rows = problems
        .iter()
        .enumerate()
        .map(|(index, problem)| row(bench, problem.clone(), index == 0))
        .collect_view();
    view! {
        <table class="table warnings" aria-label="Warnings" on:keydown=on_key>
            <thead>
                <tr>
                    <th>"Kind"</th>
                    <th class="number">"Line"</th>
                    <th class="number optional">"Column"</th>
                    <th class="wide">"Message"</th>
                    <th class="optional">"Code"</th>
                </tr>
            </thead>
            <tbody>{rows}</tbody>
        </table>
    }
    .into_any()
}

fn row(bench: Workbench, problem: Problem, is_tab_stop: bool) -> AnyView {
    let diagnostic = problem.diagnostic.clone();
    let (icon, kind, class) = match diagnostic.severity {
        Severity::Error => (Icon::Error, "Error", "severity error"),
        _ => (Icon::Warning, "Warning", "severity warning"),
    };
    let file = problem.in_configuration_file.then(|| format!("{}: ", diagnostic.file));
    view! {
        <tr on:click=move |_| bench.reveal(&problem)>
            <td><span class=class>{icon.view()}{kind}</span></td>
            <td class="number">{diagnostic.line}</td>
            <td class="number optional">{diagnostic.column}</td>
            <td class="wide"><button tabindex=if is_tab_stop { 0 } else { -1 }>{file}{diagnostic.message}</button></td>
            <td class="muted optional">{diagnostic.code.name()}</td>
        </tr>
    }
    .into_any()
}
