//! Looks for one input with two parse trees, after Isradisaikul and Myers (PLDI 2015).
//!
//! # An example
//!
//! Under `e -> 'x' | e, '-', e`, one state can shift `'-'` or reduce. Each choice is a *side*: a tree
//! that starts as the choice's marked rule and grows outwards. What a side has left of the dot must
//! be found on the parser's stack, which the sides share. What it has right of the dot must be
//! matched by the other side. Below, a side shows only the tokens that are still to be dealt with.
//!
//! ```text
//! move                                    shifting side    reducing side
//! Start                                       e • - e      e - e •
//! StepBack over e                               • - e        e - •
//! Climb, shifting side: e -> e - [e]        e - • - e        e - •
//! StepBack over -, and over e                   • - e            •
//! Climb, reducing side: e -> [e] - e            • - e            • - e
//! Match -, and Match e                          •                •
//! ```
//!
//! Nothing is left, and both trees are an `e`. So `e - e • - e` is both `e - (e - e)` and
//! `(e - e) - e`. The six kinds of move are described at [`Move`].
//!
//! # Why
//!
//! A conflict alone does not say whether the grammar is ambiguous or only needs more lookahead, and
//! the two have different cures. Growing from the conflict finds the smallest token that shows the
//! ambiguity, and leaves as nonterminals the parts that do not matter.
//!
//! # What it costs
//!
//! Ambiguity is undecidable, so the pairs of trees may never run out. Each pair that is made is paid
//! for from a budget: `GLANCE_BUDGET` for the warning that every analysis gives, and `FULL_BUDGET`
//! for an explanation. Three things make the budget go further. The pair that promises the smallest
//! trees is taken first. A pair whose sides cannot begin with the same terminal is dropped. And a
//! pair holds the *set* of states that the stack may have reached, so contexts that differ only by
//! state are tried as one. Trees are built only for the winner, by replaying its moves.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::rc::Rc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::derivation::Derivation;
use super::graph::Graph;
use super::lanes::{Miss, Spot};
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::lr::{Item, StateId};

/// To take apart two tokens that already agree seldom helps, so it is tried late.
const COST_OF_SPLITTING_A_MATCH: u32 = 8;
/// A pair of trees takes one unit of the budget, and one more for each so many unmatched tokens.
const TOKENS_TO_A_UNIT: usize = 16;

/// Two trees of one token, with the same leaves.
pub(super) struct Unified {
    pub(super) trees: [Derivation; 2],
    pub(super) token: TokenId,
    /// A stack from the start state to where the token starts.
    pub(super) below: Vec<StateId>,
    /// The rest of the stack, up to the conflict.
    pub(super) above: Vec<StateId>,
    /// Whether the lookahead is among the leaves. If not, it can follow them.
    pub(super) has_lookahead: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// The outermost rule. Its dot counts the tokens that are still to be found on the stack.
    top: Item,
    /// The tokens after the conflict that the other side has yet to match.
    rest: Rc<[TokenId]>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    /// An index into `Search::sets`.
    states: usize,
    sides: [Side; 2],
    has_lookahead: bool,
}

/// How a pair is made from the one before. `side` is 0 for the rival and 1 for the reduction.
#[derive(Clone, Copy)]
enum Move {
    /// Begins with the two marked rules of the conflict.
    Start,
    /// Both sides need another token on the left, so the search goes one state down the stack. All
    /// the marked rules of a state came by the same token, so the sides cannot disagree about it.
    StepBack,
    /// Both sides have the same token next on the right, and drop it. The first token that is matched
    /// must be able to begin with the conflict's lookahead.
    Match,
    /// A side has found its whole rule, which is a `token`. It becomes the marked element of `user`,
    /// whose other elements are then to be found on the left and matched on the right.
    Climb { side: usize, token: TokenId, user: Item },
    /// A side's next token on the right gives way to the elements of one of its rules.
    Expand { side: usize, rule: RuleId },
    /// A side's next token on the right can be empty, and is.
    Erase { side: usize },
}

/// The cheapest known way to a pair.
#[derive(Clone, Copy)]
struct Arrival {
    /// An index into `Search::pairs`.
    from: usize,
    by: Move,
    /// The size of the trees so far.
    cost: u32,
}

/// A pair that waits its turn. The fields are in the order in which they rank it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Queued {
    /// Its cost, and one more for each token that is still to be dealt with.
    estimate: u32,
    index: usize,
    /// If the pair has since been reached for less, this entry is stale.
    cost: u32,
}

/// A marked rule that a side can climb into.
#[derive(Clone, Copy)]
struct User {
    item: Item,
    /// The states that hold it, as an index into `Search::sets`.
    states: usize,
}

struct Search<'a> {
    graph: &'a Graph<'a>,
    lookahead: TokenId,
    pairs: IndexMap<Pair, Arrival, FxBuildHasher>,
    queue: BinaryHeap<Reverse<Queued>>,
    sets: IndexSet<Vec<StateId>, FxBuildHasher>,
    /// What `below` and `users` have found so far, by their arguments.
    sets_below: FxHashMap<usize, usize>,
    users: FxHashMap<(usize, TokenId), Rc<[User]>>,
    work: usize,
}

