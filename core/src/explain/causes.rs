//! Groups conflicts by cause, and says what class each cause is of.

use indexmap::{IndexMap, IndexSet};

use super::Class;
use super::example::Duel;
use super::graph::Graph;
use super::lanes::{Miss, search_all};
use crate::grammar::{RuleId, TokenId, TokenKind};
use crate::lr::{Conflict, Item, StateId};

/// Every analysis classifies its causes, so these are small.
const LANE_BUDGET: usize = 100_000;
pub(super) const GLANCE_BUDGET: usize = 3_000;
const MOST_DUELS: usize = 64;
/// A choice of letters is known through this many rules, and the name that a run belongs to.
const LETTERS_DEPTH: usize = 4;
const MOST_LETTER_RULES: usize = 8;

/// The conflicts over one set of rules, in however many states and on however many tokens.
pub(super) struct Group<'a> {
    pub(super) conflicts: Vec<&'a Conflict>,
    /// The lexical unit that would end, where the reduction is only that of disregarding nothing.
    pub(super) ending: Option<TokenId>,
}

impl Group<'_> {
    pub(super) fn can_shift(&self) -> bool {
        self.conflicts[0].can_shift
    }

    pub(super) fn rules(&self) -> &[RuleId] {
        &self.conflicts[0].rules
    }

    pub(super) fn states(&self) -> IndexSet<StateId> {
        self.conflicts.iter().map(|conflict| conflict.state).collect()
    }

    pub(super) fn tokens(&self) -> IndexSet<TokenId> {
        self.conflicts.iter().map(|conflict| conflict.token).collect()
    }
}

#[derive(Clone, Copy)]
pub(super) struct Diagnosis {
    pub(super) class: Class,
    /// The choice that shows the class best.
    pub(super) duel: Duel,
    /// The characteristic rule that would go on, in a class that is about one.
    pub(super) going_on: Option<Item>,
}

