//! Where a lookahead comes from. A *lane* is a stack on which it really can follow a reduction.
//!
//! Two reductions that share a lane conflict in canonical LR(1) too. Two that share none conflict
//! only because LALR has merged their states.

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

/// The states along a search's way. `state` gives `None` for a move that stays at one stack level.
fn states_along<Node>(
    way: &[Node],
    state: impl Fn(&Node, &Node) -> Option<StateId>,
) -> Vec<StateId> {
    way.windows(2).filter_map(|pair| state(&pair[0], &pair[1])).collect()
}

impl Graph<'_> {
    /// The places one level up from `spot`, each with the terminal that must still come next.
    fn climb(
        &self,
        state: StateId,
        spot: Spot,
        wanted: Option<TokenId>,
    ) -> Vec<(Spot, Option<TokenId>)> {
        let token = match spot {
            ACCEPTING => {
                let is_end = wanted.is_some_and(|it| self.grammar.after_goal.contains(it));
                return Vec::from_iter(is_end.then_some((spot, None)));
            }
            Spot::In(item) => {
                let left = &self.grammar.rules[item.rule].left;
                return left.iter().map(|&token| (Spot::Before(token), wanted)).collect();
            }
            Spot::Before(token) => token,
        };
        if wanted.is_some() && self.grammar.tokens[token].subgrammar {
            return Vec::from_iter((wanted == Some(TokenId::OTHER)).then_some((spot, None)));
        }
        let climbed = |&user: &Item| {
            let rest = user.advanced().rest(self.grammar);
            let wanted = wanted.filter(|&terminal| !self.can_start(rest, terminal));
            (wanted.is_none() || self.can_vanish(rest)).then_some((Spot::In(user), wanted))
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
        // The flag tells a step down the stack from a climb, since a state can precede itself.
        type Node = (StateId, [Option<Spot>; 2], bool);
        let successors = |(state, spots, _): Node| -> Vec<Node> {
            let climber = (0..2).find_map(|side| {
                spots[side].filter(|spot| spot.stepped_back().is_none()).map(|spot| (side, spot))
            });
            let Some((side, spot)) = climber else {
                let spots = spots.map(|spot| spot?.stepped_back());
                return self.previous(state).iter().map(|&below| (below, spots, true)).collect();
            };
            let place = |(spot, wanted): (Spot, Option<TokenId>)| {
                let mut spots = spots;
                spots[side] = wanted.map(|_| spot);
                (state, spots, false)
            };
            self.climb(state, spot, Some(terminal)).into_iter().map(place).collect()
        };
        let is_goal = |(state, spots, _): Node| state == StateId::START && spots == [None; 2];
        let way = search((state, spots, false), budget, is_goal, successors)?;
        let mut states = states_along(&way, |&(state, _, stepped), _| stepped.then_some(state));
        states.push(state);
        Ok(states)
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
    /// comes next. Each is given with the token by which it holds the one before.
    pub(super) fn enclosing(
        &self,
        states: &[StateId],
        spot: Spot,
        wanted: Option<TokenId>,
    ) -> Option<Vec<(TokenId, Item)>> {
        let successors = |(depth, spot, wanted): (usize, Spot, _)| match spot.stepped_back() {
            Some(spot) => Vec::from_iter(depth.checked_sub(1).map(|depth| (depth, spot, wanted))),
            None => (self.climb(states[depth], spot, wanted).into_iter())
                .map(|(spot, wanted)| (depth, spot, wanted))
                .collect(),
        };
        let is_goal = |node| node == (0, ACCEPTING, None);
        let way = search_all((states.len() - 1, spot, wanted), is_goal, successors)?;
        let rung = |pair: &[(usize, Spot, _)]| match (pair[1].1, pair[0].1) {
            (Spot::Before(token), Spot::In(item)) => Some((token, item)),
            _ => None,
        };
        Some(way.windows(2).rev().filter_map(rung).collect())
    }

    /// The tokens of a stack on which the keyword reduces its rule and is then illegal.
    pub(crate) fn way_to_anomaly(&self, anomaly: &KeywordAnomaly) -> Option<Vec<TokenId>> {
        // A state, and the reduction that is popping the stack until it is seen to fail.
        type Node = (StateId, Option<Item>);
        let successors = |(state, popping): Node| -> Vec<Node> {
            let below = |item| self.previous(state).iter().map(|&below| (below, item)).collect();
            match popping {
                None => below(None),
                Some(item) if item.dot > 0 => below(Some(Item { dot: item.dot - 1, ..item })),
                Some(item) => Vec::from_iter(
                    self.reduce_on(state, item.rule, anomaly.keyword).map(|next| (state, next)),
                ),
            }
        };
        let start = (anomaly.state, Some(self.completed(anomaly.rule)));
        let way = search_all(start, |node| node == (StateId::START, None), successors)?;
        let mut states = states_along(&way, |&(state, _), &(_, before)| {
            before.is_none_or(|item| item.dot > 0).then_some(state)
        });
        states.push(anomaly.state);
        Some(self.stack(&states))
    }

    /// Goes on from a reduction that has uncovered `floor`, until another pops that far: then gives
    /// how much of it is left to pop. The inner `None` is an error, and the outer one a shift.
    fn reduce_on(
        &self,
        floor: StateId,
        mut rule: RuleId,
        terminal: TokenId,
    ) -> Option<Option<Item>> {
        let mut stack = vec![floor];
        for _ in self.tables.rows.ids() {
            let (_, state) =
                self.tables.automaton.after_reducing(self.grammar, *stack.last()?, rule)?;
            rule = match self.tables.listed_action(state, terminal) {
                Some(Action::Reduce(rule)) => rule,
                Some(Action::Shift(_)) => return None,
                Some(Action::Error) | None => return Some(None),
            };
            stack.push(state);
            let length = self.grammar.rules[rule].right.len();
            match (length + 1).checked_sub(stack.len()) {
                Some(left) => return Some(Some(Item { rule, dot: left as u32 })),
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
