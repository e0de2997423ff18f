//! Spells the pieces of a regular expression as a syntax file does: `[a-z_]+` is `'a-z' + '_'...`.

use std::str::Chars;

/// No class or expression is longer, which bounds both the search for its end and the recursion.
const MAX_LENGTH: usize = 200;

/// Characters, as ranges in the order written.
#[derive(Default)]
pub(super) struct Set {
    ranges: Vec<(char, char)>,
    is_negated: bool,
}

impl Set {
    /// What `.` matches. In ANTLR it takes a line end too.
    pub(super) fn dot(takes_line_end: bool) -> Self {
        Self { is_negated: true, ..if takes_line_end { Self::default() } else { Self::of('\n') } }
    }

    fn of(only: char) -> Self {
        Self { ranges: vec![(only, only)], is_negated: false }
    }

    /// What a backslash and `letter` stand for, if that is a set such as `\d`.
    pub(super) fn shorthand(letter: char) -> Option<Self> {
        let ranges = match letter.to_ascii_lowercase() {
            'd' => vec![('0', '9')],
            's' => vec![(' ', ' '), ('\t', '\r')],
            'w' => vec![('a', 'z'), ('A', 'Z'), ('0', '9'), ('_', '_')],
            _ => return None,
        };
        Some(Self { ranges, is_negated: letter.is_ascii_uppercase() })
    }

    /// The escape whose backslash has just been taken from `rest`.
    pub(super) fn escape(rest: &mut Chars) -> Option<Self> {
        let letter = rest.next()?;
        let only = match letter {
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'f' => '\x0c',
            'v' => '\x0b',
            '0' => '\0',
            'x' | 'u' => {
                let digits: String = rest.take(if letter == 'x' { 2 } else { 4 }).collect();
                char::from_u32(u32::from_str_radix(&digits, 16).ok()?)?
            }
            _ if letter.is_alphanumeric() => return Self::shorthand(letter),
            _ => letter,
        };
        Some(Self::of(only))
    }

    /// From what stands between the square brackets.
    pub(super) fn class(inside: &str) -> Option<Self> {
        let listed = inside.strip_prefix('^');
        let mut set = Self { is_negated: listed.is_some(), ..Self::default() };
        let mut rest = listed.unwrap_or(inside).chars();
        let member = |rest: &mut Chars| match rest.next()? {
            '\\' => Self::escape(rest).filter(|set| !set.is_negated).map(|set| set.ranges),
            only => Some(vec![(only, only)]),
        };
        while !rest.as_str().is_empty() {
            let mut ranges = member(&mut rest)?;
            if let [(low, high)] = &mut ranges[..]
                && low == high
                && rest.as_str().len() > 1
                && rest.as_str().starts_with('-')
            {
                rest.next();
                *high = member(&mut rest)?.first().map(|range| range.0).filter(|end| end >= low)?;
            }
            set.ranges.extend(ranges);
        }
        (!set.ranges.is_empty()).then_some(set)
    }

    /// A complement leaves out `eof` where the file has one. `is_operand` puts a sum in parentheses.
    pub(super) fn spelled(&self, has_eof: bool, is_operand: bool) -> String {
        let eof = (self.is_negated && has_eof).then(|| "eof".to_owned());
        let ranges = self.ranges.iter().map(|&(low, high)| match low == high {
            true => format!("'{}'", escaped(low)),
            false => format!("'{}-{}'", escaped(low), escaped(high)),
        });
        let terms: Vec<_> = eof.into_iter().chain(ranges).collect();
        let sign = if self.is_negated { "~" } else { "" };
        match terms.len() {
            0 => "0..255".to_owned(),
            2.. if self.is_negated || is_operand => format!("{sign}({})", terms.join(" + ")),
            _ => format!("{sign}{}", terms.join(" + ")),
        }
    }
}

fn escaped(character: char) -> String {
    match character {
        '\'' | '\\' | '\n' | '\r' | '\t' => character.escape_default().to_string(),
        '\0'..' ' | '\x7f' => format!("\\x{:02x}", u32::from(character)),
        '\u{80}'..='\u{ffff}' if !character.is_alphanumeric() => {
            format!("\\u{:04x}", u32::from(character))
        }
        _ => character.to_string(),
    }
}

/// What stands between the first character of `text` and `close`, on one line.
pub(super) fn enclosed(text: &str, close: char) -> Option<&str> {
    let (mut is_escaped, mut in_class) = (false, false);
    for (at, next) in text.char_indices().skip(1).take(MAX_LENGTH) {
        match next {
            '\n' => break,
            _ if is_escaped => {}
            _ if next == close && !in_class => return Some(&text[1..at]),
            '[' | ']' if close != ']' => in_class = next == '[',
            _ => {}
        }
        is_escaped = !is_escaped && next == '\\';
    }
    None
}

/// Whether `text` holds a range of digits or of letters, as `a-z` does and `+-*` does not.
pub(super) fn has_range(text: &str) -> bool {
    text.as_bytes().windows(3).any(|three| {
        matches!(
            three,
            [b'a'..=b'z', b'-', b'a'..=b'z']
                | [b'A'..=b'Z', b'-', b'A'..=b'Z']
                | [b'0'..=b'9', b'-', b'0'..=b'9']
        ) && three[0] < three[2]
    })
}

/// One element that matches what `expression` does, if it uses only the common operators.
pub(super) fn element(expression: &str, has_eof: bool) -> Option<String> {
    let mut rest = expression.chars();
    let spelled = (expression.len() <= MAX_LENGTH).then(|| choice(&mut rest, has_eof))??;
    rest.as_str().is_empty().then_some(spelled)
}

/// Reads up to a `)` or the end.
fn choice(rest: &mut Chars, has_eof: bool) -> Option<String> {
    let (mut rules, mut elements) = (Vec::new(), Vec::new());
    let mut count = 0;
    while let Some(first) = rest.clone().next().filter(|&next| next != ')') {
        let from_here = rest.as_str();
        rest.next();
        let mut item = match first {
            '|' => {
                rules.push(std::mem::take(&mut elements).join(", "));
                continue;
            }
            '(' => {
                *rest = rest.as_str().trim_start_matches("?:").chars();
                let inner = choice(rest, has_eof)?;
                rest.next()?;
                if inner.ends_with(['?', '.']) { format!("{{{inner}}}") } else { inner }
            }
            '[' => {
                let inside = enclosed(from_here, ']')?;
                *rest = from_here[inside.len() + 2..].chars();
                Set::class(inside)?.spelled(has_eof, false)
            }
            '\\' => Set::escape(rest)?.spelled(has_eof, false),
            '.' => Set::dot(false).spelled(has_eof, false),
            '*' | '+' | '?' | '{' | '^' | '$' => return None,
            only => Set::of(only).spelled(has_eof, false),
        };
        if let Some(suffix) = rest.clone().next().and_then(repetition) {
            rest.next();
            item += suffix;
        }
        elements.push(item);
        count += 1;
    }
    rules.push(elements.join(", "));
    let spelled = rules.join(" | ");
    match (count, rules.len()) {
        (0, _) => None,
        (1, 1) => Some(spelled),
        _ => Some(format!("{{{spelled}}}")),
    }
}

/// The suffix that means what `operator` does in a regular expression.
pub(super) fn repetition(operator: char) -> Option<&'static str> {
    match operator {
        '*' => Some("?..."),
        '+' => Some("..."),
        '?' => Some("?"),
        _ => None,
    }
}
