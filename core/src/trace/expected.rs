//! What can come next on one particular stack. A state's lookaheads only approximate that.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::history::{Event, StepId};
use super::{AllowedToken, MAX_ITEMS, Trace, parser};
use crate::grammar::{RuleId, TokenId, TokenKind, TokenSet};
use crate::index::Id;
use crate::lr::{Action, StateId};

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Shifted,
    Accepted,
    Refused,
}

impl Trace {
    /// Allowable Input: the terminals, then the nonterminals, then the default if there is one.
    pub fn allowable_input(&self) -> Vec<AllowedToken> {
        let (grammar, tables, state) = (self.grammar(), self.tables(), self.at(self.now).state);
        let (row, top) = (&tables.rows[state], self.history.top(self.now));
        // Tokens that start alike call for the same reductions, which are then made only once.
        let mut reached_by_first = FxHashMap::default();
        let is_allowed = |&token: &TokenId| {
            let first = &grammar.properties.first[token];
            let mut follows = || {
                let reached = reached_by_first.entry(first);
                !first.is_empty()
                    && reached.or_insert_with(|| self.reached(top, first)).contains(token)
            };
            !grammar.tokens[token].is_terminal()
                && !grammar.tokens[token].is_set()
                && (tables.automaton.target(state, token).is_some() || follows())
        };
        let describe = |token: TokenId| {
            let (action, span) = match parser::action(grammar, tables, state, token) {
                Action::Shift(next) => (format!("shift to {next}"), grammar.tokens[token].span),
                Action::Reduce(RuleId::START) => {
                    ("accept".to_owned(), grammar.tokens[grammar.goal].span)
                }
                Action::Reduce(rule) => (format!("reduce {rule}"), grammar.rules[rule].span),
                Action::Error => ("error".to_owned(), grammar.tokens[token].span),
            };
            AllowedToken {
                token: token.index(),
                label: if token == TokenId::OTHER {
                    "any other input"
                } else {
                    grammar.plain_label(token)
                }
                .to_owned(),
                is_terminal: grammar.tokens[token].is_terminal(),
                action,
                is_viable: !grammar.tokens[token].is_terminal()
                    || self.fate(top, token) != Fate::Refused,
                place: self.analysis.place(span),
            }
        };
        let tokens: Vec<_> = (row.expected().iter())
            .chain(grammar.tokens.ids().filter(is_allowed))
            .chain(row.default.map(|_| TokenId::OTHER))
            .collect();
        // A token and its bare twin have one name. The bare one stays, since typed text arrives as that.
        let bare: FxHashSet<_> =
            tokens.iter().filter_map(|&it| grammar.label(it).strip_suffix('%')).collect();
        tokens.into_iter().filter(|&it| !bare.contains(grammar.label(it))).map(describe).collect()
    }

    /// The tokens that have a transition somewhere along the reductions that `first` calls for.
    fn reached(&self, top: StepId, first: &TokenSet) -> TokenSet {
        let (tables, mut tokens, mut seen) =
            (self.tables(), TokenSet::default(), FxHashSet::default());
        self.follow(top, |state| {
            if seen.insert(state) {
                let transitions = &tables.automaton.states[state].transitions;
                transitions.iter().for_each(|&(token, _)| tokens.insert(token));
            }
            parser::reduction_before(&tables.rows[state], first)
        });
        tokens
    }

    fn fate(&self, top: StepId, token: TokenId) -> Fate {
        self.follow(top, |state| parser::action(self.grammar(), self.tables(), state, token))
    }

    /// Makes the reductions that `action` calls for on the stack under `top`, leaving it as it is.
    fn follow(&self, mut top: StepId, mut action: impl FnMut(StateId) -> Action) -> Fate {
        let (grammar, tables) = (self.grammar(), self.tables());
        let mut pushed = Vec::new();
        // Only a parser that reduces for ever stays so long above one entry.
        let patience = 16 * tables.rows.len() + 1000;
        let mut idle = 0;
        while idle < patience {
            let state = pushed.last().copied().unwrap_or(self.at(top).state);
            let rule = match action(state) {
                Action::Shift(_) => return Fate::Shifted,
                Action::Reduce(RuleId::START) => return Fate::Accepted,
                Action::Reduce(rule) => rule,
                Action::Error => break,
            };
            idle += 1;
            for _ in &grammar.rules[rule].right {
                if pushed.pop().is_none() {
                    (top, idle) = (self.at(top).link, 0);
                }
            }
            let uncovered = pushed.last().copied().unwrap_or(self.at(top).state);
            pushed.extend(
                tables.automaton.after_reducing(grammar, uncovered, rule).map(|(_, next)| next),
            );
        }
        Fate::Refused
    }

    /// The stack as it was before the bad token could cause any reduction.
    fn top_before_error(&self, error: StepId) -> StepId {
        let mut moment = error.previous();
        while match self.at(moment).event {
            Event::Reduce(rule) => self.grammar().rules[rule].left.len() == 1,
            event => event == Event::Backtrack,
        } {
            moment = moment.previous();
        }
        self.history.top(moment)
    }

    /// The terminals that the parser would have shifted in place of the bad one.
    fn expected_terminals(&self, error: StepId) -> TokenSet {
        let (grammar, top) = (self.grammar(), self.top_before_error(error));
        let mut terminals = TokenSet::default();
        for (id, token) in grammar.tokens.entries().skip(1) {
            if token.is_terminal()
                && token.kind != TokenKind::Error
                && self.fate(top, id) == Fate::Shifted
            {
                terminals.insert(id);
            }
        }
        terminals
    }

    /// Those terminals in the grammar's own words: lexemes and sets stand for their characters.
    pub(super) fn expected(&self, error: StepId) -> Vec<String> {
        let (grammar, top) = (self.grammar(), self.top_before_error(error));
        let (first, terminals) = (&grammar.properties.first, self.expected_terminals(error));
        let mut unnamed = terminals.clone();
        if let Some(skip) = &grammar.skip {
            let blanks = first[skip.run].iter().filter(|&blank| !skip.explicit.contains(blank));
            blanks.for_each(|blank| unnamed.remove(blank));
        }
        grammar.eof.iter().for_each(|token| unnamed.remove(token));

        let is_group = |&id: &TokenId| {
            let token = &grammar.tokens[id];
            (token.is_set() || token.lexeme)
                && first[id].iter().all(|terminal| terminals.contains(terminal))
                && (token.is_set() || self.fate(top, id) == Fate::Shifted)
        };
        let mut groups: Vec<_> = grammar.tokens.ids().filter(is_group).collect();
        groups.sort_by_key(|&id| (grammar.tokens[id].is_set(), Reverse(first[id].len())));
        groups.retain(|&id| {
            let adds_some = first[id].meets(&unnamed);
            first[id].iter().for_each(|terminal| unnamed.remove(terminal));
            adds_some
        });
        groups.extend(unnamed.iter());
        groups.sort_by_key(|&id| grammar.tokens[id].span);
        let can_end = terminals.meets(&grammar.eof)
            || grammar.after_goal.iter().any(|end| self.fate(top, end) == Fate::Accepted);
        let labels = groups.into_iter().take(MAX_ITEMS).map(|id| grammar.plain_label(id));
        labels.chain(can_end.then_some("end of input")).map(str::to_owned).collect()
    }
}
