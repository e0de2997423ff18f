//! The LR(0) automaton: sets of marked rules, and the transitions between them.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::limits::{Budget, Limited, MAX_STATES, MAX_TRANSITIONS, TooLarge};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::index::{Id, IdVec, define_id};
use crate::lists::Lists;

define_id!(StateId, "S");

impl StateId {
    pub(crate) const START: Self = Self(0);
}

/// A state and its row, apart from their lists.
const STATE_BYTES: usize = 256;

/// A marked rule: `dot` of its elements have been seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) rule: RuleId,
    pub(crate) dot: u32,
}

impl Item {
    pub(crate) fn completed(grammar: &Grammar, rule: RuleId) -> Self {
        Self { rule, dot: grammar.rules[rule].right.len() as u32 }
    }

    /// The marked token and all that follows it.
    pub(crate) fn rest(self, grammar: &Grammar) -> &[TokenId] {
        &grammar.rules[self.rule].right[self.dot as usize..]
    }

    pub(crate) fn next_token(self, grammar: &Grammar) -> Option<TokenId> {
        self.rest(grammar).first().copied()
    }

    pub(crate) fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }
}

#[derive(Debug, Clone, Default)]
pub(crate) struct State {
    /// The token that enters it, or a set that holds it; none for the start state.
    pub(crate) token: Option<TokenId>,
    /// Its characteristic rules, in order.
    pub(crate) kernel: Vec<Item>,
    /// In order of token.
    pub(crate) transitions: Vec<(TokenId, StateId)>,
    /// The rules that are complete here, in order.
    pub(crate) completed: Vec<RuleId>,
}

impl State {
    /// The terminals that it moves on.
    pub(super) fn terminals(&self, grammar: &Grammar) -> TokenSet {
        let tokens = self.transitions.iter().map(|&(token, _)| token);
        TokenSet::of_ascending(tokens.filter(|&token| grammar.tokens[token].is_terminal()))
    }

    pub(super) fn bytes(&self) -> usize {
        STATE_BYTES + 8 * (self.kernel.len() + self.transitions.len() + self.completed.len())
    }
}

#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) states: IdVec<StateId, State>,
}

impl Automaton {
    pub(super) fn build(grammar: &Grammar, budget: &mut Budget) -> Limited<Self> {
        let mut builder = Builder::new(grammar);
        builder.kernels.insert(vec![Item { rule: RuleId::START, dot: 0 }]);
        let mut states = IdVec::default();
        while states.len() < builder.kernels.len() {
            let state = builder.expand(states.len())?;
            budget.store(1, state.bytes())?;
            states.push(state);
        }
        for (state, kernel) in states.iter_mut().zip(builder.kernels) {
            budget.store(kernel.len(), 8)?;
            let seen = &grammar.rules[kernel[0].rule].right[..kernel[0].dot as usize];
            (state.token, state.kernel) = (seen.last().copied(), kernel);
        }
        Ok(Self { states })
    }

    pub(crate) fn target(&self, state: StateId, token: TokenId) -> Option<StateId> {
        let transitions = &self.states[state].transitions;
        let at = transitions.binary_search_by_key(&token, |&(on, _)| on).ok()?;
        Some(transitions[at].1)
    }

    /// The left side that `rule` reduces to over `uncovered`, and the state that it leads to. Of
    /// several left sides, that is the first one that is legal there.
    pub(crate) fn after_reducing(
        &self,
        grammar: &Grammar,
        uncovered: StateId,
        rule: RuleId,
    ) -> Option<(TokenId, StateId)> {
        grammar.rules[rule]
            .left
            .iter()
            .find_map(|&token| Some((token, self.target(uncovered, token)?)))
    }

    /// A state's characteristic rules, then its expansion rules.
    pub(crate) fn items(&self, grammar: &Grammar, state: StateId) -> Vec<Item> {
        let mut items = self.states[state].kernel.clone();
        Closure::new(grammar).extend(&mut items);
        items
    }

    pub(crate) fn predecessors(&self) -> Predecessors {
        let edges = self
            .states
            .entries()
            .flat_map(|(id, state)| state.transitions.iter().map(move |&(_, next)| (next, id)));
        // The pieces of a character set may all lead to one state.
        let repeating = Lists::grouped(self.states.len(), edges);
        let distinct = repeating.iter().map(|list| list.chunk_by(PartialEq::eq).map(|run| run[0]));
        Predecessors(distinct.collect())
    }
}

/// The automaton's transitions, backwards.
#[derive(Debug)]
pub(crate) struct Predecessors(Lists<StateId, StateId>);

impl Predecessors {
    /// The states that lead to `state`, in order.
    pub(crate) fn of(&self, state: StateId) -> &[StateId] {
        &self.0[state]
    }

