//! Reads a moment: its status, its stack, and the rules that are in play.

use std::ops::Range;

use super::errors::{self, Tracker};
use super::excerpt::{EXCERPT_LENGTH, excerpt};
use super::history::{Event, Outcome, StepId};
use super::input::Lookahead;
use super::{Location, MAX_ITEMS, MarkedRule, Moment, Origin, ReductionChoice, StackEntry, Status};
use super::{Reading, StepSummary, SyntaxError, Trace, Verdict, names};
use crate::grammar::{TokenId, TokenSet};
use crate::index::Id;
use crate::input_text::{as_text, has_outside_scanner, is_wide};
use crate::links::Place;
use crate::lr::Item;
use crate::source::{Encoding, Utf16Range};
use crate::tables::LinkedRule;

impl Trace {
    /// Where the trace stands.
    pub fn moment(&self) -> Moment {
        let (grammar, lookahead) = (self.grammar(), self.lookahead(self.now));
        let choice = |token: TokenId| ReductionChoice {
            token: token.index(),
            label: grammar.plain_label(token).to_owned(),
            is_taken: self.at(self.now.next()).token() == token,
        };
        let error = match self.at(self.now).event {
            Event::SyntaxError { is_reported: true } => Some(self.now),
            Event::End(Outcome::Rejected) => self.errors.last().copied(),
            _ => None,
        };
        Moment {
            step: self.summary(self.now),
            last_step: self.history.last().index(),
            error_steps: self.errors.iter().take(MAX_ITEMS).map(|step| step.index()).collect(),
            status: self.status(self.now),
            depth: self.stack.len(),
            lookahead: lookahead.map(|it| it.token.index()),
            lookahead_label: lookahead.map_or("", |it| grammar.plain_label(it.token)).to_owned(),
            lookahead_range: self.lookahead_range(self.now),
            error: error.map(|step| self.syntax_error(step, &mut self.tracker())),
            choices: self.choices(self.now).into_iter().map(choice).collect(),
            caption: match &self.origin {
                Origin::Grammar(preparation) => preparation.caption.clone(),
                Origin::File(_) => {
                    let parts =
                        self.reading.iter().map(Reading::caption).chain(self.parting_caption());
                    parts.collect::<Vec<_>>().join(" ")
                }
            },
            printed: self.printed(),
        }
    }

    /// The verdict on the whole timeline, wherever the trace stands.
    pub fn verdict(&self) -> Verdict {
        let step = self.errors.first().copied().unwrap_or(self.history.last());
        let status = self.status(step);
        let error = self.syntax_errors().next();
        Verdict { is_accepted: status == Status::Complete, step: step.index(), status, error }
    }

    /// In a File Trace, how its input differs from what a compiled parser gets, if it does.
    pub fn reading(&self) -> Option<&Reading> {
        self.reading.as_ref()
    }

    /// Every step of the timeline.
    pub fn steps(&self) -> impl Iterator<Item = StepSummary> {
        self.history.steps.ids().map(|step| self.summary(step))
    }

    /// Every syntax error of the timeline that the generated parser would report.
    pub fn syntax_errors(&self) -> impl Iterator<Item = SyntaxError> {
        let mut tracker = self.tracker();
        self.errors.iter().map(move |&step| self.syntax_error(step, &mut tracker))
    }

    /// The Parser Stack: those of `levels` that exist, up to [`MAX_ITEMS`] of them.
    pub fn stack(&self, levels: Range<usize>) -> Vec<StackEntry> {
        let entry = |level: usize| {
            let id = self.stack[level];
            let (step, extent) = (self.at(id), self.history.extent(self.grammar(), id));
            let token = (level > 0).then(|| step.token());
            let label = token.map_or("", |token| self.grammar().plain_label(token));
            StackEntry {
                level,
                step: id.index(),
                state: step.state.index(),
                label: label.to_owned(),
                value: token.and_then(|_| self.value_beside(label, id)),
                text: self.excerpt(extent.clone()),
                range: self.range(extent),
                rule: self.rule_place(id),
                links: self.linker.links(&self.analysis, step.state, token),
            }
        };
        self.clamped(levels).take(MAX_ITEMS).map(entry).collect()
    }

    /// The Rule Stack: at each of `levels`, the marked rules that are still in play, from the
    /// bottom up. If there are more than [`MAX_ITEMS`], the lowest are left out.
    pub fn rule_stack(&self, levels: Range<usize>) -> Vec<MarkedRule> {
        let mut rules = Vec::new();
        for level in self.clamped(levels).rev() {
            let items = self.rules_in_play(level).into_iter().rev().take(MAX_ITEMS - rules.len());
            rules.extend(items.map(|item| self.marked_rule(level, item)));
            if rules.len() == MAX_ITEMS {
                break;
            }
        }
        rules.reverse();
        rules
    }

    fn clamped(&self, levels: Range<usize>) -> Range<usize> {
        levels.start..levels.end.min(self.stack.len())
    }

