//! The canonical LR(1) automaton, made by splitting the states of the LR(0) one.
//!
//! An LR(1) state is an LR(0) state, its *core*, with a set of lookaheads for each characteristic
//! rule. How those flow to the next states depends only on the core, so it is worked out once for
//! each. Sets are interned, which makes a state a short list of numbers.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::automaton::State;
use super::limits::{Budget, Limited, MAX_STATES, MAX_TRANSITIONS, TooLarge};
use super::{Automaton, Item, StateId};
use crate::grammar::{Grammar, TokenId, TokenSet};
use crate::graph::Successors;
use crate::index::{Id, IdVec};

type Interned<T> = IndexSet<T, FxBuildHasher>;

/// An interned set, an exit, or a marked rule while its flow is worked out, apart from any bits.
const ENTRY_BYTES: usize = 96;

pub(super) fn split(grammar: &Grammar, budget: &mut Budget) -> Limited<Automaton> {
    let mut scratch = budget.clone();
    let cores = &Automaton::build(grammar, &mut scratch)?;
    let mut flows: IdVec<StateId, Option<Flow>> = cores.states.map(|_| None);
    let mut sets = Interned::default();
    sets.insert(grammar.after_goal.clone());
    // Each state is its core's number, and then the number of each set.
    let mut keys: Interned<Vec<u32>> = Interned::default();
    keys.insert(vec![StateId::START.0, 0]);
    let (mut states, mut work, mut next_key) = (IdVec::default(), 0, Vec::new());
    while let Some(key) = keys.get_index(states.len()) {
        let core = StateId(key[0]);
        let flow = match &mut flows[core] {
            Some(flow) => flow,
            unknown => unknown.insert(Flow::of(grammar, cores, core, &mut scratch)?),
        };
        let (known_sets, set_bytes) = (sets.len(), grammar.properties.set_bytes);
        let unions = flow.sources.iter().map(|source| 1 + source.inherits.len()).sum();
        scratch.work(unions, 1 + set_bytes / 128)?;
        let values: Vec<u32> =
            flow.sources.iter().map(|source| source.value(&key[1..], &mut sets)).collect();
        scratch.store(sets.len() - known_sets, ENTRY_BYTES + set_bytes)?;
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
        if keys.len() > MAX_STATES {
            return Err(TooLarge::States);
        } else if work > MAX_TRANSITIONS {
            return Err(TooLarge::Transitions);
        }
        transitions.sort_unstable();
        let State { token, kernel, completed, .. } = &cores.states[core];
        let (kernel, completed) = (kernel.clone(), completed.clone());
        let state = State { token: *token, kernel, transitions, completed };
        scratch.store(1, state.bytes())?;
        budget.store(1, state.bytes())?;
        states.push(state);
    }
    Ok(Automaton { states })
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
    fn of(
        grammar: &Grammar,
        cores: &Automaton,
        core: StateId,
        budget: &mut Budget,
    ) -> Limited<Self> {
        let (state, items) = (&cores.states[core], cores.items(grammar, core));
        let set_bytes = TokenSet::bytes_for(grammar.tokens.len() + state.kernel.len());
        budget.clone().store(items.len() + state.transitions.len(), ENTRY_BYTES + set_bytes)?;
        budget.work(items.len(), 1 + set_bytes / 128)?;
        let lookaheads = symbolic_lookaheads(grammar, &items, state.kernel.len(), budget)?;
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
        budget.store(exits.len(), ENTRY_BYTES)?;
        budget.store(distinct.len(), ENTRY_BYTES + set_bytes)?;
        let source = |set: &&TokenSet| {
            let mut source = Source { always: TokenSet::default(), inherits: Vec::new() };
            for token in set.iter() {
                match token.index().checked_sub(grammar.tokens.len()) {
                    Some(item) => source.inherits.push(item),
                    None => source.always.insert(token),
                }
            }
            source
        };
        let mut sources = Vec::new();
        for source in distinct.iter().map(source) {
            budget.store(source.inherits.len(), 16)?;
            sources.push(source);
        }
        Ok(Self { sources, exits: exits.into_iter().map(|(_, exit)| exit).collect() })
    }
}

/// Each item's lookaheads. The `n`th number past the last token stands for those of the `n`th
/// characteristic rule, whatever they may be.
fn symbolic_lookaheads(
    grammar: &Grammar,
    items: &[Item],
    kernel_size: usize,
    budget: &mut Budget,
) -> Limited<Vec<TokenSet>> {
    // A node for each item, and then one for what follows each marked nonterminal.
    let mut sets = vec![TokenSet::default(); items.len()];
    let mut takes_from = Vec::new();
    let mut nodes: FxHashMap<TokenId, usize> = FxHashMap::default();
    for (position, item) in items.iter().enumerate() {
        let Some((&next, rest)) = item.rest(grammar).split_first() else { continue };
        let pieces = grammar.properties.pieces[next].iter();
        for &token in pieces.filter(|&&token| !grammar.tokens[token].is_terminal()) {
            let node = *nodes.entry(token).or_insert_with(|| {
                sets.push(TokenSet::default());
                sets.len() - 1
            });
            budget
                .work(1, rest.iter().take_while(|&&it| grammar.properties.nullable[it]).count())?;
            if grammar.tokens[token].subgrammar {
                sets[node].insert(TokenId::OTHER);
            } else if grammar.properties.add_first(rest, &mut sets[node]) {
                takes_from.push((node as u32, position as u32));
            }
        }
    }
    for (position, item) in items.iter().enumerate() {
        if position < kernel_size {
            sets[position].insert(TokenId::new(grammar.tokens.len() + position));
        } else {
            let left = grammar.rules[item.rule].left.iter().filter_map(|token| nodes.get(token));
            takes_from.extend(left.map(|&node| (position as u32, node as u32)));
        }
    }
    let takes_from = Successors::grouped(sets.len(), takes_from.iter().copied());
    TokenSet::propagate(&mut sets, &takes_from);
    Ok(sets)
}
