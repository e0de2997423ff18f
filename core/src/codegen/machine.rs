//! The automaton with its short cuts: a faster machine that behaves just as the tables say.
//!
//! - A state that can only reduce is never entered: the shift into it and its reduction are one move.
//! - A unit rule without code is skipped.
//! - `list -> list, item` without code is a loop that leaves the stack alone.
//! - Runs of bytes are taken at once (`runs.rs`).
//! - A keyword that would only make a state reduce as its first character does is not looked for,
//!   until the user's code is about to see `PCB.token_number`.
//!
//! States keep their numbers, so `PCB.sn` can be looked up in the State Definition Table.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::runs::{self, ByteSet, OptionalRun, Run};
use crate::grammar::{CharSet, Grammar, Keyword, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{Action, Recovery, StateId, Tables};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Move {
    Error,
    Shift(StateId),
    ShiftReduce(RuleId),
    Reduce(RuleId),
    Loop,
}

pub(super) struct State {
    /// In order of token, without those that the default covers. `None` if the state does not read.
    pub(super) on_terminals: Option<Vec<(TokenId, Move)>>,
    pub(super) otherwise: Move,
    pub(super) on_nonterminals: Vec<(TokenId, Move)>,
    /// The keywords that it looks for.
    pub(super) keywords: Vec<TokenId>,
    /// Those of them that start with a character on which it must look, to know what to do.
    pub(super) deciding_keywords: Vec<TokenId>,
    pub(super) run: Option<Run>,
    pub(super) optional_run: Option<OptionalRun>,
}

impl State {
    /// The bytes that it passes over.
    pub(super) fn loop_bytes(&self) -> Option<ByteSet> {
        self.run.filter(|run| run.repeats.is_none()).map(|run| run.bytes)
    }

    pub(super) fn overlooks_keywords(&self) -> bool {
        self.deciding_keywords.len() < self.keywords.len()
    }

    pub(super) fn after(&self, nonterminal: TokenId) -> Option<Move> {
        self.on_nonterminals.iter().find(|(token, _)| *token == nonterminal).map(|&(_, step)| step)
    }

    pub(super) fn on(&self, terminal: TokenId) -> Move {
        let moves = self.on_terminals.as_deref().unwrap_or_default();
        moves
            .binary_search_by_key(&terminal, |&(token, _)| token)
            .map_or(self.otherwise, |at| moves[at].1)
    }
}

pub(super) struct Machine {
    /// `None` for a state that the short cuts never enter.
    pub(super) states: IdVec<StateId, Option<State>>,
    /// The sets that runs refer to.
    pub(super) byte_sets: IndexSet<CharSet, FxBuildHasher>,
}

/// Skipping a terminal's unit rule makes the move depend on the state. In an automaton with more
/// transitions than this, it matters more that equal rows stay equal, to be stored once.
const MAX_TRANSITIONS_TO_SPECIALIZE: usize = 100_000;
/// Each token of a chain of unit rules would otherwise follow all the rest of it.
const MAX_SKIPPED_RULES: usize = 64;

#[derive(Clone, Copy)]
pub(super) struct ShortCuts {
    pub(super) skip_states: bool,
    pub(super) loops: bool,
    /// Runs of every kind, and not only those of a loop.
    pub(super) all_runs: bool,
    pub(super) overlook_keywords: bool,
}

impl Machine {
    pub(super) fn new(grammar: &Grammar, tables: &Tables, short_cuts: ShortCuts) -> Self {
        let transitions: usize =
            tables.automaton.states.iter().map(|state| state.transitions.len()).sum();
        let specializes = transitions <= MAX_TRANSITIONS_TO_SPECIALIZE;
        let builder = Builder {
            grammar,
            tables,
            short_cuts,
            specializes,
            recovers_in: recovering_states(grammar, tables),
        };
        let mut machine =
            Self { states: tables.rows.map(|_| None), byte_sets: IndexSet::default() };
        let mut is_queued = tables.rows.map(|_| false);
        let mut pending = vec![StateId::START];
        while let Some(id) = pending.pop() {
            let mut state = builder.state(id);
            for (_, step) in state.on_terminals.iter().flatten().chain(&state.on_nonterminals) {
                if let &Move::Shift(next) = step
                    && !std::mem::replace(&mut is_queued[next], true)
                {
                    pending.push(next);
                }
            }
            state.deciding_keywords = builder.deciding_keywords(&state);
            machine.states[id] = Some(state);
        }
        runs::find(&mut machine, grammar, tables, short_cuts);
        machine
    }

    /// The rules that runs repeat, in order.
    pub(super) fn repeated_rules(&self) -> BTreeSet<RuleId> {
        self.states.iter().flatten().filter_map(|state| state.run?.repeats).collect()
    }

    pub(super) fn has_optional_runs(&self) -> bool {
        self.states.iter().flatten().any(|state| state.optional_run.is_some())
    }

    pub(super) fn has_loops(&self) -> bool {
        let mut moves =
            self.states.iter().flatten().flat_map(|state| state.on_terminals.iter().flatten());
        moves.any(|&(_, step)| step == Move::Loop)
    }
}

/// The states in which recovery asks whether a token fits, so that no default may hide the answer.
fn recovering_states(grammar: &Grammar, tables: &Tables) -> IdVec<StateId, bool> {
    let Recovery::ErrorToken(error) = tables.recovery else { return tables.rows.map(|_| false) };
    let (automaton, predecessors) = (&tables.automaton, tables.automaton.predecessors());
    let mut found = tables.rows.map(|_| false);
    let mut pending: Vec<_> =
        automaton.states.ids().filter(|&id| automaton.states[id].token == Some(error)).collect();
    while let Some(state) = pending.pop() {
        let row = &tables.rows[state];
        if let (false, false, Some(rule)) =
            (std::mem::replace(&mut found[state], true), row.reads, row.default)
        {
            pending.extend(predecessors.reduction_states(grammar, automaton, state, rule));
        }
    }
    found
}

struct Builder<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    short_cuts: ShortCuts,
    specializes: bool,
    recovers_in: IdVec<StateId, bool>,
}

