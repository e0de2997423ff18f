//! Makes sentences of a grammar: the shortest that a token derives, or random ones.
//!
//! A sentence follows the rules alone. The parser may still refuse it, where a conflict, a keyword
//! or a reduction procedure decides otherwise.

use std::cell::OnceCell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;

use crate::grammar::{CodeClass, Grammar, RuleId, TokenId};
use crate::index::IdVec;

/// A few rules can make even the shortest derivation astronomical, so a longer one counts as none.
const MAX_NODES: u64 = 1_000_000;

/// The cost of a derivation. No input spells the error token, so it is avoided first of all.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Cost {
    errors: u64,
    /// The sum of the terminals' prices.
    terminals: u64,
    nodes: u64,
}

impl Cost {
    fn plus(self, other: Self) -> Self {
        Self {
            errors: self.errors + other.errors,
            terminals: self.terminals + other.terminals,
            nodes: self.nodes + other.nodes,
        }
    }

    fn minus(self, part: Self) -> Self {
        Self {
            errors: self.errors - part.errors,
            terminals: self.terminals - part.terminals,
            nodes: self.nodes - part.nodes,
        }
    }
}

pub(crate) struct Sentences<'a> {
    grammar: &'a Grammar,
    /// The first rule of each nonterminal's shortest derivation.
    best: IdVec<TokenId, Option<RuleId>>,
    /// Whether all of a rule's elements derive something.
    is_usable: IdVec<RuleId, bool>,
    /// The cost of each token's shortest derivation.
    costs: IdVec<TokenId, Cost>,
    /// A nonterminal that stays in sentences as if it were a terminal.
    kept: Option<TokenId>,
    /// For each token that the start leads to, its use with the least around it.
    cheapest_uses: OnceCell<IdVec<TokenId, Option<Use>>>,
}

/// An element of one of `parent`'s rules.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    parent: TokenId,
    rule: RuleId,
    at: usize,
}

impl<'a> Sentences<'a> {
    /// The shortest sentence is the one with the fewest terminals.
    pub(crate) fn new(grammar: &'a Grammar) -> Self {
        Self::priced(grammar, |_| 1)
    }

    /// Knuth's generalization of Dijkstra's algorithm: tokens are settled cheapest first.
    pub(crate) fn priced(grammar: &'a Grammar, price: impl Fn(TokenId) -> u32) -> Self {
        let node = Cost { nodes: 1, ..Cost::default() };
        let uses = grammar.uses();
        let mut rules = grammar.rules.map(|rule| (node, rule.right.len()));
        let mut queue = BinaryHeap::new();
        for (id, rule) in grammar.rules.entries() {
            if rule.right.is_empty() {
                queue.extend(rule.left.iter().map(|&left| Reverse((node, left, Some(id)))));
            }
        }
        for token in grammar.tokens.ids().filter(|&token| grammar.tokens[token].is_terminal()) {
            let errors = u64::from(grammar.error == Some(token));
            let cost = Cost { errors, terminals: price(token).into(), nodes: 1 };
            queue.push(Reverse((cost, token, None)));
        }
        let mut best = grammar.tokens.map(|_| None);
        let mut costs = grammar.tokens.map(|_| Cost::default());
        while let Some(Reverse((cost, token, rule))) = queue.pop() {
            if best[token].is_some() || cost.nodes > MAX_NODES {
                continue;
            }
            (best[token], costs[token]) = (rule, cost);
            for &user in &uses[token] {
                let (sum, missing) = &mut rules[user];
                (*sum, *missing) = (sum.plus(cost), *missing - 1);
                if *missing == 0 {
                    let left = grammar.rules[user].left.iter();
                    queue.extend(left.map(|&left| Reverse((*sum, left, Some(user)))));
                }
            }
        }
        let is_usable = rules.map(|&(_, missing)| missing == 0);
        Self { grammar, best, is_usable, costs, kept: None, cheapest_uses: OnceCell::new() }
    }

    /// Leaves `token` in sentences, for the caller to spell.
    pub(crate) fn keeping(self, token: Option<TokenId>) -> Self {
        Self { kept: token, ..self }
    }

    fn find_cheapest_uses(&self) -> IdVec<TokenId, Option<Use>> {
        let grammar = self.grammar;
        let (mut reached, mut uses) = (grammar.tokens.map(|_| false), grammar.tokens.map(|_| None));
        let start = grammar.rules[RuleId::START].left[0];
        let mut queue = BinaryHeap::from([Reverse((Cost::default(), start, None))]);
        while let Some(Reverse((around, token, by))) = queue.pop() {
            if std::mem::replace(&mut reached[token], true) {
                continue;
            }
            uses[token] = by;
            for &rule in grammar.tokens[token].rules.iter().filter(|&&rule| self.is_usable[rule]) {
                let right = &grammar.rules[rule].right;
                let all = right.iter().fold(around, |sum, &it| sum.plus(self.costs[it]));
                queue.extend(right.iter().enumerate().map(|(at, &element)| {
                    Reverse((
                        all.minus(self.costs[element]),
                        element,
                        Some(Use { parent: token, rule, at }),
                    ))
                }));
            }
        }
        uses
    }

    /// The tokens before and after `wanted`, in a form of the goal that derives the least around it.
    pub(crate) fn surroundings(&self, wanted: TokenId) -> Option<[Vec<TokenId>; 2]> {
        let uses = self.cheapest_uses.get_or_init(|| self.find_cheapest_uses());
        let (mut before, mut after, mut token) = (Vec::new(), Vec::new(), wanted);
        while token != self.grammar.rules[RuleId::START].left[0] {
            let Use { parent, rule, at } = uses[token]?;
            let right = &self.grammar.rules[rule].right;
            before.extend(right[..at].iter().rev());
            after.extend(&right[at + 1..]);
            token = parent;
        }
        before.reverse();
        Some([before, after])
    }

