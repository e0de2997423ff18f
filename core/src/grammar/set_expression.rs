//! What each name is declared to be, and the value of set expressions.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::builder::productions;
use super::checks::MAX_SUGGESTIONS;
use super::limits::{MAX_NAMES, MAX_RANGES};
use super::{CaseFolding, CharSet};
use crate::diagnostics::{Code, Report, did_you_mean};
use crate::graph::{self, Successors};
use crate::index::OrderedMap;
use crate::source::Span;
use crate::syntax::ast::{self, ConfigItem, SetOperator, Statement, Term, TermKind};

#[derive(Clone, Default)]
pub(super) struct SetValue {
    pub(super) as_written: CharSet,
    /// With case folded before any operator applies, so that `~'a'` leaves out `A` too.
    pub(super) folded: CharSet,
}

#[derive(Clone, Copy)]
enum Meaning<'a> {
    Productions,
    Term(&'a Term),
    EnumMember(i32),
}

pub(super) struct Definitions<'a> {
    /// All bytes or all code points, widened to every code that the file mentions.
    pub(super) universe: (i32, i32),
    pub(super) mentions: OrderedMap<&'a str, Vec<Span>>,
    declared: OrderedMap<&'a str, (Span, Meaning<'a>)>,
    values: FxHashMap<&'a str, SetValue>,
    folding: CaseFolding,
    ranges_used: Cell<usize>,
    undefined_count: Cell<usize>,
}

impl<'a> Definitions<'a> {
    pub(super) fn collect(
        file: &'a ast::SyntaxFile,
        highest: i32,
        folding: CaseFolding,
        report: &mut Report,
    ) -> Self {
        let mut definitions = Self {
            universe: (0, highest),
            mentions: OrderedMap::default(),
            declared: OrderedMap::default(),
            values: FxHashMap::default(),
            folding,
            ranges_used: Cell::new(0),
            undefined_count: Cell::new(0),
        };
        for name in productions(file).flat_map(|production| &production.left) {
            definitions.declared.entry(&name.text).or_insert((name.span, Meaning::Productions));
        }
        for statement in &file.statements {
            definitions.survey(statement, report);
        }
        // The builder refuses any more.
        if definitions.mentions.len() <= MAX_NAMES {
            definitions.evaluate_all(report);
        }
        definitions
    }

    pub(super) fn declared_at(&self, name: &str) -> Option<Span> {
        self.declared.get(name).map(|&(span, _)| span)
    }

