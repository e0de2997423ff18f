//! The right side of a production: rules, their elements, virtual productions and sets.

use super::ast::{Element, Procedure, Repetition, Rule, SetOperator, Term, TermKind};
use super::foreign_terms::BareBlock;
use super::habits::{Habit, Style};
use super::literal::range;
use super::problem::{Parsed, never_closed};
use super::{HighlightClass, Problem, Reader};
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

/// Every later step recurses over terms, so this bounds their use of the stack too.
const MAX_DEPTH: usize = 64;

impl Reader<'_> {
    /// Adds rules joined by `|`. The `->`, `|` or bracket before the first has just been read.
    pub(super) fn alternatives(&mut self, mut opener: Span, rules: &mut Vec<Rule>) -> Parsed<()> {
        self.skip_gap();
        loop {
            rules.push(self.rule(opener)?);
            if !self.eat_after_gap("|") {
                return Ok(());
            }
            opener = self.span_from(self.offset - 1);
            if self.skip_to_more() {
                let problem =
                    Problem::syntax(opener, "this `|` joins two lines into one; remove it");
                self.slip(
                    problem.of(Habit::SharedLine),
                    Fix::new("Remove it", vec![self.removal(opener)]),
                );
                return Ok(());
            }
        }
    }

    /// Skips to what follows a `,` or `|`. If that is a new production, it stays and says so.
    fn skip_to_more(&mut self) -> bool {
        self.skip_blanks();
        self.foreign_comment();
        let (mark, is_last) = (self.mark(), self.at_line_end());
        self.skip_to_continuation();
        let is_production = is_last
            && self.open_brackets == 0
            && self.look_ahead(|reader| {
                reader.left_side(Self::skip_blanks).is_ok() && reader.eat_after_gap("->")
            });
        if is_production {
            self.go_back(mark);
        }
        is_production
    }

    pub(super) fn at_end_of_rule(&self) -> bool {
        matches!(self.peek(), None | Some('\n' | '|' | '=' | '}' | ']' | ')' | ';'))
            || self.at("%prec")
            || self.at_foreign_comment()
            || self.at_full_stop()
    }

    fn rule(&mut self, opener: Span) -> Parsed<Rule> {
        self.count_part()?;
        self.null_word();
        let start = self.offset;
        let mut elements = Vec::new();
        let mut span = opener;
        let is_null = self.look_ahead(|reader| {
            reader.skip_blanks();
            reader.at_end_of_rule() || reader.bare_block(false) == Some(BareBlock::Procedure)
        });
        let (mut goes_on, mut lacks_comma) = (!is_null, false);
        while goes_on {
            elements.push(self.element(lacks_comma)?);
            span = self.span_from(start);
            lacks_comma = !self.eat_after_gap(",");
            goes_on = if lacks_comma { self.missing_comma() } else { !self.last_comma() };
        }
        let precedence = self.rule_precedence()?;
        Ok(Rule { elements, precedence, procedure: self.reduction_procedure()?, span })
    }

    /// Goes past the comma just read, and says whether no element follows it.
    fn last_comma(&mut self) -> bool {
        let (comma, mark) = (self.span_from(self.offset - 1), self.mark());
        let is_last =
            (self.skip_to_more() || self.at_end_of_rule()) && self.unclosed_comment.is_none();
        if is_last {
            self.go_back(mark);
            self.slip(Habit::LastComma.at(comma), Fix::new("Remove it", vec![self.removal(comma)]));
        }
        is_last
    }

    fn rule_precedence(&mut self) -> Parsed<Option<Term>> {
        if !self.eat_after_gap("%prec") {
            return Ok(None);
        }
        if self.open_brackets > 0 {
            let message = "`%prec` cannot stand inside brackets; give this part a name of its own";
            return Err(
                Problem::syntax(self.span_from(self.offset - "%prec".len()), message).into()
            );
        }
        self.skip_blanks();
        self.primary().map(Some)
    }

    fn reduction_procedure(&mut self) -> Parsed<Option<Procedure>> {
        // No statement starts with `=`, so one that opens the next line belongs to this rule.
        let found = self.attempt(|reader| {
            reader.skip_to_continuation();
            (reader.style == Style::Own || !reader.at("=>")) && reader.eat("=")
        });
        let is_bare = !found
            && self.attempt(|reader| {
                reader.skip_to_run_on_line();
                reader.skip_blanks();
                reader.bare_block(true).is_some()
            });
        if is_bare {
            self.mark_block("= ");
        }
        (found || is_bare).then(|| self.procedure()).transpose()
    }

    fn element(&mut self, lacks_comma: bool) -> Parsed<Element> {
        let term = if self.bare_block(lacks_comma).is_some() {
            self.mark_block("!");
            let (start, action) = (self.offset, self.procedure()?);
            self.term_from(start, TermKind::Action(action))
        } else {
            self.term()?
        };
        let term_end = self.offset;
        let mut parameter = None;
        if self.eat_after_gap(":") {
            self.skip_to_continuation();
            parameter =
                Some(self.word(HighlightClass::Parameter, "a C name for the value after `:`")?);
            self.late_suffix(term_end);
        }
        Ok(Element { term, parameter })
    }

    /// Anything that can be an element of a rule or the value of a definition.
    pub(super) fn term(&mut self) -> Parsed<Term> {
        let start = self.offset;
        if self.eat("!") {
            self.count_part()?;
            let action = self.procedure()?;
            return Ok(self.term_from(start, TermKind::Action(action)));
        }
        let before_item = self.mark();
        let item = match self.peek() {
            Some('{') => self.nested(Self::choice)?,
            Some('[') => self.option_or_class()?,
            _ => self.sum()?,
        };
        self.count(before_item);
        let item_end = self.offset;
        let mut optional = self.eat_after_gap("?");
        let mut many = self.eat_after_gap("...");
        if let Some(suffix) = self.foreign_suffix(self.span_from(item_end)) {
            (optional, many) = (suffix.starts_with('?'), true);
        }
        if !optional && !many {
            return Ok(item);
        }
        Ok(self.term_from(start, TermKind::Repeat { item: Box::new(item), optional, many }))
    }

    /// Square brackets are a character class only if they cannot be an optional rule.
    fn option_or_class(&mut self) -> Parsed<Term> {
        let class = self.class().filter(|_| self.may_guess());
        let Some((_, length)) = class else { return self.nested(Self::choice) };
        let (start, unclosed_comment) = (self.mark(), self.unclosed_comment);
        let has_word = self.rest().as_bytes()[1..length]
            .iter()
            .take_while(|it| it.is_ascii_lowercase())
            .count()
            > 2;
        let option = self.nested(Self::choice);
        let is_class = option.is_err()
            || self.style == Style::Colon && !has_word && length > 3
            || self.has_errors_since(start) && !has_word
            || self.offset == start.offset + length
                && self.look_ahead(|reader| reader.eat("*") || reader.eat_after_gap("+"));
        if !is_class {
            return option;
        }
        self.misspent += self.offset - start.offset;
        self.go_back(start);
        self.unclosed_comment = unclosed_comment;
        self.sum()
    }

    fn choice(&mut self) -> Parsed<Term> {
        let start = self.offset;
        let optional = self.at("[");
        let mut rules = Vec::new();
        let opener = self.span_ahead(1);
        let brackets = if optional { ["[", "]"] } else { ["{", "}"] };
        self.bracketed(brackets, "`,`, `|` or ", |reader| reader.alternatives(opener, &mut rules))?;
        let repetition = if self.eat_after_gap("/...") {
            Repetition::Alternating
        } else if self.eat_after_gap("...") {
            Repetition::Many
        } else {
            if self.style == Style::Ebnf && !optional && !self.rest().starts_with(['*', '+', '?']) {
                self.repeating_braces(start);
            }
            Repetition::Once
        };
        Ok(self.term_from(start, TermKind::Choice { rules, optional, repetition }))
    }

    fn sum(&mut self) -> Parsed<Term> {
        self.chain(&[("+", SetOperator::Union), ("-", SetOperator::Difference)], Self::intersection)
    }

    fn intersection(&mut self) -> Parsed<Term> {
        self.chain(&[("&", SetOperator::Intersection)], Self::primary)
    }

    fn chain(
        &mut self,
        operators: &[(&str, SetOperator)],
        operand: fn(&mut Self) -> Parsed<Term>,
    ) -> Parsed<Term> {
        let start = self.offset;
        let first = operand(self)?;
        let mut others = Vec::new();
        while let Some(&(_, operator)) = operators.iter().find(|(symbol, _)| {
            self.attempt(|reader| {
                reader.skip_gap();
                let is_something_else = reader.at("->")
                    || reader.at_foreign_comment()
                    || *symbol == "+" && reader.at("+") && reader.at_repeating_plus();
                !is_something_else && reader.eat(symbol)
            })
        }) {
            self.skip_to_continuation();
            others.push((operator, operand(self)?));
        }
        if others.is_empty() {
            return Ok(first);
        }
        Ok(self.term_from(start, TermKind::SetChain(Box::new(first), others)))
    }

    fn primary(&mut self) -> Parsed<Term> {
        self.count_part()?;
        let start = self.offset;
        let kind = match self.peek() {
            Some('~') => {
                self.eat("~");
                self.skip_to_continuation();
                TermKind::Complement(Box::new(self.nested(Self::primary)?))
            }
            Some('(') => return self.nested(Self::parenthesized),
            Some('"') => TermKind::Keyword(self.keyword()?),
            Some('\'' | '^') => self.characters()?,
            _ if self.at_number() => self.characters()?,
            _ if let Some(kind) = self.foreign_term() => kind,
            _ => TermKind::Name(
                self.token_name(HighlightClass::Name, "a name, a character set or a keyword")?.text,
            ),
        };
        Ok(self.term_from(start, kind))
    }

    /// A set in parentheses. They are read as if they held rules, in case they do.
    fn parenthesized(&mut self) -> Parsed<Term> {
        let (start, opener) = (self.offset, self.span_ahead(1));
        let mut rules = Vec::new();
        self.bracketed(["(", ")"], "`+`, `-`, `&` or ", |reader| {
            reader.alternatives(opener, &mut rules)
        })?;
        if let [Rule { elements, procedure: None, .. }] = &mut rules[..]
            && let [Element { term, parameter: None }] = &elements[..]
            && match &term.kind {
                TermKind::Repeat { .. } | TermKind::Choice { .. } | TermKind::Action(_) => false,
                TermKind::Name(name) => !name.ends_with(['.', '}', '?']),
                _ => true,
            }
        {
            return Ok(elements.remove(0).term);
        }
        let kind = self.group(start, rules);
        Ok(self.term_from(start, kind))
    }

    fn characters(&mut self) -> Parsed<TermKind> {
        let first = self.character_or_quoted_range()?;
        if let TermKind::Character(one_end) = first
            && self.attempt(|reader| {
                reader.skip_gap();
                if reader.at("...'") {
                    let dots = reader.span_ahead(3);
                    reader.slip(Habit::Range.at(dots), Fix::change(dots, ".."));
                    return reader.eat("...");
                }
                !reader.at("...") && reader.eat("..")
            })
        {
            self.skip_to_continuation();
            return Ok(range(one_end, self.single_character()?));
        }
        Ok(first)
    }

    /// Reads both brackets and what is between. `others` lists what else could precede the close.
    fn bracketed<T>(
        &mut self,
        [open, close]: [&str; 2],
        others: &str,
        inside: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<T> {
        let opener = self.span_ahead(1);
        self.eat(open);
        self.open_brackets += 1;
        let found = inside(self).and_then(|found| {
            let end_of_contents = self.mark();
            self.skip_gap();
            if self.eat(close) {
                return Ok(found);
            }
            let is_unclosed = self.at_line_end()
                || self.at("->")
                || self.text[end_of_contents.offset..self.offset].contains('\n')
                    && self.look_ahead(Self::eat_opening_of_statement);
            if !is_unclosed {
                let problem = self.expected(&format!("{others}`{close}`"));
                return Err(Box::new(match self.peek() {
                    Some('}' | ']' | ')') => problem.mended_by(
                        &format!("Change to `{close}`"),
                        Edit::new(self.span_ahead(1), close),
                    ),
                    _ => problem,
                }));
            }
            if !self.at_end() {
                self.go_back(end_of_contents);
            }
            Err(never_closed(&format!("`{open}`"), opener, close, end_of_contents.offset).into())
        });
        self.open_brackets -= 1;
        found
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Term>) -> Parsed<Term> {
        if self.depth == MAX_DEPTH {
            let message = format!(
                "this is nested more than {MAX_DEPTH} deep; give the inner part a name of its own"
            );
            return Err(Problem::new(Code::Limit, self.span_ahead(0), message).into());
        }
        self.depth += 1;
        let term = read(self);
        self.depth -= 1;
        term
    }

    fn term_from(&self, start: usize, kind: TermKind) -> Term {
        Term { kind, span: self.span_from(start) }
    }
}
