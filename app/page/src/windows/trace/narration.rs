//! What has just happened: the status, the sentence, a syntax error, and the Reduction Choices.

use arsmagna_core::trace::{Motion, ReductionChoice, Status, SyntaxError};
use arsmagna_model::wording::as_sentence;
use arsmagna_protocol::Scene;
use leptos::prelude::*;

use super::printed;
use super::session::Session;
use crate::parts::prose::prose;
use crate::platform::dom;
use crate::platform::icons::Icon;

pub(super) fn view(session: Session) -> AnyView {
    let text = move |read: fn(&Scene) -> String| Memo::new(move |_| session.read(read));
    let status = Memo::new(move |_| session.read(|scene| Some(scene.moment.status)));
    let location = text(|scene| {
        let at = scene.moment.step.location;
        at.map(|at| format!("{}:{}", at.line, at.column)).unwrap_or_default()
    });
    let lookahead = text(|scene| match &scene.moment {
        moment if moment.lookahead.is_none() => "none".into(),
        moment => moment.lookahead_label.clone(),
    });
    let caption = text(|scene| scene.moment.caption.clone());
    let sentence = Memo::new(move |_| match (session.trouble.get(), session.scene.get()) {
        (Some(trouble), _) => as_sentence(&trouble.to_string()),
        (_, Some(scene)) => scene.moment.step.sentence.clone(),
        _ if session.uses.analyzer.has_errors() => {
            "The grammar has errors. Mend the ones listed in Warnings, and the trace starts.".into()
        }
        _ if session.is_busy.get() => "Parsing…".into(),
        _ => "The trace starts once the grammar has been analyzed.".into(),
    });
    let tone = move || match status.get() {
        _ if session.trouble.read().is_some() => "bad",
        Some(Status::Complete) => "good",
        Some(Status::Ready | Status::Running) | None => "plain",
        Some(Status::SelectReduction | Status::Recovering | Status::CompleteWithErrors) => "wary",
        Some(_) => "bad",
    };
    let error = Memo::new(move |_| session.read(|scene| scene.moment.error.clone()));
    let choices = Memo::new(move |_| session.read(|scene| scene.moment.choices.clone()));
    view! {
        <div class="narration" data-tone=tone>
            <dl hidden=move || status.read().is_none()>
                <div><dt>"Parse Status"</dt><dd class="parse-status">{move || status.get().map(|it| it.to_string())}</dd></div>
                <div hidden=!session.is_of_file()><dt>"Parse Location"</dt><dd>{location}</dd></div>
                <div><dt>"Lookahead"</dt><dd><code>{lookahead}</code></dd></div>
            </dl>
            <p class="caption" hidden=move || caption.read().is_empty()>{move || prose(&caption.read())}</p>
            <p class="sentence" aria-live=move || if session.is_playing.get() { "off" } else { "polite" }>
                {move || prose(&sentence.read())}
            </p>
            {printed::view(session)}
            {move || error.get().map(syntax_error)}
            {move || Some(choices.get()).filter(|it| !it.is_empty()).map(|it| reduction_choices(session, it))}
        </div>
    }
    .into_any()
}

fn syntax_error(error: SyntaxError) -> AnyView {
    let place = error.position.map(|(line, column)| format!(", line {line}, column {column}"));
    let is_dead_end = error.expected.is_empty();
    let expected = error.expected.into_iter().map(|label| view! { <code>{label}</code>" " });
    view! {
        <p class="syntax-error">{Icon::Error.view()}<samp>{error.message}{place}</samp></p>
        <p class="expected" tabindex="0" hidden=is_dead_end><span>"Could have come next: "</span>{expected.collect_view()}</p>
    }
    .into_any()
}

fn reduction_choices(session: Session, choices: Vec<ReductionChoice>) -> AnyView {
    let button = |ReductionChoice { token, label, is_taken, .. }| {
        let choose = move |_| {
            session.go(Motion::Choose(token));
            dom::focus(&format!("#pane-{} [data-first]", session.window.key()));
        };
        view! {
            <button class="button outlined" on:click=choose>
                <code>{label}</code>
                {is_taken.then(|| view! { <small>" if you step on"</small> })}
            </button>
        }
    };
    view! {
        <div class="choices" role="group" aria-label="Reduction Choices">
            <h2>"Reduction Choices"</h2>
            {choices.into_iter().map(button).collect_view()}
        </div>
    }
    .into_any()
}
