//! Knows a whole yacc or textbook grammar that was given as a syntax file, and offers to convert it.
//!
//! This stands above both the reader and the converters, so that an editor that only colours text
//! links no converter.

use rustc_hash::FxHashSet;

use crate::diagnostics::{Code, Edit, Fix, Report};
use crate::import::{Notation, convert};
use crate::source::{SourceFile, Span};
use crate::syntax::{is_name_part, run_length};

const ARROWS: [&str; 7] = ["::=", "-->", "->", "→", "⟶", "⇒", "=>"];

/// Puts one message, whose fix is the conversion, in place of all that the file has drawn.
pub(crate) fn offer_conversion(source: &SourceFile, report: &mut Report) {
    let has_errors = report.has_errors();
    match &mut report.so_far()[..] {
        [] => {}
        [only] if only.code == Code::NotASyntaxFile => {
            only.fix = conversion(source, Notation::Yacc, "Read as yacc");
        }
        found if found.iter().any(|it| it.code == Code::Limit) => {}
        _ => {
            let Some(span) = first_textbook_rule(source.text()) else { return };
            let Some(fix) = conversion(source, Notation::Textbook, "Read as textbook notation")
            else {
                return;
            };
            // What has a meaning as a syntax file keeps it.
            let code = if has_errors { Code::NotASyntaxFile } else { Code::UndefinedToken };
            let message = "this is textbook notation, which is converted if the file's name ends in \
                `.bnf`; a syntax file writes its rules as `sum -> sum, '+', term`";
            report.so_far().clear();
            report.add_with_fix(code, span, message, Some(fix));
        }
    }
}

fn conversion(source: &SourceFile, notation: Notation, title: &str) -> Option<Fix> {
    let conversion = convert(source, notation);
    let is_whole = conversion.diagnostics.iter().all(|found| found.code != Code::NotCarriedOver);
    let loss = if is_whole { "" } else { ", less what cannot be carried over" };
    let edit = Edit::new(Span::new(0, source.text().len()), conversion.syntax_file?.text());
    Some(Fix::new(format!("{title}{loss}"), vec![edit]))
}

/// One line of rules.
struct Line<'a> {
    /// Empty if the line goes on with the one above.
    left: &'a str,
    right: &'a str,
    span: Span,
}

/// Where the rules start, if they are a textbook's: symbols side by side, and terminals unquoted.
fn first_textbook_rule(text: &str) -> Option<Span> {
    let (mut lines, mut start) = (Vec::new(), 0);
    for whole in text.split('\n') {
        let line = whole.split("//").next()?.trim();
        let at = start + whole.len() - whole.trim_start().len();
        start += whole.len() + 1;
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let arrow = ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow.len()))).min();
        let (left, right) = match arrow {
            Some((before, length)) => (line[..before].trim_end(), &line[before + length..]),
            None if lines.is_empty() => return None,
            None => ("", line),
        };
        lines.push(Line { left, right, span: Span::new(at, at + line.len()) });
    }
    let lefts: FxHashSet<_> =
        lines.iter().map(|line| line.left).filter(|it| !it.is_empty()).collect();
    let is_bnf = !lefts.is_empty() && lefts.iter().all(|left| left.starts_with(['<', '⟨']));
    let is_compact = lefts.iter().all(|left| left.trim_end_matches(['\'', '′', '’']).len() == 1);
    let (mut side_by_side, mut with_commas) = (0, 0);
    for rule in lines.iter().flat_map(|line| line.right.split('|')).map(str::trim) {
        if has_repetition(rule) || rule.contains("...") || has_quotes(rule) && !is_bnf {
            return None;
        }
        // Among quoted terminals, these can only be the brackets of EBNF.
        if has_quotes(rule) && rule.split(' ').any(|word| word.starts_with(['[', '{', '('])) {
            return None;
        }
        let mut words = rule.split(|next| !is_name_part(next) && next != '\'');
        let has_nonterminal = match is_compact {
            true => rule.matches(char::is_uppercase).any(|letter| lefts.contains(letter)),
            false => words.any(|word| lefts.contains(word)),
        };
        if rule.contains(',') {
            with_commas += 1;
        } else if has_nonterminal && !lefts.contains(rule) {
            side_by_side += 1;
        }
    }
    let has_ends = lines.iter().all(|line| line.right.ends_with(';'));
    let is_textbook =
        !lefts.contains("grammar") && !has_ends && (is_bnf || side_by_side >= with_commas.max(1));
    is_textbook.then(|| lines[0].span)
}

/// Whether a quote opens a literal. One that follows a word is a prime.
fn has_quotes(rule: &str) -> bool {
    let follows_word = |at| rule[..at].ends_with(|last| is_name_part(last) || last == '\'');
    rule.match_indices(['\'', '"', '‘', '“']).any(|(at, _)| !follows_word(at))
}

/// Whether `rule` has a suffix such as that of `item*`, or a class such as `[a-z]`.
fn has_repetition(rule: &str) -> bool {
    rule.split([' ', ',']).any(|word| {
        let item = word.strip_suffix(['*', '+', '?']).unwrap_or_default();
        item.ends_with(|last| is_name_part(last) || ")]>".contains(last))
            || word.starts_with('[')
                && word[..run_length(word, |next| next != ']')].contains(['-', '^'])
    })
}
