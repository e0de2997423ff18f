//! Configuration sections and files: settings and attribute statements, one to a line.

use super::ast::{Attribute, CText, ConfigItem, Name, Setting, SettingValue, Term};
use super::c_scanner::{CToken, tokens};
use super::habits::Habit;
use super::problem::{Parsed, never_closed};
use super::{HighlightClass, Problem, Reader, RegionKind};
use crate::diagnostics::{Edit, Fix, did_you_mean};

#[derive(Clone, Copy)]
enum Keyword {
    Attribute(Attribute),
    RenameMacro,
    Enum,
    ExtendPcb,
    ExtendHeader,
    Destructor,
    Wrapper,
}

/// Each of these was once an unknown parameter, which only drew a warning. So it opens a statement
/// only if a brace follows.
const LATER_STATEMENTS: [&str; 5] =
    ["identifier", "contextual keywords", "not followed by", "extend header", "destructor"];

const STATEMENTS: &[(&str, Keyword, &str)] = &[
    (
        "disregard",
        Keyword::Attribute(Attribute::Disregard),
        "The parser skips this token between lexical units, as it would white space.",
    ),
    (
        "lexeme",
        Keyword::Attribute(Attribute::Lexeme),
        "Each of these tokens is one lexical unit: nothing is disregarded inside it.",
    ),
    (
        "distinguish keywords",
        Keyword::Attribute(Attribute::DistinguishKeywords),
        "A keyword made of one set's characters does not match if another of them follows.",
    ),
    (
        "reserve keywords",
        Keyword::Attribute(Attribute::ReserveKeywords),
        "These strings are never anything but keywords, so their anomalies are not reported.",
    ),
    (
        "identifier",
        Keyword::Attribute(Attribute::Identifier),
        "These tokens are names: each takes all it can, and keywords that it spells are reserved words.",
    ),
    (
        "contextual keywords",
        Keyword::Attribute(Attribute::ContextualKeywords),
        "These keywords can be identifiers wherever the keyword cannot come.",
    ),
    (
        "not followed by",
        Keyword::Attribute(Attribute::NotFollowedBy),
        "Each token stands only where the very next character is not in the set after its colon.",
    ),
    (
        "hidden",
        Keyword::Attribute(Attribute::Hidden),
        "Syntax error messages never name these tokens.",
    ),
    (
        "sticky",
        Keyword::Attribute(Attribute::Sticky),
        "After one of these tokens, the parser shifts when it could also reduce.",
    ),
    (
        "subgrammar",
        Keyword::Attribute(Attribute::Subgrammar),
        "Each of these tokens is parsed as a grammar of its own, whatever may follow it.",
    ),
    (
        "left",
        Keyword::Attribute(Attribute::Left),
        "These operators group to the left, and bind tighter than those declared above.",
    ),
    (
        "right",
        Keyword::Attribute(Attribute::Right),
        "These operators group to the right, and bind tighter than those declared above.",
    ),
    (
        "nonassoc",
        Keyword::Attribute(Attribute::Nonassoc),
        "These operators cannot be chained, and bind tighter than those declared above.",
    ),
    (
        "precedence",
        Keyword::Attribute(Attribute::Precedence),
        "These operators bind tighter than those declared above, and group neither way.",
    ),
    (
        "rename macro",
        Keyword::RenameMacro,
        "The parser file calls one of its macros by another name.",
    ),
    (
        "enum",
        Keyword::Enum,
        "Names the codes that an outside scanner supplies, numbered as in a C `enum`.",
    ),
    ("extend pcb", Keyword::ExtendPcb, "Adds these C declarations to the parser control block."),
    (
        "extend header",
        Keyword::ExtendHeader,
        "Puts these C declarations at the top of the header, for the tokens' types to use.",
    ),
    (
        "destructor",
        Keyword::Destructor,
        "Each value of this type that no procedure receives is handed to this function.",
    ),
    (
        "wrapper",
        Keyword::Wrapper,
        "Values of these C++ types are constructed and destroyed on the parser's stack.",
    ),
];

/// The words that open an attribute statement.
pub(crate) fn statement_names() -> impl Iterator<Item = &'static str> {
    statement_meanings().map(|(name, _)| name)
}

/// Each of those, with what it does.
pub(crate) fn statement_meanings() -> impl Iterator<Item = (&'static str, &'static str)> {
    STATEMENTS.iter().map(|&(name, _, meaning)| (name, meaning))
}

