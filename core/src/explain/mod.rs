//! Conflicts, explained: grouped by cause, classified, shown by example, and mended.
//!
//! Every analysis groups and classifies its conflicts, to warn of them. Examples and remedies
//! cost more, and are found on demand.

mod advice;
mod aids;
mod causes;
mod data;
mod derivation;
mod example;
mod expected;
mod figure;
mod graph;
mod lanes;
mod outline;
mod remedies;
mod spelling;
#[cfg(test)]
mod tests;
mod unify;
mod words;

use std::cell::OnceCell;

use indexmap::IndexSet;

pub(crate) use aids::Scene;
pub use data::{Cause, Choice, Class, Explanation, Figure, Node, Reading, Remedy, Role, Verdict};
pub(crate) use graph::Graph;

pub use crate::links::ConflictKey;

use crate::analysis::Analysis;
use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Report};
use crate::grammar::{Grammar, RuleId};
use crate::import::Notation;
use crate::index::Id;
use crate::links::Place;
use crate::lr::{Conflict, Item, Tables};
use crate::source::Span;
use causes::{Diagnosis, GLANCE_BUDGET, Group};
use example::{Duel, Example, FULL_BUDGET};
use remedies::{Adviser, Searches, Written};
use spelling::{Speller, Spelt};

/// Of a conflict among many rules, this many pairs are searched for an ambiguity.
const MOST_DUELS: usize = 4;
/// A remedy is held to the examples of this many other conflicts of its cause, found at a glance.
const MOST_OTHER_EXAMPLES: usize = 8;
/// A cause lists this many of the marked rules that would shift.
const MOST_SHIFTS: usize = 8;

/// Explains the conflicts of one [`Analysis`].
///
/// ```
/// use arsmagna_core::explain::{Class, Explainer};
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let text = "grammar -> e, ';'\ne -> 'x' | e, '-', e\n";
/// let analysis = analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
/// let explainer = Explainer::new(&analysis).unwrap();
/// let cause = explainer.causes().next().unwrap();
/// assert_eq!(cause.class, Class::Precedence);
/// let explanation = explainer.explain(cause.conflicts[0]).unwrap();
/// assert_eq!(explanation.readings[0].symbols, "e '-' e • '-' e");
/// assert_eq!(explainer.remedies(cause.conflicts[0])[0].statements, ["left {'-'}"]);
/// ```
pub struct Explainer<'a> {
    analysis: &'a Analysis,
    graph: Graph<'a>,
    groups: Vec<Group<'a>>,
    speller: Speller<'a>,
    file: Written<'a>,
    searches: Searches,
}

impl<'a> Explainer<'a> {
    /// `None` if the grammar has errors.
    pub fn new(analysis: &'a Analysis) -> Option<Self> {
        let (grammar, tables) = analysis.parts()?;
        let graph = Graph::new(grammar, tables).speaking(analysis.notation());
        let mut groups = graph.groups();
        groups.sort_by_key(|group| graph.home(group).start);
        let speller = Speller::new(grammar);
        Some(Self {
            analysis,
            graph,
            groups,
            speller,
            file: Written::new(analysis, grammar),
            searches: Searches::default(),
        })
    }

    /// The causes, in the order of the file. Each is classified when it is reached.
    pub fn causes(&self) -> impl ExactSizeIterator<Item = Cause> {
        self.groups.iter().map(|group| self.cause(group))
    }

    /// The cause of one conflict.
    pub fn cause_of(&self, key: ConflictKey) -> Option<Cause> {
        self.find(key).map(|(group, _)| self.cause(group))
    }

