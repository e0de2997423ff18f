//! Everything about grammars: reading syntax files, building LR tables and writing parsers in C.
//!
//! # A parser in a Cargo build
//!
//! This `build.rs` turns `src/sum.syn` into `sum.c` and `sum.h`, and compiles and links them. It
//! needs `arsmagna-core` and [`cc`](https://docs.rs/cc) under `[build-dependencies]`.
//!
//! ```
//! use std::{env, error::Error, fs, path::PathBuf};
//!
//! use arsmagna_core::{SourceFile, analyze};
//!
//! fn main() -> Result<(), Box<dyn Error>> {
//! #   // Stands in for Cargo, and for `cc`, which only works inside a build.
//! #   let folder = tempfile::tempdir()?;
//! #   env::set_current_dir(&folder)?;
//! #   unsafe { env::set_var("OUT_DIR", folder.path()) };
//! #   fs::create_dir("src")?;
//! #   fs::write("src/sum.syn", "grammar -> '0-9', ['+', '0-9']..., ';'\n")?;
//! #   mod cc {
//! #       pub struct Build;
//! #       impl Build {
//! #           pub fn new() -> Self { Self }
//! #           pub fn file(self, path: std::path::PathBuf) -> Self { assert!(path.exists()); self }
//! #           pub fn compile(self, _: &str) {}
//! #       }
//! #   }
//!     println!("cargo::rerun-if-changed=src/sum.syn");
//!     let file = SourceFile::decode("sum.syn", &fs::read("src/sum.syn")?);
//!     let analysis = analyze(file, &[]);
//!     for diagnostic in analysis.diagnostics() {
//!         println!("cargo::warning={diagnostic}");
//!     }
//!     let generated = analysis.build().ok_or("sum.syn has errors")?;
//!
//!     let out = PathBuf::from(env::var("OUT_DIR")?);
//!     for file in [&generated.header, &generated.parser] {
//!         fs::write(out.join(&file.name), &file.bytes)?;
//!     }
//!     cc::Build::new().file(out.join(&generated.parser.name)).compile("sum");
//!     Ok(())
//! }
//! ```
//!
//! Rust then declares the parser's C functions in an `unsafe extern "C"` block, and calls them.
//!
//! # The map
//!
//! [`analyze`] makes an [`Analysis`] of a [`SourceFile`], and [`analyze_with`] does so for a yacc or
//! textbook grammar too. Neither fails: what is wrong is in the [`Diagnostic`]s. This crate reads and
//! writes no files.
//!
//! | Module | Gives |
//! |---|---|
//! | [`explain`] | the causes of conflicts, with counterexamples and fixes |
//! | [`compare`] | an input that one grammar accepts and another rejects |
//! | [`trace`] | a parse of some input, step by step, and its tree, with no C compiled |
//! | [`tables`] | the tokens, rules, states and actions, as rows of text |
//! | [`drawings`] | the automaton, railroad diagrams and example sentences |
//! | [`assist`] | an editor's completions, renames and descriptions |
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
mod tree_layout;

#[cfg(test)]
mod case_coverage;
#[cfg(test)]
mod test_grammars;

pub use analysis::{Analysis, AnalysisOptions, Summary};
pub use codegen::{GeneratedFile, GeneratedParser, Program};
pub use diagnostics::{Code, Diagnostic, Edit, Fix, Severity};
pub use import::{Conversion, Notation, convert};
pub use lr::Method;
pub use pipeline::{analyze, analyze_with, parses};
pub use source::{Encoding, SourceFile, Span, Utf16Range};
pub use syntax::{Highlight, HighlightClass, highlight, highlight_c};
