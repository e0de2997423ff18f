//! A named text with the indexes that turn offsets into positions.

use serde::{Deserialize, Serialize};

use super::{Encoding, Span, Utf16Range, encoding, narrow};

/// The text of a syntax file, configuration file or generated file. Its lines end in LF.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(from = "Stored", into = "Stored")]
pub struct SourceFile {
    name: String,
    text: String,
    encoding: Encoding,
    line_starts: Vec<u32>,
    /// The start of every [`STRIDE`]th character. ASCII text needs none: its three counts are equal.
    landmarks: Vec<Position>,
}

const STRIDE: usize = 32;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
struct Position {
    utf8: u32,
    utf16: u32,
    characters: u32,
}

impl Position {
    /// This position, and the one after each character of the text that starts here.
    fn onwards(self, text: &str) -> impl Iterator<Item = Self> {
        let mut characters = text.chars();
        std::iter::successors(Some(self), move |before| {
            characters.next().map(|character| Self {
                utf8: before.utf8.saturating_add(narrow(character.len_utf8())),
                utf16: before.utf16.saturating_add(narrow(character.len_utf16())),
                characters: before.characters.saturating_add(1),
            })
        })
    }
}

impl SourceFile {
    /// Reads a file as saved: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise
    /// Windows-1252. The text is then tidied as by [`SourceFile::new`].
    pub fn decode(name: &str, bytes: &[u8]) -> Self {
        let (text, encoding) = encoding::decode(bytes);
        Self::new(name, &text, encoding)
    }

    /// Takes text that is already decoded. CRLF and CR become LF, and an opening byte-order mark
    /// and a closing Ctrl-Z are dropped.
    pub fn new(name: &str, text: &str, encoding: Encoding) -> Self {
        let text = normalize(text);
        let breaks = text.match_indices('\n').map(|(offset, _)| narrow(offset + 1));
        Self {
            name: name.to_owned(),
            line_starts: std::iter::once(0).chain(breaks).collect(),
            landmarks: landmarks(&text),
            text,
            encoding,
        }
    }

    /// The name that messages use.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The text that every [`Span`] refers to.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How the text maps to bytes.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The line and column of an offset. Both start at 1, and columns count characters.
    pub(crate) fn line_column(&self, offset: u32) -> (u32, u32) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let line_start = self.position(self.line_starts[line - 1]);
        (narrow(line), self.position(offset).characters - line_start.characters + 1)
    }

    /// The same stretch of text, as JavaScript counts.
    pub fn utf16_range(&self, span: Span) -> Utf16Range {
        Utf16Range { start: self.position(span.start).utf16, end: self.position(span.end).utf16 }
    }

    /// The UTF-8 offset of the character that holds this UTF-16 offset, or the end of the text.
    pub fn offset_from_utf16(&self, utf16_offset: u32) -> u32 {
        self.position_at(utf16_offset, |position| position.utf16).utf8
    }

    /// The text of a span. What lies past the end of the file is left out.
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(self.boundary(span.start)..self.boundary(span.end)).unwrap_or("")
    }

    fn boundary(&self, offset: u32) -> usize {
        self.text.floor_char_boundary(offset as usize)
    }

    fn position(&self, offset: u32) -> Position {
        self.position_at(offset, |position| position.utf8)
    }

    /// The last position at which one of the counts has not passed `offset`.
    fn position_at(&self, offset: u32, count: fn(&Position) -> u32) -> Position {
        let is_reached = |position: &Position| count(position) <= offset;
        let Some(&landmark) = self.landmarks[..self.landmarks.partition_point(is_reached)].last()
        else {
            let offset = offset.min(narrow(self.text.len()));
            return Position { utf8: offset, utf16: offset, characters: offset };
        };
        let nearby = landmark.onwards(&self.text[self.boundary(landmark.utf8)..]);
        nearby.take_while(is_reached).last().unwrap_or(landmark)
    }
}

fn normalize(text: &str) -> String {
    let mut text = text.trim_start_matches('\u{feff}');
    let body = text.trim_end_matches(['\x1a', '\r', '\n']);
    if let Some(control_z) = text[body.len()..].find('\x1a') {
        text = &text[..body.len() + control_z];
    }
    if text.contains('\r') {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    }
}

fn landmarks(text: &str) -> Vec<Position> {
    if text.is_ascii() {
        return Vec::new();
    }
    Position::default().onwards(text).step_by(STRIDE).collect()
}

/// The serialized form. The indexes are rebuilt, so they can never disagree with the text.
#[derive(Serialize, Deserialize)]
struct Stored {
    name: String,
    text: String,
    encoding: Encoding,
}

impl From<Stored> for SourceFile {
    fn from(stored: Stored) -> Self {
        Self::new(&stored.name, &stored.text, stored.encoding)
    }
}

impl From<SourceFile> for Stored {
    fn from(file: SourceFile) -> Self {
        Self { name: file.name, text: file.text, encoding: file.encoding }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_saving_gives_the_same_text() {
        let text = "a\n -> 'é'\n";
        let utf16 =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let marked = format!("\u{feff}{text}");
        let saved: [Vec<u8>; 9] = [
            text.replace('\n', "\r\n").into(),
            text.replace('\n', "\r").into(),
            format!("{text}\x1a\r\n").into(),
            b"a\r\n -> '\xe9'\r\n\x1a".into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
            marked.into(),
        ];
        for bytes in saved {
            assert_eq!(SourceFile::decode("a.syn", &bytes).text(), text, "{bytes:?}");
        }
    }

    #[test]
    fn any_single_byte_text_is_written_back_unchanged() {
        let bytes: Vec<u8> = (b' '..=0xff).collect();
        let file = SourceFile::decode("a.syn", &bytes);
        assert_eq!(file.encoding(), Encoding::Windows1252);
        assert_eq!(file.encoding().encode(file.text()), bytes);
    }

    #[test]
    fn positions_agree_with_counting_from_the_start() {
        let text = &"aé\n漢😀x\n\n😀".repeat(STRIDE);
        let file = SourceFile::new("a.syn", text, Encoding::Utf8);
        for offset in (0..=text.len()).filter(|&offset| text.is_char_boundary(offset)) {
            let lines: Vec<&str> = text[..offset].split('\n').collect();
            let column = lines[lines.len() - 1].chars().count() + 1;
            assert_eq!(file.line_column(narrow(offset)), (narrow(lines.len()), narrow(column)));
            let units = narrow(text[..offset].encode_utf16().count());
            assert_eq!(file.utf16_range(Span::new(0, offset)).end, units);
            assert_eq!(file.offset_from_utf16(units), narrow(offset));
        }
        assert_eq!(file.offset_from_utf16(u32::MAX), narrow(text.len()));
    }
}
