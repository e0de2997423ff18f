//! A grammar on its way to being a syntax file. Every word is already spelt as it will be there.

use std::fmt::Write as _;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::source::Span;
use crate::syntax::{is_name, is_name_part};

#[derive(Default)]
pub(super) struct Draft {
    /// Sentences for the opening comment.
    pub(super) remarks: Vec<String>,
    /// What is not carried over, each at its first place.
    pub(super) omissions: Vec<(Span, String)>,
    pub(super) settings: Vec<String>,
    /// Statements such as `left`, with their members.
    pub(super) lists: Vec<(&'static str, Vec<Word>)>,
    pub(super) definitions: Vec<String>,
    pub(super) goal: Rc<str>,
    pub(super) rules: Vec<Rule>,
}

/// The uses of a symbol share their text.
pub(super) struct Word {
    pub(super) text: Rc<str>,
    pub(super) span: Span,
}

pub(super) struct Rule {
    pub(super) left: Word,
    pub(super) right: Vec<Word>,
    pub(super) precedence: Option<Word>,
    /// The elements, or what opens a null rule.
    pub(super) span: Span,
    /// It is written only as a comment.
    pub(super) is_dropped: bool,
}

/// Hands out token names that are legal and distinct, also as parts of C identifiers.
/// Ask first for those that are legal already, so that they stay as they are.
#[derive(Default)]
pub(super) struct Names {
    /// With the last number that was added to each.
    taken: FxHashMap<String, usize>,
}

impl Names {
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        let spelt = wanted.replace(['\'', '′', '’'], " prime ").replace('″', " prime prime ");
        let spelt = spelt.replace(|part| !is_name_part(part) && part != ' ', "_");
        let mut base = spelt.split_whitespace().collect::<Vec<_>>().join(" ");
        if !is_name(&base) {
            base.insert(0, '_');
        }
        let key = |name: &str| name.replace(' ', "_");
        let mut name = base.clone();
        while self.taken.contains_key(&key(&name)) {
            let number = self.taken.entry(key(&base)).or_insert(1);
            *number += 1;
            name = format!("{base}_{number}");
        }
        self.taken.insert(key(&name), 1);
        name
    }
}

pub(super) fn character(code: u32) -> String {
    match char::from_u32(code).filter(char::is_ascii) {
        Some(character) => quoted(&character.to_string(), '\''),
        None => code.to_string(),
    }
}

pub(super) fn quoted(text: &str, quote: char) -> String {
    let mut spelt = String::from(quote);
    for character in text.chars() {
        let _ = match character {
            '\n' => write!(spelt, "\\n"),
            '\t' => write!(spelt, "\\t"),
            '\r' => write!(spelt, "\\r"),
            _ if character == quote || character == '\\' => write!(spelt, "\\{character}"),
            _ if character.is_ascii_control() => write!(spelt, "\\{:03o}", character as u32),
            _ => write!(spelt, "{character}"),
        };
    }
    spelt.push(quote);
    spelt
}
