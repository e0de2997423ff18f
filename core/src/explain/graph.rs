//! The automaton, walked backwards: from a marked rule to the rules that it is part of.

use std::cell::OnceCell;

use indexmap::{IndexMap, IndexSet};

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::import::Notation;
use crate::index::IdVec;
use crate::lr::{Item, Predecessors, StateId, Tables};

pub(crate) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) tables: &'a Tables,
    pub(super) predecessors: Predecessors,
    /// The notation that rules are quoted in, unless it is that of syntax files.
    pub(super) notation: Option<Notation>,
    /// Found when first wanted.
    moves: IdVec<StateId, OnceCell<Moves>>,
}

/// A state's marked rules, in order of the token that each moves on.
struct Moves {
    items: Vec<Item>,
    /// The token of each.
    tokens: Vec<TokenId>,
}

impl<'a> Graph<'a> {
    pub(crate) fn new(grammar: &'a Grammar, tables: &'a Tables) -> Self {
        let moves = tables.automaton.states.map(|_| OnceCell::new());
        Self {
            grammar,
            tables,
            predecessors: tables.automaton.predecessors(),
            notation: None,
            moves,
        }
    }

    pub(super) fn speaking(self, notation: Option<Notation>) -> Self {
        Self { notation, ..self }
    }

    /// The marked rules that wait for the left side of `item`, by the state in which it began.
    pub(super) fn users(
        &self,
        mut states: IndexSet<StateId>,
        item: Item,
    ) -> IndexMap<StateId, Vec<Item>> {
        for _ in 0..item.dot {
            states = states.iter().flat_map(|&state| self.previous(state)).copied().collect();
        }
        let left = self.grammar.rules[item.rule].left[0];
        states.into_iter().map(|state| (state, self.expecting(state, left).to_vec())).collect()
    }

    pub(super) fn previous(&self, state: StateId) -> &[StateId] {
        self.predecessors.of(state)
    }

    /// The marked rules of `state` that move on `token`, directly or as a piece of a set.
    pub(super) fn expecting(&self, state: StateId, token: TokenId) -> &[Item] {
        let Moves { items, tokens } = self.moves[state].get_or_init(|| {
            let mut moves = Vec::new();
            for item in self.tables.automaton.items(self.grammar, state) {
                let Some(next) = item.next_token(self.grammar) else { continue };
                moves.extend(
                    self.grammar.properties.pieces[next].iter().map(|&piece| (item, piece)),
                );
            }
            moves.sort_by_key(|&(_, piece)| piece);
            let (items, tokens) = moves.into_iter().unzip();
            Moves { items, tokens }
        });
        &items[tokens.partition_point(|&it| it < token)..tokens.partition_point(|&it| it <= token)]
    }

    pub(super) fn completed(&self, rule: RuleId) -> Item {
        Item::completed(self.grammar, rule)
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
