//! File names: what each kind is called, and names that are safe on any system.

/// The name of every configuration file.
pub const CONFIGURATION: &str = "AnaGram.cfg";

const GRAMMAR_EXTENSIONS: [&str; 3] = [".syn", ".y", ".bnf"];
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
    let (stem, extension) = split(name);
    let joint = if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" };
    let mut candidate = name.to_owned();
    let mut number = 1;
    while is_taken(&candidate) {
        number += 1;
        candidate = format!("{stem}{joint}{number}{extension}");
    }
    candidate
}

/// Hands out names that differ even where a file system ignores case.
#[derive(Default)]
pub(crate) struct Namer(std::collections::HashSet<String>);

impl Namer {
    pub(crate) fn claim(&mut self, name: &str) -> String {
        let name = unused(&safe(name), |name| self.0.contains(&name.to_lowercase()));
        self.0.insert(name.to_lowercase());
        name
    }
}
