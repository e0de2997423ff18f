//! Keeps a window supplied with the rows that it shows, one request at a time.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use arsmagna_core::tables::{Heading, Row, TableError, TableQuery};
use arsmagna_protocol::ask;
use arsmagna_protocol::ask::{Inquiry, Rows};
use leptos::prelude::*;
use leptos::task::spawn_local;

use super::geometry::Area;
use crate::services::analyzer::{Analyzer, Edition};

/// One table of one analysis.
#[derive(PartialEq)]
pub(super) struct Listing {
    pub(super) edition: Edition,
    query: TableQuery,
}

/// The rows at hand.
#[derive(Default)]
pub(super) struct Held {
    pub(super) of: Option<Listing>,
    pub(super) columns: Range<usize>,
    pub(super) rows: BTreeMap<usize, Arc<Row>>,
    /// Changes whenever a row that has been drawn must be drawn again.
    pub(super) generation: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Feed {
    analyzer: Analyzer,
    query: RwSignal<TableQuery>,
    /// The analysis that the table should be of.
    pub(super) edition: Memo<Option<Edition>>,
    pub(super) heading: RwSignal<Option<Arc<Heading>>>,
    pub(super) error: RwSignal<Option<TableError>>,
    pub(super) held: RwSignal<Held>,
    pub(super) is_waiting: RwSignal<bool>,
}

impl Feed {
    pub(super) fn new(
        analyzer: Analyzer,
        query: RwSignal<TableQuery>,
        edition: Signal<Option<Edition>>,
    ) -> Self {
        Self {
            analyzer,
            query,
            edition: Memo::new(move |_| edition.get()),
            heading: RwSignal::new(None),
            error: RwSignal::new(None),
            held: RwSignal::default(),
            is_waiting: RwSignal::new(false),
        }
    }

    /// `None` if there is no analysis to ask about.
    pub(super) fn ask<A, F: FnOnce(TableQuery) -> Inquiry<A>>(
        self,
        inquiry: F,
    ) -> impl Future<Output = Option<A>> + use<A, F> {
        let (edition, inquiry) =
            (self.edition.get_untracked(), inquiry(self.query.get_untracked()));
        async move { self.analyzer.inquire(&edition?, inquiry).await.ok() }
    }

    /// What is on the screen stays there until its replacement has come.
    pub(super) fn keep_up_with(self, wanted: Memo<Area>) {
        Effect::new(move || {
            let (area, query) = (wanted.get(), self.query.get());
            let Some(edition) = self.edition.get().filter(|_| !self.is_waiting.get()) else {
                return;
            };
            let of = Listing { edition, query };
            let held = self.held.read_untracked();
            let is_new = held.of.as_ref() != Some(&of);
            let rows = if is_new {
                area.rows.clone()
            } else {
                let Some(heading) = self.heading.get_untracked() else { return };
                let is_missing = |row: &usize| {
                    *row < heading.row_count
                        && (held.columns != area.columns || !held.rows.contains_key(row))
                };
                let mut missing = area.rows.clone().filter(is_missing);
                let Some(first) = missing.next() else { return };
                first..missing.next_back().unwrap_or(first) + 1
            };
            self.is_waiting.set(true);
            spawn_local(self.fetch(of, area, rows, is_new));
        });
    }

    async fn fetch(self, of: Listing, area: Area, rows: Range<usize>, is_new: bool) {
        let first = rows.start;
        let inquiry = ask::rows(of.query.clone(), rows, area.columns.clone(), is_new);
        let answer = self.analyzer.inquire(&of.edition, inquiry).await;
        let Some(mut held) = self.held.try_write() else { return };
        self.is_waiting.set(false);
        if self.edition.get_untracked().as_ref() != Some(&of.edition) {
            return;
        }
        if is_new || held.columns != area.columns {
            let generation = held.generation.wrapping_add(1);
            *held = Held { of: Some(of), columns: area.columns, rows: BTreeMap::new(), generation };
        }
        let error = match answer {
            Ok(Ok(Rows { heading, rows })) => {
                held.rows.retain(|row, _| area.rows.contains(row));
                held.rows.extend((first..).zip(rows.into_iter().map(Arc::new)));
                if let Some(heading) = heading {
                    self.heading.set(Some(Arc::new(heading)));
                }
                return;
            }
            Ok(Err(error)) => error,
            _ => {
                TableError::BadKey("the table could not be made; close it and open it again".into())
            }
        };
        self.heading.set(None);
        self.error.set(Some(error));
    }
}
