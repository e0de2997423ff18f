//! Following a link from one window to another.

use arsmagna_core::explain::ConflictKey;
use arsmagna_core::tables::{Link, Target};
use arsmagna_model::window::Window;
use leptos::prelude::*;

use crate::platform::dom::Point;
use crate::services::desk::Desk;
use crate::services::drawings::Drawings;
use crate::services::service::Service;
use crate::services::traces::Traces;

/// What the highlighted row leads to.
#[derive(Clone)]
pub(crate) struct AuxiliaryMenu {
    pub(crate) at: Point,
    pub(crate) links: Vec<Link>,
    /// The window in which the row's text is selected, if it has any.
    pub(crate) source: Option<Window>,
}

pub(crate) type Links = Service<State>;

pub(crate) struct State {
    desk: Desk,
    drawings: Drawings,
    traces: Traces,
    pub(crate) auxiliary_menu: RwSignal<Option<AuxiliaryMenu>>,
    /// The conflict that Conflict Explanations was last asked to show.
    pub(crate) explained: RwSignal<Option<ConflictKey>>,
}

impl Links {
    pub(crate) fn new(desk: Desk, drawings: Drawings, traces: Traces) -> Self {
        Self::keep(State {
            desk,
            drawings,
            traces,
            auxiliary_menu: Default::default(),
            explained: Default::default(),
        })
    }

    pub(crate) fn follow_link(self, target: &Target) {
        match target {
            Target::Table(key) => self.desk.show(Window::table(key)),
            Target::Drawing(key) => {
                if let Some(window) = self.drawings.turn_to(key) {
                    self.desk.show(window);
                }
            }
            Target::Trace(key) => self.traces.open_trace(key),
            Target::Explanation(key) => {
                self.explained.set(Some(*key));
                self.desk.show(Window::EXPLANATIONS);
            }
            _ => {}
        }
    }
}
