//! A help window.

mod lesson;
mod uses;

use std::rc::Rc;

use arsmagna_formats::{Document, Project};
use arsmagna_help::{Address, FRAGMENT, HelpAt, Part, Topic};
use arsmagna_model::window::Window;
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;
use web_sys::MouseEvent;

use crate::parts::buttons::command_button;
use crate::parts::help_text;
use crate::platform::dom;
use crate::platform::dom::Point;
use crate::platform::icons::Icon;
use crate::services::content::{Content, Elements};
use crate::services::declaration::Declaration;
use crate::services::help::{Stop, pane};

pub(crate) use uses::Uses;

pub(crate) fn declare(uses: Uses) -> Vec<Declaration> {
    let Uses { help, desk, .. } = uses;
    let view = move |window: Window| {
        help_text::once_loaded(help, desk, window, move || view(uses, window.number()))
    };
    vec![
        Declaration::new(Window::HELP, "Help", Icon::Help, HelpAt("using-help/help-windows"), view)
            .titled(move |window| format!("Help: {}", help.topic(window.number()).title())),
    ]
}

#[derive(Clone, Copy)]
struct Reader {
    uses: Uses,
    number: usize,
    topic: Memo<Topic>,
}

fn view(uses: Uses, number: usize) -> AnyView {
    let stop = Memo::new(move |_| uses.help.stop(number));
    let reader = Reader { uses, number, topic: Memo::new(move |_| stop.read().address.topic) };
    uses.desk.contents.register(Window::HELP.numbered(number), Rc::new(reader));
    Effect::new(move || {
        let stop = stop.get();
        dom::after_render(move || arrive(number, &stop));
    });
    let on_menu = move |event: MouseEvent| {
        // Shift, or a selection to copy, leaves the browser its own menu.
        if !event.shift_key() && !dom::has_selection() {
            event.prevent_default();
            uses.help.list_links(number, Point::of(&event));
        }
    };
    view! {
        <div
            class="help"
            on:click=move |event| reader.on_click(&event)
            on:auxclick=move |event| if event.button() == 1 { reader.on_click(&event) }
            on:contextmenu=on_menu
        >
            {reader.bar()}
            <For each=move || [reader.topic.get()] key=|&topic| topic children=move |topic| reader.article(topic) />
        </div>
    }
    .into_any()
}

fn link(topic: Topic, before: &str, after: &str) -> AnyView {
    let text = format!("{before}{}{after}", topic.title());
    view! { <a href=format!("{FRAGMENT}{}", topic.id())>{text}</a> }.into_any()
}

/// Scrolls to where the reader was, or else to the line that answers the question.
fn arrive(number: usize, Stop { address, scroll }: &Stop) {
    let Some(pane) = pane(number) else { return };
    let within = |selector| dom::find_all(&format!("#{} article :is({selector})", pane.id()));
    within("[data-answer]").iter().for_each(|old| _ = old.remove_attribute("data-answer"));
    pane.set_scroll_top(scroll.unwrap_or(0));
    if address.line.is_empty() {
        return;
    }
    let mut lines = ["h3, h4, td:first-child", "td, li, p"].into_iter().flat_map(within);
    let found = lines.find(|line| line.text_content().is_some_and(|it| it.contains(&address.line)));
    if let Some(line) = found.and_then(|line| line.closest("h3, h4, tr, li, p").ok()?) {
        _ = line.set_attribute("data-answer", "");
        if scroll.is_none() {
            dom::bring_into_view(&line);
        }
    }
}

impl Reader {
    fn bar(self) -> AnyView {
        let Self { uses, number, topic } = self;
        let step = move |label: &'static str, keys: &'static str, icon: Icon, step: isize| {
            view! {
                <button
                    class="button"
                    aria-label=label
                    title=format!("{label} ({keys})")
                    disabled=move || !uses.help.can_step(number, step)
                    on:click=move |_| uses.help.step(number, step)
                >
                    {icon.view()}
                </button>
            }
        };
        let tools = move || match topic.get().lesson() {
            Some(lesson) => lesson::buttons(uses, number, lesson),
            None => command_button(uses.desk.opener(Window::HELP_TOPICS)),
        };
        view! {
            <div class="window-bar">
                {step("Back", "Alt+Left", Icon::StepBack, -1)}
                {step("Forward", "Alt+Right", Icon::StepForward, 1)}
                <span>{move || topic.get().page().map(|page| link(page, "", ""))}</span>
                {tools}
            </div>
        }
        .into_any()
    }

    fn article(self, topic: Topic) -> AnyView {
        let parts = topic.parts().into_iter().filter_map(|part| match part {
            Part::Html(html) => Some(view! { <div inner_html=html></div> }.into_any()),
            Part::Task => Some(lesson::task(self.uses, self.number, topic.lesson()?)),
        });
        let neighbours = topic.page().map(|_| {
            let before = topic.neighbour(-1).map(|before| link(before, "← ", ""));
            let after = topic.neighbour(1).map(|after| link(after, "", " →"));
            view! { <div class="neighbours"><span>{before}</span><span>{after}</span></div> }
        });
        view! { <article>{parts.collect_view()}{neighbours}</article> }.into_any()
    }

    fn on_click(self, event: &MouseEvent) {
        let Self { uses, number, .. } = self;
        let attribute = |name| dom::inherited(&dom::target(event)?, name);
        let linked =
            attribute("href").and_then(|href| Address::parse(href.strip_prefix(FRAGMENT)?));
        if let Some(address) = linked {
            event.prevent_default();
            if event.ctrl_key() || event.meta_key() || event.button() == 1 {
                uses.help.show_help(address);
            } else {
                uses.help.go(number, address);
            }
        } else if let Some(name) = attribute("data-example") {
            uses.files.open_example(&name);
        } else if let Some(index) = attribute("data-grammar").and_then(|index| index.parse().ok()) {
            self.open_grammar(index);
        }
    }

    fn open_grammar(self, index: usize) {
        let (uses, topic) = (self.uses, self.topic.get_untracked());
        let Some(text) = topic.grammars().nth(index) else { return };
        if let Some(lesson) = topic.lesson() {
            return lesson::open(uses, self.number, &lesson, Some(text));
        }
        let grammar = Document::new(&topic.file_name(), text);
        let copy = uses.files.add_copy(Project { grammar, ..Project::default() });
        uses.files.open(copy);
        uses.desk.show(Window::file(copy));
    }
}

impl Content for Reader {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        Elements(Window::HELP.numbered(self.number)).find(text, backwards)
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        ready(Ok(self.topic.get_untracked().text())).boxed_local()
    }
}
