//! Putting counts and core's messages into words.

use arsmagna_protocol::prose::{Piece, pieces};
use leptos::prelude::*;

/// "1 grammar", "2 grammars".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// One of core's messages, with a capital and a full stop.
pub(crate) fn as_sentence(message: &str) -> String {
    let mut characters = message.chars();
    let capital: String = characters.next().into_iter().flat_map(char::to_uppercase).collect();
    let stop = if message.ends_with(['.', '?']) { "" } else { "." };
    format!("{capital}{}{stop}", characters.as_str())
}

/// Sets what stands between backquotes as code.
pub(crate) fn prose(sentence: &str) -> AnyView {
    let piece = |piece| match piece {
        Piece::Words(words) => words.to_owned().into_any(),
        Piece::Code(code) => view! { <code>{code.to_owned()}</code> }.into_any(),
    };
    pieces(sentence).into_iter().map(piece).collect_view().into_any()
}
