//! Puts a trace in the names that the grammar's author wrote.
//!
//! Under `disregard` a token `T` has a twin `T%`, which is `T` without the text skipped after it.
//! A trace calls both `T`, except in the one rule that joins them: `T -> bare T, ...`.

use super::Trace;
use crate::grammar::{Grammar, RuleId, TokenId};

/// What a token is called where it stands in `rule`.
pub(super) fn in_rule(grammar: &Grammar, rule: RuleId, token: TokenId) -> String {
    let left = grammar.label(grammar.rules[rule].left[0]);
    let is_twin = grammar.label(token).strip_suffix('%') == Some(left);
    format!("{}{}", if is_twin { "bare " } else { "" }, grammar.plain_label(token))
}

impl Trace {
    /// The labels of the tokens on the stack, from the bottom up, for [`Trace::of_labels`]. Unlike
    /// the names that a trace shows, they keep the `%` that marks a bare token under `disregard`.
    pub fn exact_stack(&self) -> impl Iterator<Item = &str> {
        self.stack[1..].iter().map(|&entry| self.grammar().label(self.at(entry).token()))
    }

    /// The same for the lookahead, if there is one.
    pub fn exact_lookahead(&self) -> Option<&str> {
        Some(self.grammar().label(self.lookahead(self.now)?.token))
    }
}
