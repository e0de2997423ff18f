//! Trace Coverage and Rule Coverage: how often each rule was reduced.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::history::{Event, Outcome};
use super::{SOUND, Trace, TraceError, files, parts};
use crate::analysis::Analysis;
use crate::grammar::{Grammar, Rule, RuleId, TokenKind};
use crate::index::IdVec;
use crate::links::Place;
use crate::tables::{Table, TableQuery};

/// A count for each rule. A reduction that backtracking undoes is counted.
#[derive(Debug, Clone)]
pub struct Coverage {
    analysis: Arc<Analysis>,
    title: &'static str,
    pub(super) counts: IdVec<RuleId, u64>,
}

/// A rule in the syntax file, and its count.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shade {
    /// The rule.
    pub place: Place,
    /// How often it was reduced.
    pub count: u64,
}

impl Coverage {
    /// Trace Coverage, with nothing counted yet.
    pub fn of_traces(analysis: &Arc<Analysis>) -> Result<Self, TraceError> {
        let counts = parts(analysis)?.0.rules.map(|_| 0);
        Ok(Self { analysis: analysis.clone(), title: "Trace Coverage", counts })
    }

    /// Rule Coverage, from an `.nrc` file.
    pub fn of_file(analysis: &Arc<Analysis>, bytes: &[u8]) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        let counts = files::rule_counts(grammar, tables, bytes)?;
        Ok(Self { analysis: analysis.clone(), title: "Rule Coverage", counts })
    }

    /// Counts the reductions of a trace's whole timeline, wherever the trace stands.
    pub fn add(&mut self, trace: &Trace) -> Result<(), TraceError> {
        if !Arc::ptr_eq(&self.analysis, &trace.analysis) {
            return Err(TraceError::Impossible("the trace is of another analysis".to_owned()));
        }
        for step in trace.history.steps.iter() {
            let rule = match step.event {
                Event::Reduce(rule) => rule,
                Event::End(Outcome::Accepted) => RuleId::START,
                _ => continue,
            };
            self.counts[rule] = self.counts[rule].saturating_add(1);
        }
        Ok(())
    }

    /// The counts as a table, sorted and filtered. The query's key plays no part.
    pub fn table(&self, query: &TableQuery) -> Table {
        let (used, all) = self
            .written()
            .fold((0, 0), |(used, all), (_, count)| (used + usize::from(count > 0), all + 1));
        let caption = format!(
            "How often each rule was reduced. Of the grammar's own rules, {used} of {all} were used."
        );
        let grammar = self.grammar();
        let counts = (grammar.rules.entries())
            .map(|(id, rule)| (!grammar.tokens[rule.left[0]].is_set()).then_some(self.counts[id]));
        Table::of_counts(&self.analysis, self.title, caption, counts.collect(), query)
    }

    /// The rules that the syntax file writes out, in its order.
    pub fn shading(&self) -> Vec<Shade> {
        let shade = |(rule, count): (&Rule, u64)| {
            Some(Shade { place: self.analysis.place(rule.span)?, count })
        };
        let mut shades: Vec<_> = self.written().filter_map(shade).collect();
        shades.sort_by_key(|shade| shade.place.span);
        shades
    }

    fn written(&self) -> impl Iterator<Item = (&Rule, u64)> {
        let grammar = self.grammar();
        let counted = grammar.rules.iter().zip(self.counts.iter().copied());
        counted.filter(|(rule, _)| grammar.tokens[rule.left[0]].kind == TokenKind::Named)
    }

    fn grammar(&self) -> &Grammar {
        self.analysis.parts().expect(SOUND).0
    }
}
