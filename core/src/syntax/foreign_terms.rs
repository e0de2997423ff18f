//! The habits inside a rule: regular expressions, groups, bare actions and missing commas.

use super::ast::{Name, Repetition, Rule, TermKind};
use super::c_scanner::{CToken, block_length, is_blank, run_length, tokens};
use super::habits::{Habit, Style};
use super::problem::Parsed;
use super::reader::{Mark, check_length, is_name_part, is_name_start};
use super::regex::{self, Set};
use super::{HighlightClass, Problem, Reader, RegionKind};
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

/// A count is written out only if that takes no more bytes than this.
const MAX_EXPANSION: usize = 1000;

/// What a block of C without `=` or `!` is there for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum BareBlock {
    Procedure,
    ImmediateAction,
}

/// Takes away the word at `span`, which stands for a null rule.
pub(super) fn null_rule_edits(text: &str, span: Span) -> Vec<Edit> {
    let removal = Edit::removal(text, span);
    let before = &text[..removal.span.start as usize];
    let after = text[span.end as usize..].trim_start_matches([' ', '\t', ';']);
    let after = if after.starts_with("//") {
        &after[run_length(after, |next| next != '\n')..]
    } else {
        after
    };
    let next_line = after.strip_prefix('\n').map(|line| line.trim_start_matches(is_blank));
    let runs_on =
        next_line.is_some_and(|line| !line.is_empty() && !line.starts_with(['\n', '}', ']', ')']));
    match before.strip_suffix('|').map(|rules| rules.trim_end_matches(is_blank)) {
        // A `|` at the end of a line would take the next line for its rule.
        Some(rules) if runs_on && !rules.ends_with('\n') => {
            vec![Edit::new(Span::new(rules.len(), before.len()), "\n ->"), removal]
        }
        _ => vec![removal],
    }
}

/// Whether `inside` could be that of a regular expression's `[ ]`, rather than an optional rule.
fn is_like_a_class(inside: &str) -> bool {
    let has_literal = ['\'', '"'].iter().any(|&quote| inside.matches(quote).count() > 1);
    let has_words = inside.contains(' ') && inside.contains(char::is_alphabetic);
    let is_name = inside.starts_with('<') && inside.ends_with('>') && inside.len() > 2;
    inside.starts_with('^')
        || !has_literal
            && !is_name
            && (!has_words || inside.contains('\\') || regex::has_range(inside))
}

impl<'a> Reader<'a> {
    pub(super) fn has_eof(&self) -> bool {
        *self.has_eof.get_or_init(|| {
            let mut lines =
                self.text.lines().filter_map(|line| line.trim_start().strip_prefix("eof"));
            lines.any(|rest| rest.trim_start().starts_with('='))
        })
    }

    /// Whether an element starts here, in this notation or another.
    pub(super) fn at_element(&self) -> bool {
        match self.peek() {
            Some('\'' | '"' | '[' | '{' | '~' | '^' | '!' | '\\' | '0'..='9') => true,
            Some('(') => !self.at_foreign_comment(),
            Some('.') => !self.at("..") && !self.at_full_stop(),
            Some('<') if self.angled_name().is_some() => true,
            Some('/') if self.regular_expression().is_some() => true,
            _ => self.at_name() || self.at_unquoted(),
        }
    }

    /// Whether this is a mark between blanks, as in `term * factor`.
    fn at_unquoted(&self) -> bool {
        matches!(self.rest().as_bytes(), [b'*' | b'/' | b'%' | b'<' | b'>' | b'@', b' ', next, ..] if !b"\n|;=/".contains(next))
            && self.blanks_before() > 0
    }

    /// After an element: goes to the next one, if only its comma is missing.
    pub(super) fn missing_comma(&mut self) -> bool {
        let end = self.offset;
        let found = self.attempt(|reader| {
            reader.skip_blanks();
            (reader.at_element() || reader.skip_to_run_on_line())
                && reader.bare_block(true) != Some(BareBlock::Procedure)
        });
        if found {
            let problem = self.expected_token("`,`", self.token_length(), Habit::MissingComma);
            self.add_comma(problem, end);
        }
        found
    }

    pub(super) fn add_comma(&mut self, problem: Problem, at: usize) {
        let comma = if at == self.offset { ", " } else { "," };
        self.slip(problem, Fix::new("Add a comma", vec![Edit::insertion(at, comma)]));
    }

