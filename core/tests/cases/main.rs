//! Runs every `.case` file under `tests/cases`, whose README describes the format.

mod case;
mod check;
mod program;
mod run;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

fn main() -> ExitCode {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/cases");
    let trials: Vec<Trial> =
        case_files(&root).iter().flat_map(|path| trials(&root, path)).collect();
    assert!(!trials.is_empty(), "no cases in {}", root.display());
    libtest_mimic::run(&Arguments::from_args(), trials).exit_code()
}

fn case_files(directory: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(directory).expect("a directory of cases");
    let mut paths: Vec<PathBuf> =
        entries.map(|entry| entry.expect("a readable entry").path()).collect();
    paths.sort();
    let cases_at = |path: PathBuf| match path.extension() {
        _ if path.is_dir() => case_files(&path),
        Some(extension) if extension == "case" => vec![path],
        _ => Vec::new(),
    };
    paths.into_iter().flat_map(cases_at).collect()
}

/// One trial for each variant, so that they run side by side and can be chosen by name.
fn trials(root: &Path, path: &Path) -> Vec<Trial> {
    let relative = path.strip_prefix(root).expect("a path under the root").with_extension("");
    let name = relative.to_string_lossy().replace('\\', "/");
    let text = fs::read_to_string(path).map_err(|error| error.to_string());
    match text.and_then(|text| case::variants(&text)) {
        Ok(variants) => variants
            .into_iter()
            .map(|(labels, variant)| {
                Trial::test(format!("{name}{labels}"), move || Ok(check::check(&variant)?))
            })
            .collect(),
        Err(mistake) => {
            vec![Trial::test(name, move || Err(format!("bad case file: {mistake}").into()))]
        }
    }
}
