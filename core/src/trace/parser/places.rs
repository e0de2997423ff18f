//! Where `auto resynch` can take up a parse. `codegen/c/resynch.c` does the same in C.
//!
//! Take `line -> head, ':', text, '\n'` and `head -> 'k', letter`, and an error after the `k`. The
//! parse can go on at three places: after the `k`, after a `head`, and after a `line`. On `:` the
//! second fits, so the broken `head` is taken as complete and the rest of the line is still checked.
//! The places follow from the error frames, so each costs a few table lookups and none is stored.

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{self, Action, Frame, MAX_TRIAL_DEPTH, StateId, Tables};

/// A state, on top of the stack's first `level` states.
#[derive(Debug, Clone, Copy)]
pub(super) struct Place {
    pub(super) level: usize,
    pub(super) state: StateId,
    /// How many places before it have the same level.
    turns: usize,
}

impl Place {
    pub(super) fn new(level: usize, state: StateId) -> Self {
        Self { level, state, turns: 0 }
    }
}

/// A place that takes a token.
pub(super) struct Fit {
    pub(super) place: Place,
    /// How many places lie further in.
    pub(super) rank: usize,
    /// The level at which the token, or what it completes, comes to lie.
    pub(super) slot: usize,
}

pub(super) struct Places<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    frames: IdVec<StateId, Frame>,
}

/// The state at each level of the parser's stack.
pub(super) type Stack<'s> = &'s dyn Fn(usize) -> StateId;

/// A stack to try moves on. It is the real one below `base`, and has its own states from there up.
struct Trial {
    base: usize,
    own: Vec<StateId>,
    state: StateId,
    pushes: usize,
}

impl Trial {
    fn new(level: usize, state: StateId) -> Self {
        Self { base: level, own: Vec::new(), state, pushes: 0 }
    }

    fn height(&self) -> usize {
        self.base + self.own.len()
    }

    fn pop(&mut self, stack: Stack) {
        self.state = self.own.pop().unwrap_or_else(|| {
            self.base -= 1;
            stack(self.base)
        });
    }
}

impl<'a> Places<'a> {
    pub(super) fn new(grammar: &'a Grammar, tables: &'a Tables) -> Self {
        Self { grammar, tables, frames: lr::error_frames(grammar, &tables.automaton) }
    }

    /// The next place out. After the last comes the state in which the outermost construct began.
    pub(super) fn outer(&self, stack: Stack, place: Place) -> Result<Place, StateId> {
        let Place { mut level, mut state, mut turns } = place;
        while level > 0 {
            let frame = self.frames[state];
            level -= frame.depth;
            state = stack(level);
            let target = |token| self.tables.automaton.target(state, token);
            let Some(next) = frame.token.and_then(target) else { continue };
            let mut trial = Trial::new(level, state);
            if !self.push(stack, &mut trial, next) {
                break;
            }
            // A left-recursive construct leads back to a place that has been tried.
            if trial.height() < place.level {
                turns = 0;
            } else if trial.state == place.state || turns >= MAX_TRIAL_DEPTH {
                continue;
            } else {
                turns += 1;
            }
            return Ok(Place { level: trial.height(), state: trial.state, turns });
        }
        Err(state)
    }

    /// The state whose keywords are looked for while input is dropped after a reported error.
    pub(super) fn scanner(&self, stack: Stack, mut place: Place) -> StateId {
        loop {
            match self.outer(stack, place) {
                Ok(outer) => place = outer,
                Err(state) => return state,
            }
        }
    }

    /// The first place that takes `token`, from `innermost` out.
    pub(super) fn find(
        &self,
        stack: Stack,
        innermost: Option<Place>,
        token: TokenId,
    ) -> Option<Fit> {
        let places = std::iter::successors(innermost, |&place| self.outer(stack, place).ok());
        places.enumerate().find_map(|(rank, place)| {
            let trial = self.after_taking(stack, place, token)?;
            Some(Fit { place, rank, slot: trial.height() - 1 })
        })
    }

    /// Shifts a token, if nothing but null rules need come before it.
    fn after_taking(&self, stack: Stack, place: Place, token: TokenId) -> Option<Trial> {
        let (grammar, automaton) = (self.grammar, &self.tables.automaton);
        let mut trial = Trial::new(place.level, place.state);
        loop {
            match self.tables.action(trial.state, token) {
                Action::Shift(next) => {
                    self.push(stack, &mut trial, next);
                    return Some(trial);
                }
                Action::Reduce(rule) if grammar.rules[rule].right.is_empty() => {
                    let (_, next) = automaton.after_reducing(grammar, trial.state, rule)?;
                    self.push(stack, &mut trial, next).then_some(())?;
                }
                _ => return None,
            }
        }
    }

    /// Enters `next`, and makes the reductions that are then forced. False if they complete the goal.
    fn push(&self, stack: Stack, trial: &mut Trial, mut next: StateId) -> bool {
        let (grammar, tables) = (self.grammar, self.tables);
        loop {
            trial.pushes += 1;
            let is_endless = tables.guard.as_ref().is_some_and(|guard| trial.pushes > guard.limit);
            if is_endless || trial.own.len() == MAX_TRIAL_DEPTH {
                return false;
            }
            trial.own.push(std::mem::replace(&mut trial.state, next));
            let row = &tables.rows[next];
            let forced = row.default.filter(|&rule| !grammar.rules[rule].right.is_empty());
            let Some(rule) = forced.filter(|_| !row.reads) else { return true };
            if rule == RuleId::START {
                return false;
            }
            grammar.rules[rule].right.iter().for_each(|_| trial.pop(stack));
            match tables.automaton.after_reducing(grammar, trial.state, rule) {
                Some((_, state)) => next = state,
                None => return false,
            }
        }
    }
}
