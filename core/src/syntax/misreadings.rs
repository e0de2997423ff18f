//! Habits that make good syntax, but not with the meaning that their author had in mind.
//!
//! `[a-z]` is an optional `a` less `z`, and `key value` is one name. Only the names that the file
//! declares tell these from the real thing, so they are found in the finished tree. They keep
//! their meaning, and draw a warning with a fix.

use arsmagna_sorting::CompactSort;
use rustc_hash::{FxHashMap, FxHashSet};

use super::ast::{
    ConfigItem, Element, Name, Procedure, Production, Rule, SetOperator, Setting, SettingValue,
    Statement, Term, TermKind,
};
use super::c_scanner::{CToken, run_length, tokens};
use super::dollar_values::{Value, named_values};
use super::foreign_terms::null_rule_edits;
use super::habits::{Habit, MAX_SLIPS};
use super::reader::{is_name, is_name_part};
use super::regex::{self, Set};
use super::{Problem, Reader};
use crate::diagnostics::{Code, Edit, Fix};
use crate::source::Span;

const NULL_WORDS: [&str; 5] = ["epsilon", "Epsilon", "EPSILON", "eps", "empty"];
/// A run of words is cut into declared names of at most this many words each.
const MAX_WORDS: usize = 8;

struct Declared {
    span: Span,
    has_rules: bool,
}

struct Search<'a, 'r> {
    reader: &'a Reader<'r>,
    declared: FxHashMap<&'a str, Declared>,
    /// Where the reader found errors, in order.
    errors: Vec<u32>,
    /// Each hyphen in a left side, with the word on either side of it.
    hyphenations: FxHashSet<&'a str>,
    production: Option<&'a Production>,
    /// Whether the rule being searched has an error.
    is_broken: bool,
    default_type: Option<&'a str>,
    found: Vec<Problem>,
}

pub(super) fn misreadings(reader: &Reader, statements: &[Statement]) -> Vec<Problem> {
    let errors = reader.problems.iter().filter(|found| found.is_error());
    let hyphens = errors.clone().filter(|found| found.habit == Some(Habit::Hyphen));
    let mut search = Search {
        hyphenations: hyphens.map(|it| hyphenation(reader.text, it.span.start as usize)).collect(),
        reader,
        declared: FxHashMap::default(),
        errors: errors.map(|found| found.span.start).collect(),
        production: None,
        is_broken: false,
        default_type: None,
        found: Vec::new(),
    };
    search.errors.compact_sort_by(Ord::cmp);
    statements.iter().for_each(|statement| search.declare(statement));
    statements.iter().for_each(|statement| search.statement(statement));
    search.name_lexemes(statements);
    search.found
}

/// The hyphen at `at`, with the word on either side of it.
fn hyphenation(text: &str, at: usize) -> &str {
    &text[text[..at].trim_end_matches(is_name_part).len()
        ..=at + run_length(&text[at + 1..], is_name_part)]
}

