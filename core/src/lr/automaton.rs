//! The LR(0) automaton: sets of marked rules, and the transitions between them.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::index::{Id, IdVec, define_id};

define_id!(StateId, "S");

impl StateId {
    pub(crate) const START: Self = Self(0);
}

pub(super) const MAX_STATES: usize = 100_000;
pub(super) const MAX_TRANSITIONS: usize = 10_000_000;
/// Each reduction, and each transition on a nonterminal, will get a set with a bit for every token.
const MAX_LOOKAHEAD_BITS: u64 = 8_000_000_000;

/// A marked rule: `dot` of its elements have been seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub(crate) rule: RuleId,
    pub(crate) dot: u32,
}

impl Item {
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

#[derive(Debug)]
pub(crate) struct Automaton {
    pub(crate) states: IdVec<StateId, State>,
}

impl Automaton {
    /// `None` if the automaton is past the limits.
    pub(super) fn build(grammar: &Grammar) -> Option<Self> {
        let mut builder = Builder::new(grammar);
        builder.state_for(&mut [Item { rule: RuleId::START, dot: 0 }]);
        let (mut done, mut work) = (0, 0);
        while done < builder.states.len() {
            work += builder.expand(StateId::new(done));
            done += 1;
            if builder.states.len() > MAX_STATES || work > MAX_TRANSITIONS {
                return None;
            }
        }
        let transitions = builder.states.iter().flat_map(|state| &state.transitions);
        let gotos = transitions.filter(|(token, _)| !grammar.tokens[*token].is_terminal()).count();
        let reductions: usize = builder.states.iter().map(|state| state.completed.len()).sum();
        let bits = (gotos + reductions) as u64 * grammar.tokens.len() as u64;
        (bits <= MAX_LOOKAHEAD_BITS).then_some(Self { states: builder.states })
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
        let mut previous = self.states.map(|_| Vec::new());
        for (id, state) in self.states.entries() {
            state.transitions.iter().for_each(|&(_, next)| previous[next].push(id));
        }
        Predecessors(previous)
    }
}

/// The automaton's transitions, backwards.
#[derive(Debug)]
pub(crate) struct Predecessors(IdVec<StateId, Vec<StateId>>);

impl Predecessors {
    /// The states that can lie `depth` places below `state` on the stack, in order.
    pub(crate) fn below(&self, state: StateId, depth: usize) -> Vec<StateId> {
        let mut states = vec![state];
        for _ in 0..depth {
            let mut seen = FxHashSet::default();
            states = states
                .iter()
                .flat_map(|&state| &self.0[state])
                .copied()
                .filter(|&state| seen.insert(state))
                .collect();
        }
        states.sort_unstable();
        states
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
    states: IdVec<StateId, State>,
    by_kernel: FxHashMap<Vec<Item>, StateId>,
    closure: Closure<'a>,
    /// Scratch space: the kernel of the successor on each token, and its number.
    successors: IdVec<TokenId, Vec<Item>>,
    targets: IdVec<TokenId, StateId>,
}

impl<'a> Builder<'a> {
    fn new(grammar: &'a Grammar) -> Self {
        Self {
            grammar,
            states: IdVec::default(),
            by_kernel: FxHashMap::default(),
            closure: Closure::new(grammar),
            successors: grammar.tokens.map(|_| Vec::new()),
            targets: grammar.tokens.map(|_| StateId::START),
        }
    }

    fn state_for(&mut self, kernel: &mut [Item]) -> StateId {
        kernel.sort_unstable();
        if let Some(&known) = self.by_kernel.get(&*kernel) {
            return known;
        }
        let seen = &self.grammar.rules[kernel[0].rule].right[..kernel[0].dot as usize];
        let token = seen.last().copied();
        let id = self.states.push(State { token, kernel: kernel.to_vec(), ..State::default() });
        self.by_kernel.insert(kernel.to_vec(), id);
        id
    }

    /// Finds a state's transitions, numbering new states in the order that a textbook would.
    /// Returns a measure of the work that took.
    fn expand(&mut self, id: StateId) -> usize {
        let mut items = self.states[id].kernel.clone();
        self.closure.extend(&mut items);
        let (mut tokens, mut completed, mut work) = (Vec::new(), Vec::new(), 1);
        for item in &items {
            match item.next_token(self.grammar) {
                Some(next) => {
                    for &token in &self.grammar.properties.pieces[next] {
                        if self.successors[token].is_empty() {
                            tokens.push(token);
                        }
                        self.successors[token].push(item.advanced());
                        work += 1;
                    }
                }
                None => completed.push(item.rule),
            }
        }
        let mut in_order = TokenSet::default();
        let mut transitions = Vec::with_capacity(tokens.len());
        for token in tokens {
            let mut kernel = std::mem::take(&mut self.successors[token]);
            self.targets[token] = self.state_for(&mut kernel);
            in_order.insert(token);
            kernel.clear();
            self.successors[token] = kernel;
        }
        transitions.extend(in_order.iter().map(|token| (token, self.targets[token])));
        completed.sort_unstable();
        let state = &mut self.states[id];
        (state.transitions, state.completed) = (transitions, completed);
        work
    }
}
