//! Grammars and their test inputs as a tree of folders: an export, anyone's zip, or `examples/`.

use std::collections::HashMap;

use arsmagna_sorting::CompactSort;
use serde::{Deserialize, Serialize};

use crate::names::{self, Namer};
use crate::{Document, Error, Expectation, zip};

const MANIFEST: &str = "arsmagna.json";
const VERSION: u32 = 1;

/// The folder that an input lies in says what is expected of it.
const INPUT_FOLDERS: [(&str, Option<Expectation>); 3] = [
    ("inputs", None),
    ("accept", Some(Expectation::Accept)),
    ("reject", Some(Expectation::Reject)),
];

/// `expected/a.txt` is the expected output of the input `a.txt`.
const EXPECTED_FOLDER: &str = "expected";
const ARGUMENTS_FILE: (&str, &str) = ("run", "arguments");

/// A grammar and the files that follow it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Project {
    pub grammar: Document,
    /// The first is the selected one.
    #[serde(default)]
    pub inputs: Vec<Document>,
    /// Used instead of the workspace's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub configuration: Option<Document>,
    /// Headers and sources that are compiled with the parser.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub c_files: Vec<Document>,
}

/// A whole workspace.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Bundle {
    pub projects: Vec<Project>,
    pub configuration: Option<Document>,
}

#[derive(Debug, Default, PartialEq)]
pub struct Import {
    pub bundle: Bundle,
    /// The paths of the files that belong to no grammar.
    pub left_out: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct Manifest {
    version: u32,
}

impl Bundle {
    pub fn to_zip(&self) -> Result<Vec<u8>, Error> {
        let manifest = serde_json::to_vec(&Manifest { version: VERSION })?;
        let mut files = vec![(MANIFEST.to_owned(), manifest)];
        files.extend(
            self.configuration.iter().map(|file| (names::CONFIGURATION.into(), file.bytes())),
        );
        let mut folders = Namer::default();
        for reserved in [MANIFEST, names::CONFIGURATION, "__MACOSX"] {
            folders.claim(reserved);
        }
        for project in &self.projects {
            let name = names::for_grammar(&project.grammar.name);
            let folder = folders.claim(names::split(&name).0);
            files.extend(
                project
                    .files(name)
                    .into_iter()
                    .map(|(path, bytes)| (format!("{folder}/{path}"), bytes)),
            );
        }
        zip::write(&files)
    }
}

impl Import {
    /// Reads an export, or any other archive that holds syntax files.
    pub fn from_zip(bytes: &[u8]) -> Result<Self, Error> {
        let mut files = zip::read(bytes)?;
        for (_, manifest) in files.extract_if(.., |(path, _)| path == MANIFEST) {
            if serde_json::from_slice::<Manifest>(&manifest)?.version > VERSION {
                return Err(Error::Newer);
            }
        }
        let import = Self::from_files(&files);
        if import.bundle == Bundle::default() { Err(Error::NoGrammar) } else { Ok(import) }
    }

