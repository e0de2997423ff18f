//! What a parser does once it has taken the end of its input.
//!
//! `eof` is an ordinary set of characters, so a rule can take it and go on. On the input `<ab`, the
//! rule `'<', ~'>'?..., '>'` takes the end as one more character of its list: from a file for ever,
//! and from a string whatever lies behind the NUL. So the parser of such a grammar *stays* at the
//! end: it reads no more, sees the same `eof` each time, and soon reports a syntax error.
//!
//! A grammar may also read on by design, as `name, eof, name, eof` does, and it must go on working.
//! Most grammars take `eof` only as their last token, and their parsers pay nothing for any of this.

use super::properties::derivable;
use super::{CharSet, Grammar, RuleId, TokenId, TokenKind};
use crate::config::{Config, Parameter};
use crate::graph::{self, Successors};
use crate::index::IdVec;
use crate::lists::Lists;

/// How often in a row a parser may take the end of its input.
pub(crate) const MAX_OVERRUN: usize = 16;

#[derive(Debug, Default)]
pub(crate) struct Ending {
    /// The input codes that end the input.
    pub(crate) codes: CharSet,
    /// The codes at which recovery gives up.
    pub(crate) stops_recovery: CharSet,
    pub(crate) policy: AtEnd,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum AtEnd {
    /// The end is a character like any other.
    #[default]
    ReadsOn,
    /// The same, but it is a syntax error after [`MAX_OVERRUN`] times in a row.
    Counts,
    /// It is counted, and is not consumed, so nothing behind it is read.
    Stays,
}

impl Ending {
    /// Whether the parser must notice that it takes this code.
    pub(crate) fn watches(&self, code: i32) -> bool {
        self.policy != AtEnd::ReadsOn && self.codes.contains(code)
    }
}

/// A place where the grammar takes the end by mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Trap {
    /// A set that holds other characters too, in a repetition that needs nothing else.
    RepeatedSet(TokenId),
    /// The same, of a rule that names the end outright.
    RepeatedRule(RuleId),
    /// A set that takes the NUL of a string, after which the parser reads on.
    Overrun(TokenId),
}

/// The grammar's ending, and its traps.
pub(super) fn find(grammar: &Grammar, config: &Config) -> (Ending, Vec<Trap>) {
    let declared = declared_codes(grammar, config);
    let is_string = config.reads_memory() && !config.knows_length();
    let usual = if is_string { 0 } else { -1 };
    let has_eof = declared.is_some();
    let stops_recovery = stops_recovery(grammar, config, declared.as_ref());
    let codes = declared.unwrap_or(CharSet::range(usual, usual));
    let mut ending = Ending { codes, stops_recovery, policy: AtEnd::ReadsOn };
    let Some(finder) = Finder::new(grammar, &ending.codes) else { return (ending, Vec::new()) };
    let mut traps = finder.repetitions();
    let is_set = |trap: &Trap| matches!(trap, Trap::RepeatedSet(_));
    // Without `eof`, a NUL in a string may be data. The parser cannot stop there, and only warns.
    if !has_eof && is_string {
        traps.retain(|trap| is_set(trap) && super::checks::points_to_bytes(config));
        return (ending, traps);
    }
    let can_run_off = is_string && ending.codes.contains(0);
    // Recovery is a repetition too: an error after the end leads back to a rule that takes it.
    let recovers = grammar.error.is_some();
    let followed = if can_run_off || recovers { finder.followed() } else { Vec::new() };
    let repeats = !traps.is_empty() || recovers && !followed.is_empty();
    ending.policy = if config.knows_length() {
        // `pointer_end` does the same, and there a NUL is no end.
        AtEnd::ReadsOn
    } else if repeats && !has_eof && !grammar.tokens.ids().any(|it| finder.is_only_end(it)) {
        // No rule singles -1 out, so it may be data from the program's own `GET_INPUT`.
        AtEnd::Counts
    } else if traps.iter().any(is_set) {
        AtEnd::Stays
    } else if traps.is_empty() && followed.is_empty() {
        AtEnd::ReadsOn
    } else if !finder.reads_on_by_design(&followed, is_string) {
        AtEnd::Stays
    } else if repeats {
        AtEnd::Counts
    } else {
        AtEnd::ReadsOn
    };
    // A range or a complement holds the code after the NUL too. `'\n' + eof` does not, and means it.
    for set in followed.into_iter().filter(|&set| can_run_off && finder.codes[set].contains(1)) {
        if !finder.is_only_end(set) && !traps.contains(&Trap::RepeatedSet(set)) {
            traps.push(Trap::Overrun(set));
        }
    }
    (ending, traps)
}

