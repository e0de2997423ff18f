//! The four kinds of statement, and the loop that reads them.

use super::ast::{CText, Definition, Name, Production, Rule, Statement};
use super::problem::Parsed;
use super::{HighlightClass, Problem, Reader, RegionKind};

/// What stands before the arrow of a production or the `=` of a definition.
pub(super) struct LeftSide {
    c_type: Option<CText>,
    names: Vec<Name>,
    is_goal: bool,
}

/// Where the rules of a line that opens with `->` or `|` go.
#[derive(Clone, Copy)]
enum Owner {
    Nobody,
    /// The production at this index among the statements.
    Production(usize),
    /// A statement whose error is already reported.
    Broken,
}

impl Reader<'_> {
    pub(super) fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut owner = Owner::Nobody;
        loop {
            self.skip_lines();
            if self.at_end() {
                return statements;
            }
            let start = self.offset;
            let outcome = if self.at("->") || self.at("|") {
                self.continuation(&mut owner, &mut statements)
            } else {
                self.statement(&mut owner, &mut statements)
            };
            if let Err(problem) = outcome {
                self.record(problem);
                self.salvage(|reader| reader.skip_to_next_statement(start));
            }
        }
    }

    fn statement(&mut self, owner: &mut Owner, statements: &mut Vec<Statement>) -> Parsed<()> {
        self.count_part()?;
        if self.at("[") {
            let start = self.offset;
            statements.push(Statement::Configuration(self.configuration_section()));
            self.note(self.span_from(start), RegionKind::Section);
            return self.end_of_statement("a statement starts on a line of its own");
        }
        *owner = Owner::Broken;
        if self.at("{") {
            statements.push(Statement::EmbeddedC(self.c_block()?));
            self.end_of_statement("the braces of the C above may not match")?;
            *owner = Owner::Nobody;
            return Ok(());
        }
        let start = self.offset;
        let left = self.left_side(Self::skip_to_continuation)?;
        let span = self.span_from(start);
        if self.skip_to_arrow() {
            let LeftSide { c_type, names, is_goal } = left;
            *owner = Owner::Production(statements.len());
            let production = Production { c_type, left: names, is_goal, rules: Vec::new(), span };
            statements.push(Statement::Production(production));
            return Ok(());
        }
        self.skip_blanks();
        match left {
            LeftSide { c_type: None, mut names, is_goal: false }
                if names.len() == 1 && self.at("=") =>
            {
                self.eat("=");
                self.skip_to_continuation();
                statements.push(Statement::Definition(Definition {
                    name: names.remove(0),
                    value: self.term()?,
                }));
                self.skip_blanks();
                self.end_of_statement(if self.at(";") {
                    "a definition takes no semicolon"
                } else {
                    "a definition names one thing, and rules are written after `->`"
                })?;
            }
            LeftSide { c_type, names, is_goal } if self.at_line_end() => {
                statements.push(Statement::TypeDeclaration { c_type, names, is_goal });
            }
            _ if self.at("=") => {
                return Err(
                    self.expected_because("`->`", "a definition has one name, no type and no `$`")
                );
            }
            _ if self.at(":") => {
                return Err(self.expected_because("`->`", "a production reads `name -> rule`"));
            }
            _ => return Err(self.expected("`->` for a production or `=` for a definition")),
        }
        *owner = Owner::Nobody;
        Ok(())
    }

    /// `skip_gap` passes what follows the type and each comma.
    pub(super) fn left_side(&mut self, skip_gap: fn(&mut Self)) -> Parsed<LeftSide> {
        let mut left = LeftSide { c_type: None, names: Vec::new(), is_goal: false };
        if self.at("(") {
            left.c_type = Some(self.parenthesized_type()?);
            skip_gap(self);
        } else if !self.at_name() {
            let advice = match self.peek() {
                Some('#') => "C goes between `{` and `}`",
                Some('}' | ']' | ')') => "nothing is open here",
                _ => "",
            };
            return Err(self.expected_because("a production, a definition, `[` or `{`", advice));
        }
        loop {
            left.names.push(self.name(HighlightClass::DefinedName, "the name of a token")?);
            left.is_goal |= self.eat_after_gap("$");
            if !self.eat_after_gap(",") {
                return Ok(left);
            }
            self.count_part()?;
            skip_gap(self);
        }
    }

    pub(super) fn skip_to_arrow(&mut self) -> bool {
        self.attempt(|reader| {
            reader.skip_lines();
            reader.at("->")
        })
    }

    /// An `->` or `|` and the rules after it.
    fn continuation(&mut self, owner: &mut Owner, statements: &mut [Statement]) -> Parsed<()> {
        let start = self.offset;
        if !self.eat("->") {
            self.eat("|");
        }
        let opener = self.span_from(start);
        if let Owner::Nobody = owner {
            *owner = Owner::Broken;
            return Err(Problem::syntax(
                opener,
                "this rule has no left side; put the name of its token before it",
            ));
        }
        let mut production = match *owner {
            Owner::Production(index) if let Statement::Production(it) = &mut statements[index] => {
                Some(it)
            }
            _ => None,
        };
        let mut unowned = Vec::new();
        let rules = production.as_mut().map_or(&mut unowned, |production| &mut production.rules);
        let outcome = self.alternatives(opener, rules);
        let read = self.span_from(start);
        let outcome = outcome.and_then(|()| self.end_of_rules(rules));
        if let Some(production) = production {
            production.span = production.span.to(read);
        }
        outcome
    }

    fn end_of_rules(&mut self, rules: &[Rule]) -> Parsed<()> {
        self.skip_blanks();
        if self.at_line_end() {
            return Ok(());
        }
        let has_procedure = rules.last().is_some_and(|rule| rule.procedure.is_some());
        let advice = match self.peek() {
            _ if self.at("->") => {
                "a further `->` begins a line, and a stray `,` or `|` joins two lines into one"
            }
            Some(';') if has_procedure => "remove it, as the procedure has already ended",
            _ if has_procedure => "a procedure of several statements goes in braces",
            Some(';') => "a rule takes no semicolon",
            Some('*') => "zero or more of `x` is written `x?...`",
            Some('?') => "zero or more of `x` is written `x?...`, and `?` goes before any `:`",
            Some('.') => "repetition is written with three dots, before any `:`",
            Some('{') => "write `=` before a block of C, or `,` before a choice",
            Some('}' | ']' | ')') => "nothing is open here",
            _ => "the elements of a rule are separated by commas",
        };
        let wanted = if has_procedure {
            "the end of the rule"
        } else {
            "`,`, `|`, `=` or the end of the rule"
        };
        Err(self.expected_because(wanted, advice))
    }

    fn end_of_statement(&mut self, advice: &str) -> Parsed<()> {
        self.skip_blanks();
        if self.at_line_end() {
            Ok(())
        } else {
            Err(self.expected_because("the end of the line", advice))
        }
    }
}