    /// Consumes `ε`, `%empty` or the like, if it is a whole rule.
    pub(super) fn null_word(&mut self) {
        let Some(word) =
            ["ε", "ϵ", "λ", "%empty", "''", ";"].into_iter().find(|word| self.at(word))
        else {
            return;
        };
        let span = self.span_ahead(if word == ";" { 0 } else { word.len() });
        let edits = null_rule_edits(self.text, span);
        if word == ";" {
            // The semicolon is a slip of its own, which takes its blanks with it.
            if let [bar, _] = &edits[..] {
                let fix = Fix::new("Start a new line", vec![bar.clone()]);
                self.slip(Habit::Semicolon.at(self.span_ahead(1)), fix);
            }
        } else if self.attempt(|reader| {
            reader.take(word.len(), HighlightClass::Operator);
            reader.look_ahead(|reader| {
                reader.skip_blanks();
                reader.at_end_of_rule() || reader.bare_block(true).is_some()
            })
        }) {
            let code = if word.is_ascii() { Code::Syntax } else { Code::StrayCharacter };
            let message = format!("{}; delete `{word}`", Habit::NullRule.advice());
            let problem = Problem::new(code, span, message).of(Habit::NullRule);
            self.slip(problem, Fix::new("Delete it", edits));
        }
    }

    /// What the block here is for, if it is C. Where a choice could stand, it must be unlike any.
    pub(super) fn bare_block(&mut self, follows_element: bool) -> Option<BareBlock> {
        if !self.at("{") || !self.may_guess() {
            return None;
        }
        let Some(length) = block_length(self.rest(), self.nest_comments) else {
            self.misspent += self.rest().len();
            return None;
        };
        let inside = &self.rest()[1..length - 1];
        let has = |marks: &str| {
            inside.contains(|next| marks.contains(next))
                && tokens(inside, self.nest_comments)
                    .any(|(token, ..)| matches!(token, CToken::Punctuation(mark) if marks.contains(mark)))
        };
        let is_c = if follows_element || self.style != Style::Own {
            has(";$") || inside.trim().is_empty()
        } else {
            inside.trim_start().starts_with('$') || has(";") && !has("=!")
        };
        is_c.then(|| {
            self.look_ahead(|reader| {
                reader.offset += length;
                reader.skip_blanks();
                let goes_on = reader.at_element() || reader.at(",");
                if goes_on { BareBlock::ImmediateAction } else { BareBlock::Procedure }
            })
        })
    }

    /// Notes that the block here lacks `mark`.
    pub(super) fn mark_block(&mut self, mark: &str) {
        let title = format!("Add `{}`", mark.trim());
        let fix = Fix::new(title, vec![Edit::insertion(self.offset, mark)]);
        self.slip(Habit::BareAction.at(self.span_ahead(1)), fix);
    }

    /// Whether the `+` here repeats what is before it, since no set follows.
    pub(super) fn at_repeating_plus(&mut self) -> bool {
        let is_attached = self.blanks_before() == 0;
        self.look_ahead(|reader| {
            reader.eat("+");
            if is_attached && reader.style != Style::Own && !reader.rest().starts_with(is_name_part)
            {
                return true;
            }
            reader.skip_blanks();
            let is_last = reader.at_line_end();
            reader.skip_to_continuation();
            match reader.peek() {
                Some('[') => is_attached || is_last || reader.class().is_none(),
                Some('~' | '"' | '\'' | '^' | '\\') => false,
                _ if reader.at_number() => false,
                _ if reader.at("(") || reader.at_name() => {
                    is_last && reader.eat_certain_statement()
                }
                _ => true,
            }
        })
    }

    /// Consumes the opening of a statement, if the text cannot be the rest of a rule instead.
    fn eat_certain_statement(&mut self) -> bool {
        let has_type = self.at("(");
        self.left_side(Self::skip_blanks).is_ok()
            && (has_type
                || self.eat_after_gap("->")
                || self.style != Style::Own && self.skip_to_any_arrow()
                || self.eat_after_gap("=") && self.may_guess() && self.lacks_procedure())
    }

    fn lacks_procedure(&mut self) -> bool {
        let (start, is_lacking) = (self.offset, self.procedure().is_err());
        self.misspent += self.offset - start;
        is_lacking
    }

