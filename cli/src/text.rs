//! Small pieces of printed text, for the terminal and for JSON.

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

pub(crate) const WIDTH: usize = 100;

/// An object without its closing brace, so that a long member can be written after it bit by bit.
pub(crate) fn left_open(object: &Value) -> String {
    let mut text = object.to_string();
    text.pop();
    text
}

/// Text from a file must not steer the terminal, and a tab would put the mark out of line.
pub(crate) fn harmless(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, "\u{fffd}")
}

/// Lines break at blanks, except between backquotes.
pub(crate) fn wrapped(text: &str, indent: usize) -> Vec<String> {
    let mut is_quoted = false;
    let words = text.split(|it| {
        is_quoted ^= it == '`';
        it == ' ' && !is_quoted
    });
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut().filter(|line| line.width() + word.width() < WIDTH) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(" ".repeat(indent) + word),
        }
    }
    lines
}

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
