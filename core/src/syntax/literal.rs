//! Numbers, character constants and strings.

use super::ast::TermKind;
use super::c_scanner::{quoted_length, run_length, splice_length};
use super::foreign_terms::stand_in;
use super::habits::Habit;
use super::look_alikes::{is_dash, plain_spelling, stray_character};
use super::problem::Parsed;
use super::reader::{check_length, is_name_part};
use super::regex::{self, Set};
use super::{HighlightClass, Problem, Reader};
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

/// One character between quotes.
#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Written(char),
    /// An octal or hexadecimal escape.
    Code(i32),
    /// A `\u` or `\U` escape.
    Unicode(char),
}

impl<'a> Reader<'a> {
    pub(super) fn at_number(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'0'..=b'9', ..] | [b'-' | b'+', b'0'..=b'9', ..])
    }

    /// A signed C integer.
    pub(super) fn number(&mut self) -> Parsed<i32> {
        if !self.at_number() {
            return Err(self.expected("a number").into());
        }
        let start = self.offset;
        let text =
            self.take(1 + run_length(&self.rest()[1..], is_name_part), HighlightClass::Number);
        let span = self.span_from(start);
        let unsigned = text.trim_start_matches(['-', '+']).trim_end_matches(['u', 'U', 'l', 'L']);
        let (digits, radix) = match unsigned.as_bytes() {
            [b'0', b'x' | b'X', ..] => (&unsigned[2..], 16),
            [b'0', ..] => (unsigned, 8),
            _ => (unsigned, 10),
        };
        if digits.is_empty() || !digits.chars().all(|digit| digit.is_digit(radix)) {
            let message =
                format!("`{text}` is not a number; write it like `65`, `0101` (octal) or `0x41`");
            let is_decimal = radix == 8 && digits.chars().all(|digit| digit.is_ascii_digit());
            let fix = is_decimal.then(|| {
                Fix::change(span, text.replacen(digits, digits.trim_start_matches('0'), 1))
            });
            return Err(Problem::syntax(span, message).with_fix(fix).into());
        }
        let sign = if text.starts_with('-') { "-" } else { "" };
        i32::from_str_radix(&format!("{sign}{digits}"), radix).map_err(|_| {
            Problem::new(Code::Limit, span, format!("`{text}` does not fit a 32-bit `int`")).into()
        })
    }

    /// A character in any notation, or a range in quotes such as `'a-z'`.
    pub(super) fn character_or_quoted_range(&mut self) -> Parsed<TermKind> {
        match self.peek() {
            Some('\'') => self.character_constant(),
            Some('^') => self.control_character().map(TermKind::Character),
            _ if self.at_number() => self.number().map(TermKind::Character),
            _ => Err(self.expected("a character, such as `'z'` or `122`").into()),
        }
    }

    pub(super) fn single_character(&mut self) -> Parsed<i32> {
        let start = self.offset;
        match self.character_or_quoted_range()? {
            TermKind::Character(code) => Ok(code),
            _ => {
                Err(Problem::syntax(self.span_from(start), "expected one character, found a range")
                    .into())
            }
        }
    }

    fn control_character(&mut self) -> Parsed<i32> {
        match self.rest().as_bytes().get(1).map(u8::to_ascii_uppercase) {
            Some(letter @ b'?'..=b'_') => {
                self.take(2, HighlightClass::Character);
                Ok(i32::from(letter ^ 0x40))
            }
            _ => Err(Problem::syntax(
                self.span_ahead(1),
                "`^` needs a letter after it, as in `^Z`; the complement of a set is written with `~`",
            ).mended_by("Change to `~`", Edit::new(self.span_ahead(1), "~")).into()),
        }
    }

    fn character_constant(&mut self) -> Parsed<TermKind> {
        let (inside, span) = self.quoted(HighlightClass::Character)?;
        if let &[ascii] = inside.as_bytes() {
            return Ok(TermKind::Character(ascii.into()));
        }
        let units = units(inside, span)?;
        if let [_] | [_, Unit::Written('-'), _] = units[..] {
            self.check_escapes(inside, span);
        }
        match units[..] {
            [only] => Ok(TermKind::Character(self.code(only, span))),
            [first, Unit::Written('-'), last] => {
                Ok(range(self.code(first, span), self.code(last, span)))
            }
            [Unit::Written(_), Unit::Written(dash), Unit::Written(_)] if is_dash(dash) => {
                Err(stray_character(dash, span).into())
            }
            [] => {
                let whole = Span { end: span.end + u32::from(self.at("'")), ..span };
                let message = r"these quotes are empty; the quote itself is written `'\''`";
                Err(Problem::syntax(span, message)
                    .with_fix(Some(Fix::change(whole, r"'\''")))
                    .into())
            }
            _ => Ok(self.overfull_quotes(inside, span)),
        }
    }

    /// Single quotes around a keyword, several ranges or a regular expression.
    fn overfull_quotes(&mut self, inside: &str, span: Span) -> TermKind {
        let is_pattern =
            inside.starts_with('[') && regex::has_range(inside) || has_shorthand(inside);
        let set = if is_pattern {
            regex::element(inside, self.has_eof())
        } else {
            // A hyphen between two words is no range.
            let has_words = inside
                .split('-')
                .all(|word| word.len() > 1 && word.bytes().all(|it| it.is_ascii_lowercase()));
            let set = Set::class(inside).filter(|_| regex::has_range(inside) && !has_words);
            set.map(|set| set.spelled(self.has_eof(), self.is_operand(span)))
        };
        let (habit, what) = if set.is_some() {
            (Habit::Regex, "this set")
        } else {
            (Habit::SingleQuotes, "a keyword")
        };
        let spelled = set.unwrap_or_else(|| {
            let pieces: Vec<_> = inside
                .split(r"\\")
                .map(|it| it.replace("\\\"", "\"").replace('"', "\\\""))
                .collect();
            format!("\"{}\"", pieces.join(r"\\"))
        });
        let message = format!(
            "single quotes hold one character or a range like `'a-z'`; for {what}, write `{spelled}`"
        );
        self.slip(Problem::syntax(span, message).of(habit), Fix::change(span, &spelled));
        stand_in(spelled)
    }

    /// Warns of a backslash before a letter that is no escape in C, and so stands for that letter.
    fn check_escapes(&mut self, inside: &str, span: Span) {
        let Some((at, letter)) = unknown_escapes(inside).next() else { return };
        let pattern = match Set::shorthand(letter) {
            Some(set) if inside.len() == 2 => {
                Some(set.spelled(self.has_eof(), self.is_operand(span)))
            }
            _ if has_shorthand(inside) => regex::element(inside, self.has_eof()),
            _ => None,
        };
        let spelled = pattern.unwrap_or_else(|| {
            let literal = &self.text[span.start as usize..span.end as usize];
            let meant = match letter {
                'e' => r"\033".to_owned(),
                _ if literal.starts_with('"') => format!(r"\\{letter}"),
                _ => letter.to_string(),
            };
            format!("{}{meant}{}", &literal[..=at], &literal[at + 3..])
        });
        let message = format!(
            "C has no escape `\\{letter}`, so this matches the letter `{letter}`; write `{spelled}`"
        );
        let problem = Problem::new(Code::UnknownEscape, span, message).of(Habit::Escape);
        self.slip(problem, Fix::change(span, spelled));
    }

    fn code(&mut self, unit: Unit, span: Span) -> i32 {
        match unit {
            Unit::Code(code) => code,
            Unit::Unicode(character) => character as i32,
            Unit::Written(character) => self.encoding.single_byte(character).map(i32::from).unwrap_or_else(|| {
                let code = character as i32;
                let message = format!(
                    "`{character}` is several bytes in UTF-8, but this stands for the one input code {code}; \
                     turn on `utf8 input`, or match those bytes with the keyword `\"{character}\"`"
                );
                let edit = Edit::last_line(self.text, "[ utf8 input ]");
                self.problems.push(Problem::new(Code::WideCharacter, span, message).mended_by("Turn on `utf8 input`", edit));
                code
            }),
        }
    }

    pub(super) fn keyword(&mut self) -> Parsed<Vec<u8>> {
        let (inside, span) = self.quoted(HighlightClass::Keyword)?;
        self.check_escapes(inside, span);
        let mut bytes = Vec::new();
        for unit in units(inside, span)? {
            match unit {
                Unit::Written(character) | Unit::Unicode(character) => {
                    self.encoding.push(character, &mut bytes)
                }
                Unit::Code(code) => bytes.push(u8::try_from(code).map_err(|_| {
                    let message = format!(
                        "an escape here stands for {code}, which is more than a byte; \
                         `\\x` takes every hex digit after it, so use three octal digits instead"
                    );
                    Problem::syntax(span, message).with_fix(octal_escapes(inside, span))
                })?),
            }
        }
        Ok(bytes)
    }

    /// The string of a setting. These are paths and patterns, so `"out\new.c"` holds no newline.
    pub(super) fn setting_string(&mut self) -> Parsed<String> {
        let (inside, span) = self.quoted(HighlightClass::Keyword)?;
        check_length("the string of a setting", inside, span)?;
        let pieces: Vec<String> =
            inside.split(r"\\").map(|piece| piece.replace("\\\"", "\"")).collect();
        Ok(pieces.join("\\"))
    }

    /// The text between the quotes that open here, and the span with them.
    fn quoted(&mut self, class: HighlightClass) -> Parsed<(&'a str, Span)> {
        let start = self.offset;
        let Some(length) = quoted_length(self.rest()) else {
            let line = self.take(run_length(self.rest(), |character| character != '\n'), class);
            let quote = &line[..1];
            let is_curly = line.contains(['’', '”']);
            let (advice, fix) = if is_curly {
                (
                    format!("a curly quote cannot close it, so type `{quote}` instead"),
                    plain_spelling(self.text, start),
                )
            } else if let Some(at) = line.find(&format!("\\{quote}")) {
                let fix = Fix::new("Double the backslash", vec![Edit::insertion(start + at, "\\")]);
                (r"a backslash is written `\\`".to_owned(), Some(fix))
            } else {
                let first = line[1..].chars().next().map_or(0, char::len_utf8);
                let length =
                    1 + first + run_length(&line[1 + first..], |next| !" \t,|".contains(next));
                let fix = Fix::new(
                    format!("Add `{quote}`"),
                    vec![Edit::insertion(start + length, quote)],
                );
                (format!("add the closing `{quote}`"), Some(fix))
            };
            let message = format!("this quote is not closed on its line; {advice}");
            return Err(Problem::new(Code::Unterminated, self.span_from(start), message)
                .with_fix(fix)
                .into());
        };
        let literal = self.take(length, class);
        Ok((&literal[1..length - 1], self.span_from(start)))
    }
}

