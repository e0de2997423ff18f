//! What `identifier` changes in a state's row. Take `name -> 'a-z'...` and the keyword `"if"`.
//!
//! | The state | Does | So that |
//! |---|---|---|
//! | is inside a name | does not end the name on a letter, nor on `"if"` | `xif` is one name |
//! | can begin a name | looks for `"if"`, and refuses it unless it has a use for it | `if` is no name |
//! | reduces before a name | looks for `"if"`, and reduces on it as on `i` | the error names `"if"` |
//!
//! The last is for backtracking, which blames an error on what the first state saw. That `iffy` is
//! no keyword needs nothing here, since the keyword has a word set.

use super::limits::{Budget, Limited};
use super::{Automaton, Item, Reduction, Row, StateId};
use crate::grammar::{Grammar, Keyword, RuleId, TokenId, TokenSet};

/// How one state stands to the identifiers.
pub(super) struct Naming<'a> {
    grammar: &'a Grammar,
    /// The characters that continue a name which is under way.
    continuing: TokenSet,
    /// The reserved words of the names that can begin here.
    pub(super) reserved: TokenSet,
    /// Those of the names that can follow each reduction.
    ahead: Vec<(RuleId, &'a TokenSet)>,
}

/// The identifiers that can begin in a state. They are added to what it reads, so that a set of
/// lookaheads tells whether a name can follow. [`Naming::new`] takes them out again.
pub(super) fn markers(
    grammar: &Grammar,
    automaton: &Automaton,
    state: StateId,
) -> impl Iterator<Item = TokenId> {
    let tokens = grammar.identifiers.list.iter().map(|identifier| identifier.token);
    tokens.filter(move |&token| automaton.target(state, token).is_some())
}

/// The `wide` lookaheads that LR(0) or SLR(1) gives a rule, in place of the `exact` ones. A null rule
/// may open a name, so it gains no reserved word: the state after it would read that as letters.
pub(super) fn widened(
    grammar: &Grammar,
    rule: RuleId,
    exact: &TokenSet,
    mut wide: TokenSet,
) -> TokenSet {
    if grammar.rules[rule].right.is_empty() && grammar.is_in_identifier(rule) {
        for name in &grammar.identifiers.list {
            let words = wide.common_with(&name.reserved);
            words.iter().filter(|&word| !exact.contains(word)).for_each(|word| wide.remove(word));
        }
    }
    wide
}

