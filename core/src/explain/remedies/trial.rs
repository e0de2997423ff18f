//! Tries a change on a copy of the file.
//!
//! A change is offered only if the cause is then gone, and no other cause or warning has come. It
//! is *checked* if, besides, the new parser accepts the cause's examples and a search finds no input
//! that the old one accepted and the new one does not.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::{Adviser, Candidate};
use crate::analysis::{Analysis, Depth};
use crate::compare::{Comparison, Contest, Question};
use crate::diagnostics::{Code, Diagnostic, Edit, Fix, excerpt, some_of};
use crate::explain::Remedy;
use crate::explain::causes::Group;
use crate::explain::graph::Graph;
use crate::input_text::escaped;
use crate::lr::{Action, Method, Reason};

/// Small enough that a few trials take well under a second in a browser.
const BUDGET: usize = 60_000;

/// A cause in words that do not change when states and helpers are renumbered.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Signature {
    can_shift: bool,
    reductions: Vec<String>,
}

/// The searches that were made, since one change often settles many causes.
#[derive(Default)]
pub(in crate::explain) struct Searches(RefCell<Vec<Search>>);

struct Search {
    edits: Vec<Edit>,
    method: Option<Method>,
    result: Comparison,
}

impl Searches {
    fn of(&self, fix: &Fix, method: Option<Method>, contest: &Contest) -> Comparison {
        let mut made = self.0.borrow_mut();
        if let Some(known) = made.iter().find(|it| it.edits == fix.edits && it.method == method) {
            return known.result.clone();
        }
        let result = contest.search(BUDGET);
        made.push(Search { edits: fix.edits.clone(), method, result: result.clone() });
        result
    }
}

impl Adviser<'_> {
    pub(super) fn tried(&self, candidate: Candidate) -> Option<Remedy> {
        let Candidate {
            title,
            statements,
            rules,
            mut edits,
            mut effect,
            placing,
            method,
            may_give_up,
        } = candidate;
        edits.sort_by_key(|edit| edit.span);
        let fix = Fix { title, edits };
        let (analysis, notation) = (self.analysis, self.analysis.notation());
        let trial =
            analysis.inputs().trial(&fix, method.or(Some(analysis.method())), Depth::Whole)?;
        let (grammar, tables) = trial.parts()?;
        let after = Graph::new(grammar, tables).speaking(notation);
        let (known, left) = (self.graph.signatures(), after.signatures());
        if left.contains(&self.graph.signature(self.group))
            || !left.is_subset(&known)
            || has_new_warning(analysis, &trial)
        {
            return None;
        }

        let contest = Contest::new([analysis, &trial], Question::Loss)?;
        let rejected = (self.examples)().iter().find(|example| {
            example.codes.as_ref().is_some_and(|codes| !contest.second_accepts_whole(codes))
        });
        if rejected.is_some() && !may_give_up {
            return None;
        }
        let search = self.searches.of(&fix, method, &contest);
        let check = match (&search.difference, rejected) {
            (Some(_), _) if !may_give_up => return None,
            (Some(lost), _) => {
                format!("It gives up {}, which the parser accepts now.", named_input(&lost.escaped))
            }
            (None, Some(example)) => format!(
                "It removes the conflict, but the parser would still reject {}.",
                named_input(&escaped(&example.parts.concat()))
            ),
            (None, None) => assurance(&search),
        };

        if effect.is_empty() {
            effect = self.decisions(&after);
        }
        effect += &placing;
        effect += &match known.len() - left.len() - 1 {
            0 => String::new(),
            1 => " It also settles one other cause of conflicts.".to_owned(),
            others => format!(" It also settles {others} other causes of conflicts."),
        };
        let is_checked = search.difference.is_none() && rejected.is_none();
        let gives_up = search.difference.map(|lost| lost.input);
        Some(Remedy { fix, statements, rules, effect, is_checked, check, gives_up })
    }

    /// What precedence makes of the cause's rule and tokens in the tables `after` the change.
    fn decisions(&self, after: &Graph) -> String {
        let graph = self.graph;
        let rule = graph.rule_text(self.diagnosis.duel.rule, None);
        let contested: BTreeSet<_> = self.group.tokens().iter().map(|&it| graph.name(it)).collect();
        let mut outcomes: BTreeMap<_, IndexSet<_>> = BTreeMap::new();
        for found in &after.tables.resolutions {
            if found.reason == Reason::Precedence
                && contested.contains(after.name(found.token))
                && after.rule_text(found.rule, None) == rule
            {
                let outcome = match found.winner {
                    Action::Reduce(_) => "is reduced before",
                    Action::Shift(_) => "waits while the parser shifts",
                    Action::Error => "cannot be followed by",
                };
                outcomes.entry(outcome).or_default().insert(after.quoted(found.token));
            }
        }
        let clauses: Vec<_> = (outcomes.into_iter())
            .map(|(verb, tokens)| format!("{verb} {}", some_of(tokens.into_iter())))
            .collect();
        match clauses.is_empty() {
            true => format!("Then the parser never has this choice about `{rule}`."),
            false => format!("Then `{rule}` {}.", clauses.join(", and ")),
        }
    }
}

/// Conflicts are left aside, since they are compared cause by cause.
fn has_new_warning(before: &Analysis, after: &Analysis) -> bool {
    let count = |analysis: &Analysis, code| {
        analysis.diagnostics().iter().filter(|found| found.code == code).count()
    };
    let mut codes: Vec<Code> = Vec::new();
    for Diagnostic { code, .. } in after.diagnostics() {
        codes.extend((!codes.contains(code)).then_some(*code));
    }
    codes.retain(|code| !matches!(code, Code::ShiftReduce | Code::ReduceReduce));
    codes.into_iter().any(|code| count(after, code) > count(before, code))
}

fn named_input(escaped: &str) -> String {
    match escaped {
        "" => "the empty input".to_owned(),
        text => format!("the input `{}`", excerpt(text.to_owned())),
    }
}

fn assurance(search: &Comparison) -> String {
    if search.is_same {
        return "Checked: it removes this conflict, adds no warning, and loses no input."
            .to_owned();
    }
    let (length, sentences) = (search.agree_below - 1, search.sentences);
    let unit = if search.counts_tokens { "token" } else { "character" };
    let longer = match sentences {
        0 | 1 => String::new(),
        _ => format!(", and none of {sentences} longer ones that the search tried"),
    };
    format!(
        "Checked: it removes this conflict and adds no warning. It loses no input of up to {length} {unit}{}{longer}.",
        if length == 1 { "" } else { "s" }
    )
}

impl Graph<'_> {
    fn signature(&self, group: &Group) -> Signature {
        let reductions = group.rules().iter().map(|&rule| self.reduction(rule, group.ending));
        Signature { can_shift: group.can_shift(), reductions: reductions.collect() }
    }

    fn signatures(&self) -> BTreeSet<Signature> {
        self.groups().iter().map(|group| self.signature(group)).collect()
    }
}
