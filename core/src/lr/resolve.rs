//! Settles each state's conflicts, and chooses its default reduction.

use std::cmp::Ordering;

use super::identifiers::Naming;
use super::limits::{Budget, Limited};
use super::lookahead::{self, Lookaheads};
use super::skipping::{by_disregard, is_null_skip};
use super::spelling::Speller;
use super::{
    Action, Automaton, Conflict, Ending, Method, Reason, Recovery, Reduction, ReductionGuard,
    Resolution, Row, StateId, Tables, stack_size,
};
use crate::config::{Config, Parameter};
use crate::grammar::{Associativity, Grammar, RuleId, TokenId, TokenKind, TokenSet};
use crate::index::IdVec;

/// Each of these is in a list that grows by doubling.
const CONFLICT_BYTES: usize = 128;
const RESOLUTION_BYTES: usize = 48;

pub(super) fn resolve(
    grammar: &Grammar,
    config: &Config,
    method: Method,
    automaton: Automaton,
    budget: &mut Budget,
) -> Limited<Tables> {
    let mut lookaheads = method.lookaheads(grammar, &automaton, budget)?;
    let within_lexemes = (config.on(Parameter::DistinguishLexemes))
        .then(|| {
            lookahead::lalr(grammar, &automaton, |token| token.subgrammar || token.lexeme, budget)
        })
        .transpose()?;
    let recovery = match grammar.error {
        Some(token) => Recovery::ErrorToken(token),
        None if config.on(Parameter::AutoResynch) => Recovery::AutoResynch,
        None => Recovery::Stop,
    };
    let mut resolver = Resolver {
        grammar,
        by_default: config.on(Parameter::DefaultReductions),
        is_traditional: config.on(Parameter::TraditionalEngine),
        automaton: &automaton,
        within_lexemes,
        speller: Speller::new(grammar, &automaton),
        budget,
        recovery,
        conflicts: Vec::new(),
        resolutions: Vec::new(),
    };
    let mut rows = IdVec::with_capacity(automaton.states.len());
    for id in automaton.states.ids() {
        rows.push(resolver.row(id, &mut lookaheads[id])?);
    }
    let Resolver { conflicts, resolutions, .. } = resolver;
    let guard = ReductionGuard::new(grammar, &automaton);
    // Coverage and the guard against cycles count every reduction.
    let skips_states = !config.on(Parameter::TraditionalEngine)
        && !config.on(Parameter::NarrateSteps)
        && !config.on(Parameter::RuleCoverage)
        && guard.is_none();
    let stack_size = stack_size::initial(grammar, config);
    Ok(Tables {
        automaton,
        rows,
        conflicts,
        resolutions,
        anomalies: Vec::new(),
        recovery,
        ending: Ending::default(),
        guard,
        backtracks: config.on(Parameter::Backtrack),
        skips_states,
        stack_size,
        stack_limit: stack_size::limit(stack_size, config),
    })
}

struct Resolver<'a> {
    grammar: &'a Grammar,
    /// `default reductions` and `traditional engine`.
    by_default: bool,
    is_traditional: bool,
    automaton: &'a Automaton,
    /// Under `distinguish lexemes`: the lookaheads that come from inside a lexeme.
    within_lexemes: Option<Lookaheads>,
    speller: Speller<'a>,
    budget: &'a mut Budget,
    recovery: Recovery,
    conflicts: Vec<Conflict>,
    resolutions: Vec<Resolution>,
}

/// The reasons for which one reduction gives way to a longer match.
struct Greed<'a> {
    sticky: bool,
    /// The terminals that would continue a lexeme.
    continuing: &'a TokenSet,
    /// The reduction's lookaheads within that lexeme, for which a conflict is a real one.
    inner: Option<&'a TokenSet>,
}

impl Greed<'_> {
    /// Why `character` is shifted rather than taken as (the start of) `lookahead`.
    fn reason(&self, character: TokenId, lookahead: TokenId) -> Option<Reason> {
        let ends_lexeme = !self.inner.is_some_and(|inner| inner.contains(lookahead));
        if self.sticky {
            Some(Reason::Sticky)
        } else {
            (self.continuing.contains(character) && ends_lexeme)
                .then_some(Reason::DistinguishLexemes)
        }
    }
}

