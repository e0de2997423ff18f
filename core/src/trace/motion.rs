//! Moves a trace from one moment to another.

use super::history::{Event, History, StepId};
use super::input::Unit;
use super::recording::Recording;
use super::{Motion, Origin, Stride, TestInput, Trace, TraceError, text};
use crate::grammar::{TokenId, TokenKind};
use crate::index::Id;
use crate::lr::{Item, Recovery, StateId};

fn impossible(message: &str) -> TraceError {
    TraceError::Impossible(message.to_owned())
}

impl Trace {
    /// Moves. After an error the trace is as it was.
    pub fn go(&mut self, motion: &Motion) -> Result<(), TraceError> {
        let moment = match *motion {
            Motion::Forward(stride) => self.next_where(|moment| self.stops(stride, moment)),
            Motion::Back(stride) => {
                let mut earlier = (0..self.now.0).rev().map(StepId);
                earlier.find(|&moment| self.stops(stride, moment)).unwrap_or(StepId::START)
            }
            Motion::ToStep(number) => self.step_or_last(number),
            Motion::ToOffset(offset) => {
                let text = self
                    .test_text()
                    .ok_or_else(|| impossible("a Grammar Trace has no test file"))?;
                let position = text.position(offset);
                StepId::new(
                    self.history.steps.partition_point(|step| step.position as usize <= position)
                        - 1,
                )
            }
            Motion::ToLevel(level) => self.stack.get(level).copied().unwrap_or(self.now),
            Motion::ParseFile => self.next_where(|moment| self.halts(moment)),
            Motion::Reset => self.reset(),
            Motion::Choose(token) => self.choose(token)?,
            Motion::Select(token) => self.select(token)?,
            Motion::Type(ref typed) => self.enter_text(typed)?,
        };
        self.stand_at(moment);
        Ok(())
    }

    pub(super) fn stand_at(&mut self, moment: StepId) {
        (self.now, self.stack) = (moment, self.history.stack(moment));
    }

    fn next_where(&self, is_wanted: impl Fn(StepId) -> bool) -> StepId {
        let last = self.history.last();
        (self.now.0 + 1..last.0).map(StepId).find(|&moment| is_wanted(moment)).unwrap_or(last)
    }

    fn halts(&self, moment: StepId) -> bool {
        self.at(moment).event == Event::SyntaxError { is_reported: true }
            || self.has_open_choice(moment)
    }

    fn stops(&self, stride: Stride, moment: StepId) -> bool {
        self.halts(moment)
            || match stride {
                Stride::Action => true,
                Stride::Shift => self.at(moment).event == Event::Shift,
                Stride::Token => self.completes_token(moment),
            }
    }

    /// Whether the step pushes a terminal or a lexeme, with any white space after it, for a rule
    /// that is outside all lexemes.
    fn completes_token(&self, moment: StepId) -> bool {
        let (grammar, step) = (self.grammar(), self.at(moment));
        let token = &grammar.tokens[step.token()];
        let is_skip = grammar.skip.as_ref().is_some_and(|skip| skip.optional == step.token());
        let is_unit = step.event == Event::Shift
            || matches!(token.kind, TokenKind::Spaced { .. })
            || token.lexical && !is_skip && !self.history.extent(grammar, moment).is_empty();
        if !step.is_entry() || !is_unit || !self.has_rule(step.state, false) {
            return false;
        }
        // Without `disregard`, a left-recursive lexeme is pushed again for each of its characters.
        let next = self.history.steps.get(moment.next().index());
        !(self.has_rule(step.state, true)
            && next.is_some_and(|next| {
                next.event == Event::Shift && !self.has_rule(next.state, false)
            }))
    }

    /// Whether a state has a characteristic rule inside a lexical unit, or one outside them all.
    fn has_rule(&self, state: StateId, inside: bool) -> bool {
        let grammar = self.grammar();
        self.tables().automaton.states[state].kernel.iter().any(|item: &Item| {
            let left = &grammar.tokens[grammar.rules[item.rule].left[0]];
            inside == (left.lexical || matches!(left.kind, TokenKind::Spaced { .. }))
        })
    }

