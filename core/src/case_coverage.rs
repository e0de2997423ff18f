//! Holds `tests/cases` to the catalogues: whatever a user can write or be told is in some case.

use std::fs;
use std::path::Path;

use crate::config::Parameter;
use crate::diagnostics::Code;
use crate::syntax::statement_names;

/// Each line of each case with the heading above it. A case's opening comment does not count.
fn case_lines(path: &Path) -> Vec<(String, String)> {
    if path.is_dir() {
        let entries = fs::read_dir(path).expect("a directory of cases");
        return entries.flat_map(|entry| case_lines(&entry.expect("an entry").path())).collect();
    }
    if path.extension().is_none_or(|extension| extension != "case") {
        return Vec::new();
    }
    let text = fs::read_to_string(path).expect("a readable case");
    let sections = text.split("\n--- ").skip(1).filter_map(|section| section.split_once('\n'));
    sections
        .flat_map(|(heading, body)| body.lines().map(|line| (heading.to_owned(), line.to_owned())))
        .collect()
}

fn lines_under(headings: &[&str]) -> Vec<String> {
    let lines = case_lines(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases"));
    let is_wanted = |heading: &str| headings.iter().any(|wanted| heading.starts_with(wanted));
    lines.into_iter().filter(|(heading, _)| is_wanted(heading)).map(|(_, line)| line).collect()
}

fn assert_all_used<'a>(names: impl Iterator<Item = &'a str>, is_used: impl Fn(&str) -> bool) {
    let (used, unused): (Vec<_>, Vec<_>) = names.partition(|name| is_used(name));
    assert!(unused.is_empty() && !used.is_empty(), "no case uses {unused:?}");
}

/// The pieces of text that could each be one item of a configuration section.
fn items() -> Vec<String> {
    let lines = lines_under(&["grammar", "vary", "file"]);
    let pieces = lines.iter().flat_map(|line| line.split([':', ';']));
    pieces.map(|piece| piece.trim_matches([' ', '[', ']', '~']).to_owned()).collect()
}

#[test]
fn every_parameter_is_set_in_a_case() {
    let items = items();
    assert_all_used(Parameter::ALL.iter().map(|parameter| parameter.name()), |name| {
        items.iter().any(|item| item.split(" = ").next() == Some(name))
    });
}

#[test]
fn every_attribute_statement_is_in_a_case() {
    let items = items();
    assert_all_used(statement_names(), |name| {
        let mut rests = items.iter().filter_map(|item| item.strip_prefix(name));
        let takes_list = !["disregard", "rename macro"].contains(&name);
        rests.any(|rest| rest.starts_with(if takes_list { " {" } else { " " }))
    });
}

#[test]
fn every_diagnostic_is_expected_by_a_case() {
    let lines = lines_under(&["diagnostics"]);
    // A case is a syntax file, so what only conversion says is in `core/tests/import.rs`.
    let codes = Code::ALL.iter().filter(|&&code| code != Code::NotCarriedOver);
    assert_all_used(codes.map(|code| code.name()), |name| {
        lines.iter().any(|line| line.split(' ').nth(1) == Some(name))
    });
}

#[test]
fn every_macro_is_in_a_case() {
    const PRIVATE: [&str; 11] = [
        "AG_OWN_HEADER",
        "AG_HAS_CPP_NAMES",
        "AG_KNOWS_KEYWORD_STARTS",
        "AG_STORAGE",
        "AG_COMPLAIN",
        "AG_SLOT",
        "AG_GET",
        "AG_PUT",
        "AG_MOVE",
        "AG_DESTROY",
        "AG_RARE",
    ];
    let engine = [
        include_str!("codegen/c/header.h"),
        include_str!("codegen/c/preamble.c"),
        include_str!("codegen/c/defaults.c"),
    ];
    let definitions = engine.iter().flat_map(|text| text.split("\n#define ").skip(1));
    let macros = definitions.filter_map(|definition| definition.split([' ', '(', '\n']).next());
    let lines = lines_under(&["grammar", "file"]);
    assert_all_used(macros.filter(|name| !PRIVATE.contains(name)), |name| {
        let mut words = lines
            .iter()
            .flat_map(|line| line.split(|next: char| !next.is_alphanumeric() && next != '_'));
        words.any(|word| word == name)
    });
}
