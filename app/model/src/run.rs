//! The rules of Run: what a program is given, and how its output is held to what is expected.

use arsmagna_formats::Document;
use arsmagna_protocol::Sources;

use crate::file::{File, FileId, Kind};
use crate::file_set::FileSet;

/// The word of the arguments that stands for the test input's file.
pub const INPUT_WORD: &str = "$input";

/// Comparing takes time and room for each pair of lines, so only this many of each side are compared.
const MOST_LINES: usize = 500;
/// How many unchanged lines are shown before and after a change.
const CONTEXT: usize = 2;

/// All that a run depends on. The result of one stands for as long as this stays the same.
#[derive(Clone, Debug, PartialEq)]
pub struct Job {
    pub sources: Sources,
    /// The grammar, and then its C files.
    pub written: Vec<(FileId, Document)>,
    /// `None` if the grammar has no test input, and so runs on an empty one.
    pub input: Option<FileId>,
    pub input_name: String,
    pub input_bytes: Vec<u8>,
}

impl Job {
    /// For the current grammar, whose `sources` these are.
    pub fn new(files: &FileSet, sources: Sources, input: Option<FileId>) -> Option<Self> {
        let grammar = files.current(Kind::Grammar)?;
        let written = [grammar].into_iter().chain(files.list(Kind::CFile, Some(grammar)));
        let file: Option<&File> = input.and_then(|id| files.get(id));
        Some(Self {
            sources,
            written: written.filter_map(|id| Some((id, files.get(id)?.document.clone()))).collect(),
            input,
            input_name: file.map_or("input.txt".into(), |file| file.name.clone()),
            input_bytes: file.map(|file| file.bytes()).unwrap_or_default(),
        })
    }

    pub fn grammar(&self) -> FileId {
        self.written[0].0
    }

    /// Blanks separate the arguments, except between double quotes.
    pub fn arguments(&self) -> Vec<String> {
        let (mut words, mut word, mut is_quoted) = (Vec::new(), None::<String>, false);
        for character in self.written[0].1.arguments.chars() {
            match character {
                '"' => {
                    is_quoted = !is_quoted;
                    word.get_or_insert_default();
                }
                ' ' | '\t' if !is_quoted => words.extend(word.take()),
                _ => word.get_or_insert_default().push(character),
            }
        }
        words.iter().chain(&word).map(|word| word.replace(INPUT_WORD, &self.input_name)).collect()
    }
}

/// What an expected output is compared with: standard output and error in the order that they were
/// printed, and then the exit status unless that is 0.
pub fn transcript(printed: &str, status: i32) -> String {
    let joint = if printed.is_empty() || printed.ends_with('\n') { "" } else { "\n" };
    match status {
        0 => printed.into(),
        _ => format!("{printed}{joint}[exit status {status}]\n"),
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Line {
    Same(String),
    Expected(String),
    Printed(String),
    /// Some lines that are not shown.
    Gap,
}

/// The lines that differ, each run of them with a little context.
pub fn difference(expected: &str, printed: &str) -> Vec<Line> {
    let [expected, printed] =
        [expected, printed].map(|text| Vec::from_iter(text.split_inclusive('\n')));
    let common = expected.iter().zip(&printed).take_while(|(one, other)| one == other).count();
    let start = common.saturating_sub(CONTEXT + 1);
    let is_cut = expected.len().max(printed.len()) > start + MOST_LINES;
    let [expected, printed] =
        [&expected, &printed].map(|all| &all[start..all.len().min(start + MOST_LINES)]);

    let compared = diff::slice(expected, printed);
    let mut lines = Vec::new();
    for (index, line) in compared.iter().enumerate() {
        let mut nearby =
            compared.iter().take(index + CONTEXT + 1).skip(index.saturating_sub(CONTEXT));
        lines.push(match line {
            diff::Result::Left(text) => Line::Expected(visible(text)),
            diff::Result::Right(text) => Line::Printed(visible(text)),
            diff::Result::Both(text, _)
                if nearby.any(|it| !matches!(it, diff::Result::Both(..))) =>
            {
                Line::Same(visible(text))
            }
            diff::Result::Both(..) => Line::Gap,
        });
    }
    lines.extend(is_cut.then_some(Line::Gap));
    lines.dedup_by(|line, before| *line == Line::Gap && *before == Line::Gap);
    lines
}

/// Two lines must not look alike where they differ only in how they end.
fn visible(line: &str) -> String {
    let (text, end) = line.strip_suffix('\n').map_or((line, " (no line end)"), |text| (text, ""));
    let trimmed = text.trim_end_matches(' ');
    format!("{}{}{end}", trimmed.replace('\r', "\\r"), "·".repeat(text.len() - trimmed.len()))
}
