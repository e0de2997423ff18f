//! Puts a step in one sentence: which action, on which lookahead, and why.

use super::history::{Event, MAX_STEPS, Outcome, StepId};
use super::{Trace, errors, names};
use crate::grammar::{Rule, RuleId, TokenId, TokenKind};
use crate::lr::{Action, Item, MAX_OVERRUN, Reason, Recovery, StateId};

/// A rule of more elements than this goes by its number.
const LONGEST_QUOTED_RULE: usize = 24;

impl Trace {
    pub(super) fn sentence(&self, id: StepId) -> String {
        let (step, before) = (self.at(id), self.at(id.previous()));
        let (state, seen) = (step.state, || self.seen(step.token(), before.position as usize));
        match step.event {
            Event::Start => format!("The parser starts in {state}, with nothing read."),
            Event::Shift => self.shift_sentence(id),
            Event::Reduce(rule) => self.reduction_sentence(id, rule),
            Event::Backtrack => format!(
                "Go back to {state}, undoing the reductions made on {}, which {} cannot take.",
                seen(),
                before.state
            ),
            Event::SyntaxError { is_reported: true } => {
                let message = errors::message(
                    self.grammar(),
                    self.tables(),
                    self.analysis.config(),
                    &self.input,
                    step,
                );
                let why = match self.tables().listed_action(state, step.token()) {
                    _ if self.input.is_overrun(step.position as usize) => {
                        format!("the end of the input has been taken {MAX_OVERRUN} times in a row")
                    }
                    _ if self.tables().rows[state].refused.contains(step.token()) => {
                        format!("{} cannot come next in {state}, and is never a name", seen())
                    }
                    Some(Action::Error) if self.is_barred(state, step.token()) => {
                        format!("`not followed by` forbids {} in {state}", seen())
                    }
                    Some(Action::Error) => format!("`nonassoc` forbids {} in {state}", seen()),
                    _ => format!("{} cannot come next in {state}", seen()),
                };
                format!("Syntax error: {why}, so the parser reports “{message}”.")
            }
            Event::SyntaxError { is_reported: false } => format!(
                "Another syntax error, on {} in {state}, is taken for an echo of the last one and is not reported.",
                seen()
            ),
            Event::Pop if self.tables().recovery == Recovery::AutoResynch => {
                format!("Pop the stack to {state}, to look for a place where the parse can go on.")
            }
            Event::Assume => format!(
                "Take the unfinished `{}` as complete and go to {state}, which can take the next token.",
                self.grammar().plain_label(step.token())
            ),
            Event::Pop => format!(
                "Pop the stack to {state}, the nearest state that can shift the error token."
            ),
            Event::Drop => format!("Discard {}, because the parse cannot go on with it.", seen()),
            Event::End(outcome) => self.last_sentence(id, outcome),
        }
    }

    fn is_barred(&self, state: StateId, token: TokenId) -> bool {
        let default = self.tables().rows[state].default;
        default
            .and_then(|rule| self.grammar().barred_after(rule))
            .is_some_and(|set| set.contains(token))
    }

    /// The marked rule for which a state was entered.
    pub(super) fn first_rule(&self, state: StateId) -> Item {
        self.tables().automaton.states[state].kernel[0]
    }

    /// A rule in backquotes, with a dot before the element at `mark`.
    fn quoted(&self, rule: RuleId, mark: Option<usize>) -> String {
        let (grammar, Rule { left, right, .. }) = (self.grammar(), &self.grammar().rules[rule]);
        if right.len() > LONGEST_QUOTED_RULE {
            return rule.to_string();
        }
        let listed = |tokens: &[TokenId], mark: Option<usize>| {
            let named = tokens.iter().enumerate().map(|(place, &token)| {
                let dot = if mark == Some(place) { "• " } else { "" };
                format!("{dot}{}", names::in_rule(grammar, rule, token))
            });
            named.collect::<Vec<_>>().join(", ")
        };
        let elements = if right.is_empty() { "ε".to_owned() } else { listed(right, mark) };
        format!("`{} -> {elements}`", listed(left, None))
    }

