//! The switch that shows the grammar under another LR method, leaving its text alone.

use arsmagna_core::Method;
use arsmagna_core::tables::TableKind;
use arsmagna_help::HelpAt;
use leptos::prelude::*;

use crate::parts::buttons::command_button;
use crate::services::analysis::Analysis;
use crate::services::command::Command;

/// `None` is whatever the grammar's own `lr method` says.
pub(crate) fn choices() -> impl Iterator<Item = Option<Method>> {
    [None].into_iter().chain(Method::ALL.iter().copied().map(Some))
}

/// Whether the method changes what the table holds.
pub(crate) fn shapes(table: TableKind) -> bool {
    use TableKind::*;
    matches!(
        table,
        Conflicts | ResolvedConflicts | GrammarClasses | StateDefinitionTable | ActionGoto
    )
}

pub(crate) fn switch(analysis: Analysis) -> AnyView {
    let name = |choice: Option<Method>| choice.map_or("", Method::name);
    let option = move |choice: Option<Method>| {
        let label = choice.map_or("As written".into(), |method| method.to_string());
        let is_chosen = move || analysis.method() == choice;
        view! { <option value=name(choice) prop:selected=is_chosen>{label}</option> }
    };
    let choose = move |event| analysis.set_method(event_target_value(&event).parse().ok());
    view! {
        <label>"Method"<select class="method" on:change=choose>{choices().map(option).collect_view()}</select></label>
    }
    .into_any()
}

/// Says so while the grammar's own method is overridden, since Build Parser follows the switch too.
pub(crate) fn reminder(analysis: Analysis) -> AnyView {
    let bar = move |method: Method| {
        view! {
            <div class="window-bar">
                <span>{format!("Tables, traces and the parser are {method}.")}</span>
                {command_button(command(analysis, None))}
            </div>
        }
    };
    (move || analysis.method().map(bar)).into_any()
}

pub(crate) fn command(analysis: Analysis, choice: Option<Method>) -> Command {
    let label = choice.map_or("Method as Written".into(), |method| format!("{method} Tables"));
    Command::new(&label, HelpAt("methods"), move || analysis.set_method(choice))
        .choice(analysis.method() == choice)
}
