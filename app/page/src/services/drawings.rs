//! What the Automaton, Railroad Diagram and Example Sentences are about, which a link can change.

use arsmagna_core::tables::DrawingKey;
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::services::service::Service;

pub(crate) type Drawings = Service<State>;

#[derive(Default)]
pub(crate) struct State {
    /// The way to the automaton's centre.
    pub(crate) path: RwSignal<Vec<usize>>,
    /// The tokens whose diagrams have been shown, the present one last.
    pub(crate) railroad: RwSignal<Vec<String>>,
    pub(crate) examples: RwSignal<String>,
}

impl Drawings {
    pub(crate) fn clear(self) {
        self.path.set(Vec::new());
        self.railroad.set(Vec::new());
        self.examples.set(String::new());
    }

    /// Changes what a window is about, and says which window that is.
    pub(crate) fn turn_to(self, key: &DrawingKey) -> Option<Window> {
        match key {
            &DrawingKey::Automaton(state) => {
                self.path.update(|path| *path = path.pop().into_iter().chain([state]).collect());
                Some(Window::AUTOMATON)
            }
            DrawingKey::Railroad(token) => {
                if self.railroad.read_untracked().last() != Some(token) {
                    self.railroad.write().push(token.clone());
                }
                Some(Window::RAILROAD)
            }
            DrawingKey::Examples(token) => {
                self.examples.set(token.clone());
                Some(Window::EXAMPLES)
            }
            _ => None,
        }
    }
}