    /// Consumes a suffix that is not written as it is here, and returns the right one. `written`
    /// is the part of it that has been read.
    pub(super) fn foreign_suffix(&mut self, written: Span) -> Option<&'static str> {
        let so_far = &self.text[written.start as usize..written.end as usize];
        let mark = self.mark();
        self.skip_blanks();
        let dots = run_length(self.rest(), |next| next == '.');
        let (length, suffix) = match (so_far.trim_start(), self.peek()) {
            ("", Some('*')) if !self.at_unquoted() => (1, "?..."),
            ("", Some('+')) => (1, "..."),
            ("...", Some('?')) => (1, "?..."),
            ("", _) if dots == 2 => (2, "..."),
            ("?", _) if dots == 2 => (2, "?..."),
            ("...", _) if dots > 0 && self.offset == mark.offset => (dots, "..."),
            _ => {
                self.go_back(mark);
                return None;
            }
        };
        let place = self.span_ahead(length);
        self.take(length, HighlightClass::Operator);
        self.slip(Habit::Repetition.at(place), Fix::change(written.to(place), suffix));
        Some(suffix)
    }

    /// Consumes a suffix that follows a parameter, whose `:` comes after `term_end`.
    pub(super) fn late_suffix(&mut self, term_end: usize) {
        let suffixes = [("?...", "?..."), ("...", "..."), ("?", "?"), ("*", "?..."), ("+", "...")];
        if let Some((written, meant)) = suffixes.into_iter().find(|(it, _)| self.at(it)) {
            let span = self.span_ahead(written.len());
            self.eat(written);
            let problem = Problem::syntax(span, format!("write `{meant}` before the `:`"));
            let edits = vec![Edit::insertion(term_end, meant), Edit::new(span, "")];
            self.slip(problem.of(Habit::Repetition), Fix::new("Move it before the `:`", edits));
        }
    }

    /// The parentheses from `start` to here held `rules`, and not a set. Consumes their suffix.
    pub(super) fn group(&mut self, start: usize, rules: Vec<Rule>) -> TermKind {
        let (open, end) = (Span::new(start, start + 1), self.offset - 1);
        if self.text[..start].ends_with('~') && rules.iter().all(|rule| rule.elements.len() == 1) {
            let gaps = rules
                .windows(2)
                .map(|pair| Span { start: pair[0].span.end, end: pair[1].span.start });
            let fix =
                Fix::new("Change `|` to `+`", gaps.map(|gap| Edit::new(gap, " + ")).collect());
            self.slip(Problem::syntax(open, "`+` joins the parts of a set").of(Habit::Group), fix);
            return TermKind::Choice { rules, optional: false, repetition: Repetition::Once };
        }
        let suffix = ["*", "+", "?...", "?"].into_iter().find(|suffix| self.eat(suffix));
        let (opener, closer) = match suffix {
            Some("*" | "?...") => ("[", "]..."),
            Some("+") => ("{", "}..."),
            Some(_) => ("[", "]"),
            None => ("{", "}"),
        };
        let form = format!("`{opener}a | b{closer}`");
        let message = format!("{}; write this like {form}", Habit::Group.advice());
        let edits = vec![Edit::new(open, opener), Edit::new(self.span_from(end), closer)];
        let problem = Problem::syntax(open, message).of(Habit::Group);
        self.slip(problem, Fix::new(format!("Change to the form {form}"), edits));
        let repetition = if closer.len() > 1 { Repetition::Many } else { Repetition::Once };
        TermKind::Choice { rules, optional: opener == "[", repetition }
    }

    /// The braces from `start` to here are those of EBNF.
    pub(super) fn repeating_braces(&mut self, start: usize) {
        let open = Span::new(start, start + 1);
        let edits = vec![Edit::new(open, "["), Edit::new(self.span_from(self.offset - 1), "]...")];
        self.slip(Habit::RepeatingBraces.at(open), Fix::new("Change to `[ ]...`", edits));
    }

    /// The set and the length of what may be a character class here.
    pub(super) fn class(&self) -> Option<(Set, usize)> {
        let inside = regex::enclosed(self.rest(), ']').filter(|inside| is_like_a_class(inside))?;
        Some((Set::class(inside)?, inside.len() + 2))
    }

    /// The element and the length of a `/regular expression/` here.
    fn regular_expression(&self) -> Option<(String, usize)> {
        let inside = regex::enclosed(self.rest(), '/').filter(|inside| !inside.starts_with(' '))?;
        Some((regex::element(inside, self.has_eof())?, inside.len() + 2))
    }

    /// Whether a sum in place of the text at `span` would need parentheses.
    pub(super) fn is_operand(&self, span: Span) -> bool {
        self.text[..span.start as usize].trim_end().ends_with(['~', '-', '&'])
            || self.text[span.end as usize..].trim_start().starts_with('&')
    }

    /// Consumes a term that only another notation has.
    pub(super) fn foreign_term(&mut self) -> Option<TermKind> {
        let (start, first) = (self.offset, self.peek()?);
        let spell = |(set, length): (Set, usize)| {
            (set.spelled(self.has_eof(), self.is_operand(self.span_ahead(length))), length)
        };
        let (mut habit, mut class) = (Habit::Regex, HighlightClass::Character);
        let (mut spelled, length) = match first {
            '[' => spell(self.class()?),
            '.' if self.at_element() => spell((Set::dot(self.style == Style::Colon), 1)),
            '\\' => {
                let mut after = self.rest()[1..].chars();
                let set = Set::escape(&mut after).filter(|_| !self.at("\\\n"))?;
                spell((set, self.rest().len() - after.as_str().len()))
            }
            _ if self.at_unquoted() => {
                (habit, class) = (Habit::Unquoted, HighlightClass::Operator);
                (format!("'{first}'"), 1)
            }
            '/' => self.regular_expression()?,
            _ => return None,
        };
        self.take(length, class);
        if first != '/'
            && let Some(suffix) = self.peek().and_then(regex::repetition)
            && !self.at("?")
        {
            self.take(1, HighlightClass::Operator);
            spelled += suffix;
        }
        let span = self.span_from(start);
        let what = if habit == Habit::Regex {
            "there are no regular expressions here"
        } else {
            habit.advice()
        };
        let problem = Problem::syntax(span, format!("{what}; write `{spelled}`")).of(habit);
        self.slip(problem, Fix::change(span, &spelled));
        Some(stand_in(spelled))
    }

    /// What is between the `<` here and its `>`, if that is a name.
    pub(super) fn angled_name(&self) -> Option<&'a str> {
        let rest = self.rest().strip_prefix('<')?;
        let (name, after) =
            rest.split_at(run_length(rest, |next| is_name_part(next) || " -".contains(next)));
        (name.starts_with(is_name_start) && name.ends_with(is_name_part) && after.starts_with('>'))
            .then_some(name)
    }

    /// Consumes the rest of a left side's `name`, if hyphens join more words to it.
    pub(super) fn hyphenated_words(&mut self, name: &mut Name) -> Parsed<()> {
        while self.rest().strip_prefix('-').is_some_and(|after| after.starts_with(is_name_start)) {
            let hyphen = self.span_ahead(1);
            self.take(1, HighlightClass::DefinedName);
            self.slip(Habit::Hyphen.at(hyphen), Fix::change(hyphen, "_"));
            let word = self.word(HighlightClass::DefinedName, "a name")?;
            name.text.extend(["_", &word.text]);
            name.span = name.span.to(word.span);
            check_length("a name", &name.text, name.span)?;
        }
        Ok(())
    }

    /// Consumes the `{3}`, `{1,3}` or `{2,}` of a regular expression, after the item at `start`.
    pub(super) fn count(&mut self, start: Mark) {
        let Some(inside) = self.at("{").then(|| regex::enclosed(self.rest(), '}')).flatten() else {
            return;
        };
        let (least, most) = inside.split_once(',').unwrap_or((inside, inside));
        let Ok(least) = least.parse::<usize>() else { return };
        let Ok(most) = (!most.is_empty()).then(|| most.parse::<usize>()).transpose() else {
            return;
        };
        let last_fix = self
            .problems
            .last()
            .filter(|_| self.has_errors_since(start))
            .and_then(|it| it.fix.as_ref());
        let item = match last_fix.map(|fix| &fix.edits[..]) {
            Some([whole]) if whole.span == self.span_from(start.offset) => &whole.text,
            _ => &self.text[start.offset..self.offset],
        };
        if item.len().saturating_mul(most.unwrap_or(least).max(least)) > MAX_EXPANSION {
            return;
        }
        // Nested, as `x?, x?` is ambiguous.
        let mut copies = vec![item.to_owned(); least];
        match most.map(|most| most.saturating_sub(least)) {
            None => copies.push(format!("{item}?...")),
            Some(0) => {}
            Some(more) => copies.push(format!(
                "[{}{item}{}",
                format!("{item}, [").repeat(more - 1),
                "]".repeat(more)
            )),
        }
        let (span, spelled) =
            (self.span_ahead(inside.len() + 2), format!("{{{}}}", copies.join(", ")));
        self.drop_problems_since(start);
        self.take(inside.len() + 2, HighlightClass::Operator);
        let fix = Fix::new("Write it out", vec![Edit::new(self.span_from(start.offset), spelled)]);
        self.slip(Habit::Count.at(span), fix);
    }

    /// A name, with or without angle brackets.
    pub(super) fn token_name(&mut self, class: HighlightClass, wanted: &str) -> Parsed<Name> {
        let Some(inside) = self.angled_name() else { return self.name(class, wanted) };
        let (span, text) = (self.span_ahead(inside.len() + 2), inside.replace([' ', '-'], "_"));
        check_length("a name", &text, span)?;
        self.eat("<");
        let is_left = class == HighlightClass::DefinedName;
        let name_span = self.span_ahead(inside.len());
        self.note(name_span, if is_left { RegionKind::LeftName } else { RegionKind::Name });
        self.take(inside.len(), class);
        self.eat(">");
        self.slip(Habit::AngleBrackets.at(span), Fix::change(span, &text));
        Ok(Name { text, span: name_span })
    }
}

/// Holds the place of a term until it is mended. No token can have such a name.
pub(super) fn stand_in(spelled: String) -> TermKind {
    TermKind::Name(spelled)
}
