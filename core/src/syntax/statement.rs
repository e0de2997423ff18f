//! The four kinds of statement, and the loop that reads them.

use super::ast::{CText, Definition, Name, Procedure, Production, Rule, Statement};
use super::c_scanner::tokens;
use super::habits::{Habit, Style};
use super::problem::Parsed;
use super::{HighlightClass, Problem, Reader, RegionKind};
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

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

impl Owner {
    fn index(self) -> Option<usize> {
        if let Self::Production(index) = self { Some(index) } else { None }
    }
}

/// What parts a left side from its first rule.
#[derive(Clone, Copy)]
enum Opening {
    /// `->`, or another notation's.
    Arrow,
    Equals,
    Missing,
}

impl Reader<'_> {
    pub(super) fn statements(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        let mut owner = Owner::Nobody;
        loop {
            let lacks_arrow = matches!(owner, Owner::Production(_)) && self.skip_to_run_on_line();
            self.skip_lines();
            if self.at_end() {
                return statements;
            }
            let (start, is_c) = (self.offset, self.at_c_directive());
            let outcome = if lacks_arrow {
                self.add_arrow(start, "-> ");
                self.rules(self.span_ahead(0), owner, &mut statements)
            } else if self.at("->") || self.at("|") || self.foreign_arrow().is_some() {
                self.continuation(&mut owner, &mut statements)
            } else if self.foreign_comment()
                || self.at(";") && self.line_ending(Habit::Semicolon.advice())
            {
                Ok(())
            } else {
                self.statement(&mut owner, &mut statements)
            };
            if let Err(problem) = outcome {
                let position = self.problems.len();
                self.record(*problem);
                self.salvage(|reader| reader.skip_to_next_statement(start));
                if let Some(problem) = self.problems.get_mut(position).filter(|_| is_c) {
                    let end = self.text[..self.offset].trim_end().len();
                    let edits = vec![Edit::insertion(start, "{\n"), Edit::insertion(end, "\n}")];
                    problem.fix = Some(Fix::new("Put the C in braces", edits));
                }
            }
        }
    }

    fn add_arrow(&mut self, at: usize, arrow: &str) {
        let problem = self.expected_token("`->`", self.token_length(), Habit::MissingArrow);
        self.slip(problem, Fix::new("Add `->`", vec![Edit::insertion(at, arrow)]));
    }

    fn statement(&mut self, owner: &mut Owner, statements: &mut Vec<Statement>) -> Parsed<()> {
        self.count_part()?;
        self.style = Style::Own;
        if self.at("[") {
            let start = self.offset;
            statements.push(Statement::Configuration(self.configuration_section()));
            self.note(self.span_from(start), RegionKind::Section);
            let advice = "a statement starts on a line of its own";
            return self.end_of_statement("a section", advice).map_err(|problem| {
                match self.peek() {
                    Some('}' | ']' | ')') => self.nothing_open("the end of the line").into(),
                    _ => self.shared_line(*problem, "").into(),
                }
            });
        }
        *owner = Owner::Broken;
        if self.at("{") {
            statements.push(Statement::EmbeddedC(self.c_block()?));
            self.end_of_statement("a block of C", "the braces of the C above may not match")?;
        } else if self.at("%") {
            self.directive()?;
        } else {
            self.indent = self.blanks_before();
            let start = self.offset;
            let left = self.left_side(Self::skip_to_continuation)?;
            let span = self.span_from(start);
            if let Some(opening) = self.opening() {
                return self.production(left, span, opening, owner, statements);
            }
            self.skip_blanks();
            if self.at("=") {
                let equals = self.mark();
                if !self.definition(&left, statements)? {
                    self.go_back(equals);
                    return self.production(left, span, Opening::Equals, owner, statements);
                }
            } else if !self.grammar_header(&left.names[0]) {
                if !self.line_ending("a declaration takes no semicolon") {
                    return Err(self
                        .expected("`->` for a production or `=` for a definition")
                        .into());
                }
                let LeftSide { c_type, names, is_goal } = left;
                statements.push(Statement::TypeDeclaration { c_type, names, is_goal });
            }
        }
        *owner = Owner::Nobody;
        Ok(())
    }

    /// Goes to what shows that the left side just read is that of a production, if anything does.
    fn opening(&mut self) -> Option<Opening> {
        if self.skip_to_any_arrow() {
            return Some(Opening::Arrow);
        }
        let end = self.offset;
        if self.attempt(|reader| {
            reader.skip_blanks();
            reader.at("'") || reader.at("\"")
        }) {
            self.add_arrow(end, " ->");
            return Some(Opening::Missing);
        }
        self.skip_to_run_on_line().then(|| {
            self.add_arrow(self.offset, "-> ");
            Opening::Missing
        })
    }

    fn production(
        &mut self,
        LeftSide { c_type, names, is_goal }: LeftSide,
        span: Span,
        opening: Opening,
        owner: &mut Owner,
        statements: &mut Vec<Statement>,
    ) -> Parsed<()> {
        self.style = match (opening, self.foreign_arrow()) {
            (Opening::Equals, _) => self.style_of_equals(),
            (Opening::Arrow, Some((_, style))) => style,
            _ => Style::Own,
        };
        let is_foreign = self.style != Style::Own;
        self.own_arrow_lead += if is_foreign { -1 } else { 1 };
        let in_left_side =
            self.problems.iter_mut().rev().take_while(|it| it.span.start >= span.start);
        in_left_side.for_each(|it| it.is_foreign = is_foreign && it.habit != Some(Habit::Comment));
        *owner = Owner::Production(statements.len());
        let production =
            Production { c_type, left: names, is_goal, is_foreign, rules: Vec::new(), span };
        statements.push(Statement::Production(production));
        let opener = match opening {
            Opening::Arrow => return Ok(()),
            Opening::Equals => self.arrow("="),
            Opening::Missing => self.span_ahead(0),
        };
        self.rules(opener, *owner, statements)
    }

    /// Reads from the `=` on. Says no if what follows it is rules.
    fn definition(&mut self, left: &LeftSide, statements: &mut Vec<Statement>) -> Parsed<bool> {
        let LeftSide { c_type: None, names, is_goal: false } = left else { return Ok(false) };
        let [name] = &names[..] else { return Ok(false) };
        self.eat("=");
        self.skip_to_continuation();
        let value = self.term()?;
        let has_more = self.look_ahead(|reader| {
            reader.skip_blanks();
            reader.at(",") || reader.at_element() && !reader.at(".") || {
                reader.skip_to_continuation();
                reader.at("|")
            }
        });
        if !has_more {
            statements.push(Statement::Definition(Definition { name: name.clone(), value }));
            self.skip_command(&name.text, None);
            self.skip_blanks();
            if self.at_last(".") {
                self.style = Style::Ebnf;
            }
            let advice = "a definition names one thing, and rules are written after `->`";
            self.end_of_statement("a definition", advice)?;
        }
        Ok(!has_more)
    }

    /// `skip_gap` passes what follows the type and each comma.
    pub(super) fn left_side(&mut self, skip_gap: fn(&mut Self)) -> Parsed<LeftSide> {
        let mut left = LeftSide { c_type: None, names: Vec::new(), is_goal: false };
        if self.at("(") {
            left.c_type = Some(self.parenthesized_type()?);
            skip_gap(self);
        } else if !self.at_name() && self.angled_name().is_none() {
            let wanted = "a production, a definition, `[` or `{`";
            return Err(Box::new(match self.peek() {
                Some('#') => self.expected_because(wanted, "C goes between `{` and `}`"),
                Some('}' | ']' | ')') => self.nothing_open(wanted),
                _ => self.expected(wanted),
            }));
        }
        loop {
            let mut name = self.token_name(HighlightClass::DefinedName, "the name of a token")?;
            self.hyphenated_words(&mut name)?;
            left.names.push(name);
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
        let foreign = self.foreign_arrow();
        let arrow = foreign.map_or(if self.at("|") { "|" } else { "->" }, |(arrow, _)| arrow);
        let opener = self.span_ahead(arrow.len());
        if let Owner::Nobody = owner {
            *owner = Owner::Broken;
            self.eat(arrow);
            return Err(Problem::syntax(
                opener,
                "this rule has no left side; put the name of its token before it",
            )
            .into());
        }
        if self.eat("|") {
            // yacc lets a rule start on the line after its bar.
            if self.style != Style::Own && self.skip_to_run_on_line() {
                let edits = vec![self.removal(opener), Edit::insertion(self.offset, "| ")];
                self.slip(Habit::MissingArrow.at(opener), Fix::new("Move the `|`", edits));
            }
        } else {
            self.arrow(arrow);
        }
        self.rules(opener, *owner, statements)
    }

    fn rules(&mut self, opener: Span, owner: Owner, statements: &mut [Statement]) -> Parsed<()> {
        let Some(Statement::Production(production)) = owner.index().map(|at| &mut statements[at])
        else {
            let mut unowned = Vec::new();
            self.alternatives(opener, &mut unowned)?;
            return self.end_of_rules(&unowned);
        };
        let outcome = self.alternatives(opener, &mut production.rules);
        production.span = production.span.to(self.span_ahead(0));
        outcome?;
        let only = match &production.rules[..] {
            [rule] if rule.elements.len() == 1 => Some(rule.span),
            _ => None,
        };
        self.skip_command(&production.left[0].text, only);
        self.end_of_rules(&production.rules)
    }

    fn end_of_rules(&mut self, rules: &[Rule]) -> Parsed<()> {
        let procedure = rules.last().and_then(|rule| rule.procedure.as_ref());
        if self.line_ending(match procedure {
            Some(_) => "the procedure has ended before this semicolon; remove it",
            None => Habit::Semicolon.advice(),
        }) {
            return Ok(());
        }
        let wanted = match procedure {
            Some(_) => "the end of the rule",
            None => "`,`, `|`, `=` or the end of the rule",
        };
        Err(Box::new(match (self.peek(), procedure) {
            _ if self.at("->") => {
                let problem = self.expected_because(wanted, "a further `->` begins a line");
                self.shared_line(problem, " ")
            }
            (Some('}' | ']' | ')'), _) => self.nothing_open(wanted),
            (Some(';'), None) => self
                .expected_because(wanted, Habit::Semicolon.advice())
                .mended_by("Remove it", Edit::new(self.span_ahead(1), "")),
            (_, Some(procedure)) => {
                let advice = "a procedure of several statements goes in braces";
                let problem = self.expected_because(wanted, advice);
                let fix = self.braces_around(procedure).filter(|_| problem.code == Code::Syntax);
                problem.with_fix(fix)
            }
            _ => self.expected(wanted),
        }))
    }

    /// Makes a block of an expression and the statements after it on this line.
    fn braces_around(&self, procedure: &Procedure) -> Option<Fix> {
        let Procedure::Expression(code) = procedure else { return None };
        let ends =
            tokens(self.rest_of_line(), self.nest_comments).filter(|(.., text)| *text == ";");
        let end = self.offset + ends.last()?.1 + 1;
        let edits =
            vec![Edit::insertion(code.span.start as usize, "{ "), Edit::insertion(end, " }")];
        Some(Fix::new("Put it in braces", edits))
    }

    fn end_of_statement(&mut self, what: &str, advice: &str) -> Parsed<()> {
        self.skip_blanks();
        if self.at_line_end() || self.line_ending(&format!("{what} takes no semicolon")) {
            Ok(())
        } else {
            Err(self.expected_because("the end of the line", advice).into())
        }
    }
}
