//! The tables of the Browse menu, and those that links lead to.

use arsmagna_core::tables::TableKind;
use arsmagna_help::{HelpAt, Topic};
use arsmagna_model::layout::Region;
use arsmagna_model::window::Window;
use leptos::prelude::*;
use web_sys::Element;

use crate::parts::findings::FindingList;
use crate::parts::table;
use crate::parts::table::Tables;
use crate::platform::icons::Icon;
use crate::services::analyzer::Analyzer;
use crate::services::declaration::{Declaration, Group};
use TableKind::*;

/// The Statistical Summary has a window of its own.
const BROWSE_MENU: [(Group, &[TableKind]); 5] = {
    use TableKind::*;
    [
        (Group::Problems, &[Warnings, Conflicts]),
        (Group::LesserProblems, &[ResolvedConflicts, KeywordAnomalies]),
        (Group::Statistics, &[ConfigurationParameters]),
        (
            Group::Symbols,
            &[CharacterMap, CharacterSets, PartitionSets, Keywords, SymbolTable, TokenTable],
        ),
        (
            Group::Rules,
            &[RuleTable, FirstAndFollowSets, StateDefinitionTable, ActionGoto, GrammarClasses],
        ),
    ]
};

const TABLES: HelpAt = HelpAt("tables");
const LONGEST_TITLE: usize = 48;

pub(crate) fn declare(tables: Tables, findings: FindingList) -> Vec<Declaration> {
    let listed = BROWSE_MENU.iter().flat_map(|&(group, kinds)| {
        kinds.iter().map(move |&kind| whole(tables, findings, kind).in_menu(group))
    });
    // A share link can name any table, so those that are in no menu are declared too.
    let is_unlisted = |kind: &&TableKind| {
        **kind != TableKind::StatisticalSummary
            && BROWSE_MENU.iter().all(|(_, kinds)| !kinds.contains(kind))
    };
    let unlisted =
        TableKind::ALL.iter().filter(is_unlisted).map(|&kind| whole(tables, findings, kind));
    listed.chain(unlisted).chain([keyed(tables)]).collect()
}

/// A table of the whole grammar.
fn whole(tables: Tables, findings: FindingList, kind: TableKind) -> Declaration {
    let analyzer = tables.analyzer;
    let icon = match kind {
        TableKind::Warnings => Icon::Warning,
        TableKind::Conflicts => Icon::Conflict,
        _ => Icon::Table,
    };
    let count = move || match kind {
        Warnings => Some(analyzer.problem_count() + findings.count()),
        _ => count(analyzer, kind),
    };
    let view = move |window| match kind {
        Warnings => warnings(tables, findings),
        _ => table::view(tables, window, kind.into()),
    };
    let table =
        Declaration::new(Window::table(&kind.into()), kind.title(), icon, topic(kind), view)
            .shared_as(kind.name())
            .when(move |_| analyzer.edition_for(kind).read().is_some() && count() != Some(0));
    let of_problems = |table: Declaration| {
        table.at_home_in(Region::Bottom).counting(move |_| count().unwrap_or(0))
    };
    match kind {
        TableKind::Warnings => of_problems(table)
            .explaining(|_, element| Topic::titled("diagnostics", &cell(element, 5)?)),
        TableKind::Conflicts => of_problems(table),
        TableKind::ConfigurationParameters => {
            table.explaining(|_, element| Topic::titled("parameters", &cell(element, 1)?))
        }
        _ => table,
    }
}

/// The grammar's warnings, and under them those of the last run.
fn warnings(tables: Tables, findings: FindingList) -> AnyView {
    let has_table =
        Memo::new(move |_| tables.analyzer.problem_count() > 0 || findings.count() == 0);
    let table =
        move || has_table.get().then(|| table::view(tables, Window::WARNINGS, Warnings.into()));
    (table, findings.view(true), findings.view(false)).into_any()
}

/// The family of tables that have a subject, such as `token-usage:sum`.
fn keyed(tables: Tables) -> Declaration {
    let analyzer = tables.analyzer;
    // Every window of this family is made by `Window::table`.
    let key = |window: Window| window.table_key().unwrap_or_else(|| TableKind::RuleTable.into());
    Declaration::new(Window::TABLE, "Table", Icon::Table, TABLES, move |window| {
        table::view(tables, window, key(window))
    })
    .titled(move |window| shortened(key(window).title()))
    .explained_at(move |window| topic(key(window).kind))
    .when(move |window| analyzer.edition_for(key(window).kind).read().is_some())
    .shared_by(
        move |window| Some(key(window).to_string()),
        |name| Some(Window::table(&name.parse().ok()?)),
    )
}

fn topic(kind: TableKind) -> HelpAt {
    Topic::titled(TABLES.0, kind.title()).map_or(TABLES, HelpAt::from)
}

fn shortened(title: String) -> String {
    match title.char_indices().nth(LONGEST_TITLE) {
        Some((end, _)) => format!("{}…", &title[..end]),
        None => title,
    }
}

/// The number of entries, for a table that may have none.
fn count(analyzer: Analyzer, kind: TableKind) -> Option<usize> {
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

/// The text in a column, counted from 1, of the row that holds `element`.
fn cell(element: &Element, column: usize) -> Option<String> {
    let selector = format!("[role=gridcell][aria-colindex='{column}']");
    element.closest("[role=row]").ok()??.query_selector(&selector).ok()??.text_content()
}
