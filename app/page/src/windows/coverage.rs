//! Trace Coverage and Rule Coverage: a table of counts, and shading in the editor.

use arsmagna_core::tables::{TableKind, TableQuery};
use arsmagna_core::trace::Shade;
use arsmagna_protocol::{Bytes, Counts, TableAnswer, TableQuestion};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Window, empty, table};
use crate::analyzer::Edition;
use crate::commands::Command;
use crate::editor::Mark;
use crate::screen::command_button;
use crate::wording::{as_sentence, counted};
use crate::workbench::Workbench;
use crate::workspace::Kind;

pub(super) fn view(bench: Workbench, window: Window) -> AnyView {
    let is_of_file = window == Window::RuleCoverage;
    let counts = Memo::new(move |_| {
        if is_of_file {
            return bench.traces.count_file.get().map(|(_, bytes)| Counts::CountFile(bytes));
        }
        let bytes = |id| bench.workspace.with(id, |file| Bytes(file.bytes()));
        Some(Counts::TestFiles(bench.workspace.inputs().into_iter().filter_map(bytes).collect()))
    });
    let edition =
        Memo::new(move |_| Some(bench.analyzer.last_sound.get()?.counting(counts.get()?)));
    let shading = RwSignal::new(Ok(Vec::new()));
    Effect::new(move || {
        let Some(asked) = edition.get() else { return };
        spawn_local(async move {
            let query = TableQuery::new(TableKind::RuleTable.into());
            let answer = bench.analyzer.ask_table(&asked, query, TableQuestion::Shading).await;
            if edition.try_get_untracked().flatten().as_ref() == Some(&asked) {
                match answer {
                    Ok(TableAnswer::Shading(shades)) => shading.set(Ok(shades)),
                    Ok(TableAnswer::NoTable(error)) => shading.set(Err(error.to_string())),
                    _ => {}
                }
            }
        });
    });
    let is_shaded = RwSignal::new(true);
    shade(bench, window, edition, move || shading.get().ok().filter(|_| is_shaded.get()));

    let source = move || match bench.traces.count_file.get().filter(|_| is_of_file) {
        Some((name, _)) => format!("From {name}."),
        None => format!("From {}.", counted(bench.workspace.inputs().len(), "test input")),
    };
    let refusal = Memo::new(move |_| shading.read().as_ref().err().cloned());
    let body = move || match refusal.get() {
        Some(reason) => empty("These counts cannot be shown", as_sentence(&reason)),
        None => table::view_of(bench, window, TableKind::RuleTable.into(), edition.into()),
    };
    view! {
        <div class="window-bar coverage-bar">
            <span>{source}</span>
            <label>
                <input type="checkbox" checked on:change=move |event| is_shaded.set(event_target_checked(&event)) />
                "Shade the editor:"
            </label>
            <small class="covered">"used"</small>
            <small class="uncovered">"never used"</small>
            {command_button(bench, if is_of_file { Command::RuleCoverage } else { Command::AddInputs })}
        </div>
        {body}
    }
    .into_any()
}

/// Of the two coverage windows, the one last in front shades the editor.
fn shade(
    bench: Workbench,
    window: Window,
    edition: Memo<Option<Edition>>,
    shades: impl Fn() -> Option<Vec<Shade>> + 'static,
) {
    let Some(grammar) = untrack(|| bench.workspace.current(Kind::Grammar)) else { return };
    let in_front = move || {
        let layout = bench.layout.read();
        let both = [Window::TraceCoverage, Window::RuleCoverage].into_iter();
        both.filter(|&it| layout.is_open(it)).max_by_key(|&it| layout.depth(it))
    };
    let is_in_charge = Memo::new(move |_| in_front() == Some(window));
    Effect::new(move || {
        if !is_in_charge.get() {
            return;
        }
        let (editor, shades) = (bench.editor(grammar), shades().unwrap_or_default());
        // After an edit the marks that are there have moved with the text, and these have not.
        let is_current = |it: Edition| it.sources().syntax_file.text == editor.text();
        if shades.is_empty() || edition.get_untracked().is_some_and(is_current) {
            editor.set_marks(&shades.iter().filter_map(mark).collect::<Vec<_>>());
        }
    });
    on_cleanup(move || {
        if untrack(in_front).is_none() {
            bench.editor(grammar).set_marks(&[]);
        }
    });
}

fn mark(Shade { place, count, .. }: &Shade) -> Option<Mark> {
    let (class, title) = match count {
        0 => ("uncovered", "Never reduced".into()),
        1 => ("covered", "Reduced once".into()),
        _ => ("covered", format!("Reduced {count} times")),
    };
    Some(Mark { title: Some(title), ..Mark::over(place.range.start, place.range.end, class)? })
}
