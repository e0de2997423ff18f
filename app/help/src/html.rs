//! A topic as HTML. All of it comes from `docs/`, and none from a user.

use arsmagna_core::{Encoding, SourceFile, highlight, highlight_c};
use arsmagna_manual::Block;
use arsmagna_manual::text::escape;

use crate::topic::{Topic, grammar_in};

#[derive(Debug, PartialEq)]
pub enum Part {
    Html(String),
    /// Where a lesson's task goes.
    Task,
}

impl Topic {
    /// The title is an `h2`. A button's `data-grammar` is an index into [`Topic::grammars`].
    pub fn parts(self) -> Vec<Part> {
        let (mut parts, mut html, mut grammars) = (Vec::new(), String::new(), 0);
        let is_lesson = self.lesson().is_some();
        for block in self.blocks() {
            match *block {
                Block::Html(prose) => html += prose.as_str(),
                Block::Heading { level, title, .. } => {
                    let level = (level + usize::from(self.page().is_none())).min(6);
                    html += &format!("<h{level}>{}</h{level}>", escape(title));
                }
                Block::Fence { marks: "task", .. } if is_lesson => {
                    parts.extend([Part::Html(std::mem::take(&mut html)), Part::Task]);
                }
                Block::Fence { marks, text } => {
                    let code = coloured(marks, text.as_str().trim_end_matches('\n'));
                    html += &format!(
                        r#"<div class="fence"><pre tabindex="0"><code>{code}</code></pre>"#
                    );
                    if grammar_in(block).is_some() {
                        html += &format!(
                            r#"<button class="button outlined" data-grammar="{grammars}">Open in editor</button>"#
                        );
                        grammars += 1;
                    }
                    html += "</div>";
                }
            }
        }
        parts.push(Part::Html(html));
        parts
    }
}

fn coloured(marks: &str, text: &str) -> String {
    let source = SourceFile::new("", text, Encoding::Utf8);
    let highlights = match marks.split(' ').next() {
        Some("syn") => highlight(&source),
        Some("c" | "cpp") => highlight_c(&source),
        _ => Vec::new(),
    };
    let (text, mut html, mut done) = (source.text(), String::new(), 0);
    for found in highlights {
        let (start, end) = (found.span.start as usize, found.span.end as usize);
        let (before, class) = (escape(&text[done..start]), found.class.name());
        html += &format!(
            r#"{before}<span class="syntax-{class}">{}</span>"#,
            escape(&text[start..end])
        );
        done = end;
    }
    html + &escape(&text[done..])
}
