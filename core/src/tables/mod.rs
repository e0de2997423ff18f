//! Every Browse table and Auxiliary window, as data.
//!
//! A [`TableKey`] yields a `Sheet`: columns, and a function from a row's number to its `Line`, so
//! a row exists only while someone looks at it. Sorting, filtering, searching and copying are
//! written once, here, over lines.

mod characters;
mod classes;
mod conflicts;
mod counts;
mod data;
mod derivations;
mod line;
mod linker;
mod menus;
mod names;
mod reports;
mod rules;
mod sheet;
mod states;
mod subject;
mod tokens;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub use data::{Cell, Column, ColumnStyle, Heading, Row, Sort, TableQuery};
pub(crate) use linker::{LinkedRule, Linker};

pub use crate::links::{DrawingKey, Link, Place, Run, RunStyle, Target, TraceKey};
pub use crate::links::{TableError, TableKey, TableKind};

use crate::analysis::Analysis;
use line::{Line, Piece};
use names::{Context, Names};
use sheet::Sheet;
use subject::Contested;

/// Columns are measured on about this many rows.
const WIDTH_SAMPLE: usize = 1000;

/// One table of an [`Analysis`], sorted and filtered.
///
/// ```
/// use std::sync::Arc;
/// use arsmagna_core::tables::{Table, TableQuery};
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let file = SourceFile::new("a.syn", "grammar -> word, ';'\nword -> 'a-z'\n", Encoding::Utf8);
/// let query = TableQuery::new("token-usage:word".parse().unwrap());
/// let table = Table::open(&Arc::new(analyze(file, &[])), &query).unwrap();
/// assert_eq!(table.texts(0), ["R001", "grammar -> • word, ';'"]);
/// ```
pub struct Table {
    analysis: Arc<Analysis>,
    names: Names,
    key: TableKey,
    title: String,
    sheet: Sheet,
    /// The sheet's rows that are shown, unless that is all of them in their own order.
    order: Option<Vec<usize>>,
}

impl Table {
    /// Finds the rows that `query` asks for.
    pub fn open(analysis: &Arc<Analysis>, query: &TableQuery) -> Result<Self, TableError> {
        let names = Names::default();
        let sheet = sheet(&Context { analysis, names: &names }, &query.key)?;
        Ok(Self::new(analysis, names, query.key.title(), sheet, query))
    }

    fn new(
        analysis: &Arc<Analysis>,
        names: Names,
        title: String,
        sheet: Sheet,
        query: &TableQuery,
    ) -> Self {
        let (analysis, key) = (analysis.clone(), query.key.clone());
        let mut table = Self { analysis, names, key, title, sheet, order: None };
        table.order = table.arrange(query);
        table
    }

    /// The number of rows that pass the filter.
    pub fn row_count(&self) -> usize {
        self.order.as_ref().map_or(self.sheet.row_count, Vec::len)
    }

    /// All that there is to show apart from the rows.
    pub fn heading(&self) -> Heading {
        let (context, total) = (self.context(), self.sheet.row_count);
        let mut columns = self.sheet.columns.clone();
        let sample = (0..total).step_by(total / WIDTH_SAMPLE + 1).chain(total.checked_sub(1));
        for line in sample.map(|index| self.sheet.line(&context, index)) {
            for (column, cell) in columns.iter_mut().zip(&line.cells) {
                column.width = column.width.max(context.text(cell).chars().count());
            }
        }
        Heading {
            title: self.title.clone(),
            caption: self.sheet.caption.clone(),
            why_empty: self.sheet.why_empty.clone(),
            columns,
            row_count: self.row_count(),
            unfiltered_count: total,
            has_helpers: self.sheet.has_helpers,
        }
    }

    /// Those of `rows` that exist, each with its first cell and its cells among `columns`.
    pub fn rows(&self, rows: Range<usize>, columns: Range<usize>) -> Vec<Row> {
        let context = self.context();
        let rows = rows.start..rows.end.min(self.row_count());
        let above = rows.start.checked_sub(1).filter(|_| !rows.is_empty());
        let mut group = above.and_then(|index| self.line(index).group);
        rows.map(|index| {
            let line = self.line(index);
            let cells = (line.cells.iter().enumerate())
                .filter(|(column, _)| *column == 0 || columns.contains(column))
                .map(|(column, pieces)| Cell {
                    column,
                    runs: pieces.iter().map(|piece| context.run(piece)).collect(),
                });
            let group_above = std::mem::replace(&mut group, line.group);
            Row {
                cells: cells.collect(),
                links: menus::of(&context, &line.subjects, &self.key),
                continues_group: line.group.is_some() && line.group == group_above,
                place: line.site.map(|site| context.place(site)),
            }
        })
        .collect()
    }

    /// The text of each cell of a row. Empty if there is no such row.
    pub fn texts(&self, row: usize) -> Vec<String> {
        let cells = if row < self.row_count() { self.line(row).cells } else { Vec::new() };
        cells.iter().map(|cell| self.context().text(cell)).collect()
    }

    /// The row and column of the nearest match after `from`, or before it, ignoring case. The
    /// search wraps around, and without `from` it starts at the first or last row.
    pub fn find(&self, text: &str, from: Option<usize>, backwards: bool) -> Option<(usize, usize)> {
        let (wanted, count) = (text.to_lowercase(), self.row_count());
        let from = from.filter(|&row| row < count);
        (0..count).find_map(|step| {
            let row = if backwards {
                (from.unwrap_or(0) + count - 1 - step) % count
            } else {
                (from.map_or(0, |row| row + 1) + step) % count
            };
            Some((row, self.column_with(&self.line(row), &wanted)?))
        })
    }