/// Recovery must not run past the end of a file or a string, whatever the grammar calls `eof`.
fn stops_recovery(grammar: &Grammar, config: &Config, declared: Option<&CharSet>) -> CharSet {
    let classes = grammar.alphabet.classes.iter().map(|class| (class.0, class.1));
    let unused = |low, high| CharSet::range(low, high).difference(&CharSet::from_ranges(classes));
    let has_scanner = config.on(Parameter::InputValues) || grammar.reads_token_numbers();
    match (declared, config.reads_memory()) {
        (Some(eof), false) if !has_scanner => eof.union(&unused(-1, -1)),
        (Some(eof), _) => eof.clone(),
        (None, false) => unused(i32::MIN, -1).union(&CharSet::range(-1, -1)),
        (None, true) => unused(0, 0),
    }
}

fn declared_codes(grammar: &Grammar, config: &Config) -> Option<CharSet> {
    let members = grammar.symbols.get(config.text(Parameter::EofToken))?.members.clone();
    let classes = grammar.alphabet.classes.iter().filter(|class| grammar.eof.contains(class.2));
    let codes = members.unwrap_or_else(|| CharSet::from_ranges(classes.map(|it| (it.0, it.1))));
    (!codes.is_empty()).then_some(codes)
}

struct Finder<'a> {
    grammar: &'a Grammar,
    end: &'a CharSet,
    uses: Lists<TokenId, RuleId>,
    /// The codes of each terminal or set that holds an end. Empty for any other token.
    codes: IdVec<TokenId, CharSet>,
    /// It can match with no input but the end, or with none at all.
    needs_nothing: IdVec<TokenId, bool>,
    /// It can match the end once or more, and nothing else.
    takes_end: IdVec<TokenId, bool>,
}

impl<'a> Finder<'a> {
    /// `None` if no rule can take the end.
    fn new(grammar: &'a Grammar, end: &'a CharSet) -> Option<Self> {
        let alphabet = &grammar.alphabet;
        let codes = grammar.tokens.entries().map(|(id, token)| {
            let number = CharSet::range(id.0 as i32, id.0 as i32);
            let codes = match token.kind {
                TokenKind::Set(set) => &alphabet.sets[set].members,
                TokenKind::Characters(piece) => &alphabet.partitions[piece].members,
                TokenKind::External if grammar.eof.contains(id) => &number,
                _ => return CharSet::default(),
            };
            let is_taken = grammar.properties.reachable[id] && !codes.intersection(end).is_empty();
            if is_taken { codes.clone() } else { CharSet::default() }
        });
        let codes: IdVec<_, _> = codes.collect();
        let mut takes_end = codes.map(|codes| !codes.is_empty());
        let mut pending: Vec<_> = takes_end.ids().filter(|&token| takes_end[token]).collect();
        if pending.is_empty() {
            return None;
        }
        let uses = grammar.uses();
        let needs_nothing = derivable(grammar, &uses, takes_end.clone());
        let is_free = grammar.rules.map(|rule| rule.right.iter().all(|&it| needs_nothing[it]));
        while let Some(token) = pending.pop() {
            for &rule in uses[token].iter().filter(|&&rule| is_free[rule]) {
                let left = grammar.rules[rule].left.iter().copied();
                pending.extend(left.filter(|&it| !std::mem::replace(&mut takes_end[it], true)));
            }
        }
        Some(Self { grammar, end, uses, codes, needs_nothing, takes_end })
    }

    fn is_only_end(&self, token: TokenId) -> bool {
        !self.codes[token].is_empty() && self.codes[token].difference(self.end).is_empty()
    }

    fn rules(&self) -> impl Iterator<Item = (RuleId, &'a super::Rule)> {
        let grammar = self.grammar;
        grammar.rules.entries().filter(|(_, rule)| {
            grammar.properties.reachable[rule.left[0]] && !grammar.tokens[rule.left[0]].is_set()
        })
    }

