//! A table's columns, and the function that makes each of its rows on demand.

use super::line::Line;
use super::names::Context;
use super::{Column, ColumnStyle};

type MakeLine = dyn Fn(&Context, usize) -> Line + Send + Sync;

pub(super) struct Sheet {
    pub(super) columns: Vec<Column>,
    pub(super) row_count: usize,
    pub(super) caption: String,
    pub(super) why_empty: String,
    pub(super) has_helpers: bool,
    make: Box<MakeLine>,
}

pub(super) fn column(title: &str, style: ColumnStyle) -> Column {
    let is_sortable = !matches!(style, ColumnStyle::Entry | ColumnStyle::List);
    Column { title: title.to_owned(), style, width: 0, is_sortable }
}

/// Columns of names and rules.
pub(super) fn code_columns(titles: &[&str]) -> Vec<Column> {
    titles.iter().map(|title| column(title, ColumnStyle::Code)).collect()
}

impl Sheet {
    fn new(columns: Vec<Column>, row_count: usize, make: Box<MakeLine>) -> Self {
        let (caption, why_empty) = Default::default();
        Self { columns, row_count, caption, why_empty, has_helpers: false, make }
    }

    /// A row for each entry.
    pub(super) fn listing<T: Copy + Send + Sync + 'static>(
        columns: Vec<Column>,
        entries: impl IntoIterator<Item = T>,
        make: impl Fn(&Context, T) -> Line + Send + Sync + 'static,
    ) -> Self {
        let entries: Vec<T> = entries.into_iter().collect();
        let count = entries.len();
        Self::new(columns, count, Box::new(move |context, row| make(context, entries[row])))
    }

    /// Several rows for each entry. `make` is given the entry and the row's number within it.
    pub(super) fn grouped<T: Copy + Send + Sync + 'static>(
        columns: Vec<Column>,
        entries_and_sizes: impl IntoIterator<Item = (T, usize)>,
        make: impl Fn(&Context, T, usize) -> Line + Send + Sync + 'static,
    ) -> Self {
        let (mut starts, mut count) = (Vec::new(), 0);
        for (entry, size) in entries_and_sizes {
            starts.push((count, entry));
            count += size;
        }
        let make = move |context: &Context, row: usize| {
            let group = starts.partition_point(|&(start, _)| start <= row) - 1;
            let (start, entry) = starts[group];
            Line { group: Some(group), ..make(context, entry, row - start) }
        };
        Self::new(columns, count, Box::new(make))
    }

    pub(super) fn caption(self, caption: impl Into<String>) -> Self {
        Self { caption: caption.into(), ..self }
    }

    pub(super) fn if_empty(self, why_empty: impl Into<String>) -> Self {
        Self { why_empty: why_empty.into(), ..self }
    }

    /// Lets a query hide the lines that are marked as helpers.
    pub(super) fn with_helpers(self) -> Self {
        Self { has_helpers: true, ..self }
    }

    pub(super) fn line(&self, context: &Context, row: usize) -> Line {
        (self.make)(context, row)
    }
}
