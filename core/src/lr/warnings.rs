//! Words for keyword anomalies. One keyword gives one warning, however many states it shows up in.

use indexmap::{IndexMap, IndexSet};

use super::{StateId, Tables};
use crate::diagnostics::{Code, Report, some_of};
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

pub(super) fn report(grammar: &Grammar, tables: &Tables, report: &mut Report) {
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
