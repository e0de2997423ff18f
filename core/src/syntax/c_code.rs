//! The C inside a syntax file: where a block, an expression or a type ends.

use super::ast::{CText, Procedure};
use super::c_scanner::{CToken, block_length, first_token, is_blank, tokens};
use super::habits::Habit;
use super::problem::{Parsed, unclosed_comment};
use super::reader::{check_length, is_name_part};
use super::{HighlightClass, Problem, Reader, RegionKind};
use crate::diagnostics::{Code, Edit};

impl Reader<'_> {
    /// What follows the `=` of a rule or the `!` of an immediate action.
    pub(super) fn procedure(&mut self) -> Parsed<Procedure> {
        self.skip_to_continuation();
        if self.at("{") {
            self.c_block().map(Procedure::Block)
        } else {
            self.c_expression().map(Procedure::Expression)
        }
    }

    pub(super) fn c_block(&mut self) -> Parsed<CText> {
        let open = self.span_ahead(1);
        let length = block_length(self.rest(), self.nest_comments);
        self.eat("{");
        if let Some(length) = length {
            let code = self.take_c(length - 2);
            self.eat("}");
            return Ok(code);
        }
        let (start, last) = (self.offset, tokens(self.rest(), self.nest_comments).last());
        self.take_c(self.rest().len());
        Err(Box::new(match last {
            Some((CToken::UnclosedComment, offset, _)) => {
                unclosed_comment(self.text, start + offset, self.nest_comments)
            }
            _ => Problem::new(
                Code::Unterminated,
                open,
                "this block of C is never closed; a `}` is missing in it or after it",
            ),
        }))
    }

    /// An expression and its semicolon. It passes a line end only while visibly unfinished.
    fn c_expression(&mut self) -> Parsed<CText> {
        let rest = self.rest();
        let (mut depth, mut length) = (0_usize, 0);
        let mut open_braces = 0_usize;
        for (token, offset, text) in tokens(rest, self.nest_comments) {
            match token {
                CToken::Space | CToken::Comment | CToken::UnclosedComment => continue,
                CToken::Newline if runs_on(&rest[..length], depth, &rest[offset + 1..]) => continue,
                CToken::Newline => break,
                CToken::Punctuation(';') if open_braces == 0 => break,
                CToken::Punctuation(')' | ']' | '}') if depth == 0 => break,
                CToken::Punctuation(open @ ('(' | '[' | '{')) => {
                    depth += 1;
                    open_braces += usize::from(open == '{');
                }
                CToken::Punctuation(close @ (')' | ']' | '}')) => {
                    depth -= 1;
                    open_braces = open_braces.saturating_sub(usize::from(close == '}'));
                }
                _ => {}
            }
            length = offset + text.len();
        }
        if length == 0 {
            return Err(self.expected("a C expression and `;`, or a block of C in braces").into());
        }
        let code = self.take_c(length);
        if depth > 0 {
            let message = "this C expression opens a bracket that it does not close";
            let edit = Edit::insertion(code.span.end as usize, closers(&code.text));
            return Err(Problem::syntax(code.span, message)
                .mended_by("Close it at the end", edit)
                .into());
        }
        self.skip_to_semicolon()?;
        Ok(code)
    }

    fn skip_to_semicolon(&mut self) -> Parsed<()> {
        let found = self.attempt(|reader| {
            reader.skip_to_continuation();
            reader.eat(";")
        });
        if found {
            return Ok(());
        }
        let edit = Edit::insertion(self.offset, ";");
        self.attempt(|reader| {
            reader.skip_blanks();
            !reader.at_line_end()
        });
        let problem = self.expected("`;` after the C expression");
        Err(problem.of(Habit::MissingSemicolon).mended_by("Add `;`", edit).into())
    }

    fn take_c(&mut self, length: usize) -> CText {
        let (span, code) = (self.span_ahead(length), self.take_as_c(length));
        self.note(span, RegionKind::Code);
        let text = if self.nest_comments { flatten_comments(code) } else { code.to_owned() };
        CText { text, span }
    }

    /// `(type)`.
    pub(super) fn parenthesized_type(&mut self) -> Parsed<CText> {
        self.eat("(");
        self.skip_to_continuation();
        let c_type = self.words(HighlightClass::CType, "a C type")?;
        self.skip_blanks();
        self.attempt(|reader| {
            reader.skip_to_continuation();
            reader.at(")")
        });
        if self.eat(")") {
            return Ok(c_type);
        }
        // In `(int sum -> ...`, the last word is the left side.
        let words = &self.text[..c_type.span.end as usize];
        let shorter =
            words.trim_end_matches([' ', '$']).trim_end_matches(is_name_part).trim_end().len();
        let has_name = self.at("->") && shorter > c_type.span.start as usize;
        let edit = Edit::insertion(if has_name { shorter } else { words.len() }, ")");
        Err(self.expected("`)` after the type").mended_by("Add `)`", edit).into())
    }

    /// A type or the like. It ends with the line, at a comma outside brackets, or at a closing
    /// bracket that it did not open.
    pub(super) fn words(&mut self, class: HighlightClass, wanted: &str) -> Parsed<CText> {
        let start = self.offset;
        let mut text = String::new();
        let mut depth = 0_usize;
        loop {
            let mark = self.mark();
            self.skip_blanks();
            let length = match first_token(self.rest(), self.nest_comments) {
                None | Some((CToken::Newline, _)) => 0,
                Some((CToken::Punctuation(')' | ']' | '}' | ','), _)) if depth == 0 => 0,
                Some(_) if self.at("->") => 0,
                Some((CToken::Punctuation(stray), _)) if !stray.is_ascii_graphic() => {
                    return Err(self.expected(wanted).into());
                }
                Some((token, length)) => {
                    match token {
                        CToken::Punctuation('(' | '[' | '{' | '<') => depth += 1,
                        CToken::Punctuation(')' | ']' | '}' | '>') => {
                            depth = depth.saturating_sub(1)
                        }
                        _ => {}
                    }
                    length
                }
            };
            if length == 0 && text.is_empty() {
                return Err(self.expected(wanted).into());
            } else if length == 0 {
                self.go_back(mark);
                let span = self.span_from(start);
                return check_length("a type or a value", &text, span)
                    .map(|()| CText { text, span });
            }
            if self.offset > mark.offset && !text.is_empty() {
                text.push(' ');
            }
            text.push_str(self.take(length, class));
        }
    }
}

