use arsmagna_core::Utf16Range;
use arsmagna_formats::{Document, Project};
use arsmagna_model::carrying::surviving;
use arsmagna_model::file::Kind;
use arsmagna_model::file_set::FileSet;
use arsmagna_model::run::{Job, Line, difference, transcript};

use crate::samples::{add, no_files};

fn job(files: &FileSet) -> Job {
    Job::new(files, files.sources(None).unwrap(), files.current(Kind::TestInput)).unwrap()
}

#[test]
fn arguments_are_split_at_blanks_and_name_the_input() {
    let mut files = no_files();
    let grammar = add(&mut files, Kind::Grammar, None, "a.syn", "");
    add(&mut files, Kind::TestInput, Some(grammar), "my input.txt", "");
    files.change(grammar, |it| it.arguments = r#" -f=$input  "a b"c "" $input"#.into());
    assert_eq!(job(&files).arguments(), ["-f=my input.txt", "a bc", "", "my input.txt"]);
}

#[test]
fn a_job_changes_with_a_c_file_but_not_with_what_is_expected() {
    let mut files = no_files();
    let grammar = add(&mut files, Kind::Grammar, None, "a.syn", "");
    let input = add(&mut files, Kind::TestInput, Some(grammar), "a.txt", "");
    let header = add(&mut files, Kind::CFile, Some(grammar), "a.h", "");
    let before = job(&files);
    files.change(input, |it| it.expected_output = Some("7".into()));
    assert_eq!(job(&files), before);
    files.change(header, |it| it.set_text("int a;".into()));
    assert_ne!(job(&files), before);
}

/// Otherwise a link could add its C to a grammar that the user has run, and Live would run that.
#[test]
fn a_project_with_other_c_is_another_grammar() {
    let mut files = no_files();
    let plain = Project { grammar: Document::new("a.syn", ""), ..Project::default() };
    let with = |text| Project { c_files: vec![Document::new("a.c", text)], ..plain.clone() };
    let ids = [with("1"), plain.clone(), with("2"), with("1")].map(|it| files.add_project(it));
    assert!(ids[0] != ids[1] && ids[0] != ids[2] && ids[0] == ids[3], "{ids:?}");
    let c_file = files.get(files.list(Kind::CFile, Some(ids[0]))[0]).unwrap();
    assert!(files.new_name(c_file, "a.txt").is_err());
    assert_eq!(serde_json::to_value(c_file.kind).unwrap(), "c-file");
}

#[test]
fn a_transcript_ends_with_any_status_but_0() {
    assert_eq!(transcript("7", 0), "7");
    assert_eq!(transcript("7", 2), "7\n[exit status 2]\n");
    assert_eq!(transcript("", 1), "[exit status 1]\n");
}

fn shown(expected: &str, printed: &str) -> Vec<String> {
    let line = |line| match line {
        Line::Same(text) => text,
        Line::Expected(text) => format!("-{text}"),
        Line::Printed(text) => format!("+{text}"),
        Line::Gap => "…".into(),
    };
    difference(expected, printed).into_iter().map(line).collect()
}

#[test]
fn a_difference_shows_each_change_with_a_little_context() {
    let expected: String = (0..2000).map(|number| format!("{number}\n")).collect();
    let printed = expected.replace("\n1700\n", "\nx\n").replace("\n1710\n", "\n");
    assert_eq!(
        shown(&expected, &printed),
        [
            "…", "1698", "1699", "-1700", "+x", "1701", "1702", "…", "1708", "1709", "-1710",
            "1711", "1712", "…"
        ]
    );
    assert_eq!(shown("a\nb\n", "a \nb"), ["-a", "-b", "+a·", "+b (no line end)"]);
}

#[test]
fn a_message_follows_its_line_until_that_is_edited() {
    let (then, range) = ("é\nx = oops;\n", Utf16Range { start: 6, end: 10 });
    let moved = Utf16Range { start: 9, end: 13 };
    assert_eq!(surviving(range, then, "🙂\né\nx = oops;\n"), Some((moved, 3)));
    assert_eq!(surviving(range, then, "é\nx = oops;\nmore"), Some((range, 2)));
    assert_eq!(surviving(range, then, "é\nx = oops();\n"), None);
    assert_eq!(surviving(range, then, ""), None);
}
