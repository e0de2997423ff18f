//! What a help window adds to a lesson: the buttons that set it up, and its task, checked as the student types.

use arsmagna_core::trace::Motion;
use arsmagna_help::Lesson;
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::layout::{Place, Region};
use arsmagna_model::window::Window;
use arsmagna_model::wording::counted;
use arsmagna_protocol::{Requirement, ask};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::uses::Uses;
use crate::parts::prose::prose;
use crate::platform::icons::Icon;

/// The copy of the lesson's grammar that the student last had open.
fn last_copy(uses: Uses, name: &str) -> Option<FileId> {
    let is_copy = |&id: &FileId| uses.workspace.with(id, |file| file.name == name) == Some(true);
    uses.workspace.recent().into_iter().find(is_copy)
}

fn is_under_way(uses: Uses, name: &'static str) -> Memo<bool> {
    Memo::new(move |_| {
        last_copy(uses, name).is_some_and(|id| uses.workspace.current(Kind::Grammar) == Some(id))
    })
}

/// Opens a copy of `grammar`, or else the student's last, with the lesson beside its windows.
pub(super) fn open(uses: Uses, number: usize, lesson: &Lesson, grammar: Option<&str>) {
    let last = untrack(|| last_copy(uses, lesson.file_name)).filter(|_| grammar.is_none());
    let copy = last
        .unwrap_or_else(|| uses.files.add_copy(lesson.project(grammar.unwrap_or(lesson.start))));
    uses.files.bring_up(copy);
    uses.traces.needs_stacks.set(lesson.speaks_of_stack);
    let analysis = uses.analysis.analyze_opened(uses.analysis.automatic_goal());
    let named = |name: &&str| untrack(|| uses.desk.window_named(name));
    let windows: Vec<_> = lesson.windows.iter().filter_map(named).collect();
    let (mut layout, reader) = (uses.desk.layout.write(), Window::HELP.numbered(number));
    if matches!(layout.place_of(reader), Some(Place::Docked(_))) {
        layout.activate(reader);
        layout.move_active(Region::Left);
    }
    layout.activate(Window::file(copy));
    layout.move_active(Region::Right);
    for &window in windows.iter().chain([&reader]) {
        layout.activate(window);
    }
    drop(layout);
    uses.desk.focus_active_window();
    spawn_local(async move {
        analysis.await;
        // Warnings has come forward over it.
        if windows.contains(&Window::CONFLICTS) && uses.workspace.grammar() == Some(copy) {
            uses.desk.layout.write().offer(Window::CONFLICTS);
        }
    });
}

fn start_button(uses: Uses, number: usize, lesson: Lesson) -> AnyView {
    let name = lesson.file_name;
    let label =
        move || if last_copy(uses, name).is_some() { "Continue Lesson" } else { "Start Lesson" };
    view! { <button class="button primary" on:click=move |_| open(uses, number, &lesson, None)>{label}</button> }
        .into_any()
}

pub(super) fn buttons(uses: Uses, number: usize, lesson: Lesson) -> AnyView {
    let is_under_way = is_under_way(uses, lesson.file_name);
    let buttons = move || {
        let lesson = lesson.clone();
        if !is_under_way.get() {
            return start_button(uses, number, lesson);
        }
        let name = lesson.file_name;
        let edit = move |_| {
            if let Some(id) = untrack(|| last_copy(uses, name)) {
                let was_open = uses.desk.layout.read_untracked().is_open(Window::file(id));
                uses.desk.show(Window::file(id));
                if !was_open {
                    uses.desk.layout.write().move_active(Region::Right);
                }
            }
        };
        let again = lesson.clone();
        view! {
            <button
                class="button"
                title="Opens a fresh copy of the grammar, and keeps this one in Files"
                on:click=move |_| open(uses, number, &lesson, Some(lesson.start))
            >
                "Start Over"
            </button>
            <button class="button" on:click=edit>{Icon::Rename.view()}"Edit Grammar"</button>
            <button class="button" on:click=move |_| open(uses, number, &again, None)>"Show Windows"</button>
        }
        .into_any()
    };
    buttons.into_any()
}

pub(super) fn task(uses: Uses, number: usize, lesson: Lesson) -> AnyView {
    let is_under_way = is_under_way(uses, lesson.file_name);
    let outcomes = RwSignal::new(Vec::<Result<(), String>>::new());
    let task = lesson.task.clone();
    Effect::new(move || {
        let sources = uses.analyzer.analyzed_from.get().filter(|_| is_under_way.get());
        let Some(sources) = sources else { return outcomes.set(Vec::new()) };
        let is_built = uses.analyzer.built_from.read().as_ref() == Some(&sources);
        let task = task.clone();
        spawn_local(async move {
            if let Ok(checked) = uses.analyzer.ask(ask::check_task(sources, task, is_built)).await {
                outcomes.try_set(checked);
            }
        });
    });
    let line = |(at, requirement): (usize, &Requirement)| {
        let outcome = Memo::new(move |_| outcomes.read().get(at).cloned());
        let state = move || match outcome.get() {
            None => ("Not checked", Icon::Pending),
            Some(Ok(())) => ("Done", Icon::Check),
            Some(Err(_)) => ("Not yet", Icon::Error),
        };
        let trace = lesson.input(at).map(|input| {
            let trace = move |_| uses.traces.trace_document(input.clone(), Motion::Reset);
            view! { <button class="button" hidden=move || !is_under_way.get() on:click=trace>"Trace"</button> }
        });
        view! {
            <li data-state=move || state().0>
                <span role="img" aria-label=move || state().0>{move || state().1.view()}</span>
                <div>
                    {prose(&wording(requirement))}
                    <small>{move || Some(prose(&outcome.get()?.err()?))}</small>
                </div>
                {trace}
            </li>
        }
    };
    let lines = lesson.task.iter().enumerate().map(line).collect_view();
    let all = lesson.task.len();
    let done = Memo::new(move |_| outcomes.read().iter().flatten().count());
    let progress = move || match done.get() {
        _ if !is_under_way.get() => {
            "Open the lesson's grammar, and this is checked as you type.".into()
        }
        done if done == all => "Task complete.".into(),
        done => format!("{done} of {all} done."),
    };
    let start = move || (!is_under_way.get()).then(|| start_button(uses, number, lesson.clone()));
    view! {
        <div class="task" class:complete=move || done.get() == all role="group" aria-label="Task">
            <ul>{lines}</ul>
            <div><p aria-live="polite">{progress}</p>{start}</div>
        </div>
    }
    .into_any()
}

fn wording(requirement: &Requirement) -> String {
    let wording = match requirement {
        Requirement::Accept(input) => format!("Accept `{input}`"),
        Requirement::Reject(input) => format!("Reject `{input}`"),
        Requirement::Group { phrase, input } => format!("Group `{phrase}` in `{input}`"),
        Requirement::Stack { most, input } => format!("Stack at most {most} tokens for `{input}`"),
        Requirement::Recover { errors, input } => {
            format!("Recover from {} in `{input}`", counted(*errors, "error"))
        }
        Requirement::States(most) => format!("Have at most {most} states"),
        Requirement::Procedures(least) => format!("Have at least {least} reduction procedures"),
        Requirement::NoConflicts(None) => "Have no conflicts".into(),
        Requirement::NoConflicts(Some(method)) => {
            format!("Have no conflicts under `lr method = {method}`")
        }
        Requirement::Built => "Build the parser".into(),
    };
    wording.replace('\n', "\\n")
}
