//! Settles the conflicts that `disregard` itself causes: where skipping starts, and where it stops.

use super::Action;
use crate::grammar::{Grammar, RuleId, TokenId};

/// Whether it is the rule that disregards nothing.
pub(super) fn is_null_skip(grammar: &Grammar, rule: RuleId) -> bool {
    let rule = &grammar.rules[rule];
    rule.right.is_empty() && grammar.skip.as_ref().is_some_and(|skip| rule.left[0] == skip.optional)
}

/// Disregarded text is taken greedily, except that none is started where the grammar's own
/// rules ask for that very input, other than as the start of a disregarded phrase.
pub(super) fn by_disregard(
    grammar: &Grammar,
    rule: RuleId,
    token: TokenId,
    shift: Action,
) -> Option<Action> {
    let skip = grammar.skip.as_ref()?;
    let is_skip_rule = grammar.rules[rule].left[0] == skip.optional;
    if !is_skip_rule || !grammar.properties.first[skip.run].contains(token) {
        return None;
    }
    Some(if is_null_skip(grammar, rule) && skip.explicit.contains(token) {
        Action::Reduce(rule)
    } else {
        shift
    })
}
