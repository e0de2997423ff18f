//! Finds keywords that force a reduction after which they are illegal, in a state where their
//! first character would have led somewhere else. The check is conservative: it ignores what lies
//! deeper on the stack, and the rest of the keyword's characters.

use rustc_hash::{FxHashMap, FxHashSet};

use super::automaton::Predecessors;
use super::{Action, StateId, Tables};
use crate::grammar::{Grammar, RuleId, TokenId};

#[derive(Debug, Clone)]
pub(crate) struct KeywordAnomaly {
    pub(crate) state: StateId,
    pub(crate) keyword: TokenId,
    /// The rule that the keyword reduces.
    pub(crate) rule: RuleId,
    /// A state that can then be reached, in which the keyword is illegal.
    pub(crate) fails_in: StateId,
}

pub(super) fn find(grammar: &Grammar, tables: &Tables) -> Vec<KeywordAnomaly> {
    let suspects: Vec<_> = (grammar.keywords.iter())
        .filter(|keyword| !keyword.reserved && keyword.word_set.is_none())
        .map(|keyword| (keyword.token, grammar.first_character(keyword)))
        .filter(|&(_, first)| first != TokenId::OTHER)
        .collect();
    if suspects.is_empty() {
        return Vec::new();
    }
    let predecessors = tables.automaton.predecessors();
    let mut search =
        Search { grammar, tables, predecessors, reduction_states: FxHashMap::default() };
    let mut anomalies = Vec::new();
    for (state, row) in tables.rows.entries().filter(|(_, row)| row.reads) {
        for reduction in &row.reductions {
            for &(keyword, first) in
                suspects.iter().filter(|(keyword, _)| reduction.lookaheads.contains(*keyword))
            {
                let rule = reduction.rule;
                let otherwise = tables.listed_action(state, first);
                if otherwise
                    .is_some_and(|action| action != Action::Error && action != Action::Reduce(rule))
                {
                    let failure = search.failure(state, rule, keyword);
                    anomalies.extend(failure.map(|fails_in| KeywordAnomaly {
                        state,
                        keyword,
                        rule,
                        fails_in,
                    }));
                }
            }
        }
    }
    anomalies
}

struct Search<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    predecessors: Predecessors,
    reduction_states: FxHashMap<(StateId, RuleId), Vec<StateId>>,
}

impl Search<'_> {
    fn failure(&mut self, state: StateId, rule: RuleId, keyword: TokenId) -> Option<StateId> {
        let (grammar, tables) = (self.grammar, self.tables);
        let mut seen = FxHashSet::default();
        let mut pending = vec![(state, rule)];
        while let Some((state, rule)) = pending.pop() {
            let next_states = self.reduction_states.entry((state, rule)).or_insert_with(|| {
                self.predecessors.reduction_states(grammar, &tables.automaton, state, rule)
            });
            for &next in next_states.iter().filter(|&&next| seen.insert(next)) {
                match tables.listed_action(next, keyword) {
                    Some(Action::Reduce(rule)) => pending.push((next, rule)),
                    Some(Action::Shift(_)) => {}
                    Some(Action::Error) | None => return Some(next),
                }
            }
        }
        None
    }
}
