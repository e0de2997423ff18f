//! The text of a file, and places in it.

mod encoding;
mod file;

use serde::{Deserialize, Serialize};

pub use encoding::Encoding;
pub(crate) use encoding::utf16_reader;
pub use file::SourceFile;

/// A stretch of a [`SourceFile`]'s text, in UTF-8 bytes.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

impl Span {
    pub(crate) fn new(start: usize, end: usize) -> Self {
        Self { start: narrow(start), end: narrow(end) }
    }

    /// Whether a cursor at `offset` is inside it or at either end.
    pub(crate) fn touches(self, offset: u32) -> bool {
        (self.start..=self.end).contains(&offset)
    }

    /// The smallest span that covers both.
    #[must_use]
    pub(crate) fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }
}

/// A stretch of text in UTF-16 code units, as JavaScript counts.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Utf16Range {
    /// The offset of the first unit.
    pub start: u32,
    /// The offset just past the last unit.
    pub end: u32,
}

/// Saturating is enough: the reader refuses a file long before its offsets overflow.
fn narrow(offset: usize) -> u32 {
    u32::try_from(offset).unwrap_or(u32::MAX)
}
