//! Turns the textbook automaton into moves that do the same in fewer steps.
//!
//! Take `sum -> term | sum, '+', term`, `term -> digit` and `name -> letter | name, letter`, all
//! without procedures. On a digit the textbook parser shifts, reduces to `term`, and reduces to `sum`:
//! three steps, two of them in states that can do nothing else. Three short cuts remove such steps.
//!
//! 1. **A state that can only reduce is not entered.** After `sum '+'`, the move on a `term` is
//!    [`Move::ShiftReduce`] by `sum -> sum, '+', term`.
//! 2. **A unit rule without code is skipped.** It leaves the value where it is, so the move on a
//!    digit is simply the move on a `term`.
//! 3. **A list of terminals is a loop.** After `name`, a letter would be pushed, popped with the
//!    `name`, and lead back to the same state. [`Move::Loop`] consumes it and leaves the stack alone.
//!
//! They pay because most steps of a scannerless parser are of these kinds. The second has a cost: the
//! move on a token now depends on what the state does with its left side, so fewer rows are equal.

use rustc_hash::FxHashSet;

use super::size::RowPrices;
use super::state::{Move, State, States};
use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, Keyword, TokenId};
use crate::index::IdVec;
use crate::lr::{Action, Budget, Limited, Recovery, StateId, Tables};

/// Skipping a terminal's unit rule makes the move depend on the state. In an automaton with more
/// transitions than this, it matters more that equal rows stay equal, to be stored once.
const MAX_TRANSITIONS_TO_SPECIALIZE: usize = 100_000;
/// Each token of a chain of unit rules would otherwise follow all the rest of it.
const MAX_SKIPPED_RULES: usize = 64;

/// Which short cuts the settings allow.
#[derive(Clone, Copy)]
pub(super) struct ShortCuts {
    skip_states: bool,
    loops: bool,
    /// Runs of every kind, and not only those of a loop.
    pub(super) all_runs: bool,
    /// A keyword that only makes a state reduce as its first character does is not looked for,
    /// until the user's code is about to see `PCB.token_number`.
    overlook_keywords: bool,
}

impl ShortCuts {
    pub(super) fn allowed(grammar: &Grammar, tables: &Tables, config: &Config) -> Self {
        // A context belongs to each token, so a loop cannot pass over any.
        let loops = tables.skips_states && config.text(Parameter::ContextType).is_empty();
        Self {
            skip_states: tables.skips_states,
            loops,
            all_runs: loops
                && !config.on(Parameter::EventDriven)
                && tables.guard.is_none()
                && !grammar.skips_blanks,
            // Other input is read or handed in at moments that the program can see.
            overlook_keywords: config.reads_memory(),
        }
    }
}

/// The states that can be entered, still without their runs.
pub(super) fn states(
    grammar: &Grammar,
    tables: &Tables,
    short_cuts: ShortCuts,
    budget: &mut Budget,
) -> Limited<States> {
    let transitions: usize =
        tables.automaton.states.iter().map(|state| state.transitions.len()).sum();
    let builder = Builder {
        grammar,
        tables,
        short_cuts,
        specializes: transitions <= MAX_TRANSITIONS_TO_SPECIALIZE,
        recovers_in: recovering_states(grammar, tables),
    };
    let (mut states, mut prices) = (tables.rows.map(|_| None), RowPrices::default());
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
        prices.pay_for(&state, budget)?;
        states[id] = Some(state);
    }
    Ok(states)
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
