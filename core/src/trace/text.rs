//! From a test input to the codes that a parser would read, and from those back to the text.

use std::borrow::Cow;
use std::ops::Range;

use super::input::{Placed, Unit};
use super::{Location, TraceError, token_names};
use crate::analysis::Analysis;
use crate::config::Parameter;
use crate::grammar::Grammar;
use crate::input_text::{has_outside_scanner, is_wide};
use crate::source::{Encoding, SourceFile, Span, Utf16Range, utf16_reader};

/// What a File Trace reads. Its ranges refer to the text as [`SourceFile`] tidies it, with LF line
/// ends. The parser reads that too, unless `test file binary` is on.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub enum TestInput<'a> {
    /// Text, which the parser reads in the syntax file's encoding.
    Text(&'a str),
    /// A file as it was saved.
    Bytes(&'a [u8]),
}

impl<'a> TestInput<'a> {
    /// What a compiled parser would be given. Text is saved in the grammar's encoding.
    pub(super) fn saved(self, encoding: Encoding) -> Cow<'a, [u8]> {
        match self {
            Self::Text(text) => encoding.encode(text).into(),
            Self::Bytes(bytes) => bytes.into(),
        }
    }

    pub(super) fn utf16_reader(self) -> Option<fn([u8; 2]) -> u16> {
        match self {
            Self::Text(_) => None,
            Self::Bytes(bytes) => utf16_reader(bytes),
        }
    }
}

/// Each byte takes 16 to hold, and a trace of more would run out of steps in any case.
const MAX_INPUT_BYTES: usize = 16 << 20;

pub(super) struct TestText {
    pub(super) source: SourceFile,
    /// For each unit of input, the character or name that it is part of.
    places: Vec<Utf16Range>,
    length: u32,
    pub(super) is_token_names: bool,
}

/// Whether the grammar is for an outside scanner, so that its test inputs are lists of token names.
pub fn reads_token_names(analysis: &Analysis) -> bool {
    analysis.parts().is_some_and(|(grammar, _)| has_outside_scanner(grammar))
}

/// The input as a trace reads it: tidied, unless `test file binary` is on.
pub(super) fn read(
    analysis: &Analysis,
    grammar: &Grammar,
    input: TestInput,
) -> Result<(TestText, Vec<Unit>), TraceError> {
    read_as(analysis, grammar, input, analysis.config().on(Parameter::TestFileBinary))
}

pub(super) fn read_as(
    analysis: &Analysis,
    grammar: &Grammar,
    input: TestInput,
    is_binary: bool,
) -> Result<(TestText, Vec<Unit>), TraceError> {
    let size = match input {
        TestInput::Text(text) => text.len(),
        TestInput::Bytes(bytes) => bytes.len(),
    };
    if size > MAX_INPUT_BYTES {
        let message = format!("a test input may hold at most {} MiB", MAX_INPUT_BYTES >> 20);
        return Err(TraceError::Impossible(message));
    }
    let encoding = analysis.source().encoding();
    let source = match input {
        TestInput::Text(text) => SourceFile::new("", text, encoding),
        TestInput::Bytes(bytes) => SourceFile::decode("", bytes),
    };
    let is_token_names = has_outside_scanner(grammar);
    let placed = if is_token_names {
        token_names::read(grammar, &source)?
    } else if is_binary {
        let bytes = raw_bytes(&source, &input.saved(encoding), input.utf16_reader());
        if grammar.alphabet.is_unicode { decoded(&bytes) } else { bytes }
    } else {
        characters(&source, is_wide(grammar))
    };
    let (units, places) =
        placed.into_iter().map(|Placed { code, place }| (Unit::Code(code), place)).unzip();
    let length = source.utf16_range(Span::new(0, source.text().len())).end;
    Ok((TestText { source, places, length, is_token_names }, units))
}

fn placed_characters(source: &SourceFile) -> impl Iterator<Item = (char, Utf16Range)> {
    source.text().chars().scan(0, |end, character| {
        let start = std::mem::replace(end, *end + character.len_utf16() as u32);
        Some((character, Utf16Range { start, end: *end }))
    })
}

