//! Runs the tables one textbook action at a time, deciding just as the generated C does.

use super::history::{Event, History, MAX_STEPS, Outcome, Step, StepId};
use super::input::{Input, Lookahead, Unit};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::index::IdVec;
use crate::lr::{Action, Recovery, Row, StateId, Tables};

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
    /// Where the lookahead was first seen, and as what: the moment that backtracking returns to.
    anchor: Option<(StepId, TokenId)>,
    /// Shifts since the last error.
    progress: usize,
    is_skipping: bool,
    has_failed: bool,
    /// The lowest the stack has been since the last shift, and the cyclic reductions since then.
    guard: (usize, usize),
    keywords: IdVec<StateId, Option<Vec<TokenId>>>,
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
            |step: &&Step| step.event == Event::Shift && Some(step.token()) != grammar.error;
        let has_read =
            |step: &Step| step.lookahead().is_some_and(|token| Some(token) != grammar.error);
        let stack = history.stack(history.last());
        Self {
            grammar,
            tables,
            input,
            recovery: if input.end.is_some() { tables.recovery } else { Recovery::Stop },
            choice: None,
            anchor: None,
            progress: since_error.map_or(usize::MAX, |steps| steps.iter().filter(is_input).count()),
            is_skipping: since_error.is_some_and(|steps| !steps.iter().any(has_read)),
            has_failed: since_error.is_some(),
            guard: (stack.len(), 0),
            stack,
            keywords: tables.rows.map(|_| None),
            history,
        }
    }

    pub(crate) fn choosing(self, left_side: TokenId) -> Self {
        Self { choice: Some(left_side), ..self }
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
        let position = self.position();
        let keywords = self.keywords[state]
            .get_or_insert_with(|| self.tables.rows[state].keywords(self.grammar));
        self.input.lookahead(self.grammar, keywords, position)
    }

    fn step(&mut self) -> Option<()> {
        let (state, row) = (self.state(), &self.tables.rows[self.state()]);
        // A nonterminal that is given outright takes the place of its own null rule.
        let is_given = matches!(self.input.unit(self.position()), Some(Unit::Token(token))
            if self.tables.automaton.target(state, token).is_some());
        if let (false, Some(rule)) = (row.reads || is_given, row.default) {
            self.reduce(rule, None);
        } else if self.is_skipping {
            self.skip()?;
        } else {
            let Lookahead { token, length } = self.lookahead(state)?;
            match action(self.grammar, self.tables, state, token) {
                Action::Shift(next) => {
                    self.progress = self.progress.saturating_add(1);
                    self.shift(token, next, length);
                }
                Action::Reduce(rule) => {
                    if self.tables.backtracks {
                        self.anchor.get_or_insert((self.top(), token));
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
        self.anchor = None;
        self.guard = (self.stack.len() + 1, 0);
        self.push(Event::Shift, token, Some(token), next, self.position() + length);
        self.check_depth();
    }

    fn reduce(&mut self, rule: RuleId, lookahead: Option<TokenId>) {
        if rule == RuleId::START {
            let is_resynched = self.has_failed && self.recovery == Recovery::AutoResynch;
            return self.end(if is_resynched { Outcome::Resynched } else { Outcome::Accepted });
        }
        let height = self.stack.len() - self.grammar.rules[rule].right.len();
        if self.grammar.has_code(rule) {
            self.anchor = None;
        }
        let (automaton, uncovered) = (&self.tables.automaton, self.state_at(height - 1));
        let chosen =
            self.choice.take().filter(|token| self.grammar.rules[rule].left.contains(token));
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
        if height < self.guard.0 {
            self.guard = (height, 0);
        }
        self.guard.1 += usize::from(guard.is_cyclic[rule]);
        self.guard.1 > guard.limit
    }

    fn error_shift(&self, state: StateId) -> Option<(TokenId, StateId)> {
        let Recovery::ErrorToken(error) = self.recovery else { return None };
        match self.tables.listed_action(state, error)? {
            Action::Shift(next) => Some((error, next)),
            _ => None,
        }
    }

    fn syntax_error(&mut self, mut token: TokenId) {
        if let Some((entry, first_seen)) =
            self.anchor.take().filter(|_| self.error_shift(self.state()).is_none())
        {
            // What lies under the entries that both stacks share has not changed.
            let mut restored = Vec::new();
            for earlier in self.history.entries(entry) {
                if let Ok(level) = self.stack.binary_search(&earlier) {
                    self.stack.truncate(level + 1);
                    break;
                }
                restored.push(earlier);
            }
            self.stack.extend(restored.into_iter().rev());
            self.note(Event::Backtrack, token);
            token = first_seen;
        }
        let is_reported = self.progress >= self.recovery.quiet_shifts();
        self.note(Event::SyntaxError { is_reported }, token);
        if self.recovery == Recovery::Stop {
            return self.end(Outcome::Rejected);
        }
        // With no shift since the last error, only dropping input can move the parse on.
        if self.progress == 0 && !self.drop_unit() {
            return;
        }
        (self.progress, self.is_skipping, self.has_failed) = (0, true, true);
        if self.recovery != Recovery::AutoResynch {
            let shifts_error = |level| Some((level, self.error_shift(self.state_at(level))?));
            let Some((level, (error, next))) = (0..self.stack.len()).rev().find_map(shifts_error)
            else {
                return self.end(Outcome::Rejected);
            };
            self.pop_to(level);
            self.shift(error, next, 0);
        }
    }

    fn pop_to(&mut self, level: usize) {
        if level + 1 < self.stack.len() {
            self.stack.truncate(level + 1);
            self.note(Event::Pop, TokenId::OTHER);
        }
    }

    /// Takes up the parse in the nearest state that the next token fits, or else drops a unit.
    fn skip(&mut self) -> Option<()> {
        let deepest = if self.recovery == Recovery::AutoResynch { 0 } else { self.stack.len() - 1 };
        for level in (deepest..self.stack.len()).rev() {
            let state = self.state_at(level);
            let token = self.lookahead(state)?.token;
            let is_listed = self
                .tables
                .listed_action(state, token)
                .is_some_and(|action| action != Action::Error);
            if is_listed && token != TokenId::OTHER && self.tables.rows[state].reads {
                self.pop_to(level);
                self.is_skipping = false;
                return Some(());
            }
        }
        self.drop_unit();
        Some(())
    }

    /// At the end of the input this ends the parse instead, and returns false.
    fn drop_unit(&mut self) -> bool {
        let position = self.position();
        let token = self.input.plain_token(self.grammar, position).unwrap_or(TokenId::OTHER);
        let is_at_end = self.input.ends_at(self.grammar, position, token);
        if is_at_end {
            self.end(Outcome::Rejected);
        } else {
            self.record(Event::Drop, token, None, self.state(), position + 1);
        }
        !is_at_end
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