    /// A token that leads back to itself past elements that take the end does so for ever. Those
    /// elements stand before it, as in `a -> eof, a`, or after it, as in `a -> a, eof`.
    fn repetitions(&self) -> Vec<Trap> {
        let (grammar, nullable) = (self.grammar, &self.grammar.properties.nullable);
        let run = |tokens: &mut dyn Iterator<Item = &TokenId>, of: &IdVec<TokenId, bool>| {
            tokens.take_while(|&&token| of[token]).count()
        };
        let mut pending = Vec::new();
        for is_left_recursion in [false, true] {
            // The elements through which a rule can recur without other input.
            let through = |right: &[TokenId]| {
                let (first, last) = match is_left_recursion {
                    false => (0, run(&mut right.iter(), &self.needs_nothing)),
                    true => (
                        right
                            .len()
                            .saturating_sub(run(&mut right.iter().rev(), &self.needs_nothing) + 1),
                        run(&mut right.iter(), nullable),
                    ),
                };
                first..right.len().min(last + 1).max(first)
            };
            let leads_to: Successors<TokenId> = grammar.relation(|right| &right[through(right)]);
            let mut component = grammar.tokens.map(|_| 0);
            for (number, members) in graph::components(&leads_to).iter().enumerate() {
                members.iter().for_each(|&member| component[member] = number);
            }
            for (id, rule) in self.rules() {
                let mut recurring = through(&rule.right)
                    .filter(|&at| component[rule.right[at]] == component[rule.left[0]]);
                let passed = match is_left_recursion {
                    false => recurring.next_back().map(|at| &rule.right[..at]),
                    true => recurring.next().map(|at| &rule.right[at + 1..]),
                };
                pending.extend(passed.unwrap_or_default().iter().map(|&token| (id, token)));
            }
        }
        self.traps_under(pending)
    }

    /// Follows elements of rules down to where they take the end.
    fn traps_under(&self, mut elements: Vec<(RuleId, TokenId)>) -> Vec<Trap> {
        let (grammar, mut traps) = (self.grammar, Vec::new());
        let mut is_seen = grammar.tokens.map(|_| false);
        while let Some((rule, token)) = elements.pop() {
            if self.is_only_end(token) {
                traps.push(Trap::RepeatedRule(rule));
            } else if !self.takes_end[token] || std::mem::replace(&mut is_seen[token], true) {
                continue;
            } else if !self.codes[token].is_empty() {
                traps.push(Trap::RepeatedSet(token));
            } else {
                for &rule in &grammar.tokens[token].rules {
                    let right = &grammar.rules[rule].right;
                    if right.iter().all(|&element| self.needs_nothing[element]) {
                        elements.extend(right.iter().map(|&element| (rule, element)));
                    }
                }
            }
        }
        traps
    }

    /// The terminals and sets that hold the end, and after which the parser may read again.
    fn followed(&self) -> Vec<TokenId> {
        let grammar = self.grammar;
        let reads = |token: &TokenId| !grammar.properties.first[*token].is_empty();
        let mut pending = Vec::new();
        pending.extend((!grammar.after_goal.contains(TokenId::OTHER)).then_some(grammar.goal));
        for (_, rule) in self.rules() {
            pending.extend(&rule.right[..rule.right.iter().rposition(reads).unwrap_or(0)]);
        }
        let (mut is_seen, mut followed) = (grammar.tokens.map(|_| false), Vec::new());
        while let Some(token) = pending.pop() {
            if std::mem::replace(&mut is_seen[token], true) {
                continue;
            } else if !self.codes[token].is_empty() {
                followed.push(token);
            } else if !grammar.tokens[token].is_set() {
                let rules = grammar.tokens[token].rules.iter();
                pending.extend(rules.flat_map(|&rule| &grammar.rules[rule].right));
            }
        }
        followed
    }

    /// Whether the end is a separator, a byte of data, or the cue for a procedure to change files.
    /// With pointer input such a procedure moves the pointer, and so needs no exception.
    fn reads_on_by_design(&self, followed: &[TokenId], is_string: bool) -> bool {
        let grammar = self.grammar;
        let other_input = grammar.tokens.entries();
        let other_input =
            other_input.map(|(id, token)| token.is_terminal() && !self.is_only_end(id));
        let can_avoid_end = derivable(grammar, &self.uses, other_input.collect());
        let is_other_input = |&token: &TokenId| {
            !grammar.is_spacing(token)
                && grammar.properties.first[token].iter().any(|first| !self.is_only_end(first))
        };
        let is_separated = |right: &[TokenId]| {
            let needs_end = |&it: &TokenId| !can_avoid_end[it] && grammar.properties.productive[it];
            right
                .iter()
                .position(needs_end)
                .is_some_and(|at| right[at + 1..].iter().any(is_other_input))
        };
        let is_cue = |rule: &super::Rule| {
            rule.procedure.is_some()
                && rule.left[0] != grammar.goal
                && rule.right.last().is_some_and(|&last| self.is_only_end(last))
        };
        followed.iter().any(|&set| CharSet::range(0, 255).difference(&self.codes[set]).is_empty())
            || self.rules().any(|(_, rule)| is_separated(&rule.right) || !is_string && is_cue(rule))
    }
}
