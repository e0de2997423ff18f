//! `expected conflicts`: an author's word that so many conflicts are meant.

use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Fix, Report};
use crate::lr::Tables;

/// Whether the grammar has just the conflicts that it expects. If it expects others, that is reported.
pub(super) fn are_as_expected(tables: &Tables, config: &Config, report: &mut Report) -> bool {
    if !config.is_set(Parameter::ExpectedConflicts) {
        return false;
    }
    let found = tables.shift_reduce_count() + tables.reduce_reduce_count();
    let expected = config.integer(Parameter::ExpectedConflicts) as usize;
    if found != expected {
        let conflicts = if found == 1 { "conflict" } else { "conflicts" };
        let advice = if found > expected {
            "if the others are meant too"
        } else {
            "so that no new one goes unseen"
        };
        let message = format!(
            "the grammar has {found} {conflicts} and expects {expected}; change the number {advice}"
        );
        let span = config.span(Parameter::ExpectedConflicts);
        let fix = span.map(|span| Fix::change(span, format!("expected conflicts = {found}")));
        report.add_with_fix(Code::ConflictCount, span.unwrap_or_default(), message, fix);
    }
    found == expected
}
