//! A help window.

use std::rc::Rc;

use arsmagna_formats::{Document, Project};
use arsmagna_help::{Address, FRAGMENT, Part, Topic};
use futures::FutureExt;
use futures::future::{LocalBoxFuture, ready};
use leptos::prelude::*;
use web_sys::{HtmlElement, MouseEvent};

use super::{Stop, lesson};
use crate::commands::Command;
use crate::content::{Content, Elements};
use crate::dom;
use crate::icons::Icon;
use crate::screen::command_button;
use crate::windows::Window;
use crate::workbench::Workbench;

#[derive(Clone, Copy)]
struct Reader {
    bench: Workbench,
    number: usize,
    topic: Memo<Topic>,
}

pub(super) fn pane(number: usize) -> Option<HtmlElement> {
    dom::find(&format!("#pane-{}", Window::Help(number).key()))
}

pub(super) fn view(bench: Workbench, number: usize) -> AnyView {
    let stop = Memo::new(move |_| bench.help.stop(number));
    let reader = Reader { bench, number, topic: Memo::new(move |_| stop.read().address.topic) };
    bench.contents.register(Window::Help(number), Rc::new(reader));
    Effect::new(move || {
        let stop = stop.get();
        dom::after_render(move || arrive(number, &stop));
    });
    let on_menu = move |event: MouseEvent| {
        // Shift, or a selection to copy, leaves the browser its own menu.
        if !event.shift_key() && !dom::has_selection() {
            event.prevent_default();
            bench.help.list_links(number, (event.client_x(), event.client_y()));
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
        let Self { bench, number, topic } = self;
        let step = move |label: &'static str, keys: &'static str, icon: Icon, step: isize| {
            view! {
                <button
                    class="button"
                    aria-label=label
                    title=format!("{label} ({keys})")
                    disabled=move || !bench.help.can_step(number, step)
                    on:click=move |_| bench.help.step(number, step)
                >
                    {icon.view()}
                </button>
            }
        };
        let tools = move || match topic.get().lesson() {
            Some(lesson) => lesson::buttons(bench, number, lesson),
            None => command_button(bench, Command::Show(Window::HelpTopics)),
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
            Part::Task => Some(lesson::task(self.bench, self.number, topic.lesson()?)),
        });
        let neighbours = topic.page().map(|_| {
            let before = topic.neighbour(-1).map(|before| link(before, "← ", ""));
            let after = topic.neighbour(1).map(|after| link(after, "", " →"));
            view! { <div class="neighbours"><span>{before}</span><span>{after}</span></div> }
        });
        view! { <article>{parts.collect_view()}{neighbours}</article> }.into_any()
    }

    fn on_click(self, event: &MouseEvent) {
        let Self { bench, number, .. } = self;
        let attribute = |name| dom::inherited(&dom::target(event)?, name);
        let linked =
            attribute("href").and_then(|href| Address::parse(href.strip_prefix(FRAGMENT)?));
        if let Some(address) = linked {
            event.prevent_default();
            if event.ctrl_key() || event.meta_key() || event.button() == 1 {
                bench.show_help(address);
            } else {
                bench.help.go(number, address);
            }
        } else if let Some(name) = attribute("data-example") {
            bench.open_example(&name);
        } else if let Some(index) = attribute("data-grammar").and_then(|index| index.parse().ok()) {
            self.open_grammar(index);
        }
    }

    fn open_grammar(self, index: usize) {
        let (bench, topic) = (self.bench, self.topic.get_untracked());
        let Some(text) = topic.grammars().nth(index) else { return };
        if let Some(lesson) = topic.lesson() {
            return lesson::open(bench, self.number, &lesson, Some(text));
        }
        let grammar = Document::new(&topic.file_name(), text);
        let copy = bench.add_copy(Project { grammar, inputs: Vec::new(), configuration: None });
        bench.open(copy);
        bench.show(Window::File(copy));
    }
}

impl Content for Reader {
    fn find(&self, text: String, backwards: bool) -> LocalBoxFuture<'static, bool> {
        Elements(Window::Help(self.number)).find(text, backwards)
    }

    fn text(&self) -> LocalBoxFuture<'static, Result<String, String>> {
        ready(Ok(self.topic.get_untracked().text())).boxed_local()
    }
}
