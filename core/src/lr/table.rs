//! What the parser does in each state, once conflicts are settled.

use super::{StateId, Tables};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Action {
    Shift(StateId),
    /// By [`RuleId::START`], this accepts.
    Reduce(RuleId),
    Error,
}

/// One state's decisions. No terminal has two actions.
#[derive(Debug, Clone)]
pub(crate) struct Row {
    pub(crate) shifts: TokenSet,
    /// Only those that have a lookahead left.
    pub(crate) reductions: Vec<Reduction>,
    /// Terminals that `nonassoc`, `identifier` or `not followed by` makes errors, whatever the default.
    pub(crate) forbidden: TokenSet,
    /// The reserved words in those sets that are looked for only so that they are not read as names.
    pub(crate) refused: TokenSet,
    /// A syntax error here may be a reserved word in place of a name.
    pub(super) meets_reserved_words: bool,
    /// The rule to reduce by on any other input.
    pub(crate) default: Option<RuleId>,
    /// Whether the parser looks at its input here. If not, it reduces by the default at once.
    pub(crate) reads: bool,
}

#[derive(Debug, Clone)]
pub(crate) struct Reduction {
    pub(crate) rule: RuleId,
    pub(crate) lookaheads: TokenSet,
}

/// A choice that nothing in the grammar settles. A shift wins, and otherwise the first rule.
#[derive(Debug, Clone)]
pub(crate) struct Conflict {
    pub(crate) state: StateId,
    pub(crate) token: TokenId,
    pub(crate) can_shift: bool,
    pub(crate) rules: Vec<RuleId>,
}

/// A choice between shifting and reducing that the grammar settles. The shift may be of the first
/// character of `token`: see [`Tables::hides_keyword`].
#[derive(Debug, Clone)]
pub(crate) struct Resolution {
    pub(crate) state: StateId,
    pub(crate) token: TokenId,
    pub(crate) rule: RuleId,
    pub(crate) winner: Action,
    pub(crate) reason: Reason,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reason {
    Precedence,
    Sticky,
    Disregard,
    DistinguishLexemes,
    Identifier,
}

/// What the parser does after a syntax error.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Recovery {
    Stop,
    ErrorToken(TokenId),
    AutoResynch,
}

impl Row {
    /// The terminals that may come next. The keywords among them are the ones looked for.
    pub(crate) fn expected(&self) -> TokenSet {
        let mut expected = self.shifts.clone();
        self.reductions.iter().for_each(|reduction| expected.add_all(&reduction.lookaheads));
        self.refused.iter().chain([TokenId::OTHER]).for_each(|token| expected.remove(token));
        expected
    }

    /// Those, and the terminals that are forbidden or refused.
    pub(super) fn looked_for(&self) -> TokenSet {
        let mut tokens = self.expected();
        tokens.add_all(&self.forbidden);
        tokens.add_all(&self.refused);
        tokens
    }

    /// The keywords that the parser looks for here.
    pub(crate) fn keywords(&self, grammar: &Grammar) -> Vec<TokenId> {
        self.looked_for().iter().filter(|&token| grammar.keyword(token).is_some()).collect()
    }
}

impl Tables {
    /// The action that `token` calls for in its own right, leaving the default aside.
    pub(crate) fn listed_action(&self, state: StateId, token: TokenId) -> Option<Action> {
        let row = &self.rows[state];
        if row.shifts.contains(token) {
            return self.automaton.target(state, token).map(Action::Shift);
        }
        let reduction =
            row.reductions.iter().find(|reduction| reduction.lookaheads.contains(token));
        reduction
            .map(|reduction| Action::Reduce(reduction.rule))
            .or(row.forbidden.contains(token).then_some(Action::Error))
    }

    pub(crate) fn action(&self, state: StateId, token: TokenId) -> Action {
        self.listed_action(state, token)
            .or(self.rows[state].default.map(Action::Reduce))
            .unwrap_or(Action::Error)
    }

    /// The conflicts of one state, in order of token.
    pub(crate) fn conflicts_in(&self, state: StateId) -> &[Conflict] {
        let from_here = &self.conflicts[self.conflicts.partition_point(|it| it.state < state)..];
        &from_here[..from_here.partition_point(|it| it.state == state)]
    }

    pub(crate) fn conflict(&self, state: StateId, token: TokenId) -> Option<&Conflict> {
        let conflicts = self.conflicts_in(state);
        conflicts.get(conflicts.binary_search_by_key(&token, |conflict| conflict.token).ok()?)
    }

    pub(crate) fn resolutions_in(&self, state: StateId) -> &[Resolution] {
        let from_here =
            &self.resolutions[self.resolutions.partition_point(|it| it.state < state)..];
        &from_here[..from_here.partition_point(|it| it.state == state)]
    }

    /// Whether the choice was of a keyword's first character over the keyword, which the state
    /// therefore does not look for.
    pub(crate) fn hides_keyword(&self, resolution: &Resolution) -> bool {
        matches!(resolution.winner, Action::Shift(next)
            if self.automaton.target(resolution.state, resolution.token) != Some(next))
    }

    /// The resolutions of conflicts proper, where both sides want the same token.
    pub(crate) fn resolved_conflicts(&self) -> impl Iterator<Item = &Resolution> {
        self.resolutions.iter().filter(|resolution| !self.hides_keyword(resolution))
    }

    /// Whether the parser ever makes a transition. It does not if a reduction or an error has won.
    pub(crate) fn takes(&self, grammar: &Grammar, state: StateId, token: TokenId) -> bool {
        !grammar.tokens[token].is_terminal() || self.rows[state].shifts.contains(token)
    }

    /// Whether the generated parser reduces in place of entering `state`.
    pub(crate) fn is_skipped(&self, grammar: &Grammar, state: StateId) -> bool {
        let row = &self.rows[state];
        self.skips_states
            && !row.reads
            && row.default.is_some_and(|rule| !grammar.rules[rule].right.is_empty())
    }

    /// Tells whether an `.etr` or `.nrc` file's numbers are this grammar's. It ignores the C,
    /// the comments and the layout, none of which changes a number.
    pub(crate) fn fingerprint(&self, grammar: &Grammar) -> String {
        let mut shape = format!("{} {}", grammar.tokens.len(), self.rows.len());
        for (id, rule) in grammar.rules.entries() {
            shape += &grammar.rule_text(id, None);
            rule.right.iter().for_each(|token| shape += &token.to_string());
        }
        format!("{:016x}", crate::stable_hash::of(&shape))
    }

    /// Counted by state and token, as Bison counts them.
    pub(crate) fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.can_shift).count()
    }

    pub(crate) fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.rules.len() - 1).sum()
    }
}