/// Tries each of `rivals` against `reduction`. The result has the rival's tree first.
pub(super) fn unify(
    graph: &Graph,
    state: StateId,
    lookahead: TokenId,
    rivals: &[Item],
    reduction: Item,
    budget: usize,
) -> Result<Unified, Miss> {
    let (pairs, queue, sets, sets_below, users) = Default::default();
    let mut search = Search { graph, lookahead, pairs, queue, sets, sets_below, users, work: 0 };
    let states = search.sets.insert_full(vec![state]).0;
    for &rival in rivals {
        let sides =
            [rival, reduction].map(|top| Side { top, rest: top.rest(graph.grammar).into() });
        let cost = search.size(rival.rule);
        let arrival = Arrival { from: 0, by: Move::Start, cost };
        search.offer(Pair { states, sides, has_lookahead: false }, arrival);
    }
    while let Some(Reverse(Queued { index, cost, .. })) = search.queue.pop() {
        if cost > search.pairs[index].cost {
            continue;
        }
        if let Some(unified) = search.finish(index) {
            return Ok(unified);
        }
        if search.work > budget {
            return Err(Miss::OutOfBudget);
        }
        search.advance(index);
    }
    Err(Miss::NoneExists)
}

impl Search<'_> {
    fn size(&self, rule: RuleId) -> u32 {
        1 + self.weight(&self.graph.grammar.rules[rule].right)
    }

    fn weight(&self, tokens: &[TokenId]) -> u32 {
        tokens.iter().filter(|&&token| !self.graph.grammar.is_spacing(token)).count() as u32
    }

    /// Whether the two sides could still derive the same terminals, going by their first sets.
    fn can_agree(&self, pair: &Pair) -> bool {
        let (graph, rests) = (self.graph, pair.sides.each_ref().map(|side| &*side.rest));
        if !pair.has_lookahead {
            return rests
                .iter()
                .all(|rest| graph.can_start(rest, self.lookahead) || graph.can_vanish(rest));
        }
        if rests[0].first() == rests[1].first() || rests.iter().any(|rest| graph.can_vanish(rest)) {
            return true;
        }
        let [one, other] = rests.map(|rest| {
            let mut first = TokenSet::default();
            graph.grammar.properties.add_first(rest, &mut first);
            first
        });
        one.meets(&other)
    }

    fn offer(&mut self, pair: Pair, arrival: Arrival) {
        let unmatched: usize = pair.sides.iter().map(|side| side.rest.len()).sum();
        self.work += 1 + unmatched / TOKENS_TO_A_UNIT;
        let is_known = self.pairs.get(&pair).is_some_and(|known| known.cost <= arrival.cost);
        if is_known || !self.can_agree(&pair) {
            return;
        }
        let to_go: u32 = pair.sides.iter().map(|side| self.weight(&side.rest) + side.top.dot).sum();
        let index = self.pairs.insert_full(pair, arrival).0;
        self.queue.push(Reverse(Queued {
            estimate: arrival.cost + to_go,
            index,
            cost: arrival.cost,
        }));
    }

    fn follow(&mut self, from: usize, by: Move, price: u32, change: impl FnOnce(&mut Pair)) {
        let mut pair = self.pairs.keys()[from].clone();
        change(&mut pair);
        self.offer(pair, Arrival { from, by, cost: self.pairs[from].cost + price });
    }

    /// Matches what is on the right for as long as both sides have any, and only then looks left.
    fn advance(&mut self, index: usize) {
        let graph = self.graph;
        let Pair { states, sides, has_lookahead } = self.pairs.keys()[index].clone();
        let heads = sides.each_ref().map(|side| side.rest.first().copied());
        let drop_head = |side: &mut Side| side.rest = side.rest[1..].into();
        for side in (0..2).filter(|&side| heads[side].is_some_and(|head| graph.can_vanish(&[head])))
        {
            self.follow(index, Move::Erase { side }, 1, |pair| drop_head(&mut pair.sides[side]));
        }
        if let [Some(one), Some(other)] = heads {
            if one == other && (has_lookahead || graph.can_start(&[one], self.lookahead)) {
                self.follow(index, Move::Match, 0, |pair| {
                    pair.sides.iter_mut().for_each(drop_head);
                    pair.has_lookahead = true;
                });
            }
            let surcharge = if one == other { COST_OF_SPLITTING_A_MATCH } else { 0 };
            for (side, head) in [one, other].into_iter().enumerate() {
                for &rule in &graph.grammar.tokens[head].rules {
                    let right = &graph.grammar.rules[rule].right;
                    let price = self.size(rule) + surcharge;
                    self.follow(index, Move::Expand { side, rule }, price, |pair| {
                        let rest = &mut pair.sides[side].rest;
                        *rest = right.iter().chain(&rest[1..]).copied().collect();
                    });
                }
            }
            return;
        }
        let is_whole = sides.each_ref().map(|side| side.top.dot == 0);
        if is_whole == [false; 2] {
            let below = self.below(states);
            return self.follow(index, Move::StepBack, 0, |pair| {
                pair.states = below;
                pair.sides.iter_mut().for_each(|side| side.top.dot -= 1);
            });
        }
        // A side climbs when it has run out of tokens, or when the other must step back.
        for side in (0..2).filter(|&at| is_whole[at] && (heads[at].is_none() || !is_whole[1 - at]))
        {
            for &token in &graph.grammar.rules[sides[side].top.rule].left {
                for &User { item: user, states } in self.users(states, token).iter() {
                    let price = self.size(user.rule);
                    self.follow(index, Move::Climb { side, token, user }, price, |pair| {
                        let added = user.advanced().rest(graph.grammar);
                        let rest = pair.sides[side].rest.iter().chain(added).copied().collect();
                        (pair.states, pair.sides[side]) = (states, Side { top: user, rest });
                    });
                }
            }
        }
    }

    /// The set of states that can lie just under `set` on the stack.
    fn below(&mut self, set: usize) -> usize {
        *self.sets_below.entry(set).or_insert_with(|| {
            let states = self.graph.predecessors.of_any(&self.sets[set]);
            self.sets.insert_full(states).0
        })
    }

    /// The marked rules that move on `token` in some state of `set`, each with the states where it does.
    fn users(&mut self, set: usize, token: TokenId) -> Rc<[User]> {
        let find = || {
            let mut users: BTreeMap<Item, Vec<StateId>> = BTreeMap::new();
            for &state in &self.sets[set] {
                for &user in self.graph.expecting(state, token) {
                    users.entry(user).or_default().push(state);
                }
            }
            users
                .into_iter()
                .map(|(item, states)| User { item, states: self.sets.insert_full(states).0 })
                .collect()
        };
        self.users.entry((set, token)).or_insert_with(find).clone()
    }

    /// The two trees, if this pair has made them one token.
    fn finish(&mut self, index: usize) -> Option<Unified> {
        let (graph, pair) = (self.graph, &self.pairs.keys()[index]);
        if pair.sides.iter().any(|side| side.top.dot > 0 || !side.rest.is_empty()) {
            return None;
        }
        let [one, other] =
            pair.sides.each_ref().map(|side| &graph.grammar.rules[side.top.rule].left);
        let common = one.iter().filter(|token| other.contains(token));
        let mut places = common
            .flat_map(|&token| self.sets[pair.states].iter().map(move |&state| (token, state)));
        let (token, below) = places.find_map(|(token, state)| {
            self.work += 1;
            let is_start = graph.grammar.rules[RuleId::START].left == [token];
            if is_start {
                let is_followed =
                    pair.has_lookahead || graph.grammar.after_goal.contains(self.lookahead);
                return is_followed.then(|| (token, vec![StateId::START]));
            }
            graph.expecting(state, token).first()?;
            let spot = (!pair.has_lookahead).then_some(Spot::Before(token));
            Some((token, graph.own_lane(state, spot, self.lookahead)?))
        })?;
        let way: Vec<_> = std::iter::successors(Some(index), |&index| {
            let arrival = self.pairs[index];
            (!matches!(arrival.by, Move::Start)).then_some(arrival.from)
        })
        .collect();
        let (mut state, mut above) = (*below.last()?, Vec::new());
        for arrival in way.iter().map(|&index| self.pairs[index]) {
            if let Move::StepBack = arrival.by {
                let choices = &self.sets[self.pairs.keys()[arrival.from].states];
                state = *choices.iter().find(|&&next| graph.previous(next).contains(&state))?;
                above.push(state);
            }
        }
        let trees = self.replay(&way);
        Some(Unified { trees, token, below, above, has_lookahead: pair.has_lookahead })
    }

    /// Builds the trees. `way` lists the pairs from the last back to the first.
    fn replay(&self, way: &[usize]) -> [Derivation; 2] {
        let (graph, start) = (self.graph, &self.pairs.keys()[way[way.len() - 1]]);
        let mut trees = start.sides.each_ref().map(|side| Derivation::new(graph, side.top));
        for arrival in way.iter().rev().map(|&index| self.pairs[index]) {
            match arrival.by {
                Move::Start | Move::StepBack => {}
                Move::Match if self.pairs.keys()[arrival.from].has_lookahead => {
                    trees.iter_mut().for_each(Derivation::keep);
                }
                Move::Match => {
                    trees.iter_mut().for_each(|tree| tree.lead_with(graph, self.lookahead))
                }
                Move::Climb { side, token, user } => trees[side].climb(graph, token, user),
                Move::Expand { side, rule } => trees[side].expand(graph, rule),
                Move::Erase { side } => trees[side].erase(),
            }
        }
        trees
    }
}
