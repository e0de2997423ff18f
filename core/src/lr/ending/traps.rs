//! Finds the places where a grammar's rules take the end of the input and go on.

use crate::grammar::{CharSet, Grammar, Rule, RuleId, TokenId, TokenKind, derivable};
use crate::graph::{self, Successors};
use crate::index::IdVec;
use crate::lists::Lists;

/// A place where the grammar takes the end by mistake.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Trap {
    /// A set that holds other characters too, in a repetition that needs nothing else.
    RepeatedSet(TokenId),
    /// The same, of a rule that names the end outright.
    RepeatedRule(RuleId),
    /// A set that takes the NUL of a string, after which the parser reads on.
    Overrun(TokenId),
}

pub(super) struct Finder<'a> {
    grammar: &'a Grammar,
    end: &'a CharSet,
    uses: Lists<TokenId, RuleId>,
    /// The codes of each terminal or set that holds an end. Empty for any other token.
    codes: IdVec<TokenId, CharSet>,
    /// It can match with no input but the end, or with none at all.
    needs_nothing: IdVec<TokenId, bool>,
    /// It can match the end once or more, and nothing else.
    takes_end: IdVec<TokenId, bool>,
}

impl<'a> Finder<'a> {
    /// `None` if no rule can take the end.
    pub(super) fn new(grammar: &'a Grammar, end: &'a CharSet) -> Option<Self> {
        let alphabet = &grammar.alphabet;
        let codes = grammar.tokens.entries().map(|(id, token)| {
            let number = CharSet::range(id.0 as i32, id.0 as i32);
            let codes = match token.kind {
                TokenKind::Set(set) => &alphabet.sets[set].members,
                TokenKind::Characters(piece) => &alphabet.partitions[piece].members,
                TokenKind::External if grammar.eof.contains(id) => &number,
                _ => return CharSet::default(),
            };
            let is_taken = grammar.properties.reachable[id] && !codes.intersection(end).is_empty();
            if is_taken { codes.clone() } else { CharSet::default() }
        });
        let codes: IdVec<_, _> = codes.collect();
        let mut takes_end = codes.map(|codes| !codes.is_empty());
        let mut pending: Vec<_> = takes_end.ids().filter(|&token| takes_end[token]).collect();
        if pending.is_empty() {
            return None;
        }
        let uses = grammar.uses();
        let needs_nothing = derivable(grammar, &uses, takes_end.clone());
        let is_free = grammar.rules.map(|rule| rule.right.iter().all(|&it| needs_nothing[it]));
        while let Some(token) = pending.pop() {
            for &rule in uses[token].iter().filter(|&&rule| is_free[rule]) {
                let left = grammar.rules[rule].left.iter().copied();
                pending.extend(left.filter(|&it| !std::mem::replace(&mut takes_end[it], true)));
            }
        }
        Some(Self { grammar, end, uses, codes, needs_nothing, takes_end })
    }

    pub(super) fn is_only_end(&self, token: TokenId) -> bool {
        !self.codes[token].is_empty() && self.codes[token].difference(self.end).is_empty()
    }

    /// The terminals that hold the end.
    pub(super) fn terminals(&self) -> impl Iterator<Item = TokenId> {
        let holds_end =
            |&id: &TokenId| !self.codes[id].is_empty() && !self.grammar.tokens[id].is_set();
        self.grammar.tokens.ids().filter(holds_end)
    }

    /// A range or a complement holds the code after the NUL too. `'\n' + eof` does not, and means it.
    pub(super) fn holds_nul_by_chance(&self, set: TokenId) -> bool {
        self.codes[set].contains(1) && !self.is_only_end(set)
    }

    fn rules(&self) -> impl Iterator<Item = (RuleId, &'a Rule)> {
        let grammar = self.grammar;
        grammar.rules.entries().filter(|(_, rule)| {
            grammar.properties.reachable[rule.left[0]] && !grammar.tokens[rule.left[0]].is_set()
        })
    }

