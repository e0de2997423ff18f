//! The Automaton, Railroad Diagram and Example Sentences windows, and the parts that they share.

mod automaton;
mod camera;
mod canvas;
mod tokens;

use std::sync::Arc;

use arsmagna_core::drawings::Drawing;
use arsmagna_core::tables::DrawingKey;
use arsmagna_protocol::{DrawingAnswer, DrawingQuestion};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::{Window, awaiting_analysis, empty, stale_bar};
use crate::icons::Icon;
use crate::workbench::Workbench;
use crate::workspace::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum DrawingWindow {
    Automaton,
    Railroad,
    Examples,
}

impl DrawingWindow {
    pub(crate) const ALL: [Self; 3] = [Self::Automaton, Self::Railroad, Self::Examples];

    /// Share links hold it, so it never changes.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Automaton => "automaton",
            Self::Railroad => "railroad-diagram",
            Self::Examples => "example-sentences",
        }
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::Automaton => "Automaton",
            Self::Railroad => "Railroad Diagram",
            Self::Examples => "Example Sentences",
        }
    }

    pub(crate) fn icon(self) -> Icon {
        match self {
            Self::Automaton => Icon::Automaton,
            Self::Railroad => Icon::Railroad,
            Self::Examples => Icon::More,
        }
    }

    pub(crate) fn view(self, bench: Workbench) -> AnyView {
        let is_stale = Memo::new(move |_| {
            bench.analyzer.has_errors() && bench.analyzer.last_sound.read().is_some()
        });
        let body = match self {
            Self::Automaton => automaton::view(bench),
            Self::Railroad => tokens::railroad(bench),
            Self::Examples => tokens::examples(bench),
        };
        (move || is_stale.get().then(stale_bar), body).into_any()
    }
}

/// What each of the windows is about.
#[derive(Clone, Copy, Default)]
pub(crate) struct Drawings {
    /// The way to the automaton's centre.
    path: RwSignal<Vec<usize>>,
    /// The tokens whose diagrams have been shown, the present one last.
    railroad: RwSignal<Vec<String>>,
    examples: RwSignal<String>,
}

impl Drawings {
    pub(crate) fn clear(self) {
        self.path.set(Vec::new());
        self.railroad.set(Vec::new());
        self.examples.set(String::new());
    }

    /// Changes what a window is about, and says which window that is.
    fn turn_to(self, key: &DrawingKey) -> Option<DrawingWindow> {
        match key {
            &DrawingKey::Automaton(state) => {
                self.path.update(|path| *path = path.pop().into_iter().chain([state]).collect());
                Some(DrawingWindow::Automaton)
            }
            DrawingKey::Railroad(token) => {
                if self.railroad.read_untracked().last() != Some(token) {
                    self.railroad.write().push(token.clone());
                }
                Some(DrawingWindow::Railroad)
            }
            DrawingKey::Examples(token) => {
                self.examples.set(token.clone());
                Some(DrawingWindow::Examples)
            }
            _ => None,
        }
    }
}

impl Workbench {
    pub(crate) fn show_drawing(self, key: &DrawingKey) {
        if let Some(window) = self.drawings.turn_to(key) {
            self.show(Window::Drawing(window));
        }
    }
}

type Answer = RwSignal<Option<Arc<DrawingAnswer>>>;

/// The answer to a question, kept up to date. An old one stays until its replacement has come.
fn asked(bench: Workbench, question: impl Fn() -> DrawingQuestion + 'static) -> Answer {
    let (answer, is_waiting) = (Answer::new(None), RwSignal::new(false));
    let last = StoredValue::new(None);
    Effect::new(move || {
        let (Some(edition), question) = (bench.analyzer.last_sound.get(), question()) else {
            return;
        };
        let wanted = Some((edition.clone(), question.clone()));
        if is_waiting.get() || *last.read_value() == wanted {
            return;
        }
        last.set_value(wanted);
        is_waiting.set(true);
        spawn_local(async move {
            if let Ok(new) = bench.analyzer.ask_drawing(&edition, question).await {
                answer.try_set(Some(Arc::new(new)));
            }
            is_waiting.try_set(false);
        });
    });
    answer
}

fn drawing_in(answer: Answer) -> Memo<Option<Arc<Drawing>>> {
    Memo::new(move |_| match answer.read().as_deref() {
        Some(DrawingAnswer::Drawing(drawing)) => Some(Arc::new(drawing.clone())),
        _ => None,
    })
}

/// Why there is nothing to show, when that is so.
fn why_empty(bench: Workbench, answer: Answer) -> AnyView {
    let reason = move || match answer.read().as_deref() {
        Some(DrawingAnswer::Nothing(error)) => {
            Some(empty("Nothing to show", format!("As the text now stands, {error}.")))
        }
        _ if bench.analyzer.last_sound.read().is_some() => None,
        _ => Some(awaiting_analysis(bench)),
    };
    reason.into_any()
}

/// Downloads `GRAMMAR-WHAT.EXTENSION`.
fn download(bench: Workbench, what: &str, extension: &str, text: &str) {
    let grammar =
        untrack(|| bench.workspace.current(Kind::Grammar).map(|id| bench.workspace.label(id)));
    let grammar = grammar.unwrap_or_default();
    let stem = grammar.rsplit_once('.').map_or(&*grammar, |(stem, _)| stem);
    let words = what.split(|it: char| !it.is_alphanumeric()).filter(|word| !word.is_empty());
    let what = words.collect::<Vec<_>>().join("-").to_lowercase();
    bench.workspace.download(&format!("{stem}-{what}.{extension}"), text.as_bytes());
}

fn download_button(format: &'static str, action: impl Fn() + 'static) -> AnyView {
    let label = format!("Download {format}");
    view! { <button class="button" aria-label=label on:click=move |_| action()>{Icon::Download.view()}{format}</button> }.into_any()
}

fn svg_button(bench: Workbench, drawing: Memo<Option<Arc<Drawing>>>) -> AnyView {
    download_button("SVG", move || {
        if let Some(drawing) = drawing.get_untracked() {
            download(bench, &drawing.title, "svg", &drawing.to_svg());
        }
    })
}
