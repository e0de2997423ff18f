//! What a syntax error in each state is blamed on.

use super::{Automaton, StateId, Tables};
use crate::grammar::{Grammar, TokenId};

/// The token for a "Missing" message: the state's one terminal, or else its one nonterminal, if
/// that has a name. A state with a default reduction misses nothing, and one that meets reserved
/// words must be able to name them.
pub(crate) fn missing_token(grammar: &Grammar, tables: &Tables, state: StateId) -> Option<TokenId> {
    let row = &tables.rows[state];
    if row.default.is_some() || row.meets_reserved_words {
        return None;
    }
    let only_named = |tokens: Vec<TokenId>| match tokens[..] {
        [only] if !grammar.tokens[only].name.is_empty() => Some(only),
        _ => None,
    };
    only_named(row.expected().iter().take(2).collect())
        .or_else(|| only_named(phrases(grammar, &tables.automaton, state)))
}

/// The nonterminals that a state can move on. Of character sets, only aliases count.
fn phrases(grammar: &Grammar, automaton: &Automaton, state: StateId) -> Vec<TokenId> {
    let transitions = automaton.states[state].transitions.iter().map(|&(token, _)| token);
    let mut phrases: Vec<_> =
        transitions.filter(|&token| !grammar.tokens[token].is_terminal()).collect();
    let is_alias = |token: &TokenId| grammar.alias_of(*token).is_some();
    let mut aliases: Vec<_> = automaton.states[state]
        .kernel
        .iter()
        .filter_map(|item| item.next_token(grammar))
        .filter(is_alias)
        .collect();
    aliases.dedup();
    // Where space is skipped, the pieces of a set are nonterminals too; the set stands for them.
    phrases.retain(|token| {
        !aliases.iter().any(|&alias| grammar.properties.pieces[alias].contains(token))
    });
    phrases.extend(aliases);
    phrases
}
