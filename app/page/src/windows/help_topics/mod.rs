//! The Help Topics window: every title, narrowed by a search of the whole text.

use std::rc::Rc;

use arsmagna_help::{HelpAt, Hit, Topic, search};
use arsmagna_model::window::Window;
use arsmagna_model::wording::counted;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::parts::empty::empty;
use crate::parts::help_text;
use crate::platform::dom;
use crate::platform::icons::Icon;
use crate::services::content::Content;
use crate::services::declaration::{Declaration, Group};
use crate::services::desk::Desk;
use crate::services::help::Help;

const PAGE_OF_ROWS: usize = 10;

#[derive(Clone, Copy)]
struct Index {
    help: Help,
    hits: Memo<Vec<Hit>>,
    highlighted: RwSignal<usize>,
}

pub(crate) fn declare(help: Help, desk: Desk) -> Vec<Declaration> {
    let view = move |window| help_text::once_loaded(help, desk, window, move || view(help, desk));
    vec![
        Declaration::new(
            Window::HELP_TOPICS,
            "Help Topics",
            Icon::Help,
            HelpAt("using-help/help-topics"),
            view,
        )
        .in_menu(Group::Help),
    ]
}

fn view(help: Help, desk: Desk) -> AnyView {
    let query = RwSignal::new(String::new());
    let hits = Memo::new(move |_| search(&query.read()));
    let index = Index { help, hits, highlighted: RwSignal::new(0) };
    desk.contents.register(Window::HELP_TOPICS, Rc::new(index));
    let is_empty = move || hits.read().is_empty();
    let current = move || (!is_empty()).then(|| row_id(index.highlighted.get()));
    let on_input = move |event| {
        query.set(event_target_value(&event));
        index.highlight(0);
    };
    let rows = move || {
        hits.get().into_iter().enumerate().map(|(at, hit)| index.row(at, hit)).collect_view()
    };
    view! {
        <div class="window-bar help-search">
            <input
                class="text-field"
                role="combobox"
                aria-label="Words to find"
                aria-controls="help-hits"
                aria-expanded=move || (!is_empty()).to_string()
                aria-activedescendant=current
                placeholder="Find words in any topic"
                spellcheck="false"
                data-first
                on:input=on_input
                on:keydown=move |event| index.on_key(&event, false)
            />
            <small aria-live="polite">{move || counted(hits.read().len(), "topic")}</small>
            <button class="button outlined" disabled=is_empty on:click=move |_| index.open()>"Open"</button>
        </div>
        <div
            id="help-hits"
            role="listbox"
            aria-label="Topics"
            aria-activedescendant=current
            tabindex="0"
            hidden=is_empty
            on:keydown=move |event| index.on_key(&event, true)
        >
            {rows}
        </div>
        {move || is_empty().then(|| empty("No topic has all those words", "Try fewer, or shorter ones."))}
    }
    .into_any()
}

fn row_id(at: usize) -> String {
    format!("help-hit-{at}")
}

fn page_title(hit: &Hit) -> &'static str {
    hit.topic.page().map_or("", Topic::title)
}

impl Index {
    fn row(self, at: usize, hit: Hit) -> AnyView {
        view! {
            <div
                id=row_id(at)
                role="option"
                data-help=hit.topic.id()
                aria-selected=move || (self.highlighted.get() == at).to_string()
                on:click=move |_| self.highlighted.set(at)
                on:dblclick=move |_| self.open()
            >
                <strong>{hit.topic.title()}</strong>
                <small>{page_title(&hit)}</small>
                <span>{hit.excerpt}</span>
            </div>
        }
        .into_any()
    }

    fn highlight(self, at: usize) {
        let at = at.min(self.hits.read_untracked().len().saturating_sub(1));
        self.highlighted.set(at);
        dom::after_render(move || {
            dom::find(&format!("#{}", row_id(at))).inspect(|row| dom::bring_into_view(row));
        });
    }

    fn open(self) {
        let at = self.highlighted.get_untracked();
        if let Some(topic) = self.hits.with_untracked(|hits| Some(hits.get(at)?.topic)) {
            self.help.show_help(topic.into());
        }
    }

    fn on_key(self, event: &KeyboardEvent, is_in_list: bool) {
        let at = self.highlighted.get_untracked();
        match event.key().as_str() {
            "ArrowDown" => self.highlight(at + 1),
            "ArrowUp" => self.highlight(at.saturating_sub(1)),
            "PageDown" => self.highlight(at + PAGE_OF_ROWS),
            "PageUp" => self.highlight(at.saturating_sub(PAGE_OF_ROWS)),
            "Home" if is_in_list => self.highlight(0),
            "End" if is_in_list => self.highlight(usize::MAX),
            "Enter" => self.open(),
            _ => return,
        }
        event.prevent_default();
    }

    fn lines(self) -> Vec<String> {
        let line = |hit: &Hit| format!("{}\t{}\n", hit.topic.title(), page_title(hit));
        self.hits.read_untracked().iter().map(line).collect()
    }
}

impl Content for Index {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        let (lines, text, from) =
            (self.lines(), text.to_lowercase(), self.highlighted.get_untracked());
        let count = lines.len();
        let mut order =
            (1..=count).map(|step| (from + if backwards { count - step } else { step }) % count);
        let found = order.find(|&at| lines[at].to_lowercase().contains(&text));
        ready(found.inspect(|&at| self.highlight(at)).is_some()).boxed_local()
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        ready(Ok(self.lines().concat())).boxed_local()
    }
}