fn characters(source: &SourceFile, is_wide: bool) -> Vec<Placed> {
    let (mut codes, mut bytes) = (Vec::with_capacity(source.text().len()), Vec::new());
    for (character, place) in placed_characters(source) {
        if is_wide {
            codes.push(Placed { code: character as i32, place });
        } else {
            source.encoding().push(character, &mut bytes);
            codes.extend(bytes.drain(..).map(|byte| Placed { code: byte.into(), place }));
        }
    }
    codes
}

/// Lines the bytes up with the text, which lacks their byte-order mark and carriage returns.
pub(super) fn raw_bytes(
    source: &SourceFile,
    bytes: &[u8],
    utf16: Option<fn([u8; 2]) -> u16>,
) -> Vec<Placed> {
    let width = if utf16.is_some() { 2 } else { 1 };
    let unit_at = |at: usize| match utf16 {
        Some(unit) => bytes.get(at..)?.first_chunk().copied().map(unit),
        None => bytes.get(at).copied().map(u16::from),
    };
    let mark = match utf16 {
        Some(_) => 2 * usize::from(unit_at(0) == Some(0xfeff)),
        None => {
            let marks = bytes.chunks(3).take_while(|&piece| piece == "\u{feff}".as_bytes()).count();
            // In Windows-1252 a second mark is three letters.
            3 * if source.encoding() == Encoding::Utf8 { marks } else { marks.min(1) }
        }
    };
    let mut places = vec![Utf16Range::default(); mark];
    for (character, place) in placed_characters(source) {
        let at = places.len();
        let length = match utf16 {
            _ if (unit_at(at), unit_at(at + width)) == (Some(13), Some(10)) => 2,
            Some(_) => character.len_utf16(),
            None => source.encoding().single_byte(character).map_or(character.len_utf8(), |_| 1),
        };
        places.resize(at + length * width, place);
    }
    let end = places.last().map_or(0, |place| place.end);
    places.resize(bytes.len(), Utf16Range { start: end, end });
    bytes.iter().zip(places).map(|(&byte, place)| Placed { code: byte.into(), place }).collect()
}

/// Reads UTF-8 as the generated parser does: each malformed sequence is one code that no set holds.
pub(super) fn decoded(placed: &[Placed]) -> Vec<Placed> {
    let bytes: Vec<u8> = placed.iter().map(|byte| byte.code as u8).collect();
    let (mut codes, mut at) = (Vec::new(), 0);
    for chunk in bytes.utf8_chunks() {
        let characters =
            chunk.valid().chars().map(|character| (character as i32, character.len_utf8()));
        for (code, width) in
            characters.chain([(i32::MAX, chunk.invalid().len())]).filter(|&(_, width)| width > 0)
        {
            let (start, end) = (placed[at].place.start, placed[at + width - 1].place.end);
            codes.push(Placed { code, place: Utf16Range { start, end } });
            at += width;
        }
    }
    codes
}

impl TestText {
    fn offset(&self, position: usize) -> u32 {
        self.places.get(position).map_or(self.length, |place| place.start)
    }

    pub(super) fn location(&self, position: usize) -> Location {
        self.location_at(self.offset(position))
    }

    pub(super) fn location_at(&self, offset: u32) -> Location {
        let (line, column) = self.source.line_column(self.source.offset_from_utf16(offset));
        Location { offset, line, column }
    }

    /// The whole characters that hold these units.
    pub(super) fn range(&self, units: Range<usize>) -> Utf16Range {
        let start = self.offset(units.start);
        let inside = self.places.get(units.start..units.end.min(self.places.len()));
        Utf16Range { start, end: inside.and_then(<[_]>::last).map_or(start, |place| place.end) }
    }

    /// How many units lie wholly before an offset.
    pub(super) fn position(&self, offset: u32) -> usize {
        self.places.partition_point(|place| place.end <= offset)
    }

    pub(super) fn slice(&self, units: Range<usize>) -> &str {
        let Utf16Range { start, end } = self.range(units);
        let [start, end] = [start, end].map(|offset| self.source.offset_from_utf16(offset));
        self.source.slice(Span { start, end })
    }
}
