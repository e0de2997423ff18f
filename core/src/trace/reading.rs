//! Finds where a File Trace reads its input otherwise than a compiled parser reads the same file.
//!
//! A trace reads text as an editor shows it, and a parser reads bytes. So `a\r\n` is `a\n` to the
//! one, and holds a `\r` that may be an error to the other. Where they differ, the bytes are parsed too.

use super::input::{Input, Unit};
use super::text::{self, TestInput, TestText};
use super::{Difference, DifferenceKind, Origin, Reading, Trace, TraceError, Verdict};
use crate::config::{Config, Parameter};
use crate::grammar::Grammar;
use crate::input_text::is_wide;

const MARK: &[u8] = "\u{feff}".as_bytes();
const CONTROL_Z: u8 = 0x1a;

/// All that differs, though the parse may not get as far as the end of the input.
pub(super) struct Comparison {
    differences: Vec<Difference>,
    compiled: Verdict,
    /// In units. A parser that stays at an `eof` inside the file never gets this far.
    length: usize,
}

/// `trace` has read `input`, and need not have parsed it.
pub(super) fn compare(trace: &Trace, input: TestInput) -> Result<Option<Comparison>, TraceError> {
    let (analysis, grammar) = (&trace.analysis, trace.grammar());
    // A list of token names stands for what a scanner gives, and is no file for the parser.
    let Some(text) = trace.test_text().filter(|text| !text.is_token_names) else { return Ok(None) };
    let mut differences = match analysis.config().on(Parameter::TestFileBinary) {
        true => Vec::new(),
        false => in_text(grammar, text, input, &input.saved(analysis.source().encoding())),
    };
    let mut end = trace.input.end;
    if let (Some(KnownEnd { code, source }), Some(Unit::Code(eof))) =
        (known_end(grammar, analysis.config()), end)
        && code != eof
    {
        end = Some(Unit::Code(code));
        differences.push(Difference {
            kind: DifferenceKind::EndCode,
            location: text.location(usize::MAX),
            message: format!(
                "the trace ends the input with the code {eof}, but {source} ends it with {code}; \
                 add {code} to `eof`"
            ),
        });
    }
    if differences.is_empty() {
        return Ok(None);
    }
    let (text, units) = text::read_as(analysis, grammar, input, true)?;
    let exact = Input { units, end, ending: trace.input.ending.clone() };
    let compiled = Trace::new(analysis, Origin::File(text), exact).into_verdict();
    Ok(Some(Comparison { differences, compiled, length: trace.input.units.len() }))
}

/// The code that a compiled parser finds after its input.
struct KnownEnd {
    code: i32,
    /// What puts it there.
    source: &'static str,
}

/// `None` if the user's C may choose another code.
fn known_end(grammar: &Grammar, config: &Config) -> Option<KnownEnd> {
    if config.reads_memory() {
        let is_string = config.text(Parameter::PointerType).contains("char");
        return (is_string && !config.knows_length())
            .then_some(KnownEnd { code: 0, source: "a C string" });
    }
    let has_own_code = grammar.code.prologue.is_some() || !grammar.code.blocks.is_empty();
    let gets_main = config.on(Parameter::MainProgram) && !config.on(Parameter::EventDriven);
    (gets_main && !has_own_code).then_some(KnownEnd { code: -1, source: "`getchar`" })
}

