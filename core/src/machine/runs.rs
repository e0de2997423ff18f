//! Finds the runs: stretches of bytes that a state can take without a table lookup for each.
//!
//! Most of any text is names, numbers, strings and white space. For each of their bytes the tables
//! would classify the byte, look for a keyword, find an action and carry it out. A run replaces all
//! that by one test of a bit. With `letter = 'a-z'` and `blank = ' '`, there are three kinds:
//!
//! | Rule | On `abc  ;` | The run |
//! |---|---|---|
//! | `name -> name, letter` | `bc` | passes over the letters |
//! | `name -> name:n, letter:c = 31 * n + c;` | `bc` | calls the procedure for each, with no push or pop |
//! | `name, blank?...` | the blanks | passes over them, if there are any, and then moves as on the whole list |
//!
//! The third kind matters most under `disregard`, which puts such a list after every token.
//!
//! A byte is left out of a run if it may begin a keyword or end the input, so the tables still decide
//! everything that needs a decision. The cost is 32 bytes of table for each distinct set, and a test
//! that fails on each run that is empty. A context rules runs out, since each token must have its own.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::short_cuts::ShortCuts;
use super::state::{ByteSet, Move, OptionalRun, Run, State, States};
use crate::grammar::{CharSet, Grammar, RuleId, TokenId};
use crate::lr::{StateId, Tables};

/// Each is a loop in one C function, which must stay quick to compile.
const MAX_REPEATED_RULES: usize = 64;

pub(super) type ByteSets = IndexSet<CharSet, FxBuildHasher>;

/// Gives each state its runs, and returns the sets that they refer to.
pub(super) fn find(
    states: &mut States,
    grammar: &Grammar,
    tables: &Tables,
    allowed: ShortCuts,
) -> ByteSets {
    let (mut sets, repeated) = (ByteSets::default(), &mut FxHashSet::default());
    for id in states.ids() {
        let mut finder =
            Finder { grammar, tables, allowed, states, byte_sets: &mut sets, repeated };
        let found = (finder.run(id), finder.optional_run(id));
        if let Some(state) = &mut states[id] {
            (state.run, state.optional_run) = found;
        }
    }
    sets
}

struct Finder<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    allowed: ShortCuts,
    states: &'a States,
    byte_sets: &'a mut ByteSets,
    repeated: &'a mut FxHashSet<RuleId>,
}

fn moves(state: &State) -> impl Iterator<Item = Move> {
    state.on_terminals.iter().flatten().map(|&(_, step)| step)
}

fn loops(state: &State) -> bool {
    moves(state).any(|step| step == Move::Loop)
}

impl Finder<'_> {
    fn run(&mut self, id: StateId) -> Option<Run> {
        let state = self.states[id].as_ref()?;
        if loops(state) {
            let bytes = self.bytes_for(state, Move::Loop, &state.keywords);
            return (!bytes.is_empty()).then(|| Run { bytes: self.add(&bytes), repeats: None });
        }
        self.allowed.all_runs.then(|| self.repeating_run(id, state))?
    }

    /// Of the rules that could be repeated here, the one with the most bytes.
    fn repeating_run(&mut self, id: StateId, state: &State) -> Option<Run> {
        let extends_list = |&rule: &RuleId| {
            let rule = &self.grammar.rules[rule];
            rule.procedure.is_some() && matches!(rule.right[..], [list, _] if rule.left == [list])
        };
        let kernel = &self.tables.automaton.states[id].kernel;
        let rules = kernel.iter().filter(|item| item.dot == 1).map(|item| item.rule);
        let (rule, bytes) = rules
            .filter(extends_list)
            .map(|rule| (rule, self.bytes_for(state, Move::ShiftReduce(rule), &state.keywords)))
            .max_by_key(|(_, bytes)| bytes.len())?;
        let has_room = self.repeated.len() < MAX_REPEATED_RULES || self.repeated.contains(&rule);
        (has_room && !bytes.is_empty()).then(|| {
            self.repeated.insert(rule);
            Run { bytes: self.add(&bytes), repeats: Some(rule) }
        })
    }

    fn optional_run(&mut self, id: StateId) -> Option<OptionalRun> {
        let state = self.states[id].as_ref().filter(|_| self.allowed.all_runs)?;
        let (list, inside, optional) = moves(state).find_map(|step| {
            let Move::Shift(next) = step else { return None };
            let has_value =
                self.grammar.properties.value_used[self.tables.automaton.states[next].token?];
            let inside = self.states[next].as_ref().filter(|inside| loops(inside) && !has_value)?;
            Some((next, inside, self.plainly_made(inside.otherwise, 1)?))
        })?;
        let empty = moves(state)
            .chain([state.otherwise])
            .find(|&step| self.plainly_made(step, 0) == Some(optional))?;
        let mut bytes = self.bytes_for(state, Move::Shift(list), &state.keywords);
        let looping = self.bytes_for(inside, Move::Loop, &inside.keywords);
        bytes.retain(|byte| looping.binary_search(byte).is_ok());
        let then = state.after(optional).filter(|_| !bytes.is_empty())?;
        let [empty_ends, ends] = [(state, empty), (inside, inside.otherwise)]
            .map(|(state, step)| self.add(&self.bytes_for(state, step, &state.deciding_keywords)));
        Some(OptionalRun { bytes: self.add(&bytes), list, empty_ends, ends, then })
    }

    /// What a reduction makes, if its rule has this length, no code and no value to keep.
    fn plainly_made(&self, step: Move, length: usize) -> Option<TokenId> {
        let Move::Reduce(id) = step else { return None };
        let rule = &self.grammar.rules[id];
        let is_plain =
            !self.grammar.has_code(id) && !self.grammar.properties.value_used[rule.left[0]];
        (rule.right.len() == length && is_plain).then_some(rule.left[0])
    }

    /// The bytes on which a state makes this move, and which start none of these keywords.
    fn bytes_for(&self, state: &State, step: Move, keywords: &[TokenId]) -> Vec<i32> {
        let is_made = step == state.otherwise || moves(state).any(|listed| listed == step);
        if !is_made {
            return Vec::new();
        }
        let alphabet = &self.grammar.alphabet;
        let keywords = self.grammar.keywords_in(keywords);
        let starts: Vec<_> = keywords.map(|keyword| keyword.codes[0]).collect();
        let fits = |&byte: &i32| {
            state.on(alphabet.terminal_of(byte)) == step
                && !self.tables.ending.watches(byte)
                && !starts.contains(&alphabet.folding.to_upper(byte))
        };
        (0..=if alphabet.is_unicode { 127 } else { 255 }).filter(fits).collect()
    }

    fn add(&mut self, bytes: &[i32]) -> ByteSet {
        let set = CharSet::from_ranges(bytes.iter().map(|&byte| (byte, byte)));
        ByteSet(self.byte_sets.insert_full(set).0)
    }
}