    /// A token that leads back to itself past elements that take the end does so for ever. Those
    /// elements stand before it, as in `a -> eof, a`, or after it, as in `a -> a, eof`.
    pub(super) fn repetitions(&self) -> Vec<Trap> {
        let (grammar, nullable) = (self.grammar, &self.grammar.properties.nullable);
        let run = |tokens: &mut dyn Iterator<Item = &TokenId>, of: &IdVec<TokenId, bool>| {
            tokens.take_while(|&&token| of[token]).count()
        };
        let mut pending = Vec::new();
        for is_left_recursion in [false, true] {
            // The elements through which a rule can recur without other input.
            let through = |right: &[TokenId]| {
                let (first, last) = match is_left_recursion {
                    false => (0, run(&mut right.iter(), &self.needs_nothing)),
                    true => (
                        right
                            .len()
                            .saturating_sub(run(&mut right.iter().rev(), &self.needs_nothing) + 1),
                        run(&mut right.iter(), nullable),
                    ),
                };
                first..right.len().min(last + 1).max(first)
            };
            let leads_to: Successors<TokenId> = grammar.relation(|right| &right[through(right)]);
            let mut component = grammar.tokens.map(|_| 0);
            for (number, members) in graph::components(&leads_to).iter().enumerate() {
                members.iter().for_each(|&member| component[member] = number);
            }
            for (id, rule) in self.rules() {
                let mut recurring = through(&rule.right)
                    .filter(|&at| component[rule.right[at]] == component[rule.left[0]]);
                let passed = match is_left_recursion {
                    false => recurring.next_back().map(|at| &rule.right[..at]),
                    true => recurring.next().map(|at| &rule.right[at + 1..]),
                };
                pending.extend(passed.unwrap_or_default().iter().map(|&token| (id, token)));
            }
        }
        self.traps_under(pending)
    }

    /// Follows elements of rules down to where they take the end.
    fn traps_under(&self, mut elements: Vec<(RuleId, TokenId)>) -> Vec<Trap> {
        let (grammar, mut traps) = (self.grammar, Vec::new());
        let mut is_seen = grammar.tokens.map(|_| false);
        while let Some((rule, token)) = elements.pop() {
            if self.is_only_end(token) {
                traps.push(Trap::RepeatedRule(rule));
            } else if !self.takes_end[token] || std::mem::replace(&mut is_seen[token], true) {
                continue;
            } else if !self.codes[token].is_empty() {
                traps.push(Trap::RepeatedSet(token));
            } else {
                for &rule in &grammar.tokens[token].rules {
                    let right = &grammar.rules[rule].right;
                    if right.iter().all(|&element| self.needs_nothing[element]) {
                        elements.extend(right.iter().map(|&element| (rule, element)));
                    }
                }
            }
        }
        traps
    }

    /// The terminals and sets that hold the end, and after which the parser may read again.
    pub(super) fn followed(&self) -> Vec<TokenId> {
        let grammar = self.grammar;
        let reads = |token: &TokenId| !grammar.properties.first[*token].is_empty();
        let mut pending = Vec::new();
        pending.extend((!grammar.after_goal.contains(TokenId::OTHER)).then_some(grammar.goal));
        for (_, rule) in self.rules() {
            pending.extend(&rule.right[..rule.right.iter().rposition(reads).unwrap_or(0)]);
        }
        let (mut is_seen, mut followed) = (grammar.tokens.map(|_| false), Vec::new());
        while let Some(token) = pending.pop() {
            if std::mem::replace(&mut is_seen[token], true) {
                continue;
            } else if !self.codes[token].is_empty() {
                followed.push(token);
            } else if !grammar.tokens[token].is_set() {
                let rules = grammar.tokens[token].rules.iter();
                pending.extend(rules.flat_map(|&rule| &grammar.rules[rule].right));
            }
        }
        followed
    }

    /// Whether the end is a separator, a byte of data, or the cue for a procedure to change files.
    /// With pointer input such a procedure moves the pointer, and so needs no exception.
    pub(super) fn reads_on_by_design(&self, followed: &[TokenId], is_string: bool) -> bool {
        let grammar = self.grammar;
        let other_input = grammar.tokens.entries();
        let other_input =
            other_input.map(|(id, token)| token.is_terminal() && !self.is_only_end(id));
        let can_avoid_end = derivable(grammar, &self.uses, other_input.collect());
        let is_other_input = |&token: &TokenId| {
            !grammar.is_spacing(token)
                && grammar.properties.first[token].iter().any(|first| !self.is_only_end(first))
        };
        let is_separated = |right: &[TokenId]| {
            let needs_end = |&it: &TokenId| !can_avoid_end[it] && grammar.properties.productive[it];
            right
                .iter()
                .position(needs_end)
                .is_some_and(|at| right[at + 1..].iter().any(is_other_input))
        };
        let is_cue = |rule: &Rule| {
            rule.procedure.is_some()
                && rule.left[0] != grammar.goal
                && rule.right.last().is_some_and(|&last| self.is_only_end(last))
        };
        followed.iter().any(|&set| CharSet::range(0, 255).difference(&self.codes[set]).is_empty())
            || self.rules().any(|(_, rule)| is_separated(&rule.right) || !is_string && is_cue(rule))
    }
}
