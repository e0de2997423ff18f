//! Putting counts and core's messages into words.

/// "1 grammar", "2 grammars".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One of core's messages, with a capital and a full stop.
pub fn as_sentence(message: &str) -> String {
    let mut characters = message.chars();
    let capital: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    let stop = if message.ends_with(['.', '?']) { "" } else { "." };
    format!("{capital}{}{stop}", characters.as_str())
}
