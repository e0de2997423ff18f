//! A counterexample for one conflict: an ambiguity if the search finds one, and otherwise an input
//! for each choice.

use super::Verdict;
use super::derivation::{Derivation, Rung};
use super::graph::Graph;
use super::lanes::{Encloser, Miss, Spot};
use super::unify::{Unified, unify};
use crate::grammar::{RuleId, TokenId};
use crate::lr::{Conflict, Item, StateId};

/// Budgets count steps, not time, so an explanation is the same on every machine.
pub(super) const FULL_BUDGET: usize = 400_000;

/// Two of a conflict's choices. The parser makes the first, of the two.
#[derive(Debug, Clone, Copy)]
pub(super) struct Duel {
    pub(super) state: StateId,
    pub(super) token: TokenId,
    /// An earlier rule to reduce, or `None` to shift.
    pub(super) rival: Option<RuleId>,
    pub(super) rule: RuleId,
}

impl Duel {
    /// The winner against each loser, and then the losers among themselves.
    pub(super) fn all(conflict: &Conflict) -> impl Iterator<Item = Self> {
        let Conflict { state, token, can_shift, ref rules } = *conflict;
        let shift = can_shift.then_some((None, &rules[..]));
        let reductions = (0..rules.len()).map(move |at| (Some(rules[at]), &rules[at + 1..]));
        shift.into_iter().chain(reductions).flat_map(move |(rival, rules)| {
            rules.iter().map(move |&rule| Self { state, token, rival, rule })
        })
    }
}

/// A whole input on which one choice is right.
pub(super) struct Parse {
    pub(super) tree: Derivation,
    /// The smallest part of the tree that shows why.
    pub(super) shown: usize,
    /// The tokens on the parser's stack at the conflict.
    pub(super) stack: Vec<TokenId>,
}

pub(super) struct Example {
    pub(super) duel: Duel,
    pub(super) verdict: Verdict,
    /// The rival's and the rule's. One is missing if its lookahead is never really there.
    pub(super) parses: [Option<Parse>; 2],
}

impl Graph<'_> {
    fn rivals(&self, duel: Duel) -> Vec<Item> {
        match duel.rival {
            Some(rule) => vec![self.completed(rule)],
            None => self.expecting(duel.state, duel.token).to_vec(),
        }
    }

    fn after(&self, rule: RuleId) -> Spot {
        Spot::In(self.completed(rule))
    }

    /// A stack on which both choices are right for the lookahead.
    pub(super) fn shared_lane(&self, duel: Duel, budget: &mut usize) -> Result<Vec<StateId>, Miss> {
        let spots = [duel.rival, Some(duel.rule)].map(|rule| Some(self.after(rule?)));
        self.lane(duel.state, spots, duel.token, budget)
    }

    pub(super) fn reduction_lane(
        &self,
        state: StateId,
        token: TokenId,
        rule: RuleId,
    ) -> Option<Vec<StateId>> {
        self.own_lane(state, Some(self.after(rule)), token)
    }

    pub(super) fn ambiguity(&self, duel: Duel, budget: usize) -> Result<Unified, Miss> {
        unify(self, duel.state, duel.token, &self.rivals(duel), self.completed(duel.rule), budget)
    }

    /// The best example of `duels`, which are tried in turn within one budget. There is at least one.
    pub(super) fn example(&self, duels: &[Duel], budget: usize) -> Example {
        let mut fallback: Option<Example> = None;
        for &duel in duels {
            let example = self.example_of(duel, budget / duels.len());
            if example.verdict == Verdict::Ambiguous {
                return example;
            }
            if fallback.as_ref().is_none_or(|known| example.verdict < known.verdict) {
                fallback = Some(example);
            }
        }
        fallback.expect("a conflict has two choices")
    }

    fn example_of(&self, duel: Duel, budget: usize) -> Example {
        let mut lane_budget = FULL_BUDGET;
        let shared = self.shared_lane(duel, &mut lane_budget);
        let verdict = if shared == Err(Miss::NoneExists) {
            Verdict::Spurious
        } else {
            match self.ambiguity(duel, budget) {
                Ok(unified) => {
                    let parses = self.in_context(unified, duel.token);
                    return Example { duel, verdict: Verdict::Ambiguous, parses };
                }
                Err(Miss::NoneExists) => Verdict::DecidedLater,
                Err(Miss::OutOfBudget) => Verdict::Undecided,
            }
        };
        let parses = [duel.rival, Some(duel.rule)].map(|rule| {
            let spot = rule.map(|rule| self.after(rule));
            let states =
                shared.clone().ok().or_else(|| self.own_lane(duel.state, spot, duel.token))?;
            let item = rule
                .map(|rule| self.completed(rule))
                .or_else(|| self.rivals(duel).first().copied())?;
            self.parse(&states, item, duel.token)
        });
        Example { duel, verdict, parses }
    }

    /// An input that reaches `item` on the stack `states`, with `lookahead` next.
    pub(super) fn parse(
        &self,
        states: &[StateId],
        item: Item,
        lookahead: TokenId,
    ) -> Option<Parse> {
        let wanted = item.rest(self.grammar).is_empty().then_some(lookahead);
        let mut tree = Derivation::new(self, item);
        for Encloser { token, user } in self.enclosing(states, Spot::In(item), wanted)? {
            tree.climb(self, token, user);
        }
        tree.lead_with(self, lookahead);
        let stack = self.stack(states);
        tree.stand_on(self, &stack);
        // A rule that has only just begun says little without the rule that it is part of.
        let origin = tree.origin.map_or(tree.spine.len() - 1, |origin| origin.rung);
        let is_telling = |rung: &&Rung| rung.item.dot > 0 || wanted.is_some();
        let shown =
            tree.spine[origin..].iter().find(is_telling).map_or(tree.root(), |rung| rung.node);
        Some(Parse { tree, shown, stack })
    }

    fn in_context(&self, unified: Unified, lookahead: TokenId) -> [Option<Parse>; 2] {
        let Unified { trees, token, below, above, has_lookahead } = unified;
        let wanted = (!has_lookahead).then_some(lookahead);
        let context = self.enclosing(&below, Spot::Before(token), wanted).unwrap_or_default();
        let stack = self.stack(&[below, above].concat());
        trees.map(|mut tree| {
            tree.name_root(token);
            let shown = tree.root();
            context.iter().for_each(|&Encloser { token, user }| tree.climb(self, token, user));
            wanted.into_iter().for_each(|terminal| tree.lead_with(self, terminal));
            tree.stand_on(self, &stack);
            Some(Parse { tree, shown, stack: stack.clone() })
        })
    }
}
