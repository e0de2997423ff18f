//! Walks two parsers' tables side by side, and lists the places where they decide differently.
//!
//! From the two start states, each token leads to another pair of states. Suppose that in every
//! pair both look for the same keywords, and on each input both shift, or both fail, or both reduce
//! as many elements to tokens of one name. Then their stacks keep step for ever, which proves them
//! the same where nesting would keep a search of inputs from ending. That settles a grammar that was
//! only reordered or renumbered, and a `sticky` that just confirms a shift, for the cost of reading
//! the tables once.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::contest::Contest;
use crate::grammar::{Grammar, Keyword, RuleId, TokenId};
use crate::index::IdVec;
use crate::lr::{Action, StateId};

/// Comparing this many decisions costs about as much as a step of the other searches.
const DECISIONS_PER_STEP: usize = 100;
const MOST_FORKS: usize = 500;

type Both<T> = [T; 2];

#[derive(Default)]
pub(super) struct Walk {
    pub(super) is_same: bool,
    pub(super) forks: Vec<Fork>,
    pairs: IndexSet<Both<StateId>, FxBuildHasher>,
    /// How each pair but the first was reached.
    arrivals: Vec<Fork>,
}

/// A pair of states, and what comes next in each grammar.
#[derive(Clone, Copy)]
pub(super) struct Fork {
    pair: usize,
    pub(super) tokens: Both<TokenId>,
}

/// One parser's stack at a fork.
pub(super) struct Path {
    pub(super) tokens: Vec<TokenId>,
    pub(super) states: Vec<StateId>,
}

impl Walk {
    pub(super) fn path(&self, fork: Fork, side: usize) -> Path {
        let (mut tokens, mut states) = (Vec::new(), vec![self.pairs[fork.pair][side]]);
        let mut pair = fork.pair;
        while pair > 0 {
            tokens.push(self.arrivals[pair - 1].tokens[side]);
            pair = self.arrivals[pair - 1].pair;
            states.push(self.pairs[pair][side]);
        }
        tokens.reverse();
        states.reverse();
        Path { tokens, states }
    }

    fn reach(&mut self, states: Both<StateId>, by: Fork) {
        if self.pairs.insert(states) {
            self.arrivals.push(by);
        }
    }

    fn part(&mut self, fork: Fork) {
        self.is_same = false;
        self.forks.extend((self.forks.len() < MOST_FORKS).then_some(fork));
    }
}

pub(super) fn walk(contest: &Contest, budget: usize) -> Walk {
    let parsers = contest.sides.each_ref().map(|side| &side.parser);
    let (grammars, tables) = (parsers.map(|it| it.grammar), parsers.map(|it| it.tables));
    let twins = twins(grammars);
    let characters = character_pairs(contest);
    let mut walk = Walk { is_same: read_alike(contest), ..Walk::default() };
    walk.pairs.insert([StateId::START; 2]);
    let is_same_rule = |rules: Both<RuleId>| {
        let [one, other] = [0, 1].map(|side| &grammars[side].rules[rules[side]]);
        (rules[0] == RuleId::START) == (rules[1] == RuleId::START)
            && one.right.len() == other.right.len()
            && one.left.iter().map(|&it| twins[it]).eq(other.left.iter().map(|&it| Some(it)))
    };
    let (mut pair, mut decisions) = (0, budget.saturating_mul(DECISIONS_PER_STEP));
    while let Some(&states) = walk.pairs.get_index(pair) {
        let keywords = [0, 1].map(|side| parsers[side].keywords(states[side]));
        let Some(left) = decisions.checked_sub(characters.len() + keywords[0].len()) else {
            return Walk { is_same: false, ..walk };
        };
        decisions = left;
        let mut lookaheads = characters.clone();
        for &keyword in keywords[0] {
            match twins[keyword].filter(|twin| keywords[1].binary_search(twin).is_ok()) {
                Some(twin) => lookaheads.push([keyword, twin]),
                None => walk.part(Fork { pair, tokens: [keyword, TokenId::OTHER] }),
            }
        }
        let shared: FxHashSet<_> = lookaheads[characters.len()..].iter().map(|it| it[1]).collect();
        for &keyword in keywords[1].iter().filter(|keyword| !shared.contains(keyword)) {
            walk.part(Fork { pair, tokens: [TokenId::OTHER, keyword] });
        }
        // Of the lookaheads that lead to the same two actions, one is enough.
        let mut partings = FxHashSet::default();
        for tokens in lookaheads {
            match [0, 1].map(|side| tables[side].action(states[side], tokens[side])) {
                [Action::Shift(one), Action::Shift(other)] => {
                    walk.reach([one, other], Fork { pair, tokens })
                }
                [Action::Reduce(one), Action::Reduce(other)] if is_same_rule([one, other]) => {}
                [Action::Error, Action::Error] => {}
                actions if partings.insert(actions) => walk.part(Fork { pair, tokens }),
                _ => {}
            }
        }
        let gotos = |side: usize| {
            let transitions = tables[side].automaton.states[states[side]].transitions.iter();
            transitions.filter(move |it| !grammars[side].tokens[it.0].is_terminal())
        };
        walk.is_same &= gotos(0).count() == gotos(1).count();
        for &(token, next) in gotos(0) {
            let target = |twin| Some((twin, tables[1].automaton.target(states[1], twin)?));
            match twins[token].and_then(target) {
                Some((twin, other)) => {
                    walk.reach([next, other], Fork { pair, tokens: [token, twin] })
                }
                None => walk.is_same = false,
            }
        }
        pair += 1;
    }
    walk
}