/// What tidying the text has changed.
fn in_text(grammar: &Grammar, text: &TestText, input: TestInput, bytes: &[u8]) -> Vec<Difference> {
    use DifferenceKind::*;
    let mut found = Vec::new();
    let mut add = |at: usize, kind, in_trace: &str, in_parser: &str| {
        let places = text::raw_bytes(&text.source, &bytes[..=at], None);
        found.push(Difference {
            kind,
            location: text.location_at(places[at].place.start),
            message: format!("the trace {in_trace}, but the compiled parser gets {in_parser}"),
        });
    };
    if input.utf16_reader().is_some() {
        add(0, Utf16, "reads this UTF-16 file as characters", "two bytes for each");
        return found;
    }
    if bytes.starts_with(MARK) {
        let mark = if grammar.alphabet.is_unicode { "U+FEFF" } else { &in_hex(MARK) };
        add(0, ByteOrderMark, "drops the byte-order mark", mark);
    }
    let tail = bytes.iter().rposition(|byte| ![CONTROL_Z, b'\r', b'\n'].contains(byte));
    let control_z = (tail.map_or(0, |at| at + 1)..bytes.len()).find(|&at| bytes[at] == CONTROL_Z);
    let body = &bytes[..control_z.unwrap_or(bytes.len())];
    if let Some(at) = body.iter().position(|&byte| byte == b'\r') {
        let (name, given) = match body.get(at + 1) {
            Some(b'\n') => ("CRLF", "`'\\r'` first, except from a text stream on Windows"),
            _ => ("CR", "`'\\r'`"),
        };
        add(at, LineEnd, &format!("reads each {name} as `'\\n'`"), given);
    }
    if let Some(at) = control_z {
        add(at, ControlZ, "drops the closing Ctrl-Z", &in_hex(&[CONTROL_Z]));
    }
    let start = if body.starts_with(MARK) { MARK.len() } else { 0 };
    if grammar.alphabet.is_unicode {
        if let Some(chunk) = body.utf8_chunks().next().filter(|it| !it.invalid().is_empty()) {
            let given = format!("an illegal character for {}", in_hex(chunk.invalid()));
            let in_trace = "reads the whole file as Windows-1252, since this is not UTF-8";
            add(chunk.valid().len(), MalformedUtf8, in_trace, &given);
        }
    } else if is_wide(grammar) {
        // Latin-1 letters in Windows-1252 are their own code points.
        let is_changed = |&character: &char| {
            text.source.encoding().single_byte(character).map(u32::from) != Some(character.into())
        };
        if let Some(character) = text.source.text().chars().find(is_changed) {
            let saved = text.source.encoding().encode(character.encode_utf8(&mut [0; 4]));
            let at = body[start..].windows(saved.len()).position(|piece| piece == saved);
            let in_trace = format!("reads `{character}` as the one code {}", u32::from(character));
            let given = format!("{}, unless your C decodes the input", in_hex(&saved));
            add(start + at.unwrap_or(0), WideCharacter, &in_trace, &given);
        }
    }
    found.sort_by_key(|difference| difference.location.offset);
    found
}

fn in_hex(bytes: &[u8]) -> String {
    let digits: String = bytes.iter().map(|byte| format!(" {byte:02X}")).collect();
    format!("the byte{}{digits}", if bytes.len() > 1 { "s" } else { "" })
}

impl Comparison {
    /// What there is to say, now that `trace` is parsed.
    pub(super) fn for_parse(self, trace: &Trace) -> Option<Reading> {
        let Self { mut differences, compiled, length } = self;
        let is_at_end =
            trace.input.units.len().min(trace.at(trace.history.last()).position as usize) == length;
        differences.retain(|difference| is_at_end || difference.kind != DifferenceKind::EndCode);
        let is_tidied = differences.first()?.kind != DifferenceKind::EndCode;
        let verdict = match &compiled.error {
            Some(error) => {
                let (line, column) = error.position.unwrap_or_default();
                format!("reports “{}” at {line}:{column}", error.message)
            }
            None if compiled.is_accepted => "accepts it".to_owned(),
            None => format!("does not finish ({})", compiled.status),
        };
        let advice =
            if is_tidied { " To trace the bytes, turn on `test file binary`." } else { "" };
        let conclusion = format!("Given this file's bytes, the compiled parser {verdict}.{advice}");
        Some(Reading { differences, compiled, conclusion })
    }
}

impl Reading {
    pub(super) fn caption(&self) -> String {
        let sentence = |Difference { location, message, .. }: &Difference| {
            format!("At {}:{} {message}. ", location.line, location.column)
        };
        self.differences.iter().map(sentence).collect::<String>() + &self.conclusion
    }
}
