//! LALR(1) lookaheads, by DeRemer and Pennello's method (TOPLAS 4(4), 1982).
//!
//! A *goto* is a transition on a nonterminal. What can follow a goto is what the next state reads,
//! looking through nullable tokens ("reads"), and what follows any goto whose rule it can end
//! ("includes"). A completed rule's lookaheads are what follows the gotos that it leads back to.

use super::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId, Token, TokenId, TokenSet};
use crate::index::IdVec;

/// For each state, a set for each of its completed rules.
pub(super) type Lookaheads = IdVec<StateId, Vec<TokenSet>>;

/// Tokens that `stands_alone` picks are treated as whole grammars: what follows them is ignored.
pub(super) fn lalr(
    grammar: &Grammar,
    automaton: &Automaton,
    stands_alone: impl Fn(&Token) -> bool,
) -> Lookaheads {
    let gotos = Gotos::new(grammar, automaton);
    let is_cut_off: Vec<_> =
        gotos.list.iter().map(|goto| stands_alone(&grammar.tokens[goto.token])).collect();
    let mut follow = gotos.read_sets();
    for (set, _) in follow.iter_mut().zip(&is_cut_off).filter(|(_, is_cut_off)| **is_cut_off) {
        *set = grammar.empty_set();
        set.insert(TokenId::OTHER);
    }
    let mut includes = gotos.includes();
    includes
        .iter_mut()
        .zip(&is_cut_off)
        .filter(|(_, is_cut_off)| **is_cut_off)
        .for_each(|(edges, _)| edges.clear());
    gotos.add_end_of_input(&mut follow);
    TokenSet::propagate(&mut follow, &includes);
    gotos.look_back(&follow)
}

struct Goto {
    from: StateId,
    token: TokenId,
    to: StateId,
}

struct Gotos<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// In order of state, then token.
    list: Vec<Goto>,
    of_state: IdVec<StateId, std::ops::Range<usize>>,
}

impl<'a> Gotos<'a> {
    fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        let mut list = Vec::new();
        let mut of_state = IdVec::default();
        for (from, state) in automaton.states.entries() {
            let first = list.len();
            let on_nonterminals =
                state.transitions.iter().filter(|(token, _)| !grammar.tokens[*token].is_terminal());
            list.extend(on_nonterminals.map(|&(token, to)| Goto { from, token, to }));
            of_state.push(first..list.len());
        }
        Self { grammar, automaton, list, of_state }
    }

    fn find(&self, from: StateId, token: TokenId) -> usize {
        let range = self.of_state[from].clone();
        range.start + self.list[range].partition_point(|goto| goto.token < token)
    }

    /// Moves each of `states` past `element`. A character set may lead to several states.
    fn step(&self, states: &mut Vec<StateId>, element: TokenId) {
        let target = |from, token| {
            self.automaton.target(from, token).expect("a state moves on each of its marked tokens")
        };
        match (&mut states[..], &self.grammar.properties.pieces[element][..]) {
            ([state], &[token]) => *state = target(*state, token),
            (_, pieces) => {
                *states = states
                    .iter()
                    .flat_map(|&from| pieces.iter().map(move |&token| target(from, token)))
                    .collect();
                states.sort_unstable();
                states.dedup();
            }
        }
    }

    /// What a goto reads depends only on the state that it enters, so it is worked out by state.
    fn read_sets(&self) -> Vec<TokenSet> {
        let mut sets = self.automaton.states.map(|_| self.grammar.empty_set());
        let mut reads = self.automaton.states.map(|_| Vec::new());
        let mut is_entered = self.automaton.states.map(|_| false);
        self.list.iter().for_each(|goto| is_entered[goto.to] = true);
        for (id, state) in self.automaton.states.entries().filter(|&(id, _)| is_entered[id]) {
            for &(token, next) in &state.transitions {
                if self.grammar.tokens[token].is_terminal() {
                    sets[id].insert(token);
                } else if self.grammar.properties.nullable[token] {
                    reads[id].push(next.0);
                }
            }
        }
        TokenSet::propagate(&mut sets, &reads);
        self.list.iter().map(|goto| sets[goto.to].clone()).collect()
    }

    /// Calls `each` with the gotos on the tokens that can end `rule` when it starts in `from`.
    fn endings(&self, from: StateId, rule: RuleId, mut each: impl FnMut(usize)) {
        let right = &self.grammar.rules[rule].right;
        let is_terminal = |token: TokenId| self.grammar.tokens[token].is_terminal();
        if right.last().is_none_or(|&last| is_terminal(last)) {
            return;
        }
        let last_solid =
            right.iter().rposition(|&token| !self.grammar.properties.nullable[token]).unwrap_or(0);
        let mut states = vec![from];
        for (position, &element) in right.iter().enumerate() {
            if position >= last_solid {
                for &token in self.grammar.properties.pieces[element]
                    .iter()
                    .filter(|&&token| !is_terminal(token))
                {
                    states.iter().for_each(|&state| each(self.find(state, token)));
                }
            }
            self.step(&mut states, element);
        }
    }

    fn includes(&self) -> Vec<Vec<u32>> {
        let mut includes = vec![Vec::new(); self.list.len()];
        for (outer, goto) in (0..).zip(&self.list) {
            for &rule in &self.grammar.tokens[goto.token].rules {
                self.endings(goto.from, rule, |inner| includes[inner].push(outer));
            }
        }
        includes
    }

    fn add_end_of_input(&self, follow: &mut [TokenSet]) {
        let end = &self.grammar.after_goal;
        self.endings(StateId::START, RuleId::START, |goto| follow[goto].add_all(end));
    }

    fn look_back(&self, follow: &[TokenSet]) -> Lookaheads {
        let states = &self.automaton.states;
        let mut lookaheads =
            states.map(|state| vec![self.grammar.empty_set(); state.completed.len()]);
        let mut ends = Vec::new();
        // Most rules are one token long, so the first step is looked up rather than searched for.
        let mut first_steps = self.grammar.tokens.map(|_| StateId::START);
        for (from, state) in states
            .entries()
            .filter(|&(id, _)| !self.of_state[id].is_empty() || id == StateId::START)
        {
            state.transitions.iter().for_each(|&(token, next)| first_steps[token] = next);
            let mut add = |rule: RuleId, tokens: &TokenSet| {
                let (start, rest) = match self.grammar.rules[rule].right.split_first() {
                    Some((&first, rest)) if !self.grammar.tokens[first].is_set() => {
                        (first_steps[first], rest)
                    }
                    _ => (from, &self.grammar.rules[rule].right[..]),
                };
                ends.clear();
                ends.push(start);
                rest.iter().for_each(|&element| self.step(&mut ends, element));
                for &end in &ends {
                    let position = states[end].completed.partition_point(|&earlier| earlier < rule);
                    lookaheads[end][position].add_all(tokens);
                }
            };
            for goto in self.of_state[from].clone() {
                self.grammar.tokens[self.list[goto].token]
                    .rules
                    .iter()
                    .for_each(|&rule| add(rule, &follow[goto]));
            }
            if from == StateId::START {
                add(RuleId::START, &self.grammar.after_goal);
            }
        }
        lookaheads
    }
}
