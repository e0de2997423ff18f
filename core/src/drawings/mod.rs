//! Pictures and samples of a grammar: its automaton, railroad diagrams, and example sentences.
//!
//! Each has a bounded size, whatever the grammar's, apart from the file for Graphviz.
//!
//! ```
//! use arsmagna_core::drawings::{AutomatonOptions, automaton};
//! use arsmagna_core::{Encoding, SourceFile, analyze};
//!
//! let analysis = analyze(SourceFile::new("a.syn", "grammar -> 'a', 'b'\n", Encoding::Utf8), &[]);
//! let drawing = automaton(&analysis, &[], AutomatonOptions::default()).unwrap();
//! assert_eq!(drawing.caption, "All 4 states.");
//! assert!(drawing.to_svg().starts_with("<svg"));
//! ```

mod automaton;
mod examples;
mod graph;
mod layout;
mod railroad;
mod scene;
mod track;

#[cfg(test)]
mod tests;

pub use automaton::{automaton, automaton_dot};
pub use examples::{Example, examples};
pub use graph::AutomatonOptions;
pub use railroad::{nonterminals, railroad};
pub use scene::{Drawing, Label, Node, NodeKind, Wire};
