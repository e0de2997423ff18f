//! Sound inputs for each check, taken from the rest of the repository where it has some.

use std::fs;
use std::io::Read;
use std::path::Path;
use std::sync::{Arc, LazyLock};

use arsmagna_core::{Analysis, SourceFile, analyze};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use flate2::read::ZlibDecoder;

/// The grammar that the `.etr` and `.nrc` seeds belong to.
pub static RECORDED: LazyLock<Arc<Analysis>> = LazyLock::new(|| {
    let text = include_bytes!("../seeds/recorded.syn");
    Arc::new(analyze(SourceFile::decode("recorded.syn", text), &[]))
});

/// The contents of each file with this extension under a folder of the repository, in a fixed order.
fn files(folder: impl AsRef<Path>, extension: &str) -> Vec<Vec<u8>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder);
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let mut found = Vec::new();
    for path in paths {
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|known| known == extension) {
            found.push(fs::read(path).unwrap());
        }
    }
    found
}

/// A case gives its grammar once for each alternative of its `vary` sections, and once plain.
pub fn syntax_files() -> Vec<Vec<u8>> {
    let mut grammars = files("examples", "syn");
    for case in files("tests/cases", "case") {
        let case = format!("\n{}", String::from_utf8(case).unwrap());
        let sections =
            |heading| case.split("\n--- ").filter_map(move |it| it.strip_prefix(heading));
        let grammar: String = sections("grammar\n").collect();
        for (_, settings) in
            sections("vary\n").flat_map(str::lines).flat_map(|it| it.split_once(':'))
        {
            grammars.push(format!("{grammar}\n[{}]\n", settings.replace(';', "\n")).into());
        }
        grammars.push(grammar.into());
    }
    grammars
}

pub fn yacc() -> Vec<Vec<u8>> {
    files("tests", "y")
}

pub fn textbook() -> Vec<Vec<u8>> {
    files("tests", "bnf")
}

pub fn links() -> Vec<Vec<u8>> {
    let link = include_str!("../../fixtures/link-1.txt").trim();
    let compressed = URL_SAFE_NO_PAD.decode(link.rsplit('/').next().unwrap()).unwrap();
    let mut json = Vec::new();
    ZlibDecoder::new(&compressed[..]).read_to_end(&mut json).unwrap();
    vec![link.into(), json]
}

pub fn zips() -> Vec<Vec<u8>> {
    let export = include_bytes!("../../fixtures/export-1.zip");
    let files = arsmagna_formats::zip::read(export).unwrap();
    let fields: Vec<&[u8]> =
        files.iter().flat_map(|(path, contents)| [path.as_bytes(), contents]).collect();
    vec![export.into(), fields.join(&0)]
}

pub fn error_traces() -> Vec<Vec<u8>> {
    files("tests/hardiness/seeds", "etr")
}

pub fn rule_counts() -> Vec<Vec<u8>> {
    files("tests/hardiness/seeds", "nrc")
}
