//! Statements that may settle a cause. Each is tried on a copy of the file, and offered only if
//! the cause is then gone and no other has come.

use std::collections::{BTreeMap, BTreeSet};

use indexmap::IndexSet;

use super::causes::{Diagnosis, Group};
use super::graph::Graph;
use super::{Class, Remedy};
use crate::analysis::{Analysis, AnalysisOptions, analyze_with};
use crate::diagnostics::{Edit, Fix, some_of};
use crate::grammar::{TokenId, TokenKind};
use crate::lr::{Action, Reason};
use crate::source::{SourceFile, Span};

/// The customary levels, loosest first. Operators that are not here come last, at one level.
const CUSTOM: [(&str, &[&str]); 13] = [
    ("right", &["=", ":=", "+=", "-=", "*=", "/="]),
    ("right", &["?", ":"]),
    ("left", &["||", "or"]),
    ("left", &["&&", "and"]),
    ("right", &["not"]),
    ("left", &["|"]),
    ("left", &["&"]),
    ("left", &["==", "!=", "<>", "<", "<=", ">", ">="]),
    ("left", &["<<", ">>"]),
    ("left", &["+", "-"]),
    ("left", &["*", "/", "%", "div", "mod"]),
    ("right", &["!", "~"]),
    ("right", &["^", "**"]),
];

struct Candidate {
    title: String,
    statements: Vec<String>,
    effect: String,
}

fn candidate(
    title: impl Into<String>,
    statements: &[&str],
    effect: impl Into<String>,
) -> Candidate {
    let statements = statements.iter().map(ToString::to_string).collect();
    Candidate { title: title.into(), statements, effect: effect.into() }
}

pub(super) fn find(analysis: &Analysis, graph: &Graph, group: &Group) -> Vec<Remedy> {
    let mut remedies = Vec::new();
    for alternatives in graph.candidates(group, graph.diagnose(&group.conflicts)) {
        remedies.extend(alternatives.into_iter().find_map(|it| tried(analysis, graph, group, it)));
    }
    remedies
}

fn tried(
    analysis: &Analysis,
    graph: &Graph,
    group: &Group,
    candidate: Candidate,
) -> Option<Remedy> {
    let Candidate { title, statements, mut effect } = candidate;
    // At the end of the file a section renumbers no token, and its settings are the ones that count.
    let source = analysis.source();
    let gap = if source.text().ends_with('\n') { "\n" } else { "\n\n" };
    let section = format!("{gap}[\n  {}\n]\n", statements.join("\n  "));
    let changed =
        SourceFile::new(source.name(), &format!("{}{section}", source.text()), source.encoding());
    let sets_method = statements.iter().any(|statement| statement.starts_with("lr method"));
    let method = (!sets_method).then(|| analysis.method());
    let options = AnalysisOptions { method, notation: None };
    let trial = analyze_with(changed, analysis.configuration_files(), options);
    let after = trial.parts().map(|(grammar, tables)| Graph::new(grammar, tables))?;

    let (known, left) = (graph.signatures(), after.signatures());
    if left.contains(&graph.signature(group)) || !left.is_subset(&known) {
        return None;
    }
    if effect.is_empty() {
        effect = after.decisions(&graph.rule_text(*group.rules().last()?, None), graph, group);
    }
    effect += &match known.len() - left.len() - 1 {
        0 => String::new(),
        1 => " It also settles one other cause of conflicts.".to_owned(),
        others => format!(" It also settles {others} other causes of conflicts."),
    };
    let end = source.text().len();
    let fix = Fix { title, edits: vec![Edit::new(Span::new(end, end), section)] };
    Some(Remedy { fix, statements, effect })
}