    /// A token in the input, with its character unless its label shows that.
    fn seen(&self, token: TokenId, position: usize) -> String {
        let (grammar, label) = (self.grammar(), self.grammar().plain_label(token));
        if self.input.end.is_some() && position >= self.input.units.len() {
            return "the end of the input".to_owned();
        }
        let text = self.excerpt(position..position + 1);
        let is_spelt = text.is_empty() || text == label || label == format!("'{text}'");
        match grammar.tokens[token].kind {
            _ if token == TokenId::OTHER && text.is_empty() => "other input".to_owned(),
            _ if token == TokenId::OTHER => format!("`'{text}'`"),
            TokenKind::Keyword(_) => format!("the keyword `{label}`"),
            // What is left of a set once others are cut from it has a label that helps nobody.
            TokenKind::Characters(_) if !is_spelt && label.contains(" + ") => format!("`'{text}'`"),
            TokenKind::Characters(_) if !is_spelt => format!("`'{text}'` (`{label}`)"),
            _ => format!("`{label}`"),
        }
    }

    fn shift_sentence(&self, id: StepId) -> String {
        let (grammar, step, before) = (self.grammar(), self.at(id), self.at(id.previous()));
        let (token, next, position) = (step.token(), step.state, before.position as usize);
        if step.position == before.position {
            return format!("Shift the error token in place of the bad input, and go to {next}.");
        }
        let item = self.first_rule(next);
        let mark = item.dot as usize - 1;
        let wanted = grammar.rules[item.rule].right[mark];
        let is_matched = grammar.keyword(token).is_some() && self.input.code(position).is_some();
        let seen = match grammar.tokens[token].kind {
            TokenKind::Characters(_)
                if self.input.code(position).is_some()
                    && wanted != token
                    && position < self.input.units.len() =>
            {
                format!(
                    "`'{}'` (`{}`)",
                    self.excerpt(position..position + 1),
                    grammar.plain_label(wanted)
                )
            }
            _ if is_matched => {
                format!("{}, the longest that matches here,", self.seen(token, position))
            }
            _ => self.seen(token, position),
        };
        let others = match self.tables().automaton.states[next].kernel.len() - 1 {
            0 => " expects".to_owned(),
            1 => " and one other rule expect".to_owned(),
            count => format!(" and {count} other rules expect"),
        };
        let contest = step.lookahead().and_then(|token| self.contest(before.state, token, None));
        format!(
            "Shift {seen} and go to {next}, because {}{others} it{}.",
            self.quoted(item.rule, Some(mark)),
            contest.unwrap_or_default()
        )
    }

    fn reduction_sentence(&self, id: StepId, rule: RuleId) -> String {
        let (step, before) = (self.at(id), self.at(id.previous()));
        let why = match step.lookahead() {
            None => "without looking ahead, because nothing else can be done here".to_owned(),
            Some(token) => {
                let seen = self.seen(token, step.position as usize);
                let first = &self.grammar().properties.first[token];
                let is_listed = token != TokenId::OTHER
                    && self.tables().rows[before.state].reductions.iter().any(|reduction| {
                        reduction.rule == rule && reduction.lookaheads.meets(first)
                    });
                if is_listed {
                    let contest = self.contest(before.state, token, Some(rule));
                    format!("because {seen} can follow it{}", contest.unwrap_or_default())
                } else {
                    format!("by default, because {} has no action for {seen}", before.state)
                }
            }
        };
        let left = match self.grammar().rules[rule].left.len() {
            1 => String::new(),
            _ => {
                let how = if self.chosen.binary_search(&id).is_ok() {
                    "as chosen"
                } else if self.was_run(id) {
                    "as the program chose"
                } else {
                    "the first that is legal"
                };
                format!(" to `{}` ({how})", self.grammar().plain_label(step.token()))
            }
        };
        format!("Reduce {}{left} {why}; go to {}.", self.quoted(rule, None), step.state)
    }

