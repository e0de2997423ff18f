//! Rules that take the end of the input, or disregarded text: their fixes, and what a trace says.

use std::sync::Arc;

use arsmagna_core::trace::{Status, TestInput, Trace};
use arsmagna_core::{Analysis, Code, Encoding, SourceFile, analyze};

fn analyzed(text: &str) -> Analysis {
    analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[])
}

fn assert_mended(code: Code, wrong: &str, right: &str) {
    let analysis = analyzed(wrong);
    let [warning] = analysis.diagnostics() else { panic!("{:#?}", analysis.diagnostics()) };
    assert_eq!(warning.code, code);
    let mut fixed = wrong.to_owned();
    for edit in warning.fix.as_ref().expect(wrong).edits.iter().rev() {
        fixed.replace_range(edit.span.start as usize..edit.span.end as usize, &edit.text);
    }
    assert_eq!(fixed, right);
    assert_eq!(analyzed(&fixed).diagnostics(), [], "{fixed}");
}

#[test]
fn eof_is_taken_out_of_a_repetition() {
    let pairs = [
        ("g $ -> '<', ~'>'?..., '>', eof", "g $ -> '<', (~'>' - eof)?..., '>', eof"),
        ("t = ~'>'\ng $ -> t..., '>', eof", "t = ~'>' - eof\ng $ -> t..., '>', eof"),
        ("e = '\\n' + eof\ng $ -> e..., ';'", "e = '\\n'\ng $ -> e..., ';'"),
        ("g $ -> ~'>', g | '>', ~'>'", "g $ -> ~'>' - eof, g | '>', ~'>' - eof"),
        ("g $ -> 'a', eof..., ';'", "g $ -> 'a', eof, ';'"),
        ("g $ -> {'a' | eof}..., ';'", "g $ -> {'a'}..., ';'"),
        ("g $ -> {eof | 'a'}..., ';'", "g $ -> {'a'}..., ';'"),
        ("g $ -> x..., ';'\nx\n -> 'a'\n -> eof = f();", "g $ -> x..., ';'\nx\n -> 'a'"),
    ];
    let with_eof = pairs.map(|pair| [pair.0, pair.1].map(|it| format!("eof = -1\n{it}\n")));
    let without =
        ["[pointer input]\ng $ -> ~'>'..., '>'\n", "[pointer input]\ng $ -> (~'>' - 0)..., '>'\n"];
    for [wrong, right] in with_eof.into_iter().chain([without.map(String::from)]) {
        assert_mended(Code::PastEnd, &wrong, &right);
    }
}

#[test]
fn a_disregarded_token_is_taken_out_of_a_rule() {
    let grammar = |rule| format!("[disregard note]\ng $ -> {rule}\nnote -> '(', ')'\n");
    for wrong in ["'a', note, 'b'", "note, 'a', 'b'", "'a', 'b', note"] {
        assert_mended(Code::DisregardedInRule, &grammar(wrong), &grammar("'a', 'b'"));
    }
}

#[test]
fn a_trace_reports_the_error_where_the_input_ends() {
    for settings in ["eof = -1", "[pointer input]\neof = 0", "[pointer input]"] {
        let analysis = Arc::new(analyzed(&format!("{settings}\ng $ -> '<', ~'>'?..., '>'\n")));
        let verdict = Trace::judge(&analysis, TestInput::Text("<ab")).unwrap();
        assert_eq!(verdict.status, Status::UnexpectedEnd, "{settings}");
        assert_eq!(verdict.error.unwrap().position, Some((1, 4)), "{settings}");
    }
}