impl<'a> Search<'a, '_> {
    fn declare(&mut self, statement: &'a Statement) {
        let mut add = |name: &'a Name, has_rules| {
            let known = self.declared.entry(&name.text);
            known.or_insert(Declared { span: name.span, has_rules }).has_rules |= has_rules;
        };
        match statement {
            Statement::Production(production) => {
                production.left.iter().for_each(|name| add(name, true))
            }
            Statement::Definition(definition) => add(&definition.name, false),
            Statement::TypeDeclaration { c_type: Some(_), names, .. } => {
                names.iter().for_each(|name| add(name, false))
            }
            Statement::Configuration(items) => {
                for item in items {
                    match item {
                        ConfigItem::Enum(members) => {
                            members.iter().for_each(|(name, _)| add(name, false))
                        }
                        ConfigItem::Setting(Setting {
                            name,
                            value: SettingValue::Words(words),
                            ..
                        }) if name.text.eq_ignore_ascii_case("default token type") => {
                            self.default_type = Some(&words.text)
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
    }

    fn statement(&mut self, statement: &'a Statement) {
        (self.production, self.is_broken) = (None, false);
        match statement {
            Statement::Production(production) => {
                self.production = Some(production);
                if production.is_foreign && production.left[0].text.starts_with("fragment ") {
                    self.fragment(production.left[0].span);
                }
                production.rules.iter().for_each(|rule| self.rule(rule));
            }
            Statement::Definition(definition) => self.term(&definition.value, false),
            Statement::Configuration(items) => {
                for item in items {
                    if let ConfigItem::Attribute { members, .. } = item {
                        // `disregard a b` has no braces to hold a comma.
                        let is_list =
                            |term: &Term| self.before(term.span).trim_end().ends_with(['{', ',']);
                        let is_list = members.first().is_some_and(is_list);
                        members.iter().for_each(|member| self.term(member, is_list));
                    }
                }
            }
            _ => {}
        }
    }

    fn rule(&mut self, rule: &'a Rule) {
        let next_error = self.errors.get(self.errors.partition_point(|&at| at < rule.span.start));
        let is_broken = next_error.is_some_and(|&at| at < rule.span.end);
        if let [only] = &rule.elements[..]
            && let TermKind::Name(word) = &only.term.kind
            && NULL_WORDS.contains(&word.as_str())
            && only.parameter.is_none()
            && !self.declared.contains_key(word.as_str())
        {
            let message = format!("`{word}` is not defined; {}", Habit::NullRule.advice());
            let fix = Fix::new("Delete it", null_rule_edits(self.reader.text, rule.span));
            return self.warn(Habit::NullRule, Code::UndefinedToken, rule.span, message, fix);
        }
        for element in &rule.elements {
            self.is_broken = is_broken;
            self.term(&element.term, true);
        }
        self.dollar_values(rule);
    }

    /// `in_sequence` says whether a comma could stand in the term's place.
    fn term(&mut self, term: &'a Term, in_sequence: bool) {
        match &term.kind {
            _ if self.found.len() >= MAX_SLIPS => {}
            TermKind::Name(name) => self.name(name, term.span, in_sequence),
            TermKind::Complement(inner) | TermKind::Repeat { item: inner, .. } => {
                self.term(inner, in_sequence)
            }
            TermKind::SetChain(first, others) => {
                self.term(first, in_sequence);
                let (mut left, mut joined_by) = (&**first, SetOperator::Union);
                for (operator, right) in others {
                    self.operation(left, right, joined_by);
                    self.term(right, in_sequence);
                    (left, joined_by) = (right, *operator);
                }
            }
            TermKind::Choice { rules, .. } if !self.class(term.span) => {
                rules.iter().for_each(|rule| self.rule(rule))
            }
            _ => {}
        }
    }

    fn name(&mut self, name: &str, span: Span, in_sequence: bool) {
        if let Some(declared) = self.declared.get(name) {
            if declared.has_rules && in_sequence && (self.is_broken || self.is_foreign()) {
                self.unquoted_parentheses(span);
            }
            return;
        }
        if let Some(fragment) = self.declared.get(format!("fragment {name}").as_str()) {
            let declared_at = fragment.span;
            if !self.is_foreign() {
                self.fragment(declared_at);
                self.found.last_mut().into_iter().for_each(|last| last.related.push(span));
            }
            return;
        }
        let ends = self.ends_of_names(name, span);
        let Some((_, inner_ends @ [_, ..])) = ends.split_last().filter(|_| in_sequence) else {
            return;
        };
        let mut edits: Vec<_> = inner_ends.iter().map(|&end| Edit::insertion(end, ",")).collect();
        if self.before(span).ends_with('(') && self.after(span).starts_with(')') {
            edits.insert(0, Edit::new(Span { start: span.start - 1, end: span.start }, "{"));
            edits.push(Edit::new(Span { start: span.end, end: span.end + 1 }, "}"));
        }
        let message = format!(
            "`{name}` is read as one name, which is not defined; {}",
            Habit::MissingComma.advice()
        );
        self.warn(
            Habit::MissingComma,
            Code::UndefinedToken,
            span,
            message,
            Fix::new("Add a comma", edits),
        );
    }

    /// The `( sum )` of a textbook, in a rule that has other errors.
    fn unquoted_parentheses(&mut self, name: Span) {
        let after = self.after(name).strip_prefix(" )");
        if self.before(name).ends_with("( ")
            && after.is_some_and(|it| !it.starts_with(['*', '+', '?', '.']))
        {
            let open = Span { start: name.start - 2, end: name.start };
            let close = Span { start: name.end, end: name.end + 2 };
            let fix = Fix::new(
                "Quote the parentheses",
                vec![Edit::new(open, "'(', "), Edit::new(close, ", ')'")],
            );
            self.warn(
                Habit::Unquoted,
                Code::NotASet,
                open,
                Habit::Unquoted.advice().to_owned(),
                fix,
            );
        }
    }

    /// Where each name ends, if the words of the undeclared `name` are several names.
    fn ends_of_names(&self, name: &str, span: Span) -> Vec<usize> {
        if !name.contains(' ') || !is_name(name) || self.declared.contains_key(name) {
            return Vec::new();
        }
        let words: Vec<_> = name.split(' ').collect();
        let word_ends: Vec<_> = tokens(self.slice(span), self.reader.nest_comments)
            .filter(|(token, ..)| matches!(token, CToken::Identifier | CToken::Number))
            .map(|(_, at, word)| span.start as usize + at + word.len())
            .collect();
        let (mut ends, mut taken) = (Vec::new(), 0);
        while taken < words.len() {
            let is_known = |&count: &usize| {
                let part = words[taken..taken + count].join(" ");
                self.declared.contains_key(part.as_str())
                    || ["eof", "EOF", "error"].contains(&part.as_str())
            };
            match (1..=MAX_WORDS.min(words.len() - taken)).rev().find(is_known) {
                Some(count) => taken += count,
                None if self.is_foreign() => taken += 1,
                None => return Vec::new(),
            }
            ends.extend(word_ends.get(taken - 1));
        }
        ends
    }

    fn fragment(&mut self, left_side: Span) {
        let gap = run_length(&self.slice(left_side)["fragment".len()..], char::is_whitespace);
        let word = Span { end: left_side.start + ("fragment".len() + gap) as u32, ..left_side };
        let message =
            format!("`fragment` is read as a word of this name; {}", Habit::Fragment.advice());
        let fix = Fix::new("Remove `fragment`", vec![Edit::new(word, "")]);
        if self.found.iter().rev().take(100).all(|known| known.span != left_side) {
            self.warn(Habit::Fragment, Code::UndefinedToken, left_side, message, fix);
        }
    }

    /// Warns if the choice at `span` is a character class.
    fn class(&mut self, span: Span) -> bool {
        let text = self.slice(span);
        let Some(inside) = text.starts_with('[').then(|| regex::enclosed(text, ']')).flatten()
        else {
            return false;
        };
        let words = || inside.split(['-', '+', '^']).filter(|word| is_name(word));
        let is_class = match inside.as_bytes() {
            _ if inside.contains(['\'', '"', ',', '|', '=']) => false,
            [b'^', b'a'..=b'z', ..] | b"01" => true,
            [one, other] => one != other && one.eq_ignore_ascii_case(other),
            bytes => {
                regex::has_range(inside)
                    && !bytes.windows(2).any(|two| two.iter().all(u8::is_ascii_digit))
                    && !bytes.windows(4).any(|four| four.iter().all(u8::is_ascii_lowercase))
            }
        };
        let is_meant =
            || words().next().is_some() && words().all(|word| self.declared.contains_key(word));
        let Some(set) = (is_class && !is_meant()).then(|| Set::class(inside)).flatten() else {
            return false;
        };
        let span = Span { end: span.start + inside.len() as u32 + 2, ..span };
        let spelled = set.spelled(self.reader.has_eof(), false);
        let message = format!(
            "square brackets make `{inside}` an optional rule, not a set of characters; write `{spelled}`"
        );
        self.warn(Habit::Regex, Code::NotASet, span, message, Fix::change(span, spelled));
        true
    }

    /// Looks at the operator between two operands. `joined_by` is the one before `left`.
    fn operation(&mut self, left: &Term, right: &Term, joined_by: SetOperator) {
        let between = self.slice(Span { start: left.span.end, end: right.span.start });
        let gap = between.trim_start_matches(')');
        let start = right.span.start as usize - gap.len();
        let operator = Span::new(start, start + 1);
        let has_rules = |term: &Term| matches!(&term.kind, TermKind::Name(name) if self.declared.get(name.as_str()).is_some_and(|it| it.has_rules));
        let is_no_set = |term: &Term| has_rules(term) || matches!(term.kind, TermKind::Keyword(_));
        let is_left_side = |term: &Term| matches!((&term.kind, self.production), (TermKind::Name(name), Some(it)) if *name == it.left[0].text);
        let (both, mut edit) = (left.span.to(right.span), Edit::new(operator, "..."));
        let (habit, message) = if between == "-"
            && self.hyphenations.contains(hyphenation(self.reader.text, start))
        {
            edit.text = "_".to_owned();
            (Habit::Hyphen, "`-` is read as an operator on sets".to_owned())
        } else if gap.starts_with("+\n")
            && gap.ends_with('\n')
            && self.after(right.span).trim_start().starts_with("->")
        {
            (Habit::Repetition, "this `+` joins the name on the next line to a set".to_owned())
        } else if gap.starts_with("+ ") && (self.is_broken || is_no_set(left) || is_no_set(right)) {
            edit.text.push(',');
            (Habit::Repetition, "`+` joins two sets".to_owned())
        } else if let mark @ ("+" | "-") = between.trim()
            && (is_left_side(left) || has_rules(left) && is_left_side(right))
        {
            edit = Edit::new(
                Span { start: left.span.end, end: right.span.start },
                format!(", '{mark}', "),
            );
            (Habit::Unquoted, format!("`{mark}` is read as an operator on sets"))
        } else if let (TermKind::Character(low), TermKind::Character(high)) =
            (&left.kind, &right.kind)
            && low < high
            && between.trim() == "-"
            && joined_by == SetOperator::Union
            && regex::has_range(&self.slice(both).replace(['\'', ' '], ""))
        {
            edit = Edit::new(Span { start: left.span.end, end: right.span.start }, "..");
            (Habit::Range, "`-` takes one set away from another".to_owned())
        } else {
            return;
        };
        let fix =
            Fix::new(format!("Change to `{}`", edit.text.trim_matches([',', ' '])), vec![edit]);
        self.warn(habit, Code::NotASet, both, format!("{message}; {}", habit.advice()), fix);
    }

    /// yacc's `$1` and `$$` in the procedure of `rule`.
    fn dollar_values(&mut self, rule: &Rule) {
        let Some(procedure @ (Procedure::Block(code) | Procedure::Expression(code))) =
            &rule.procedure
        else {
            return;
        };
        if !code.text.contains('$') {
            return;
        }
        let mut values = Vec::new();
        for Element { term, parameter } in &rule.elements {
            let item = if let TermKind::Repeat { item, .. } = &term.kind { item } else { term };
            if let TermKind::Name(name) = &item.kind
                && let [inner_ends @ .., _] = &self.ends_of_names(name, item.span)[..]
            {
                values.extend(inner_ends.iter().map(|&end| Value::Unnamed { end }));
            }
            values.push(match parameter {
                Some(name) => Value::Named(name.text.clone()),
                None => Value::Unnamed { end: term.span.end as usize },
            });
        }
        let declared = self.production.and_then(|it| it.c_type.as_ref()).map(|it| it.text.as_str());
        let c_type = declared.or(self.default_type);
        let Some((span, mut edits)) = named_values(procedure, values, c_type.unwrap_or("int"))
        else {
            return;
        };
        if c_type.is_none() {
            self.default_type = Some("int");
            edits.push(Edit::last_line(self.reader.text, "[ default token type = int ]"));
        }
        let message = format!("`$1` and `$$` mean nothing here; {}", Habit::DollarValue.advice());
        self.warn(
            Habit::DollarValue,
            Code::NotCarriedOver,
            span,
            message,
            Fix::new("Name the values", edits),
        );
    }

    /// Where ANTLR skips a token, it does not do so inside the rules whose names are capitalized.
    fn name_lexemes(&mut self, statements: &'a [Statement]) {
        let skipped = &self.reader.skipped_names;
        if skipped.is_empty() || skipped.len() > MAX_WORDS {
            return;
        }
        let mut lexemes = Vec::new();
        for statement in statements {
            if let Statement::Production(production @ Production { is_foreign: true, left, .. }) =
                statement
                && left[0].text.starts_with(char::is_uppercase)
                && !skipped.contains(&left[0].text)
            {
                self.production = Some(production);
                lexemes.push(left[0].text.as_str());
            }
        }
        if let Some(last) = self.production.filter(|_| !lexemes.is_empty()) {
            let section =
                format!("[\n  lexeme {{{}}}\n  distinguish lexemes\n]", lexemes.join(", "));
            let fix =
                Fix::new("Name the lexemes", vec![Edit::last_line(self.reader.text, &section)]);
            self.warn(Habit::Skip, Code::Syntax, last.span, Habit::Skip.advice().to_owned(), fix);
        }
    }

    fn warn(&mut self, habit: Habit, code: Code, span: Span, message: String, mut fix: Fix) {
        fix.put_in_order();
        let mut problem = Problem::new(code, span, message).of(habit).with_fix(Some(fix));
        problem.is_foreign = self.is_foreign();
        self.found.push(problem);
    }

    fn is_foreign(&self) -> bool {
        self.production.is_some_and(|production| production.is_foreign)
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.reader.text[span.start as usize..span.end as usize]
    }

    fn before(&self, span: Span) -> &'a str {
        &self.reader.text[..span.start as usize]
    }

    fn after(&self, span: Span) -> &'a str {
        &self.reader.text[span.end as usize..]
    }
}