    pub(crate) fn from_files(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Self {
        let mut files: Vec<(&str, &[u8])> =
            files.iter().map(|(path, bytes)| (path.as_ref(), bytes.as_ref())).collect();
        files.retain(|(path, _)| !path.starts_with("__MACOSX/") && !path.ends_with(".DS_Store"));
        // A grammar comes before the files beside it, and those before the files in its subfolders.
        files
            .compact_sort_by_key(|(path, _)| (path.matches('/').count(), !names::is_grammar(path)));

        let mut import = Self::default();
        let mut grammars_in: HashMap<&str, Vec<usize>> = HashMap::new();
        let mut expected_outputs = Vec::new();
        for (path, bytes) in files {
            let (folder, name) = split_path(path);
            let mut document = Document::from_bytes(&names::safe(name), bytes);
            let (parent, inner) = split_path(folder);
            let input_folder = INPUT_FOLDERS.iter().find(|(known, _)| *known == inner);
            let neighbours = grammars_in.get(folder).map_or(&[][..], Vec::as_slice);
            let projects = &mut import.bundle.projects;

            if let (Some(&(_, expectation)), Some(owners)) = (input_folder, grammars_in.get(parent))
            {
                document.expectation = expectation;
                add_input(projects, owners, document);
            } else if inner == EXPECTED_FOLDER
                && grammars_in.contains_key(parent)
                && !names::is_grammar(name)
            {
                expected_outputs.push((path, bytes));
            } else if let Some(owners) =
                grammars_in.get(parent).filter(|_| (inner, name) == ARGUMENTS_FILE)
            {
                projects[owners[0]].grammar.arguments = document.text.trim_end_matches('\n').into();
            } else if names::is_grammar(name) && !document.is_binary() {
                grammars_in.entry(folder).or_default().push(projects.len());
                document.name = names::for_grammar(name);
                projects.push(Project { grammar: document, ..Project::default() });
            } else if names::is_configuration(name) && folder.is_empty() && neighbours.is_empty() {
                import.bundle.configuration = Some(document);
            } else if names::is_configuration(name) && fits_each(neighbours, &document) {
                for &index in neighbours {
                    projects[index].configuration = Some(document.clone());
                }
            } else if names::is_c_file(name)
                && fits_each(neighbours, &document)
                && !is_generated(&document)
            {
                for &index in neighbours {
                    projects[index].c_files.push(document.clone());
                }
            } else if !neighbours.is_empty() && is_sample(&document) {
                add_input(projects, neighbours, document);
            } else {
                import.left_out.push(path.into());
            }
        }
        for (path, bytes) in expected_outputs {
            let (folder, name) = split_path(path);
            let owners = &grammars_in[split_path(folder).0];
            let projects = &mut import.bundle.projects;
            let owner = owner_of(projects, owners, name);
            match projects[owner].inputs.iter_mut().find(|input| input.name == name) {
                Some(input) => input.expected_output = Some(String::from_utf8_lossy(bytes).into()),
                None => import.left_out.push(path.into()),
            }
        }
        import.bundle.projects.iter_mut().for_each(Project::tidy);
        import
    }
}

impl Project {
    /// The paths and contents of its folder.
    fn files(&self, grammar_name: String) -> Vec<(String, Vec<u8>)> {
        let mut files = vec![(grammar_name, self.grammar.bytes())];
        files.extend(self.configuration.iter().map(|it| (names::CONFIGURATION.into(), it.bytes())));
        let (mut c_files, mut inputs) = (Namer::default(), Namer::default());
        files.extend(self.c_files.iter().map(|file| (c_files.claim(&file.name), file.bytes())));
        if !self.grammar.arguments.is_empty() {
            let (folder, name) = ARGUMENTS_FILE;
            files.push((format!("{folder}/{name}"), self.grammar.arguments.clone().into()));
        }
        for input in &self.inputs {
            let name = inputs.claim(&input.name);
            let kinds = INPUT_FOLDERS.iter().filter(|(_, kind)| *kind == input.expectation);
            files.extend(kinds.map(|(folder, _)| (format!("{folder}/{name}"), input.bytes())));
            let expected = input.expected_output.clone();
            files.extend(expected.map(|text| (format!("{EXPECTED_FOLDER}/{name}"), text.into())));
        }
        files
    }

    /// Makes every name safe, and the names of each kind distinct.
    pub(crate) fn tidy(&mut self) {
        self.grammar.tidy();
        self.grammar.name = names::for_grammar(&self.grammar.name);
        for file in
            self.c_files.iter_mut().filter(|file| !names::is_c_file(&names::safe(&file.name)))
        {
            file.name = "untitled.h".into();
        }
        for files in [&mut self.inputs, &mut self.c_files] {
            let mut namer = Namer::default();
            for file in files {
                file.tidy();
                file.name = namer.claim(&file.name);
            }
        }
        if let Some(configuration) = &mut self.configuration {
            configuration.tidy();
            configuration.name = names::CONFIGURATION.into();
        }
    }
}

fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once('/').unwrap_or(("", path))
}

/// A parser that was built earlier would clash with the one that Run builds.
fn is_generated(document: &Document) -> bool {
    // The second is in every parser that AnaGram wrote.
    ["Generated by Ars Magna from", "#error Mismatched head"]
        .iter()
        .any(|mark| document.text.contains(mark))
}

/// Every grammar of a folder gets a copy of such a file, and the copies count too.
fn fits_each(owners: &[usize], file: &Document) -> bool {
    !owners.is_empty() && file.text.len() <= crate::MOST_FILE_BYTES / owners.len()
}

/// Beside a grammar there are often sources and notes, which are no input of it.
fn is_sample(document: &Document) -> bool {
    let name = &document.name;
    let others = [".c", ".cpp", ".h", ".hpp", ".md", ".cfg"];
    !document.is_binary()
        && !name.starts_with('.')
        && !name.eq_ignore_ascii_case("makefile")
        && !others.iter().any(|extension| names::has_extension(name, extension))
}

/// Of several grammars in a folder, an input goes to the one of the same stem, or else to the first.
fn owner_of(projects: &[Project], owners: &[usize], input_name: &str) -> usize {
    let stem = names::split(input_name).0;
    let namesake =
        owners.iter().find(|&&index| names::split(&projects[index].grammar.name).0 == stem);
    *namesake.unwrap_or(&owners[0])
}

fn add_input(projects: &mut [Project], owners: &[usize], input: Document) {
    projects[owner_of(projects, owners, &input.name)].inputs.push(input);
}
