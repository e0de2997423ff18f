//! Core's messages on the screen.

use arsmagna_protocol::prose::{Piece, pieces};
use leptos::prelude::*;

/// Sets what stands between backquotes as code.
pub(crate) fn prose(sentence: &str) -> AnyView {
    let piece = |piece| match piece {
        Piece::Words(words) => words.to_owned().into_any(),
        Piece::Code(code) => view! { <code>{code.to_owned()}</code> }.into_any(),
    };
    pieces(sentence).into_iter().map(piece).collect_view().into_any()
}
