//! Trace Coverage and Rule Coverage: a table of counts, and shading in the editor.

use arsmagna_core::tables::TableKind;
use arsmagna_core::trace::Shade;
use arsmagna_help::HelpAt;
use arsmagna_model::file::Kind;
use arsmagna_model::window::Window;
use arsmagna_model::wording::{as_sentence, counted};
use arsmagna_protocol::{Bytes, Counts, ask};
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::parts::buttons::command_button;
use crate::parts::empty::empty;
use crate::parts::table::Tables;
use crate::parts::{commands, table};
use crate::platform::dom;
use crate::platform::editor::Mark;
use crate::platform::icons::Icon;
use crate::services::analyzer::{Analyzer, Edition};
use crate::services::command::Command;
use crate::services::declaration::{Declaration, Group, Kept};
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::traces::{CountFile, Traces};
use crate::services::workspace::Workspace;

const RULE_TOPIC: HelpAt = HelpAt("traces/tests-and-coverage#Rule Coverage");

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) editors: Editors,
    pub(crate) traces: Traces,
    pub(crate) tables: Tables,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let (analyzer, count_file) = (uses.analyzer, uses.traces.count_file);
    let view = move |window| view(uses, window);
    vec![
        Declaration::new(
            Window::TRACE_COVERAGE,
            "Trace Coverage",
            Icon::Table,
            HelpAt("traces/tests-and-coverage#Trace Coverage"),
            view,
        )
        .when(move |_| analyzer.has_tables())
        .shared_as("trace-coverage")
        .in_menu(Group::Tests),
        Declaration::new(Window::RULE_COVERAGE, "Rule Coverage", Icon::Table, RULE_TOPIC, view)
            .when(move |_| count_file.read().is_some())
            // A link holds no `.nrc` file, so this name has nothing to open.
            .shared_by(|_| Some("rule-coverage".into()), |_| None)
            .kept(Kept::Never)
            .on_new_grammar(move || count_file.set(None))
            .offering(Group::Tests, move || vec![choose_counts(analyzer)]),
    ]
}

fn view(uses: Uses, window: Window) -> AnyView {
    let is_of_file = window == Window::RULE_COVERAGE;
    let counts = Memo::new(move |_| {
        if is_of_file {
            return uses.traces.count_file.get().map(|file| Counts::CountFile(file.bytes));
        }
        let bytes = |id| uses.workspace.with(id, |file| Bytes(file.bytes()));
        Some(Counts::TestFiles(uses.workspace.inputs().into_iter().filter_map(bytes).collect()))
    });
    let edition = Memo::new(move |_| Some(uses.analyzer.last_sound.get()?.counting(counts.get()?)));
    let shading = RwSignal::new(Ok(Vec::new()));
    Effect::new(move || {
        let Some(asked) = edition.get() else { return };
        spawn_local(async move {
            let answer = uses.analyzer.inquire(&asked, ask::shading()).await;
            if edition.try_get_untracked().flatten().as_ref() == Some(&asked)
                && let Ok(shades) = answer
            {
                shading.set(shades.map_err(|error| error.to_string()));
            }
        });
    });
    let is_shaded = RwSignal::new(true);
    shade(uses, window, edition, move || shading.get().ok().filter(|_| is_shaded.get()));

    let source = move || match uses.traces.count_file.get().filter(|_| is_of_file) {
        Some(CountFile { name, .. }) => format!("From {name}."),
        None => format!("From {}.", counted(uses.workspace.inputs().len(), "test input")),
    };
    let refusal = Memo::new(move |_| shading.read().as_ref().err().cloned());
    let body = move || match refusal.get() {
        Some(reason) => empty("These counts cannot be shown", as_sentence(&reason)),
        None => table::view_of(uses.tables, window, TableKind::RuleTable.into(), edition.into()),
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
            {command_button(if is_of_file { choose_counts(uses.analyzer) } else { commands::add_inputs(uses.workspace) })}
        </div>
        {body}
    }
    .into_any()
}

/// Of the two coverage windows, the one last in front shades the editor.
fn shade(
    uses: Uses,
    window: Window,
    edition: Memo<Option<Edition>>,
    shades: impl Fn() -> Option<Vec<Shade>> + 'static,
) {
    let Some(grammar) = untrack(|| uses.workspace.current(Kind::Grammar)) else { return };
    let in_front = move || {
        let layout = uses.desk.layout.read();
        let both = [Window::TRACE_COVERAGE, Window::RULE_COVERAGE].into_iter();
        both.filter(|&it| layout.is_open(it)).max_by_key(|&it| layout.depth(it))
    };
    let is_in_charge = Memo::new(move |_| in_front() == Some(window));
    Effect::new(move || {
        if !is_in_charge.get() {
            return;
        }
        let (editor, shades) = (uses.editors.editor(grammar), shades().unwrap_or_default());
        // After an edit the marks that are there have moved with the text, and these have not.
        let is_current = |it: Edition| it.sources().syntax_file.text == editor.text();
        if shades.is_empty() || edition.get_untracked().is_some_and(is_current) {
            editor.set_marks(&shades.iter().filter_map(mark).collect::<Vec<_>>());
        }
    });
    on_cleanup(move || {
        if untrack(in_front).is_none() {
            uses.editors.editor(grammar).set_marks(&[]);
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

fn choose_counts(analyzer: Analyzer) -> Command {
    Command::new("Rule Coverage…", RULE_TOPIC, || dom::click("#nrc-chooser"))
        .with_icon(Icon::Open)
        .when(move || analyzer.has_tables())
}
