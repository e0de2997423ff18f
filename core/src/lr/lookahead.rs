//! LALR(1) lookaheads, by DeRemer and Pennello's method (TOPLAS 4(4), 1982).
//!
//! A *goto* is a transition on a nonterminal. What can follow a goto is what the next state reads,
//! looking through nullable tokens ("reads"), and what follows any goto whose rule it can end
//! ("includes"). A completed rule's lookaheads are what follows the gotos that it leads back to.

use std::ops::Range;

use super::limits::{Budget, Limited};
use super::{Automaton, StateId, identifiers};
use crate::grammar::{Grammar, RuleId, Token, TokenId, TokenSet};
use crate::graph::Successors;
use crate::index::{IdVec, define_id};
use crate::lists::Lists;

define_id!(GotoId, "G");

/// A goto, its set, and its place in the graph and in the search for components.
const GOTO_BYTES: usize = 64;
const EDGE_BYTES: usize = 20;
/// A reduction and its set, here and in its row, apart from the set's bits.
const REDUCTION_BYTES: usize = 64;

/// For each state, a set for each of its completed rules.
pub(super) type Lookaheads = Lists<StateId, TokenSet>;

/// Tokens that `stands_alone` picks are treated as whole grammars: what follows them is ignored.
pub(super) fn lalr(
    grammar: &Grammar,
    automaton: &Automaton,
    stands_alone: impl Fn(&Token) -> bool,
    budget: &mut Budget,
) -> Limited<Lookaheads> {
    let reductions = automaton.states.iter().map(|state| state.completed.len()).sum();
    budget.store(reductions, REDUCTION_BYTES + grammar.properties.set_bytes)?;
    let budget = &mut budget.clone();
    let gotos = Gotos::new(grammar, automaton, budget)?;
    let is_cut_off = |goto: GotoId| stands_alone(&grammar.tokens[gotos.list[goto].token]);
    let mut follow = gotos.read_sets(budget)?;
    for goto in gotos.list.ids().filter(|&goto| is_cut_off(goto)) {
        follow[goto] = TokenSet::of_ascending([TokenId::OTHER].into_iter());
    }
    let mut walk = Walk::new(grammar, automaton, budget);
    let mut edges = Vec::new();
    for (outer, goto) in gotos.list.entries() {
        for &rule in &grammar.tokens[goto.token].rules {
            walk.endings(goto.from, rule, |state, token| {
                let inner = gotos.find(state, token);
                edges.extend((!is_cut_off(inner)).then_some((inner, outer)));
            })?;
        }
    }
    // What follows a token of `not followed by` must be sifted on its way in.
    let barred = |goto: GotoId| grammar.barred.get(&gotos.list[goto].token);
    let sifted: Vec<_> = edges.extract_if(.., |&mut (inner, _)| barred(inner).is_some()).collect();
    let includes = Successors::grouped(follow.len(), edges.iter().copied());
    drop(edges);
    walk.endings(StateId::START, RuleId::START, |state, token| {
        follow[gotos.find(state, token)].add_all(&grammar.after_goal);
    })?;
    for (goto, barred) in gotos.list.ids().filter_map(|goto| Some((goto, barred(goto)?))) {
        follow[goto].remove_all(barred);
    }
    // Each round takes the sets through one more of those tokens.
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        TokenSet::propagate_within(&mut follow, &includes, |bytes| walk.budget.store(1, bytes))?;
        for &(inner, outer) in &sifted {
            let mut added = follow[outer].clone();
            barred(inner).into_iter().chain([&follow[inner]]).for_each(|set| added.remove_all(set));
            has_grown |= !added.is_empty();
            follow[inner].add_all(&added);
        }
        walk.budget.work(sifted.len() + usize::from(has_grown) * follow.len(), walk.union_steps)?;
    }
    gotos.look_back(&follow, &mut walk)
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
    list: IdVec<GotoId, Goto>,
    of_state: IdVec<StateId, Range<usize>>,
}

impl<'a> Gotos<'a> {
    fn new(grammar: &'a Grammar, automaton: &'a Automaton, budget: &mut Budget) -> Limited<Self> {
        let (mut list, mut of_state) = (IdVec::default(), IdVec::default());
        for (from, state) in automaton.states.entries() {
            let first = list.len();
            for &(token, to) in &state.transitions {
                if !grammar.tokens[token].is_terminal() {
                    list.push(Goto { from, token, to });
                }
            }
            budget.store(list.len() - first, GOTO_BYTES)?;
            of_state.push(first..list.len());
        }
        Ok(Self { grammar, automaton, list, of_state })
    }

    fn find(&self, from: StateId, token: TokenId) -> GotoId {
        let range = self.of_state[from].clone();
        let (first, own) = (range.start, &(*self.list)[range]);
        GotoId((first + own.partition_point(|goto| goto.token < token)) as u32)
    }

