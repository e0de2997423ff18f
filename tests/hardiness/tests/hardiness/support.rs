//! What several of these tests need.

use std::fs;
use std::process::Command;

use arsmagna_core::GeneratedParser;
use tempfile::TempDir;

/// How many inputs a test tries: a quick number, unless `HARDINESS_INPUTS` gives another.
pub(crate) fn input_count(quick: usize) -> usize {
    std::env::var("HARDINESS_INPUTS").map_or(quick, |count| count.parse().unwrap())
}

/// A folder that holds the parser, compiled by gcc as `program`.
pub(crate) fn compiled(built: &GeneratedParser, flags: &str) -> TempDir {
    let folder = TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    for file in [&built.header, &built.parser] {
        fs::write(folder.path().join(&file.name), &file.bytes).unwrap();
    }
    let mut gcc = Command::new("gcc");
    gcc.args("-Wall -Wextra -Werror -o program".split(' ')).args(flags.split(' '));
    let output = gcc.arg(format!("./{}", built.parser.name)).current_dir(&folder).output().unwrap();
    let complaints = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.success(), "{}:\n{complaints}", built.parser.name);
    folder
}
