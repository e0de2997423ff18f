//! Where a lookahead comes from. A *lane* is a stack on which it really can follow a reduction.
//!
//! Take `s -> 'a', x, 'd' | 'a', y, 'e' | 'b', x, 'e' | 'b', y, 'd'`, where `x` and `y` are both
//! `'c'`. LALR has one state after `'c'`, in which `'d'` calls for both reductions. The lane of
//! `x -> 'c' •` for `'d'` is found by walking back from that state:
//!
//! ```text
//! x -> 'c' •              step down the stack, to the state after 'a' or the one after 'b'
//! x -> • 'c'              climb to a rule of that state that waits for x
//! s -> 'b', • x, 'e'      a dead end: 'e' comes next
//! s -> 'a', • x, 'd'      'd' comes next, so any way down to the start state will do: 'a' 'c'
//! ```
//!
//! The lane of `y` is `'b' 'c'`. Walking both rules down one stack at once finds no lane that they
//! share, so the conflict comes only from LALR's merging of states. Two reductions that do share a
//! lane conflict in canonical LR(1) too. This tells the two apart without building LR(1) tables,
//! which can be many times larger, and gives each example the shortest way into its conflict.
//!
//! The walks are breadth first. For one rule they visit each marked rule of each state a few times
//! at most. For two they visit pairs of marked rules, and so take a budget.

use std::collections::VecDeque;
use std::hash::Hash;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::graph::Graph;
use crate::grammar::{RuleId, TokenId};
use crate::lr::{Action, Item, KeywordAnomaly, StateId};

/// How far a walk back from a conflict has come: into a rule, or to the start of a whole token.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Spot {
    In(Item),
    Before(TokenId),
}

impl Spot {
    /// The same place, one state down the stack. A place at a rule's start climbs instead.
    fn stepped_back(self) -> Option<Self> {
        match self {
            Self::In(item) if item.dot > 0 => Some(Self::In(Item { dot: item.dot - 1, ..item })),
            _ => None,
        }
    }
}

/// Why a search has no result.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Miss {
    NoneExists,
    OutOfBudget,
}

const ACCEPTING: Spot = Spot::In(Item { rule: RuleId::START, dot: 0 });

/// A breadth-first search, which returns the nodes from the goal back to `start`.
pub(super) fn search<Node: Copy + Eq + Hash>(
    start: Node,
    budget: &mut usize,
    is_goal: impl Fn(Node) -> bool,
    mut successors: impl FnMut(Node) -> Vec<Node>,
) -> Result<Vec<Node>, Miss> {
    let mut parents: IndexMap<Node, Option<usize>, FxBuildHasher> = IndexMap::default();
    parents.insert(start, None);
    let mut pending = VecDeque::from([0]);
    while let Some(index) = pending.pop_front() {
        let node = parents.keys()[index];
        if is_goal(node) {
            let way = std::iter::successors(Some(index), |&index| parents[index]);
            return Ok(way.map(|index| parents.keys()[index]).collect());
        }
        for next in successors(node) {
            *budget = budget.checked_sub(1).ok_or(Miss::OutOfBudget)?;
            if !parents.contains_key(&next) {
                pending.push_back(parents.len());
                parents.insert(next, Some(index));
            }
        }
    }
    Err(Miss::NoneExists)
}

/// A search that visits each state and marked rule a few times at most, and so needs no budget.
pub(super) fn search_all<Node: Copy + Eq + Hash>(
    start: Node,
    is_goal: impl Fn(Node) -> bool,
    successors: impl FnMut(Node) -> Vec<Node>,
) -> Option<Vec<Node>> {
    let mut budget = usize::MAX;
    search(start, &mut budget, is_goal, successors).ok()
}

/// A place on the way back, and the terminal that must still be shown to come after it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Quest {
    spot: Spot,
    /// `None` once some enclosing rule has supplied it.
    wanted: Option<TokenId>,
}

/// A rule that encloses another.
#[derive(Clone, Copy)]
pub(super) struct Encloser {
    /// What the inner rule is reduced to.
    pub(super) token: TokenId,
    /// The outer rule, marked where it holds that token.
    pub(super) user: Item,
}

