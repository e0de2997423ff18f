//! Finds keywords that force a reduction after which they are illegal, in a state where their
//! characters would have led somewhere else. The check is conservative: it ignores what lies
//! deeper on the stack.

use rustc_hash::FxHashSet;

use super::spelling::Speller;
use super::{Action, StateId, Tables};
use crate::grammar::{Grammar, Keyword, RuleId, TokenId};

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
    let is_suspect = |keyword: &&Keyword| !keyword.reserved && keyword.word_set.is_none();
    let suspects: Vec<_> = grammar.keywords.iter().filter(is_suspect).collect();
    let mut speller = Speller::new(grammar, &tables.automaton);
    let mut anomalies = Vec::new();
    for (state, row) in tables.rows.entries().filter(|(_, row)| row.reads) {
        for reduction in &row.reductions {
            for keyword in
                suspects.iter().filter(|keyword| reduction.lookaheads.contains(keyword.token))
            {
                let rule = reduction.rule;
                // If the first character reduces by the same rule, the input is simply read again.
                let has_other_reading =
                    match tables.listed_action(state, grammar.first_character(keyword)) {
                        Some(Action::Shift(_)) => speller.can_spell(state, keyword),
                        Some(Action::Reduce(other)) if other != rule => {
                            let states = speller.reduction_states(state, other).to_vec();
                            speller.can_read(states, &keyword.codes)
                        }
                        _ => false,
                    };
                if has_other_reading
                    && let Some(fails_in) =
                        failure(tables, &mut speller, state, rule, keyword.token)
                {
                    anomalies.push(KeywordAnomaly {
                        state,
                        keyword: keyword.token,
                        rule,
                        fails_in,
                    });
                }
            }
        }
    }
    anomalies
}

fn failure(
    tables: &Tables,
    speller: &mut Speller,
    state: StateId,
    rule: RuleId,
    keyword: TokenId,
) -> Option<StateId> {
    let mut seen = FxHashSet::default();
    let mut pending = vec![(state, rule)];
    while let Some((state, rule)) = pending.pop() {
        for &next in speller.reduction_states(state, rule).iter().filter(|&&next| seen.insert(next))
        {
            match tables.listed_action(next, keyword) {
                Some(Action::Reduce(rule)) => pending.push((next, rule)),
                Some(Action::Shift(_)) => {}
                Some(Action::Error) | None => return Some(next),
            }
        }
    }
    None
}
