//! What a syntax error in each state is blamed on.

use super::{Item, StateId, Tables};
use crate::grammar::{Grammar, RuleId, TokenId, TokenKind};
use crate::index::IdVec;

/// The token for a "Missing" message: the state's one terminal, or else its one nonterminal, if
/// that has a name. A state with a default reduction misses nothing.
pub(crate) fn missing_token(grammar: &Grammar, tables: &Tables, state: StateId) -> Option<TokenId> {
    let row = &tables.rows[state];
    if row.default.is_some() {
        return None;
    }
    let only_named = |tokens: Vec<TokenId>| match tokens[..] {
        [only] if !grammar.tokens[only].name.is_empty() => Some(only),
        _ => None,
    };
    let is_phrase = |token: &TokenId| {
        let token = &grammar.tokens[*token];
        !token.is_terminal() && !matches!(token.kind, TokenKind::Set(_))
    };
    let transitions = tables.automaton.states[state].transitions.iter().map(|&(token, _)| token);
    only_named(row.expected().iter().take(2).collect())
        .or_else(|| only_named(transitions.filter(is_phrase).take(2).collect()))
}

/// One step of the search for the error frame, down from a state on the stack.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Frame {
    /// The named token that is under way. Without one, the search goes on.
    pub(crate) token: Option<TokenId>,
    /// How many stack levels to go down; at least one.
    pub(crate) depth: usize,
}

pub(crate) fn error_frames(grammar: &Grammar, tables: &Tables) -> IdVec<StateId, Frame> {
    tables.automaton.states.map(|state| {
        let frame = |item: &Item| (grammar.rules[item.rule].left[0], item.dot as usize);
        let first = state.kernel.first().filter(|item| item.rule != RuleId::START).map(frame);
        match first.filter(|&first| state.kernel.iter().all(|item| frame(item) == first)) {
            Some((token, depth)) => {
                Frame { token: (!grammar.tokens[token].name.is_empty()).then_some(token), depth }
            }
            None => Frame { token: None, depth: 1 },
        }
    })
}
