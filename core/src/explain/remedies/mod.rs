//! Changes that may settle a cause, each in the file's own notation.
//!
//! The modules below only propose. `trial` makes each change on a copy of the file, and decides
//! whether it is offered and what can be said for it.

mod levels;
mod lists;
mod precedence;
mod settings;
#[cfg(test)]
mod tests;
mod textbook;
mod trial;
mod written;

use super::causes::{Diagnosis, Group};
use super::graph::Graph;
use super::spelling::Spelt;
use super::{Class, Remedy};
use crate::analysis::Analysis;
use crate::diagnostics::Edit;
use crate::import::Notation;
use crate::lr::Method;
pub(super) use trial::Searches;
pub(super) use written::Written;

#[derive(Default)]
struct Candidate {
    title: String,
    statements: Vec<String>,
    rules: Vec<String>,
    edits: Vec<Edit>,
    /// If empty, it is told from the decisions that precedence then makes.
    effect: String,
    /// Where its statements go, in sentences that follow the effect.
    placing: String,
    /// How the tables are built, if the change is to that.
    method: Option<Method>,
    /// Its author may mean to accept less, so it is offered even if it fails the check.
    may_give_up: bool,
}

/// Finds the remedies for one cause.
pub(super) struct Adviser<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) graph: &'a Graph<'a>,
    pub(super) file: &'a Written<'a>,
    pub(super) searches: &'a Searches,
    pub(super) group: &'a Group<'a>,
    pub(super) diagnosis: Diagnosis,
    /// The inputs that explain the cause.
    pub(super) examples: &'a dyn Fn() -> &'a [Spelt],
}

impl Adviser<'_> {
    /// The checked ones come first.
    pub(super) fn remedies(&self) -> Vec<Remedy> {
        let mut remedies = self.offered(self.candidates());
        // Operators cannot be declared where, for one, a nonterminal stands for them.
        let has_levels = self.analysis.notation() != Some(Notation::Textbook);
        if remedies.is_empty() && self.diagnosis.class == Class::Precedence && has_levels {
            remedies = self.offered(each(self.by_rule_level()));
        }
        let (mut checked, unchecked): (Vec<_>, Vec<_>) =
            remedies.into_iter().partition(|it| it.is_checked);
        checked.extend(unchecked);
        checked
    }

    /// Of each list of alternatives, the first that works.
    fn offered(&self, lists: Vec<Vec<Candidate>>) -> Vec<Remedy> {
        lists
            .into_iter()
            .filter_map(|list| list.into_iter().find_map(|it| self.tried(it)))
            .collect()
    }

    fn candidates(&self) -> Vec<Vec<Candidate>> {
        let Diagnosis { class, going_on, .. } = self.diagnosis;
        let mut lists = match (class, self.analysis.notation()) {
            (Class::MergedStates | Class::WeakMethod, _) => return vec![self.by_method()],
            (Class::DuplicateRules | Class::ImmediateAction, _) => return Vec::new(),
            (Class::DanglingElse, Some(Notation::Textbook)) => {
                vec![Vec::from_iter(self.by_matching())]
            }
            (_, Some(Notation::Textbook)) => each(self.by_layers()),
            (Class::Precedence, _) => each(self.by_operators()),
            (_, Some(Notation::Yacc)) => each(self.by_rule_level()),
            (Class::RunTogether, None) => return vec![self.by_lexemes(), self.by_sticky()],
            (_, None) => {
                let goes_on = matches!(class, Class::DanglingElse | Class::Repetitions)
                    || class == Class::OptionalPart && going_on.is_some();
                let mut lists = each(self.by_rule_level());
                lists.extend(goes_on.then(|| self.by_sticky()));
                lists
            }
        };
        if !matches!(class, Class::Precedence | Class::DanglingElse) {
            lists.insert(0, self.by_rewriting());
        }
        lists
    }
}

/// Candidates that are offered side by side.
fn each(candidates: Vec<Candidate>) -> Vec<Vec<Candidate>> {
    candidates.into_iter().map(|it| vec![it]).collect()
}