/// The brackets that would close all that `code` leaves open.
fn closers(code: &str) -> String {
    let mut open = Vec::new();
    for (token, ..) in tokens(code, false) {
        match token {
            CToken::Punctuation('(') => open.push(')'),
            CToken::Punctuation('[') => open.push(']'),
            CToken::Punctuation('{') => open.push('}'),
            CToken::Punctuation(')' | ']' | '}') => drop(open.pop()),
            _ => {}
        }
    }
    open.iter().rev().collect()
}

/// Whether an expression goes on in the text `after` a line end.
fn runs_on(so_far: &str, open_brackets: usize, after: &str) -> bool {
    let next_line = after.trim_start_matches(is_blank);
    let ends_in_operator = so_far.ends_with(|last| ",+-*/%&|^<>=?:.!~".contains(last))
        && !so_far.ends_with("++")
        && !so_far.ends_with("--");
    (open_brackets > 0 || ends_in_operator)
        && !next_line.starts_with('\n')
        && !next_line.starts_with("->")
}

/// Defuses the inner marks of nested comments, which a C compiler would misread. Offsets are kept.
fn flatten_comments(code: &str) -> String {
    let mut flat = String::with_capacity(code.len());
    for (token, _, text) in tokens(code, true) {
        if token == CToken::Comment && text.starts_with("/*") {
            let inside = text[2..text.len() - 2].replace("/*", "(*").replace("*/", "*)");
            flat.extend(["/*", &inside, "*/"]);
        } else {
            flat.push_str(text);
        }
    }
    flat
}
