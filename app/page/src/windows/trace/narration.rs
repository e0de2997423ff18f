//! What has just happened: the status, the sentence, a syntax error, and the Reduction Choices.

use arsmagna_core::trace::{Motion, ReductionChoice, Status, SyntaxError};
use arsmagna_protocol::Scene;
use leptos::prelude::*;

use super::session::Session;
use crate::dom;
use crate::icons::Icon;
use crate::windows::as_sentence;

pub(super) fn view(session: Session) -> AnyView {
    let text = move |read: fn(&Scene) -> String| Memo::new(move |_| session.read(read));
    let status = Memo::new(move |_| session.read(|scene| Some(scene.moment.status)));
    let location = text(|scene| {
        let at = scene.moment.step.location;
        at.map(|at| format!("{}:{}", at.line, at.column)).unwrap_or_default()
    });
    let lookahead = text(|scene| match &scene.moment {
        moment if moment.lookahead.is_none() => "none".into(),
        moment => moment.lookahead_label.trim_end_matches('%').to_owned(),
    });
    let caption = text(|scene| scene.moment.caption.clone());
    let sentence = Memo::new(move |_| match (session.trouble.get(), session.scene.get()) {
        (Some(trouble), _) => as_sentence(&trouble.to_string()),
        (_, Some(scene)) => scene.moment.step.sentence.clone(),
        _ if session.bench.analyzer.has_errors() => {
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
            <p class="caption" hidden=move || caption.read().is_empty()>{move || with_code(&caption.read())}</p>
            <p class="sentence" aria-live=move || if session.is_playing.get() { "off" } else { "polite" }>
                {move || with_code(&sentence.read())}
            </p>
            {move || error.get().map(syntax_error)}
            {move || Some(choices.get()).filter(|it| !it.is_empty()).map(|it| reduction_choices(session, it))}
        </div>
    }
    .into_any()
}

/// What stands between backquotes is code. A backquote between quotes is a character of the grammar.
fn with_code(sentence: &str) -> AnyView {
    let mut parts = vec![String::new()];
    for (index, character) in sentence.char_indices() {
        let is_quoted = || {
            let is_quote = |it| it == '\'' || it == '"';
            sentence[..index].ends_with(is_quote) && sentence[index + 1..].starts_with(is_quote)
        };
        match parts.last_mut() {
            Some(part) if character != '`' || is_quoted() => part.push(character),
            _ => parts.push(String::new()),
        }
    }
    let part = |(index, text): (usize, String)| match index % 2 {
        0 => text.into_any(),
        _ => view! { <code>{text}</code> }.into_any(),
    };
    parts.into_iter().enumerate().map(part).collect_view().into_any()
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