/// For each keyword and nonterminal of the first grammar, its own counterpart in the second.
fn twins([first, second]: Both<&Grammar>) -> IdVec<TokenId, Option<TokenId>> {
    let mut named: FxHashMap<&str, Vec<TokenId>> = FxHashMap::default();
    for token in second.tokens.ids().rev().filter(|&it| !second.tokens[it].is_terminal()) {
        named.entry(second.label(token)).or_default().push(token);
    }
    let mut twins = (first.tokens)
        .map(|token| named.get_mut(&*token.label).filter(|_| !token.is_terminal())?.pop());
    let spelt: FxHashMap<&[i32], &Keyword> =
        second.keywords.iter().map(|keyword| (&keyword.codes[..], keyword)).collect();
    for keyword in first.keywords.iter() {
        let word_set = keyword.word_set.map(|set| &first.alphabet.word_sets[set]);
        let ends_alike =
            |twin: &&&Keyword| twin.word_set.map(|set| &second.alphabet.word_sets[set]) == word_set;
        twins[keyword.token] = spelt.get(&keyword.codes[..]).filter(ends_alike).map(|it| it.token);
    }
    twins
}

/// The terminals that each letter is, and those of the end of the input and of what lies past it.
fn character_pairs(contest: &Contest) -> Vec<Both<TokenId>> {
    let terminal =
        |side: usize, code| contest.sides[side].parser.grammar.alphabet.terminal_of(code);
    let letters = contest.alphabet.letters.iter();
    let letters = letters.map(|forms| [0, 1].map(|side| terminal(side, forms[side].codes[0])));
    let end = [0, 1].map(|side| terminal(side, contest.sides[side].parser.end));
    let pairs: IndexSet<_, FxBuildHasher> = letters.chain([end, [TokenId::OTHER; 2]]).collect();
    pairs.into_iter().collect()
}

/// Whether, given the same keywords, both parsers cut any input into terminals at the same places.
fn read_alike(contest: &Contest) -> bool {
    let [one, other] = contest.sides.each_ref().map(|side| &side.parser);
    let has_keywords = !one.grammar.keywords.is_empty();
    let is_alike = contest.alphabet.letters.iter().all(|[first, second]| {
        matches!((&first.codes[..], &second.codes[..]), (&[code], &[twin])
            if one.grammar.skips(code) == other.grammar.skips(twin)
                && one.tables.ending.watches(code) == other.tables.ending.watches(twin)
                && (code == twin || !has_keywords))
    });
    let folds_alike = one.grammar.alphabet.folding == other.grammar.alphabet.folding;
    is_alike && (!has_keywords || folds_alike && one.end == other.end)
}
