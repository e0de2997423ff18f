//! The buttons and the timeline.

use std::time::Duration;

use arsmagna_core::trace::{Motion, Status, Stride};
use leptos::prelude::*;

use super::session::Session;
use super::toggle::Toggle;
use crate::platform::icons::Icon;
use crate::platform::timers;

struct Speed {
    name: &'static str,
    between_steps: Duration,
}

const SPEEDS: [Speed; 3] = [
    Speed { name: "Slow", between_steps: Duration::from_secs(2) },
    Speed { name: "Medium", between_steps: Duration::from_millis(600) },
    Speed { name: "Fast", between_steps: Duration::from_millis(60) },
];
const USUAL_SPEED: usize = 1;

pub(super) struct Button {
    pub(super) icon: Icon,
    pub(super) label: Signal<&'static str>,
    pub(super) hint: &'static str,
    /// `bare` shows the icon alone.
    pub(super) class: &'static str,
    pub(super) is_enabled: Signal<bool>,
}

impl Button {
    pub(super) fn new(icon: Icon, label: &'static str, hint: &'static str) -> Self {
        Self { icon, label: Signal::stored(label), hint, class: "", is_enabled: true.into() }
    }

    pub(super) fn bare(self) -> Self {
        Self { class: "bare", ..self }
    }

    pub(super) fn when(self, is_enabled: impl Into<Signal<bool>>) -> Self {
        Self { is_enabled: is_enabled.into(), ..self }
    }

    pub(super) fn view(self, action: impl Fn() + 'static) -> AnyView {
        self.with_action(Box::new(action))
    }

    /// It is never `disabled`, which would take the keyboard away at the end of the timeline.
    fn with_action(self, action: Box<dyn Fn()>) -> AnyView {
        let Self { icon, label, hint, class, is_enabled } = self;
        view! {
            <button
                class=format!("button {class}")
                title=move || format!("{}: {hint}", label.get())
                aria-disabled=move || (!is_enabled.get()).then_some("true")
                data-first=(class == "primary").then_some("")
                on:click=move |_| untrack(|| if is_enabled.get() { action() })
            >
                {icon.view()}
                <span class="label">{label}</span>
            </button>
        }
        .into_any()
    }
}

/// Buttons of which one is pressed.
pub(super) fn switch<T: Copy + PartialEq + Send + Sync + 'static>(
    label: &'static str,
    chosen: RwSignal<T>,
    choices: [(T, &'static str, &'static str); 2],
) -> AnyView {
    let button = |(value, name, hint): (T, &'static str, &'static str)| {
        let is_pressed = move || (chosen.get() == value).to_string();
        view! { <button title=hint aria-pressed=is_pressed on:click=move |_| chosen.set(value)>{name}</button> }
    };
    view! { <div class="switch" role="group" aria-label=label>{choices.map(button)}</div> }
        .into_any()
}

