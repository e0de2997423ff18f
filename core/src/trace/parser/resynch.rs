//! `auto resynch`: drops input until one of the [`Places`] takes a token, and goes on from there.

use super::Parser;
use super::places::{Fit, Place, Places, Stack};
use crate::grammar::{RuleId, TokenId};
use crate::lr::StateId;
use crate::trace::history::Event;
use crate::trace::input::Lookahead;

pub(super) struct Resynch<'a> {
    places: Places<'a>,
    innermost: Option<Place>,
    /// The state whose keywords are looked for while input is dropped.
    scanner: StateId,
    /// The token to go on with, until it is shifted.
    given: Option<Lookahead>,
    /// The level at which the parse went on.
    floor: usize,
    /// The lowest level that has been reduced to since.
    low: usize,
    /// The same as of the last shift, counting the first rule of substance that the shift completes.
    settled_low: usize,
    /// That rule has yet to be reduced.
    is_settling: bool,
}

impl Resynch<'_> {
    /// The parser looks at its input, or else at the token that this returns.
    pub(super) fn read(&mut self) -> Option<Lookahead> {
        self.is_settling = false;
        self.given
    }

    pub(super) fn note_shift(&mut self) {
        (self.settled_low, self.is_settling, self.given) = (self.low, true, None);
    }

    /// An error is an echo of the last one until a shift has confirmed a reduction below the floor.
    fn is_echo(&self) -> bool {
        self.floor > 0 && self.settled_low >= self.floor
    }

    /// Gives up the places that stand on more than `level` entries, while those are still there.
    fn keep_places(&mut self, stack: Stack, level: usize) {
        while let Some(place) = self.innermost.filter(|place| place.level > level) {
            self.innermost = self.places.outer(stack, place).ok();
        }
    }
}

impl Parser<'_> {
    pub(super) fn start_resynch(&mut self, bad_token: TokenId) {
        let last = self.resynch.take();
        let is_echo = last.as_ref().is_some_and(Resynch::is_echo);
        self.note(Event::SyntaxError { is_reported: !is_echo }, bad_token);
        self.resynch = Some(match last {
            Some(last) if is_echo => {
                self.pop_to(last.floor);
                Resynch { scanner: self.state(), ..last }
            }
            _ => {
                let places =
                    last.map_or_else(|| Places::new(self.grammar, self.tables), |it| it.places);
                let here = Place::new(self.stack.len() - 1, self.state());
                let scanner = places.scanner(&|level| self.state_at(level), here);
                Resynch {
                    places,
                    innermost: Some(here),
                    scanner,
                    given: None,
                    floor: 0,
                    low: 0,
                    settled_low: 0,
                    is_settling: false,
                }
            }
        });
    }

    /// `rule` is about to be reduced, and its left side will lie at `level`.
    pub(super) fn note_reduction(&mut self, rule: RuleId, level: usize) {
        let Some(mut resynch) = self.resynch.take() else { return };
        if resynch.given.is_none() {
            resynch.low = resynch.low.min(level);
        }
        if resynch.is_settling {
            resynch.settled_low = resynch.low;
        }
        resynch.is_settling &=
            self.grammar.rules[rule].right.len() == 1 && !self.grammar.has_code(rule);
        if self.anchor.is_none() && resynch.is_echo() {
            resynch.keep_places(&|level| self.state_at(level), level + 1);
        }
        self.resynch = Some(resynch);
    }

    /// Goes on if a place takes the next token, or else drops a unit. If the token after that one
    /// suits a place further in, the parse goes on there instead.
    pub(super) fn resynchronize(&mut self) -> Option<()> {
        if self.gives_up() {
            return Some(());
        }
        let Some((first, fit)) = self.fit_at(self.position()) else {
            self.drop_unit();
            return Some(());
        };
        let after = self.input.past_blanks(self.grammar, self.position() + first.length);
        match self.fit_at(after).filter(|(_, better)| better.rank < fit.rank) {
            Some((second, better)) => {
                self.record(Event::Drop, first.token, None, self.state(), after);
                self.resume(second, &better)
            }
            None => self.resume(first, &fit),
        }
    }

    fn fit_at(&mut self, position: usize) -> Option<(Lookahead, Fit)> {
        let next = self.lookahead_at(self.resynch.as_ref()?.scanner, position)?;
        let Resynch { places, innermost, .. } = self.resynch.as_ref()?;
        Some((next, places.find(&|level| self.state_at(level), *innermost, next.token)?))
    }

    fn resume(&mut self, given: Lookahead, fit: &Fit) -> Option<()> {
        let mut resynch = self.resynch.take()?;
        let Place { level, state, .. } = fit.place;
        resynch.floor = if resynch.floor == 0 { fit.slot } else { resynch.floor.min(fit.slot) };
        resynch.keep_places(&|level| self.state_at(level), resynch.floor.min(level));
        self.resynch =
            Some(Resynch { given: Some(given), low: level, settled_low: level, ..resynch });
        self.is_skipping = false;
        if (level, state) != (self.stack.len() - 1, self.state()) {
            self.stack.truncate(level);
            let token = self.tables.automaton.states[state].token?;
            self.push(Event::Assume, token, None, state, self.position());
        }
        Some(())
    }
}
