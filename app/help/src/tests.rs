use std::collections::HashSet;
use std::fs;
use std::path::Path;

use arsmagna_core::Code;
use arsmagna_core::tables::TableKind;

use super::*;

fn html(id: &str) -> String {
    let parts = Topic::named(id).unwrap().parts().into_iter();
    parts.map(|part| if let Part::Html(html) = part { html } else { "TASK".into() }).collect()
}

fn assert_all_lead_somewhere(addresses: Vec<String>) {
    assert!(addresses.len() > 20);
    let is_sound = |text: &str| {
        Address::parse(text).is_some_and(|Address { topic, line }| topic.text().contains(&line))
    };
    let broken: Vec<_> = addresses.iter().filter(|address| !is_sound(address)).collect();
    assert!(broken.is_empty(), "docs/ has no such topic or line: {broken:#?}");
}

fn sources_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| sources_under(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

/// A command or window cannot be made without a [`HelpAt`]. That is either a topic's own, or is
/// spelt out in the page's source, where this finds it.
#[test]
fn every_command_and_window_names_a_topic_that_speaks_of_it() {
    let source = sources_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("../page/src"));
    let address = |rest: &str| {
        let literal = rest.trim_start().strip_prefix('"').and_then(|rest| rest.split_once('"'));
        literal.expect("a `HelpAt` must be written with its address, to be checked").0.to_owned()
    };
    assert_all_lead_somewhere(source.split("HelpAt(").skip(1).map(address).collect());
}

#[test]
fn every_table_has_a_topic_that_gives_its_name() {
    for kind in TableKind::ALL {
        let text = Topic::titled("tables", kind.title()).map(Topic::text).unwrap_or_default();
        assert!(text.contains(kind.name()), "tables.md needs `## {}`", kind.title());
    }
}

#[test]
fn every_link_in_the_help_opens_a_topic_or_an_example() {
    assert_all_lead_somewhere(Topic::all().flat_map(Topic::linked_ids).map(String::from).collect());
    let examples = arsmagna_formats::examples();
    for topic in Topic::all() {
        for link in html(topic.id()).split("data-example=\"").skip(1) {
            let name = link.split('"').next().unwrap();
            assert!(examples.iter().any(|example| example.grammar.name == name), "{name}");
        }
    }
}

#[test]
fn diagnostics_and_settings_are_found_by_name() {
    for code in Code::ALL {
        assert_eq!(Topic::titled("diagnostics", code.name()).map(Topic::title), Some(code.name()));
    }
    assert_eq!(
        Topic::titled("parameters", "Pointer   Input").unwrap().id(),
        "parameters/pointer-input"
    );
}

/// People link to these. When a heading must change, the old one has to stay, if only as a pointer.
#[test]
fn every_released_address_still_opens_its_topic() {
    let released = include_str!("../released-addresses.txt").lines();
    assert_all_lead_somewhere(released.map(String::from).collect());
}

#[test]
fn no_two_topics_share_an_address() {
    let ids: HashSet<_> = Topic::all().map(Topic::id).collect();
    assert_eq!(ids.len(), Topic::all().count());
}

#[test]
fn a_page_shows_its_sections_and_a_section_only_itself() {
    assert!(html("workbench").contains("<h3>Keys</h3>"));
    assert!(html("workbench/keys").starts_with("<h2>Keys</h2>"));
    assert!(!html("workbench/keys").contains("Autobuild"));
    let deeper = Address::parse("storage/files-linked-to-the-disk").unwrap();
    assert_eq!(
        (deeper.topic.id(), &*deeper.line),
        ("storage/working-with-files", "Files linked to the disk")
    );
    assert_eq!(Address::parse("storage/nothing"), None);
}

#[test]
fn code_is_escaped_coloured_and_copied_as_written() {
    let topic = Topic::named("getting-started").unwrap();
    let (grammar, html) = (topic.grammars().next().unwrap(), html("getting-started"));
    assert!(grammar.contains("<stdio.h>") && !html.contains("<stdio.h>"));
    assert!(html.contains(r#"<span class="syntax-operator">-&gt;</span>"#));
    assert_eq!(html.matches("Open in editor</button>").count(), topic.grammars().count());
    assert!(topic.text().contains(grammar));
    assert!(Topic::named("workbench/keys").unwrap().text().contains("\nF10\topens the menus."));
}

#[test]
fn search_puts_titles_first_and_reads_the_whole_text() {
    assert_eq!(search("  ").len(), Topic::all().count());
    assert_eq!(search("POINTER type")[0].topic.id(), "parameters/pointer-type");
    let hits = search("close other tabs");
    assert_eq!(hits[0].topic.id(), "workbench/windows");
    assert!(hits[0].excerpt.starts_with("Close, Close Other Tabs: closes"), "{}", hits[0].excerpt);
    assert!(!search("⌘").is_empty());
    assert_eq!(search("cascade zzzz"), []);
}
