//! The grammars to check: every case and example, and some random ones.

use std::fs;
use std::path::{Path, PathBuf};

use super::expected::Parse;
use super::{case, random_grammar};
use crate::{Encoding, SourceFile};

const RANDOM_GRAMMARS: u64 = 100;
const CYCLE_WITH_CODE: &str =
    "eof = 0\ng $ -> c, eof\nb -> a = 0;\na -> b = 0;\na -> 'x'\nc -> a\n";

/// A procedure runs on a keyword's account, two reductions after the keyword was seen.
const KEYWORD_AFTER_SPACED_SET: &str = "[ pointer input\n disregard ' ' ]\neof = 0\n\
    g $ -> s, \"ABC\", eof\ns -> 'b', ';' | 'a-c' = 0;\n";

#[derive(Default)]
pub(super) struct Subject {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) configuration_files: Vec<SourceFile>,
    pub(super) samples: Vec<Vec<u8>>,
    /// How often its parser may read the end of the input, if it has no reason to read on.
    pub(super) most_ends: Option<usize>,
    pub(super) further_check: Option<fn(&Parse)>,
}

impl Subject {
    /// One that has no file, and so is named by its text.
    pub(super) fn made_up(group: &str, text: String) -> Self {
        Self { name: format!("{group}/\n{text}"), text, ..Self::default() }
    }
}

fn files_under(path: PathBuf) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(&path) else { return vec![path] };
    let mut paths: Vec<_> = entries.flat_map(|entry| files_under(entry.unwrap().path())).collect();
    paths.sort();
    paths
}

pub(super) fn all() -> Vec<Subject> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let mut subjects = Vec::new();
    for path in ["tests/cases", "examples"].into_iter().flat_map(|it| files_under(root.join(it))) {
        let name = path.strip_prefix(&root).unwrap().display().to_string();
        if name.ends_with(".syn") {
            let others =
                files_under(path.with_file_name("")).into_iter().filter(|other| *other != path);
            let samples = others.map(|other| fs::read(other).unwrap()).collect();
            let text = fs::read_to_string(&path).unwrap();
            subjects.push(Subject { name, text, samples, ..Subject::default() });
        } else if name.ends_with(".case") {
            for (labels, case) in case::variants(&fs::read_to_string(&path).unwrap()).unwrap() {
                // Each subject is built with both back ends here.
                let Some(labels) = labels.strip_suffix(":direct") else { continue };
                let configuration = case.files.iter().filter(|(name, _)| name.ends_with(".cfg"));
                subjects.push(Subject {
                    name: format!("{name}{labels}"),
                    text: case.files[0].1.clone(),
                    configuration_files: configuration
                        .map(|(name, text)| SourceFile::new(name, text, Encoding::Utf8))
                        .collect(),
                    samples: case.runs.into_iter().map(|run| run.input).collect(),
                    ..Subject::default()
                });
            }
        }
    }
    let texts = (0..RANDOM_GRAMMARS)
        .map(random_grammar::text)
        .chain([CYCLE_WITH_CODE, KEYWORD_AFTER_SPACED_SET].map(String::from));
    subjects.extend(texts.map(|text| Subject::made_up("random", text)));
    subjects
}
