//! What the tables and the prepared traces show about a conflict.

use super::ConflictKey;
use super::example::Parse;
use super::graph::Graph;
use super::lanes::search_all;
use crate::grammar::{RuleId, TokenId};
use crate::index::Id;
use crate::lr::{Item, StateId};

/// The marked rules that bring a lookahead after a reduction, each list from the outside in.
pub(crate) struct Descent {
    /// From the rule that lets the token follow, down to the rule that is reduced.
    pub(crate) of_rule: Vec<Item>,
    /// From that same rule, down to the token.
    pub(crate) of_token: Vec<Item>,
    /// The parser's stack once it has reduced.
    pub(crate) stack: Vec<TokenId>,
}

/// The moment at which a prepared trace opens.
pub(crate) struct Scene {
    pub(crate) stack: Vec<TokenId>,
    pub(crate) lookahead: TokenId,
    pub(crate) caption: String,
}

impl Graph<'_> {
    pub(crate) fn conflict_trace(&self, key: ConflictKey) -> Option<Scene> {
        let (state, token) = self.located(key)?;
        let stack = match self.tables.conflict(state, token) {
            Some(conflict) => {
                let [rival, reduction] = self.examine(conflict).example.parses;
                reduction.or(rival).map(|parse| parse.stack)
            }
            None => {
                let mut settled = self.tables.resolutions_in(state).iter();
                let rule = settled.find(|found| found.token == token)?.rule;
                self.reduction_lane(state, token, rule).map(|states| self.stack(&states))
            }
        };
        let stack = stack.or_else(|| Some(self.stack(&self.own_lane(state, None, token)?)))?;
        let caption = format!("In {state}, the parser has a choice on {}.", self.name(token));
        Some(Scene { stack, lookahead: token, caption })
    }

    pub(crate) fn reduction_trace(&self, key: ConflictKey, rule: usize) -> Option<Scene> {
        let (state, token) = self.located(key)?;
        let completed = &self.tables.automaton.states[state].completed;
        let rule = *completed.iter().find(|completed| completed.index() == rule)?;
        let caption =
            format!("After reducing {rule} in {state}, {} is still acceptable.", self.name(token));
        Some(Scene { stack: self.descent(state, token, rule)?.stack, lookahead: token, caption })
    }

    pub(crate) fn anomaly_trace(&self, index: usize) -> Option<Scene> {
        let anomaly = self.tables.anomalies.get(index)?;
        let (keyword, rule) = (self.name(anomaly.keyword), anomaly.rule);
        let caption =
            format!("Here {keyword} makes the parser reduce {rule}, and is then illegal.");
        Some(Scene { stack: self.way_to_anomaly(anomaly)?, lookahead: anomaly.keyword, caption })
    }

    fn located(&self, ConflictKey { state, token }: ConflictKey) -> Option<(StateId, TokenId)> {
        let exists = state < self.tables.rows.len() && token < self.grammar.tokens.len();
        exists.then(|| (StateId::new(state), TokenId::new(token)))
    }

    /// How `token` comes to follow `rule` in `state`, if it ever does.
    pub(crate) fn descent(&self, state: StateId, token: TokenId, rule: RuleId) -> Option<Descent> {
        let states = self.reduction_lane(state, token, rule)?;
        let Parse { tree, mut stack, .. } = self.parse(&states, self.completed(rule), token)?;
        let top = tree.origin.map_or(tree.spine.len() - 1, |origin| origin.rung);
        let of_rule = tree.spine[..=top].iter().rev().map(|rung| rung.item).collect();
        let source = tree.origin.map(|origin| origin.item);
        let marked = source.and_then(|item| item.next_token(self.grammar));
        let below = marked.map_or_else(Vec::new, |marked| self.beginning(marked, token));
        stack.truncate(stack.len() - self.right(rule).len());
        stack.push(tree.nodes[tree.spine[0].node].token);
        Some(Descent { of_rule, of_token: source.into_iter().chain(below).collect(), stack })
    }

    /// The marked rules that lead from a characteristic rule of `state` to an expansion rule.
    pub(crate) fn expansion_chain(&self, state: StateId, rule: RuleId) -> Option<Vec<Item>> {
        let kernel = &self.tables.automaton.states[state].kernel;
        let users = |item: Item| {
            let lefts = self.grammar.rules[item.rule].left.iter();
            lefts.flat_map(|&token| self.expecting(state, token)).copied().collect()
        };
        search_all(Item { rule, dot: 0 }, |item| kernel.contains(&item), users)
    }
}
