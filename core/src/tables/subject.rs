//! What a line is about, which decides the windows that its menu offers.

use super::TableError;
use super::names::Context;
use crate::grammar::{CharSet, Grammar, RuleId, TokenId, TokenKind};
use crate::lr::StateId;

#[derive(Clone, Copy)]
pub(super) enum Subject {
    Token(TokenId),
    Rule(RuleId),
    State(StateId),
    /// A rule that is complete in a state.
    Reduction(StateId, RuleId),
    /// One of a state's expansion rules.
    Expansion(StateId, RuleId),
    /// A state, and a token on which it has a choice, settled or not.
    Choice(StateId, TokenId),
    /// A reduction that is one side of such a choice.
    Contested(Contested),
    /// A keyword anomaly, by its index.
    Anomaly(usize),
    /// A named set that is not a token, by its index among the symbols.
    NamedSet(usize),
}

/// A reduction, and a lookahead on which the parser could make it.
#[derive(Clone, Copy)]
pub(super) struct Contested {
    pub(super) state: StateId,
    pub(super) rule: RuleId,
    pub(super) token: TokenId,
}

impl Contested {
    /// `STATE:RULE:TOKEN`. The rule goes by its number, since its text may hold a colon.
    pub(super) fn subject(self, context: &Context) -> String {
        format!("{}: {}: {}", self.state, self.rule, context.token_subject(self.token))
    }

    pub(super) fn read(context: &Context, text: &str) -> Result<Self, TableError> {
        let Some((colon, _)) = text.match_indices(':').nth(1) else {
            return Err(TableError::BadKey(
                "give a state, a rule and a token, as in `S12:R5:T3`".into(),
            ));
        };
        let (state, rule) = context.completed_rule(&text[..colon])?;
        Ok(Self { state, rule, token: context.token(text[colon + 1..].trim())? })
    }

    pub(super) fn never(self, context: &Context) -> String {
        format!(
            "{} never follows {} in {}.",
            context.grammar().label(self.token),
            self.rule,
            self.state
        )
    }
}

/// The characters that a token stands for, if it is a set or a partition set.
pub(super) fn members(grammar: &Grammar, token: TokenId) -> Option<&CharSet> {
    match grammar.tokens[grammar.bare(token)].kind {
        TokenKind::Set(set) => Some(&grammar.alphabet.sets[set].members),
        TokenKind::Characters(partition) => Some(&grammar.alphabet.partitions[partition].members),
        _ => None,
    }
}