    /// The states that lead to any of `states`, in order.
    pub(crate) fn of_any(&self, states: &[StateId]) -> Vec<StateId> {
        let mut previous: Vec<_> =
            states.iter().flat_map(|&state| self.of(state)).copied().collect();
        previous.sort_unstable();
        previous.dedup();
        previous
    }

    /// The states that can lie `depth` places below `state` on the stack, in order.
    pub(crate) fn below(&self, state: StateId, depth: usize) -> Vec<StateId> {
        (0..depth).fold(vec![state], |states, _| self.of_any(&states))
    }

    /// The states that the parser can be in after it reduces `rule` in `state`, in order.
    pub(crate) fn reduction_states(
        &self,
        grammar: &Grammar,
        automaton: &Automaton,
        state: StateId,
        rule: RuleId,
    ) -> Vec<StateId> {
        let rule = &grammar.rules[rule];
        let mut states: Vec<_> = (self.below(state, rule.right.len()).into_iter())
            .flat_map(|uncovered| {
                rule.left.iter().filter_map(move |&token| automaton.target(uncovered, token))
            })
            .collect();
        states.sort_unstable();
        states.dedup();
        states
    }
}

/// Adds expansion rules to sets of items. Marks are stamped with the round, so none is ever cleared.
struct Closure<'a> {
    grammar: &'a Grammar,
    round: u32,
    token_round: IdVec<TokenId, u32>,
    rule_round: IdVec<RuleId, u32>,
}

impl<'a> Closure<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            round: 0,
            token_round: grammar.tokens.map(|_| 0),
            rule_round: grammar.rules.map(|_| 0),
        }
    }

    fn extend(&mut self, items: &mut Vec<Item>) {
        self.round += 1;
        let mut done = 0;
        while let Some(item) = items.get(done) {
            done += 1;
            let Some(next) = item.next_token(self.grammar) else { continue };
            for &token in &self.grammar.properties.pieces[next] {
                if std::mem::replace(&mut self.token_round[token], self.round) == self.round {
                    continue;
                }
                for &rule in &self.grammar.tokens[token].rules {
                    if std::mem::replace(&mut self.rule_round[rule], self.round) != self.round {
                        items.push(Item { rule, dot: 0 });
                    }
                }
            }
        }
    }
}

struct Builder<'a> {
    grammar: &'a Grammar,
    /// Those of the states found so far, in order.
    kernels: IndexSet<Vec<Item>, FxBuildHasher>,
    closure: Closure<'a>,
    moves_left: usize,
    /// The state that each token last led to.
    targets: IdVec<TokenId, StateId>,
    /// Scratch space: a state's marked rules, the tokens that they move on, and for each token the
    /// kernel of the next state.
    items: Vec<Item>,
    tokens: Vec<TokenId>,
    successors: IdVec<TokenId, Vec<Item>>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            kernels: IndexSet::default(),
            closure: Closure::new(grammar),
            moves_left: MAX_TRANSITIONS,
            targets: grammar.tokens.map(|_| StateId::START),
            items: Vec::new(),
            tokens: Vec::new(),
            successors: grammar.tokens.map(|_| Vec::new()),
        }
    }

    /// A state without its kernel. New states are numbered in the order that a textbook would.
    fn expand(&mut self, number: usize) -> Limited<State> {
        self.items.clone_from(&self.kernels[number]);
        self.closure.extend(&mut self.items);
        let mut completed = Vec::new();
        for item in &self.items {
            let Some(next) = item.next_token(self.grammar) else {
                completed.push(item.rule);
                continue;
            };
            let pieces = &self.grammar.properties.pieces[next];
            // An empty set moves nowhere, but has taken time to look at.
            let moves = pieces.len().max(1);
            self.moves_left = self.moves_left.checked_sub(moves).ok_or(TooLarge::Transitions)?;
            for &token in pieces {
                let kernel = &mut self.successors[token];
                if kernel.is_empty() {
                    self.tokens.push(token);
                }
                kernel.push(item.advanced());
            }
        }
        completed.sort_unstable();
        for &token in &self.tokens {
            let (kernel, target) = (&mut self.successors[token], &mut self.targets[token]);
            kernel.sort_unstable();
            // A token mostly leads where it did last time, which saves hashing the kernel.
            if self.kernels[target.index()] != *kernel {
                let known = self.kernels.get_index_of(kernel);
                *target = StateId::new(
                    known.unwrap_or_else(|| self.kernels.insert_full(kernel.clone()).0),
                );
            }
            kernel.clear();
        }
        if self.kernels.len() > MAX_STATES {
            return Err(TooLarge::States);
        }
        // The tokens come in long ascending runs, which this sort makes use of.
        self.tokens.sort();
        let transitions = self.tokens.drain(..).map(|token| (token, self.targets[token])).collect();
        Ok(State { transitions, completed, ..State::default() })
    }
}