    pub(super) fn term(&self, name: &str) -> Option<&'a Term> {
        match self.declared.get(name)? {
            (_, Meaning::Term(term)) => Some(term),
            _ => None,
        }
    }

    pub(super) fn enum_member(&self, name: &str) -> Option<i32> {
        match self.declared.get(name)? {
            (_, Meaning::EnumMember(code)) => Some(*code),
            _ => None,
        }
    }

    pub(super) fn members(&self, name: &str) -> Option<&CharSet> {
        self.values.get(name).map(|value| &value.folded)
    }

    /// How many ranges the uses of names have copied.
    pub(super) fn ranges_used(&self) -> usize {
        self.ranges_used.get()
    }

    fn survey(&mut self, statement: &'a Statement, report: &mut Report) {
        match statement {
            Statement::Production(production) => {
                production.left.iter().for_each(|name| self.mention(&name.text, name.span));
                let elements = production.rules.iter().flat_map(|rule| &rule.elements);
                elements.for_each(|element| self.survey_term(&element.term));
                let ranks = production.rules.iter().filter_map(|rule| rule.precedence.as_ref());
                ranks.for_each(|term| self.survey_term(term));
            }
            Statement::Definition(definition) => {
                self.declare(&definition.name, Meaning::Term(&definition.value), report);
                self.survey_term(&definition.value);
            }
            Statement::TypeDeclaration { names, .. } => {
                names.iter().for_each(|name| self.mention(&name.text, name.span));
            }
            Statement::Configuration(items) => {
                items.iter().for_each(|item| self.survey_item(item, report))
            }
            Statement::EmbeddedC(_) => {}
        }
    }

    fn survey_item(&mut self, item: &'a ConfigItem, report: &mut Report) {
        match item {
            ConfigItem::Attribute { members, .. } => {
                members.iter().for_each(|term| self.survey_term(term))
            }
            ConfigItem::Enum(members) => {
                let mut next = Some(0);
                for (name, value) in members {
                    let Some(code) = value.or(next) else {
                        let message =
                            format!("the code of `{}` does not fit a 32-bit `int`", name.text);
                        return report.add(Code::Limit, name.span, message);
                    };
                    self.declare(name, Meaning::EnumMember(code), report);
                    self.widen(code, code);
                    next = code.checked_add(1);
                }
            }
            _ => {}
        }
    }

    fn survey_term(&mut self, term: &'a Term) {
        visit(term, &mut |part| match &part.kind {
            TermKind::Name(name) => self.mention(name, part.span),
            TermKind::Character(code) => self.widen(*code, *code),
            TermKind::Range(low, high) => self.widen(*low, *high),
            _ => {}
        });
    }

    fn mention(&mut self, name: &'a str, span: Span) {
        self.mentions.entry(name).or_default().push(span);
    }

    fn widen(&mut self, low: i32, high: i32) {
        self.universe = (self.universe.0.min(low), self.universe.1.max(high));
    }

    fn declare(&mut self, name: &'a ast::Name, meaning: Meaning<'a>, report: &mut Report) {
        self.mention(&name.text, name.span);
        let text = &name.text;
        let message = match self.declared.get(text.as_str()) {
            Some((_, Meaning::Productions)) => {
                format!("`{text}` has productions, so this definition is ignored")
            }
            Some(_) => format!("`{text}` is already defined, so this definition is ignored"),
            None => {
                self.declared.insert(text, (name.span, meaning));
                return;
            }
        };
        report.add(Code::SymbolRedefined, name.span, message + "; rename or remove one");
    }

    /// Evaluates each definition after those that it uses, so a long chain needs no recursion.
    fn evaluate_all(&mut self, report: &mut Report) {
        let uses: Successors<u32> = (self.declared.values())
            .map(|(_, meaning)| {
                let mut used = Vec::new();
                if let Meaning::Term(term) = meaning {
                    visit(term, &mut |part| {
                        if let TermKind::Name(name) = &part.kind {
                            used.extend(
                                self.declared.get_index_of(name.as_str()).map(|at| at as u32),
                            );
                        }
                    });
                }
                used
            })
            .collect();
        for members in graph::components(&uses).iter() {
            let is_circle = graph::is_cycle(&uses, members);
            for &member in members {
                let Some((&name, &(span, meaning))) = self.declared.get_index(member as usize)
                else {
                    continue;
                };
                let value = match meaning {
                    _ if is_circle => {
                        let message = format!(
                            "`{name}` is defined in terms of itself; only productions may recur"
                        );
                        report.add(Code::CircularDefinition, span, message);
                        SetValue::default()
                    }
                    Meaning::EnumMember(code) => SetValue {
                        as_written: CharSet::range(code, code),
                        folded: CharSet::range(code, code),
                    },
                    Meaning::Term(term) if self.is_set(term) => self.value(term, report),
                    _ => continue,
                };
                self.values.insert(name, value);
            }
        }
    }

    pub(super) fn is_set(&self, term: &Term) -> bool {
        match &term.kind {
            TermKind::Name(name) => self.values.contains_key(name.as_str()),
            TermKind::Character(_)
            | TermKind::Range(..)
            | TermKind::Complement(_)
            | TermKind::SetChain(..) => true,
            _ => false,
        }
    }

    /// The value of a set that the grammar uses.
    pub(super) fn evaluate(&self, term: &Term, report: &mut Report) -> SetValue {
        let value = self.value(term, report);
        if value.folded.is_empty() {
            report.add(Code::EmptySet, term.span, "this set has no members, so it never matches");
        }
        value
    }

    fn value(&self, term: &Term, report: &mut Report) -> SetValue {
        let leaf = |set: CharSet| SetValue { folded: set.folded(self.folding), as_written: set };
        match &term.kind {
            TermKind::Character(code) => leaf(CharSet::range(*code, *code)),
            TermKind::Range(low, high) => leaf(CharSet::range(*low, *high)),
            TermKind::Complement(inner) => {
                let universe = leaf(CharSet::range(self.universe.0, self.universe.1));
                combine(&universe, CharSet::difference, &self.value(inner, report))
            }
            TermKind::SetChain(first, rest) => {
                let first = self.value(first, report);
                self.change(rest, report).applied_to(&first)
            }
            TermKind::Name(_) if self.ranges_used() > MAX_RANGES => leaf(CharSet::range(0, 0)),
            TermKind::Name(name) => {
                let value = self.values.get(name.as_str()).cloned().unwrap_or_else(|| {
                    self.report_not_a_set(name, term.span, report);
                    SetValue::default()
                });
                self.ranges_used.update(|used| used + value.as_written.ranges().len());
                value
            }
            _ => {
                let message =
                    "only characters and sets can stand here; to offer a choice, write `{a | b}`";
                report.add(Code::NotASet, term.span, message);
                SetValue::default()
            }
        }
    }

    /// Works by halves: taking the steps in turn would copy a growing set for each of them.
    fn change(&self, steps: &[(SetOperator, Term)], report: &mut Report) -> Change {
        match steps {
            [] => Change::default(),
            [(operator, term)] => Change::of(*operator, self.value(term, report)),
            _ => {
                let (earlier, later) = steps.split_at(steps.len() / 2);
                self.change(earlier, report).then(&self.change(later, report))
            }
        }
    }

    fn report_not_a_set(&self, name: &str, span: Span, report: &mut Report) {
        if self.declared.contains_key(name) {
            let message =
                format!("`{name}` is not a character set; to offer a choice, write `{{a | b}}`");
            report.add(Code::NotASet, span, message);
        } else {
            self.undefined_count.update(|count| count + 1);
            let looks = self.undefined_count.get() <= MAX_SUGGESTIONS;
            let hint = did_you_mean(name, self.declared.keys().copied().take_while(|_| looks));
            let advice = if name == "eof" {
                "; define it as `eof = -1`, or as `eof = 0` for pointer input".to_owned()
            } else if hint.is_empty() {
                format!("; define it, as in `{name} = 'a-z'`")
            } else {
                hint.to_string()
            };
            let message = format!("`{name}` is not defined{advice}");
            report.add_with_fix(Code::UndefinedToken, span, message, hint.fix(&[span]));
        }
    }
}

