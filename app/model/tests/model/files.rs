use arsmagna_core::Notation;
use arsmagna_formats::{Bundle, Document, Project};
use arsmagna_model::arrival::{Intent, Treatment};
use arsmagna_model::file::Kind::{Configuration, Grammar, TestInput};
use arsmagna_model::file::{File, FileId};
use arsmagna_model::file_set::Elsewhere;
use arsmagna_model::ledger::Ledger;

use crate::samples::{add, no_files};

fn project(text: &str) -> Project {
    Project { grammar: Document::new("p.syn", text), ..Project::default() }
}

fn version(id: FileId, text: &str) -> File {
    let document = Document::new("a.syn", text);
    File { id, kind: Grammar, owner: None, document, created: 0.0, opened: 0.0 }
}

#[test]
fn the_grammar_last_opened_is_current_with_its_own_files() {
    let mut files = no_files();
    let [a, b] = ["a.syn", "b.syn"].map(|name| add(&mut files, Grammar, None, name, ""));
    let common = add(&mut files, Configuration, None, "AnaGram.cfg", "");
    let own = add(&mut files, Configuration, Some(b), "AnaGram.cfg", "");
    let input = add(&mut files, TestInput, Some(a), "input.txt", "");
    let kinds = [Grammar, Configuration, TestInput];

    files.make_current(a);
    assert_eq!(kinds.map(|kind| files.current(kind)), [Some(a), Some(common), Some(input)]);
    files.make_current(b);
    assert_eq!(kinds.map(|kind| files.current(kind)), [Some(b), Some(own), None]);
    // The next visit goes by these times, and the clock has not moved.
    assert!(files.get(b).unwrap().opened > files.get(a).unwrap().opened);
}

#[test]
fn nothing_that_arrives_replaces_a_file() {
    let mut files = no_files();
    let first = add(&mut files, Grammar, None, "a.syn", "one");
    assert_eq!(add(&mut files, Grammar, None, "a.syn", "one"), first);
    let second = add(&mut files, Grammar, None, "a.syn", "two");
    assert_eq!([first, second].map(|id| files.label(id)), ["a.syn", "a.syn (2)"]);
    assert_eq!(files.get(second).unwrap().name, "a.syn");

    add(&mut files, TestInput, Some(first), "in.txt", "one");
    let input = add(&mut files, TestInput, Some(first), "IN.txt", "two");
    assert_eq!(files.label(input), "IN2.txt");

    let original = files.get(first).unwrap().clone();
    assert_eq!(files.keep_copy(&original, Document::new("a.syn", "three")), "a2.syn");
    assert_eq!(files.get(first), Some(&original));
}

#[test]
fn a_new_name_is_safe_and_free_and_keeps_a_grammar_a_grammar() {
    let mut files = no_files();
    let [a, _] = ["a.syn", "b.syn"].map(|name| add(&mut files, Grammar, None, name, ""));
    let rename = |name| files.new_name(files.get(a).unwrap(), name);
    assert_eq!(rename(" calc ").unwrap(), "calc.syn");
    assert_eq!(rename("A.syn").unwrap(), "A.syn");
    assert_eq!(rename("B").unwrap_err(), "There is already a file called B.syn.");
    assert!(rename("../a.syn").is_err() && rename("").is_err());
}

#[test]
fn a_grammar_is_saved_and_deleted_together_with_its_inputs() {
    let mut files = no_files();
    let whole = Project { inputs: vec![Document::new("in.txt", "x")], ..project("p") };
    let grammar = files.add_project(whole.clone());
    let both = vec![grammar, files.inputs()[0]];
    assert_eq!(files.add_project(whole.clone()), grammar);
    assert_eq!(files.take_changes(), std::slice::from_ref(&both));

    let removed = files.remove(grammar);
    assert_eq!((files.take_changes(), files.current(TestInput)), (vec![both], None));
    files.insert(removed);
    assert_eq!(files.project(grammar), Some(whole));
}

#[test]
fn a_foreign_grammar_and_this_workspace_each_keep_their_settings() {
    let mut files = no_files();
    add(&mut files, Configuration, None, "AnaGram.cfg", "ours");
    let configuration = Some(Document::new("AnaGram.cfg", "theirs"));
    let zipped = files.add_bundle(Bundle { projects: vec![project("zipped")], configuration })[0];
    let linked = files.add_foreign(project("linked"), None);
    let own = add(&mut files, Grammar, None, "own.syn", "");
    let settings = [zipped, linked, own].map(|grammar| {
        files.make_current(grammar);
        files.sources(None).unwrap().configuration_file.unwrap().text
    });
    assert_eq!(settings, ["theirs", "", "ours"]);
}

#[test]
fn a_write_over_another_tabs_version_gives_that_version_back() {
    let (mut ledger, id) = (Ledger::default(), FileId(1));
    ledger.note_read(id, Some(&version(id, "a")));
    let mut write = |text, over| {
        ledger.note_written(id, Some(version(id, text).document), Some(version(id, over)))
    };
    assert_eq!(write("b", "a"), None);
    assert_eq!(write("c", "theirs"), Some(version(id, "theirs")));
    assert_eq!(write("same", "same"), None);
}

#[test]
fn another_tabs_version_is_never_taken_in_over_unsaved_text() {
    let (mut ledger, id) = (Ledger::default(), FileId(1));
    ledger.begin_write(id);
    assert!(ledger.is_writing() && !ledger.note_read(id, None));
    ledger.end_write(id, true);
    assert!(ledger.unsaved() == [id] && !ledger.note_read(id, None));
    ledger.begin_write(id);
    ledger.end_write(id, false);
    assert!(ledger.unsaved().is_empty() && ledger.note_read(id, None));
}

#[test]
fn what_another_tab_did_is_taken_in_and_not_saved_again() {
    let mut files = no_files();
    let (own, id) = (add(&mut files, Grammar, None, "own.syn", ""), FileId(1));
    files.take_changes();
    assert_eq!(files.take_in(id, Some(version(id, "a"))), Some(Elsewhere::Changed(id)));
    assert_eq!(files.take_in(id, Some(version(id, "a"))), None);
    assert_eq!(files.take_in(id, Some(version(id, "b"))), Some(Elsewhere::Changed(id)));
    assert_eq!(files.current(Grammar), Some(own));
    assert_eq!(files.take_in(id, None), Some(Elsewhere::Deleted(vec![version(id, "b")])));
    assert!(files.take_changes().is_empty());
}

#[test]
fn an_opened_file_is_what_its_name_says_unless_the_user_said_otherwise() {
    for (name, treatment) in [
        ("a.SYN", Treatment::Keep(Grammar)),
        ("anagram.cfg", Treatment::Keep(Configuration)),
        ("a.y", Treatment::Convert(Notation::Yacc)),
        ("a.zip", Treatment::Unzip),
        ("a.etr", Treatment::ErrorTrace),
        ("a.nrc", Treatment::RuleCoverage),
        ("a.cfg", Treatment::Keep(TestInput)),
    ] {
        assert_eq!(Treatment::of(name, Intent::Open), treatment, "{name}");
        assert_eq!(Treatment::of(name, Intent::AddInputs), Treatment::Keep(TestInput), "{name}");
    }
}
