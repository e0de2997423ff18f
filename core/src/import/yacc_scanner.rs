//! Cuts the first two sections of a yacc file into tokens. C is only skipped.

use super::{Fault, Read, check_count, check_name, fault, never_closed};
use crate::diagnostics::Code;
use crate::source::Span;
use crate::syntax::{
    CToken, block_comment_length, block_length, c_tokens, look_alike, quoted_length, run_length,
    stray_message,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind<'a> {
    Name(&'a str),
    Character(u32),
    /// What is between the quotes.
    Text(&'a str),
    Number(i32),
    /// Without its `%`.
    Directive(&'a str),
    /// `<type>`
    Tag,
    /// `{ C }`
    Code,
    /// `%{ C %}`
    Prologue,
    /// `%%`
    Separator,
    /// All that follows the second `%%`, unless that is blank.
    Epilogue,
    Mark(char),
    End,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind<'a>,
    pub(super) span: Span,
}

/// The last token is `End`.
pub(super) fn scan(text: &str) -> Read<Vec<Token<'_>>> {
    let (mut tokens, mut start, mut is_in_rules) = (Vec::new(), 0, false);
    while start < text.len() {
        let (kind, length) = token_at(text, start)?;
        let span = Span::new(start, start + length);
        if kind == Some(Kind::Separator) && std::mem::replace(&mut is_in_rules, true) {
            let has_code = !text[start + length..].trim().is_empty();
            tokens.extend(has_code.then_some(Token { kind: Kind::Epilogue, span }));
            break;
        }
        if let Some(Kind::Name(name)) = kind {
            check_name(name, span)?;
        }
        check_count(tokens.len(), span)?;
        tokens.extend(kind.map(|kind| Token { kind, span }));
        start += length;
    }
    tokens.push(Token { kind: Kind::End, span: Span::new(start, start) });
    Ok(tokens)
}

fn is_name_part(character: char) -> bool {
    character.is_ascii_alphanumeric() || "_.-".contains(character)
}

/// The token and its length. Blanks, comments and `[names]` of values are no token.
fn token_at(text: &str, start: usize) -> Read<(Option<Kind<'_>>, usize)> {
    let rest = &text[start..];
    let closed = |length: Option<usize>, opener, closer| match length {
        Some(length) => Ok(length),
        None => never_closed(start, opener, closer),
    };
    let first = rest.chars().next().unwrap_or_default();
    Ok(match rest.as_bytes() {
        _ if first.is_whitespace() => (None, run_length(rest, char::is_whitespace)),
        [b'/', b'/', ..] | [b'#', ..] => (None, run_length(rest, |next| next != '\n')),
        [b'/', b'*', ..] => (None, closed(block_comment_length(rest, false), "/*", "*/")?),
        [b'[', ..] => (None, closed(rest.find(']').map(|end| end + 1), "[", "]")?),
        [b'%', b'%', ..] => (Some(Kind::Separator), 2),
        [b'%', b'{', ..] => (Some(Kind::Prologue), closed(prologue_length(rest), "%{", "%}")?),
        [b'%', b'?', ..] => (Some(Kind::Directive("?")), 2),
        [b'%', next, ..] if next.is_ascii_alphabetic() => {
            let length = 1 + run_length(&rest[1..], is_name_part);
            (Some(Kind::Directive(&rest[1..length])), length)
        }
        [b'{', ..] => (Some(Kind::Code), closed(block_length(rest, false), "{", "}")?),
        [b'<', ..] => (Some(Kind::Tag), closed(tag_length(rest), "<", ">")?),
        // A translatable alias, `_("text")`.
        [b'_', b'(', b'"', ..] => {
            let end = quoted_length(&rest[2..]).filter(|end| rest[2 + end..].starts_with(')'));
            let end = 2 + closed(end, "_(\"", "\")")?;
            (Some(Kind::Text(&rest[3..end - 1])), end + 1)
        }
        [b'"', ..] => {
            let length = closed(quoted_length(rest), "\"", "\"")?;
            (Some(Kind::Text(&rest[1..length - 1])), length)
        }
        [b'\'', ..] => {
            let length = closed(quoted_length(rest), "'", "'")?;
            let Some(code) = character_code(&rest[1..length - 1]) else {
                let message = "single quotes hold one character, with a code from 1 to 255";
                return fault(Span::new(start, start + length), message);
            };
            (Some(Kind::Character(code)), length)
        }
        [b'0'..=b'9', ..] => {
            let digits = &rest[..run_length(rest, |next| next.is_ascii_alphanumeric())];
            let hexadecimal = digits.strip_prefix("0x").or(digits.strip_prefix("0X"));
            let Ok(number) = hexadecimal.map_or(digits.parse(), |hex| i32::from_str_radix(hex, 16))
            else {
                let message = "this is not a number that fits an `int`";
                return fault(Span::new(start, start + digits.len()), message);
            };
            (Some(Kind::Number(number)), digits.len())
        }
        _ if is_name_part(first) && first != '-' => {
            let length = run_length(rest, is_name_part);
            (Some(Kind::Name(&rest[..length])), length)
        }
        _ if look_alike(first).is_some() => {
            let span = Span::new(start, start + first.len_utf8());
            return Err(Fault { code: Code::StrayCharacter, span, message: stray_message(first) });
        }
        _ => (Some(Kind::Mark(first)), first.len_utf8()),
    })
}

fn prologue_length(text: &str) -> Option<usize> {
    c_tokens(text, false).find_map(|(token, offset, _)| {
        (token == CToken::Punctuation('%') && text[offset..].starts_with("%}"))
            .then_some(offset + 2)
    })
}

/// A C++ type may hold more angle brackets, and `->`.
fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0_usize;
    text.bytes().enumerate().find_map(|(offset, byte)| {
        match byte {
            b'<' => depth += 1,
            b'>' if !text[..offset].ends_with('-') => depth -= 1,
            _ => {}
        }
        (depth == 0).then_some(offset + 1)
    })
}

fn character_code(inside: &str) -> Option<u32> {
    let code = match inside.as_bytes() {
        [only] => u32::from(*only),
        [b'\\', b'0'..=b'7', ..] => u32::from_str_radix(&inside[1..], 8).ok()?,
        [b'\\', b'x' | b'u' | b'U', _, ..] => u32::from_str_radix(&inside[2..], 16).ok()?,
        // Their codes run from 7.
        [b'\\', letter] => match b"abtnvfr".iter().position(|known| known == letter) {
            Some(position) => 7 + position as u32,
            None => b"\\'\"?".contains(letter).then_some(u32::from(*letter))?,
        },
        _ => return None,
    };
    (1..=255).contains(&code).then_some(code)
}
