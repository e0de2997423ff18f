//! Everything about grammars: reading syntax files, building LR tables and writing parsers.
#![forbid(unsafe_code)]

mod config;
mod diagnostics;
mod source;
mod syntax;

pub use diagnostics::{Code, Diagnostic, Severity};
pub use source::{Encoding, SourceFile, Span, Utf16Range};
pub use syntax::{Highlight, HighlightClass, highlight, highlight_c};
