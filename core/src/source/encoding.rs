//! From the bytes of a file to text, and back.

use serde::{Deserialize, Serialize};

/// How the text of a file maps to the bytes of its keywords and of the generated parser.
/// The list is closed, because stored formats name each member.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Encoding {
    /// The file is UTF-8, or was converted from UTF-16.
    #[default]
    Utf8,
    /// One byte is one character. Any bytes can be read this way and written back unchanged.
    Windows1252,
}

/// Bytes 0x80 to 0x9F. The five that Windows leaves unassigned stand for themselves.
const WINDOWS_1252_EXTRAS: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

impl Encoding {
    /// The bytes of `text`. A character that Windows-1252 lacks is kept, as UTF-8.
    pub fn encode(self, text: &str) -> Vec<u8> {
        if self == Encoding::Utf8 {
            return text.as_bytes().to_vec();
        }
        let mut bytes = Vec::with_capacity(text.len());
        text.chars().for_each(|character| self.push(character, &mut bytes));
        bytes
    }

    /// The text that encodes to the UTF-8 of `name`, which is how a file system has it.
    pub(crate) fn carrying_utf8(self, name: &str) -> String {
        match self {
            Encoding::Utf8 => name.to_owned(),
            Encoding::Windows1252 => name.bytes().map(from_windows_1252).collect(),
        }
    }

    pub(crate) fn push(self, character: char, bytes: &mut Vec<u8>) {
        match self.single_byte(character) {
            Some(byte) => bytes.push(byte),
            None => bytes.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    /// The code points that `bytes` spell. A byte that is no part of a character is its own code.
    pub(crate) fn code_points(self, bytes: &[u8]) -> Vec<i32> {
        if self == Encoding::Windows1252 {
            return bytes.iter().map(|&byte| from_windows_1252(byte) as i32).collect();
        }
        let mut codes = Vec::new();
        for chunk in bytes.utf8_chunks() {
            codes.extend(chunk.valid().chars().map(|character| character as i32));
            codes.extend(chunk.invalid().iter().map(|&byte| i32::from(byte)));
        }
        codes
    }

    /// The byte for `character`, if it takes exactly one.
    pub(crate) fn single_byte(self, character: char) -> Option<u8> {
        match (self, character) {
            (_, '\0'..='\x7f') | (Encoding::Windows1252, '\u{a0}'..='\u{ff}') => {
                Some(character as u8)
            }
            (Encoding::Windows1252, _) => (0x80..)
                .zip(WINDOWS_1252_EXTRAS)
                .find(|&(_, extra)| extra == character)
                .map(|(byte, _)| byte),
            (Encoding::Utf8, _) => None,
        }
    }
}

pub(super) fn decode(bytes: &[u8]) -> (String, Encoding) {
    if let Some(text) = decode_utf16(bytes) {
        return (text, Encoding::Utf8);
    }
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
    match str::from_utf8(bytes) {
        Ok(text) => (text.to_owned(), Encoding::Utf8),
        Err(_) => (bytes.iter().copied().map(from_windows_1252).collect(), Encoding::Windows1252),
    }
}

fn from_windows_1252(byte: u8) -> char {
    match byte {
        0x80..=0x9f => WINDOWS_1252_EXTRAS[usize::from(byte - 0x80)],
        _ => char::from(byte),
    }
}

/// How to read a code unit, if the bytes are UTF-16. Without a byte-order mark, that shows in the
/// zero halves of the first two characters.
pub(crate) fn utf16_reader(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=0x7f, 0, 1..=0x7f, 0, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] | [0, 1..=0x7f, 0, 1..=0x7f, ..] => Some(u16::from_be_bytes),
        _ => None,
    }
}

fn decode_utf16(bytes: &[u8]) -> Option<String> {
    let unit = utf16_reader(bytes)?;
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(unit).collect();
    Some(String::from_utf16_lossy(&units))
}
