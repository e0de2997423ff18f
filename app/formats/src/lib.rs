//! How the workbench's files travel: zip archives, share links and the examples.
//!
//! `docs/storage.md` describes each format. Nothing here needs a browser, and nothing trusts its input.
#![forbid(unsafe_code)]

mod document;
mod error;
mod folders;
mod limits;
pub mod link;
pub mod names;
pub mod zip;

pub use document::{Document, Expectation};
pub use error::Error;
pub use folders::{Bundle, Import, Project};
pub use limits::{MOST_FILE_BYTES, MOST_FILES, MOST_ZIP_BYTES};

/// The grammar in each folder of `examples/`, with its sample inputs.
pub fn examples() -> Vec<Project> {
    const FILES: &[(&str, &[u8])] = include!(concat!(env!("OUT_DIR"), "/examples.rs"));
    Import::from_files(FILES).bundle.projects
}
