//! The textbook LR automaton, and every decision that a parser for it makes.
//!
//! What a parser *does* is settled here, once: its actions and defaults, the keywords that each
//! state looks for, and the words of its error messages. `codegen` only makes that faster.

mod anomalies;
mod automaton;
mod canonical;
mod endless;
mod frames;
mod lookahead;
mod messages;
mod method;
mod prune;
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
pub use method::Method;
pub(crate) use table::{Action, Conflict, Reason, Recovery, Reduction, Resolution, Row};

use crate::config::{Config, Parameter};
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

/// The tables that `method` gives, without keyword anomalies. `None` if they are past the limits.
pub(crate) fn tables_by(method: Method, grammar: &Grammar, config: &Config) -> Option<Tables> {
    let mut tables = resolve::resolve(grammar, config, method, method.automaton(grammar)?)?;
    if config.on(Parameter::DropUnreachableStates) {
        prune::drop_unreachable(grammar, &mut tables);
    }
    Some(tables)
}

pub(crate) fn too_large(method: Method) -> String {
    let (states, transitions) = (automaton::MAX_STATES, automaton::MAX_TRANSITIONS);
    format!(
        "the {method} parser needs more than {states} states or {transitions} transitions, or too many lookaheads"
    )
}

/// Builds the tables and reports what is wrong with them, or that they would be too large.
pub(crate) fn build(
    method: Method,
    grammar: &Grammar,
    config: &Config,
    report: &mut Report,
) -> Option<Tables> {
    let Some(mut tables) = tables_by(method, grammar, config) else {
        let advice = if method == Method::Lr1 { "; the method `lalr` needs far fewer" } else { "" };
        report.add(Code::Limit, Span::default(), too_large(method) + advice);
        return None;
    };
    tables.anomalies = anomalies::find(grammar, &tables);

    warnings::report(grammar, &tables, report);
    endless::report(grammar, &tables, report);
    Some(tables)
}
