//! `agcl` as a user runs it.

use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use arsmagna_core::{SourceFile, analyze};
use serde_json::{Value, json};
use tempfile::TempDir;

const AGCL: &str = env!("CARGO_BIN_EXE_agcl");
const SOUND: &str = "grammar -> 'a'..., '\\n'\n";
const BROKEN: &str = "grammar\n\t-> \"漢\" 'b'\n";
const AMBIGUOUS: &str = "grammar -> sum, '\\n'\nsum -> 'x' | sum, '+', sum\n";

/// A working directory.
struct Folder(TempDir);

struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, text: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn list(&self, directory: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(directory)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn agcl(&self, arguments: &[&str]) -> Run {
        self.run(Path::new(AGCL), arguments)
    }

    fn run(&self, program: &Path, arguments: &[&str]) -> Run {
        let output = Command::new(program).args(arguments).current_dir(&self.0).output().unwrap();
        Run {
            status: output.status.code().unwrap(),
            stdout: String::from_utf8(output.stdout).unwrap(),
            stderr: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Run {
    #[track_caller]
    fn is_silent_success(&self) {
        assert_eq!((self.status, &*self.stdout, &*self.stderr), (0, "", ""));
    }

    #[track_caller]
    fn fails_with(&self, reason: &str) {
        assert!(
            self.status == 2 && self.stderr.contains(reason),
            "{}: {}",
            self.status,
            self.stderr
        );
    }
}

#[test]
fn the_files_go_beside_the_syntax_file_and_hold_what_core_builds() {
    let folder = Folder::with(&[("src/list.syn", SOUND)]);
    folder.agcl(&["src/list.syn"]).is_silent_success();
    assert_eq!(folder.list("src"), ["list.c", "list.h", "list.syn"]);
    let expected = analyze(SourceFile::decode("list.syn", SOUND.as_bytes()), &[]).build().unwrap();
    assert_eq!(folder.read("src/list.h").as_bytes(), expected.header.bytes);
    assert_eq!(folder.read("src/list.c").as_bytes(), expected.parser.bytes);
}

#[test]
fn the_extension_may_be_left_out_or_be_in_capitals() {
    let folder =
        Folder::with(&[("a.syn", SOUND), ("a", "a program"), ("B.SYN", SOUND), ("c.1.syn", SOUND)]);
    folder.agcl(&["a", "B", "c.1", "./a.syn", "-o", "out/new"]).is_silent_success();
    assert_eq!(folder.list("out/new"), ["B.c", "B.h", "a.c", "a.h", "c.1.c", "c.1.h"]);
}

#[test]
fn a_backslash_in_a_file_name_parameter_is_a_separator() {
    let folder =
        Folder::with(&[("a.syn", &format!("[parser file name = \"gen\\\\#.c\"]\n{SOUND}"))]);
    folder.agcl(&["a"]).is_silent_success();
    assert_eq!(folder.list("gen"), ["a.c"]);
}

#[test]
fn an_error_is_shown_under_its_line_and_touches_nothing() {
    let folder = Folder::with(&[("src/a.syn", BROKEN), ("src/a.c", "old")]);
    let run = folder.agcl(&["src/a"]);
    let lines: Vec<&str> = run.stdout.lines().collect();
    assert_eq!((run.status, &*run.stderr), (1, ""));
    assert!(
        lines[0].starts_with("src/a.syn:2:9: error: expected") && lines[0].ends_with("[syntax]")
    );
    assert_eq!(lines[1..], ["    2 |     -> \"漢\" 'b'", "      |             ^^^"]);
    assert_eq!(folder.list("src"), ["a.c", "a.syn"]);
    assert_eq!(folder.read("src/a.c"), "old");
}

#[test]
fn a_long_line_is_cut_and_control_characters_are_not_passed_on() {
    let padding = "x".repeat(5000);
    let folder =
        Folder::with(&[("a.syn", &format!("a -> /* {padding}\x1b[2J */ ; /* {padding} */\n"))]);
    let run = folder.agcl(&["a"]);
    assert!(run.stdout.contains("[2J */ ; /* x") && !run.stdout.contains('\x1b'));
    assert!(run.stdout.len() < 1000);
}

#[test]
fn no_mode_passes_a_control_character_on_to_the_terminal() {
    let grammar = "grammar -> e, ~'x'?...\ne -> 'x' | e, \"\x1b[2J\u{9b}\", e\n";
    let folder = Folder::with(&[("a.syn", grammar), ("in", "x\x1b[2J\u{9b}x\x07")]);
    for mode in [
        "--check",
        "--explain",
        "--table rule-table",
        "--table rule-table --format tsv",
        "--trace in",
        "--trace in --tree",
    ] {
        let printed = folder.agcl(&mode.split(' ').chain(["a"]).collect::<Vec<_>>()).stdout;
        let steers = |it: char| it.is_control() && !"\n\t".contains(it);
        assert!(printed.contains("[2J") && !printed.contains(steers), "{mode}: {printed:?}");
    }
}

#[test]
fn a_file_past_the_limit_is_not_read_to_its_end() {
    let folder = Folder::with(&[("a.syn", SOUND)]);
    fs::File::create(folder.path("huge.syn")).unwrap().set_len((64 << 20) + 1).unwrap();
    folder.agcl(&["huge"]).fails_with("huge.syn: it is larger than 64 MiB");
    folder.agcl(&["--trace", "huge.syn", "a"]).fails_with("huge.syn: it is larger than 64 MiB");
}

#[test]
fn a_conflict_stops_the_build_only_when_warnings_are_denied() {
    let folder = Folder::with(&[("a.syn", AMBIGUOUS), ("b.syn", SOUND)]);
    folder.agcl(&["--deny-warnings", "--check", "b"]).is_silent_success();
    assert_eq!(folder.agcl(&["--deny-warnings", "a"]).status, 1);
    assert_eq!(folder.list("."), ["a.syn", "b.syn"]);
    let run = folder.agcl(&["a"]);
    assert!(
        run.status == 0 && run.stdout.starts_with("a.syn:2:") && run.stdout.contains(": warning: ")
    );
    assert_eq!(folder.list("."), ["a.c", "a.h", "a.syn", "b.syn"]);
}

#[test]
fn json_is_one_object_for_each_file() {
    let folder = Folder::with(&[("a.syn", AMBIGUOUS), ("b.syn", BROKEN)]);
    let run = folder.agcl(&["--check", "--format", "json", "a", "b", "c"]);
    let objects: Vec<Value> =
        run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let [ambiguous, broken, missing] = &objects[..] else { panic!("{}", run.stdout) };
    assert_eq!([&ambiguous["status"], &broken["status"], &missing["status"]], [0, 1, 2]);
    assert_eq!(run.status, 2);

    for count in ["tokens", "rules", "states"] {
        assert!(ambiguous["summary"][count].as_u64().unwrap() > 0, "{count}");
    }
    let conflicts = ["shift_reduce", "reduce_reduce", "resolved", "keyword_anomalies"];
    assert_eq!(conflicts.map(|count| &ambiguous["summary"][count]), [1, 0, 0, 0]);
    let error = &broken["diagnostics"][0];
    let fields = ["severity", "code", "file", "line", "column"].map(|field| &error[field]);
    assert_eq!(json!(fields), json!(["error", "syntax", "b.syn", 2, 9]));
    assert!(error["message"].as_str().unwrap().contains("commas"));
    assert!(missing["failure"].as_str().unwrap().starts_with("cannot read c.syn"));
}

#[test]
fn one_bad_file_does_not_stop_the_others() {
    let folder = Folder::with(&[("a.syn", BROKEN), ("b.syn", SOUND)]);
    assert_eq!(folder.agcl(&["a", "b"]).status, 1);
    assert_eq!(folder.list("."), ["a.syn", "b.c", "b.h", "b.syn"]);
}

#[test]
fn the_command_line_explains_itself() {
    let folder = Folder::with(&[("directory/a.syn", SOUND)]);
    assert!(folder.agcl(&["--help"]).stdout.contains("--deny-warnings"));
    assert_eq!(folder.agcl(&["--version"]).stdout, format!("agcl {}\n", env!("CARGO_PKG_VERSION")));
    folder.agcl(&[]).fails_with("Usage");
    folder.agcl(&["--format", "xml", "a"]).fails_with("xml");
    folder.agcl(&["absent"]).fails_with("cannot read absent.syn");
    folder.agcl(&["directory"]).fails_with("cannot read directory");
}

#[test]
fn neither_file_changes_if_one_cannot_be_written() {
    for (setting, reason) in [
        ("a.syn", "it is an input"),
        ("new/../a.syn", "it is an input"),
        ("AnaGram.cfg", "it is an input"),
        ("a.h", "same file"),
        ("taken", "not a regular file"),
        ("taken/locked", "read-only"),
        ("taken/locked/a.c", "cannot write"),
    ] {
        let grammar = format!("[parser file name = \"{setting}\"]\n{SOUND}");
        let folder = Folder::with(&[("a.syn", &grammar), ("a.h", "old"), ("taken/locked", "")]);
        folder.write("AnaGram.cfg", "");
        let mut permissions = fs::metadata(folder.path("taken/locked")).unwrap().permissions();
        permissions.set_readonly(true);
        fs::set_permissions(folder.path("taken/locked"), permissions).unwrap();

        folder.agcl(&["a"]).fails_with(reason);
        assert_eq!(folder.list("."), ["AnaGram.cfg", "a.h", "a.syn", "taken"]);
        assert_eq!([folder.read("a.h"), folder.read("a.syn")], ["old", &grammar]);
    }
}

#[test]
fn two_grammars_cannot_write_one_file() {
    let folder = Folder::with(&[("x/a.syn", SOUND), ("y/a.syn", SOUND)]);
    folder.agcl(&["x/a", "y/a", "-o", "out"]).fails_with("another syntax file");
}

#[cfg(unix)]
#[test]
fn links_are_followed_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::with(&[("a.syn", SOUND), ("b.syn", SOUND), ("real.c", "old")]);
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(folder.path("real.c"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("real.c", folder.path("a.c")).unwrap();
    symlink("b.syn", folder.path("b.c")).unwrap();

    folder.agcl(&["a"]).is_silent_success();
    assert!(folder.read("real.c").contains("a_pcb"));
    assert_eq!([mode("real.c"), mode("a.h")], [0o640, mode("a.syn")]);
    folder.agcl(&["b"]).fails_with("it is an input");
}

#[test]
fn settings_come_from_beside_agcl_then_the_working_directory_then_the_syntax_file() {
    let folder = Folder::with(&[
        ("bin/AnaGram.cfg", "header file name = \"#.hh\"\nparser file name = \"#.cc\"\n"),
        ("anagram.cfg", "parser file name = \"#.cpp\"\nbacktrak\n"),
        ("a.syn", SOUND),
        ("b.syn", &format!("[parser file name = \"#.cxx\"]\n{SOUND}")),
    ]);
    let program = folder.path("bin").join(Path::new(AGCL).file_name().unwrap());
    fs::hard_link(AGCL, &program).unwrap();

    let run = folder.run(&program, &["a", "b", "-o", "out"]);
    assert_eq!(folder.list("out"), ["a.cpp", "a.hh", "b.cxx", "b.hh"]);
    assert!(run.stdout.to_lowercase().contains("anagram.cfg:2:1: warning: "), "{}", run.stdout);
    assert!(run.stdout.contains("2 | backtrak"));
}

struct Stopped(Child);

impl Drop for Stopped {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

#[test]
fn watching_outlives_errors_and_follows_every_input() {
    let folder = Folder::with(&[("a.syn", BROKEN)]);
    let mut command = Command::new(AGCL);
    command
        .args(["--watch", "a"])
        .current_dir(&folder.0)
        .stdout(Stdio::null())
        .stderr(Stdio::piped());
    let mut agcl = Stopped(command.spawn().unwrap());
    let lines = BufReader::new(agcl.0.stderr.take().unwrap()).lines();
    let (sender, receiver) = mpsc::channel();
    std::thread::spawn(move || lines.map_while(Result::ok).try_for_each(|line| sender.send(line)));
    // The deadline only turns a hang into a failure.
    let next_line = || receiver.recv_timeout(Duration::from_secs(120)).unwrap();
    let save = |name: &str, text: &str| {
        folder.write("saving", text);
        fs::rename(folder.path("saving"), folder.path(name)).unwrap();
    };

    assert!(next_line().starts_with("agcl: failed"));
    save("a.syn", SOUND);
    assert!(next_line().starts_with("agcl: done"));
    assert!(folder.read("a.h").contains("a_pcb_type"));
    save("AnaGram.cfg", "parser name = renamed");
    assert!(next_line().starts_with("agcl: done"));
    assert!(folder.read("a.h").contains("renamed_pcb_type"));
}

#[test]
fn a_table_is_printed_in_each_format_and_nothing_is_written() {
    let folder = Folder::with(&[("a.syn", AMBIGUOUS)]);
    let print = |format| folder.agcl(&["--table", "productions:sum", "--format", format, "a"]);
    assert_eq!(
        print("text").stdout,
        "Rule  Left side  Right side\nR002  sum        'x'\nR003  sum        sum, '+', sum\n"
    );
    assert_eq!(print("tsv").stdout.lines().nth(1), Some("R002\tsum\t 'x'"));
    let report: Value = serde_json::from_str(&print("json").stdout).unwrap();
    assert_eq!(report["table"]["rows"][0], json!(["R002", "sum", "'x'"]));
    assert_eq!(report["status"], 0);
    assert_eq!(folder.list("."), ["a.syn"]);
}

#[test]
fn a_shift_whose_state_is_dropped_is_still_shown_to_lose() {
    let rules = "[ left {'+'} ]\ngrammar -> a, '+', s\na -> 'x', '+' | 'x', '+', '+', 'y'\ns -> 'z' | s, s\n";
    let dropping = format!("[ drop unreachable states ]\n{rules}");
    let folder = Folder::with(&[("kept.syn", rules), ("dropped.syn", &dropping)]);
    let table = |name, file| folder.agcl(&["--table", name, file]).stdout;
    let states = |file| table("action-goto", file).lines().count();
    assert_eq!(states("dropped") + 2, states("kept"));
    let resolved = table("resolved-conflicts", "dropped");
    assert!(resolved.contains("a -> 'x', '+', • '+', 'y'"), "{resolved}");
    assert!(resolved.contains("reduce (taken)"), "{resolved}");
    assert!(table("grammar-classes", "dropped").contains("LR(1) has the same conflict"));
    assert!(folder.agcl(&["--explain=all", "dropped"]).stdout.contains("text:    x++zz•z"));
}

#[test]
fn a_table_that_cannot_be_printed_says_why() {
    let folder = Folder::with(&[("a.syn", SOUND), ("broken.syn", BROKEN)]);
    for (arguments, status, message) in [
        (["--table", "rule-tabel", "a"], 2, "did you mean `rule-table`?"),
        (["--table", "token-usage:T99", "a"], 2, "a.syn: the grammar has no token `T99`"),
        (["--format", "tsv", "a"], 2, "--table"),
        (["--table", "rule-table", "broken"], 1, "broken.syn:2:"),
    ] {
        let run = folder.agcl(&arguments);
        assert_eq!(run.status, status, "{arguments:?}");
        assert!((run.stdout + &run.stderr).contains(message), "{arguments:?}");
    }
}

#[test]
fn explain_prints_an_example_and_a_fix_and_writes_nothing() {
    let folder = Folder::with(&[("sum.syn", AMBIGUOUS)]);
    let run = folder.agcl(&["--explain", "sum"]);
    assert_eq!(run.status, 0);
    for wanted in ["sum.syn:2: operator precedence", "text:    x+x•+x\\n", "[ left {'+'} ]"] {
        assert!(run.stdout.contains(wanted), "{}", run.stdout);
    }
    assert!(!folder.path("sum.c").exists());

    let run = folder.agcl(&["--explain=all", "--format", "json", "sum"]);
    let cause = &serde_json::from_str::<Value>(&run.stdout).unwrap()["causes"][0];
    assert_eq!(cause["class"], "precedence");
    assert_eq!(cause["examples"][0]["verdict"], "ambiguous");
    assert_eq!(cause["remedies"][1]["statements"], json!(["right {'+'}"]));
}

#[test]
fn explain_calls_a_fix_checked_only_if_it_loses_nothing() {
    let words = "[ disregard ' ' ]\ngrammar -> word..., '.'\nword -> 'a-z', ['a-z' | '-']...\n";
    let folder = Folder::with(&[("words.syn", words), ("sum.y", "%%\ne: e '+' e | '1' ;\n")]);
    let text = folder.agcl(&["--explain", "words"]).stdout;
    assert!(text.contains("Fix that gives up input: Make `word` a lexeme"), "{text}");
    assert!(text.contains("`a -.`") && !text.contains("Checked"), "{text}");
    let text = folder.agcl(&["--explain", "sum.y"]).stdout;
    assert!(text.contains("Checked fix: Group to the left\n    %left '+'\n"), "{text}");

    let run = folder.agcl(&["--explain", "--format", "json", "sum.y"]);
    let remedy = &serde_json::from_str::<Value>(&run.stdout).unwrap()["causes"][0]["remedies"][0];
    assert_eq!((&remedy["is_checked"], &remedy["gives_up"]), (&json!(true), &Value::Null));
    assert_eq!(remedy["edits"], json!([{"start": 0, "end": 0, "text": "%left '+'\n"}]));
}

#[test]
fn compare_prints_an_input_or_how_far_it_looked_and_writes_nothing() {
    let folder = Folder::with(&[
        ("a.syn", SOUND),
        ("two.syn", "grammar -> 'a', 'a'?, '\\n'\n"),
        ("left.bnf", "S -> S ( S ) | ε\n"),
        ("right.y", "%%\ns: | '(' s ')' s ;\n"),
    ]);
    let run = folder.agcl(&["--compare", "a", "two"]);
    let expected = "a.syn accepts this input, and two.syn does not:\n    \"aaa\\n\"\n  No shorter input tells them apart.\n";
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (1, expected, ""));
    let run = folder.agcl(&["--compare", "a", "a"]);
    assert!(run.status == 0 && run.stdout.starts_with("a.syn and a.syn accept the same inputs."));
    let run = folder.agcl(&["--compare", "left.bnf", "--budget", "3000", "right.y"]);
    assert_eq!(run.status, 0);
    assert!(run.stdout.contains("They agree on all inputs of up to"), "{}", run.stdout);

    let run = folder.agcl(&["--compare", "a", "--format", "json", "two"]);
    let comparison = &serde_json::from_str::<Value>(&run.stdout).unwrap()["comparison"];
    assert_eq!((&comparison["result"], &comparison["length"]), (&json!("different"), &json!(3)));
    assert_eq!(comparison["difference"]["input"], "aaa\n");
    assert_eq!(comparison["difference"]["accepted_by"], "a.syn");
    assert_eq!(folder.list("."), ["a.syn", "left.bnf", "right.y", "two.syn"]);
}

#[test]
fn a_comparison_that_cannot_be_made_says_why() {
    let folder = Folder::with(&[("a.syn", SOUND), ("broken.syn", BROKEN), ("sum.syn", AMBIGUOUS)]);
    for (arguments, message) in [
        (&["--compare", "broken", "a"][..], "broken.syn:2:"),
        (&["--compare", "a", "broken"], "broken.syn: it has errors, so nothing was compared"),
        (&["--compare", "gone", "a"], "cannot read gone.syn"),
        (&["--compare", "sum", "--deny-warnings", "a"], "sum.syn: it has warnings"),
        (&["--compare", "a", "--explain", "a"], "cannot be used with"),
        (&["--budget", "9", "a"], "--compare"),
    ] {
        let run = folder.agcl(arguments);
        assert_eq!(run.status, 2, "{arguments:?}");
        assert!((run.stdout + &run.stderr).contains(message), "{arguments:?}");
    }
}

#[test]
fn a_trace_prints_steps_or_a_tree_and_its_status_is_the_verdict() {
    let folder = Folder::with(&[("a.syn", AMBIGUOUS), ("good", "x+x\r\n"), ("bad", "x+\u{1b}")]);
    let run = folder.agcl(&["--trace", "good", "a"]);
    assert!(run.stdout.contains("     1  1:2     Shift `'x'` and go to"), "{}", run.stdout);
    assert_eq!((run.status, run.stdout.lines().last()), (0, Some("good: accepted")));

    let run = folder.agcl(&["--trace", "bad", "--tree", "a"]);
    let expected = "sum\n  'x'  x\n'+'  +\nbad:1:3: error: Missing 'x'\n      = expected: 'x'\nbad: rejected (Syntax error)\n";
    assert_eq!((run.status, &*run.stdout, &*run.stderr), (1, expected, ""));
    assert_eq!(folder.list("."), ["a.syn", "bad", "good"]);
}

#[test]
fn the_end_of_the_input_is_expected_after_a_textbook_goal() {
    let folder = Folder::with(&[("a.bnf", "S -> a | a b\n"), ("in", "a a")]);
    let run = folder.agcl(&["--trace", "in", "a.bnf"]);
    assert!(run.stdout.contains("= expected: 'b', end of input\n"), "{}", run.stdout);
}

#[test]
fn a_trace_comes_as_json() {
    let folder = Folder::with(&[("a.syn", AMBIGUOUS), ("bad", "xx")]);
    let trace = |more: &[&str]| {
        let run = folder.agcl(&[&["--trace", "bad", "--format", "json", "a"], more].concat());
        serde_json::from_str::<Value>(&run.stdout).unwrap()["trace"].take()
    };
    let steps = trace(&[]);
    assert_eq!((&steps["accepted"], &steps["status"]), (&json!(false), &json!("syntax-error")));
    let error = json!({"step": 3, "message": "Unexpected 'x'", "line": 1, "column": 2, "expected": ["'\\n'", "'+'"]});
    assert_eq!((&steps["errors"], &steps["steps"][1]["column"]), (&json!([error]), &json!(2)));
    let leaf = json!({"depth": 1, "labels": ["'x'"], "kind": "terminal", "text": "x", "start": 0, "end": 1});
    assert_eq!(trace(&["--tree"])["tree"][1], leaf);
}

#[test]
fn a_trace_needs_a_sound_grammar_and_an_input_that_can_be_read() {
    let files = [("a.syn", "grammar -> word, eof\n"), ("broken.syn", BROKEN), ("in", "wort")];
    let folder = Folder::with(&files);
    folder.agcl(&["--trace", "absent", "a"]).fails_with("cannot read absent");
    folder.agcl(&["--trace", "in", "a"]).fails_with("in: line 1, column 1: no terminal token");
    folder.agcl(&["--tree", "a"]).fails_with("--trace");
    let run = folder.agcl(&["--trace", "in", "broken"]);
    assert!(run.status == 1 && run.stdout.contains("broken.syn:2:"), "{}", run.stdout);
}

#[test]
fn the_method_on_the_command_line_overrides_the_syntax_file() {
    let rules = "grammar -> l, '=', r | r\nl -> '*', r | 'x'\nr -> l\n";
    let folder = Folder::with(&[("a.syn", &format!("[ lr method = slr ]\n{rules}"))]);
    let counts = |more: &[&str]| {
        let run = folder.agcl(&[&["--check", "--format", "json", "a"], more].concat());
        let summary = serde_json::from_str::<Value>(&run.stdout).unwrap()["summary"].take();
        ["states", "shift_reduce"].map(|count| summary[count].as_u64().unwrap())
    };
    // The dragon book's grammar that is LALR(1) but not SLR(1).
    assert_eq!(counts(&[]), [10, 1]);
    assert_eq!(counts(&["--method", "lalr"]), [10, 0]);
    assert_eq!(counts(&["--method", "lr1"]), [14, 0]);
    folder.agcl(&["--method", "glr", "a"]).fails_with("glr");
}

#[test]
fn a_converted_grammar_is_printed_and_analyzes_as_the_original_does() {
    let yacc = "%token NUMBER\n%left '+'\n%%\nsum : NUMBER | sum '+' sum ;\n";
    let folder = Folder::with(&[("a.y", yacc), ("b.bnf", "S -> a S | b\n")]);
    let report = |arguments: &[&str]| {
        let run = folder.agcl(&[&["--format", "json"], arguments].concat());
        serde_json::from_str::<Value>(&run.stdout).unwrap()
    };
    for original in ["a.y", "b.bnf"] {
        let run = folder.agcl(&["--convert", original]);
        assert_eq!((run.status, &*run.stderr), (0, ""));
        assert_eq!(report(&["--convert", original])["syntax_file"], run.stdout);
        folder.write("new.syn", &run.stdout);
        let [before, after] =
            [original, "new"].map(|file| report(&["--check", file])["summary"].take());
        assert!(before == after && after["states"].as_u64().unwrap() > 0, "{before} {after}");
    }
    assert_eq!(folder.list("."), ["a.y", "b.bnf", "new.syn"]);
}

#[test]
fn a_conversion_that_fails_prints_no_text() {
    let folder = Folder::with(&[("a.syn", SOUND), ("b.y", "%%\nsum : { unclosed\n")]);
    folder.agcl(&["--convert", "a"]).fails_with("takes a yacc (.y) or textbook (.bnf) grammar");
    folder.agcl(&["--convert", "--method", "lr1", "b.y"]).fails_with("cannot be used with");
    let run = folder.agcl(&["--convert", "b.y"]);
    assert_eq!((run.status, &*run.stdout), (1, ""));
    assert!(run.stderr.starts_with("b.y:2:") && run.stderr.contains(": error: "), "{}", run.stderr);
}

#[test]
fn a_textbook_grammar_is_explained_up_to_the_end_of_its_input() {
    for (rules, class) in [
        ("S -> A | B\nA -> a\nB -> a\n", "duplicate-rules"),
        ("S -> i S | i S e S | a\n", "dangling-else"),
    ] {
        let run =
            Folder::with(&[("a.bnf", rules)]).agcl(&["--explain", "--format", "json", "a.bnf"]);
        let cause = &serde_json::from_str::<Value>(&run.stdout).unwrap()["causes"][0];
        assert_eq!([&cause["class"], &cause["examples"][0]["verdict"]], [class, "ambiguous"]);
    }
}
