//! The canonical LR(1) automaton, made by splitting the states of the LR(0) one.
//!
//! An LR(1) state is an LR(0) state, its *core*, with a set of lookaheads for each characteristic
//! rule. How those flow to the next states depends only on the core, so it is worked out once for
//! each. Sets are interned, which makes a state a short list of numbers.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::automaton::{MAX_STATES, MAX_TRANSITIONS, State};
use super::{Automaton, Item, StateId};
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::index::{Id, IdVec};

type Interned<T> = IndexSet<T, FxBuildHasher>;

/// `None` if the automaton is past the limits.
pub(super) fn split(grammar: &Grammar, cores: &Automaton) -> Option<Automaton> {
    let mut flows: IdVec<StateId, Option<Flow>> = cores.states.map(|_| None);
    let mut sets = Interned::default();
    let mut at_end = grammar.empty_set();
    at_end.add_all(&grammar.after_goal);
    sets.insert(at_end);
    // Each state is its core's number, and then the number of each set.
    let mut keys: Interned<Vec<u32>> = Interned::default();
    keys.insert(vec![StateId::START.0, 0]);
    let (mut states, mut work, mut next_key) = (IdVec::default(), 0, Vec::new());
    while let Some(key) = keys.get_index(states.len()) {
        let core = StateId(key[0]);
        let flow = flows[core].get_or_insert_with(|| Flow::of(grammar, cores, core));
        let values: Vec<u32> =
            flow.sources.iter().map(|source| source.value(&key[1..], &mut sets)).collect();
        let mut transitions = Vec::with_capacity(flow.exits.len());
        for exit in &flow.exits {
            next_key.clear();
            next_key.push(exit.core.0);
            next_key.extend(exit.sources.iter().map(|&source| values[source]));
            let next = keys.get_index_of(&next_key);
            let next = next.unwrap_or_else(|| keys.insert_full(next_key.clone()).0);
            transitions.push((exit.token, StateId::new(next)));
            work += exit.sources.len();
        }
        if keys.len() > MAX_STATES || work > MAX_TRANSITIONS {
            return None;
        }
        transitions.sort_unstable();
        let State { token, kernel, completed, .. } = &cores.states[core];
        let (kernel, completed) = (kernel.clone(), completed.clone());
        states.push(State { token: *token, kernel, transitions, completed });
    }
    Some(Automaton { states })
}

/// How one core hands lookaheads on.
struct Flow {
    sources: Vec<Source>,
    /// In the order in which a textbook numbers new states.
    exits: Vec<Exit>,
}

struct Exit {
    token: TokenId,
    core: StateId,
    /// For each characteristic rule of the next core.
    sources: Vec<usize>,
}

/// The lookaheads of a marked rule: some that it always has, and those of some characteristic rules.
struct Source {
    always: TokenSet,
    inherits: Vec<usize>,
}

impl Source {
    fn value(&self, kernel: &[u32], sets: &mut Interned<TokenSet>) -> u32 {
        if let ([only], true) = (&self.inherits[..], self.always.is_empty()) {
            return kernel[*only];
        }
        let mut set = self.always.clone();
        self.inherits.iter().for_each(|&item| set.add_all(&sets[kernel[item] as usize]));
        sets.insert_full(set).0 as u32
    }
}

impl Flow {
    fn of(grammar: &Grammar, cores: &Automaton, core: StateId) -> Self {
        let (state, items) = (&cores.states[core], cores.items(grammar, core));
        let lookaheads = symbolic_lookaheads(grammar, &items, state.kernel.len());
        let positions: FxHashMap<Item, usize> = items.iter().copied().zip(0..).collect();
        let mut distinct: Interned<&TokenSet> = Interned::default();
        let mut exits = Vec::new();
        for &(token, core) in &state.transitions {
            let before = (cores.states[core].kernel.iter())
                .map(|item| positions[&Item { dot: item.dot - 1, ..*item }]);
            let sources = before.clone().map(|at| distinct.insert_full(&lookaheads[at]).0);
            exits.push((before.min(), Exit { token, core, sources: sources.collect() }));
        }
        exits.sort_by_key(|&(first_item, _)| first_item);
        let source = |set: &&TokenSet| {
            let mut source = Source { always: grammar.empty_set(), inherits: Vec::new() };
            for token in set.iter() {
                match token.index().checked_sub(grammar.tokens.len()) {
                    Some(item) => source.inherits.push(item),
                    None => source.always.insert(token),
                }
            }
            source
        };
        Self {
            sources: distinct.iter().map(source).collect(),
            exits: exits.into_iter().map(|(_, exit)| exit).collect(),
        }
    }
}

/// Each item's lookaheads. The `n`th number past the last token stands for those of the `n`th
/// characteristic rule, whatever they may be.
fn symbolic_lookaheads(grammar: &Grammar, items: &[Item], kernel_size: usize) -> Vec<TokenSet> {
    // A node for each item, and then one for what follows each marked nonterminal.
    let mut sets = vec![TokenSet::default(); items.len()];
    let mut takes_from = vec![Vec::new(); items.len()];
    let mut nodes: FxHashMap<TokenId, usize> = FxHashMap::default();
    for (position, item) in items.iter().enumerate() {
        let Some((&next, rest)) = item.rest(grammar).split_first() else { continue };
        let pieces = grammar.properties.pieces[next].iter();
        for &token in pieces.filter(|&&token| !grammar.tokens[token].is_terminal()) {
            let node = *nodes.entry(token).or_insert_with(|| {
                sets.push(TokenSet::default());
                takes_from.push(Vec::new());
                sets.len() - 1
            });
            if grammar.tokens[token].subgrammar {
                sets[node].insert(TokenId::OTHER);
            } else if grammar.properties.add_first(rest, &mut sets[node]) {
                takes_from[node].push(position as u32);
            }
        }
    }
    for (position, item) in items.iter().enumerate() {
        if position < kernel_size {
            sets[position].insert(TokenId::new(grammar.tokens.len() + position));
        } else {
            let left = grammar.rules[item.rule].left.iter().filter_map(|token| nodes.get(token));
            takes_from[position].extend(left.map(|&node| node as u32));
        }
    }
    TokenSet::propagate(&mut sets, &takes_from);
    sets
}
