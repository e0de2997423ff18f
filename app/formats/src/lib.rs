//! How the workbench's files travel: zip archives, share links and the examples.
//!
//! `docs/storage.md` describes each format. Nothing here needs a browser, and nothing trusts its input.
#![forbid(unsafe_code)]

mod document;
mod error;
mod folders;
pub mod link;
pub mod names;
pub mod zip;

pub use document::{Document, Expectation};
pub use error::Error;
pub use folders::{Bundle, Import, Project};

/// The most that one file may hold, and that a share link may expand to.
pub const MOST_FILE_BYTES: usize = 8_000_000;
/// The most that a zip archive may expand to.
pub const MOST_ZIP_BYTES: usize = 64_000_000;
/// The most files in a zip archive or a share link.
pub const MOST_FILES: usize = 5_000;

/// The grammar in each folder of `examples/`, with its sample inputs.
pub fn examples() -> Vec<Project> {
    const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));
    Import::from_files(FILES).bundle.projects
}
