//! Conflict Explanations: the causes of conflicts, and for the open one an example and its remedies.

mod example;

use std::rc::Rc;

use arsmagna_core::explain::{Cause, Choice, ConflictKey, Remedy};
use arsmagna_help::HelpAt;
use arsmagna_model::window::Window;
use arsmagna_model::wording::counted;
use arsmagna_protocol::ask;
use arsmagna_protocol::ask::Inquiry;
use leptos::prelude::*;
use leptos::task::spawn_local;

use crate::parts::empty::{awaiting_analysis, empty, stale_bar};
use crate::parts::prose::prose;
use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::platform::worker::Failure;
use crate::services::analyzer::{Analyzer, Edition};
use crate::services::content::Elements;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;
use crate::services::editors::Editors;
use crate::services::links::Links;
use crate::services::notices::Notices;
use crate::services::workspace::Workspace;

/// A cause's heading names this many of its tokens.
const MOST_TOKENS: usize = 6;

/// The causes of one analysis.
#[derive(Clone)]
struct Listing {
    edition: Edition,
    causes: Vec<Cause>,
    total: usize,
}

/// What the open cause's parts need.
#[derive(Clone, Copy)]
struct Open {
    uses: Uses,
    edition: StoredValue<Edition>,
    /// Whether the text has changed since the analysis.
    is_stale: Memo<bool>,
}

#[derive(Clone, Copy)]
pub(crate) struct Uses {
    pub(crate) desk: Desk,
    pub(crate) workspace: Workspace,
    pub(crate) analyzer: Analyzer,
    pub(crate) editors: Editors,
    pub(crate) links: Links,
    pub(crate) notices: Notices,
}

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    vec![
        Declaration::new(
            Window::EXPLANATIONS,
            "Conflict Explanations",
            Icon::Conflict,
            HelpAt("conflicts"),
            move |_| view(uses),
        )
        .when(move |_| uses.desk.has_content(Window::CONFLICTS))
        .shared_as("conflict-explanations")
        .in_menu(Group::Problems),
    ]
}

fn view(uses: Uses) -> AnyView {
    uses.desk.contents.register(Window::EXPLANATIONS, Rc::new(Elements(Window::EXPLANATIONS)));
    let (analyzer, listing) = (uses.analyzer, RwSignal::new(None::<Listing>));
    Effect::new(move || {
        let (edition, including) = (analyzer.last_sound.get(), uses.links.explained.get());
        let Some(edition) = edition else { return listing.set(None) };
        let is_listed = listing.read_untracked().as_ref().is_some_and(|listing| {
            listing.edition == edition
                && (including.is_none() || listing.position(including).is_some())
        });
        if is_listed {
            return;
        }
        spawn_local(async move {
            let answer = inquire(uses, &edition, ask::causes(including)).await;
            if let Some(ask::Causes { listed, total }) = answer {
                listing.try_set(Some(Listing { edition, causes: listed, total }));
            }
        });
    });
    let has_errors = Memo::new(move |_| analyzer.has_errors());
    let staleness = move || (has_errors.get() && listing.read().is_some()).then(stale_bar);
    let body = move || match listing.get() {
        Some(listing) if listing.total == 0 => {
            empty("No conflicts", "In every state, the next token decides what the parser does.")
        }
        Some(listing) => listing.view(uses),
        None if analyzer.last_sound.read().is_some() => ().into_any(),
        None => awaiting_analysis(uses.analyzer),
    };
    (staleness, body).into_any()
}

/// `None` too once `edition` is not the last without errors.
async fn inquire<A>(uses: Uses, edition: &Edition, inquiry: Inquiry<A>) -> Option<A> {
    let answer = uses.analyzer.inquire(edition, inquiry).await;
    if let Err(Failure::Failed(reason)) = &answer {
        uses.notices.post(format!("The conflict could not be explained. ({reason})"));
    }
    answer.ok().filter(|_| uses.analyzer.last_sound.read_untracked().as_ref() == Some(edition))
}

impl Listing {
    fn position(&self, key: Option<ConflictKey>) -> Option<usize> {
        self.causes.iter().position(|cause| key.is_some_and(|key| cause.conflicts.contains(&key)))
    }

    fn view(self, uses: Uses) -> AnyView {
        let edition = StoredValue::new(self.edition.clone());
        let is_stale = Memo::new(move |_| {
            uses.workspace.sources().as_ref() != Some(edition.read_value().sources())
        });
        let conflicts = self.causes.iter().map(|cause| cause.conflicts.len()).sum();
        let count = match self.causes.len() {
            all if all == self.total => {
                format!("{} from {}", counted(conflicts, "conflict"), counted(all, "cause"))
            }
            some => format!("{some} of {} causes. agcl --explain lists them all.", self.total),
        };
        let causes = self.causes.clone();
        let chosen = Memo::new(move |_| self.position(uses.links.explained.get()).unwrap_or(0));
        let open = Open { uses, edition, is_stale };
        let causes = (causes.into_iter().enumerate())
            .map(|(index, cause)| open.cause(cause, Memo::new(move |_| chosen.get() == index)));
        view! {
            <div class="window-bar"><span>{count}</span></div>
            <div class="causes">{causes.collect_view()}</div>
        }
        .into_any()
    }
}