    /// What a goto reads depends only on the state that it enters, so it is worked out by state.
    fn read_sets(&self, budget: &mut Budget) -> Limited<IdVec<GotoId, TokenSet>> {
        let (grammar, states) = (self.grammar, &self.automaton.states);
        let mut is_entered = states.map(|_| false);
        self.list.iter().for_each(|goto| is_entered[goto.to] = true);
        let (mut sets, mut reads) = (states.map(|_| TokenSet::default()), Successors::default());
        for (id, state) in states.entries() {
            let transitions = if is_entered[id] { &state.transitions[..] } else { &[] };
            let nullable = transitions.iter().filter(|it| grammar.properties.nullable[it.0]);
            reads.push(nullable.map(|&(_, next)| next));
            if is_entered[id] {
                sets[id] = state.terminals(grammar);
                identifiers::markers(grammar, self.automaton, id)
                    .for_each(|it| sets[id].insert(it));
            }
        }
        TokenSet::propagate_within(&mut sets, &reads, |bytes| budget.store(1, bytes))?;
        Ok(self.list.map(|goto| sets[goto.to].clone()))
    }

    fn look_back(&self, follow: &[TokenSet], walk: &mut Walk) -> Limited<Lookaheads> {
        let (grammar, states) = (self.grammar, &self.automaton.states);
        let mut lookaheads: Lookaheads = states
            .iter()
            .map(|state| state.completed.iter().map(|_| TokenSet::default()))
            .collect();
        // Most rules are one token long, so the first step is looked up rather than searched for.
        let mut first_steps = grammar.tokens.map(|_| StateId::START);
        for (from, state) in states.entries() {
            let own = self.of_state[from].clone();
            if own.is_empty() && from != StateId::START {
                continue;
            }
            state.transitions.iter().for_each(|&(token, next)| first_steps[token] = next);
            let rules =
                (*self.list)[own.clone()].iter().map(|it| &grammar.tokens[it.token].rules[..]);
            let start =
                (from == StateId::START).then_some((&[RuleId::START][..], &grammar.after_goal));
            for (rules, tokens) in rules.zip(&follow[own]).chain(start) {
                walk.budget.work(rules.len(), walk.union_steps)?;
                for &rule in rules {
                    let ends = match grammar.rules[rule].right[..] {
                        [only] if !grammar.tokens[only].is_set() => &[first_steps[only]],
                        [first, ref rest @ ..] if !grammar.tokens[first].is_set() => {
                            walk.ends(first_steps[first], rest)?
                        }
                        ref all => walk.ends(from, all)?,
                    };
                    for &end in ends {
                        let position = states[end].completed.partition_point(|&it| it < rule);
                        lookaheads[end][position].add_all(tokens);
                    }
                }
            }
        }
        Ok(lookaheads)
    }
}

/// Follows a rule through the automaton. A character set may lead to several states at once.
struct Walk<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    budget: &'a mut Budget,
    /// What one union of two sets costs.
    union_steps: usize,
    states: Vec<StateId>,
}

impl<'a> Walk<'a> {
    fn new(grammar: &'a Grammar, automaton: &'a Automaton, budget: &'a mut Budget) -> Self {
        let union_steps = 1 + grammar.properties.set_bytes / 128;
        Self { grammar, automaton, budget, union_steps, states: Vec::new() }
    }

    /// The states that `elements` lead to.
    fn ends(&mut self, from: StateId, elements: &[TokenId]) -> Limited<&[StateId]> {
        self.states.clear();
        self.states.push(from);
        elements.iter().try_for_each(|&element| self.step(element))?;
        Ok(&self.states)
    }

    fn step(&mut self, element: TokenId) -> Limited<()> {
        let target = |from, token| {
            self.automaton.target(from, token).expect("a state moves on each of its marked tokens")
        };
        let pieces = &self.grammar.properties.pieces[element];
        self.budget.work(self.states.len(), pieces.len())?;
        if let ([state], &[token]) = (&mut self.states[..], pieces) {
            *state = target(*state, token);
            return Ok(());
        }
        let count = self.states.len();
        for position in 0..count {
            let from = self.states[position];
            self.states.extend(pieces.iter().map(|&token| target(from, token)));
        }
        self.states.drain(..count);
        self.states.sort_unstable();
        self.states.dedup();
        Ok(())
    }

    /// Calls `each` with the gotos on the tokens that can end `rule` when it starts in `from`.
    fn endings(
        &mut self,
        from: StateId,
        rule: RuleId,
        mut each: impl FnMut(StateId, TokenId),
    ) -> Limited<()> {
        let grammar = self.grammar;
        let right = &grammar.rules[rule].right;
        let is_terminal = |token: TokenId| grammar.tokens[token].is_terminal();
        if right.last().is_none_or(|&last| is_terminal(last)) {
            return Ok(());
        }
        let last_solid = right.iter().rposition(|&token| !grammar.properties.nullable[token]);
        let (head, tail) = right.split_at(last_solid.unwrap_or(0));
        self.ends(from, head)?;
        for (position, &element) in tail.iter().enumerate() {
            for &token in grammar.properties.pieces[element].iter().filter(|&&it| !is_terminal(it))
            {
                self.budget.store(self.states.len(), EDGE_BYTES)?;
                self.budget.work(self.states.len(), self.union_steps)?;
                self.states.iter().for_each(|&state| each(state, token));
            }
            if position + 1 < tail.len() {
                self.step(element)?;
            }
        }
        Ok(())
    }
}
