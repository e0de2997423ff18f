//! Finds a way through the tables to a state, and from there to the end of a sentence.
//!
//! The shortest way to a state will not always do. In `'(', name, ')' | '[', name, "end"` one state
//! reads both names, but `"end"` can come next only after `'['`. So the search goes backwards from
//! the state, one predecessor for each element that a reduction pops, until the terminal is shifted.
//! It visits each pair of a state and a marked rule at most once.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::examples::{Example, Piece, Writer, pieces};
use super::steps::Steps;
use crate::grammar::{RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{Action, StateId, Tables};

/// More reductions than this before one shift are taken for a cycle.
const MAX_REDUCTIONS: usize = 500;

/// The start of a sentence, and the parser's stack after it.
#[derive(Clone)]
pub(super) struct Route {
    pub(super) form: Vec<Piece>,
    stack: Vec<StateId>,
}

/// A nonterminal, and the codes of an example that it covers.
pub(super) struct Phrase {
    pub(super) token: TokenId,
    pub(super) extent: Range<usize>,
}

/// The cheapest transition from one state into another.
#[derive(Clone, Copy)]
struct Entrance {
    from: StateId,
    token: TokenId,
    price: u32,
}

/// What comes of offering a terminal to the top of a stack.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Outcome {
    Shifted,
    Accepted,
    Refused,
    /// To reduce `rule` takes this many states more than are known.
    Uncovers {
        rule: RuleId,
        depth: usize,
    },
}

/// A step of the backward search: the lowest state of the stack so far.
#[derive(Clone, Copy)]
struct Footing {
    state: StateId,
    outcome: Outcome,
    price: u32,
    /// The token that leads to the next state up, and that state's place among the footings.
    above: Option<(TokenId, usize)>,
}

/// The cheapest first of numbered things.
type Queue = BinaryHeap<Reverse<(u32, usize)>>;

pub(super) struct Routes<'a> {
    tables: &'a Tables,
    pub(super) writer: Writer<'a>,
    /// The price of the shortest input that reaches each state.
    distances: IdVec<StateId, u32>,
    /// The first of each list is on that shortest way.
    entrances: IdVec<StateId, Vec<Entrance>>,
    steps: Steps,
}

impl<'a> Routes<'a> {
    pub(super) fn new(tables: &'a Tables, writer: Writer<'a>, steps: Steps) -> Self {
        let mut distances = tables.rows.map(|_| u32::MAX);
        let mut entrances = tables.rows.map(|_| Vec::<Entrance>::new());
        distances[StateId::START] = 0;
        let mut queue = Queue::from([Reverse((0, 0))]);
        while let Some(Reverse((distance, number))) = queue.pop() {
            let from = StateId(number as u32);
            if distance > distances[from] {
                continue;
            }
            for &(token, next) in &tables.automaton.states[from].transitions {
                let price =
                    writer.price(&[token]).filter(|_| tables.takes(writer.grammar, from, token));
                let Some(price) = price else { continue };
                let known = &mut entrances[next];
                if known.last().is_some_and(|last| last.from == from && last.price <= price) {
                    continue;
                }
                known.push(Entrance { from, token, price });
                if distance + price < distances[next] {
                    let last = known.len() - 1;
                    known.swap(0, last);
                    distances[next] = distance + price;
                    queue.push(Reverse((distance + price, next.0 as usize)));
                }
            }
        }
        Self { tables, writer, distances, entrances, steps }
    }

    /// The shortest route to `state` after which `terminal` can come. It ends in the mark.
    pub(super) fn to(&self, state: StateId, terminal: TokenId) -> Option<Route> {
        let outcome = self.offer(&mut vec![state], terminal, &mut |_, _| {});
        let mut footings = vec![Footing { state, outcome, price: 0, above: None }];
        let (mut queue, mut seen) = (Queue::from([Reverse((0, 0))]), FxHashSet::default());
        while let Some(Reverse((_, index))) = queue.pop() {
            let footing = footings[index];
            let (rule, depth) = match footing.outcome {
                Outcome::Shifted => return self.route_over(&footings, index),
                Outcome::Uncovers { rule, depth }
                    if seen.insert((footing.state, footing.outcome)) =>
                {
                    (rule, depth - 1)
                }
                _ => continue,
            };
            for &Entrance { from, token, price } in &self.entrances[footing.state] {
                self.steps.spend(1)?;
                let outcome = if depth > 0 {
                    Outcome::Uncovers { rule, depth }
                } else {
                    let after =
                        self.tables.automaton.after_reducing(self.writer.grammar, from, rule);
                    self.offer(&mut vec![from, after?.1], terminal, &mut |_, _| {})
                };
                let price = footing.price + price;
                queue.push(Reverse((self.distances[from] + price, footings.len())));
                footings.push(Footing { state: from, outcome, price, above: Some((token, index)) });
            }
        }
        None
    }

    /// The shortest way to a footing's state, and on through the footings above it.
    fn route_over(&self, footings: &[Footing], lowest: usize) -> Option<Route> {
        let mut footing = footings[lowest];
        let (mut state, mut form, mut stack) = (footing.state, Vec::new(), vec![footing.state]);
        while state != StateId::START {
            let entrance = self.entrances[state].first()?;
            state = entrance.from;
            form.push(Piece::Token(entrance.token));
            stack.push(state);
        }
        form.reverse();
        stack.reverse();
        while let Some((token, above)) = footing.above {
            footing = footings[above];
            form.push(Piece::Token(token));
            stack.push(footing.state);
        }
        form.push(Piece::Mark);
        self.steps.spend(stack.len()).map(|()| Route { form, stack })
    }

