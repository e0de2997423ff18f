//! Mistakes whose meaning is plain, most of them habits from another notation.
//!
//! In `list : item* ;` the reader notes three slips, each with its edits, and reads on as if they
//! were made, so no slip draws a second message. At the end, the slips of one habit become one
//! diagnostic with one fix. So do all the slips in rules that open with another notation's arrow,
//! since `a : b c` must not become `a -> b c`, where `b c` is one name.
//!
//! A slip is an error only where the text has no meaning in the language. Text that has one keeps
//! it, and gets a warning from `misreadings.rs`.

use arsmagna_sorting::CompactSort;

use super::{Problem, Reader};
use crate::diagnostics::{Edit, Fix};
use crate::source::Span;

/// Later slips are left for the next reading, after the fix.
pub(super) const MAX_SLIPS: usize = 20_000;
/// The editor gives each marked place a copy of the whole fix.
const MAX_MARKED_PLACES: usize = 50;
const MAX_LISTED_LINES: usize = 8;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Habit {
    Arrow,
    MissingArrow,
    Semicolon,
    MissingSemicolon,
    MissingComma,
    LastComma,
    SharedLine,
    Comment,
    Directive,
    GrammarHeader,
    Fragment,
    Skip,
    AngleBrackets,
    Hyphen,
    Count,
    NullRule,
    Repetition,
    Group,
    RepeatingBraces,
    Regex,
    Range,
    Escape,
    SingleQuotes,
    Unquoted,
    BareAction,
    DollarValue,
    LookAlike,
}

impl Habit {
    /// How it is done here.
    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Arrow => "a production reads `name -> rule`",
            Self::MissingArrow => "a rule begins on the line of its `->`",
            Self::Semicolon => "a rule takes no semicolon",
            Self::MissingSemicolon => "a C expression ends with `;`",
            Self::MissingComma => "the elements of a rule are separated by commas",
            Self::LastComma => "a rule does not end with a comma",
            Self::SharedLine => "each statement, setting and further `->` begins a line",
            Self::Comment => "a comment starts with `//`",
            Self::Directive => "a syntax file has no `%` directives",
            Self::GrammarHeader => "a parser is named by `[ parser name = ... ]`",
            Self::Fragment => "a part of a token needs no `fragment`",
            Self::Skip => "a token is skipped by `[ disregard ... ]`",
            Self::AngleBrackets => "a name takes no `<` and `>`",
            Self::Hyphen => "the words of a name are joined by `_` or a blank",
            Self::Count => "an element takes no count, so write it that many times",
            Self::NullRule => "a null rule is written as nothing at all",
            Self::Repetition => "one or more of `x` is written `x...`, and zero or more `x?...`",
            Self::Group => "parentheses group sets, and braces group rules",
            Self::RepeatingBraces => "zero or more of a group is written `[a, b]...`",
            Self::Regex => "a character set is written like `'a-z' + '_'`",
            Self::Range => "a range is written `'a-z'` or `'a'..'z'`",
            Self::Escape => "escapes are those of C",
            Self::SingleQuotes => "a keyword goes in double quotes",
            Self::Unquoted => "a character goes in single quotes",
            Self::BareAction => "C follows `=` at the end of a rule, and `!` inside it",
            Self::DollarValue => "a procedure names its values as in `sum:a`, and returns its own",
            Self::LookAlike => "only plain characters are used",
        }
    }

    /// This habit at `span`, with its advice for a message.
    pub(super) fn at(self, span: Span) -> Problem {
        Problem::syntax(span, self.advice()).of(self)
    }
}

/// The notation that a production's arrow gives away.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    Own,
    /// yacc's and ANTLR's `:`. Square brackets hold characters.
    Colon,
    /// Braces repeat.
    Ebnf,
    Other,
}