impl Open {
    fn cause(self, cause: Cause, is_open: Memo<bool>) -> AnyView {
        let (uses, first) = (self.uses, cause.conflicts[0]);
        let rule = cause.choices.last().map(|choice| choice.rule.clone());
        let (title, count) = (cause.title.clone(), cause.conflicts.len());
        let heading = NodeRef::<leptos::html::Button>::new();
        Effect::new(move |was_open: Option<bool>| {
            if let (true, Some(false), Some(heading)) =
                (is_open.get(), was_open, heading.get_untracked())
            {
                dom::after_render(move || dom::bring_into_view(&heading));
            }
            is_open.get()
        });
        let body = move || {
            let key = uses.links.explained.get().filter(|key| cause.conflicts.contains(key));
            is_open.get().then(|| self.body(&cause, key.unwrap_or(first)))
        };
        view! {
            <section class="cause">
                <h3>
                    <button node_ref=heading aria-expanded=move || is_open.get().to_string() on:click=move |_| uses.links.explained.set(Some(first))>
                        <strong>{title}</strong>
                        <code>{rule}</code>
                        <span class="badge" title=counted(count, "conflict")>{count}</span>
                    </button>
                </h3>
                {body}
            </section>
        }
        .into_any()
    }

    fn body(self, cause: &Cause, key: ConflictKey) -> AnyView {
        let (example, remedies) = (RwSignal::new(None), RwSignal::new(None));
        let (uses, edition) = (self.uses, self.edition.get_value());
        spawn_local(async move {
            let Some(found) = inquire(uses, &edition, ask::counterexample(key)).await else {
                return;
            };
            let is_closed = example.try_set(found).is_some();
            if !is_closed && let Some(found) = inquire(uses, &edition, ask::remedies(key)).await {
                remedies.try_set(Some(found));
            }
        });
        let waiting =
            |text: &'static str| view! { <p class="waiting" role="status">{text}</p> }.into_any();
        let example_view = move || match example.get() {
            Some(found) => example::view(uses.links, &found, self.is_stale),
            None => waiting("Looking for an example…"),
        };
        let remedies_view = move || match remedies.get() {
            Some(found) => {
                found.into_iter().map(|remedy| self.remedy(remedy)).collect_view().into_any()
            }
            None if example.read().is_some() => waiting("Trying fixes…"),
            None => ().into_any(),
        };
        let mut tokens = cause.tokens[..cause.tokens.len().min(MOST_TOKENS)].join("`, `") + "`";
        if cause.tokens.len() > MOST_TOKENS {
            tokens += &format!(" and {} more", cause.tokens.len() - MOST_TOKENS);
        }
        let extent = format!("In {}, on `{tokens}:", counted(cause.states.len(), "state"));
        view! {
            <div class="cause-body">
                <p>{prose(&extent)}</p>
                <ul class="rival-rules">{cause.choices.iter().map(|choice| self.choice(choice)).collect_view()}</ul>
                {example_view}
                {remedies_view}
            </div>
        }
        .into_any()
    }

    fn choice(self, choice: &Choice) -> AnyView {
        let (uses, place) = (self.uses, choice.place);
        let reveal = move |_| {
            if let Some(source) =
                uses.editors.select_source(self.edition.read_value().sources(), place)
            {
                uses.desk.show(source);
            }
        };
        view! {
            <li>
                <button on:click=reveal>
                    <span>{if choice.shifts { "shift" } else { "reduce" }}</span>
                    <code>{example::marked(&choice.rule)}</code>
                    <small>{format!("line {}", choice.line)}</small>
                </button>
            </li>
        }
        .into_any()
    }

    fn remedy(self, remedy: Remedy) -> AnyView {
        let Remedy { fix, statements, rules, effect, is_checked, check, .. } = remedy;
        let (uses, title) = (self.uses, prose(&fix.title));
        let apply = move |_| {
            if let Some(id) = uses.workspace.grammar() {
                uses.desk.show(Window::file(id));
                uses.editors.editor(id).apply(&fix);
            }
        };
        view! {
            <div class="remedy">
                <button class="button primary" disabled=move || self.is_stale.get() on:click=apply><span>{title}</span></button>
                <pre>{[statements, rules].concat().join("\n")}</pre>
                <p>{prose(&effect)}" "<span class:checked=is_checked>{prose(&check)}</span></p>
            </div>
        }
        .into_any()
    }
}
