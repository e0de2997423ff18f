//! What must hold for any input at all. Each check takes bytes, and panics if the product fails it.
//!
//! The tests of this crate give the checks damaged samples, and the targets in `fuzz/` search further.

pub mod checks;
pub mod seeds;
pub mod tour;

/// A check, and sound inputs for it to start from.
pub struct Target {
    /// Also the name of its program in `fuzz/`.
    pub name: &'static str,
    pub check: fn(&[u8]),
    pub seeds: fn() -> Vec<Vec<u8>>,
}

pub const TARGETS: [Target; 7] = [
    Target { name: "syntax_file", check: checks::syntax_file, seeds: seeds::syntax_files },
    Target { name: "yacc", check: checks::yacc, seeds: seeds::yacc },
    Target { name: "textbook", check: checks::textbook, seeds: seeds::textbook },
    Target { name: "link", check: checks::link, seeds: seeds::links },
    Target { name: "zip", check: checks::zip, seeds: seeds::zips },
    Target { name: "error_trace", check: checks::error_trace, seeds: seeds::error_traces },
    Target { name: "rule_counts", check: checks::rule_counts, seeds: seeds::rule_counts },
];
