//! The Parser Stack and Rule Stack panes.

use arsmagna_core::tables::{RunStyle, Target};
use arsmagna_core::trace::{MarkedRule, Motion, StackEntry};
use arsmagna_protocol::LEVELS_IN_A_SCENE;
use leptos::prelude::*;

use super::controls::Button;
use super::list::{Cell, Line, List, Piece, RowButton};
use super::pane::pane;
use super::session::{Selection, Session};
use crate::platform::icons::Icon;

pub(super) fn cell(text: impl ToString, class: &'static str) -> Cell {
    vec![Piece { text: text.to_string(), class }]
}

fn last_of(lines: Memo<Vec<Line>>) -> Signal<Option<usize>> {
    Signal::derive(move || lines.read().len().checked_sub(1))
}

pub(super) fn parser_stack(session: Session) -> AnyView {
    let lines = Memo::new(move |_| {
        session.read(|scene| {
            let step = scene.moment.step.number;
            scene
                .stack
                .iter()
                .map(|entry| stack_line(entry, entry.step == step))
                .collect::<Vec<_>>()
        })
    });
    let entry = move |index: usize| untrack(|| session.read(|it| it.stack.get(index).cloned()));
    let list = List {
        session,
        label: "Parser Stack",
        columns: &["Level", "State", "Token", "Text"],
        lines,
        chosen: Memo::new(move |_| {
            let level = session.selection.read().level?;
            session.read(|scene| scene.stack.iter().position(|entry| entry.level == level))
        }),
        watched: last_of(lines),
        choose: Callback::new(move |index| {
            let Some(StackEntry { level, step, range, rule, .. }) = entry(index) else { return };
            let selection =
                Selection { level: Some(level), rule: None, node: Some(step), text: range };
            session.select(selection, rule);
        }),
        activate: Callback::new(move |index| {
            entry(index).into_iter().for_each(|entry| session.go(Motion::ToLevel(entry.level)));
        }),
        action: RowButton { icon: Icon::StepBack, name: "Go back to this level" },
    };
    pane("parser-stack", "Parser Stack", pager(session), list.view())
}

fn stack_line(entry: &StackEntry, is_new: bool) -> Line {
    let state = format!("S{:03}", entry.state);
    let definition = format!("state-definition:{state}").parse().ok();
    let value =
        entry.value.as_ref().map(|value| Piece { text: format!(" = {value}"), class: "value" });
    Line {
        cells: vec![
            cell(entry.level, "faint"),
            cell(state, "link"),
            cell(&entry.label, "").into_iter().chain(value).collect(),
            cell(&entry.text, "faint"),
        ],
        class: if is_new { "new" } else { "" },
        target: definition.map(Target::Table),
        links: entry.links.clone(),
        place: entry.rule,
    }
}

/// A deep stack is shown a part at a time.
fn pager(session: Session) -> AnyView {
    let below = Memo::new(move |_| session.read(|it| it.stack.first().map_or(0, |it| it.level)));
    let above =
        Memo::new(move |_| session.read(|it| it.moment.depth - it.stack.len()) - below.get());
    let pass_over = move |levels| session.look(|look| look.levels_above = levels);
    view! {
        <span class="tools" hidden=move || below.get() + above.get() == 0>
            {Button::new(Icon::Up, "Lower Levels", "show the entries nearer to the start")
                .bare()
                .when(Signal::derive(move || below.get() > 0))
                .view(move || pass_over(above.get() + LEVELS_IN_A_SCENE))}
            {Button::new(Icon::Down, "Higher Levels", "show the entries nearer to the top")
                .bare()
                .when(Signal::derive(move || above.get() > 0))
                .view(move || pass_over(above.get().saturating_sub(LEVELS_IN_A_SCENE)))}
        </span>
    }
    .into_any()
}

pub(super) fn rule_stack(session: Session) -> AnyView {
    let level = Memo::new(move |_| session.selection.read().level);
    let lines = Memo::new(move |_| {
        session.read(|scene| {
            let lit = level.get().unwrap_or(scene.moment.depth - 1);
            scene.rules.iter().map(|rule| rule_line(rule, rule.level == lit)).collect::<Vec<_>>()
        })
    });
    let rule = move |index: usize| untrack(|| session.read(|it| it.rules.get(index).cloned()));
    let list = List {
        session,
        label: "Rule Stack",
        columns: &["Level", "Marked rule"],
        lines,
        chosen: Memo::new(move |_| session.selection.read().rule),
        watched: Signal::derive(move || {
            lines.read().iter().rposition(|line| line.class == "lit").or(last_of(lines).get())
        }),
        choose: Callback::new(move |index| {
            let Some(MarkedRule { level, range, place, .. }) = rule(index) else { return };
            let selection =
                Selection { level: Some(level), rule: Some(index), node: None, text: range };
            session.select(selection, place);
        }),
        activate: Callback::new(move |index| {
            if let Some(source) = session.show_source(rule(index).and_then(|rule| rule.place)) {
                session.uses.desk.show(source);
            }
        }),
        action: RowButton { icon: Icon::File, name: "Go to Source" },
    };
    pane("rule-stack", "Rule Stack", ().into_any(), list.view())
}

fn rule_line(rule: &MarkedRule, is_lit: bool) -> Line {
    let class = |style| match style {
        RunStyle::Marked => "marked",
        RunStyle::Faint => "faint",
        _ => "",
    };
    let runs =
        rule.runs.iter().map(|run| Piece { text: run.text.clone(), class: class(run.style) });
    Line {
        cells: vec![cell(rule.level, "faint"), runs.collect()],
        class: if is_lit { "lit" } else { "" },
        target: None,
        links: rule.links.clone(),
        place: rule.place,
    }
}
