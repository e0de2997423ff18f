//! Compiling a case's parser with each compiler, and running it on the case's inputs.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use arsmagna_core::GeneratedParser;
use wait_timeout::ChildExt;

use crate::case::Case;
use crate::run::{Behaviour, Run, output_lines};

const WARNINGS: &str = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror";
const SANITIZED: &str = "-O0 -g -fsanitize=address,undefined -fno-sanitize-recover=all";
const CHECK_ONLY: &str = "-O0 -fsyntax-only";

const C: &str = "-x c -std=c99";
const CPP: &str = "-x c++ -std=c++17";

/// A compiler, its language and its options. Each program that results is run on every input.
type Build = (&'static str, &'static str, &'static str);

const C_BUILDS: &[Build] = &[
    ("gcc", C, SANITIZED),
    ("gcc", C, "-O2"),
    ("clang", C, CHECK_ONLY),
    ("clang", C, "-O2"),
    ("g++", CPP, "-O0"),
    ("clang++", CPP, CHECK_ONLY),
];
const CPP_BUILDS: &[Build] =
    &[("g++", CPP, SANITIZED), ("g++", CPP, "-O2"), ("clang++", CPP, "-O2")];

/// These two only turn a program that never stops into a failure.
const PATIENCE: Duration = Duration::from_secs(60);
const MAX_OUTPUT: u64 = 1 << 20;

/// The lines of a grammar that the default driver must know of, and its macro for each.
const DRIVER_MACROS: [(&str, &str); 4] = [
    ("pointer input", "DRIVER_POINTER"),
    ("pointer length", "DRIVER_LENGTH"),
    ("event driven", "DRIVER_EVENTS"),
    ("reentrant parser", "DRIVER_REENTRANT"),
];

pub(crate) fn uses_default_driver(case: &Case) -> bool {
    !case.files.iter().any(|(name, _)| is_c_source(name))
}

fn is_c_source(name: &str) -> bool {
    name.ends_with(".c") || name.ends_with(".cpp")
}

pub(crate) fn compile_and_run(case: &Case, generated: &[GeneratedParser]) -> Result<(), String> {
    let directory =
        tempfile::Builder::new().prefix("case-").tempdir_in(env!("CARGO_TARGET_TMPDIR"));
    let directory = directory.map_err(|error| error.to_string())?;
    try_each_build(case, generated, directory.path()).map_err(|failure| {
        format!("{failure}\nthe files are kept in {}", directory.keep().display())
    })
}

/// Every variant runs under the sanitizers, whose build comes first.
fn builds(case: &Case) -> Vec<Build> {
    let all = if case.cpp_only { CPP_BUILDS } else { C_BUILDS };
    case.turn.map_or_else(|| all.to_vec(), |turn| vec![all[0], all[1 + turn % (all.len() - 1)]])
}

fn try_each_build(
    case: &Case,
    generated: &[GeneratedParser],
    directory: &Path,
) -> Result<(), String> {
    let sources = write_sources(case, generated, directory).map_err(|error| error.to_string())?;
    for (number, (compiler, language, options)) in builds(case).into_iter().enumerate() {
        let flags = format!("{language} {options} {WARNINGS}");
        let mut command = Command::new(compiler);
        command.current_dir(directory).args(flags.split(' ')).args(&sources);
        if options != CHECK_ONLY {
            command.args(["-o", "program", "-lm"]);
        }
        let output = command.output().map_err(|error| format!("cannot run {compiler}: {error}"))?;
        if !output.status.success() || !output.stderr.is_empty() {
            return Err(format!(
                "{compiler} {flags}:\n{}",
                String::from_utf8_lossy(&output.stderr)
            ));
        }
        if options != CHECK_ONLY {
            check_runs(case, &directory.join("program"), &directory.join(format!("run-{number}")))
                .map_err(|failure| format!("built by {compiler} {options}:\n{failure}"))?;
        }
    }
    Ok(())
}

/// Writes every file, and returns the names of those to compile.
fn write_sources(
    case: &Case,
    generated: &[GeneratedParser],
    directory: &Path,
) -> io::Result<Vec<String>> {
    let write = |name: &str, bytes: &[u8]| {
        let path = directory.join(name);
        fs::create_dir_all(path.parent().unwrap_or(directory)).and_then(|()| fs::write(path, bytes))
    };
    for file in generated.iter().flat_map(|built| [&built.header, &built.parser]) {
        write(&file.name, &file.bytes)?;
    }
    for (name, text) in &case.files {
        write(name, text.as_bytes())?;
    }
    let mut sources: Vec<String> =
        generated.iter().map(|built| built.parser.name.clone()).collect();
    if uses_default_driver(case) {
        // The driver includes the first parser, and takes its place.
        sources[0] = "driver.c".to_owned();
        write("driver.c", default_driver(case, &generated[0]).as_bytes())?;
    } else {
        sources.extend(
            case.files.iter().map(|(name, _)| name.clone()).filter(|name| is_c_source(name)),
        );
    }
    Ok(sources)
}

fn default_driver(case: &Case, built: &GeneratedParser) -> String {
    let has_value = String::from_utf8_lossy(&built.header.bytes).contains("test_value(");
    let switches = DRIVER_MACROS.map(|(line, name)| (name, case.has_line(line)));
    let definitions: String = (switches.into_iter().chain([("DRIVER_VALUE", has_value)]))
        .map(|(name, on)| format!("#define {name} {}\n", u8::from(on)))
        .collect();
    format!("#include \"{}\"\n{definitions}{}", built.parser.name, include_str!("driver.c"))
}

/// The runs of one build share a new directory, so each sees the files that earlier ones wrote.
fn check_runs(case: &Case, program: &Path, directory: &Path) -> Result<(), String> {
    fs::create_dir(directory).map_err(|error| error.to_string())?;
    let terminator: &[u8] =
        if case.has_line("eof = 0") && !case.has_line("pointer length") { b"\0" } else { b"" };
    let mut failures = Vec::new();
    for Run { title, input, expected } in &case.runs {
        let found = execute(program, directory, &[input, terminator].concat())
            .map_err(|error| format!("{title}\n{error}"))?;
        if found != *expected {
            failures.push(format!("{title}\n  expected {expected:?}\n  found    {found:?}"));
        }
    }
    if failures.is_empty() { Ok(()) } else { Err(failures.join("\n")) }
}

fn execute(program: &Path, directory: &Path, input: &[u8]) -> io::Result<Behaviour> {
    fs::write(directory.join("input"), input)?;
    let mut child = Command::new(program)
        .current_dir(directory)
        .stdin(File::open(directory.join("input"))?)
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()?;
    let out = collect(child.stdout.take().expect("a piped stream"));
    let err = collect(child.stderr.take().expect("a piped stream"));
    let Some(status) = child.wait_timeout(PATIENCE)? else {
        child.kill().and_then(|()| child.wait())?;
        return Err(io::Error::other("the program did not stop"));
    };
    let [out, err] = [out, err].map(|reader| reader.join().expect("reading does not panic"));
    Ok(Behaviour { out: output_lines(&out?), err: output_lines(&err?), exit: status.code() })
}

fn collect(stream: impl Read + Send + 'static) -> thread::JoinHandle<io::Result<Vec<u8>>> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        stream.take(MAX_OUTPUT).read_to_end(&mut bytes).map(|_| bytes)
    })
}