impl<'a> Naming<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        automaton: &Automaton,
        id: StateId,
        lookaheads: &mut [TokenSet],
    ) -> Self {
        let (state, names) = (&automaton.states[id], &grammar.identifiers.list);
        let (continuing, reserved, ahead) = Default::default();
        let mut naming = Self { grammar, continuing, reserved, ahead };
        if names.is_empty() {
            return naming;
        }
        let mut inside = state.kernel.clone();
        inside.retain(|item| grammar.is_in_identifier(item.rule));
        naming.continuing = continuing_characters(grammar, &inside, &state.completed, lookaheads);
        for name in names {
            let begins = |token| automaton.target(id, token).is_some();
            // A rule may reach the inner token through a repetition that it shares with the name.
            if begins(name.token) || inside.is_empty() && begins(name.inner) {
                naming.reserved.add_all(&name.reserved);
            }
            for (&rule, set) in state.completed.iter().zip(&mut *lookaheads) {
                naming.ahead.extend(set.contains(name.token).then_some((rule, &name.reserved)));
                set.remove(name.token);
            }
        }
        naming
    }

    /// The lookaheads on which the reduction would cut a name short, each with its first character.
    pub(super) fn cuts(&self, row: &Row, reduction: &Reduction) -> Vec<(TokenId, TokenId)> {
        let (grammar, rule) = (self.grammar, reduction.rule);
        if self.continuing.is_empty() || !grammar.is_in_identifier(rule) {
            return Vec::new();
        }
        let inside = follow_inside(grammar, rule);
        let cut = |token| {
            let keyword = grammar.keyword(token);
            let first = keyword.map_or(token, |keyword| grammar.first_character(keyword));
            // A conflict between two ways to go on with the name is the author's to settle.
            let goes_on =
                inside.contains(first) && (keyword.is_none() || !row.shifts.contains(first));
            let is_shifted_keyword = keyword.is_some() && row.shifts.contains(token);
            (self.continuing.contains(first) && !goes_on && !is_shifted_keyword)
                .then_some((token, first))
        };
        reduction.lookaheads.iter().filter_map(cut).collect()
    }

    /// Makes a settled row look for the reserved words that it would otherwise read as names.
    pub(super) fn refuse(&self, row: &mut Row, budget: &mut Budget) -> Limited<()> {
        if self.reserved.is_empty() && self.ahead.is_empty() {
            return Ok(());
        }
        let (grammar, mut known) = (self.grammar, row.looked_for());
        // Where anything may follow, as at the end of a subgrammar, a reserved word may too.
        let on_any_input = row.reductions.iter().position(|it| {
            it.lookaheads.contains(TokenId::OTHER) && !grammar.is_in_identifier(it.rule)
        });
        budget.work(1, self.reserved.len())?;
        for word in self.reserved.iter().filter(|&word| !known.contains(word)) {
            let barred = |&at: &usize| grammar.barred_after(row.reductions[at].rule);
            match on_any_input.filter(|at| barred(at).is_none_or(|set| !set.contains(word))) {
                Some(at) => row.reductions[at].lookaheads.insert(word),
                None => row.forbidden.insert(word),
            }
            row.refused.insert(word);
            row.reads = true;
        }
        row.meets_reserved_words =
            !row.refused.is_empty() || self.ahead.iter().any(|(_, words)| !words.is_empty());
        if !row.reads {
            return Ok(());
        }
        known.add_all(&row.refused);
        let mut others = grammar.keywords_among(&known);
        others.retain(|keyword| keyword.word.is_none());
        for &(rule, words) in &self.ahead {
            let Some(reduction) = row.reductions.iter_mut().find(|it| it.rule == rule) else {
                continue;
            };
            budget.work(words.len(), 1 + others.len())?;
            for word in grammar.keywords_among(words) {
                let first = grammar.first_character(word);
                let is_outmatched = |other: &&Keyword| word.codes.starts_with(&other.codes);
                if reduction.lookaheads.contains(first)
                    && !self.continuing.contains(first)
                    && !known.contains(word.token)
                    && !others.iter().any(is_outmatched)
                {
                    reduction.lookaheads.insert(word.token);
                    row.refused.insert(word.token);
                }
            }
        }
        Ok(())
    }
}

/// The characters that can follow the rule's left side inside a name.
fn follow_inside(grammar: &Grammar, rule: RuleId) -> TokenSet {
    let mut follow = TokenSet::default();
    let left = grammar.rules[rule].left.iter();
    left.for_each(|&token| follow.add_all(&grammar.identifiers.follow[token]));
    follow
}

/// The characters that continue a name, in a state whose characteristic rules in names are `inside`.
fn continuing_characters(
    grammar: &Grammar,
    inside: &[Item],
    reductions: &[RuleId],
    lookaheads: &[TokenSet],
) -> TokenSet {
    let (properties, mut continuing) = (&grammar.properties, TokenSet::default());
    let is_nullable = |tokens: &[TokenId]| tokens.iter().all(|&it| properties.nullable[it]);
    // After an empty `'-'?` the name may have yet to begin, and it cannot end there.
    let is_before_name = |item: &Item| {
        let (seen, rest) = grammar.rules[item.rule].right.split_at(item.dot as usize);
        is_nullable(seen) && !is_nullable(rest)
    };
    if inside.iter().all(is_before_name) {
        return continuing;
    }
    for item in inside {
        properties.add_first(item.rest(grammar), &mut continuing);
    }
    for (&rule, possible) in reductions.iter().zip(lookaheads) {
        continuing.add_all(&possible.common_with(&follow_inside(grammar, rule)));
    }
    continuing
}
