//! Compiles and runs each kind of `Program`, and has a trace follow what it recorded.
//!
//! gcc cannot list a struct's members as Clang does, so here a value is described only if it is a
//! number. The browser tests cover the rest.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::sync::Arc;

use arsmagna_core::trace::{Folding, Motion, Status, Stride, TestInput, Trace};
use arsmagna_core::{Analysis, Encoding, SourceFile, analyze};
use tempfile::TempDir;

const NUMBERS: &str = r#"-DAG_DESCRIBE(v)=ag_describe("%s%s %s = %f\n", "", "", "", (double)(v))"#;
const NO_VALUES: &str = "-DAG_DESCRIBE(v)=(void)(v)";

const SUMS: &str = "
(int) grammar -> sum, eof
(int) sum -> digit value | sum:x, '+', digit value:y = x + y;
(int) digit value -> '0-9':d = d - '0';
";

struct Built {
    analysis: Arc<Analysis>,
    folder: TempDir,
    compiled: Output,
}

struct Run {
    printed: String,
    succeeded: bool,
    recording: String,
}

fn build(source: SourceFile, has_main: bool, describing: &str) -> Built {
    let analysis = Arc::new(analyze(source, &[]));
    let program =
        analysis.build_program().unwrap_or_else(|| panic!("{:?}", analysis.diagnostics()));
    let folder = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    for file in [&program.header, &program.parser, &program.driver, &program.recorder] {
        fs::write(folder.path().join(&file.name), &file.bytes).unwrap();
    }
    let unit = if has_main { &program.parser } else { &program.driver };
    let compiled = Command::new("gcc")
        .args([describing, "-Wall", "-Wextra", "-fsanitize=address,undefined", "-o", "program"])
        .args([&*program.recorder.name, "-x", if program.is_cpp { "c++" } else { "c" }, &unit.name])
        .args(["-lstdc++", "-lm"])
        .current_dir(folder.path())
        .output()
        .unwrap();
    Built { analysis, folder, compiled }
}

fn driven(text: &str) -> Built {
    build(SourceFile::new("a.syn", text, Encoding::Utf8), false, NUMBERS)
}

impl Built {
    fn run(&self, input: &[u8]) -> Run {
        let complaints = String::from_utf8_lossy(&self.compiled.stderr);
        assert!(self.compiled.status.success() && complaints.is_empty(), "{complaints}");
        let mut child = Command::new("sh")
            .args(["-c", "exec ./program 3>recording 2>&1"])
            .env("ASAN_OPTIONS", "detect_leaks=0")
            .current_dir(self.folder.path())
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        // A program need not read its input.
        _ = child.stdin.take().unwrap().write_all(input);
        let output = child.wait_with_output().unwrap();
        Run {
            printed: String::from_utf8_lossy(&output.stdout).into(),
            succeeded: output.status.success(),
            recording: fs::read_to_string(self.folder.path().join("recording")).unwrap(),
        }
    }

    fn traced(&self, input: &[u8], recording: &str) -> Trace {
        let mut trace = Trace::of_run(&self.analysis, TestInput::Bytes(input), recording).unwrap();
        trace.go(&Motion::ToStep(usize::MAX)).unwrap();
        trace
    }
}

fn captions(trace: &Trace) -> Vec<String> {
    trace.outline(Folding::Folded).flat_map(|(_, node)| node.captions()).collect()
}

#[test]
fn the_driver_suits_each_input_mode() {
    let modes = [
        ("", "-1"),
        ("", "26"),
        ("~auto init", "-1"),
        ("reentrant parser", "-1"),
        ("pointer input", "0"),
        ("pointer input\n pointer type = const char *\n reentrant parser", "0"),
        ("pointer input\n pointer type = int *", "-1"),
        ("pointer input\n pointer length", "-1"),
        ("event driven", "-1"),
        ("event driven\n reentrant parser", "0"),
        ("utf8 input", "-1"),
        ("parser file name = \"../src/#.cpp\"\n header file name = \"C:/include/#.h\"", "-1"),
    ];
    for (settings, end) in modes {
        let built = driven(&format!("[\n{settings}\n]\neof = {end}\n{SUMS}"));
        let run = built.run(b"1+2+4");
        assert_eq!((&*run.printed, run.succeeded), ("7\n", true), "{settings}");
        let shown = captions(&built.traced(b"1+2+4", &run.recording));
        assert_eq!(shown[..3], ["grammar = 7", "sum = 7", "sum = 3"], "{settings}");
        assert!(!built.run(b"1+").succeeded, "{settings}");
    }
}

#[test]
fn the_driver_reads_token_names_for_an_outside_scanner() {
    let built = driven("grammar -> LEFT, LEFT BRACE, LEFTY, END\n");
    assert!(built.run(b"LEFT LEFT BRACE,LEFTY\nEND\n").succeeded);
    assert!(!built.run(b"LEFT LEFTY END").succeeded);
    assert_eq!(built.run(b"LEFT LEFTS").printed, "No terminal token is called LEFTS\n");
}

