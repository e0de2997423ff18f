//! A parser ends on every input, and reads nothing past the end, however its rules take `eof`.
//!
//! The grammars are random, with the strings, comments and line ends that people write. Their
//! inputs are cut short at every place, and lie just before a page that cannot be read.

use fastrand::Rng;

use super::check_all;
use super::expected::Parse;
use super::subjects::Subject;
use super::variation::Variation;
use crate::diagnostics::Code;
use crate::lr::MAX_OVERRUN;
use crate::trace::errors::Tracker;
use crate::{Encoding, SourceFile, analyze};

const GRAMMARS: u64 = 10;
const INPUT_MODES: [&str; 4] =
    ["", "pointer input", "pointer input\npointer length", "event driven"];
const SETTINGS: [&str; 7] = [
    "auto resynch",
    "~backtrack",
    "~default reductions",
    "traditional engine",
    "distinguish keywords {'a-z'}",
    "distinguish lexemes",
    "utf8 input",
];

/// For each token, the ways to write it. In most of them a set that repeats holds `eof`.
const FORMS: [(&str, &[&str]); 5] = [
    (
        "string",
        &[
            "'\"', ~'\"'?..., '\"'",
            "'\"', ~('\"' + eof)?..., '\"'",
            "'\"', {~('\"' + '\\\\') | '\\\\', ~'\\n'}?..., '\"'",
            "text:t, '\"' = t;\ntext -> '\"' | text:t, ~'\"':c = t + c;",
            "'\"', rest\nrest -> '\"' | ~'\"', rest",
        ],
    ),
    (
        "comment",
        &[
            "\"/*\", ~'\\\\'?..., \"*/\"",
            "\"/*\", {~'/' | comment}?..., \"*/\"",
            "\"//\", ~'\\n'?..., '\\n'",
            "\"//\", ~('\\n' + eof)?..., '\\n'",
        ],
    ),
    ("name", &["'a-z'...", "'a-z' | name:n, 'a-z':c = n + c;"]),
    ("line end", &["'\\n'", "'\\n'", "'\\n' | eof", "'\\n' + eof"]),
    (
        "line",
        &[
            "item..., line end",
            "item?..., line end",
            "item..., line end | error, line end",
            "item..., line end | error, line end, name",
        ],
    ),
];

const SAMPLE: &str = "if ab\"c\\d\" /*e /*f*/ g*/ end\n//h\n\"\"i\n";

fn subject(seed: u64, mode: &str) -> Subject {
    let mut rng = Rng::with_seed(seed);
    let settings: Vec<_> = SETTINGS.into_iter().filter(|_| rng.u8(..5) == 0).collect();
    let is_pointer = mode.starts_with("pointer");
    let eof = if is_pointer { "0" } else { ["-1", "0", "-1 + 0"][(seed % 3) as usize] };
    let mut text = format!("[\n{mode}\n{}\n]\neof = {eof}\n", settings.join("\n"));
    text += "g $ -> line?..., eof\nitem -> name | string | \"if\", name = 0; | \"end\"\n";
    text += match rng.bool() {
        true => "item -> ' ' | comment\n",
        false => "[ disregard blank\n lexeme {name, string} ]\nblank -> ' ' | comment\n",
    };
    let mut repeats_eof = false;
    for (token, forms) in FORMS {
        let form = forms[rng.usize(..forms.len())];
        repeats_eof |= form.contains('~') && !form.contains("eof");
        text += &format!("{token} -> {form}\n");
    }
    let analysis = analyze(SourceFile::new("test.syn", &text, Encoding::Utf8), &[]);
    let is_warned = analysis.diagnostics().iter().any(|found| found.code == Code::PastEnd);
    assert!(is_warned || !repeats_eof, "no warning for\n{text}");
    Subject {
        samples: (0..=SAMPLE.len()).map(|length| SAMPLE[..length].into()).collect(),
        // A stream gives its end as often as it is asked, which `eof` as a line end may rely on.
        most_ends: Some(if is_pointer || repeats_eof { 1 } else { MAX_OVERRUN + 1 }),
        further_check: Some(has_errors_within_its_input),
        ..Subject::made_up("endings", text)
    }
}

fn has_errors_within_its_input(parse: &Parse) {
    let trace = &parse.trace;
    let mut tracker = Tracker::new(trace.tables(), trace.analysis.config());
    let end = tracker.advance_to(&trace.input, trace.input.units.len());
    for error in trace.syntax_errors() {
        assert!(error.position.unwrap() <= end, "{error:?} on \"{}\"", parse.shown());
    }
}

#[test]
fn a_parser_ends_with_its_input() {
    let subjects = (0..GRAMMARS).flat_map(|seed| INPUT_MODES.map(|mode| subject(seed, mode)));
    let trials = Vec::from_iter(subjects.map(|subject| (subject, Variation::plain())));
    let Some(tally) = check_all(&trials) else { return };
    assert_eq!(tally.subjects, trials.len());
    assert!(tally.accepted.min(tally.rejected) > 5 * trials.len(), "{tally:?}");
}
