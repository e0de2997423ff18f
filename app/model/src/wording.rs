//! Putting counts and core's messages into words.

/// "1 grammar", "2 grammars".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One of core's messages, with a capital and a full stop.
pub fn as_sentence(message: &str) -> String {
    let mut characters = message.chars();
    // The messages are English, and Unicode's table of capitals would add 6 kB to a first visit.
    let capital = String::from_iter(characters.next().map(|first| first.to_ascii_uppercase()));
    let stop = if message.ends_with(['.', '?']) { "" } else { "." };
    format!("{capital}{}{stop}", characters.as_str())
}