impl Reader<'_> {
    /// Notes a mistake that reading can go on from.
    pub(super) fn slip(&mut self, mut problem: Problem, fix: Fix) {
        problem.is_foreign |= self.style != Style::Own && problem.habit != Some(Habit::Comment);
        let has_error = || self.problems.last().is_some_and(Problem::is_error);
        if self.problems.len() < MAX_SLIPS || problem.is_error() && !has_error() {
            self.problems.push(problem.with_fix(Some(fix)));
        }
    }

    /// Removes `span`, and the blanks before it.
    pub(super) fn removal(&self, span: Span) -> Edit {
        Edit::removal(self.text, span)
    }
}

/// Makes one problem of each habit.
pub(super) fn gathered(text: &str, mut problems: Vec<Problem>) -> Vec<Problem> {
    // The page offers to mend a mixture of look-alikes line by line, and all at once.
    let mut look_alikes = problems.iter().filter(|found| found.habit == Some(Habit::LookAlike));
    let first = look_alikes.next();
    let is_mixture = look_alikes.any(|other| first.is_some_and(|it| it.message != other.message));
    problems.compact_sort_by_key(|found| found.span.start);

    let mut single = Vec::new();
    let mut groups: Vec<(Habit, Vec<Problem>)> = Vec::new();
    for problem in problems {
        let habit = match problem.habit {
            Some(_) if problem.is_foreign => Habit::Arrow,
            Some(habit) if !(habit == Habit::LookAlike && is_mixture) => habit,
            _ => {
                single.push(problem);
                continue;
            }
        };
        match groups.iter_mut().find(|(known, _)| *known == habit) {
            Some((_, group)) => group.push(problem),
            None => groups.push((habit, vec![problem])),
        }
    }
    single.extend(groups.into_iter().map(|(habit, group)| merged(text, habit, group)));
    single
}

fn merged(text: &str, habit: Habit, mut group: Vec<Problem>) -> Problem {
    let leads = |found: &Problem| found.habit == Some(habit) && found.is_error();
    let mut leader = group.remove(group.iter().position(leads).unwrap_or(0));
    let Some(fix) = leader.fix.as_mut().filter(|_| !group.is_empty()) else { return leader };
    let mut habits = vec![habit];
    let (mut places, mut is_alike) = (1, true);
    for other in group {
        if other.habit == Some(habit) {
            places += 1;
            leader.related.extend((places <= MAX_MARKED_PLACES).then_some(other.span));
        } else if let Some(further) = other.habit.filter(|further| !habits.contains(further)) {
            habits.push(further);
            leader.message.extend(["; ", further.advice()]);
        }
        if let Some(Fix { title, edits }) = other.fix {
            is_alike &= title == fix.title;
            fix.edits.extend(edits);
        }
    }
    fix.put_in_order();
    fix.title = match places {
        1 if habits.len() > 1 => "Rewrite this production".to_owned(),
        _ if habits.len() > 1 => format!("Rewrite these {places} productions"),
        _ if is_alike => format!("{}, in {places} places", fix.title),
        _ => format!("Mend these {places} places"),
    };
    if places > 1 {
        let lines = lines_of(text, leader.related.iter().chain([&leader.span]));
        leader.message += &format!(" ({places} places, on {lines})");
    }
    leader
}

/// The first few lines of `places`, in words, for a reader who has no editor to mark them.
fn lines_of<'a>(text: &str, places: impl Iterator<Item = &'a Span>) -> String {
    let mut starts: Vec<_> = places.map(|place| place.start as usize).collect();
    starts.compact_sort_by(Ord::cmp);
    let (mut lines, mut line, mut counted) = (Vec::new(), 1, 0);
    for start in starts {
        line += text[counted..start].matches('\n').count();
        counted = start;
        lines.push(line.to_string());
    }
    lines.dedup();
    if lines.len() > MAX_LISTED_LINES {
        lines.truncate(MAX_LISTED_LINES);
        lines.push("...".to_owned());
    }
    format!("line{} {}", if lines.len() > 1 { "s" } else { "" }, lines.join(", "))
}
