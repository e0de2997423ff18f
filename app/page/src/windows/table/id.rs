//! A table's key in a form that a [`Window`] can hold.

use std::cell::RefCell;

use arsmagna_core::tables::{TableKey, TableKind};
use leptos::prelude::*;

use crate::analyzer::Analyzer;
use crate::windows::Window;

/// The tables of the Browse menu, in its groups.
pub(crate) const BROWSE_MENU: [&[TableKind]; 4] = {
    use TableKind::*;
    [
        &[Warnings, Conflicts, ResolvedConflicts, KeywordAnomalies],
        &[StatisticalSummary, ConfigurationParameters],
        &[CharacterMap, CharacterSets, PartitionSets, Keywords, SymbolTable, TokenTable],
        &[RuleTable, FirstAndFollowSets, StateDefinitionTable, ActionGoto, GrammarClasses],
    ]
};

const LONGEST_TITLE: usize = 48;

thread_local! {
    /// Every key that has had a window.
    static KEYS: RefCell<Vec<TableKey>> = const { RefCell::new(Vec::new()) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TableId {
    Whole(TableKind),
    /// An index into `KEYS`.
    Keyed(usize),
}

impl Window {
    pub(crate) const CONFLICTS: Self = Self::Table(TableId::Whole(TableKind::Conflicts));

    pub(crate) fn table(key: &TableKey) -> Self {
        match key.kind {
            TableKind::Warnings => Self::Warnings,
            TableKind::StatisticalSummary => Self::Summary,
            kind if key.subject.is_empty() => Self::Table(TableId::Whole(kind)),
            _ => Self::Table(TableId::Keyed(KEYS.with_borrow_mut(|keys| {
                keys.iter().position(|known| known == key).unwrap_or_else(|| {
                    keys.push(key.clone());
                    keys.len() - 1
                })
            }))),
        }
    }
}

impl TableId {
    pub(crate) fn key(self) -> TableKey {
        match self {
            Self::Whole(kind) => kind.into(),
            Self::Keyed(index) => KEYS.with_borrow(|keys| keys[index].clone()),
        }
    }

    pub(crate) fn title(self) -> String {
        let title = self.key().title();
        match title.char_indices().nth(LONGEST_TITLE) {
            Some((end, _)) => format!("{}…", &title[..end]),
            None => title,
        }
    }

    pub(crate) fn has_content(self, analyzer: Analyzer) -> bool {
        analyzer.edition_for(self.key().kind).read().is_some() && self.count(analyzer) != Some(0)
    }

    pub(crate) fn element_name(self) -> String {
        match self {
            Self::Whole(kind) => kind.name().into(),
            Self::Keyed(index) => format!("table-{index}"),
        }
    }

    /// The number of entries, for a table that may have none.
    pub(crate) fn count(self, analyzer: Analyzer) -> Option<usize> {
        use TableKind::*;
        let Self::Whole(kind) = self else { return None };
        let summary = analyzer.summary.get()?;
        match kind {
            Conflicts => Some(summary.shift_reduce + summary.reduce_reduce),
            ResolvedConflicts => Some(summary.resolved),
            KeywordAnomalies => Some(summary.keyword_anomalies),
            Keywords => Some(summary.keywords),
            CharacterSets | PartitionSets => Some(summary.character_sets),
            _ => None,
        }
    }
}