    /// What the action won against, and how. `reduced` is the winner, unless a shift is.
    fn contest(&self, state: StateId, token: TokenId, reduced: Option<RuleId>) -> Option<String> {
        let tables = self.tables();
        if let Some(conflict) = tables.conflict(state, token) {
            let loser =
                self.quoted(*conflict.rules.iter().find(|&&rule| Some(rule) != reduced)?, None);
            let winner = if reduced.is_some() { "the earlier rule" } else { "the shift" };
            return Some(format!(
                ", and in the unresolved conflict with {loser} {winner} wins by default"
            ));
        }
        let resolution = tables.resolutions_in(state).iter().find(|it| {
            it.token == token && reduced.is_none_or(|rule| it.winner == Action::Reduce(rule))
        })?;
        let levels = [
            self.grammar().rules[resolution.rule].precedence,
            self.grammar().tokens[token].precedence,
        ];
        let reason = match resolution.reason {
            Reason::Precedence if levels[0].map(|it| it.level) == levels[1].map(|it| it.level) => {
                "associativity"
            }
            Reason::Precedence => "precedence",
            Reason::Sticky => "`sticky`",
            Reason::Identifier => "`identifier`",
            Reason::Disregard => "`disregard`",
            Reason::DistinguishLexemes => "`distinguish lexemes`",
        };
        Some(match reduced {
            Some(_) => format!(", and {reason} prefers that to a shift"),
            None => format!(
                ", and {reason} prefers that to reducing {}",
                self.quoted(resolution.rule, None)
            ),
        })
    }

    fn last_sentence(&self, id: StepId, outcome: Outcome) -> String {
        let (step, before) = (self.at(id), self.at(id.previous()));
        let goal = self.grammar().plain_label(self.grammar().goal);
        let is_left = self.input.end.is_some() && (step.position as usize) < self.input.units.len();
        let unread = if is_left { ", and the rest of the input is never read" } else { "" };
        match outcome {
            Outcome::Accepted if self.errors.is_empty() => {
                format!("Accept, because `{goal}` is complete{unread}.")
            }
            Outcome::Accepted => {
                format!("Stop, because `{goal}` is complete after recovery{unread}.")
            }
            Outcome::Rejected if !self.recovers() => "Stop at the syntax error.".to_owned(),
            Outcome::Rejected
                if is_left
                    && matches!(before.event, Event::SyntaxError { .. } | Event::Drop)
                    && !self.can_shift_error(id) =>
            {
                "Stop, because no state on the stack can shift the error token.".to_owned()
            }
            Outcome::Rejected => {
                "Stop, because the input ends before the parser can recover.".to_owned()
            }
            Outcome::StackOverflow => format!(
                "Stop, because the stack is deeper than the parser's limit of {}; see `parser stack size` and `grow stacks`.",
                self.tables().stack_limit
            ),
            Outcome::EndlessReduction => {
                let last = match before.event {
                    Event::Reduce(rule) => format!(" through {}", self.quoted(rule, None)),
                    _ => String::new(),
                };
                format!(
                    "Stop, because the grammar has a cycle{last}, and the parser would reduce round it for ever."
                )
            }
            Outcome::TooLong => {
                format!("Stop, because a trace keeps no more than {MAX_STEPS} steps.")
            }
        }
    }

    pub(super) fn recovers(&self) -> bool {
        self.input.end.is_some() && self.tables().recovery != Recovery::Stop
    }

    fn can_shift_error(&self, moment: StepId) -> bool {
        let Recovery::ErrorToken(error) = self.tables().recovery else { return true };
        self.history
            .entries(moment)
            .any(|entry| self.tables().rows[self.at(entry).state].shifts.contains(error))
    }
}
