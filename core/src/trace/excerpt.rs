//! The part of an input that a stack entry, a node or a message shows.

use crate::grammar::escaped;

/// How many characters of a stack entry's or a node's text are shown.
pub(super) const EXCERPT_LENGTH: usize = 60;

/// The start of a text, on one line.
pub(super) fn excerpt(text: &str) -> String {
    let (mut shown, mut characters) = (String::new(), text.chars());
    for character in characters.by_ref().take(EXCERPT_LENGTH) {
        if character.is_control() {
            shown += &escaped(character as i32);
        } else {
            shown.push(character);
        }
    }
    shown.extend(characters.next().map(|_| '…'));
    shown
}