    /// The rule that starts a nonterminal's shortest derivation, if it has one.
    pub(crate) fn first_rule(&self, token: TokenId) -> Option<RuleId> {
        self.best[token]
    }

    /// The price of a token's shortest sentence, if it has one without the error token.
    pub(crate) fn price(&self, token: TokenId) -> Option<u64> {
        let cost = self.costs[token];
        (cost.nodes > 0 && cost.errors == 0).then_some(cost.terminals)
    }

    /// The nodes of the shortest derivation of `tokens`, if there is one without the error token.
    pub(crate) fn size(&self, tokens: &[TokenId]) -> Option<usize> {
        let size = |&token: &TokenId| {
            let Cost { errors, nodes, .. } = self.costs[token];
            (errors == 0 && nodes > 0).then_some(nodes)
        };
        usize::try_from(tokens.iter().map(size).sum::<Option<u64>>()?).ok()
    }

    /// The fewest terminals that `tokens` derive, if they derive any string at all.
    pub(crate) fn shortest(&self, tokens: &[TokenId]) -> Option<Vec<TokenId>> {
        self.derive(tokens, |token| self.best[token])
    }

    /// Terminals that `tokens` derive by `choices` rules picked at random, and then the shortest way.
    pub(crate) fn random(
        &self,
        tokens: &[TokenId],
        mut choices: usize,
        rng: &mut Rng,
    ) -> Option<Vec<TokenId>> {
        self.derive(tokens, |token| {
            let Some(left) = choices.checked_sub(1) else { return self.best[token] };
            choices = left;
            let rules = self.grammar.tokens[token].rules.iter().copied();
            rng.choice(rules.filter(|&rule| self.is_usable[rule]).collect::<Vec<_>>())
        })
    }

    fn derive(
        &self,
        tokens: &[TokenId],
        mut pick: impl FnMut(TokenId) -> Option<RuleId>,
    ) -> Option<Vec<TokenId>> {
        let (mut pending, mut terminals) =
            (Vec::from_iter(tokens.iter().rev().copied()), Vec::new());
        let mut nodes_left = MAX_NODES;
        while let Some(token) = pending.pop() {
            // A rule that is picked at random may have many elements that are each near the limit.
            nodes_left = nodes_left.checked_sub(1)?;
            if self.grammar.tokens[token].is_terminal() || self.kept == Some(token) {
                terminals.push(token);
            } else {
                pending.extend(self.grammar.rules[pick(token)?].right.iter().rev());
            }
        }
        Some(terminals)
    }

    /// Input codes for terminals, printable ones where there are any. The error token has none.
    pub(crate) fn spell(&self, terminals: &[TokenId], rng: &mut Rng) -> Vec<i32> {
        let mut codes = Vec::new();
        for &terminal in terminals {
            if let Some(keyword) = self.grammar.keyword(terminal) {
                codes.extend(&keyword.codes);
                continue;
            }
            let classes =
                self.grammar.alphabet.classes.iter().filter(|class| class.terminal == terminal);
            let ranges: Vec<_> = classes.map(|&CodeClass { low, high, .. }| low..=high).collect();
            let printable =
                ranges.iter().map(|range| *range.start().max(&32)..=*range.end().min(&126));
            let printable: Vec<_> = printable.filter(|range| !range.is_empty()).collect();
            let range = rng.choice(if printable.is_empty() { ranges } else { printable });
            codes.extend(range.map(|range| rng.i32(range)));
        }
        codes
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Encoding, SourceFile, analyze};

    fn shortest(text: &str) -> Option<String> {
        let analysis = analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]);
        let grammar = analysis.parts().unwrap().0;
        let sentences = Sentences::new(grammar);
        let codes = sentences.spell(&sentences.shortest(&[grammar.goal])?, &mut Rng::with_seed(1));
        Some(codes.into_iter().map(|code| char::from(code as u8)).collect())
    }

    #[test]
    fn the_shortest_sentence_avoids_recursion_cycles_and_the_error_token() {
        let text =
            "g $ -> a, \"end\"\na -> a, a | b | 'x', 'x', 'x' | error\nb -> a | 'y', 'z'?, 'y'\n";
        assert_eq!(shortest(text).as_deref(), Some("yyend"));
    }

    #[test]
    fn an_astronomical_sentence_is_none() {
        let doubling: String = (0..70).map(|n| format!("t{n} -> t{0}, t{0}\n", n + 1)).collect();
        assert_eq!(shortest(&format!("g $ -> t0\n{doubling}t70 -> 'x'\n")), None);
    }

    #[test]
    fn so_is_a_random_one() {
        let doubling: String = (0..18).map(|n| format!("t{n} -> t{0}, t{0}\n", n + 1)).collect();
        let text = format!("g $ -> {}'.'\n{doubling}t18 -> 'x'\n", "t0, ".repeat(10));
        let analysis = analyze(SourceFile::new("a.syn", &text, Encoding::Utf8), &[]);
        let grammar = analysis.parts().unwrap().0;
        let random = Sentences::new(grammar).random(&[grammar.goal], 1, &mut Rng::with_seed(1));
        assert_eq!(random.map(|terminals| terminals.len()), None);
    }
}
