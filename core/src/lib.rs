//! Everything about grammars: reading syntax files, building LR tables and writing parsers.
#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod analysis;
pub mod assist;
mod classes;
mod codegen;
pub mod compare;
mod config;
mod diagnostics;
pub mod drawings;
pub mod explain;
mod grammar;
mod graph;
mod import;
mod index;
mod input_text;
mod links;
mod lists;
mod lr;
mod machine;
mod other_notations;
mod pipeline;
mod pitfalls;
mod recognizer;
mod sentences;
mod source;
mod stable_hash;
mod svg;
mod syntax;
pub mod tables;
pub mod trace;

#[cfg(test)]
mod case_coverage;
#[cfg(test)]
mod test_grammars;

pub use analysis::{Analysis, AnalysisOptions, Summary};
pub use codegen::{GeneratedFile, GeneratedParser};
pub use diagnostics::{Code, Diagnostic, Edit, Fix, Severity};
pub use import::{Conversion, Notation, convert};
pub use lr::Method;
pub use pipeline::{analyze, analyze_with, parses};
pub use source::{Encoding, SourceFile, Span, Utf16Range};
pub use syntax::{Highlight, HighlightClass, highlight, highlight_c};
