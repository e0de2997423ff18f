//! For tests: random scannerless grammars, and a judge of them that shares no search with `compare`.

use std::sync::Arc;

use fastrand::Rng;

use crate::trace::{TestInput, Trace};
use crate::{Analysis, AnalysisOptions, Encoding, Notation, SourceFile, analyze_with};

/// The name's extension gives the notation.
pub(crate) fn analyzed(name: &str, text: &str) -> Arc<Analysis> {
    let options = AnalysisOptions { notation: Notation::of_file(name), ..Default::default() };
    Arc::new(analyze_with(SourceFile::new(name, text, Encoding::Utf8), &[], options))
}

pub(crate) fn accepts(analysis: &Arc<Analysis>, input: &str) -> bool {
    Trace::judge(analysis, TestInput::Text(input)).expect("a sound grammar").is_accepted
}

/// Every input of up to `longest` characters, shortest first.
pub(crate) fn short_inputs(characters: &str, longest: usize) -> Vec<String> {
    let mut inputs = vec![String::new()];
    for next in 0.. {
        if inputs[next].len() == longest {
            break;
        }
        let start = inputs[next].clone();
        inputs.extend(characters.chars().map(|last| format!("{start}{last}")));
    }
    inputs
}

/// The ways to write each line of a grammar.
const LINES: [&[&str]; 9] = [
    &[
        "g $ -> e, eof",
        "g $ -> e..., eof",
        "g $ -> name..., e?, eof",
        "g $ -> e, ';'",
        "g $ -> e, ['+', \";;\"], eof",
        "g $ -> list, '+'?, ';', e?",
        "g $ -> e",
    ],
    &[
        "e -> name",
        "e -> 'a'",
        "e -> name | \"ab\"",
        "e -> 'b' | \"a+\"",
        "e -> list",
        "e -> name | e, \"+;\"",
    ],
    &[
        "",
        "",
        "e -> e, '+', e",
        "e -> e, \"++\", e | e, '+', e",
        "e -> '+', e",
        "e -> 'b', e | 'b', e, ';', e",
        "e -> e, \"+a\" | e, '+'",
        "e -> 'a'?, 'a', ';'",
        "e -> '+', e, [\"b;\", e]",
    ],
    &[
        "name -> 'a-b'...",
        "name -> 'a', ['a-b' | '+']...",
        "name -> 'a' | name, 'a-b'",
        "name -> 'a' | name, 'a' | name, '+', 'b'",
        "name -> 'a-b' | name, 'b' + ';'",
        "name -> 'a-b'",
    ],
    &[
        "list -> name, ['+', name]...",
        "list -> 'a' | 'a', '+', list",
        "list -> [name, '+']..., name",
    ],
    &[
        "comment -> '#', ~(';' + eof)?..., ';'",
        "comment -> '#', ~';'?..., ';'",
        "comment -> \"##\", {';' | eof}",
    ],
    &[
        "",
        "[ disregard ' ' ]",
        "[ disregard ' ' ]",
        "[\ndisregard ' '\ndisregard comment\n]",
        "[ skip blanks ]",
    ],
    &["", "", "[ lexeme {name} ]", "[\nlexeme {name}\ndistinguish lexemes\n]"],
    &["", "", "", "[ distinguish keywords {'a-b'} ]", "[ ~default reductions ]", "[ left {'+'} ]"],
];

/// A choice for each line.
#[derive(Clone)]
pub(crate) struct RandomGrammar([&'static str; LINES.len()]);

impl RandomGrammar {
    pub(crate) fn new(rng: &mut Rng) -> Self {
        Self(LINES.map(|ways| ways[rng.u32(..ways.len() as u32) as usize]))
    }

    /// The same but for one line, at most.
    pub(crate) fn varied(&self, rng: &mut Rng) -> Self {
        let (mut lines, line) = (self.0, rng.u32(..LINES.len() as u32) as usize);
        lines[line] = Self::new(rng).0[line];
        Self(lines)
    }

    /// The same with some lines as given. Each is one of the ways to write its line.
    pub(crate) fn with(mut self, given: &[&'static str]) -> Self {
        for text in given {
            self.0[LINES.iter().position(|ways| ways.contains(text)).expect("a line")] = text;
        }
        self
    }

    pub(crate) fn text(&self) -> String {
        format!("eof = -1\n{}\n", self.0.join("\n"))
    }
}
