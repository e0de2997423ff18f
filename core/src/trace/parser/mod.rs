//! Runs the tables one textbook action at a time, deciding just as the generated C does.

mod places;
mod recovery;
mod resynch;

use super::history::{Event, History, MAX_STEPS, Outcome, Step, StepId};
use super::input::{Input, Lookahead, Unit};
use super::recording::Recording;
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::index::IdVec;
use crate::lr::{Action, Recovery, Row, StateId, Tables};
use resynch::Resynch;

pub(crate) struct Parser<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    input: &'a Input,
    history: &'a mut History,
    recovery: Recovery,
    /// The stack at the end of the history, from the start up.
    stack: Vec<StepId>,
    /// The left side to take at the next reduction, instead of the first legal one.
    choice: Option<TokenId>,
    recording: Option<&'a mut Recording>,
    anchor: Option<Anchor>,
    /// Nothing but the error token has been shifted since the last error.
    is_stalled: bool,
    is_skipping: bool,
    has_failed: bool,
    /// From the first error on, under `auto resynch`.
    resynch: Option<Resynch<'a>>,
    cycles: Cycles,
    keywords: IdVec<StateId, Option<Vec<TokenId>>>,
}

/// The moment that backtracking returns to.
#[derive(Clone, Copy)]
struct Anchor {
    /// The top of the stack when the lookahead was first seen.
    top: StepId,
    /// What it was then read as.
    token: TokenId,
}

impl<'a> Parser<'a> {
    /// A parser that goes on from the end of `history`. Input without an end is being tried out by
    /// hand, so there the first error stops it.
    pub(crate) fn new(
        grammar: &'a Grammar,
        tables: &'a Tables,
        input: &'a Input,
        history: &'a mut History,
    ) -> Self {
        let is_error = |step: &Step| matches!(step.event, Event::SyntaxError { .. });
        let since_error =
            history.steps.iter().rposition(is_error).map(|at| history.steps.split_at(at).1);
        let is_input =
            |step: &Step| step.event == Event::Shift && Some(step.token()) != grammar.error;
        let has_read =
            |step: &Step| step.lookahead().is_some_and(|token| Some(token) != grammar.error);
        let stack = history.stack(history.last());
        Self {
            grammar,
            tables,
            input,
            recovery: if input.end.is_some() { tables.recovery } else { Recovery::Stop },
            choice: None,
            recording: None,
            anchor: None,
            is_stalled: since_error.is_some_and(|steps| !steps.iter().any(is_input)),
            is_skipping: since_error.is_some_and(|steps| !steps.iter().any(has_read)),
            has_failed: since_error.is_some(),
            resynch: None,
            cycles: Cycles::at(stack.len()),
            stack,
            keywords: tables.rows.map(|_| None),
            history,
        }
    }

    pub(crate) fn choosing(self, left_side: TokenId) -> Self {
        Self { choice: Some(left_side), ..self }
    }

    pub(super) fn following(self, recording: Option<&'a mut Recording>) -> Self {
        Self { recording, ..self }
    }

    /// Pushes a token that takes one unit of input, whatever the tables would decide.
    pub(crate) fn force(&mut self, token: TokenId, next: StateId) {
        self.push(Event::Shift, token, None, next, self.position() + 1);
    }

    /// Parses until the parse ends, or input without an end runs out.
    pub(crate) fn run(self) {
        self.run_until(|_| false);
    }

    pub(crate) fn run_to_first_error(self) {
        self.run_until(|parser| parser.has_failed);
    }

    fn run_until(mut self, is_done: impl Fn(&Self) -> bool) {
        while self.history.outcome().is_none() && !is_done(&self) && self.step().is_some() {
            if self.history.steps.len() >= MAX_STEPS && self.history.outcome().is_none() {
                self.end(Outcome::TooLong);
            }
        }
    }

    fn top(&self) -> StepId {
        self.stack[self.stack.len() - 1]
    }

    fn state_at(&self, level: usize) -> StateId {
        self.history.steps[self.stack[level]].state
    }

    fn state(&self) -> StateId {
        self.state_at(self.stack.len() - 1)
    }

    fn position(&self) -> usize {
        let position = self.history.steps[self.history.last()].position as usize;
        self.input.past_blanks(self.grammar, position)
    }

    fn lookahead(&mut self, state: StateId) -> Option<Lookahead> {
        self.lookahead_at(state, self.position())
    }

    fn lookahead_at(&mut self, state: StateId, position: usize) -> Option<Lookahead> {
        let keywords = self.keywords[state]
            .get_or_insert_with(|| self.tables.rows[state].keywords(self.grammar));
        self.input.lookahead(self.grammar, keywords, position)
    }

    fn step(&mut self) -> Option<()> {
        if self.is_skipping && self.resynch.is_some() {
            return self.resynchronize();
        }
        let (state, row) = (self.state(), &self.tables.rows[self.state()]);
        // A nonterminal that is given outright takes the place of its own null rule.
        let is_given = matches!(self.input.unit(self.position()), Some(Unit::Token(token))
            if self.tables.automaton.target(state, token).is_some());
        if let (false, Some(rule)) = (row.reads || is_given, row.default) {
            self.reduce(rule, None);
        } else if self.is_skipping {
            self.skip()?;
        } else {
            let given = self.resynch.as_mut().and_then(Resynch::read);
            let Lookahead { token, length } = given.or_else(|| self.lookahead(state))?;
            match action(self.grammar, self.tables, state, token) {
                Action::Shift(next) => {
                    self.is_stalled &= !self.input.moves_on(self.position());
                    self.resynch.iter_mut().for_each(Resynch::note_shift);
                    self.shift(token, next, length);
                }
                Action::Reduce(rule) => {
                    if self.tables.backtracks && given.is_none() {
                        self.anchor.get_or_insert(Anchor { top: self.top(), token });
                    }
                    self.reduce(rule, Some(token));
                }
                Action::Error => self.syntax_error(token),
            }
        }
        Some(())
    }