#[test]
fn values_are_there_at_every_step_and_backwards() {
    let built = driven(&format!("eof = -1\n{SUMS}"));
    let mut trace = built.traced(b"3+4", &built.run(b"3+4").recording);
    let mut stacks = Vec::new();
    while trace.moment().step.number > 0 {
        let values = trace.stack(1..9).into_iter().map(|entry| entry.value.unwrap_or("_".into()));
        stacks.push(values.collect::<Vec<_>>().join(" "));
        trace.go(&Motion::Back(Stride::Action)).unwrap();
    }
    stacks.dedup();
    assert_eq!(stacks, ["7", "7 _", "7", "3 _ 4", "3 _ 52", "3 _", "3", "51"]);
}

#[test]
fn a_run_on_other_text_gives_no_values_past_the_difference() {
    let built = driven(&format!("eof = -1\n{SUMS}"));
    let trace = built.traced(b"1+2+4", &built.run(b"1+2+5").recording);
    let valued: Vec<_> = captions(&trace).into_iter().filter(|it| it.starts_with("sum")).collect();
    assert_eq!(valued, ["sum", "sum = 3", "sum = 1"]);
    assert!(trace.moment().caption.contains("parsed other text"));
    assert_eq!(built.traced(b"1", "nonsense\n").moment().status, Status::Complete);
}

#[test]
fn output_is_counted_up_to_each_step() {
    let built = driven(&format!("eof = -1\n{SUMS}"));
    let lines: Vec<_> = built.run(b"1+2").recording.lines().map(String::from).collect();
    let recording = format!("{}\nprinted 5\n{}\n{}\nprinted 9\n", lines[0], lines[1], lines[2]);
    let mut trace = built.traced(b"1+2", &recording);
    let mut counts: Vec<_> = (0..=trace.moment().last_step)
        .map(|step| trace.go(&Motion::ToStep(step)).map(|()| trace.moment().printed.unwrap()))
        .collect();
    counts.dedup();
    assert_eq!(counts, [Ok(0), Ok(5), Ok(9)]);
}

#[test]
fn the_compiler_gives_the_grammars_own_lines_and_columns() {
    let built = driven(
        "(int) grammar\n -> 'a'   =   first;\n -> 'b' = { return second; }\n{ int c = third; }\n",
    );
    let complaints = String::from_utf8_lossy(&built.compiled.stderr);
    for place in ["a.syn:2:15: error", "a.syn:3:20: error", "a.syn:4:11: error"] {
        assert!(complaints.contains(place), "{place}\n{complaints}");
    }
}

fn example(name: &str) -> (Built, Vec<Vec<u8>>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../examples").join(name);
    let file_name = format!("{name}.syn");
    let source = SourceFile::decode(&file_name, &fs::read(folder.join(&file_name)).unwrap());
    let entries = |folder: &Path| fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let paths =
        entries(&folder).flat_map(|it| if it.is_dir() { entries(&it).collect() } else { vec![it] });
    let samples =
        paths.filter(|path| !path.ends_with(&file_name)).map(|path| fs::read(path).unwrap());
    (build(source, true, NO_VALUES), samples.collect())
}

#[test]
fn a_trace_keeps_in_step_with_the_examples() {
    for name in ["calculator", "c11", "json", "protocol", "settings", "tree", "typedefs"] {
        let (built, samples) = example(name);
        for sample in samples {
            let run = built.run(&sample);
            let (trace, text) =
                (built.traced(&sample, &run.recording), String::from_utf8_lossy(&sample));
            let moment = trace.moment();
            // A procedure may end a parse that the rules alone would go on with.
            let is_cut_short = !run.succeeded && matches!(name, "c11" | "typedefs");
            assert!(is_cut_short || !moment.caption.contains("no values"), "{name}: {text}");
            let is_complete =
                matches!(moment.status, Status::Complete | Status::CompleteWithErrors);
            assert!(!run.succeeded || is_complete, "{name}: {text}");
        }
    }
}

#[test]
fn a_trace_takes_the_programs_choices_until_the_user_takes_another() {
    let (built, input) = (example("typedefs").0, b"typedef int t; t * b;");
    let mut trace = built.traced(input, &built.run(input).recording);
    let declarations =
        |trace: &Trace| captions(trace).iter().filter(|it| *it == "declaration").count();
    assert_eq!(declarations(&trace), 2);

    let chosen =
        trace.steps().find(|step| step.sentence.contains("`type name` (as the program chose)"));
    trace.go(&Motion::ToStep(chosen.unwrap().number - 1)).unwrap();
    let other = trace.moment().choices.into_iter().find(|choice| !choice.is_taken).unwrap();
    trace.go(&Motion::Choose(other.token)).unwrap();
    assert!(trace.moment().caption.contains("you chose another token"));

    trace.go(&Motion::Reset).unwrap();
    trace.go(&Motion::ParseFile).unwrap();
    assert_eq!((trace.moment().status, declarations(&trace)), (Status::Complete, 2));
}
