//! File names: what each kind is called, and names that are safe on any system.

use std::collections::{HashMap, HashSet};

/// The name of every configuration file.
pub const CONFIGURATION: &str = "AnaGram.cfg";

const GRAMMAR_EXTENSIONS: [&str; 3] = [".syn", ".y", ".bnf"];
const C_EXTENSIONS: [&str; 7] = [".c", ".h", ".cpp", ".hpp", ".cc", ".hh", ".cxx"];
/// File systems allow 255, which leaves room for a number or an extension.
const MOST_BYTES: usize = 200;

/// The stem, and the extension with its dot.
pub fn split(name: &str) -> (&str, &str) {
    name.split_at(name.rfind('.').filter(|&dot| dot > 0).unwrap_or(name.len()))
}

pub fn has_extension(name: &str, extension: &str) -> bool {
    split(name).1.eq_ignore_ascii_case(extension)
}

pub fn is_grammar(name: &str) -> bool {
    GRAMMAR_EXTENSIONS.iter().any(|extension| has_extension(name, extension))
}

/// A source or header, in C or C++.
pub fn is_c_file(name: &str) -> bool {
    C_EXTENSIONS.iter().any(|extension| has_extension(name, extension))
}

pub fn is_configuration(name: &str) -> bool {
    name.eq_ignore_ascii_case(CONFIGURATION)
}

/// `name` as one part of a path: it names no folder, drive or parent, and is never empty.
pub fn safe(name: &str) -> String {
    let is_forbidden =
        |character: char| character.is_control() || r#"/\:*?"<>|"#.contains(character);
    let name = name[..name.floor_char_boundary(MOST_BYTES)].replace(is_forbidden, "_");
    match name.trim_start().trim_end_matches(['.', ' ']) {
        "" => "untitled".into(),
        name => name.into(),
    }
}

/// [`safe`], and with `.syn` added unless it already names a grammar.
pub fn for_grammar(name: &str) -> String {
    let name = safe(name);
    if is_grammar(&name) { name } else { format!("{name}.syn") }
}

/// `a.txt`, or the first of `a2.txt`, `a3.txt`… that is free. A C identifier stays one.
pub fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    first_free(name, &mut 1, is_taken)
}

/// Tries each number from `number`, and leaves it at the one taken. 1 is the name itself.
fn first_free(name: &str, number: &mut usize, is_taken: impl Fn(&str) -> bool) -> String {
    let (stem, extension) = split(name);
    let joint = if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
    loop {
        let candidate = match number {
            1 => name.to_owned(),
            _ => format!("{stem}{joint}{number}{extension}"),
        };
        if !is_taken(&candidate) {
            return candidate;
        }
        *number += 1;
    }
}

/// Hands out names that differ even where a file system ignores case.
#[derive(Default)]
pub(crate) struct Namer {
    taken: HashSet<String>,
    /// The last number given to each name, so that thousands of namesakes do not each count from 1.
    numbers: HashMap<String, usize>,
}

impl Namer {
    pub(crate) fn claim(&mut self, name: &str) -> String {
        let name = safe(name);
        let number = self.numbers.entry(name.to_lowercase()).or_insert(1);
        let name = first_free(&name, number, |name| self.taken.contains(&name.to_lowercase()));
        self.taken.insert(name.to_lowercase());
        name
    }
}
