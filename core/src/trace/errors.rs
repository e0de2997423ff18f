//! The message and the position that the generated parser would report.

use super::history::Step;
use super::input::Input;
use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, TokenId};
use crate::lr::conventions::{
    FORM_FEED, MISSING, NEWLINE, RETURN, TAB, UNDIAGNOSED, UNEXPECTED, UNNAMED_TOKEN,
};
use crate::lr::{self, AtEnd, MAX_OVERRUN, Tables};

/// The message for a step that is a syntax error.
pub(crate) fn message(
    grammar: &Grammar,
    tables: &Tables,
    config: &Config,
    input: &Input,
    error: &Step,
) -> String {
    if !config.on(Parameter::DiagnoseErrors) {
        return UNDIAGNOSED.to_owned();
    }
    if let Some(missing) = lr::missing_token(grammar, tables, error.state) {
        return format!("{MISSING} {}", grammar.tokens[missing].name);
    }
    let code = input.code(error.position as usize);
    let token = match code.filter(|_| error.token() == TokenId::OTHER) {
        // An end that has been taken too often is still called by its name.
        Some(code) => grammar.alphabet.terminal_of(code),
        None => error.token(),
    };
    let name = &grammar.tokens[token].name;
    match code.and_then(|code| u8::try_from(code).ok()) {
        _ if token != TokenId::OTHER && !name.is_empty() => format!("{UNEXPECTED} {name}"),
        Some(byte @ b' '..=b'~') if byte != b'\\' => format!("{UNEXPECTED} '{}'", char::from(byte)),
        _ => format!("{UNEXPECTED} {UNNAMED_TOKEN}"),
    }
}

/// Counts lines and columns as the generated parser does. It only moves forwards, so a list of
/// errors costs one pass over the input.
pub(crate) struct Tracker {
    tab_spacing: u32,
    /// The end of the input takes no column, since the parser never moves past it.
    is_bounded: bool,
    /// The parser would go on past the end for ever, where a trace gives up.
    is_unguarded: bool,
    position: usize,
    line: u32,
    column: u32,
}

impl Tracker {
    pub(crate) fn new(tables: &Tables, config: &Config) -> Self {
        Self {
            tab_spacing: config.integer(Parameter::TabSpacing) as u32,
            is_bounded: config.knows_length() || tables.ending.policy == AtEnd::Stays,
            is_unguarded: tables.ending.policy == AtEnd::ReadsOn,
            position: 0,
            line: 1,
            column: 1,
        }
    }

    /// The line and column once `position` units are consumed.
    pub(crate) fn advance_to(&mut self, input: &Input, position: usize) -> (u32, u32) {
        let length = input.units.len();
        let is_given_up = self.is_unguarded && position >= length + MAX_OVERRUN;
        let position = if self.is_bounded || is_given_up { position.min(length) } else { position };
        while self.position < position {
            match input.code(self.position).and_then(|code| u8::try_from(code).ok()) {
                Some(NEWLINE) => (self.line, self.column) = (self.line + 1, 1),
                Some(TAB) => self.column += self.tab_spacing - (self.column - 1) % self.tab_spacing,
                Some(RETURN | FORM_FEED) => {}
                _ => self.column += 1,
            }
            self.position += 1;
        }
        (self.line, self.column)
    }
}