pub(super) fn view(session: Session, stacks: Toggle) -> AnyView {
    let (stride, speed) = (RwSignal::new(Stride::Action), RwSignal::new(USUAL_SPEED));
    let step = Memo::new(move |_| session.read(|scene| scene.moment.step.number));
    let last = Memo::new(move |_| session.read(|scene| scene.moment.last_step));
    // While an answer is awaited, it is not known that there is nowhere to go.
    let can_advance = Memo::new(move |_| step.get() < last.get() || session.is_busy.get());
    let can_go_back = Memo::new(move |_| step.get() > 0 || session.is_busy.get());
    keep_playing(session, stride, speed);

    let single_step = Button {
        label: Signal::derive(move || match session.cursor.get() {
            Some(_) => "Synch Parse",
            None => "Single Step",
        }),
        class: "primary",
        ..Button::new(
            Icon::StepForward,
            "",
            "go forward one step, or to where the text was clicked",
        )
    };
    let single_step = single_step
        .when(Signal::derive(move || can_advance.get() || session.cursor.read().is_some()))
        .view(move || {
            session
                .go(session.cursor.get().map_or(Motion::Forward(stride.get()), Motion::ToOffset));
        });
    let onward = match session.is_of_file() {
        true => {
            Button::new(Icon::End, "Parse File", "go on to the next error or choice, or to the end")
                .when(can_advance)
                .view(move || session.go(Motion::ParseFile))
        }
        false => Button::new(
            Icon::End,
            "Proceed",
            "make the reductions that the token calls for, and shift it",
        )
        .when(can_advance)
        .view(move || session.go(Motion::Forward(Stride::Shift))),
    };
    let auxiliary = session.is_of_file().then(|| {
        let hint = "copy this stack into a Grammar Trace";
        Button {
            class: "bare auxiliary",
            ..Button::new(Icon::GrammarTrace, "Auxiliary Trace", hint)
        }
        .when(Signal::derive(move || session.scene.read().is_some()))
        .view(move || session.look(|look| look.with_named_stack = true))
    });
    let help = move || session.uses.help.show_help_on(session.uses.desk.topic(session.window).0);
    let sizes = [
        (Stride::Action, "Action", "A step is one shift or one reduction"),
        (
            Stride::Token,
            "Token",
            "A step is one whole token, with white space and the insides of lexemes skipped",
        ),
    ];
    let playing = move |playing, paused| if session.is_playing.get() { playing } else { paused };
    let speeds = SPEEDS.iter().enumerate().map(|(index, Speed { name, .. })| {
        view! { <option value=index selected=index == USUAL_SPEED>{*name}</option> }
    });
    view! {
        <div class="trace-buttons">
            {Button::new(Icon::Start, "Reset", "go back to the start").view(move || session.go(Motion::Reset))}
            {Button::new(Icon::StepBack, "Step Back", "undo one step")
                .when(can_go_back)
                .view(move || session.go(Motion::Back(stride.get())))}
            {single_step}
            {onward}
            <div class="timeline" class:playing=session.is_playing>
                <button
                    class="button bare"
                    aria-label=move || playing("Pause", "Play")
                    title=move || playing("Pause", "Play")
                    aria-disabled=move || (!can_advance.get()).then_some("true")
                    on:click=move |_| untrack(|| match session.is_playing.get() || !can_advance.get() {
                        true => session.is_playing.set(false),
                        false => {
                            session.is_playing.set(true);
                            session.advance(Motion::Forward(stride.get()));
                        }
                    })
                >
                    {move || if session.is_playing.get() { Icon::Pause } else { Icon::Play }.view()}
                </button>
                {slider(session, step, last)}
                <span class="step-count">{move || format!("{} / {}", step.get(), last.get())}</span>
                <select aria-label="Speed" on:change=move |event| speed.set(event_target_value(&event).parse().unwrap_or(USUAL_SPEED))>
                    {speeds.collect_view()}
                </select>
            </div>
            <span class="step-size"><span aria-hidden="true">"Step by"</span>{switch("Step size", stride, sizes)}</span>
            {auxiliary}
            {stacks.view()}
            {Button::new(Icon::Help, "Help", "explain this window").bare().view(help)}
        </div>
    }
    .into_any()
}

fn slider(session: Session, step: Memo<usize>, last: Memo<usize>) -> AnyView {
    let input = NodeRef::<leptos::html::Input>::new();
    // The thumb stays under the pointer until the trace has caught up with it.
    Effect::new(move || {
        if let Some(input) = input.get().filter(|_| !session.is_busy.get()) {
            input.set_max(&last.get().to_string());
            input.set_value(&step.get().to_string());
        }
    });
    let errors = Memo::new(move |_| session.read(|scene| scene.moment.error_steps.clone()));
    let ticks = move || {
        let last = last.get().max(1) as f64;
        let tick =
            |step| view! { <i style=format!("left: {:.2}%", 100.0 * step as f64 / last)></i> };
        errors.get().into_iter().map(tick).collect_view()
    };
    let on_input = move |event| {
        // Parsing a float in Rust would add 10 kB of tables to a first visit.
        let step = event_target::<web_sys::HtmlInputElement>(&event).value_as_number();
        session.go(Motion::ToStep(step as usize));
    };
    view! {
        <div class="slider">
            <input type="range" aria-label="Timeline" min="0" max="0" node_ref=input on:input=on_input />
            <div class="error-ticks">{ticks}</div>
        </div>
    }
    .into_any()
}

/// Takes the next step a while after each, until the end, an error or a choice.
fn keep_playing(session: Session, stride: RwSignal<Stride>, speed: RwSignal<usize>) {
    Effect::new(move || {
        if !session.is_playing.get() || session.is_busy.get() {
            return;
        }
        let goes_on = session.read(|scene| {
            let moment = &scene.moment;
            moment.step.number < moment.last_step
                && moment.error.is_none()
                && moment.status != Status::SelectReduction
        });
        if !goes_on {
            return session.is_playing.set(false);
        }
        let step = move || session.advance(Motion::Forward(stride.get_untracked()));
        timers::scoped_after(SPEEDS[speed.get()].between_steps, step);
    });
}