impl Graph<'_> {
    /// A cause in words that do not change when states and helpers are renumbered.
    fn signature(&self, group: &Group) -> (bool, Vec<String>) {
        let reductions = group.rules().iter().map(|&rule| self.reduction(rule, group.ending));
        (group.can_shift(), reductions.collect())
    }

    fn signatures(&self) -> BTreeSet<(bool, Vec<String>)> {
        self.groups().iter().map(|group| self.signature(group)).collect()
    }

    /// What precedence now makes of `rule` on the tokens that `group` was about.
    fn decisions(&self, rule: &str, before: &Graph, group: &Group) -> String {
        let contested: BTreeSet<_> =
            group.tokens().iter().map(|&token| before.name(token)).collect();
        let mut outcomes: BTreeMap<_, IndexSet<_>> = BTreeMap::new();
        for found in
            self.tables.resolutions.iter().filter(|found| found.reason == Reason::Precedence)
        {
            if contested.contains(self.name(found.token))
                && self.rule_text(found.rule, None) == rule
            {
                let outcome = match found.winner {
                    Action::Reduce(_) => "is finished before",
                    Action::Shift(_) => "gives its last operand up to",
                    Action::Error => "cannot be followed by",
                };
                outcomes.entry(outcome).or_default().insert(self.quoted(found.token));
            }
        }
        let clauses: Vec<_> = outcomes
            .into_iter()
            .rev()
            .map(|(verb, tokens)| format!("{verb} {}", some_of(tokens.into_iter())))
            .collect();
        format!("Then `{rule}` {}.", clauses.join(", and "))
    }

    /// Lists of alternatives. Of each list, the first that works is offered.
    fn candidates(&self, group: &Group, diagnosis: Diagnosis) -> Vec<Vec<Candidate>> {
        match diagnosis.class {
            Class::Precedence => self.by_precedence(group).into_iter().map(|it| vec![it]).collect(),
            Class::RunTogether => vec![self.by_lexemes(group, diagnosis), self.by_sticky(group)],
            Class::DanglingElse | Class::Repetitions => vec![self.by_sticky(group)],
            Class::OptionalPart if diagnosis.going_on.is_some() => vec![self.by_sticky(group)],
            Class::MergedStates | Class::WeakMethod => {
                let effect =
                    "The grammar and its language stay as they are; only the tables change.";
                vec![vec![
                    candidate("Build LALR(1) tables", &["lr method = lalr"], effect),
                    candidate("Build LR(1) tables", &["lr method = lr1"], effect),
                ]]
            }
            _ => Vec::new(),
        }
    }

    /// Operators are declared for all the rules of a token at once, since their order is what matters.
    fn by_precedence(&self, group: &Group) -> Vec<Candidate> {
        let operand = self.left(group.rules()[0]);
        let mut operators = IndexSet::new();
        for conflict in self.tables.conflicts.iter().filter(|conflict| conflict.can_shift) {
            for &rule in conflict.rules.iter().filter(|&&rule| self.left(rule) == operand) {
                let right = self.right(rule);
                let inner = &right[..right.len().saturating_sub(1)];
                if self.grammar.rules[rule].precedence.is_none() {
                    operators.extend(
                        inner
                            .last()
                            .filter(|&&token| token != operand)
                            .map(|&it| self.grammar.bare(it)),
                    );
                }
                let is_in_set = |item: crate::lr::Item| {
                    item.next_token(self.grammar).filter(|&next| self.grammar.tokens[next].is_set())
                };
                let set = self.going_on(conflict.state, conflict.token).find_map(is_in_set);
                operators.extend((!inner.is_empty()).then(|| set.unwrap_or(conflict.token)));
            }
        }
        operators.retain(|&token| self.grammar.tokens[token].precedence.is_none());
        let mut levels: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for name in operators.iter().map(|&token| self.name(token)) {
            let spelling = name.trim_matches(['\'', '"']).to_lowercase();
            let level = CUSTOM.iter().position(|(_, members)| members.contains(&spelling.as_str()));
            levels.entry(level.unwrap_or(CUSTOM.len())).or_default().push(name);
        }
        let statement = |side: &str, names: &[&str]| format!("{side} {{{}}}", names.join(", "));
        let declare = |title: &str, statements| Candidate {
            title: title.to_owned(),
            statements,
            effect: String::new(),
        };
        if let [names] = levels.values().collect::<Vec<_>>()[..] {
            let sides = ["left", "right"].into_iter();
            return sides
                .map(|side| declare(&format!("Group to the {side}"), vec![statement(side, names)]))
                .collect();
        }
        let side = |level: usize| CUSTOM.get(level).map_or("left", |(side, _)| side);
        let statements =
            levels.iter().map(|(&level, names)| statement(side(level), names)).collect();
        vec![declare("Declare the customary precedence", statements)]
    }

    fn by_sticky(&self, group: &Group) -> Vec<Candidate> {
        let states = group.states().into_iter();
        let entering = states.filter_map(|state| self.tables.automaton.states[state].token);
        let names: IndexSet<_> = entering.map(|token| self.name(token)).collect();
        let names = Vec::from_iter(names).join(", ");
        let effect = format!(
            "After `{names}` the parser shifts whenever it can, as it does now, so {} goes to the nearest or longest match.",
            some_of(group.tokens().iter().map(|&token| self.quoted(token)))
        );
        vec![candidate(format!("Make `{names}` sticky"), &[&format!("sticky {{{names}}}")], effect)]
    }

    fn by_lexemes(&self, group: &Group, diagnosis: Diagnosis) -> Vec<Candidate> {
        const DISTINGUISH: &str = "distinguish lexemes";
        let longest = "Each lexeme takes as many characters as it can, so two that could run together need something between them.";
        let mut candidates = vec![candidate("Distinguish lexemes", &[DISTINGUISH], longest)];
        let rules = diagnosis
            .going_on
            .map(|item| item.rule)
            .into_iter()
            .chain(group.rules().iter().copied());
        let is_named = |token: &TokenId| self.grammar.tokens[*token].kind == TokenKind::Named;
        for name in rules.map(|rule| self.left(rule)).filter(is_named).map(|token| self.name(token))
        {
            let (title, lexeme) = (format!("Make `{name}` a lexeme"), format!("lexeme {{{name}}}"));
            let whole = format!("Nothing is disregarded inside `{name}`.");
            candidates.push(candidate(&title, &[&lexeme], &whole));
            candidates.push(candidate(
                title,
                &[&lexeme, DISTINGUISH],
                format!("{whole} {longest}"),
            ));
        }
        candidates
    }
}