    /// The column titles and then each row, as tab-separated lines that a spreadsheet takes as text.
    pub fn spreadsheet_lines(&self) -> impl Iterator<Item = String> {
        let titles = self.sheet.columns.iter().map(|column| column.title.clone()).collect();
        let rows = (0..self.row_count()).map(|row| self.texts(row));
        std::iter::once(titles).chain(rows).map(|texts: Vec<String>| {
            texts.iter().map(|text| inert(text)).collect::<Vec<_>>().join("\t") + "\n"
        })
    }

    fn context(&self) -> Context<'_> {
        Context { analysis: &self.analysis, names: &self.names }
    }

    fn line(&self, row: usize) -> Line {
        self.sheet.line(&self.context(), self.order.as_ref().map_or(row, |order| order[row]))
    }

    fn column_with(&self, line: &Line, lower_case: &str) -> Option<usize> {
        line.cells.iter().position(|cell| {
            !cell.is_empty() && self.context().text(cell).to_lowercase().contains(lower_case)
        })
    }

    fn arrange(&self, query: &TableQuery) -> Option<Vec<usize>> {
        let (context, filter) = (self.context(), query.filter.to_lowercase());
        let hides = query.hide_helpers && self.sheet.has_helpers;
        let sort = query.sort.filter(|sort| {
            self.sheet.columns.get(sort.column).is_some_and(|column| column.is_sortable)
        });
        if filter.is_empty() && !hides && sort.is_none() {
            return None;
        }
        let mut kept = Vec::new();
        for index in 0..self.sheet.row_count {
            let line = self.sheet.line(&context, index);
            let passes = filter.is_empty() || self.column_with(&line, &filter).is_some();
            if passes && !(hides && line.is_helper) {
                let rank = sort.and_then(|sort| {
                    let cell = &line.cells[sort.column];
                    let number = cell.first().map(Piece::number)?;
                    Some((number, context.text(cell).to_lowercase()))
                });
                kept.push((rank, index));
            }
        }
        let descending = sort.is_some_and(|sort| sort.descending);
        // Blank cells come last either way, and equal ones keep their order.
        kept.sort_by(|(one, _), (other, _)| {
            let by_rank = if descending { other.cmp(one) } else { one.cmp(other) };
            one.is_none().cmp(&other.is_none()).then(by_rank)
        });
        Some(kept.into_iter().map(|(_, index)| index).collect())
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Table").field("key", &self.key).finish_non_exhaustive()
    }
}

fn sheet(context: &Context, key: &TableKey) -> Result<Sheet, TableError> {
    use TableKind::*;
    if key.kind.needs_sound_grammar() && context.analysis.has_errors() {
        return Err(TableError::GrammarHasErrors);
    }
    let subject = key.subject.as_str();
    Ok(match key.kind {
        Warnings => reports::warnings(context),
        ConfigurationParameters => reports::parameters(context),
        StatisticalSummary => reports::summary(context),
        Conflicts => conflicts::unresolved(context),
        ResolvedConflicts => conflicts::resolved(context),
        KeywordAnomalies => conflicts::anomalies(context),
        GrammarClasses => classes::all(context),
        CharacterMap => characters::map(context),
        CharacterSets => characters::sets(context),
        PartitionSets if subject.is_empty() => characters::partitions(context),
        PartitionSets => characters::cover(context, context.token(subject)?),
        SetElements => characters::elements(context, subject)?,
        Keywords => tokens::keywords(context),
        SymbolTable => tokens::symbols(context),
        TokenTable => tokens::all(context),
        FirstAndFollowSets => tokens::first_and_follow(context),
        FirstSet => tokens::first_set(context, context.token(subject)?),
        FollowSet => tokens::follow_set(context, context.token(subject)?),
        RuleTable => rules::all(context),
        Productions => rules::productions(context, context.token(subject)?),
        ExpansionRules => rules::expansion(context, context.token(subject)?),
        TokenUsage => rules::usage(context, context.token(subject)?),
        RuleContext => rules::uses_of_left_side(context, context.rule(subject)?),
        StateDefinitionTable => states::all(context),
        ActionGoto => states::action_goto(context),
        StateDefinition => states::definition(context, context.state(subject)?),
        StateExpansion => states::expansion(context, context.state(subject)?),
        StateActions => states::actions(context, context.state(subject)?),
        PreviousStates => states::previous(context, context.state(subject)?),
        RuleDerivation => derivations::of_rule(context, Contested::read(context, subject)?),
        TokenDerivation => derivations::of_token(context, Contested::read(context, subject)?),
        ProblemStates => derivations::problem_states(context, Contested::read(context, subject)?),
        ExpansionChain => derivations::expansion_chain(context, subject)?,
        ReductionStates => {
            let (state, rule) = context.completed_rule(subject)?;
            states::after_reduction(context, state, rule)
        }
    })
}

/// A spreadsheet takes a leading `=`, `+`, `-` or `@` for a formula, and swallows a leading quote.
/// A space in front stops both, and unlike an apostrophe it is not seen.
fn inert(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let is_special = text.starts_with(['=', '+', '-', '@', '\'', '"']);
    if is_special && text.parse::<i64>().is_err() { format!(" {text}") } else { text }
}
