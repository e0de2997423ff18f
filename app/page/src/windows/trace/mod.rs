//! The File Trace and Grammar Trace windows. They differ in one pane: Test File or Allowable Input.

mod allowable;
mod controls;
mod list;
mod narration;
mod pane;
mod printed;
mod session;
mod stacks;
mod test_file;
mod toggle;
mod tree;

use std::rc::Rc;

use arsmagna_core::trace::Motion;
use arsmagna_help::HelpAt;
use arsmagna_model::share::TraceName;
use arsmagna_model::window::Window;
use arsmagna_protocol::{Bytes, Origin};
use futures::FutureExt;
use futures::future::LocalBoxFuture;
use leptos::prelude::*;

use crate::parts::commands;
use crate::parts::empty::stale_bar;
use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::command::Command;
use crate::services::content::{Content, Elements};
use crate::services::declaration::{Declaration, Group, Kept};
use crate::services::traces::Traces;
use session::Session;
use test_file::EditorSignal;

pub(crate) use session::Uses;

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { workspace, analyzer, traces, .. } = uses;
    let name = move |window| Some(trace_name(traces, window).to_string());
    vec![
        Declaration::new(
            Window::FILE_TRACE,
            "File Trace",
            Icon::FileTrace,
            HelpAt("traces/file-trace"),
            move |_| file_view(uses),
        )
        .when(move |_| workspace.has_grammar())
        .shared_by(name, move |name| Some(named(traces, TraceName::parse(name)?)))
        .kept(Kept::As("file-trace:0"))
        .on_new_grammar(move || traces.needs_stacks.set(false))
        .in_menu(Group::Traces),
        Declaration::new(
            Window::GRAMMAR_TRACE,
            "Grammar Trace",
            Icon::GrammarTrace,
            HelpAt("traces/grammar-trace"),
            move |window| grammar_view(uses, window.number()),
        )
        .titled(move |window| traces.title(window.number()))
        .when(move |_| analyzer.has_tables())
        // The File Trace's resolver reads both kinds of name.
        .shared_by(name, |_| None)
        .kept(Kept::Never)
        .offering(Group::Traces, move || {
            let grammar_trace = commands::grammar_trace(traces, analyzer);
            [grammar_trace].into_iter().chain(error_trace(analyzer).if_enabled()).collect()
        }),
    ]
}

fn error_trace(analyzer: Analyzer) -> Command {
    Command::new("Error Trace…", HelpAt("traces/grammar-trace#Error Trace"), || {
        dom::click("#etr-chooser")
    })
    .with_icon(Icon::Open)
    .when(move || analyzer.report.get().is_some_and(|report| report.writes_error_files))
}

fn trace_name(traces: Traces, window: Window) -> TraceName {
    let scene = traces.scene(window);
    if window == Window::FILE_TRACE {
        return TraceName::File { step: scene.map_or(0, |scene| scene.moment.step.number) };
    }
    TraceName::Grammar(scene.and_then(|scene| scene.named_stack.clone()).unwrap_or_default())
}

/// The reverse of [`trace_name`].
fn named(traces: Traces, name: TraceName) -> Window {
    match name {
        TraceName::File { step } => {
            traces.errand.set(Some(Motion::ToStep(step)));
            Window::FILE_TRACE
        }
        TraceName::Grammar(stack) => traces.new_trace("Grammar Trace", Origin::Stack(stack)),
    }
}

fn file_view(uses: Uses) -> AnyView {
    let session = Session::new(uses, Window::FILE_TRACE, Origin::TestFile(Bytes::default()));
    session.follow_runs();
    let (pane, editor) = test_file::view(session);
    frame(session, pane, Some(editor))
}

fn grammar_view(uses: Uses, number: usize) -> AnyView {
    let session =
        Session::new(uses, Window::GRAMMAR_TRACE.numbered(number), uses.traces.origin(number));
    frame(session, allowable::view(session), None)
}

fn frame(session: Session, input: AnyView, editor: Option<EditorSignal>) -> AnyView {
    let Session { uses, window, .. } = session;
    session.follow_analyses();
    let is_in_list = StoredValue::new(false);
    uses.desk.contents.register(window, Rc::new(Searchable { window, editor, is_in_list }));
    let stacks = toggle::Toggle::new(session);
    let is_stale = Memo::new(move |_| uses.analyzer.has_errors() && session.scene.read().is_some());
    view! {
        <div
            class="trace"
            class:no-stacks=move || !stacks.is_on.get()
            aria-busy=move || session.is_busy.get().then_some("true")
            on:focusin=move |event| _ = is_in_list.try_set_value(dom::came_from(&event, ".trace-list, .outline"))
        >
            {move || is_stale.get().then(stale_bar)}
            {controls::view(session, stacks)}
            <div class="trace-panes">
                {narration::view(session)}
                {stacks::parser_stack(session)}
                {input}
                {stacks::rule_stack(session)}
                {tree::view(session, stacks)}
            </div>
        </div>
    }
    .into_any()
}

/// Search looks first in the Test File, unless one of the lists was last used, and then in the rest.
struct Searchable {
    window: Window,
    editor: Option<EditorSignal>,
    is_in_list: StoredValue<bool>,
}

impl Content for Searchable {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let mut parts: Vec<Rc<dyn Content>> = vec![Rc::new(Elements(self.window))];
        if let Some(editor) = self.editor {
            parts.insert(usize::from(self.is_in_list.get_value()), editor.get_untracked());
        }
        async move {
            for part in parts {
                if part.find(text.clone(), backwards).await {
                    return true;
                }
            }
            false
        }
        .boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        Elements(self.window).text()
    }
}