pub(super) fn range(one_end: i32, other_end: i32) -> TermKind {
    TermKind::Range(one_end.min(other_end), one_end.max(other_end))
}

/// The offset of each backslash in `inside`, with the character that it escapes.
fn escapes(inside: &str) -> impl Iterator<Item = (usize, char)> {
    let mut characters = inside.char_indices();
    std::iter::from_fn(move || {
        let (at, _) = characters.find(|&(_, next)| next == '\\')?;
        Some((at, characters.next()?.1))
    })
}

fn unknown_escapes(inside: &str) -> impl Iterator<Item = (usize, char)> {
    escapes(inside).filter(|&(_, next)| next.is_ascii_alphabetic() && !"abfnrtvxuU".contains(next))
}

/// Whether `inside` has a `\d` or the like that does not start a word, as it does in `C:\dos`.
fn has_shorthand(inside: &str) -> bool {
    unknown_escapes(inside).any(|(at, letter)| {
        Set::shorthand(letter).is_some() && !inside[at + 2..].starts_with(char::is_alphabetic)
    })
}

/// Writes the first two digits of each longer `\x` escape in octal.
fn octal_escapes(inside: &str, span: Span) -> Option<Fix> {
    let edits: Vec<_> = escapes(inside)
        .filter(|&(at, letter)| {
            letter == 'x' && run_length(&inside[at + 2..], |next| next.is_ascii_hexdigit()) > 2
        })
        .filter_map(|(at, _)| {
            let code = u8::from_str_radix(&inside[at + 2..at + 4], 16).ok()?;
            let start = span.start as usize + 1 + at;
            Some(Edit::new(Span::new(start, start + 4), format!("\\{code:03o}")))
        })
        .collect();
    (!edits.is_empty()).then(|| Fix::new("Use octal digits", edits))
}