impl Builder<'_> {
    fn state(&self, id: StateId) -> State {
        let (grammar, row) = (self.grammar, &self.tables.rows[id]);
        let (mut on_terminals, mut on_nonterminals) = (Vec::new(), Vec::new());
        for &(token, next) in &self.tables.automaton.states[id].transitions {
            if !grammar.tokens[token].is_terminal() {
                on_nonterminals.push((token, self.entering(id, next, true)));
            } else if row.shifts.contains(token) {
                on_terminals.push((
                    token,
                    self.as_loop(id, token, self.entering(id, next, self.specializes)),
                ));
            }
        }
        for reduction in row
            .reductions
            .iter()
            .filter(|reduction| self.recovers_in[id] || row.default != Some(reduction.rule))
        {
            let lookaheads = reduction.lookaheads.iter().filter(|&token| token != TokenId::OTHER);
            on_terminals.extend(lookaheads.map(|token| (token, Move::Reduce(reduction.rule))));
        }
        on_terminals.extend(row.forbidden.iter().map(|token| (token, Move::Error)));
        on_terminals.sort_by_key(|&(token, _)| token);
        debug_assert!(on_terminals.iter().all(|&(token, step)| {
            (step == Move::Error) == (self.tables.action(id, token) == Action::Error)
        }));
        State {
            on_terminals: row.reads.then_some(on_terminals),
            otherwise: row.default.map_or(Move::Error, Move::Reduce),
            on_nonterminals,
            keywords: if row.reads && !grammar.keywords.is_empty() {
                row.keywords(grammar)
            } else {
                Vec::new()
            },
            deciding_keywords: Vec::new(),
            run: None,
            optional_run: None,
        }
    }

    /// What it comes to, in `from`, to push a token and enter `next`.
    fn entering(&self, from: StateId, mut next: StateId, skips_unit_rules: bool) -> Move {
        let mut skips_left = if skips_unit_rules { MAX_SKIPPED_RULES } else { 0 };
        loop {
            let row = &self.tables.rows[next];
            let Some(id) = row.default.filter(|_| self.short_cuts.skip_states && !row.reads) else {
                return Move::Shift(next);
            };
            let rule = &self.grammar.rules[id];
            let skipped = match rule.right.len() {
                0 => return Move::Shift(next),
                1 if skips_left > 0 && !self.grammar.has_code(id) => {
                    self.tables.automaton.target(from, rule.left[0])
                }
                _ => None,
            };
            match skipped {
                Some(state) => (next, skips_left) = (state, skips_left - 1),
                None => return Move::ShiftReduce(id),
            }
        }
    }

    fn as_loop(&self, state: StateId, token: TokenId, step: Move) -> Move {
        let Move::ShiftReduce(id) = step else { return step };
        let rule = &self.grammar.rules[id];
        let returns_here = matches!(rule.right[..], [list, _] if list == rule.left[0])
            && self.tables.automaton.states[state].token == Some(rule.left[0]);
        let is_input = Some(token) != self.grammar.error;
        if self.short_cuts.loops && returns_here && is_input && !self.grammar.has_code(id) {
            Move::Loop
        } else {
            step
        }
    }

    fn deciding_keywords(&self, state: &State) -> Vec<TokenId> {
        if !self.short_cuts.overlook_keywords {
            return state.keywords.clone();
        }
        let keywords = || self.grammar.keywords_in(&state.keywords);
        let start = |keyword: &Keyword| self.grammar.first_character(keyword);
        let matters = |keyword: &&Keyword| {
            let step = state.on(keyword.token);
            !matches!(step, Move::Reduce(_)) || step != state.on(start(keyword))
        };
        let starts: FxHashSet<_> = keywords().filter(matters).map(start).collect();
        let deciding = keywords().filter(|keyword| starts.contains(&start(keyword)));
        deciding.map(|keyword| keyword.token).collect()
    }
}