impl Resolver<'_> {
    fn row(&mut self, id: StateId, lookaheads: &mut [TokenSet]) -> Limited<Row> {
        let state = &self.automaton.states[id];
        let mut row = Row {
            shifts: state.terminals(self.grammar),
            reductions: Vec::with_capacity(lookaheads.len()),
            forbidden: TokenSet::default(),
            refused: TokenSet::default(),
            meets_reserved_words: false,
            default: None,
            reads: true,
        };
        // LR(0) reduces on every terminal.
        for (&rule, set) in state.completed.iter().zip(&mut *lookaheads) {
            self.grammar.barred_after(rule).into_iter().for_each(|barred| set.remove_all(barred));
        }
        let naming = Naming::new(self.grammar, self.automaton, id, lookaheads);
        for (position, (&rule, lookaheads)) in state.completed.iter().zip(lookaheads).enumerate() {
            let mut reduction = Reduction { rule, lookaheads: std::mem::take(lookaheads) };
            self.lengthen_names(id, &naming, &row, &mut reduction)?;
            self.settle(id, position, &naming, &mut row, &mut reduction)?;
            row.reductions.push(reduction);
        }
        self.record_conflicts(id, &mut row)?;
        self.choose_default(id, &mut row);
        self.limit_default(&mut row);
        naming.refuse(&mut row, self.budget)?;
        let sets = [&row.shifts, &row.forbidden, &row.refused];
        self.budget.store(1, sets.into_iter().map(TokenSet::own_bytes).sum())?;
        Ok(row)
    }

    /// An identifier takes all that it can, whatever else the grammar declares.
    fn lengthen_names(
        &mut self,
        state: StateId,
        naming: &Naming,
        row: &Row,
        reduction: &mut Reduction,
    ) -> Limited<()> {
        for (token, first) in naming.cuts(row, reduction) {
            reduction.lookaheads.remove(token);
            self.budget.store(1, RESOLUTION_BYTES)?;
            // Otherwise another reduction has won, and goes on with the name.
            if let Some(next) = self.automaton.target(state, first) {
                let (rule, winner, reason) =
                    (reduction.rule, Action::Shift(next), Reason::Identifier);
                self.resolutions.push(Resolution { state, token, rule, winner, reason });
            }
        }
        Ok(())
    }

    fn settle(
        &mut self,
        state: StateId,
        position: usize,
        naming: &Naming,
        row: &mut Row,
        reduction: &mut Reduction,
    ) -> Limited<()> {
        if row.shifts.is_empty() {
            return Ok(());
        }
        self.budget.work(1, self.automaton.states[state].kernel.len())?;
        let (grammar, rule) = (self.grammar, reduction.rule);
        let continuing = self.continuations(state, rule, row);
        let is_inside =
            grammar.tokens[grammar.rules[rule].left[0]].lexical && !is_null_skip(grammar, rule);
        let greed = Greed {
            sticky: self.automaton.states[state].kernel.iter().any(|item| {
                let seen = &grammar.rules[item.rule].right[..item.dot as usize];
                seen.last().is_some_and(|&token| grammar.tokens[token].sticky)
            }),
            continuing: &continuing,
            inner: self
                .within_lexemes
                .as_ref()
                .filter(|_| is_inside)
                .map(|sets| &sets[state][position]),
        };
        for token in reduction.lookaheads.common_with(&row.shifts).iter() {
            let Some(shift) = self.automaton.target(state, token).map(Action::Shift) else {
                continue;
            };
            let verdict = (self
                .by_precedence(rule, token, shift)
                .map(|winner| (winner, Reason::Precedence)))
            .or_else(|| Some((shift, greed.reason(token, token)?)))
            .or_else(|| Some((by_disregard(grammar, rule, token, shift)?, Reason::Disregard)));
            let Some((winner, reason)) = verdict else { continue };
            if winner != shift {
                row.shifts.remove(token);
            }
            if winner != Action::Reduce(rule) {
                reduction.lookaheads.remove(token);
            }
            if winner == Action::Error {
                row.forbidden.insert(token);
            }
            self.budget.store(1, RESOLUTION_BYTES)?;
            self.resolutions.push(Resolution { state, token, rule, winner, reason });
        }
        // A keyword would end the match even where its characters could extend it.
        if greed.sticky || !continuing.is_empty() {
            self.budget.work(1, reduction.lookaheads.len())?;
            for keyword in grammar.keywords_among(&reduction.lookaheads) {
                let first = grammar.first_character(keyword);
                // Where a name can begin, the characters of a reserved word extend nothing.
                if row.shifts.contains(keyword.token)
                    || !row.shifts.contains(first)
                    || naming.reserved.contains(keyword.token)
                {
                    continue;
                }
                let (token, next) = (keyword.token, self.automaton.target(state, first));
                let Some((reason, next)) = greed.reason(first, token).zip(next) else { continue };
                // Inside a lexeme, only a keyword that could be read in full as part of it gives way.
                if greed.sticky
                    || !is_inside
                    || self.speller.can_spell(state, keyword, self.budget)?
                {
                    reduction.lookaheads.remove(token);
                    self.budget.store(1, RESOLUTION_BYTES)?;
                    let winner = Action::Shift(next);
                    self.resolutions.push(Resolution { state, token, rule, winner, reason });
                }
            }
        }
        Ok(())
    }

    /// Under `distinguish lexemes`, the terminals that come before `rule`: those that continue a
    /// lexeme, and, against the rule that disregards nothing, all that start no disregarded text.
    fn continuations(&self, state: StateId, rule: RuleId, row: &Row) -> TokenSet {
        let (grammar, mut terminals) = (self.grammar, TokenSet::default());
        if self.within_lexemes.is_none() {
            return terminals;
        }
        for item in &self.automaton.states[state].kernel {
            let left = grammar.rules[item.rule].left[0];
            if grammar.tokens[left].lexical
                && grammar.skip.as_ref().is_none_or(|skip| left != skip.run)
            {
                grammar.properties.add_first(item.rest(grammar), &mut terminals);
            }
        }
        if let Some(skip) = grammar.skip.as_ref().filter(|_| is_null_skip(grammar, rule)) {
            let skipped = &grammar.properties.first[skip.run];
            row.shifts
                .iter()
                .filter(|&token| !skipped.contains(token))
                .for_each(|token| terminals.insert(token));
        }
        terminals
    }

    fn by_precedence(&self, rule: RuleId, token: TokenId, shift: Action) -> Option<Action> {
        let (of_rule, of_token) =
            (self.grammar.rules[rule].precedence?, self.grammar.tokens[token].precedence?);
        Some(match (of_rule.level.cmp(&of_token.level), of_token.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Action::Reduce(rule),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => shift,
            (Ordering::Equal, Associativity::None) => Action::Error,
            (Ordering::Equal, Associativity::Unstated) => return None,
        })
    }

    fn record_conflicts(&mut self, state: StateId, row: &mut Row) -> Limited<()> {
        let mut taken = row.shifts.clone();
        let mut contested = TokenSet::default();
        for reduction in &row.reductions {
            contested.add_all(&reduction.lookaheads.common_with(&taken));
            taken.add_all(&reduction.lookaheads);
        }
        self.budget.work(contested.len(), row.reductions.len())?;
        for token in contested.iter() {
            let can_shift = row.shifts.contains(token);
            let mut rules = Vec::new();
            for reduction in
                row.reductions.iter_mut().filter(|reduction| reduction.lookaheads.contains(token))
            {
                if can_shift || !rules.is_empty() {
                    reduction.lookaheads.remove(token);
                }
                rules.push(reduction.rule);
            }
            self.budget.store(1, CONFLICT_BYTES + 8 * rules.len())?;
            self.conflicts.push(Conflict { state, token, can_shift, rules });
        }
        // The error token is never input: recovery looks only for a state that shifts it.
        for token in row.forbidden.iter().chain(self.grammar.error) {
            row.reductions.iter_mut().for_each(|reduction| reduction.lookaheads.remove(token));
        }
        Ok(())
    }

    /// A default reduction must not make a token before a character that may not follow it.
    fn limit_default(&self, row: &mut Row) {
        let grammar = self.grammar;
        let Some(barred) = row.default.and_then(|rule| grammar.barred_after(rule)) else { return };
        let listed = row.looked_for();
        for token in
            barred.iter().filter(|&it| !listed.contains(it) && grammar.keyword(it).is_none())
        {
            row.forbidden.insert(token);
            row.reads = true;
        }
    }

    fn choose_default(&self, id: StateId, row: &mut Row) {
        let (grammar, state) = (self.grammar, &self.automaton.states[id]);
        let on_any_input =
            row.reductions.iter().find(|reduction| reduction.lookaheads.contains(TokenId::OTHER));
        row.default = on_any_input.map(|reduction| reduction.rule);
        if let (None, &[only]) = (row.default, &state.completed[..]) {
            let rule = &grammar.rules[only];
            let by_default = self.by_default;
            let is_forced = state.transitions.is_empty() && (by_default || !self.is_traditional);
            let may_default = if only == RuleId::START {
                // Under `accept at eof`, anything else after the goal is an error.
                false
            } else if rule.right.is_empty() {
                let is_action = grammar.tokens[rule.left[0]].kind == TokenKind::Action;
                is_action
                    && state
                        .transitions
                        .iter()
                        .all(|&(next, _)| !grammar.tokens[next].is_terminal())
            } else {
                // A procedure cannot be undone, so where an error token may follow it waits for good input.
                let may_go_on = matches!(self.recovery, Recovery::ErrorToken(_));
                is_forced || (by_default && (rule.procedure.is_none() || !may_go_on))
            };
            row.default = may_default.then_some(only);
        }
        let has_choice =
            !row.shifts.is_empty() || !row.forbidden.is_empty() || state.completed.len() > 1;
        row.reads = row.default.is_none() || has_choice;
        row.reductions.retain(|reduction| !reduction.lookaheads.is_empty());
    }
}