    /// A conflict in words, with a counterexample. `None` if there is no such conflict.
    pub fn explain(&self, key: ConflictKey) -> Option<Explanation> {
        let (graph, (group, conflict)) = (&self.graph, self.find(key)?);
        let Examination { diagnosis, example } = graph.examine(conflict);
        let Example { duel, verdict, .. } = example;
        let detail = graph.detail(&example);
        let readings = [duel.rival, Some(duel.rule)].into_iter().zip(&example.parses).filter_map(
            |(rule, parse)| {
                let (parse, is_ambiguous) = (parse.as_ref()?, verdict == Verdict::Ambiguous);
                let tree = graph.outline(&parse.tree, parse.shown, detail);
                let input = if is_ambiguous { parse.shown } else { parse.tree.root() };
                let shift = || format!("shift {}", graph.quoted(duel.token));
                // One input has one text, though its trees may leave room for blanks in different places.
                let spelt = example.parses[0].as_ref().filter(|_| is_ambiguous).unwrap_or(parse);
                Some(Reading {
                    action: rule.map_or_else(shift, |rule| graph.reduction(rule, group.ending)),
                    is_taken: rule == (!conflict.can_shift).then_some(conflict.rules[0]),
                    symbols: outline::symbols(&graph.outline(&parse.tree, input, detail)),
                    grouping: outline::grouping(&tree),
                    text: self.speller.spell(&spelt.tree).map(|it| it.text()),
                    origin: graph.origin(parse, duel.token).filter(|_| !is_ambiguous),
                    figure: figure::of(&tree),
                    tree,
                })
            },
        );
        let mut problem = graph.problem(diagnosis, group.ending);
        let mut rules = [duel.rule].into_iter().chain(duel.rival);
        if let Some(idle) = graph.idle_precedence(duel, rules.find_map(|it| self.file.prec(it))) {
            problem = format!("{problem} {idle}");
        }
        Some(Explanation {
            conflict: key,
            class: diagnosis.class,
            title: diagnosis.class.title().to_owned(),
            problem,
            verdict,
            finding: graph.finding(&example),
            readings: readings.collect(),
            advice: diagnosis.class.advice(graph.notation).to_owned(),
        })
    }

    /// The known ways to remove the whole cause of a conflict. Each has been tried, and those that
    /// passed the [check](Remedy::is_checked) come first.
    pub fn remedies(&self, key: ConflictKey) -> Vec<Remedy> {
        let Some((group, conflict)) = self.find(key) else { return Vec::new() };
        let (graph, examples) = (&self.graph, OnceCell::new());
        let adviser = Adviser {
            analysis: self.analysis,
            graph,
            file: &self.file,
            searches: &self.searches,
            group,
            diagnosis: graph.diagnose(&group.conflicts),
            examples: &|| examples.get_or_init(|| self.examples(group, conflict)),
        };
        adviser.remedies()
    }

    /// The inputs that explain `conflict`, and some for the others of its cause.
    fn examples(&self, group: &Group, conflict: &Conflict) -> Vec<Spelt> {
        let others = group.conflicts.iter().filter(|other| !std::ptr::eq(**other, conflict));
        let duels = others.take(MOST_OTHER_EXAMPLES).filter_map(|other| Duel::all(other).next());
        let glances = duels.map(|duel| self.graph.example(&[duel], GLANCE_BUDGET));
        let mut inputs = Vec::new();
        for Example { verdict, parses, .. } in
            [self.graph.examine(conflict).example].into_iter().chain(glances)
        {
            let count = if verdict == Verdict::Ambiguous { 1 } else { 2 };
            inputs.extend(
                parses[..count].iter().flatten().filter_map(|it| self.speller.spell(&it.tree)),
            );
        }
        inputs
    }

    fn find(&self, key: ConflictKey) -> Option<(&Group<'a>, &'a Conflict)> {
        self.groups.iter().find_map(|group| {
            Some((
                group,
                *group.conflicts.iter().find(|conflict| ConflictKey::of(conflict) == key)?,
            ))
        })
    }

    fn cause(&self, group: &Group) -> Cause {
        let (graph, source) = (&self.graph, self.analysis.source());
        let Diagnosis { class, duel, .. } = graph.diagnose(&group.conflicts);
        let choice = |shifts, rule, span: Span| Choice {
            shifts,
            rule,
            place: Place::in_syntax_file(source, span),
            line: source.line_column(span.start).0,
        };
        let shifts = (graph.shifts(group).into_iter())
            .map(|item| choice(true, graph.item_text(item), graph.grammar.rules[item.rule].span));
        let reductions = group.rules().iter().map(|&rule| {
            let text = match group.ending.filter(|_| graph.grammar.is_spacing(graph.left(rule))) {
                Some(unit) => format!("{} •", graph.name(unit)),
                None => graph.item_text(graph.completed(rule)),
            };
            choice(false, text, graph.span(group, rule))
        });
        let mut conflicts = group.conflicts.clone();
        conflicts
            .sort_by_key(|conflict| (conflict.state, conflict.token) != (duel.state, duel.token));
        Cause {
            class,
            title: class.title().to_owned(),
            choices: shifts.chain(reductions).collect(),
            tokens: group.tokens().iter().map(|&token| graph.name(token).to_owned()).collect(),
            states: group.states().iter().map(|state| state.index()).collect(),
            conflicts: conflicts.into_iter().map(ConflictKey::of).collect(),
        }
    }
}

