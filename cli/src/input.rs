//! Finding and reading syntax files and configuration files.

use std::env;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

use arsmagna_core::SourceFile;

use crate::failure::Failure;
use crate::options::Options;

const CONFIGURATION_FILE: &str = "AnaGram.cfg";

/// Keeps a wrong argument from filling memory. The limit on a grammar is lower, and is core's.
const MAX_BYTES: usize = 64 << 20;

/// Everything that a run depends on, as it was at one moment.
#[derive(PartialEq)]
pub(crate) struct Inputs {
    pub(crate) syntax_files: Vec<Input>,
    /// A later one overrides an earlier one.
    pub(crate) configuration_files: Vec<Input>,
    pub(crate) test_file: Option<Input>,
    /// The grammar to compare each syntax file with.
    pub(crate) other: Option<Input>,
}

#[derive(PartialEq)]
pub(crate) struct Input {
    pub(crate) path: PathBuf,
    bytes: Result<Vec<u8>, Failure>,
}

impl Inputs {
    pub(crate) fn read(options: &Options) -> Self {
        let mut syntax_paths: Vec<PathBuf> =
            options.files.iter().map(|path| syntax_path(path)).collect();
        keep_one_of_each(&mut syntax_paths);
        Self {
            syntax_files: syntax_paths.into_iter().map(Input::read).collect(),
            configuration_files: configuration_paths().into_iter().map(Input::read).collect(),
            test_file: options.trace.clone().map(Input::read),
            other: options.compare.as_deref().map(syntax_path).map(Input::read),
        }
    }
}

impl Input {
    fn read(path: PathBuf) -> Self {
        let mut bytes = Vec::new();
        let bytes = match File::open(&path)
            .and_then(|file| file.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes))
        {
            Ok(..=MAX_BYTES) => Ok(bytes),
            Ok(_) => {
                Err(Failure::reading(&path, format!("it is larger than {} MiB", MAX_BYTES >> 20)))
            }
            Err(error) => Err(Failure::reading(&path, error)),
        };
        Self { path, bytes }
    }

    pub(crate) fn bytes(&self) -> Result<&[u8], Failure> {
        self.bytes.as_deref().map_err(Failure::clone)
    }

    /// Core sees no directory, so the parser is the same wherever it is built from.
    pub(crate) fn as_grammar(&self) -> Result<SourceFile, Failure> {
        let name = self.path.file_name().unwrap_or_default();
        Ok(SourceFile::decode(&name.to_string_lossy(), self.bytes()?))
    }

    /// Named by its whole path, since two configuration files have the same file name.
    pub(crate) fn as_configuration(&self) -> Result<SourceFile, Failure> {
        Ok(SourceFile::decode(&self.path.to_string_lossy(), self.bytes()?))
    }
}

/// `calc` means `calc.syn` even when there is a file `calc`, which is usually the compiled program.
fn syntax_path(argument: &Path) -> PathBuf {
    let has_extension = argument.extension().is_some();
    if has_extension && argument.is_file() {
        return argument.to_owned();
    }
    let candidates = ["syn", "SYN"].map(|extension| argument.with_added_extension(extension));
    match candidates.iter().find(|candidate| candidate.is_file()) {
        Some(found) => found.clone(),
        None if has_extension || argument.exists() => argument.to_owned(),
        None => candidates[0].clone(),
    }
}

fn configuration_paths() -> Vec<PathBuf> {
    let program = env::current_exe().ok();
    let directories = [program.as_deref().and_then(Path::parent), Some(Path::new("."))];
    let mut paths = directories.into_iter().flatten().filter_map(configuration_in).collect();
    keep_one_of_each(&mut paths);
    paths
}

/// Any mix of capitals will do, since these files come from systems that ignore case.
fn configuration_in(directory: &Path) -> Option<PathBuf> {
    let exact = directory.join(CONFIGURATION_FILE);
    if exact.exists() {
        return Some(exact);
    }
    let entries = fs::read_dir(directory).ok()?.flatten();
    entries
        .filter(|entry| entry.file_name().eq_ignore_ascii_case(CONFIGURATION_FILE))
        .map(|entry| entry.path())
        .min()
}

fn keep_one_of_each(paths: &mut Vec<PathBuf>) {
    let mut seen = std::collections::HashSet::new();
    paths.retain(|path| seen.insert(std::path::absolute(path).unwrap_or_else(|_| path.clone())));
}
