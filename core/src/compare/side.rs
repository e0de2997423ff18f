//! One of the two parsers that are compared.

use crate::analysis::Analysis;
use crate::recognizer::Recognizer;

pub(super) struct Side<'a> {
    /// What notes call it.
    pub(super) name: &'a str,
    pub(super) analysis: &'a Analysis,
    pub(super) parser: Recognizer<'a>,
}

impl Side<'_> {
    /// Whether a NUL would be taken for the end of the input, so that no input can hold one.
    pub(super) fn ends_at_nul(&self) -> bool {
        let grammar = self.parser.grammar;
        self.parser.end == 0 || grammar.eof.contains(grammar.alphabet.terminal_of(0))
    }
}
