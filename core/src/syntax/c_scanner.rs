//! Cuts C and C++ into tokens, just finely enough to match brackets, find names and choose colours.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CToken {
    /// Blanks, or a backslash that joins two lines.
    Space,
    Newline,
    Comment,
    UnclosedComment,
    Identifier,
    Number,
    /// A string or a character constant.
    Literal,
    Punctuation(char),
}

/// The first token of `text` and its length, or nothing if `text` is empty.
pub(super) fn first_token(text: &str, nest_comments: bool) -> Option<(CToken, usize)> {
    let first = text.chars().next()?;
    Some(match text.as_bytes() {
        [b'\n', ..] => (CToken::Newline, 1),
        [b'\\', ..] if let Some(length) = splice_length(text) => (CToken::Space, length),
        [b'/', b'/', ..] => (CToken::Comment, joined_line_length(text)),
        [b'/', b'*', ..] => match block_comment_length(text, nest_comments) {
            Some(length) => (CToken::Comment, length),
            None => (CToken::UnclosedComment, text.len()),
        },
        // As for a compiler, a lone quote takes the rest of its line: `#error can't`.
        [b'"' | b'\'', ..] => {
            (CToken::Literal, quoted_length(text).unwrap_or_else(|| joined_line_length(text)))
        }
        [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => (CToken::Number, number_length(text)),
        _ if is_blank(first) => (CToken::Space, run_length(text, is_blank)),
        _ if is_identifier_part(first) => word(text),
        _ => (CToken::Punctuation(first), first.len_utf8()),
    })
}

/// Each token of `text`, with its offset and its own text.
pub(crate) fn tokens(
    text: &str,
    nest_comments: bool,
) -> impl Iterator<Item = (CToken, usize, &str)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let (token, length) = first_token(&text[start..], nest_comments)?;
        end += length;
        Some((token, start, &text[start..end]))
    })
}

/// The offset and text of each identifier outside comments and literals.
pub(crate) fn c_identifiers(text: &str) -> Vec<(usize, &str)> {
    tokens(text, false)
        .filter(|&(token, ..)| token == CToken::Identifier)
        .map(|(_, offset, identifier)| (offset, identifier))
        .collect()
}

pub(super) fn is_blank(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\x0b' | '\x0c')
}

pub(crate) fn run_length(text: &str, belongs: impl Fn(char) -> bool) -> usize {
    text.find(|character| !belongs(character)).unwrap_or(text.len())
}

/// The length of the block that opens `text`, braces included, if it is closed.
pub(crate) fn block_length(text: &str, nest_comments: bool) -> Option<usize> {
    let mut depth = 0_usize;
    tokens(text, nest_comments).find_map(|(token, offset, _)| {
        match token {
            CToken::Punctuation('{') => depth += 1,
            CToken::Punctuation('}') => depth -= 1,
            _ => {}
        }
        (depth == 0).then_some(offset + 1)
    })
}

/// The length of the `/* */` comment that opens `text`, if it is closed.
pub(crate) fn block_comment_length(text: &str, nest: bool) -> Option<usize> {
    let (mut offset, mut depth) = (2, 1);
    while depth > 0 {
        match text.as_bytes().get(offset..offset + 2)? {
            b"*/" => (offset, depth) = (offset + 2, depth - 1),
            b"/*" if nest => (offset, depth) = (offset + 2, depth + 1),
            _ => offset += 1,
        }
    }
    Some(offset)
}

/// The length of the literal that opens `text`, if it is closed on its line.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut offset = 1;
    loop {
        match *bytes.get(offset)? {
            b'\n' => return None,
            b'\\' => offset += splice_length(&text[offset..]).unwrap_or(2),
            byte if byte == bytes[0] => return Some(offset + 1),
            _ => offset += 1,
        }
    }
}

fn is_identifier_part(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// The length of the line, with those that a closing backslash joins to it.
fn joined_line_length(text: &str) -> usize {
    let mut line_ends = text.match_indices('\n').map(|(offset, _)| offset);
    line_ends
        .find(|&offset| !text[..offset].trim_end_matches(is_blank).ends_with('\\'))
        .unwrap_or(text.len())
}

/// The length of a backslash and the line end that it removes. As for gcc and clang, blanks may
/// come between them.
pub(super) fn splice_length(text: &str) -> Option<usize> {
    let next_line = text.strip_prefix('\\')?.trim_start_matches(is_blank).strip_prefix('\n')?;
    Some(text.len() - next_line.len())
}

fn number_length(text: &str) -> usize {
    let mut offset = 1;
    loop {
        match text.as_bytes()[offset - 1..] {
            [_, next, ..] if next.is_ascii_alphanumeric() || next == b'.' || next == b'_' => {
                offset += 1
            }
            [b'e' | b'E' | b'p' | b'P', b'+' | b'-', ..] => offset += 1,
            // The separator of `1'000`.
            [_, b'\'', next, ..] if next.is_ascii_hexdigit() => offset += 2,
            _ => return offset,
        }
    }
}

/// An identifier, or a literal with a prefix such as `L'x'` or `R"(x)"`.
fn word(text: &str) -> (CToken, usize) {
    let (word, rest) = text.split_at(run_length(text, is_identifier_part));
    let literal_length = match word {
        "R" | "LR" | "uR" | "UR" | "u8R" => raw_string_length(rest),
        "L" | "u" | "U" | "u8" if rest.starts_with(['"', '\'']) => quoted_length(rest),
        _ => None,
    };
    match literal_length {
        Some(length) => (CToken::Literal, word.len() + length),
        None => (CToken::Identifier, word.len()),
    }
}

fn raw_string_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('"')?;
    let (delimiter, body) = inside.split_at(run_length(inside, |c| !"()\\\" \n".contains(c)));
    let body = body.strip_prefix('(')?;
    let close = format!("){delimiter}\"");
    Some(body.find(&close).map_or(text.len(), |end| text.len() - body.len() + end + close.len()))
}
