//! The message and the position that the generated parser would report.

use super::history::Step;
use super::input::Input;
use super::text::knows_length;
use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, TokenId};
use crate::lr::{self, Tables};

/// The message for a step that is a syntax error.
pub(crate) fn message(
    grammar: &Grammar,
    tables: &Tables,
    config: &Config,
    input: &Input,
    error: &Step,
) -> String {
    if !config.on(Parameter::DiagnoseErrors) {
        return "Syntax Error".to_owned();
    }
    if let Some(missing) = lr::missing_token(grammar, tables, error.state) {
        return format!("Missing {}", grammar.tokens[missing].name);
    }
    let name = &grammar.tokens[error.token()].name;
    match input.code(error.position as usize).and_then(|code| u8::try_from(code).ok()) {
        _ if error.token() != TokenId::OTHER && !name.is_empty() => format!("Unexpected {name}"),
        Some(byte @ b' '..=b'~') if byte != b'\\' => format!("Unexpected '{}'", char::from(byte)),
        _ => "Unexpected input".to_owned(),
    }
}

/// Counts lines and columns as the generated parser does. It only moves forwards, so a list of
/// errors costs one pass over the input.
pub(crate) struct Tracker {
    tab_spacing: u32,
    /// Under `pointer length` the end of the input is no character, and takes no column.
    is_bounded: bool,
    position: usize,
    line: u32,
    column: u32,
}

impl Tracker {
    pub(crate) fn new(config: &Config) -> Self {
        Self {
            tab_spacing: config.integer(Parameter::TabSpacing) as u32,
            is_bounded: knows_length(config),
            position: 0,
            line: 1,
            column: 1,
        }
    }

    /// The line and column once `position` units are consumed.
    pub(crate) fn advance_to(&mut self, input: &Input, position: usize) -> (u32, u32) {
        let position = if self.is_bounded { position.min(input.units.len()) } else { position };
        while self.position < position {
            match input.code(self.position).and_then(|code| u8::try_from(code).ok()) {
                Some(b'\n') => (self.line, self.column) = (self.line + 1, 1),
                Some(b'\t') => {
                    self.column += self.tab_spacing - (self.column - 1) % self.tab_spacing
                }
                Some(b'\r' | b'\x0c') => {}
                _ => self.column += 1,
            }
            self.position += 1;
        }
        (self.line, self.column)
    }
}
