//! How a grammar's input is written down: as token names, as characters or as bytes.
//!
//! Traces read such text, and explanations, comparisons and example sentences write it.

use indexmap::IndexMap;

use crate::grammar::{CharacterSet, CodeClass, Grammar};
use crate::source::SourceFile;

pub(crate) const BLANK: i32 = b' ' as i32;

/// The characters that read best in an example, best first.
pub(crate) const PLAINEST: [(i32, i32); 6] = [
    codes('a', 'z'),
    codes('1', '9'),
    codes('A', 'Z'),
    codes('!', '~'),
    codes(' ', ' '),
    codes('\n', '\n'),
];

/// A range as a `CharSet` holds it, with both its ends.
const fn codes(low: char, high: char) -> (i32, i32) {
    (low as i32, high as i32)
}

/// A scanner gives token numbers, or else codes of its own. Those show as codes that no text
/// holds, in a grammar that spells out no keyword, word or number.
pub(crate) fn has_outside_scanner(grammar: &Grammar) -> bool {
    let alphabet = &grammar.alphabet;
    let ranges = || alphabet.sets.iter().flat_map(|set: &CharacterSet| set.members.ranges());
    let is_scanner_code = |&(low, high): &(i32, i32)| {
        low == high
            && matches!(low, 1..=6 | 256..)
            && !grammar.eof.contains(alphabet.terminal_of(low))
    };
    let spells = ranges().any(|range| [(48, 57), (65, 90), (97, 122)].contains(range));
    grammar.keywords.is_empty()
        && (alphabet.sets.is_empty() || !spells && ranges().any(is_scanner_code))
}

/// The words of an input for an outside scanner, and the code that each stands for.
pub(crate) fn codes_by_name(grammar: &Grammar) -> IndexMap<String, i32> {
    let mut codes = IndexMap::new();
    for &CodeClass { low, terminal: token, .. } in &grammar.alphabet.classes {
        codes.entry(grammar.plain_label(token).to_owned()).or_insert(low);
    }
    for (name, symbol) in &grammar.symbols {
        let first = symbol.members.as_ref().and_then(|members| members.ranges().first());
        codes.extend(first.map(|&(low, _)| (name.clone(), low)));
    }
    if !grammar.alphabet.sets.is_empty() {
        codes.extend((7..=126).map(|code| (format!("'{}'", crate::grammar::escaped(code)), code)));
    }
    codes
}

/// A grammar that has characters beyond a byte is given whole code points.
pub(crate) fn is_wide(grammar: &Grammar) -> bool {
    grammar.alphabet.is_unicode
        || grammar
            .alphabet
            .classes
            .iter()
            .any(|class| class.high > 255 && !grammar.eof.contains(class.terminal))
}

/// Codes as text: code points if the grammar [`is_wide`], and otherwise the bytes of a file.
pub(crate) fn as_text(codes: &[i32], is_wide: bool) -> String {
    if is_wide {
        return codes.iter().filter_map(|&code| char::from_u32(code as u32)).collect();
    }
    let bytes: Vec<_> = codes.iter().map(|&code| code as u8).collect();
    SourceFile::decode("", &bytes).text().to_owned()
}

/// Bytes as text. If they are not UTF-8, each is a character.
pub(crate) fn readable(bytes: &[u8]) -> String {
    str::from_utf8(bytes)
        .map_or_else(|_| bytes.iter().map(|&byte| char::from(byte)).collect(), str::to_owned)
}

/// Bytes on one line, with escapes for those that would not show.
pub(crate) fn escaped(bytes: &[u8]) -> String {
    let mut line = String::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character.is_ascii_control() || character == '\\' {
                true => line += &crate::grammar::escaped(character as i32),
                false => line.push(character),
            }
        }
        line.extend(chunk.invalid().iter().map(|&byte| crate::grammar::escaped(byte.into())));
    }
    line
}