impl<'a> Graph<'a> {
    pub(super) fn groups(&self) -> Vec<Group<'a>> {
        let mut groups: IndexMap<_, Vec<_>> = IndexMap::new();
        for conflict in &self.tables.conflicts {
            let key = (conflict.can_shift, &conflict.rules, self.ending(conflict));
            groups.entry(key).or_default().push(conflict);
        }
        groups.into_iter().map(|((_, _, ending), conflicts)| Group { conflicts, ending }).collect()
    }

    fn ending(&self, conflict: &Conflict) -> Option<TokenId> {
        conflict.rules.iter().find(|&&rule| self.grammar.is_spacing(self.left(rule)))?;
        let mut lefts = self.kernel(conflict.state).iter().map(|item| self.left(item.rule));
        lefts.find(|&token| self.grammar.bare(token) != token)
    }

    pub(super) fn left(&self, rule: RuleId) -> TokenId {
        self.grammar.rules[rule].left[0]
    }

    pub(super) fn right(&self, rule: RuleId) -> &'a [TokenId] {
        &self.grammar.rules[rule].right
    }

    fn kernel(&self, state: StateId) -> &'a [Item] {
        &self.tables.automaton.states[state].kernel
    }

    /// The characteristic rules of a state that could go on with `token`.
    pub(super) fn going_on(&self, state: StateId, token: TokenId) -> impl Iterator<Item = Item> {
        let items = self.kernel(state).iter().copied();
        items.filter(move |item| item.dot > 0 && self.can_start(item.rest(self.grammar), token))
    }

    pub(super) fn diagnose(&self, conflicts: &[&Conflict]) -> Diagnosis {
        let mut duels = conflicts.iter().flat_map(|conflict| Duel::all(conflict)).peekable();
        let first = *duels.peek().expect("a conflict has two choices");
        let mut budget = LANE_BUDGET;
        let is_real = |&duel: &Duel| self.shared_lane(duel, &mut budget) != Err(Miss::NoneExists);
        let mut real = duels.filter(is_real).take(MOST_DUELS).peekable();
        let Some(&first_real) = real.peek() else {
            let mut rules = first.rival.into_iter().chain([first.rule]);
            let is_merged =
                rules.all(|rule| self.reduction_lane(first.state, first.token, rule).is_some());
            let class = if is_merged { Class::MergedStates } else { Class::WeakMethod };
            return Diagnosis { class, duel: first, going_on: None };
        };
        let shaped = real.find_map(|duel| self.shape(duel));
        let duel = shaped.map_or(first_real, |shaped| shaped.duel);
        let plain = |class| Diagnosis { class, duel, going_on: None };
        let is_about_nothing = |shaped: &Diagnosis| {
            matches!(shaped.class, Class::OptionalPart | Class::ImmediateAction)
        };
        match self.ambiguity(duel, GLANCE_BUDGET) {
            Ok(_) => shaped.unwrap_or(plain(Class::Ambiguity)),
            Err(Miss::OutOfBudget) => shaped.unwrap_or(plain(Class::Overlap)),
            Err(Miss::NoneExists) => {
                shaped.filter(is_about_nothing).unwrap_or(plain(Class::Lookahead))
            }
        }
    }

    /// The class that the form of the rules suggests.
    fn shape(&self, duel: Duel) -> Option<Diagnosis> {
        let found = |class, going_on| Some(Diagnosis { class, duel, going_on });
        let rules: Vec<_> = duel.rival.into_iter().chain([duel.rule]).collect();
        let is_action =
            |&rule: &RuleId| self.grammar.tokens[self.left(rule)].kind == TokenKind::Action;
        if rules.iter().any(is_action) {
            return found(Class::ImmediateAction, None);
        }
        let is_null = |&rule: &RuleId| {
            self.right(rule).is_empty() && !self.grammar.is_spacing(self.left(rule))
        };
        let optional = rules.iter().any(is_null).then_some(Class::OptionalPart);
        let Some(rival) = duel.rival else {
            let mut items = self.going_on(duel.state, duel.token);
            return match items.find_map(|item| Some((self.shift_shape(duel, item)?, item))) {
                Some((class, item)) => found(class, Some(item)),
                None => found(optional?, None),
            };
        };
        let extends = |list: RuleId, start: RuleId| {
            !self.right(start).is_empty()
                && self.right(list).split_first() == Some((&self.left(list), self.right(start)))
        };
        if extends(rival, duel.rule) || extends(duel.rule, rival) {
            return found(Class::Repetitions, None);
        }
        let is_same = rival != RuleId::START && self.right(rival) == self.right(duel.rule);
        found(optional.or(is_same.then_some(Class::DuplicateRules))?, None)
    }

    fn shift_shape(&self, duel: Duel, item: Item) -> Option<Class> {
        let (left, reduced) = (self.left(item.rule), self.right(duel.rule));
        let (seen, rest) = self.right(item.rule).split_at(item.dot as usize);
        let last = *seen.last()?;
        let is_operation = seen.len() == 1
            && reduced.len() > 1
            && (left == last || left == self.left(duel.rule))
            && self.can_end(last, self.left(duel.rule));
        if is_operation && rest.first() != Some(&last) {
            return Some(Class::Precedence);
        }
        let is_optional_tail = reduced == seen || reduced.is_empty() && self.can_vanish(rest);
        if is_optional_tail && seen.len() > 1 && self.can_end(last, left) {
            return Some(Class::DanglingElse);
        }
        let is_list = seen == [left] || is_optional_tail && rest == [left];
        let repeated = if seen == [left] { rest[0] } else { last };
        // `name -> letter, • [letter | digit]...`
        let is_run_next = reduced.is_empty()
            && rest == [self.left(duel.rule)]
            && self.is_letters(last, LETTERS_DEPTH)
            && self.grammar.tokens[rest[0]].rules.iter().any(|&rule| self.is_run(self.right(rule)));
        let is_in_run = is_list && rest.len() == 1 && self.is_letters(repeated, LETTERS_DEPTH);
        if self.grammar.tokens[left].lexical || is_in_run || is_run_next {
            return Some(Class::RunTogether);
        }
        if is_list {
            return Some(Class::Repetitions);
        }
        (reduced == seen && left == self.left(duel.rule)).then_some(Class::OptionalPart)
    }

    /// Whether the token is one character out of many, as `letter` and `{letter | '_'}` are.
    fn is_letters(&self, token: TokenId, depth: usize) -> bool {
        self.count_letters(token, depth).is_some_and(|count| count > 1)
    }

    /// For a token that is always one character, how many its widest set holds, up to 2.
    fn count_letters(&self, token: TokenId, depth: usize) -> Option<usize> {
        let token = &self.grammar.tokens[self.grammar.bare(token)];
        match token.kind {
            TokenKind::Set(_) => Some(2),
            // A single code may be a token from an outside scanner.
            TokenKind::Characters(id) => {
                match self.grammar.alphabet.partitions[id].members.ranges() {
                    [(low, high)] if low == high => Some(1),
                    _ => Some(2),
                }
            }
            _ if token.rules.is_empty() || token.rules.len() > MOST_LETTER_RULES => None,
            _ => token.rules.iter().try_fold(0, |most, &rule| match *self.right(rule) {
                [only] => Some(most.max(self.count_letters(only, depth.checked_sub(1)?)?)),
                _ => None,
            }),
        }
    }

    /// Whether the tokens are just one list of letters.
    fn is_run(&self, tokens: &[TokenId]) -> bool {
        let &[list] = tokens else { return false };
        let mut rights = self.grammar.tokens[list].rules.iter().map(|&rule| self.right(rule));
        rights.any(|right| matches!(*right, [first, item] if first == list && self.is_letters(item, LETTERS_DEPTH)))
    }

    /// The named token that a run of characters is part of.
    pub(super) fn run_owner(&self, diagnosis: Diagnosis) -> Option<TokenId> {
        let (mut state, mut item) = (diagnosis.duel.state, diagnosis.going_on?);
        for _ in 0..LETTERS_DEPTH {
            let left = self.left(item.rule);
            if self.grammar.tokens[left].kind == TokenKind::Named {
                return Some(left);
            }
            (state, item) =
                self.users([state].into(), item).into_iter().find_map(|(state, users)| {
                    Some((state, users.into_iter().find(|user| self.left(user.rule) != left)?))
                })?;
        }
        None
    }

    /// Whether an `outer` can end with an `inner`.
    fn can_end(&self, outer: TokenId, inner: TokenId) -> bool {
        let endings = |token: TokenId| {
            let rights = self.grammar.tokens[token].rules.iter().map(|&rule| self.right(rule));
            let tail = |right: &'a [TokenId]| {
                &right[right.iter().rposition(|&token| !self.can_vanish(&[token])).unwrap_or(0)..]
            };
            rights.flat_map(tail).copied().collect()
        };
        search_all(outer, |token| token == inner, endings).is_some()
    }
}
