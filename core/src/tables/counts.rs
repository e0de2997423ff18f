//! The tables of coverage, whose counts come from outside the analysis.

use std::sync::Arc;

use super::line::{Line, Piece, elements, names, styled};
use super::names::Names;
use super::sheet::{Sheet, code_columns, column};
use super::subject::Subject;
use super::{ColumnStyle, RunStyle, Table, TableQuery};
use crate::analysis::Analysis;
use crate::grammar::RuleId;
use crate::index::IdVec;

impl Table {
    /// The rules that a parser can reduce, each with a count.
    pub(crate) fn of_counts(
        analysis: &Arc<Analysis>,
        title: &str,
        caption: String,
        counts: IdVec<RuleId, Option<u64>>,
        query: &TableQuery,
    ) -> Self {
        let mut columns = code_columns(&["Rule", "Left side", "Right side"]);
        columns.insert(1, column("Count", ColumnStyle::Number));
        let rows = counts.entries().filter_map(|(rule, count)| Some((rule, (*count)?)));
        let sheet = Sheet::listing(columns, rows, |context, (id, count)| {
            let rule = &context.grammar().rules[id];
            let number = Piece::Number(count.try_into().unwrap_or(i64::MAX));
            let unused = (count == 0).then(|| styled(" (unused)", RunStyle::Warning));
            let mut line = Line::default()
                .cell([Piece::Rule(id)])
                .cell([number].into_iter().chain(unused))
                .cell(names(rule.left.iter().copied()))
                .cell(elements(&rule.right, None));
            line.subjects.extend(rule.left.iter().copied().map(Subject::Token));
            line.about_rule(context.grammar(), id)
        });
        Self::new(
            analysis,
            Names::default(),
            title.to_owned(),
            sheet.caption(caption).with_helpers(),
            query,
        )
    }
}