    /// The legal left sides of the reduction that follows a moment, if it has more than one.
    pub(super) fn choices(&self, moment: StepId) -> Vec<TokenId> {
        let Some(next) = self.history.steps.get(moment.next().index()) else { return Vec::new() };
        let Event::Reduce(rule) = next.event else { return Vec::new() };
        let left = &self.grammar().rules[rule].left;
        // After an error under `auto resynch` no procedure runs, so none can choose.
        let is_silenced = self.tables().recovery == Recovery::AutoResynch
            && self.errors.first().is_some_and(|&error| error <= moment);
        if left.len() < 2 || is_silenced {
            return Vec::new();
        }
        let (automaton, uncovered) = (&self.tables().automaton, self.at(next.link).state);
        let legal: Vec<_> = left
            .iter()
            .copied()
            .filter(|&token| automaton.target(uncovered, token).is_some())
            .collect();
        if legal.len() < 2 { Vec::new() } else { legal }
    }

    pub(super) fn has_open_choice(&self, moment: StepId) -> bool {
        !self.choices(moment).is_empty()
            && self.chosen.binary_search(&moment.next()).is_err()
            && !self.was_run(moment.next())
    }

    fn forget_after(&mut self, moment: StepId) {
        self.history.truncate(moment);
        self.chosen.retain(|&step| step <= moment);
    }

    fn choose(&mut self, number: usize) -> Result<StepId, TraceError> {
        let token = (self.choices(self.now).into_iter().find(|token| token.index() == number))
            .ok_or_else(|| impossible("that token is not among the reduction choices"))?;
        let reduction = self.now.next();
        if self.at(reduction).token() != token {
            self.forget_after(self.now);
            self.recording.iter_mut().for_each(|recording| recording.part_at(reduction));
            self.parse_on(Some(token));
        }
        self.chosen.retain(|&step| step < reduction);
        self.chosen.push(reduction);
        Ok(reduction)
    }

    fn reset(&mut self) -> StepId {
        if let Origin::Grammar(_) = self.origin {
            return self.prepare();
        }
        if !std::mem::take(&mut self.chosen).is_empty() {
            self.history = History::new();
            self.recording.iter_mut().for_each(Recording::rewind);
            self.parse_on(None);
        }
        StepId::START
    }

    fn select(&mut self, number: usize) -> Result<StepId, TraceError> {
        if number >= self.grammar().tokens.len() {
            return Err(impossible("the grammar has no such token"));
        }
        self.replace_unread(vec![Unit::Token(TokenId::new(number))])
    }

    fn enter_text(&mut self, typed: &str) -> Result<StepId, TraceError> {
        let (_, units) = text::read(&self.analysis, self.grammar(), TestInput::Text(typed))?;
        let start = self.replace_unread(units)?;
        let is_goal = |&moment: &StepId| {
            self.halts(moment) || self.at(moment).position as usize == self.input.units.len()
        };
        Ok((start.0..self.history.last().0)
            .map(StepId)
            .find(|moment| is_goal(moment) && (*moment > start || !self.halts(*moment)))
            .unwrap_or(self.history.last()))
    }

    /// Returns the moment from which the new input is read.
    fn replace_unread(&mut self, units: Vec<Unit>) -> Result<StepId, TraceError> {
        if self.test_text().is_some() {
            return Err(impossible("a File Trace takes its input from its test file"));
        }
        // An entry's step is a moment with that very stack, and comes before any error on it.
        let moment = self.history.top(self.now);
        let position = self.at(moment).position as usize;
        if self.input.units[position..] == units {
            return Ok(moment);
        }
        self.input.units.truncate(position);
        self.input.units.extend(units);
        self.forget_after(moment);
        self.parse_on(None);
        Ok(moment)
    }
}
