//! The textbook LR automaton, and every decision that a parser for it makes.
//!
//! What a parser *does* is settled here, once: its actions and defaults, the keywords that each
//! state looks for, and the words of its error messages. `codegen` only makes that faster.

mod anomalies;
mod automaton;
mod canonical;
pub(crate) mod conventions;
mod ending;
mod endless;
mod frames;
mod identifiers;
mod limits;
mod lookahead;
mod messages;
mod method;
mod prune;
mod resolve;
mod skipping;
mod spelling;
mod stack_size;
mod table;

#[cfg(test)]
mod tests;

pub(crate) use anomalies::KeywordAnomaly;
pub(crate) use automaton::{Automaton, Item, Predecessors, StateId};
pub(crate) use conventions::{MAX_OVERRUN, MAX_TRIAL_DEPTH};
pub(crate) use ending::{AtEnd, Ending, end_code};
pub(crate) use endless::ReductionGuard;
pub(crate) use frames::{Frame, error_frames};
pub(crate) use limits::{Budget, Limited};
pub(crate) use messages::missing_token;
pub use method::Method;
pub(crate) use table::{Action, Conflict, Reason, Recovery, Reduction, Resolution, Row};

use crate::config::{Config, Parameter};
use crate::diagnostics::Report;
use crate::grammar::Grammar;
use crate::index::IdVec;
use crate::source::SourceFile;

#[derive(Debug)]
pub(crate) struct Tables {
    pub(crate) automaton: Automaton,
    pub(crate) rows: IdVec<StateId, Row>,
    /// One for each state and token, in that order.
    pub(crate) conflicts: Vec<Conflict>,
    /// One for each state, token and rule, in order of state.
    pub(crate) resolutions: Vec<Resolution>,
    pub(crate) anomalies: Vec<KeywordAnomaly>,
    pub(crate) recovery: Recovery,
    pub(crate) ending: Ending,
    pub(crate) guard: Option<ReductionGuard>,
    /// A syntax error is blamed on the state that first saw the token.
    pub(crate) backtracks: bool,
    /// The generated parser does not enter states that can only reduce.
    pub(crate) skips_states: bool,
    pub(crate) stack_size: usize,
    /// The depth at which the stack overflows.
    pub(crate) stack_limit: usize,
}

/// The tables that `method` gives, without keyword anomalies.
pub(crate) fn tables_by(method: Method, grammar: &Grammar, config: &Config) -> Limited<Tables> {
    tables_within(method, grammar, config, &mut Budget::full())
}

pub(crate) fn tables_within(
    method: Method,
    grammar: &Grammar,
    config: &Config,
    budget: &mut Budget,
) -> Limited<Tables> {
    budget.store(1, grammar.properties.first_bytes)?;
    let automaton = method.automaton(grammar, budget)?;
    let mut tables = resolve::resolve(grammar, config, method, automaton, budget)?;
    if config.on(Parameter::DropUnreachableStates) {
        prune::drop_unreachable(grammar, &mut tables);
    }
    tables.ending = ending::find(grammar, &tables, config);
    Ok(tables)
}

/// Finds the keyword anomalies, and reports all that is wrong with the tables but their conflicts.
/// `editable` is the file that fixes may change.
pub(crate) fn warn(
    grammar: &Grammar,
    tables: &mut Tables,
    config: &Config,
    editable: Option<&SourceFile>,
    budget: &mut Budget,
    report: &mut Report,
) {
    tables.anomalies = anomalies::find(grammar, tables, budget, report);
    endless::report(grammar, tables, report);
    ending::warn(grammar, &tables.ending, config, editable, report);
}
