//! Small pieces of C, written safely whatever text they are made from.

/// A declaration of `name`, which in a pointer to a function or array goes inside the type.
pub(super) fn declaration(c_type: &str, name: &str) -> String {
    match c_type.find("(*").filter(|_| !c_type.ends_with(['>', '*'])) {
        Some(open) => {
            let close = c_type[open..].find(')').map_or(c_type.len(), |close| open + close);
            format!("{}{name}{}", &c_type[..close], &c_type[close..])
        }
        None if c_type.ends_with(['*', '&']) => format!("{c_type}{name}"),
        None => format!("{c_type} {name}"),
    }
}

pub(super) fn string_literal(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => literal.extend(['\\', character]),
            // Two question marks could start a trigraph.
            '?' if literal.ends_with('?') => literal += "\\?",
            _ if character.is_ascii_control() => literal += &format!("\\{:03o}", character as u32),
            _ => literal.push(character),
        }
    }
    literal + "\""
}

/// A one-line comment that no text can end early, nest or continue.
pub(super) fn comment(text: &str) -> String {
    let mut safe = String::new();
    for character in text.chars() {
        let last = safe.chars().next_back();
        if matches!((last, character), (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')) {
            safe.push(' ');
        }
        safe.push(match character {
            '•' => '.',
            '…' => '~',
            _ if character.is_control() => ' ',
            _ => character,
        });
    }
    format!("/* {safe} */")
}

/// An `int` expression. The lowest `int` has no literal.
pub(super) fn integer(value: i32) -> String {
    if value == i32::MIN { format!("({} - 1)", i32::MIN + 1) } else { value.to_string() }
}

/// The smallest type that holds every value and promotes to `int`.
pub(super) fn narrowest_type(values: impl IntoIterator<Item = i32>) -> &'static str {
    match values.into_iter().fold((0, 0), |(low, high), value| (value.min(low), value.max(high))) {
        (0, ..=0xff) => "unsigned char",
        (0, ..=0xffff) => "unsigned short",
        _ => "int",
    }
}

/// Items joined with commas into indented lines of at most 100 columns.
struct List {
    text: String,
    line_start: usize,
}

impl List {
    const WIDTH: usize = 100;
    const INDENT: &str = "   ";

    fn new() -> Self {
        Self { text: Self::INDENT.to_owned(), line_start: 0 }
    }

    fn push(&mut self, item: &str) {
        let used = self.text.len() - self.line_start;
        if used + item.len() + 2 > Self::WIDTH && used > Self::INDENT.len() {
            self.text.push('\n');
            self.line_start = self.text.len();
            self.text += Self::INDENT;
        }
        self.text.push(' ');
        self.text += item;
        self.text.push(',');
    }

    fn finish(mut self) -> String {
        self.text.pop();
        self.text
    }
}

pub(super) fn wrapped(items: impl IntoIterator<Item = String>) -> String {
    let mut list = List::new();
    items.into_iter().for_each(|item| list.push(&item));
    list.finish()
}

/// Most of a large parser's text is these, so they take no string each.
pub(super) fn wrapped_integers(values: &[i32]) -> String {
    let (mut list, mut digits) = (List::new(), itoa::Buffer::new());
    for &value in values {
        match value {
            i32::MIN => list.push(&integer(value)),
            _ => list.push(digits.format(value)),
        }
    }
    list.finish()
}

/// A test of whether `variable` lies in any of the ranges.
pub(super) fn range_test(variable: &str, ranges: &[(i32, i32)]) -> String {
    let test = |&(low, high): &(i32, i32)| match (integer(low), integer(high)) {
        (only, same) if only == same => format!("{variable} == {only}"),
        (_, high) if low == i32::MIN => format!("{variable} <= {high}"),
        (low, high) => format!("({variable} >= {low} && {variable} <= {high})"),
    };
    ranges.iter().map(test).collect::<Vec<_>>().join(" || ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_go_where_c_wants_them() {
        assert_eq!(declaration("char *", "s"), "char *s");
        assert_eq!(declaration("int(*)(void)", "f"), "int(*f)(void)");
        assert_eq!(declaration("std::vector<int(*)()>", "v"), "std::vector<int(*)()> v");
    }

    #[test]
    fn no_text_escapes_a_comment_or_a_string() {
        assert_eq!(comment("*/ /* ??/\n"), "/* * / / * ? ?/  */");
        assert_eq!(string_literal("\"\\??/\n"), r#""\"\\?\?/\012""#);
    }
}
