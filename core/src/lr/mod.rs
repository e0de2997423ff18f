//! The textbook LALR(1) automaton, and every decision that a parser for it makes.
//!
//! What a parser *does* is settled here, once: its actions and defaults, the keywords that each
//! state looks for, and the words of its error messages. `codegen` only makes that faster.

mod anomalies;
mod automaton;
mod endless;
mod frames;
mod lookahead;
mod messages;
mod resolve;
mod spelling;
mod stack_size;
mod table;
mod warnings;

#[cfg(test)]
mod tests;

pub(crate) use anomalies::KeywordAnomaly;
pub(crate) use automaton::{Automaton, Item, StateId};
pub(crate) use endless::ReductionGuard;
pub(crate) use frames::error_frames;
pub(crate) use messages::missing_token;
pub(crate) use table::{Action, Conflict, Reason, Recovery, Reduction, Resolution, Row};

use crate::config::Config;
use crate::diagnostics::{Code, Report};
use crate::grammar::Grammar;
use crate::index::IdVec;
use crate::source::Span;

#[derive(Debug)]
pub(crate) struct Tables {
    pub(crate) automaton: Automaton,
    pub(crate) rows: IdVec<StateId, Row>,
    /// One for each state and token.
    pub(crate) conflicts: Vec<Conflict>,
    /// One for each state, token and rule.
    pub(crate) resolutions: Vec<Resolution>,
    pub(crate) anomalies: Vec<KeywordAnomaly>,
    pub(crate) recovery: Recovery,
    pub(crate) guard: Option<ReductionGuard>,
    /// A syntax error is blamed on the state that first saw the token.
    pub(crate) backtracks: bool,
    /// The generated parser does not enter states that can only reduce.
    pub(crate) skips_states: bool,
    pub(crate) stack_size: usize,
    /// The depth at which the stack overflows.
    pub(crate) stack_limit: usize,
}

/// Builds the tables and reports what is wrong with them, or that they would be too large.
pub(crate) fn build(grammar: &Grammar, config: &Config, report: &mut Report) -> Option<Tables> {
    let Some(automaton) = Automaton::build(grammar) else {
        let (states, transitions) = (automaton::MAX_STATES, automaton::MAX_TRANSITIONS);
        let message =
            format!("the parser needs more than {states} states or {transitions} transitions");
        report.add(Code::Limit, Span::default(), message);
        return None;
    };
    let mut tables = resolve::resolve(grammar, config, automaton);
    tables.anomalies = anomalies::find(grammar, &tables);

    warnings::report(grammar, &tables, config, report);
    endless::report(grammar, &tables, report);
    Some(tables)
}
