//! The Automaton, Railroad Diagram and Example Sentences windows.

mod automaton;
mod camera;
mod canvas;
mod search;
mod shared;
mod tokens;

use arsmagna_help::HelpAt;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::parts::empty::stale_bar;
use crate::platform::icons::Icon;
use crate::services::declaration::{Declaration, Group};

pub(crate) use shared::Uses;

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { analyzer, drawings, .. } = uses;
    let drawing = |window, title, icon, topic, body: fn(Uses) -> AnyView| {
        let view = move |_| {
            let is_stale = Memo::new(move |_| analyzer.has_errors() && analyzer.has_tables());
            (move || is_stale.get().then(stale_bar), body(uses)).into_any()
        };
        Declaration::new(window, title, icon, topic, view)
            .when(move |_| analyzer.has_tables())
            .in_menu(Group::Drawings)
    };
    vec![
        drawing(
            Window::AUTOMATON,
            "Automaton",
            Icon::Automaton,
            HelpAt("drawings/automaton"),
            automaton::view,
        )
        .shared_as("automaton")
        .on_new_grammar(move || drawings.clear()),
        drawing(
            Window::RAILROAD,
            "Railroad Diagram",
            Icon::Railroad,
            HelpAt("drawings/railroad-diagram"),
            tokens::railroad,
        )
        .shared_as("railroad-diagram"),
        drawing(
            Window::EXAMPLES,
            "Example Sentences",
            Icon::More,
            HelpAt("drawings/example-sentences"),
            tokens::examples,
        )
        .shared_as("example-sentences"),
    ]
}