    /// A state's characteristic rules, less those that the entries above it have ruled out.
    fn rules_in_play(&self, level: usize) -> Vec<Item> {
        let (grammar, automaton) = (self.grammar(), &self.tables().automaton);
        let state = self.at(self.stack[level]).state;
        let mut kernel = automaton.states[state].kernel.clone();
        let Some(&above) = self.stack.get(level + 1) else { return kernel };
        // The tokens that are under way here: the one above, and whatever can begin with those.
        let mut begun = TokenSet::default();
        begun.insert(self.at(above).token());
        let mut expansions = automaton.items(grammar, state).split_off(kernel.len());
        loop {
            let is_begun = |item: &Item| {
                let pieces =
                    item.next_token(grammar).map(|token| &grammar.properties.pieces[token]);
                pieces.is_some_and(|pieces| pieces.iter().any(|&piece| begun.contains(piece)))
            };
            let found: Vec<_> = expansions.extract_if(.., |item| is_begun(item)).collect();
            if found.is_empty() {
                kernel.retain(is_begun);
                return kernel;
            }
            found
                .iter()
                .flat_map(|item| &grammar.rules[item.rule].left)
                .for_each(|&token| begun.insert(token));
        }
    }

    fn marked_rule(&self, level: usize, item: Item) -> MarkedRule {
        let state = self.at(self.stack[level]).state;
        let name = |token| names::in_rule(self.grammar(), item.rule, token);
        let LinkedRule { runs, links } =
            self.linker.marked_rule(&self.analysis, state, item, &name);
        let [start, end] = [level - item.dot as usize, level]
            .map(|level| self.at(self.stack[level]).position as usize);
        MarkedRule {
            level,
            state: state.index(),
            rule: item.rule.index(),
            runs,
            range: self.range(start..end),
            place: self.analysis.place(self.grammar().rules[item.rule].span),
            links,
        }
    }

    fn summary(&self, step: StepId) -> StepSummary {
        StepSummary {
            number: step.index(),
            sentence: self.sentence(step),
            state: self.at(step).state.index(),
            location: self.location(step),
            rule: self.rule_place(step),
        }
    }

    pub(super) fn rule_place(&self, id: StepId) -> Option<Place> {
        let rule = match self.at(id).event {
            Event::Reduce(rule) => rule,
            Event::Shift => self.first_rule(self.at(id).state).rule,
            _ => return None,
        };
        self.analysis.place(self.grammar().rules[rule].span)
    }

    fn status(&self, moment: StepId) -> Status {
        let step = self.at(moment);
        let is_at_end =
            self.input.end.is_some() && step.position as usize >= self.input.units.len();
        let error = if is_at_end { Status::UnexpectedEnd } else { Status::SyntaxError };
        match step.event {
            Event::SyntaxError { is_reported: true } => error,
            _ if self.has_open_choice(moment) => Status::SelectReduction,
            Event::Start => Status::Ready,
            Event::Shift if step.position == self.at(moment.previous()).position => {
                Status::Recovering
            }
            Event::Shift | Event::Reduce(_) | Event::Backtrack => Status::Running,
            Event::SyntaxError { .. } | Event::Pop | Event::Assume | Event::Drop => {
                Status::Recovering
            }
            Event::End(Outcome::Accepted) if self.errors.is_empty() => Status::Complete,
            Event::End(Outcome::Accepted) => Status::CompleteWithErrors,
            Event::End(Outcome::Rejected) if !self.recovers() => error,
            Event::End(Outcome::Rejected) => Status::Failed,
            Event::End(Outcome::StackOverflow) => Status::StackOverflow,
            Event::End(Outcome::EndlessReduction) => Status::EndlessReduction,
            Event::End(Outcome::TooLong) => Status::TooLong,
        }
    }

    fn tracker(&self) -> Tracker {
        Tracker::new(self.tables(), self.analysis.config())
    }

    fn syntax_error(&self, id: StepId, tracker: &mut Tracker) -> SyntaxError {
        let step = self.at(id);
        let position = self.test_text().map(|text| {
            if !text.is_token_names {
                return tracker.advance_to(&self.input, step.position as usize);
            }
            let location = text.location(step.position as usize);
            (location.line, location.column)
        });
        SyntaxError {
            step: id.index(),
            message: errors::message(
                self.grammar(),
                self.tables(),
                self.analysis.config(),
                &self.input,
                step,
            ),
            position,
            range: self.lookahead_range(id),
            expected: self.expected(id),
        }
    }

    pub(super) fn lookahead(&self, moment: StepId) -> Option<Lookahead> {
        let step = self.at(moment);
        let keywords = self.tables().rows[step.state].keywords(self.grammar());
        self.input.lookahead(self.grammar(), &keywords, step.position as usize)
    }

    fn lookahead_range(&self, moment: StepId) -> Option<Utf16Range> {
        let start = self.at(moment).position as usize;
        self.range(start..start + self.lookahead(moment)?.length)
    }

    pub(super) fn location(&self, moment: StepId) -> Option<Location> {
        Some(self.test_text()?.location(self.at(moment).position as usize))
    }

    pub(super) fn range(&self, units: Range<usize>) -> Option<Utf16Range> {
        Some(self.test_text()?.range(units))
    }

    /// In a Grammar Trace, only characters that were typed have any text.
    pub(super) fn excerpt(&self, units: Range<usize>) -> String {
        if let Some(text) = self.test_text() {
            return excerpt(text.slice(units));
        }
        if has_outside_scanner(self.grammar()) {
            return String::new();
        }
        let codes = units.take(4 * EXCERPT_LENGTH + 4).map(|position| self.input.code(position));
        let Some(codes) = codes.collect::<Option<Vec<_>>>() else { return String::new() };
        let is_wide = is_wide(self.grammar());
        if !is_wide && self.analysis.source().encoding() == Encoding::Utf8 {
            let bytes: Vec<_> = codes.iter().map(|&code| code as u8).collect();
            return excerpt(&String::from_utf8_lossy(&bytes));
        }
        excerpt(&as_text(&codes, is_wide))
    }
}