impl std::fmt::Debug for Explainer<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter
            .debug_struct("Explainer")
            .field("causes", &self.groups.len())
            .finish_non_exhaustive()
    }
}

impl ConflictKey {
    pub(crate) fn of(conflict: &Conflict) -> Self {
        Self { state: conflict.state.index(), token: conflict.token.index() }
    }
}

/// Gives each cause one warning, at its last rule, and marks its other rules too.
pub(crate) fn warn(
    grammar: &Grammar,
    tables: &Tables,
    config: &Config,
    notation: Option<Notation>,
    report: &mut Report,
) {
    if expected::are_as_expected(tables, config, report) || tables.conflicts.is_empty() {
        return;
    }
    let graph = Graph::new(grammar, tables).speaking(notation);
    let groups = graph.groups();
    let most = usize::try_from(config.integer(Parameter::MaxConflicts)).unwrap_or(0);
    for group in groups.iter().take(most) {
        if report.is_full() {
            return;
        }
        let code = if group.can_shift() { Code::ShiftReduce } else { Code::ReduceReduce };
        let message = graph.warning(group, graph.diagnose(&group.conflicts).class);
        let shifts = graph.shifts(group).into_iter().map(|item| grammar.rules[item.rule].span);
        let reductions = group.rules().iter().map(|&rule| graph.span(group, rule));
        report.add_at_several(code, graph.home(group), shifts.chain(reductions), message);
    }
    if let Some(group) = groups.get(most) {
        let message = format!(
            "{} more kinds of conflict are not listed; raise `max conflicts` to see them",
            groups.len() - most
        );
        report.add(Code::TooManyConflicts, graph.span(group, group.rules()[0]), message);
    }
}

/// A conflict's class, and the example that shows it.
struct Examination {
    diagnosis: Diagnosis,
    example: Example,
}

impl Graph<'_> {
    fn span(&self, group: &Group, rule: RuleId) -> Span {
        match group.ending.filter(|_| self.grammar.is_spacing(self.left(rule))) {
            Some(unit) => self.grammar.tokens[unit].span,
            None => self.grammar.rules[rule].span,
        }
    }

    fn home(&self, group: &Group) -> Span {
        self.span(group, group.rules()[group.rules().len() - 1])
    }

    /// The marked rules that would shift, as their author wrote them.
    fn shifts(&self, group: &Group) -> Vec<Item> {
        let mut items = IndexSet::new();
        for conflict in group.conflicts.iter().filter(|conflict| conflict.can_shift) {
            for item in self.expecting(conflict.state, conflict.token) {
                let left = self.left(item.rule);
                let is_wrapper = self.grammar.bare(left) != left;
                items.extend(if is_wrapper {
                    self.expecting(conflict.state, left)
                } else {
                    std::slice::from_ref(item)
                });
            }
            if items.len() >= MOST_SHIFTS {
                break;
            }
        }
        items.into_iter().take(MOST_SHIFTS).copied().collect()
    }

    /// The search may know better than the first glance did.
    fn examine(&self, conflict: &Conflict) -> Examination {
        let glance = self.diagnose(&[conflict]);
        let others = Duel::all(conflict)
            .filter(|duel| (duel.rival, duel.rule) != (glance.duel.rival, glance.duel.rule));
        let duels: Vec<_> = [glance.duel].into_iter().chain(others).take(MOST_DUELS).collect();
        let example = self.example(&duels, FULL_BUDGET);
        let Example { duel, verdict, .. } = example;
        let is_same = (duel.rival, duel.rule) == (glance.duel.rival, glance.duel.rule);
        let class = match (if is_same { glance.class } else { Class::Overlap }, verdict) {
            (Class::Overlap, Verdict::Ambiguous) => Class::Ambiguity,
            (class @ (Class::OptionalPart | Class::ImmediateAction), _) => class,
            (_, Verdict::DecidedLater) => Class::Lookahead,
            (class, _) => class,
        };
        let diagnosis = Diagnosis { class, duel, going_on: glance.going_on.filter(|_| is_same) };
        Examination { diagnosis, example }
    }
}
