//! The automaton as it is shown: its states without helpers, its transitions joined, and the part
//! of it that there is room for.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::grammar::{Grammar, RuleId, TokenId, TokenKind};
use crate::index::IdVec;
use crate::lr::{Item, StateId, Tables};

/// What a drawing of the automaton shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AutomatonOptions {
    /// Leaves out the rules that skip disregarded text, and the states that have no others. A
    /// state with a conflict is always shown in full.
    pub hide_disregard: bool,
    /// Lists each state's expansion rules after its characteristic rules.
    pub expansion_rules: bool,
}

/// An automaton is drawn whole up to these sizes.
const MOST_STATES: usize = 40;
const MOST_MOVES: usize = 120;
/// A neighbourhood has its centre, and at most this many states before and after it.
const MOST_BEFORE: usize = 3;
const MOST_AFTER: usize = 12;

pub(super) struct Graph<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) tables: &'a Tables,
    has_expansion_rules: bool,
    has_lookaheads: bool,
    is_hidden: IdVec<TokenId, bool>,
    is_shown: IdVec<StateId, bool>,
}

/// All the transitions from one state to another.
pub(super) struct Move {
    pub(super) to: StateId,
    pub(super) label: String,
    /// False for a shift that always loses to a reduction or an error.
    pub(super) is_taken: bool,
}

/// The states to draw, in reading order, each with its column.
pub(super) type Selection = IndexMap<StateId, usize>;

impl<'a> Graph<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        tables: &'a Tables,
        options: AutomatonOptions,
        has_lookaheads: bool,
    ) -> Self {
        let is_hidden = if options.hide_disregard {
            serves_disregard(grammar)
        } else {
            grammar.tokens.map(|_| false)
        };
        let is_shown = tables.automaton.states.map(|state| {
            state.kernel.iter().any(|item| !is_hidden[grammar.rules[item.rule].left[0]])
        });
        let mut graph = Self {
            grammar,
            tables,
            has_expansion_rules: options.expansion_rules,
            has_lookaheads,
            is_hidden,
            is_shown,
        };
        tables.conflicts.iter().for_each(|conflict| graph.is_shown[conflict.state] = true);
        graph
    }

    pub(super) fn is_shown(&self, state: StateId) -> bool {
        self.is_shown[state]
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> {
        self.is_shown.ids().filter(|&state| self.is_shown[state])
    }

    /// The characteristic rules, then the expansion rules: all of them, or those that are complete.
    pub(super) fn items(&self, id: StateId) -> Vec<Item> {
        let (automaton, grammar) = (&self.tables.automaton, self.grammar);
        let state = &automaton.states[id];
        let mut items = if self.has_expansion_rules {
            automaton.items(grammar, id)
        } else {
            let null = state.completed.iter().filter(|&&rule| grammar.rules[rule].right.is_empty());
            state.kernel.iter().copied().chain(null.map(|&rule| Item { rule, dot: 0 })).collect()
        };
        if self.conflict_tokens(id).is_empty() {
            items.retain(|item| !self.is_hidden[grammar.rules[item.rule].left[0]]);
        }
        items
    }

    /// What a completed rule is reduced on. Nothing else tells some LR(1) states apart.
    pub(super) fn lookaheads(&self, state: StateId, item: Item) -> Option<String> {
        let is_wanted = self.has_lookaheads && item.rest(self.grammar).is_empty();
        let mut reductions = self.tables.rows[state].reductions.iter();
        let reduction = reductions.find(|it| is_wanted && it.rule == item.rule)?;
        Some(format!("  on {}", self.list(reduction.lookaheads.iter())))
    }

    pub(super) fn conflict_tokens(&self, state: StateId) -> Vec<TokenId> {
        self.tables.conflicts_in(state).iter().map(|conflict| conflict.token).collect()
    }

    pub(super) fn accepts(&self, state: StateId) -> bool {
        self.tables.automaton.states[state].completed.contains(&RuleId::START)
    }

    pub(super) fn list(&self, tokens: impl IntoIterator<Item = TokenId>) -> String {
        tokens.into_iter().map(|token| self.grammar.label(token)).collect::<Vec<_>>().join(", ")
    }

    /// In order of target.
    pub(super) fn moves(&self, from: StateId) -> Vec<Move> {
        let states = &self.tables.automaton.states;
        let mut transitions = states[from].transitions.clone();
        transitions.retain(|&(_, to)| self.is_shown[to]);
        transitions.sort_by_key(|&(_, to)| to);
        let joined = transitions.chunk_by(|one, next| one.1 == next.1).map(|group| {
            let (to, tokens) = (group[0].1, group.iter().map(|&(token, _)| token));
            let is_whole =
                |&set: &TokenId| self.grammar.properties.pieces[set].len() == group.len();
            let label = match states[to].token.filter(is_whole) {
                Some(token) => self.list([token]),
                None => self.list(tokens.clone()),
            };
            let is_taken =
                tokens.into_iter().any(|token| self.tables.takes(self.grammar, from, token));
            Move { to, label, is_taken }
        });
        joined.collect()
    }

    pub(super) fn predecessors(&self, state: StateId) -> Vec<StateId> {
        let states = &self.tables.automaton.states;
        self.states()
            .filter(|&from| states[from].transitions.iter().any(|it| it.1 == state))
            .collect()
    }

    /// `None` if it is too large, or if a state can be reached only through hidden ones.
    pub(super) fn whole(&self) -> Option<Selection> {
        let count = self.states().count();
        let moves = || self.states().map(|state| self.moves(state).len()).sum::<usize>();
        (count <= MOST_STATES && moves() <= MOST_MOVES)
            .then(|| self.onwards(StateId::START, MOST_STATES, usize::MAX))
            .filter(|selection| selection.len() == count)
    }

    /// The states one step before `centre`, with `came_from` first, and up to two steps after it.
    pub(super) fn around(&self, centre: StateId, came_from: Option<StateId>) -> Selection {
        let after = self.onwards(centre, MOST_AFTER + 1, 2);
        let mut before = self.predecessors(centre);
        before.retain(|state| !after.contains_key(state));
        before.sort_by_key(|&state| Some(state) != came_from);
        before.truncate(MOST_BEFORE);
        let shift = usize::from(!before.is_empty());
        let after = after.into_iter().map(|(state, column)| (state, column + shift));
        before.into_iter().map(|state| (state, 0)).chain(after).collect()
    }

    fn onwards(&self, first: StateId, most: usize, farthest: usize) -> Selection {
        let (mut found, mut done) = (Selection::from([(first, 0)]), 0);
        while let Some((&state, &distance)) = found.get_index(done).filter(|it| *it.1 < farthest) {
            for step in self.moves(state) {
                if found.len() < most {
                    found.entry(step.to).or_insert(distance + 1);
                }
            }
            done += 1;
        }
        found
    }
}

/// The tokens that skip disregarded text, and those that nothing else uses.
fn serves_disregard(grammar: &Grammar) -> IdVec<TokenId, bool> {
    let mut serves = grammar.tokens.map(|_| grammar.skip.is_some());
    let mut pending = vec![grammar.goal];
    serves[grammar.rules[RuleId::START].left[0]] = false;
    while let Some(token) = pending.pop() {
        if let TokenKind::Spaced { bare } = grammar.tokens[token].kind {
            pending.push(bare);
        } else if std::mem::replace(&mut serves[token], false) {
            let rules = grammar.tokens[token].rules.iter().map(|&rule| &grammar.rules[rule]);
            pending.extend(rules.flat_map(|rule| rule.left.iter().chain(&rule.right)));
        }
    }
    serves
}