impl Reader<'_> {
    pub(super) fn configuration_section(&mut self) -> Vec<ConfigItem> {
        let opener = self.span_ahead(1);
        self.eat("[");
        let mut items = Vec::new();
        loop {
            let end_of_items = self.mark();
            self.skip_lines();
            if self.foreign_comment() {
                continue;
            }
            if self.eat("]") {
                return items;
            }
            if self.at_end() || self.at("[") || self.at_production() {
                if !self.at_end() && self.text[end_of_items.offset..self.offset].contains('\n') {
                    self.go_back(end_of_items);
                } else {
                    self.skip_to_next_item(self.offset);
                }
                self.record(never_closed(
                    "configuration section",
                    opener,
                    "\n]",
                    end_of_items.offset,
                ));
                return items;
            }
            // The names after a comma would be searched for an arrow again and again.
            while self.item_line(true, &mut items) {}
        }
    }

    pub(super) fn configuration_file(&mut self) -> Vec<ConfigItem> {
        let mut items = Vec::new();
        loop {
            self.skip_lines();
            if self.at_end() {
                return items;
            }
            // Brackets are not needed here, but a section pasted from a syntax file has them.
            if !self.eat("[") && !self.eat("]") && !self.foreign_comment() {
                self.item_line(false, &mut items);
            }
        }
    }

    /// Says whether a comma has put another item on the same line.
    fn item_line(&mut self, in_syntax_file: bool, items: &mut Vec<ConfigItem>) -> bool {
        let start = self.offset;
        let outcome = self.item(in_syntax_file).and_then(|item| {
            items.push(item);
            if self.line_ending("a setting takes no semicolon") || self.at("]") {
                return Ok(false);
            }
            let problem =
                self.expected_because("the end of the line", "each setting has a line of its own");
            if !self.at(",") && !self.at(";") {
                return Err(self.shared_line(problem, "  ").into());
            }
            let is_last = self.at_last(",");
            let edit = Edit::new(self.span_ahead(1), if is_last { "" } else { "\n " });
            self.slip(problem.of(Habit::SharedLine), Fix::new("End the line here", vec![edit]));
            self.take(1, HighlightClass::Operator);
            self.skip_blanks();
            Ok(self.at_name())
        });
        outcome.unwrap_or_else(|problem| {
            self.record(*problem);
            self.salvage(|reader| reader.skip_to_next_item(start));
            false
        })
    }

    fn item(&mut self, in_syntax_file: bool) -> Parsed<ConfigItem> {
        self.count_part()?;
        let start = self.offset;
        let Some(&(name, keyword, _)) =
            STATEMENTS.iter().find(|&(name, ..)| self.eat_statement_name(name))
        else {
            return self.setting(in_syntax_file).map(ConfigItem::Setting);
        };
        self.note(self.span_from(start), RegionKind::Setting);
        self.skip_blanks();
        Ok(match keyword {
            Keyword::Attribute(kind) => {
                let members = match kind {
                    Attribute::Disregard => self.disregarded()?,
                    Attribute::NotFollowedBy => {
                        self.list(name, Self::restriction)?.into_flattened()
                    }
                    _ => self.list(name, Self::term)?,
                };
                ConfigItem::Attribute { kind, members }
            }
            Keyword::RenameMacro => {
                let old = self.word(HighlightClass::Name, "the name of the macro")?;
                self.eat_after_gap(",");
                self.skip_blanks();
                ConfigItem::RenameMacro {
                    old,
                    new: self.word(HighlightClass::Name, "the macro's new name")?,
                }
            }
            Keyword::Enum => ConfigItem::Enum(self.list(name, Self::enumerator)?),
            Keyword::ExtendPcb => {
                self.skip_to_brace(name)?;
                ConfigItem::ExtendPcb(self.c_block()?)
            }
            Keyword::ExtendHeader => {
                self.skip_to_brace(name)?;
                ConfigItem::ExtendHeader(self.c_block()?)
            }
            Keyword::Destructor => ConfigItem::Destructor(self.list(name, Self::destructor)?),
            Keyword::Wrapper => ConfigItem::Wrapper(
                self.list(name, |reader| reader.words(HighlightClass::CType, "a C++ type"))?,
            ),
        })
    }

    fn eat_statement_name(&mut self, name: &str) -> bool {
        self.attempt(|reader| {
            let spelled = name.split(' ').all(|wanted| {
                reader.skip_blanks();
                reader.at_name()
                    && reader
                        .word(HighlightClass::Setting, name)
                        .is_ok_and(|word| word.text.eq_ignore_ascii_case(wanted))
            });
            let is_brace_next = |reader: &mut Self| {
                reader.skip_to_continuation();
                reader.at("{")
            };
            // `enum constant name` is a parameter.
            spelled
                && (!LATER_STATEMENTS.contains(&name) || reader.look_ahead(is_brace_next))
                && (name != "enum"
                    || !reader.look_ahead(|reader| {
                        reader.skip_blanks();
                        reader.at_name()
                    }))
        })
    }

    fn setting(&mut self, in_syntax_file: bool) -> Parsed<Setting> {
        let start = self.offset;
        let negated = self.eat("~");
        self.skip_blanks();
        let name =
            self.name(HighlightClass::Setting, "a parameter, an attribute statement or `]`")?;
        if self.look_ahead(|reader| reader.eat_after_gap("{")) {
            let hint = did_you_mean(&name.text, statement_names().map(|known| known as &str));
            return Err(Problem::syntax(
                name.span,
                format!("no statement is called `{}`{hint}", name.text),
            )
            .with_fix(hint.fix(&[name.span]))
            .into());
        }
        let value = if !negated && self.eat_after_gap("=") {
            self.setting_value()?
        } else {
            SettingValue::Switch(!negated)
        };
        // The one parameter that changes how the text after it is read.
        if name.text.eq_ignore_ascii_case("nest comments") {
            self.nest_comments = value.as_switch().unwrap_or(self.nest_comments);
        }
        Ok(Setting { name, value, span: self.span_from(start), in_syntax_file })
    }

    fn setting_value(&mut self) -> Parsed<SettingValue> {
        self.skip_blanks();
        if self.at("\"") {
            self.setting_string().map(SettingValue::String)
        } else if self.at_number() {
            self.number().map(SettingValue::Integer)
        } else {
            self.words(HighlightClass::Name, "a value after `=`").map(SettingValue::Words)
        }
    }

    /// One term, or a list. Braces that hold `|` are a virtual production, and so one term.
    fn disregarded(&mut self) -> Parsed<Vec<Term>> {
        if !self.at("{") && !self.at_line_end() {
            return Ok(vec![self.term()?]);
        }
        let start = self.mark();
        match self.list("disregard", Self::term) {
            Err(_) if self.at("|") => {
                self.go_back(start);
                Ok(vec![self.term()?])
            }
            listed => listed,
        }
    }

    /// `TYPE: FUNCTION`. Either may hold C++'s `::`.
    fn destructor(&mut self) -> Parsed<(CText, CText)> {
        let whole = self.words(HighlightClass::CType, "a C type, a colon and a function")?;
        let colon = whole.text.replace("::", "  ").find(':').unwrap_or(whole.text.len());
        let (c_type, function) = whole.text.split_at(colon);
        let parts = [c_type, function.trim_start_matches(':')].map(str::trim);
        if parts.contains(&"") {
            let message = "a destructor is a type, a colon and a function, as in `char *: free`";
            return Err(Problem::syntax(whole.span, message).into());
        }
        Ok(parts.map(|text| CText { text: text.into(), span: whole.span }).into())
    }

    fn restriction(&mut self) -> Parsed<[Term; 2]> {
        let token = self.term()?;
        if !self.eat_after_gap(":") {
            return Err(self
                .expected_because("`:`", "write `not followed by {token: set}`")
                .into());
        }
        self.skip_to_continuation();
        Ok([token, self.term()?])
    }

    fn enumerator(&mut self) -> Parsed<(Name, Option<i32>)> {
        let name = self.name(HighlightClass::DefinedName, "a name")?;
        if !self.eat_after_gap("=") {
            return Ok((name, None));
        }
        self.skip_to_continuation();
        Ok((name, Some(self.single_character()?)))
    }

    fn list<T>(&mut self, statement: &str, member: fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        self.skip_to_brace(statement)?;
        let opener = self.span_ahead(1);
        self.eat("{");
        let mut members = Vec::new();
        let (mut wants_member, mut is_closed) = (true, false);
        loop {
            let end_of_members = self.mark();
            self.skip_lines();
            if self.eat("}") {
                return Ok(members);
            } else if wants_member && !self.at_end() && !self.at("]") {
                self.count_part()?;
                members.push(member(self)?);
                wants_member = false;
            } else if self.eat(",") {
                wants_member = true;
            } else if is_closed || self.list_closes_ahead() {
                let problem = self.expected("`,` or `}`");
                if !self.at_element() || self.at("{") {
                    return Err(problem.into());
                }
                self.add_comma(problem.of(Habit::MissingComma), end_of_members.offset);
                (wants_member, is_closed) = (true, true);
            } else {
                if !self.at_end() {
                    self.go_back(end_of_members);
                }
                return Err(never_closed("list", opener, "}", end_of_members.offset).into());
            }
        }
    }

    fn list_closes_ahead(&self) -> bool {
        let mut ahead = tokens(self.rest(), self.nest_comments).map(|(.., text)| text);
        ahead.find(|text| ["{", "}", "]"].contains(text)) == Some("}")
    }

    fn skip_to_brace(&mut self, statement: &str) -> Parsed<()> {
        let found = self.attempt(|reader| {
            reader.skip_to_continuation();
            reader.at("{")
        });
        if found {
            return Ok(());
        }
        let members = tokens(self.rest_of_line(), self.nest_comments)
            .take_while(|&(token, _, text)| token != CToken::Comment && text != "]")
            .filter(|&(token, ..)| token != CToken::Space);
        let end = members.last().map_or(0, |(_, at, text)| at + text.len());
        let members = &self.rest()[..end];
        let listed = members.strip_prefix('=').unwrap_or(members).trim_start();
        let edit = Edit::new(self.span_ahead(end), format!("{{{listed}}}"));
        let problem = self.expected_because("`{`", &format!("write `{statement} {{ ... }}`"));
        Err(problem.mended_by("Add the braces", edit).into())
    }
}
