//! The pages of `docs/` as data. The build script reads them, so there is no second copy.
//!
//! Their outline is compiled in. Their text would slow a first visit, so in a browser it comes from
//! the file [`TEXT_FILE`], and every [`Passage`] is empty until [`load`] has been given that file.
#![forbid(unsafe_code)]

pub mod text;

use std::sync::{LazyLock, OnceLock};

/// A page's opening, or one of its `##` sections.
pub struct Entry {
    pub id: &'static str,
    pub title: &'static str,
    /// The index of the page's first entry.
    pub page: usize,
    /// What follows `lesson` in the page's comment, if it has one.
    pub lesson: &'static str,
    pub blocks: Vec<Block>,
}

pub enum Block {
    Html(Passage),
    Heading { level: usize, anchor: &'static str, title: &'static str },
    Fence { marks: &'static str, text: Passage },
}

/// Where a piece of the text starts and ends.
#[derive(Clone, Copy)]
pub struct Passage(usize, usize);

// `OUTLINE`, `TEXT_FILE` and `TEXT_LENGTH`.
include!(concat!(env!("OUT_DIR"), "/outline.rs"));

/// Compiled in as lines of text, which compress to half the size of a table of pointers.
pub static ENTRIES: LazyLock<Vec<Entry>> =
    LazyLock::new(|| entries(OUTLINE).expect("the build script wrote it"));

/// Each line is an entry, or a block of the entry above it. Passages are given by their lengths.
fn entries(outline: &'static str) -> Option<Vec<Entry>> {
    let (mut entries, mut end) = (Vec::new(), 0);
    let mut passage = |length: &str| {
        let start = end;
        end += length.parse::<usize>().ok()?;
        Some(Passage(start, end))
    };
    for line in outline.lines() {
        let block = match Vec::from_iter(line.split('\t'))[..] {
            ["entry", page, lesson, id, title] => {
                let page = page.parse().ok()?;
                entries.push(Entry { id, title, page, lesson, blocks: Vec::new() });
                continue;
            }
            ["html", length] => Block::Html(passage(length)?),
            ["heading", level, anchor, title] => {
                Block::Heading { level: level.parse().ok()?, anchor, title }
            }
            ["fence", marks, length] => Block::Fence { marks, text: passage(length)? },
            _ => return None,
        };
        entries.last_mut()?.blocks.push(block);
    }
    Some(entries)
}

#[cfg(not(target_family = "wasm"))]
const BUILT_IN: &str = include_str!(concat!(env!("OUT_DIR"), "/text.txt"));
#[cfg(target_family = "wasm")]
const BUILT_IN: &str = "";

static LOADED: OnceLock<String> = OnceLock::new();

/// Refuses what is plainly another file, such as a host's own page for a missing one.
pub fn load(text: String) -> Result<(), &'static str> {
    if text.len() != TEXT_LENGTH {
        return Err("the server sent a different file");
    }
    LOADED.get_or_init(|| text);
    Ok(())
}

/// The contents of [`TEXT_FILE`].
pub fn whole_text() -> &'static str {
    LOADED.get().map_or(BUILT_IN, String::as_str)
}

impl Passage {
    pub fn as_str(self) -> &'static str {
        whole_text().get(self.0..self.1).unwrap_or_default()
    }
}
