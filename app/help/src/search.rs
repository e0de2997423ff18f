//! Full-text search of the topics.

use std::sync::LazyLock;

use arsmagna_sorting::CompactSort;

use crate::topic::{Topic, plain_text};

/// How many characters of an excerpt may come before the word that was found.
const LEAD: usize = 30;

#[derive(Clone, Debug, PartialEq)]
pub struct Hit {
    pub topic: Topic,
    /// Where the words are in its text, or else how it begins.
    pub excerpt: String,
}

/// Each topic's own text, without its title or a page's sections.
static TEXTS: LazyLock<Vec<String>> = LazyLock::new(|| {
    let text = |topic: Topic| topic.entry().blocks.iter().skip(1).map(plain_text).collect();
    Topic::all().map(text).collect()
});

/// The topics that have every word of `query`, the best first. With no words, all of them by title.
pub fn search(query: &str) -> Vec<Hit> {
    let query = folded(query);
    let words: Vec<_> = query.split_whitespace().collect();
    let phrase = words.join(" ");
    let mut ranked = Vec::new();
    for (topic, text) in Topic::all().zip(&*TEXTS) {
        let (title, body) = (folded(topic.title()), folded(text));
        if !words.iter().all(|word| title.contains(word) || body.contains(word)) {
            continue;
        }
        let in_title = words.iter().all(|word| title.contains(word));
        let mentions = if in_title { 0 } else { body.matches(&phrase).count() };
        let found = body.find(&phrase).or_else(|| words.iter().find_map(|word| body.find(word)));
        let excerpt = excerpt(text, found.filter(|_| !in_title).unwrap_or(0));
        let rank = (title != phrase, !in_title, usize::MAX - mentions, title);
        ranked.push((rank, Hit { topic, excerpt }));
    }
    ranked.compact_sort_by(|one, other| one.0.cmp(&other.0));
    ranked.into_iter().map(|(_, hit)| hit).collect()
}

/// Keeps every offset, and lets `Symbol Table` find `symbol-table`.
fn folded(text: &str) -> String {
    text.to_ascii_lowercase().replace('-', " ")
}

/// The rest of the line, from a few words before `offset`.
fn excerpt(text: &str, offset: usize) -> String {
    let line = text[..offset].rfind('\n').map_or(0, |end| end + 1);
    let blanks = text[line..offset].match_indices(' ').map(|(index, _)| line + index + 1);
    let start = [line].into_iter().chain(blanks).find(|start| offset - start <= LEAD);
    let start = start.unwrap_or(offset);
    let rest = text[start..].trim_start().lines().next().unwrap_or_default();
    format!("{}{}", if start > line { "…" } else { "" }, rest.replace('\t', ": "))
}
