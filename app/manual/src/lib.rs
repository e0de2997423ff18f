//! The pages of `docs/` as data. The build script reads them, so there is no second copy.
//!
//! Their outline is compiled in. Their text would slow a first visit, so in a browser it comes from
//! the file [`TEXT_FILE`], and every [`Passage`] is empty until [`load`] has been given that file.
#![forbid(unsafe_code)]

pub mod text;

use std::sync::OnceLock;

/// A page's opening, or one of its `##` sections.
pub struct Entry {
    pub id: &'static str,
    pub title: &'static str,
    /// The index of the page's first entry.
    pub page: usize,
    /// What follows `lesson` in the page's comment, if it has one.
    pub lesson: &'static str,
    pub blocks: &'static [Block],
}

pub enum Block {
    Html(Passage),
    Heading { level: usize, anchor: &'static str, title: &'static str },
    Fence { marks: &'static str, text: Passage },
}

/// Where a piece of the text starts and ends.
#[derive(Clone, Copy)]
pub struct Passage(usize, usize);

// `ENTRIES`, `TEXT_FILE` and `TEXT_LENGTH`.
include!(concat!(env!("OUT_DIR"), "/outline.rs"));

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