/// What any run of operators comes to: some codes are removed, and then some are added.
#[derive(Default)]
struct Change {
    removed: SetValue,
    added: SetValue,
}

impl Change {
    fn of(operator: SetOperator, operand: SetValue) -> Self {
        match operator {
            SetOperator::Union => Self { added: operand, ..Self::default() },
            SetOperator::Difference => Self { removed: operand, ..Self::default() },
            SetOperator::Intersection => {
                let SetValue { as_written, folded } = operand;
                let removed =
                    SetValue { as_written: as_written.complement(), folded: folded.complement() };
                Self { removed, ..Self::default() }
            }
        }
    }

    fn then(&self, later: &Self) -> Self {
        let removed = combine(&self.removed, CharSet::union, &later.removed);
        Self { removed, added: later.applied_to(&self.added) }
    }

    fn applied_to(&self, set: &SetValue) -> SetValue {
        combine(&combine(set, CharSet::difference, &self.removed), CharSet::union, &self.added)
    }
}

fn combine(
    left: &SetValue,
    apply: fn(&CharSet, &CharSet) -> CharSet,
    right: &SetValue,
) -> SetValue {
    SetValue {
        as_written: apply(&left.as_written, &right.as_written),
        folded: apply(&left.folded, &right.folded),
    }
}

/// Calls `each` on a term and on every term inside it.
fn visit<'a>(term: &'a Term, each: &mut impl FnMut(&'a Term)) {
    each(term);
    match &term.kind {
        TermKind::Complement(inner) | TermKind::Repeat { item: inner, .. } => visit(inner, each),
        TermKind::SetChain(first, rest) => {
            visit(first, each);
            rest.iter().for_each(|(_, next)| visit(next, each));
        }
        TermKind::Choice { rules, .. } => {
            rules
                .iter()
                .flat_map(|rule| &rule.elements)
                .for_each(|element| visit(&element.term, each));
        }
        _ => {}
    }
}
