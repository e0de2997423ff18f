//! Between the subject of a key and the token, rule or state that it stands for.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::TableError;
use crate::analysis::Analysis;
use crate::diagnostics::did_you_mean;
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::{Id, IdVec};
use crate::lr::{StateId, Tables};

/// A rule of more elements than this goes by its number.
const LONGEST_SPELT_RULE: usize = 16;

/// The first token and the first rule that each text stands for.
#[derive(Default)]
pub(super) struct Names {
    tokens: OnceLock<FxHashMap<String, TokenId>>,
    rules: OnceLock<FxHashMap<String, RuleId>>,
}

/// All that a table may consult.
pub(super) struct Context<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) names: &'a Names,
}

impl<'a> Context<'a> {
    pub(super) fn grammar(&self) -> &'a Grammar {
        self.parts().0
    }

    pub(super) fn tables(&self) -> &'a Tables {
        self.parts().1
    }

    fn parts(&self) -> (&'a Grammar, &'a Tables) {
        self.analysis.parts().expect("a table of the grammar opens only if there are no errors")
    }

    /// By its label or name, its own number, or the number of its set or keyword.
    pub(super) fn token(&self, text: &str) -> Result<TokenId, TableError> {
        let (grammar, alphabet) = (self.grammar(), &self.grammar().alphabet);
        (numbered(text, 'T', &grammar.tokens))
            .or_else(|| Some(alphabet.sets[numbered(text, 'C', &alphabet.sets)?].token))
            .or_else(|| Some(alphabet.partitions[numbered(text, 'P', &alphabet.partitions)?].token))
            .or_else(|| Some(grammar.keywords[numbered(text, 'K', &grammar.keywords)?].token))
            .or_else(|| self.tokens_by_label().get(text).copied())
            .or_else(|| grammar.symbols.get(text)?.token)
            .ok_or_else(|| {
                let labels = grammar.tokens.iter().map(|token| token.label.as_str());
                missing(&format!("token `{text}`{}", did_you_mean(text, labels)))
            })
    }

    pub(super) fn rule(&self, text: &str) -> Result<RuleId, TableError> {
        numbered(text, 'R', &self.grammar().rules)
            .or_else(|| self.rules_by_text().get(text).copied())
            .ok_or_else(|| missing(&format!("rule `{text}`")))
    }

    pub(super) fn state(&self, text: &str) -> Result<StateId, TableError> {
        numbered(text, 'S', &self.tables().rows).ok_or_else(|| missing(&format!("state `{text}`")))
    }

    /// `STATE:RULE`.
    pub(super) fn state_and_rule(&self, text: &str) -> Result<(StateId, RuleId), TableError> {
        let Some((state, rule)) = text.split_once(':') else {
            return Err(TableError::BadKey("give a state and a rule, as in `S12:R5`".into()));
        };
        Ok((self.state(state)?, self.rule(rule.trim())?))
    }

    /// `STATE:RULE`, where the rule is complete in the state.
    pub(super) fn completed_rule(&self, text: &str) -> Result<(StateId, RuleId), TableError> {
        let (state, rule) = self.state_and_rule(text)?;
        if !self.tables().automaton.states[state].completed.contains(&rule) {
            return Err(TableError::NoSuchSubject(format!("{rule} is not complete in {state}")));
        }
        Ok((state, rule))
    }

    /// The label, if that leads back to the token, and otherwise the number.
    pub(super) fn token_subject(&self, token: TokenId) -> String {
        let label = self.grammar().label(token);
        if self.token(label) == Ok(token) { label.to_owned() } else { token.to_string() }
    }

    pub(super) fn rule_subject(&self, rule: RuleId) -> String {
        let is_short = self.grammar().rules[rule].right.len() <= LONGEST_SPELT_RULE;
        (is_short.then(|| self.grammar().rule_text(rule, None)))
            .filter(|text| self.rule(text) == Ok(rule))
            .unwrap_or_else(|| rule.to_string())
    }

    fn tokens_by_label(&self) -> &FxHashMap<String, TokenId> {
        let grammar = self.grammar();
        let entry = |token| (grammar.label(token).to_owned(), token);
        self.names.tokens.get_or_init(|| grammar.tokens.ids().rev().map(entry).collect())
    }

    fn rules_by_text(&self) -> &FxHashMap<String, RuleId> {
        let grammar = self.grammar();
        let entry = |rule| (grammar.rule_text(rule, None), rule);
        self.names.rules.get_or_init(|| grammar.rules.ids().rev().map(entry).collect())
    }
}

/// Reads `T12` or `T012`, if there is such an entry.
fn numbered<I: Id, T>(text: &str, letter: char, entries: &IdVec<I, T>) -> Option<I> {
    let index: usize = text.strip_prefix(letter)?.parse().ok()?;
    (index < entries.len()).then(|| I::new(index))
}

fn missing(what: &str) -> TableError {
    TableError::NoSuchSubject(format!("the grammar has no {what}"))
}
