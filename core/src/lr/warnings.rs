//! Words for conflicts and keyword anomalies. One cause gives one warning, however many states
//! and tokens it shows up in.

use indexmap::{IndexMap, IndexSet};

use super::{Conflict, StateId, Tables};
use crate::config::{Config, Parameter};
use crate::diagnostics::{Code, Report};
use crate::grammar::{Grammar, RuleId, TokenId};

#[derive(Default)]
struct Occurrences {
    states: IndexSet<StateId>,
    tokens: IndexSet<TokenId>,
}

impl Occurrences {
    fn add(&mut self, state: StateId, token: TokenId) {
        self.states.insert(state);
        self.tokens.insert(token);
    }

    fn tokens(&self, grammar: &Grammar) -> String {
        some_of(
            self.tokens
                .iter()
                .map(|&token| format!("`{}`", grammar.label(token).trim_end_matches('%'))),
        )
    }

    fn states(&self) -> String {
        let noun = if self.states.len() == 1 { "state" } else { "states" };
        format!("{noun} {}", some_of(self.states.iter().map(StateId::to_string)))
    }
}

fn some_of(names: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 4;
    let more = names.len().saturating_sub(SHOWN);
    let shown = names.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

pub(super) fn report(grammar: &Grammar, tables: &Tables, config: &Config, report: &mut Report) {
    report_conflicts(grammar, &tables.conflicts, config, report);
    let mut by_keyword: IndexMap<TokenId, (RuleId, Occurrences)> = IndexMap::new();
    for anomaly in &tables.anomalies {
        let (_, found) = by_keyword
            .entry(anomaly.keyword)
            .or_insert_with(|| (anomaly.rule, Occurrences::default()));
        found.add(anomaly.state, anomaly.keyword);
    }
    for (keyword, (rule, found)) in by_keyword {
        let message = format!(
            "in {}, {} reduces `{}` and may then be illegal, though its characters could have been read singly; \
             `distinguish keywords`, `reserve keywords` or `sticky` settles it",
            found.states(),
            found.tokens(grammar),
            grammar.rule_text(rule, None),
        );
        report.add(Code::KeywordAnomaly, grammar.tokens[keyword].span, message);
    }
}

fn report_conflicts(
    grammar: &Grammar,
    conflicts: &[Conflict],
    config: &Config,
    report: &mut Report,
) {
    let mut causes: IndexMap<(bool, &[RuleId]), Occurrences> = IndexMap::new();
    for conflict in conflicts {
        causes
            .entry((conflict.can_shift, &conflict.rules))
            .or_default()
            .add(conflict.state, conflict.token);
    }
    let most = usize::try_from(config.integer(Parameter::MaxConflicts)).unwrap_or(0);
    for (&(can_shift, rules), found) in causes.iter().take(most) {
        let texts: Vec<_> =
            rules.iter().map(|&rule| format!("`{}`", grammar.rule_text(rule, None))).collect();
        let (code, choice, taken) = if can_shift {
            (Code::ShiftReduce, "either shift or reduce", "it shifts")
        } else {
            (Code::ReduceReduce, "reduce either", "it takes the first")
        };
        let message = format!(
            "conflict in {}: on {} the parser could {choice} {}; {taken}",
            found.states(),
            found.tokens(grammar),
            texts.join(" or "),
        );
        report.add(code, grammar.rules[rules[rules.len() - 1]].span, message);
    }
    if let Some(((_, rules), _)) = causes.get_index(most) {
        let message = format!(
            "{} more kinds of conflict are not listed; raise `max conflicts` to see them",
            causes.len() - most
        );
        report.add(Code::TooManyConflicts, grammar.rules[rules[0]].span, message);
    }
}