    /// The route, longer by these terminals or characters, if the tables take them.
    pub(super) fn then(&self, route: &Route, more: &[Piece]) -> Option<Route> {
        self.steps.spend(1 + route.form.len() / 8)?;
        let mut route = route.clone();
        for &piece in more {
            let terminal = match piece {
                Piece::Token(terminal) => terminal,
                Piece::Code(code) => self.writer.grammar.alphabet.terminal_of(code),
                Piece::Mark => continue,
            };
            if self.offer(&mut route.stack, terminal, &mut |_, _| {}) != Outcome::Shifted {
                return None;
            }
        }
        route.form.extend(more);
        Some(route)
    }

    /// Runs the tables until `terminal` is shifted, as if no keyword were hidden. `reduced` is told
    /// each left side, and the height of the stack under it.
    fn offer(
        &self,
        stack: &mut Vec<StateId>,
        terminal: TokenId,
        reduced: &mut dyn FnMut(TokenId, usize),
    ) -> Outcome {
        let (grammar, tables) = (self.writer.grammar, self.tables);
        for _ in (0..MAX_REDUCTIONS).map_while(|_| self.steps.spend(1)) {
            let state = stack[stack.len() - 1];
            let unhidden = || {
                let settled = tables.resolutions_in(state);
                self.steps.spend(settled.len() / 16)?;
                let hiding =
                    settled.iter().find(|it| it.token == terminal && tables.hides_keyword(it));
                hiding.map(|it| Action::Reduce(it.rule))
            };
            let action = tables.listed_action(state, terminal).or_else(unhidden);
            let rule = match action.unwrap_or_else(|| tables.action(state, terminal)) {
                Action::Shift(next) => {
                    stack.push(next);
                    return Outcome::Shifted;
                }
                Action::Reduce(RuleId::START) => return Outcome::Accepted,
                Action::Reduce(rule) => rule,
                Action::Error => break,
            };
            let length = grammar.rules[rule].right.len();
            if length >= stack.len() {
                return Outcome::Uncovers { rule, depth: length + 1 - stack.len() };
            }
            stack.truncate(stack.len() - length);
            let after = tables.automaton.after_reducing(grammar, stack[stack.len() - 1], rule);
            let Some((left, next)) = after else { break };
            reduced(left, stack.len());
            stack.push(next);
        }
        Outcome::Refused
    }

    /// The route, with the least after it that finishes every rule on its stack.
    pub(super) fn example(&self, route: &Route) -> Option<Example> {
        /// The stack after a rule is finished: `top` on so many of the route's states.
        struct Ending<'a> {
            height: usize,
            /// `None` once the start rule is finished.
            top: Option<StateId>,
            rest: &'a [TokenId],
            earlier: usize,
        }
        let (grammar, automaton) = (self.writer.grammar, &self.tables.automaton);
        let (height, top) = (route.stack.len() - 1, route.stack.last().copied());
        let mut endings = vec![Ending { height, top, rest: &[], earlier: 0 }];
        let (mut queue, mut seen) = (Queue::from([Reverse((0, 0))]), FxHashSet::default());
        let mut last = loop {
            let Reverse((so_far, earlier)) = queue.pop()?;
            let Ending { height, top: Some(top), .. } = endings[earlier] else { break earlier };
            if !seen.insert((height, top)) {
                continue;
            }
            for item in &automaton.states[top].kernel {
                self.steps.spend(1)?;
                let (height, rest) = (height + 1 - item.dot as usize, item.rest(grammar));
                let Some(price) = self.writer.price(rest) else { continue };
                let after = automaton.after_reducing(grammar, route.stack[height - 1], item.rule);
                queue.push(Reverse((so_far + price, endings.len())));
                endings.push(Ending { height, top: after.map(|(_, next)| next), rest, earlier });
            }
        };
        let mut form = route.form.clone();
        while last > 0 {
            form.splice(route.form.len()..route.form.len(), pieces(endings[last].rest));
            last = endings[last].earlier;
        }
        self.write(&form)
    }

    pub(super) fn write(&self, form: &[Piece]) -> Option<Example> {
        let example = self.writer.write(form);
        // This pays for the recognizer too, which tries each keyword at each code.
        let for_a_code = 4 + self.writer.grammar.keywords.len() / 32;
        self.steps
            .spend(example.as_ref().map_or(1000, |example| for_a_code * example.codes.len()))?;
        example
    }

    /// The example's phrases, inner ones first, if the tables accept it when given its terminals.
    pub(super) fn phrases(&self, example: &Example) -> Option<Vec<Phrase>> {
        let end = self.writer.grammar.alphabet.terminal_of(self.writer.end);
        let terminals = example.terminals.iter().map(|placed| (placed.terminal, placed.start));
        let (mut stack, mut starts, mut phrases) = (vec![StateId::START], vec![0], Vec::new());
        for (terminal, here) in terminals.chain([(end, example.codes.len())]) {
            let outcome = self.offer(&mut stack, terminal, &mut |token, height| {
                let start = starts.get(height).copied().unwrap_or(here);
                starts.truncate(height);
                starts.push(start);
                phrases.push(Phrase { token, extent: start..here });
            });
            match outcome {
                Outcome::Shifted => starts.push(here),
                Outcome::Accepted if here >= example.codes.len() => return Some(phrases),
                _ => break,
            }
        }
        None
    }

    /// The characters that commonly part two words, and that may come after the route.
    pub(super) fn separators(&self, route: &Route) -> Vec<i32> {
        let can_come = |&code: &i32| self.then(route, &[Piece::Code(code)]).is_some();
        b" \n\t,;:.-/|".iter().map(|&byte| i32::from(byte)).filter(can_come).collect()
    }
}
