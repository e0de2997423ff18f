//! The habits that shape a line: other notations' arrows, comments, semicolons and directives.

use super::ast::Name;
use super::c_scanner::{CToken, is_blank, run_length, tokens};
use super::habits::{Habit, Style};
use super::problem::Parsed;
use super::reader::is_name_part;
use super::{HighlightClass, Problem, Reader};
use crate::diagnostics::{Edit, Fix};
use crate::source::Span;

const ARROWS: [(&str, Style); 6] = [
    ("::=", Style::Ebnf),
    (":=", Style::Ebnf),
    (":", Style::Colon),
    ("-->", Style::Other),
    ("=>", Style::Other),
    ("<-", Style::Other),
];
const C_DIRECTIVES: [&str; 7] = ["include", "define", "undef", "if", "ifdef", "ifndef", "pragma"];

impl<'a> Reader<'a> {
    pub(super) fn rest_of_line(&self) -> &'a str {
        &self.rest()[..run_length(self.rest(), |next| next != '\n')]
    }

    /// Whether only blanks come before this place on its line.
    fn opens_line(&self) -> bool {
        let before = self.text[..self.offset].trim_end_matches(is_blank);
        before.is_empty() || before.ends_with('\n')
    }

    /// The number of blanks just before this place.
    pub(super) fn blanks_before(&self) -> usize {
        self.offset - self.text[..self.offset].trim_end_matches(is_blank).len()
    }

    pub(super) fn foreign_arrow(&self) -> Option<(&'static str, Style)> {
        ARROWS.into_iter().find(|(arrow, _)| self.at(arrow))
    }

    /// Skips to the arrow of a left side, in any notation, if it has one.
    pub(super) fn skip_to_any_arrow(&mut self) -> bool {
        self.attempt(|reader| {
            reader.skip_lines();
            while reader.foreign_comment() {
                reader.skip_lines();
            }
            reader.at("->") || reader.foreign_arrow().is_some()
        })
    }

    /// Consumes `arrow`, which is `->` or stands for it. Returns the place of the rule's opener.
    pub(super) fn arrow(&mut self, arrow: &str) -> Span {
        let (span, gap_before) = (self.span_ahead(arrow.len()), self.blanks_before());
        let wrong = (arrow != "->").then(|| self.expected_token("`->`", arrow.len(), Habit::Arrow));
        let indent = if gap_before == 0 && !self.opens_line() { " " } else { "" };
        self.eat(arrow);
        if self.skip_to_run_on_line() {
            let edits = vec![self.removal(span), Edit::insertion(self.offset, "-> ")];
            let problem = wrong.unwrap_or_else(|| Habit::MissingArrow.at(span));
            self.slip(problem, Fix::new("Put `->` before the rule", edits));
        } else if let Some(problem) = wrong {
            let gap = if self.peek().is_some_and(|next| !next.is_whitespace()) { " " } else { "" };
            let edit = Edit::new(span, format!("{indent}->{gap}"));
            self.slip(problem, Fix::new("Change to `->`", vec![edit]));
        }
        span
    }

    /// The notation of a production that has `=` for its arrow.
    pub(super) fn style_of_equals(&self) -> Style {
        // Bounded, as semicolons let one line hold any number of productions.
        let ahead = &self.rest()[..self.rest().floor_char_boundary(500)];
        let line = ahead.lines().next().unwrap_or_default().trim_end();
        if line.ends_with([';', '.']) && !line.contains("...") { Style::Ebnf } else { Style::Other }
    }

    /// From the end of a line, skips to the next if that is indented under the production and can
    /// only be more of its rules.
    pub(super) fn skip_to_run_on_line(&mut self) -> bool {
        self.attempt(|reader| {
            reader.skip_blanks();
            reader.at("\n")
                && !reader.skip_lines()
                && reader.opens_line()
                && reader.blanks_before() > reader.indent
                && reader.at_element()
                && (reader.style != Style::Own || !reader.at("[") && !reader.at("{"))
                && !reader.look_ahead(Self::eat_opening_of_statement)
        })
    }

    pub(super) fn eat_opening_of_statement(&mut self) -> bool {
        let has_type = self.at("(") && self.style == Style::Own;
        self.left_side(Self::skip_to_continuation).is_ok()
            && (has_type || self.skip_to_any_arrow() || self.eat_after_gap("="))
    }

    pub(super) fn at_c_directive(&self) -> bool {
        let word = self.rest().strip_prefix('#').unwrap_or_default();
        C_DIRECTIVES.contains(&&word[..run_length(word, is_name_part)])
    }

    pub(super) fn at_foreign_comment(&self) -> bool {
        match self.rest().as_bytes() {
            [b'#', ..] => !self.at_c_directive(),
            [b'-', b'-', b'0'..=b'9' | b'>', ..] => false,
            [b'-', b'-', ..] => true,
            [b'(', b'*', b' ' | b'\n', ..] => !self.at("(* )"),
            _ => false,
        }
    }

    /// Consumes a comment that starts with `#`, `--` or `(*`, or with `;` at the start of a line.
    pub(super) fn foreign_comment(&mut self) -> bool {
        let is_after_semicolon = self.at(";")
            && self.opens_line()
            && !self.look_ahead(|reader| {
                reader.eat(";");
                reader.skip_blanks();
                reader.at_line_end() || reader.at_foreign_comment()
            });
        (is_after_semicolon || self.at_foreign_comment()) && self.take_comment()
    }

    fn take_comment(&mut self) -> bool {
        let (start, rest) = (self.offset, self.rest());
        if self.at("(*") {
            // The search stops at the next opener, so no text is searched twice.
            let mut marks = rest[2..].match_indices('*').map(|(at, _)| at + 2);
            let end = marks.find(|&at| rest[at..].starts_with("*)") || rest[..at].ends_with('('));
            let Some(end) = end.filter(|&at| rest[at..].starts_with("*)")) else { return false };
            let (open, close) = (self.span_ahead(2), Span::new(start + end, start + end + 2));
            self.take(end + 2, HighlightClass::Comment);
            let edits = vec![Edit::new(open, "/*"), Edit::new(close, "*/")];
            let problem = Problem::syntax(open, "a comment goes between `/*` and `*/`");
            self.slip(problem.of(Habit::Comment), Fix::new("Change to `/* */`", edits));
        } else {
            let mark = self.span_ahead(run_length(rest, |next| rest.starts_with(next)));
            self.take(self.rest_of_line().len(), HighlightClass::Comment);
            self.slip(Habit::Comment.at(mark), Fix::change(mark, "//"));
        }
        true
    }

    /// Consumes what other notations put at the end of a line. `advice` is for a semicolon. Says
    /// whether the statement is over.
    pub(super) fn line_ending(&mut self, advice: &str) -> bool {
        self.skip_blanks();
        if self.at(";") || self.at_full_stop() {
            let (mark, span) = (self.mark(), self.span_ahead(1));
            let advice = if self.at(";") { advice } else { "a rule takes no full stop" };
            let problem = Problem::syntax(span, advice).of(Habit::Semicolon);
            let mut edit = self.removal(span);
            if self.opens_line() && self.at_last(";") {
                edit.span.end =
                    self.text.len().min(self.offset + self.rest_of_line().len() + 1) as u32;
            }
            self.take(1, HighlightClass::Operator);
            self.skip_blanks();
            if self.at("->") || self.at_name() && self.look_ahead(Self::eat_opening_of_statement) {
                edit = Edit::new(edit.span.to(self.span_ahead(0)), "\n");
                self.slip(problem, Fix::new("Start a new line", vec![edit]));
                return true;
            }
            if self.at_line_end() || self.at_foreign_comment() || self.at("]") {
                self.slip(problem, Fix::new("Remove it", vec![edit]));
            } else {
                self.go_back(mark);
                if self.blanks_before() > 0 && self.rest()[1..].starts_with([' ', ';']) {
                    self.take_comment();
                }
            }
        }
        self.foreign_comment();
        self.skip_blanks();
        self.at_line_end()
    }

    /// Whether this is the `.` that ends a rule in Wirth's notation.
    pub(super) fn at_full_stop(&self) -> bool {
        self.style == Style::Ebnf && self.at_last(".")
    }

    /// Whether `mark` is here, and ends the line.
    pub(super) fn at_last(&self, mark: &str) -> bool {
        let after = self.rest().strip_prefix(mark).map(|after| after.trim_start_matches(is_blank));
        after.is_some_and(|it| it.is_empty() || it.starts_with('\n'))
    }

    /// The problem of something that belongs on the next line, with the fix that puts it there.
    pub(super) fn shared_line(&self, problem: Problem, indent: &str) -> Problem {
        let gap = Span::new(self.offset - self.blanks_before(), self.offset);
        let edit = Edit::new(gap, format!("\n{indent}"));
        problem.of(Habit::SharedLine).mended_by("Start a new line", edit)
    }

    /// Consumes a directive of yacc.
    pub(super) fn directive(&mut self) -> Parsed<()> {
        let (start, line) = (self.offset, self.rest_of_line());
        if self.at("%{")
            && let Some(length) = self.rest().find("%}").filter(|&length| length > 1)
        {
            let marks = [start, start + length].map(|at| Span::new(at, at + 1));
            self.take_as_c(length + 2);
            let problem = Problem::syntax(marks[0], "C goes between `{` and `}`, with no `%`");
            let edits = marks.map(|mark| Edit::new(mark, "")).into();
            self.slip(problem.of(Habit::Directive), Fix::new("Change to `{ }`", edits));
            return Ok(());
        }
        let word = &line[..1 + run_length(&line[1..], |next| is_name_part(next) || next == '%')];
        let (mut members, mut length, mut in_tag) = (Vec::new(), word.len(), false);
        for (token, at, text) in tokens(&line[word.len()..], false) {
            match token {
                CToken::Space => continue,
                CToken::Comment | CToken::UnclosedComment => break,
                CToken::Punctuation(mark) => in_tag = mark == '<' || in_tag && mark != '>',
                _ if in_tag => {}
                _ => members.push(text),
            }
            length = word.len() + at + text.len();
        }
        let (span, members) = (self.span_ahead(length), members.join(", "));
        let setting = match word {
            "%left" | "%right" | "%nonassoc" | "%precedence" => {
                format!("[ {} {{{members}}} ]", &word[1..])
            }
            "%start" => format!("[ grammar token = {members} ]"),
            "%token" | "%type" | "%%" => String::new(),
            _ => {
                let advice = "a syntax file has no `%` directives, and its settings go in `[ ]`";
                return Err(Problem::syntax(self.span_ahead(word.len()), advice).into());
            }
        };
        let advice = match word {
            "%token" => {
                "give each token productions, a definition or a code in an `enum`".to_owned()
            }
            "%type" => "a type goes before a left side, as in `(int) sum`".to_owned(),
            "%%" => "statements may come in any order".to_owned(),
            _ => format!("write `{setting}`"),
        };
        let message = format!("a syntax file has no `{word}`; {advice}");
        let problem = Problem::syntax(self.span_ahead(word.len()), message).of(Habit::Directive);
        self.take(length, HighlightClass::Setting);
        let fix = match setting.is_empty() {
            true => Fix::new("Remove it", vec![Edit::new(span, "")]),
            false => Fix::change(span, setting),
        };
        self.slip(problem, fix);
        Ok(())
    }

    /// Consumes the `;` of ANTLR's `grammar Name;`, if `words` are the rest of that.
    pub(super) fn grammar_header(&mut self, words: &Name) -> bool {
        let words_only = words.text.trim_start_matches("lexer ").trim_start_matches("parser ");
        let Some(name) = words_only.strip_prefix("grammar ").filter(|_| self.at(";")) else {
            return false;
        };
        self.eat(";");
        let span = words.span.to(self.span_ahead(0));
        let setting = format!("[ parser name = {} ]", name.replace(' ', "_"));
        self.slip(Habit::GrammarHeader.at(span), Fix::change(span, setting));
        true
    }

    /// Consumes ANTLR's `-> skip` or `-> channel(HIDDEN)` after the rules of `name`. `only` is the
    /// place of their one element, if they have no more.
    pub(super) fn skip_command(&mut self, name: &str, only: Option<Span>) {
        self.skip_blanks();
        let start = self.offset;
        let found = self.attempt(|reader| {
            let has_command = reader.eat("->")
                && (reader.eat_after_gap("skip") || reader.eat_after_gap("channel(HIDDEN)"));
            has_command
                && reader.look_ahead(|reader| {
                    reader.skip_blanks();
                    reader.at_line_end() || reader.at(";")
                })
        });
        if found {
            // `disregard` repeats its token, and a second repetition would be a conflict.
            let last_edit =
                self.problems.last_mut().and_then(|it| it.fix.as_mut()?.edits.last_mut());
            if let Some(edit) =
                last_edit.filter(|edit| only.is_some_and(|it| it.end == edit.span.end))
            {
                edit.text
                    .truncate(edit.text.trim_end_matches("?...").trim_end_matches("...").len());
            }
            let span = self.span_from(start);
            let setting = format!("[ disregard {name} ]");
            let edits = vec![self.removal(span), Edit::last_line(self.text, &setting)];
            self.slip(Habit::Skip.at(span), Fix::new(format!("Change to `{setting}`"), edits));
            self.skipped_names.push(name.to_owned());
        }
    }
}