/// How far a keyword has led the parser, in a search for the stack on which it then fails.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Unwinding {
    /// A reduction has the tokens before this dot still to pop.
    Popping(Item),
    /// The keyword has turned out to be illegal, whatever lies further down the stack.
    Failed,
}

impl Graph<'_> {
    /// The places one level up, leaving out those after which the wanted terminal cannot come.
    fn climb(&self, state: StateId, Quest { spot, wanted }: Quest) -> Vec<Quest> {
        let fulfilled_if =
            |is_so: bool| Vec::from_iter(is_so.then_some(Quest { spot, wanted: None }));
        let token = match spot {
            ACCEPTING => {
                return fulfilled_if(wanted.is_some_and(|it| self.grammar.after_goal.contains(it)));
            }
            Spot::In(item) => {
                let left = &self.grammar.rules[item.rule].left;
                return left
                    .iter()
                    .map(|&token| Quest { spot: Spot::Before(token), wanted })
                    .collect();
            }
            Spot::Before(token) => token,
        };
        if wanted.is_some() && self.grammar.tokens[token].subgrammar {
            return fulfilled_if(wanted == Some(TokenId::OTHER));
        }
        let climbed = |&user: &Item| {
            let rest = user.advanced().rest(self.grammar);
            let wanted = wanted.filter(|&terminal| !self.can_start(rest, terminal));
            (wanted.is_none() || self.can_vanish(rest))
                .then_some(Quest { spot: Spot::In(user), wanted })
        };
        self.expecting(state, token).iter().filter_map(climbed).collect()
    }

    /// A short stack, from the start state to `state`, on which `terminal` can follow each of `spots`.
    pub(super) fn lane(
        &self,
        state: StateId,
        spots: [Option<Spot>; 2],
        terminal: TokenId,
        budget: &mut usize,
    ) -> Result<Vec<StateId>, Miss> {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        struct Node {
            state: StateId,
            /// Each is `None` once the terminal is known to follow it.
            spots: [Option<Spot>; 2],
            /// It was reached by a step down the stack, not a climb. A state can precede itself.
            has_stepped: bool,
        }
        let successors = |Node { state, spots, .. }| -> Vec<Node> {
            let climber = (0..2).find_map(|side| {
                spots[side].filter(|spot| spot.stepped_back().is_none()).map(|spot| (side, spot))
            });
            let Some((side, spot)) = climber else {
                let spots = spots.map(|spot| spot?.stepped_back());
                let below = |&state| Node { state, spots, has_stepped: true };
                return self.previous(state).iter().map(below).collect();
            };
            let place = |Quest { spot, wanted }| {
                let mut spots = spots;
                spots[side] = wanted.map(|_| spot);
                Node { state, spots, has_stepped: false }
            };
            self.climb(state, Quest { spot, wanted: Some(terminal) })
                .into_iter()
                .map(place)
                .collect()
        };
        let is_goal = |node: Node| node.state == StateId::START && node.spots == [None; 2];
        let way = search(Node { state, spots, has_stepped: false }, budget, is_goal, successors)?;
        let below = way.iter().filter(|node| node.has_stepped).map(|node| node.state);
        Ok(below.chain([state]).collect())
    }

    /// The lane of one place, or of none: a shortest stack.
    pub(super) fn own_lane(
        &self,
        state: StateId,
        spot: Option<Spot>,
        terminal: TokenId,
    ) -> Option<Vec<StateId>> {
        let mut budget = usize::MAX;
        self.lane(state, [spot, None], terminal, &mut budget).ok()
    }

    /// The rules that enclose `spot` on the stack `states`, from the inside out, such that `wanted`
    /// comes next.
    pub(super) fn enclosing(
        &self,
        states: &[StateId],
        spot: Spot,
        wanted: Option<TokenId>,
    ) -> Option<Vec<Encloser>> {
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        struct Node {
            /// An index into `states`.
            level: usize,
            quest: Quest,
        }
        let successors = |Node { level, quest }| match quest.spot.stepped_back() {
            Some(spot) => {
                let quest = Quest { spot, ..quest };
                Vec::from_iter(level.checked_sub(1).map(|level| Node { level, quest }))
            }
            None => (self.climb(states[level], quest).into_iter())
                .map(|quest| Node { level, quest })
                .collect(),
        };
        let start = Node { level: states.len() - 1, quest: Quest { spot, wanted } };
        let goal = Node { level: 0, quest: Quest { spot: ACCEPTING, wanted: None } };
        let way = search_all(start, |node| node == goal, successors)?;
        let encloser = |pair: &[Node]| match (pair[1].quest.spot, pair[0].quest.spot) {
            (Spot::Before(token), Spot::In(user)) => Some(Encloser { token, user }),
            _ => None,
        };
        Some(way.windows(2).rev().filter_map(encloser).collect())
    }

    /// The tokens of a stack on which the keyword reduces its rule and is then illegal.
    pub(crate) fn way_to_anomaly(&self, anomaly: &KeywordAnomaly) -> Option<Vec<TokenId>> {
        use Unwinding::{Failed, Popping};
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        struct Node {
            state: StateId,
            unwinding: Unwinding,
        }
        let successors = |Node { state, unwinding }| -> Vec<Node> {
            let below = |unwinding| {
                self.previous(state).iter().map(|&state| Node { state, unwinding }).collect()
            };
            match unwinding {
                Failed => below(Failed),
                Popping(item) if item.dot > 0 => below(Popping(Item { dot: item.dot - 1, ..item })),
                Popping(item) => {
                    let next = self.reduce_on(state, item.rule, anomaly.keyword);
                    Vec::from_iter(next.map(|unwinding| Node { state, unwinding }))
                }
            }
        };
        let start = Node { state: anomaly.state, unwinding: Popping(self.completed(anomaly.rule)) };
        let goal = Node { state: StateId::START, unwinding: Failed };
        let way = search_all(start, |node| node == goal, successors)?;
        // Every move is a step down the stack, except one from a reduction that has popped its all.
        let steps = way
            .windows(2)
            .filter(|pair| !matches!(pair[1].unwinding, Popping(Item { dot: 0, .. })));
        let states: Vec<_> = steps.map(|pair| pair[0].state).chain([anomaly.state]).collect();
        Some(self.stack(&states))
    }

    /// Goes on from a reduction that has uncovered `floor`, until another pops that far or the
    /// terminal is illegal. `None` if it is shifted first.
    fn reduce_on(&self, floor: StateId, mut rule: RuleId, terminal: TokenId) -> Option<Unwinding> {
        let mut stack = vec![floor];
        for _ in self.tables.rows.ids() {
            let (_, state) =
                self.tables.automaton.after_reducing(self.grammar, *stack.last()?, rule)?;
            rule = match self.tables.listed_action(state, terminal) {
                Some(Action::Reduce(rule)) => rule,
                Some(Action::Shift(_)) => return None,
                Some(Action::Error) | None => return Some(Unwinding::Failed),
            };
            stack.push(state);
            let length = self.grammar.rules[rule].right.len();
            match (length + 1).checked_sub(stack.len()) {
                Some(left) => return Some(Unwinding::Popping(Item { rule, dot: left as u32 })),
                None => stack.truncate(stack.len() - length),
            }
        }
        None
    }

    /// The marked rules by which `token` begins with `terminal`, from the outside in.
    pub(super) fn beginning(&self, token: TokenId, terminal: TokenId) -> Vec<Item> {
        let grammar = self.grammar;
        let marked = |item: Option<Item>| item.map_or(Some(token), |item| item.next_token(grammar));
        let successors = |item| {
            let rules = marked(item).into_iter().flat_map(|token| &grammar.tokens[token].rules);
            let mut items = Vec::new();
            for &rule in rules {
                for (dot, &element) in (0..).zip(&grammar.rules[rule].right) {
                    if self.can_start(&[element], terminal) {
                        items.push(Some(Item { rule, dot }));
                    }
                    if !self.can_vanish(&[element]) {
                        break;
                    }
                }
            }
            items
        };
        let way = search_all(None, |item| marked(item) == Some(terminal), successors);
        way.into_iter().flatten().rev().flatten().collect()
    }
}