fn units(mut text: &str, span: Span) -> Parsed<Vec<Unit>> {
    let mut units = Vec::new();
    while let Some(first) = text.chars().next() {
        if let Some(length) = splice_length(text) {
            text = &text[length..];
            continue;
        }
        text = &text[first.len_utf8()..];
        if first != '\\' {
            units.push(Unit::Written(first));
        } else {
            let (unit, length) = escape(text).ok_or_else(|| {
                let message = r"an escape here is not a character code; write it like `\x41`, `\101` or `\u0041`";
                Problem::syntax(span, message)
            })?;
            units.push(unit);
            text = &text[length..];
        }
    }
    Ok(units)
}

/// The escape whose backslash comes just before `text`, and how much of `text` it takes.
fn escape(text: &str) -> Option<(Unit, usize)> {
    let letter = text.chars().next()?;
    let digits = |from: usize, radix: u32, most: usize| {
        let count =
            text[from..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        Some((i32::from_str_radix(&text[from..from + count], radix).ok()?, from + count))
    };
    let character = match letter {
        '0'..='7' => return digits(0, 8, 3).map(|(code, length)| (Unit::Code(code), length)),
        'x' => return digits(1, 16, usize::MAX).map(|(code, length)| (Unit::Code(code), length)),
        'u' | 'U' => {
            let count = if letter == 'u' { 4 } else { 8 };
            let (code, length) = digits(1, 16, count).filter(|&(_, length)| length == count + 1)?;
            return Some((Unit::Unicode(char::from_u32(code.cast_unsigned())?), length));
        }
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        other => other,
    };
    Some((Unit::Written(character), letter.len_utf8()))
}
