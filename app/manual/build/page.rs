//! One page of Markdown, cut into topics. Prose becomes HTML here; headings and fences stay data.

use std::collections::HashMap;

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd, html};

use crate::text::{escape, slug};

/// Stands in the HTML where a heading or a fence goes.
const GAP: &str = "\0";
/// The only HTML that a page may hold. Any other shows as text.
const ALLOWED_TAGS: [&str; 4] = ["<details>", "</details>", "<summary>", "</summary>"];

#[derive(Default)]
pub(crate) struct Topic<'a> {
    id: String,
    title: String,
    lesson: String,
    events: Vec<Event<'a>>,
    /// One for each gap.
    inserts: Vec<Insert>,
}

enum Insert {
    Heading { level: usize, anchor: String, title: String },
    Fence { marks: String, text: String },
}

pub(crate) fn topics<'a>(page: &str, markdown: &'a str) -> Vec<Topic<'a>> {
    let mut topics = vec![Topic { id: page.into(), title: page.into(), ..Topic::default() }];
    let mut anchors = HashMap::new();
    let mut link_end = "";
    let mut events = Parser::new_ext(markdown, Options::ENABLE_TABLES);
    while let Some(event) = events.next() {
        let topic = topics.last_mut().expect("the page itself is one");
        match event {
            Event::Start(Tag::Heading { level, .. }) => {
                let title = text_until(&mut events, TagEnd::Heading(level));
                let anchor = match anchors.entry(slug(&title)).and_modify(|n| *n += 1).or_insert(0)
                {
                    0 => slug(&title),
                    repeats => format!("{}-{repeats}", slug(&title)),
                };
                let level = level as usize;
                let heading =
                    Insert::Heading { level, anchor: anchor.clone(), title: title.clone() };
                if level == 1 {
                    topic.title = title;
                } else if level == 2 && topic.lesson.is_empty() {
                    topics.push(Topic {
                        id: format!("{page}/{anchor}"),
                        title,
                        ..Topic::default()
                    });
                }
                topics.last_mut().expect("the page itself is one").insert(heading);
            }
            Event::Start(Tag::CodeBlock(kind)) => {
                let marks = match &kind {
                    CodeBlockKind::Fenced(marks) => marks,
                    CodeBlockKind::Indented => "",
                };
                let text = text_until(&mut events, TagEnd::CodeBlock);
                topic.insert(Insert::Fence { marks: marks.into(), text });
            }
            Event::Start(Tag::Link { dest_url, .. }) => {
                let start;
                (start, link_end) = link(page, &dest_url);
                topic.add_html(start);
            }
            Event::End(TagEnd::Link) => topic.add_html(link_end.into()),
            // A picture is left to its description.
            Event::Start(Tag::Image { .. }) | Event::End(TagEnd::Image) => {}
            Event::Start(Tag::Table(_)) => {
                topic.add_html(r#"<div class="wide" tabindex="0">"#.into());
                topic.events.push(event);
            }
            Event::End(TagEnd::Table) => {
                topic.events.push(event);
                topic.add_html("</div>".into());
            }
            Event::Html(raw) | Event::InlineHtml(raw) => topic.add_raw(&raw),
            Event::SoftBreak => topic.events.push(Event::Text(" ".into())),
            _ => topic.events.push(event),
        }
    }
    topics
}

impl Topic<'_> {
    fn add_html(&mut self, html: String) {
        self.events.push(Event::InlineHtml(html.into()));
    }

    fn add_raw(&mut self, raw: &str) {
        match raw.trim().strip_prefix("<!--").and_then(|rest| rest.strip_suffix("-->")) {
            Some(comment) => self.lesson += comment.trim().strip_prefix("lesson ").unwrap_or(""),
            None => {
                let restore = |html: String, tag: &&str| html.replace(&escape(tag), tag);
                self.add_html(ALLOWED_TAGS.iter().fold(escape(raw), restore));
            }
        }
    }

    fn insert(&mut self, insert: Insert) {
        self.add_html(GAP.into());
        self.inserts.push(insert);
    }

    /// Adds the lines that the library's `entries` reads. `page` is the index of the page's first topic.
    /// Prose and fences go to the end of `whole_text`.
    pub(crate) fn write(&self, page: usize, outline: &mut String, whole_text: &mut String) {
        let mut line = |fields: &[&str]| {
            assert!(!fields.concat().contains(['\t', '\n']), "{fields:?} has a tab or a line end");
            *outline += &(fields.join("\t") + "\n");
        };
        let mut passage = |text: &str| {
            whole_text.push_str(text);
            text.len().to_string()
        };
        let Self { id, title, lesson, events, inserts } = self;
        line(&["entry", &page.to_string(), lesson, id, title]);
        let mut prose = String::new();
        html::push_html(&mut prose, events.iter().cloned());
        for (index, html) in prose.split(GAP).enumerate() {
            if !html.trim().is_empty() {
                line(&["html", &passage(html)]);
            }
            match inserts.get(index) {
                Some(Insert::Heading { level, anchor, title }) => {
                    line(&["heading", &level.to_string(), anchor, title]);
                }
                Some(Insert::Fence { marks, text }) => line(&["fence", marks, &passage(text)]),
                None => {}
            }
        }
    }
}

fn text_until(events: &mut Parser, end: TagEnd) -> String {
    let mut text = String::new();
    for event in events.take_while(|event| *event != Event::End(end)) {
        if let Event::Text(part) | Event::Code(part) = event {
            text += &part;
        }
    }
    text
}

/// The tags around a link's text. A file of the repository that the IDE lacks gets none.
fn link(page: &str, destination: &str) -> (String, &'static str) {
    if destination.starts_with("https://") || destination.starts_with("http://") {
        let start =
            format!(r#"<a href="{}" target="_blank" rel="noreferrer">"#, escape(destination));
        return (start, "</a>");
    }
    let (file, anchor) = destination.split_once('#').unwrap_or((destination, ""));
    let own = format!("docs/{page}.md");
    let mut path: Vec<&str> = own.split('/').collect();
    if !file.is_empty() {
        path.pop();
        for part in file.split('/') {
            if part == ".." { _ = path.pop() } else { path.push(part) }
        }
    }
    let path = escape(&path.join("/"));
    if let Some(page) = path.strip_prefix("docs/").and_then(|path| path.strip_suffix(".md")) {
        let separator = if anchor.is_empty() { "" } else { "/" };
        (format!(r##"<a href="#help/{page}{separator}{}">"##, escape(anchor)), "</a>")
    } else if path.starts_with("examples/") && path.ends_with(".syn") {
        let name = path.rsplit('/').next().unwrap_or_default();
        (format!(r#"<button class="link" data-example="{name}">"#), "</button>")
    } else {
        (String::new(), "")
    }
}
