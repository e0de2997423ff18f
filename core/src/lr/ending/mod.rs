//! What a parser does once it has taken the end of its input.
//!
//! `eof` is an ordinary set of characters, so a rule can take it and go on. On the input `<ab`, the
//! rule `'<', ~'>'?..., '>'` takes the end as one more character of its list: from a file for ever,
//! and from a string whatever lies behind the NUL. So the parser of such a grammar *stays* at the
//! end: it reads no more, sees the same `eof` each time, and soon reports a syntax error.
//!
//! A grammar may also read on by design, as `name, eof, name, eof` does, and it must go on working.
//! Most grammars take `eof` only as their last token, and their parsers pay nothing for any of this.

mod traps;
mod warning;

pub(super) use warning::warn;

use super::{Action, StateId, Tables};
use crate::config::{Config, Parameter};
use crate::grammar::{CharSet, Grammar, RuleId, TokenId, points_to_bytes};
use crate::graph::{self, Successors};
use traps::{Finder, Trap};

#[derive(Debug, Clone, Default)]
pub(crate) struct Ending {
    /// The input codes that end the input.
    pub(crate) codes: CharSet,
    /// The codes at which recovery gives up.
    pub(crate) stops_recovery: CharSet,
    pub(crate) policy: AtEnd,
    /// Taking the end does not complete a recovery, so no further error is reported there.
    pub(crate) is_final: bool,
    traps: Vec<Trap>,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum AtEnd {
    /// The end is a character like any other.
    #[default]
    ReadsOn,
    /// The same, but it is a syntax error after `MAX_OVERRUN` times in a row.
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

pub(super) fn find(grammar: &Grammar, tables: &Tables, config: &Config) -> Ending {
    let declared = declared_codes(grammar, config);
    let (has_eof, is_string) = (declared.is_some(), config.reads_string());
    let usual = config.usual_end_code();
    let stops_recovery = stops_recovery(grammar, config, declared.as_ref());
    let codes = declared.unwrap_or(CharSet::range(usual, usual));
    let Some(finder) = Finder::new(grammar, &codes) else {
        return Ending { codes, stops_recovery, ..Ending::default() };
    };
    let mut traps = finder.repetitions();
    if !traps.is_empty() && !finder.terminals().any(|end| can_go_round(grammar, tables, end)) {
        traps.clear();
    }
    let is_set = |trap: &Trap| matches!(trap, Trap::RepeatedSet(_));
    // Without `eof`, a NUL in a string may be data. The parser cannot stop there, and only warns.
    if !has_eof && is_string {
        traps.retain(|trap| is_set(trap) && points_to_bytes(config));
        return Ending { codes, stops_recovery, traps, ..Ending::default() };
    }
    let can_run_off = is_string && codes.contains(0);
    // Recovery is a repetition too: an error after the end leads back to a rule that takes it.
    let recovers = grammar.error.is_some();
    let followed = if can_run_off || recovers { finder.followed() } else { Vec::new() };
    let repeats = !traps.is_empty() || recovers && !followed.is_empty();
    let is_unsafe = !traps.is_empty() || can_run_off && !followed.is_empty();
    // If no rule singles -1 out, it may be data from the program's own `GET_INPUT`.
    let is_known = has_eof || finder.terminals().any(|end| finder.is_only_end(end));
    let is_final = (is_unsafe || repeats)
        && is_known
        && !config.knows_length()
        && (traps.iter().any(is_set) || !finder.reads_on_by_design(&followed, is_string));
    // `pointer_end` does its own counting, and there a NUL is no end.
    let policy = if is_unsafe && is_final {
        AtEnd::Stays
    } else if repeats && !config.knows_length() {
        AtEnd::Counts
    } else {
        AtEnd::ReadsOn
    };
    for set in followed.into_iter().filter(|&set| can_run_off && finder.holds_nul_by_chance(set)) {
        if !traps.contains(&Trap::RepeatedSet(set)) {
            traps.push(Trap::Overrun(set));
        }
    }
    Ending { codes, stops_recovery, policy, is_final, traps }
}

/// Whether the parser's own decisions on `end` can lead from a shift of it back to that shift. They
/// may not, even where the rules allow it, if a settled conflict gives the end to the goal.
fn can_go_round(grammar: &Grammar, tables: &Tables, end: TokenId) -> bool {
    let (automaton, predecessors) = (&tables.automaton, tables.automaton.predecessors());
    let next = |state| match tables.action(state, end) {
        Action::Shift(next) => vec![next],
        Action::Reduce(RuleId::START) | Action::Error => Vec::new(),
        Action::Reduce(rule) => predecessors.reduction_states(grammar, automaton, state, rule),
    };
    let moves: Successors<StateId> = automaton.states.ids().map(next).collect();
    graph::cycles(&moves).iter().flatten().any(|&state| tables.rows[state].shifts.contains(end))
}

/// Recovery must not run past the end of a file or a string, whatever the grammar calls `eof`.
fn stops_recovery(grammar: &Grammar, config: &Config, declared: Option<&CharSet>) -> CharSet {
    let classes = grammar.alphabet.classes.iter().map(|class| (class.low, class.high));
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
    let classes =
        grammar.alphabet.classes.iter().filter(|class| grammar.eof.contains(class.terminal));
    let codes =
        members.unwrap_or_else(|| CharSet::from_ranges(classes.map(|it| (it.low, it.high))));
    (!codes.is_empty()).then_some(codes)
}

/// The code that the generated parser meets at the end of its input.
pub(crate) fn end_code(grammar: &Grammar, config: &Config) -> i32 {
    let usual = config.usual_end_code();
    if !config.knows_length() && grammar.eof.contains(grammar.alphabet.terminal_of(usual)) {
        return usual;
    }
    let mut classes = grammar.alphabet.classes.iter();
    classes.find(|class| grammar.eof.contains(class.terminal)).map_or(usual, |class| class.low)
}
