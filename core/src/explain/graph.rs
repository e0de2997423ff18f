//! The automaton, walked backwards: from a marked rule to the rules that it is part of.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{Item, StateId, Tables};

pub(crate) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) tables: &'a Tables,
    previous: IdVec<StateId, Vec<StateId>>,
    /// Each state's marked rules by the token that they move on, found when first wanted.
    moves: IdVec<StateId, OnceCell<FxHashMap<TokenId, Vec<Item>>>>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tables: &'a Tables) -> Self {
        let states = &tables.automaton.states;
        let mut previous = states.map(|_| Vec::new());
        for (id, state) in states.entries() {
            for &(_, next) in &state.transitions {
                if previous[next].last() != Some(&id) {
                    previous[next].push(id);
                }
            }
        }
        Self { grammar, tables, previous, moves: states.map(|_| OnceCell::new()) }
    }

    pub(super) fn previous(&self, state: StateId) -> &[StateId] {
        &self.previous[state]
    }

    /// The marked rules of `state` that move on `token`, directly or as a piece of a set.
    pub(super) fn expecting(&self, state: StateId, token: TokenId) -> &[Item] {
        let moves = self.moves[state].get_or_init(|| {
            let mut moves: FxHashMap<_, Vec<_>> = FxHashMap::default();
            for item in self.tables.automaton.items(self.grammar, state) {
                let Some(next) = item.next_token(self.grammar) else { continue };
                for &piece in &self.grammar.properties.pieces[next] {
                    moves.entry(piece).or_default().push(item);
                }
            }
            moves
        });
        moves.get(&token).map_or(&[], Vec::as_slice)
    }

    pub(super) fn completed(&self, rule: RuleId) -> Item {
        Item { rule, dot: self.grammar.rules[rule].right.len() as u32 }
    }

    /// The tokens that lead from each of `states` to the next.
    pub(super) fn stack(&self, states: &[StateId]) -> Vec<TokenId> {
        let token = |pair: &[StateId]| {
            let transitions = &self.tables.automaton.states[pair[0]].transitions;
            transitions.iter().find(|&&(_, next)| next == pair[1]).map(|&(token, _)| token)
        };
        states.windows(2).filter_map(token).collect()
    }

    pub(super) fn can_start(&self, tokens: &[TokenId], terminal: TokenId) -> bool {
        let properties = &self.grammar.properties;
        let solid = tokens.iter().position(|&token| !properties.nullable[token]);
        let leading = &tokens[..solid.map_or(tokens.len(), |at| at + 1)];
        leading.iter().any(|&token| properties.first[token].contains(terminal))
    }

    pub(super) fn can_vanish(&self, tokens: &[TokenId]) -> bool {
        tokens.iter().all(|&token| self.grammar.properties.nullable[token])
    }

    /// A token as its author wrote it.
    pub(super) fn name(&self, token: TokenId) -> &'a str {
        self.grammar.plain_label(token)
    }
}
