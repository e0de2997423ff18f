//! The Stacks box, which shows or hides the Parser Stack and the Rule Stack.

use leptos::prelude::*;

use super::session::Session;

#[derive(Clone, Copy)]
pub(super) struct Toggle {
    pub(super) is_on: Memo<bool>,
    session: Session,
    /// A Grammar Trace is about its stack, so each opens with it. The File Trace follows the options.
    of_grammar_trace: RwSignal<bool>,
}

impl Toggle {
    pub(super) fn new(session: Session) -> Self {
        let of_grammar_trace = RwSignal::new(true);
        let is_on = Memo::new(move |_| match session.is_of_file() {
            true => session.uses.traces.shows_stacks(),
            false => of_grammar_trace.get(),
        });
        Self { is_on, session, of_grammar_trace }
    }

    pub(super) fn view(self) -> AnyView {
        let flip = move |event| match self.session.is_of_file() {
            true => self.session.uses.traces.show_stacks(event_target_checked(&event)),
            false => self.of_grammar_trace.set(event_target_checked(&event)),
        };
        view! {
            <label title="Show the Parser Stack and the Rule Stack">
                <input type="checkbox" prop:checked=move || self.is_on.get() on:change=flip />"Stacks"
            </label>
        }
        .into_any()
    }
}
