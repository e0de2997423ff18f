//! Characters that the language never uses, and the way back from a word processor's spelling.

use super::Problem;
use super::c_scanner::{block_comment_length, quoted_length};
use super::foreign_terms::null_rule_edits;
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

pub(super) fn stray_character(character: char, span: Span) -> Problem {
    Problem::new(Code::StrayCharacter, span, stray_message(character))
}

pub(crate) fn stray_message(character: char) -> String {
    let code = format!("U+{:04X}", u32::from(character));
    match look_alike(character) {
        Some((name, "")) => format!("this is {name} ({code}); delete it"),
        Some((name, " ")) => format!("this is {name} ({code}); type an ordinary space instead"),
        Some((name, plain)) => format!("`{character}` is {name} ({code}); type `{plain}` instead"),
        None if character.is_control() => {
            format!("this is a control character ({code}); delete it")
        }
        None => format!(
            "`{character}` ({code}) can stand only in quotes, comments and C; \
             names are made of ASCII letters, digits and `_`"
        ),
    }
}

/// What word processors put in place of the language's own characters: its name, and the original.
pub(crate) fn look_alike(character: char) -> Option<(&'static str, &'static str)> {
    Some(match character {
        '‘' | '’' | '‚' | '‛' => ("a curly quote", "'"),
        '“' | '”' | '„' | '‟' => ("a curly double quote", "\""),
        '′' | '´' => ("an accent or prime", "'"),
        '→' | '⟶' | '⇒' | '➔' => ("an arrow", "->"),
        // What Word and PowerPoint make of `-->` and `==>`, and the arrow of the Symbol font.
        '\u{f0e0}' | '\u{f0e8}' | '\u{f0ae}' => ("an arrow of a symbol font", "->"),
        'ﬀ' => ("a ligature", "ff"),
        'ﬁ' => ("a ligature", "fi"),
        'ﬂ' => ("a ligature", "fl"),
        'ﬃ' => ("a ligature", "ffi"),
        'ﬄ' => ("a ligature", "ffl"),
        '‐'..='―' | '−' => ("a typographic dash", "-"),
        '…' => ("an ellipsis", "..."),
        '∣' | '│' | '¦' | '｜' => ("a typographic bar", "|"),
        '∼' | '˜' => ("a typographic tilde", "~"),
        '，' => ("a full-width comma", ","),
        'ε' | 'ϵ' => ("an epsilon, but a null rule is written as nothing at all", ""),
        '\u{a0}' | '\u{202f}' => ("a no-break space", " "),
        '\u{2000}'..='\u{200a}' | '\u{3000}' => ("a typographic space", " "),
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => {
            ("an invisible character", "")
        }
        _ => return None,
    })
}

pub(super) fn is_dash(character: char) -> bool {
    matches!(look_alike(character), Some((_, "-")))
}

/// Puts the plain character for each look-alike from `start` to the end of its line. The reader
/// reports only the first, and quotes must change in pairs. Literals and comments keep theirs.
pub(super) fn plain_spelling(text: &str, start: usize) -> Option<Fix> {
    let mut edits = Vec::new();
    let mut open_quote = None;
    let mut offset = start;
    while let Some(character) = text[offset..].chars().next().filter(|&next| next != '\n') {
        let rest = &text[offset..];
        let kept = match (open_quote, character) {
            (None, '/') if rest.starts_with("//") => break,
            (None, '/') if rest.starts_with("/*") => block_comment_length(rest, false),
            (None, '\'' | '"') => quoted_length(rest),
            (Some(_), '\\') => rest[1..].starts_with(['\\', '\'', '"']).then_some(2),
            _ => None,
        };
        let length = kept.unwrap_or(character.len_utf8());
        edits.extend(range_dash(text, offset).filter(|_| open_quote.is_none()));
        if kept.is_none() {
            let plain = look_alike(character).map(|(_, plain)| plain);
            let quote =
                Some(plain.unwrap_or(&rest[..length])).filter(|text| ["'", "\""].contains(text));
            if open_quote.is_none() || open_quote == quote {
                let span = Span::new(offset, offset + length);
                match character {
                    'ε' | 'ϵ' => edits.extend(null_rule_edits(text, span)),
                    _ => edits.extend(plain.map(|plain| Edit::new(span, plain))),
                }
                open_quote = open_quote.xor(quote);
            }
        }
        offset += length;
    }
    let mut fix = Fix::new("", edits);
    fix.put_in_order();
    fix.title = match &fix.edits[..] {
        [] => return None,
        [only] if only.text.is_empty() => "Delete it".to_owned(),
        [only] if only.text == " " => "Change to an ordinary space".to_owned(),
        [only] => format!("Change to `{}`", only.text),
        _ => "Use plain characters on this line".to_owned(),
    };
    Some(fix)
}

/// Mends a range such as `'a–z'`, in any single quotes, if one opens at `start`.
fn range_dash(text: &str, start: usize) -> Option<Edit> {
    let is_quote = |mark| mark == '\'' || matches!(look_alike(mark), Some((_, "'")));
    let mut characters = text[start..].char_indices();
    let [(_, open), _, (at, dash), _, (_, close)] =
        std::array::from_fn(|_| characters.next().unwrap_or_default());
    (is_quote(open) && is_dash(dash) && is_quote(close))
        .then(|| Edit::new(Span::new(start + at, start + at + dash.len_utf8()), "-"))
}
