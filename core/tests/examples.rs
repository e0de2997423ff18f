//! Compiles each example of the gallery, and runs it on its samples under the sanitizers.
//!
//! What it must print is a snapshot, since the IDE would list a file beside it as an input.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Arc;
use std::time::Duration;

use arsmagna_core::trace::{TestInput, Trace};
use arsmagna_core::{Analysis, SourceFile, analyze};
use libtest_mimic::{Arguments, Trial};
use wait_timeout::ChildExt;

const FLAGS: &str = "-Wall -Wextra -Wconversion -Wshadow -pedantic -Werror \
                     -fsanitize=address,undefined -fno-sanitize-recover=all";

/// The one example whose warnings are its point.
const TROUBLED: &str = "conflicts";

/// This only turns a program that never stops into a failure.
const PATIENCE: Duration = Duration::from_secs(60);

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let folders = entries(&root.join("examples")).into_iter().filter(|path| path.is_dir());
    let trials = folders.map(|folder| {
        let name = folder.file_name().unwrap().to_str().unwrap().to_owned();
        Trial::test(format!("example {name}"), move || {
            let listing = fs::read_to_string(root.join("docs/examples.md"))?;
            assert!(listing.contains(&format!("/{name}/{name}.syn)")), "examples.md omits it");
            insta::assert_snapshot!(name.clone(), transcript(&name, &folder), "what it prints");
            Ok(())
        })
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit();
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
}

/// The example's warnings, and then what it does with each sample.
fn transcript(name: &str, folder: &Path) -> String {
    let file_name = format!("{name}.syn");
    let grammar = folder.join(&file_name);
    let source = SourceFile::decode(&file_name, &fs::read(&grammar).unwrap());
    let analysis = Arc::new(analyze(source, &[]));
    let warnings = analysis.diagnostics();
    assert_eq!(warnings.is_empty(), name != TROUBLED, "{warnings:#?}");
    let mut text: String =
        warnings.iter().map(|it| format!("line {}: {}\n", it.line, it.code.name())).collect();

    let scratch = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    compile(&analysis, scratch.path());
    let samples = entries(folder).into_iter().filter(|path| *path != grammar);
    for sample in samples.flat_map(|path| if path.is_dir() { entries(&path) } else { vec![path] }) {
        let label = sample.strip_prefix(folder).unwrap();
        let (succeeded, printed) = run(scratch.path(), &sample);
        if label.starts_with("accept") || label.starts_with("reject") {
            let bytes = fs::read(&sample).unwrap();
            let traced = Trace::judge(&analysis, TestInput::Bytes(&bytes)).unwrap().is_accepted;
            let expected = label.starts_with("accept");
            assert_eq!((succeeded, traced), (expected, expected), "{label:?}:\n{printed}");
        }
        text += &format!("--- {}\n{printed}", label.display());
    }
    text
}

fn compile(analysis: &Analysis, scratch: &Path) {
    let built = analysis.build().unwrap();
    for file in [&built.header, &built.parser] {
        fs::write(scratch.join(&file.name), &file.bytes).unwrap();
    }
    let source = &built.parser.name;
    let (compiler, standard) =
        if source.ends_with(".cpp") { ("g++", "-std=c++17") } else { ("gcc", "-std=c99") };
    let mut command = Command::new(compiler);
    command.args(FLAGS.split_whitespace()).args([standard, source, "-o", "program", "-lm"]);
    let output = command.current_dir(scratch).output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success() && complaints.is_empty(), "{complaints}");
}

/// Whether the program succeeds, and its output, errors and exit status as text.
fn run(scratch: &Path, sample: &Path) -> (bool, String) {
    let (out, err) = (scratch.join("out"), scratch.join("err"));
    let mut child = Command::new(scratch.join("program"))
        .stdin(File::open(sample).unwrap())
        .stdout(File::create(&out).unwrap())
        .stderr(File::create(&err).unwrap())
        .spawn()
        .unwrap();
    if child.wait_timeout(PATIENCE).unwrap().is_none() {
        child.kill().unwrap();
    }
    let status = child.wait().unwrap();
    let marked = |mark: &str, path: &Path| -> String {
        fs::read_to_string(path).unwrap().lines().map(|line| format!("{mark}: {line}\n")).collect()
    };
    (status.success(), format!("{}{}{status}\n", marked("out", &out), marked("err", &err)))
}
