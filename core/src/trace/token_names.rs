//! Reads the input of a grammar that has an outside scanner: a list of token names.

use indexmap::IndexMap;

use super::TraceError;
use super::excerpt::excerpt;
use super::input::Placed;
use crate::diagnostics::did_you_mean;
use crate::grammar::Grammar;
use crate::input_text::codes_by_name;
use crate::source::{SourceFile, Span};

/// Names are separated by white space or commas. A name may hold blanks, so the longest wins. A
/// character constant or a number stands for that code.
pub(super) fn read(grammar: &Grammar, source: &SourceFile) -> Result<Vec<Placed>, TraceError> {
    let (codes, words) = (codes_by_name(grammar), words(source.text()));
    let most_words = codes.keys().map(|name| name.split(' ').count()).max().unwrap_or(1);
    let (mut placed, mut rest) = (Vec::new(), &words[..]);
    while let Some(&first) = rest.first() {
        let named = (1..=most_words.min(rest.len())).rev().find_map(|count| {
            let span = first.to(rest[count - 1]);
            let pieces = source.slice(span).split([' ', '\t']).filter(|piece| !piece.is_empty());
            Some((*codes.get(&pieces.collect::<Vec<_>>().join(" "))?, span, count))
        });
        let (code, span, count) = named
            .or_else(|| Some((source.slice(first).parse().ok()?, first, 1)))
            .ok_or_else(|| unknown(grammar, source, first, &codes))?;
        placed.push(Placed { code, place: source.utf16_range(span) });
        rest = &rest[count..];
    }
    Ok(placed)
}

fn words(text: &str) -> Vec<Span> {
    let is_separator = |character: char| character.is_whitespace() || character == ',';
    let (mut words, mut at) = (Vec::new(), 0);
    while let Some(skipped) = text[at..].find(|character| !is_separator(character)) {
        let (start, rest) = (at + skipped, &text[at + skipped..]);
        let is_quoted_separator = rest.starts_with("','") || rest.starts_with("' '");
        at = start
            + if is_quoted_separator { 3 } else { rest.find(is_separator).unwrap_or(rest.len()) };
        words.push(Span::new(start, at));
    }
    words
}

fn unknown(
    grammar: &Grammar,
    source: &SourceFile,
    span: Span,
    codes: &IndexMap<String, i32>,
) -> TraceError {
    let (word, (line, column)) = (excerpt(source.slice(span)), source.line_column(span.start));
    let mut hint = did_you_mean(&word, codes.keys().map(String::as_str)).to_string();
    if hint.is_empty() {
        let classes = grammar.alphabet.classes.iter().take(3);
        let examples: Vec<_> = classes.map(|class| grammar.plain_label(class.terminal)).collect();
        hint = format!(
            "; this grammar has an outside scanner, so its input is a list of names such as `{}`",
            examples.join(" ")
        );
    }
    let message =
        format!("line {line}, column {column}: no terminal token is called `{word}`{hint}");
    TraceError::UnknownToken { message, range: source.utf16_range(span) }
}
