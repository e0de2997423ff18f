//! The right side of a production: rules, their elements, virtual productions and sets.

use super::ast::{Element, Procedure, Repetition, Rule, SetOperator, Term, TermKind};
use super::literal::range;
use super::problem::Parsed;
use super::{HighlightClass, Problem, Reader};
use crate::diagnostics::Code;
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
            self.skip_to_continuation();
        }
    }

    fn rule(&mut self, opener: Span) -> Parsed<Rule> {
        self.count_part()?;
        let start = self.offset;
        let mut elements = Vec::new();
        let mut span = opener;
        if !matches!(self.peek(), None | Some('\n' | '|' | '=' | '}' | ']')) && !self.at("%prec") {
            elements.push(self.element()?);
            while self.eat_after_gap(",") {
                self.skip_to_continuation();
                if self.at_line_end() || self.at("=") {
                    return Err(self
                        .expected_because("another element", "a rule does not end with a comma"));
                }
                elements.push(self.element()?);
            }
            span = self.span_from(start);
        }
        let precedence = self.rule_precedence()?;
        Ok(Rule { elements, precedence, procedure: self.reduction_procedure()?, span })
    }

    fn rule_precedence(&mut self) -> Parsed<Option<Term>> {
        if !self.eat_after_gap("%prec") {
            return Ok(None);
        }
        if self.open_brackets > 0 {
            let message = "`%prec` cannot stand inside brackets; give this part a name of its own";
            return Err(Problem::syntax(self.span_from(self.offset - "%prec".len()), message));
        }
        self.skip_blanks();
        self.primary().map(Some)
    }

    fn reduction_procedure(&mut self) -> Parsed<Option<Procedure>> {
        // No statement starts with `=`, so one that opens the next line belongs to this rule.
        let found = self.attempt(|reader| {
            reader.skip_to_continuation();
            reader.eat("=")
        });
        found.then(|| self.procedure()).transpose()
    }

    fn element(&mut self) -> Parsed<Element> {
        let term = self.term()?;
        let mut parameter = None;
        if self.eat_after_gap(":") {
            self.skip_to_continuation();
            parameter =
                Some(self.word(HighlightClass::Parameter, "a C name for the value after `:`")?);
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
        let item =
            if self.at("{") || self.at("[") { self.nested(Self::choice)? } else { self.sum()? };
        let optional = self.eat_after_gap("?");
        let many = self.eat_after_gap("...");
        if !optional && !many {
            return Ok(item);
        }
        Ok(self.term_from(start, TermKind::Repeat { item: Box::new(item), optional, many }))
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
        while let Some(&(symbol, operator)) = operators.iter().find(|(symbol, _)| {
            self.attempt(|reader| {
                reader.skip_gap();
                !reader.at("->") && reader.eat(symbol)
            })
        }) {
            self.skip_to_continuation();
            if symbol == "+" && matches!(self.peek(), None | Some('\n' | ',' | '|' | '=' | ':')) {
                let advice = "`+` joins two sets, and one or more of `x` is written `x...`";
                return Err(self.expected_because("a character set", advice));
            }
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
            Some('(') => {
                let inner = self.bracketed(["(", ")"], "`+`, `-`, `&` or ", |reader| {
                    reader.skip_gap();
                    reader.nested(Self::sum)
                })?;
                return Ok(inner);
            }
            Some('"') => TermKind::Keyword(self.keyword()?),
            Some('\'' | '^') => self.characters()?,
            _ if self.at_number() => self.characters()?,
            _ => TermKind::Name(
                self.name(HighlightClass::Name, "a name, a character set or a keyword")?.text,
            ),
        };
        Ok(self.term_from(start, kind))
    }

    fn characters(&mut self) -> Parsed<TermKind> {
        let first = self.character_or_quoted_range()?;
        if let TermKind::Character(one_end) = first
            && self.attempt(|reader| {
                reader.skip_gap();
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
            if !self.at_line_end() && !self.at("->") {
                let is_group = open == "(" && (self.at("|") || self.at(","));
                let advice =
                    if is_group { "parentheses group sets, and braces group rules" } else { "" };
                return Err(self.expected_because(&format!("{others}`{close}`"), advice));
            }
            if !self.at_end() {
                self.go_back(end_of_contents);
            }
            Err(Problem::syntax(opener, format!("this `{open}` is never closed; add `{close}`")))
        });
        self.open_brackets -= 1;
        found
    }

    fn nested(&mut self, read: fn(&mut Self) -> Parsed<Term>) -> Parsed<Term> {
        if self.depth == MAX_DEPTH {
            let message = format!(
                "this is nested more than {MAX_DEPTH} deep; give the inner part a name of its own"
            );
            return Err(Problem::new(Code::Limit, self.span_ahead(0), message));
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
