//! Output: what the grammar's program printed, and how it ended.

mod bar;
mod compiler;
mod uses;

use std::rc::Rc;

use arsmagna_help::HelpAt;
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;

use crate::parts::commands;
use crate::platform::icons::Icon;
use crate::platform::runner::Piece;
use crate::services::command::Command;
use crate::services::compiler::Presence;
use crate::services::content::{Content, Elements};
use crate::services::declaration::{Declaration, Group};

pub(crate) use uses::Uses;

/// Laying out more would hold up the editor.
const MOST_BYTES_SHOWN: usize = 30_000;

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { workspace, runner, .. } = uses;
    let remove = move || {
        let topic = HelpAt("running/the-compiler");
        Command::new("Remove the Compiler", topic, move || runner.compiler.remove())
            .when(move || runner.compiler.is_ready())
    };
    vec![
        Declaration::new(Window::OUTPUT, "Output", Icon::Output, HelpAt("running"), move |_| {
            view(uses)
        })
        .at_home_in(Region::Bottom)
        .when(move |_| workspace.has_grammar())
        .shared_as("output")
        .on_new_grammar(move || runner.forget_grammar())
        .in_menu(Group::Texts)
        .offering(Group::Run, move || vec![commands::run(runner, workspace)])
        .offering(Group::Appearance, move || remove().if_enabled().into_iter().collect()),
    ]
}

fn view(uses: Uses) -> AnyView {
    uses.desk.contents.register(Window::OUTPUT, Rc::new(uses));
    let runner = uses.runner;
    let is_ready = Memo::new(move |_| {
        matches!(runner.compiler.presence.get(), Presence::Ready | Presence::Unknown)
    });
    (move || if is_ready.get() { results(uses) } else { compiler::view(runner) }).into_any()
}

fn results(uses: Uses) -> AnyView {
    let runner = uses.runner;
    let shown = Memo::new(move |_| beginning(&runner.printed.read()));
    let piece = |Piece { text, is_error }| view! { <span class:stderr=is_error>{text}</span> };
    let rest = move || {
        let run = runner.last.get().filter(|run| run.printed.len() > MOST_BYTES_SHOWN)?;
        let download = move |_| uses.workspace.download("output.txt", run.printed.as_bytes());
        Some(
            view! { <p>"This is only the beginning. "<button on:click=download>"Download it all"</button></p> },
        )
    };
    view! {
        {bar::view(uses)}
        <div class="output" tabindex="0" role="group" aria-label="Results" data-first aria-busy=move || runner.is_busy().then_some("true")>
            {uses.findings.view(true)}
            <pre role="log" aria-live="off" aria-label="Printed">{move || shown.get().into_iter().map(piece).collect_view()}</pre>
            {rest}
            {uses.findings.view(false)}
        </div>
    }
    .into_any()
}

fn beginning(pieces: &[Piece]) -> Vec<Piece> {
    let mut room = MOST_BYTES_SHOWN;
    let fitting = pieces.iter().map_while(|&Piece { ref text, is_error }| {
        let part = (room > 0).then(|| &text[..text.floor_char_boundary(room)])?;
        room = room.saturating_sub(text.len());
        Some(Piece { text: part.into(), is_error })
    });
    fitting.collect()
}

impl Content for Uses {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        Elements(Window::OUTPUT).find(text, backwards)
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        ready(Ok(self.runner.printed.read_untracked().iter().map(|piece| &*piece.text).collect()))
            .boxed_local()
    }
}