    fn record(
        &mut self,
        event: Event,
        token: TokenId,
        lookahead: Option<TokenId>,
        state: StateId,
        position: usize,
    ) -> StepId {
        let lookahead = lookahead.map_or(Step::NO_LOOKAHEAD, |token| token.0 as u16);
        let step = Step {
            event,
            state,
            position: self.input.past_blanks(self.grammar, position) as u32,
            link: self.top(),
            token: token.0 as u16,
            lookahead,
        };
        self.history.steps.push(step)
    }

    fn note(&mut self, event: Event, token: TokenId) {
        self.record(event, token, None, self.state(), self.position());
    }

    fn end(&mut self, outcome: Outcome) {
        self.note(Event::End(outcome), TokenId::OTHER);
    }

    fn push(
        &mut self,
        event: Event,
        token: TokenId,
        lookahead: Option<TokenId>,
        next: StateId,
        position: usize,
    ) {
        let entry = self.record(event, token, lookahead, next, position);
        self.stack.push(entry);
    }

    fn check_depth(&mut self) {
        if self.stack.len() > self.tables.stack_limit
            && !self.tables.is_skipped(self.grammar, self.state())
        {
            self.end(Outcome::StackOverflow);
        }
    }

    fn shift(&mut self, token: TokenId, next: StateId, length: usize) {
        let code = self.input.code(self.position()).filter(|_| length > 0);
        if let (Some(recording), Some(code)) = (&mut self.recording, code) {
            recording.note_shift(code);
        }
        self.anchor = None;
        self.cycles = Cycles::at(self.stack.len() + 1);
        self.push(Event::Shift, token, Some(token), next, self.position() + length);
        self.check_depth();
    }

    fn reduce(&mut self, rule: RuleId, lookahead: Option<TokenId>) {
        if rule == RuleId::START {
            return self.end(Outcome::Accepted);
        }
        let height = self.stack.len() - self.grammar.rules[rule].right.len();
        if self.resynch.is_some() {
            self.note_reduction(rule, height - 1);
        } else if self.grammar.has_code(rule) {
            self.anchor = None;
        }
        let (automaton, uncovered) = (&self.tables.automaton, self.state_at(height - 1));
        let runs_procedure = self.resynch.is_none() && self.grammar.rules[rule].procedure.is_some();
        let recording = self.recording.as_mut().filter(|_| runs_procedure);
        let recorded = recording.and_then(|it| it.follow(self.history.last().next(), rule));
        let chosen = self
            .choice
            .take()
            .or(recorded)
            .filter(|token| self.grammar.rules[rule].left.contains(token));
        let (left, next) = (chosen
            .and_then(|token| Some((token, automaton.target(uncovered, token)?))))
        .or_else(|| automaton.after_reducing(self.grammar, uncovered, rule))
        .expect("a rule is only started where one of its left sides is legal");
        self.stack.truncate(height);
        self.push(Event::Reduce(rule), left, lookahead, next, self.position());
        // The generated parser runs the rule's procedure before it consults the guard.
        if self.is_endless(rule, height) {
            return self.end(Outcome::EndlessReduction);
        }
        self.check_depth();
    }

    fn is_endless(&mut self, rule: RuleId, height: usize) -> bool {
        let Some(guard) = &self.tables.guard else { return false };
        if height < self.cycles.lowest {
            self.cycles = Cycles::at(height);
        }
        self.cycles.count += usize::from(guard.is_cyclic[rule]);
        self.cycles.count > guard.limit
    }
}

/// What a state does on any token. On a nonterminal that it cannot take, it does what it would on
/// a terminal that the nonterminal can start with.
pub(crate) fn action(grammar: &Grammar, tables: &Tables, state: StateId, token: TokenId) -> Action {
    if grammar.tokens[token].is_terminal() {
        return tables.action(state, token);
    }
    if let Some(next) = tables.automaton.target(state, token) {
        return Action::Shift(next);
    }
    reduction_before(&tables.rows[state], &grammar.properties.first[token])
}

/// What a state does before a nonterminal that it has no transition on, and that starts with `first`.
pub(super) fn reduction_before(row: &Row, first: &TokenSet) -> Action {
    let listed = row.reductions.iter().find(|reduction| reduction.lookaheads.meets(first));
    listed.map(|reduction| reduction.rule).or(row.default).map_or(Action::Error, Action::Reduce)
}

/// What shows that a parser is reducing for ever.
struct Cycles {
    /// The lowest that the stack has been since the last shift.
    lowest: usize,
    /// The reductions by cyclic rules since it was that low.
    count: usize,
}

impl Cycles {
    fn at(lowest: usize) -> Self {
        Self { lowest, count: 0 }
    }
}
