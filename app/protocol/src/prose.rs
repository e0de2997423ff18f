//! Messages and sentences, in which code stands between backquotes.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Piece<'a> {
    Words(&'a str),
    /// Without its backquotes.
    Code(&'a str),
}

/// A grammar may have backquotes of its own, so only one at the edge of a word counts as a mark.
pub fn pieces(sentence: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut done, mut opening) = (Vec::new(), 0, None);
    for (at, _) in sentence.match_indices('`') {
        let (before, after) = (&sentence[..at], &sentence[at + 1..]);
        match opening {
            None if before.is_empty() || before.ends_with([' ', '\n', '(']) => opening = Some(at),
            Some(start) if ends_a_word(after) => {
                pieces.push(Piece::Words(&sentence[done..start]));
                pieces.push(Piece::Code(&before[start + 1..]));
                (done, opening) = (at + 1, None);
            }
            _ => {}
        }
    }
    pieces.push(Piece::Words(&sentence[done..]));
    pieces
}

fn ends_a_word(rest: &str) -> bool {
    let rest = rest.strip_prefix("'s").unwrap_or(rest);
    let rest = rest.trim_start_matches([',', '.', ':', ';', '?', '!', ')']);
    rest.is_empty() || rest.starts_with([' ', '\n'])
}

#[cfg(test)]
mod tests {
    use super::*;

    fn bracketed(sentence: &str) -> String {
        let piece = |piece| match piece {
            Piece::Words(words) => words.to_owned(),
            Piece::Code(code) => format!("<{code}>"),
        };
        pieces(sentence).into_iter().map(piece).collect()
    }

    #[test]
    fn code_is_found_among_punctuation() {
        assert_eq!(bracketed("`a -> b, c` (`é`), or `x`?"), "<a -> b, c> (<é>), or <x>?");
        assert_eq!(bracketed("Accept ``."), "Accept <>.");
    }

    #[test]
    fn the_backquotes_of_a_grammar_are_kept() {
        assert_eq!(bracketed("Shift `'`'`, not `\"a`b`,\"`."), "Shift <'`'>, not <\"a`b`,\">.");
        assert_eq!(bracketed("found ```; try `x`"), "found <`>; try <x>");
        assert_eq!(bracketed("a choice on '`' or ` alone"), "a choice on '`' or ` alone");
    }
}
