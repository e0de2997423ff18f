//! Finds keywords that force a reduction after which they are illegal, in a state where their
//! characters would have led somewhere else. The check is conservative: it ignores what lies
//! deeper on the stack.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::limits::{Budget, Limited};
use super::spelling::Speller;
use super::{Action, StateId, Tables};
use crate::diagnostics::{Code, Report, excerpt, some_of};
use crate::grammar::{Grammar, Keyword, RuleId, TokenId, TokenSet, Word};
use crate::source::Span;

/// An anomaly, in a list that grows and again among those of its keyword.
const ANOMALY_BYTES: usize = 64;

#[derive(Debug, Clone)]
pub(crate) struct KeywordAnomaly {
    pub(crate) state: StateId,
    pub(crate) keyword: TokenId,
    /// The rule that the keyword reduces.
    pub(crate) rule: RuleId,
    /// A state that can then be reached, in which the keyword is illegal.
    pub(crate) fails_in: StateId,
}

/// Finds the anomalies and warns of them. The parser is the same without them, so a search that
/// passes the limits keeps what it has found.
pub(super) fn find(
    grammar: &Grammar,
    tables: &Tables,
    budget: &mut Budget,
    report: &mut Report,
) -> Vec<KeywordAnomaly> {
    let speller = Speller::new(grammar, &tables.automaton);
    let mut search = Search { grammar, tables, speller, budget, found: Vec::new() };
    if search.all_states().is_err() {
        let message = "the grammar is too large to find all its keyword anomalies; \
            `distinguish keywords` or `reserve keywords` rules them out";
        report.add(Code::KeywordAnomaly, Span::default(), message);
    }
    warn(grammar, &search.found, report);
    search.found
}

struct Search<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    speller: Speller<'a>,
    budget: &'a mut Budget,
    found: Vec<KeywordAnomaly>,
}

impl Search<'_> {
    fn all_states(&mut self) -> Limited<()> {
        let (grammar, tables) = (self.grammar, self.tables);
        let mut suspects = TokenSet::default();
        let has_other_use = |keyword: &Keyword| {
            keyword.word.map_or(keyword.word_set.is_none(), |word| word == Word::Contextual)
        };
        for keyword in grammar.keywords.iter().filter(|it| !it.reserved && has_other_use(it)) {
            suspects.insert(keyword.token);
        }
        for (state, row) in tables.rows.entries().filter(|(_, row)| row.reads) {
            for reduction in &row.reductions {
                let (rule, tokens) = (reduction.rule, reduction.lookaheads.common_with(&suspects));
                self.budget.work(tokens.len(), row.reductions.len())?;
                for keyword in grammar.keywords_among(&tokens) {
                    if self.has_other_reading(state, rule, keyword)?
                        && let Some(fails_in) = self.failure(state, rule, keyword.token)?
                    {
                        self.budget.store(1, ANOMALY_BYTES)?;
                        let keyword = keyword.token;
                        self.found.push(KeywordAnomaly { state, keyword, rule, fails_in });
                    }
                }
            }
        }
        Ok(())
    }

    /// If the first character reduces by the same rule, the input is simply read again.
    fn has_other_reading(
        &mut self,
        state: StateId,
        rule: RuleId,
        keyword: &Keyword,
    ) -> Limited<bool> {
        match self.tables.listed_action(state, self.grammar.first_character(keyword)) {
            Some(Action::Shift(_)) => self.speller.can_spell(state, keyword, self.budget),
            Some(Action::Reduce(other)) if other != rule => {
                let states = self.speller.reduction_states(state, other, self.budget)?.to_vec();
                self.speller.can_read(states, &keyword.codes, self.budget)
            }
            _ => Ok(false),
        }
    }

    fn failure(
        &mut self,
        state: StateId,
        rule: RuleId,
        keyword: TokenId,
    ) -> Limited<Option<StateId>> {
        let mut seen = FxHashSet::default();
        let mut pending = vec![(state, rule)];
        while let Some((state, rule)) = pending.pop() {
            let states = self.speller.reduction_states(state, rule, self.budget)?;
            for &next in states.iter().filter(|&&next| seen.insert(next)) {
                match self.tables.listed_action(next, keyword) {
                    Some(Action::Reduce(rule)) => pending.push((next, rule)),
                    Some(Action::Shift(_)) => {}
                    Some(Action::Error) | None => return Ok(Some(next)),
                }
            }
        }
        Ok(None)
    }
}

/// One keyword gives one warning, however many states it shows up in.
fn warn(grammar: &Grammar, anomalies: &[KeywordAnomaly], report: &mut Report) {
    let mut by_keyword: IndexMap<TokenId, (RuleId, Vec<StateId>)> = IndexMap::new();
    for anomaly in anomalies {
        by_keyword
            .entry(anomaly.keyword)
            .or_insert((anomaly.rule, Vec::new()))
            .1
            .push(anomaly.state);
    }
    for (keyword, (rule, states)) in by_keyword {
        let cure = match grammar.keyword(keyword).and_then(|keyword| keyword.word) {
            Some(_) => "take it out of `contextual keywords`, or try `lr method = lr1`",
            None => "`distinguish keywords`, `reserve keywords` or `sticky` settles it",
        };
        let message = format!(
            "in state{} {}, `{}` reduces `{}` and may then be illegal, though its characters could have been read singly; {cure}",
            if states.len() == 1 { "" } else { "s" },
            some_of(states.iter().map(StateId::to_string)),
            grammar.plain_label(keyword),
            excerpt(grammar.rule_text(rule, None)),
        );
        report.add(Code::KeywordAnomaly, grammar.tokens[keyword].span, message);
    }
}
