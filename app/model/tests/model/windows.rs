use std::fs;

use arsmagna_core::tables::{TableKey, TableKind};
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::share::{self, TraceName};
use arsmagna_model::window::Window;
use arsmagna_protocol::NamedStack;

use crate::samples::{TEXT, add, layout_of, no_files};

fn table(key: &str) -> Window {
    Window::table(&key.parse().unwrap())
}

#[test]
fn a_window_gives_its_elements_their_ids() {
    let windows = [Window::file(FileId(1 << 52)), Window::HELP.numbered(2), table("rule-table")];
    assert_eq!(windows.map(Window::key), ["file-4503599627370496", "help-2", "rule-table"]);
    assert_eq!(windows.map(Window::file_id), [Some(FileId(1 << 52)), None, None]);
    assert_eq!(windows.map(|window| window.number_in(Window::HELP)), [None, Some(2), None]);
}

#[test]
fn a_table_has_one_window_however_it_is_reached() {
    let usage = table("token-usage:sum");
    assert_ne!(usage, table("token-usage:term"));
    assert_eq!(usage, table("token-usage:sum"));
    assert_eq!(usage.table_key(), "token-usage:sum".parse::<TableKey>().ok());
    let own = [TableKind::Warnings, TableKind::Conflicts, TableKind::StatisticalSummary];
    assert_eq!(
        own.map(|kind| Window::table(&kind.into())),
        [Window::WARNINGS, Window::CONFLICTS, Window::SUMMARY]
    );
}

#[test]
fn a_traces_name_says_where_it_stands() {
    let stack = |lookahead: Option<&str>, tokens: &[&str]| {
        let tokens = tokens.iter().map(|&token| token.into()).collect();
        TraceName::Grammar(NamedStack {
            tokens,
            lookahead: lookahead.map(Into::into),
            caption: String::new(),
        })
    };
    for (text, name) in [
        ("file-trace:12", TraceName::File { step: 12 }),
        ("grammar-trace:", stack(None, &[])),
        ("grammar-trace:\nsum", stack(None, &["sum"])),
        ("grammar-trace:'1'\nsum\n'+'", stack(Some("'1'"), &["sum", "'+'"])),
    ] {
        assert_eq!(name.to_string(), text);
        assert_eq!(TraceName::parse(text), Some(name));
    }
    assert_eq!(TraceName::parse("file-trace:soon"), None);
}

#[test]
fn a_link_holds_the_settings_in_force_and_the_windows_in_view() {
    let mut files = no_files();
    let layout = layout_of(&[TEXT, Window::SUMMARY, Window::WARNINGS, Window::FILES, TEXT]);
    let name = |window: Window| (window != Window::FILES).then(|| window.key());
    assert_eq!(share::link(&files, &layout, &name), None);

    add(&mut files, Kind::Grammar, None, "a.syn", "");
    add(&mut files, Kind::Configuration, None, "AnaGram.cfg", "pointer input");
    let link = share::link(&files, &layout, &name).unwrap();
    assert_eq!(link.windows, ["warnings", "text"]);
    assert_eq!(link.project.configuration.unwrap().text, "pointer input");
}

/// The page compiles only for a browser, so its declarations are read as text.
#[test]
fn every_released_stable_name_is_declared_once() {
    assert_eq!(
        Kind::ALL.map(Kind::stable_name),
        ["syntax-file", "configuration-file", "test-input", "c-file"]
    );

    let folders =
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../page/src/windows")).unwrap();
    let source: String = folders
        .flat_map(|folder| fs::read_to_string(folder.unwrap().path().join("mod.rs")))
        .collect();
    let released = "automaton conflict-explanations example-sentences header-file parser-file \
        railroad-diagram statistical-summary tests trace-coverage";
    for name in released.split(' ') {
        assert_eq!(source.matches(&format!(".shared_as(\"{name}\")")).count(), 1, "{name}");
    }
}
