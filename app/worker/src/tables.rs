//! Answers questions about tables, from the last analysis or the last one without errors.

use std::sync::Arc;

use arsmagna_core::Analysis;
use arsmagna_core::tables::{Cell, RunStyle, Table, TableError, TableQuery};
use arsmagna_core::trace::{Coverage, TraceError};
use arsmagna_protocol::{Fingerprint, TableAnswer, TableQuestion};

/// Sorted and filtered tables are kept for as many windows as anyone scrolls in turn.
const MOST_OPEN: usize = 16;
const MOST_RUNS_IN_A_CELL: usize = 96;
/// A longer table is drawn afresh as it scrolls, so each of its rows must cost less.
const LONG_TABLE: usize = 100;
const MOST_RUNS_IN_A_LONG_TABLE: usize = 32;
const MOST_COPIED_BYTES: usize = 64 << 20;
const MOST_COVERAGES: usize = 4;

type Counted = Result<Coverage, TraceError>;

#[derive(Default)]
pub(crate) struct Tables {
    /// At most one with errors, and one without.
    analyses: Vec<(Fingerprint, Arc<Analysis>)>,
    coverages: Vec<(Fingerprint, Counted)>,
    /// The most recently used is last.
    open: Vec<(Fingerprint, TableQuery, Table)>,
}

impl Tables {
    pub(crate) fn analysis(&self, of: &Fingerprint) -> Option<Arc<Analysis>> {
        self.analyses.iter().find(|(known, _)| known == of).map(|(_, analysis)| analysis.clone())
    }

    pub(crate) fn count(&mut self, of: &Fingerprint, count: impl FnOnce() -> Counted) {
        if self.coverages.iter().all(|(known, _)| known != of) {
            self.coverages.drain(..self.coverages.len().saturating_sub(MOST_COVERAGES - 1));
            self.coverages.push((of.clone(), count()));
        }
    }

    pub(crate) fn remember(&mut self, of: Fingerprint, analysis: Arc<Analysis>) {
        self.analyses.retain(|(_, older)| older.has_errors() != analysis.has_errors());
        self.open.retain(|(open, ..)| self.analyses.iter().any(|(known, _)| known == open));
        self.analyses.push((of, analysis));
    }

    pub(crate) fn answer(
        &mut self,
        of: Fingerprint,
        query: TableQuery,
        question: TableQuestion,
    ) -> TableAnswer {
        let coverage = match self.coverages.iter().find(|(known, _)| *known == of) {
            Some((_, Err(error))) => {
                return TableAnswer::NoTable(TableError::BadKey(error.to_string()));
            }
            Some((_, Ok(coverage))) if question == TableQuestion::Shading => {
                return TableAnswer::Shading(coverage.shading());
            }
            found => found.and_then(|(_, counted)| counted.as_ref().ok()),
        };
        let open = self.open.iter().position(|open| open.0 == of && open.1 == query);
        let table = match (coverage, self.analysis(&of), open) {
            (None, None, _) => return TableAnswer::Forgotten,
            (.., Some(index)) => self.open.remove(index).2,
            (Some(coverage), ..) => coverage.table(&query),
            (_, Some(analysis), _) => match Table::open(&analysis, &query) {
                Ok(table) => table,
                Err(error) => return TableAnswer::NoTable(error),
            },
        };
        let answer = consult(&table, question);
        self.open.push((of, query, table));
        self.open.drain(..self.open.len().saturating_sub(MOST_OPEN));
        answer
    }
}

fn consult(table: &Table, question: TableQuestion) -> TableAnswer {
    match question {
        TableQuestion::Rows { rows, columns, with_heading } => {
            let mut rows = table.rows(rows, columns);
            let is_long = table.row_count() > LONG_TABLE;
            let most = if is_long { MOST_RUNS_IN_A_LONG_TABLE } else { MOST_RUNS_IN_A_CELL };
            rows.iter_mut().flat_map(|row| &mut row.cells).for_each(|cell| shorten(cell, most));
            TableAnswer::Rows { heading: with_heading.then(|| table.heading()), rows }
        }
        TableQuestion::Find { text, from, backwards } => {
            TableAnswer::Found(table.find(&text, from, backwards))
        }
        TableQuestion::Shading => TableAnswer::Shading(Vec::new()),
        TableQuestion::Text => {
            TableAnswer::Text(table.spreadsheet_lines().try_fold(String::new(), |text, line| {
                (text.len() < MOST_COPIED_BYTES).then(|| text + &line)
            }))
        }
    }
}

/// A follow set may have thousands of members, and each would be an element of the page.
fn shorten(cell: &mut Cell, most_runs: usize) {
    // A marked rule stays whole, or it might lose its dot.
    let is_marked = cell.runs.iter().any(|run| run.style == RunStyle::Marked);
    if cell.runs.len() > most_runs + 1 && !is_marked {
        let left_out = cell.runs[most_runs..].iter().filter(|run| run.target.is_some());
        let text = format!("… {} more", left_out.count());
        cell.runs.truncate(most_runs + 1);
        let last = &mut cell.runs[most_runs];
        (last.text, last.style, last.target) = (text, RunStyle::Faint, None);
    }
}
