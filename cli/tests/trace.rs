//! What `agcl --trace` says of a file, held to what the compiled parser does with it.

use std::fs::{self, File};
use std::process::Command;

use serde_json::{Value, json};
use tempfile::TempDir;

const LINES: &str = "eof = -1\ngrammar -> {'a-z' | '\\n' | \"é\"}..., eof\n";

/// A grammar and its compiled parser, which reads standard input.
struct Parser(TempDir);

impl Parser {
    fn of(grammar: &str) -> Self {
        let parser = Self(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        fs::write(parser.0.path().join("g.syn"), grammar).unwrap();
        parser.agcl(&[]);
        let mut gcc = Command::new("gcc");
        assert!(gcc.args(["g.c", "-o", "g"]).current_dir(&parser.0).status().unwrap().success());
        parser
    }

    fn agcl(&self, arguments: &[&str]) -> String {
        let mut agcl = Command::new(env!("CARGO_BIN_EXE_agcl"));
        let output = agcl.args(arguments).arg("g.syn").current_dir(&self.0).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    }

    /// Each difference as `kind line:column`, once the verdict for the compiled parser is checked.
    fn differences(&self, input: &[u8]) -> Vec<String> {
        let path = self.0.path().join("in");
        fs::write(&path, input).unwrap();
        let report = self.agcl(&["--trace", "in", "--format", "json"]);
        let trace = &serde_json::from_str::<Value>(&report).unwrap()["trace"];
        let (accepted, error) = match &trace["reading"] {
            Value::Null => (&trace["accepted"], &trace["errors"][0]),
            reading => (&reading["accepted"], &reading["error"]),
        };
        let said = error["message"].as_str().map_or(String::new(), |message| {
            format!("{message}, line {}, column {}\n", error["line"], error["column"])
        });
        let mut program = Command::new(self.0.path().join("g"));
        let run = program.stdin(File::open(path).unwrap()).output().unwrap();
        let done = (&json!(run.status.success()), String::from_utf8(run.stderr).unwrap());
        assert_eq!((accepted, said), done, "on {}", input.escape_ascii());
        let differences = trace["reading"]["differences"].as_array().into_iter().flatten();
        let shown = |it: &Value| format!("{} {}:{}", it["kind"], it["line"], it["column"]);
        differences.map(|it| shown(it).replace('"', "")).collect()
    }

    fn finds(&self, cases: &[(&[u8], &[&str])]) {
        for &(input, expected) in cases {
            assert_eq!(self.differences(input), expected, "on {}", input.escape_ascii());
        }
    }
}

#[test]
fn each_way_of_saving_a_file_is_named_once_with_its_first_place() {
    Parser::of(LINES).finds(&[
        (b"ab\nc\xc3\xa9\n", &[]),
        (b"ab\nc\xe9\n", &[]),
        (b"a\x1ab\0", &[]),
        (b"ab\n\xc3\xa9\r\nd\r\n", &["line-end 2:2"]),
        (b"ab\rc\r", &["line-end 1:3"]),
        (b"\xef\xbb\xbf", &["byte-order-mark 1:1"]),
        (b"\xef\xbb\xbf\xef\xbb\xbfab\r", &["byte-order-mark 1:1", "line-end 1:3"]),
        (b"ab\n\x1a\r\n", &["control-z 2:1"]),
        (b"\xef\xbb\xbfa\r\nb\x1a", &["byte-order-mark 1:1", "line-end 1:2", "control-z 2:2"]),
        (b"\xff\xfea\0\r\0\n\0", &["utf16 1:1"]),
        (b"\0a\0b", &["utf16 1:1"]),
    ]);
}

#[test]
fn a_utf8_parser_has_no_use_for_windows_1252() {
    Parser::of(&format!("[ utf8 input ]\n{LINES}")).finds(&[
        (b"a\xc3\xa9\n", &[]),
        (b"a\nb\xe9\n", &["malformed-utf8 2:2"]),
        (b"a\r\n\xf0\x9f\x98", &["line-end 1:2", "malformed-utf8 2:1"]),
        (b"\xef\xbb\xbfa\xed\xa0\x80", &["byte-order-mark 1:1", "malformed-utf8 1:2"]),
    ]);
}

#[test]
fn a_grammar_of_wide_characters_is_still_given_bytes() {
    Parser::of("eof = -1\ngrammar -> {'a-z' | 0xe9 | 0x20ac}..., eof\n").finds(&[
        (b"a\xe9", &[]),
        (b"a\xe9\x80", &["wide-character 1:3"]),
        (b"ab\xe2\x82\xac", &["wide-character 1:3"]),
    ]);
}

#[test]
fn an_end_that_getchar_never_gives_is_named_if_the_parse_gets_there() {
    Parser::of("eof = 0\ngrammar -> 'a-z'..., eof\n").finds(&[
        (b"ab", &["end-code 1:3"]),
        (b"a!b", &[]),
        (b"a\0b", &[]),
    ]);
    Parser::of("eof = 0\ngrammar -> '<', ~'>'?..., '>', eof\n").finds(&[(b"<a\0b>", &[])]);
}

#[test]
fn a_binary_test_file_is_read_as_the_parser_reads_it() {
    for settings in ["test file binary", "test file binary\nutf8 input"] {
        let inputs: [&[u8]; 4] = [b"a\r\n", b"\xef\xbb\xbfa", b"a\0b\0", b"\xc3\xa9\xe9\x1a"];
        Parser::of(&format!("[ {settings} ]\n{LINES}")).finds(&inputs.map(|it| (it, &[][..])));
    }
}

#[test]
fn the_notes_come_just_before_the_verdict() {
    let parser = Parser::of(LINES);
    fs::write(parser.0.path().join("in"), "a\rb\r").unwrap();
    let ending = "in:1:2: note: the trace reads each CR as `'\\n'`, but the compiled parser gets `'\\r'`
      = Given this file's bytes, the compiled parser reports “Unexpected input” at 1:2. To trace the bytes, turn on `test file binary`.
in: accepted\n";
    for arguments in [&["--trace", "in"][..], &["--trace", "in", "--tree"]] {
        let printed = parser.agcl(arguments);
        assert!(printed.ends_with(ending) && printed.matches("note:").count() == 1, "{printed}");
    }
}
