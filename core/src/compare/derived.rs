//! Tries sentences of each grammar, which reach lengths that the search of all inputs cannot.
//!
//! The likeliest come first: those that complete an input which one parser has already rejected,
//! and those that pass a decision in which the tables differ. Then comes one for each rule, one for
//! each rule in each place where it can be used, and, if none of those was a difference, random ones.
//! The shortest difference is then shrunk.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::ControlFlow;

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::breadth::Sweep;
use super::contest::Contest;
use super::letters::Letter;
use super::lockstep::{Fork, Path, Walk};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::{Id, IdVec};
use crate::input_text::BLANK;
use crate::lr::{Action, StateId, Tables};
use crate::sentences::Sentences;

/// A larger derivation is passed over.
const MOST_NODES: usize = 10_000;
/// What it costs, in steps, to make a sentence, beside a step for each letter.
const STEPS_TO_MAKE: usize = 8;
const MOST_RANDOM_CHOICES: usize = 60;
/// Chance is given up after this many sentences in a row that were all tried before.
const MOST_REPEATS: usize = 100;

#[derive(Default)]
pub(super) struct Trial {
    pub(super) found: Option<Vec<Letter>>,
    pub(super) sentences: usize,
}

/// Makes one grammar's sentences, and writes them in letters.
struct Author<'a> {
    grammar: &'a Grammar,
    tables: &'a Tables,
    sentences: Sentences<'a>,
    /// The ways to write each terminal.
    spellings: IdVec<TokenId, Vec<Vec<Letter>>>,
    blank: Option<Letter>,
}

struct Search<'a> {
    contest: &'a Contest<'a>,
    steps_left: usize,
    agree_below: usize,
    tried: FxHashSet<Vec<Letter>>,
    found: Option<Vec<Letter>>,
    rng: Rng,
}

pub(super) fn search<'a>(
    contest: &'a Contest<'a>,
    walk: &Walk,
    sweep: &Sweep,
    budget: usize,
) -> Trial {
    let authors: Vec<_> = contest.contenders().map(|side| Author::new(contest, side)).collect();
    let mut search = Search {
        contest,
        steps_left: budget,
        agree_below: sweep.agree_below,
        tried: FxHashSet::default(),
        found: None,
        rng: Rng::with_seed(1),
    };
    let _ = search.run(&authors, walk, sweep);
    let found = search.found.map(|input| shrunk(contest, input, budget));
    Trial { found, sentences: search.tried.len() }
}

impl Search<'_> {
    fn run(&mut self, authors: &[Author], walk: &Walk, sweep: &Sweep) -> ControlFlow<()> {
        for lead in &sweep.leads {
            let Some(author) = authors.get(lead.side) else { continue };
            self.try_form(author, &lead.input, author.completion(&lead.stack), 0)?;
        }
        for &fork in &walk.forks {
            for (side, author) in authors.iter().enumerate() {
                self.try_form(author, &[], author.through(walk, fork, side), 0)?;
            }
        }
        for author in authors {
            for rule in author.grammar.rules.ids() {
                self.try_form(
                    author,
                    &[],
                    author.around(rule, &author.grammar.rules[rule].right),
                    0,
                )?;
            }
        }
        // Each grammar gets its share, and some is left for chance.
        let share = self.steps_left / (authors.len() + 1);
        for author in authors {
            self.try_each_use(author, self.steps_left.saturating_sub(share))?;
        }
        let mut repeats = 0;
        while self.found.is_none() && repeats < MOST_REPEATS {
            let known = self.tried.len();
            for author in authors {
                let rule = RuleId::new(self.rng.u32(..author.grammar.rules.len() as u32) as usize);
                let choices = self.rng.u32(1..=MOST_RANDOM_CHOICES as u32) as usize;
                let form = author.around(rule, &author.grammar.rules[rule].right);
                self.try_form(author, &[], form, choices)?;
            }
            repeats = if self.tried.len() > known { 0 } else { repeats + 1 };
        }
        ControlFlow::Continue(())
    }

    fn try_each_use(&mut self, author: &Author, steps_to_leave: usize) -> ControlFlow<()> {
        let grammar = author.grammar;
        for (id, rule) in grammar.rules.entries() {
            for (at, &element) in rule.right.iter().enumerate() {
                for &inner in &grammar.tokens[element].rules {
                    if self.steps_left <= steps_to_leave {
                        return ControlFlow::Continue(());
                    }
                    let (before, after) = (&rule.right[..at], &rule.right[at + 1..]);
                    let right = [before, &grammar.rules[inner].right, after].concat();
                    self.try_form(author, &[], author.around(id, &right), 0)?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn spend(&mut self, steps: usize) -> ControlFlow<()> {
        self.steps_left = self.steps_left.saturating_sub(steps + self.contest.take_cost());
        if self.steps_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    /// Tries `start` followed by what `form` derives with about so many random `choices`.
    fn try_form(
        &mut self,
        author: &Author,
        start: &[Letter],
        form: Option<Vec<TokenId>>,
        choices: usize,
    ) -> ControlFlow<()> {
        self.spend(STEPS_TO_MAKE + form.as_ref().map_or(0, Vec::len))?;
        let is_small =
            |form: &Vec<_>| author.sentences.size(form).is_some_and(|it| it <= MOST_NODES);
        let Some(form) = form.filter(is_small) else { return ControlFlow::Continue(()) };
        let mut terminals = Vec::new();
        for token in form {
            let share =
                if choices > 0 && self.rng.bool() { self.rng.u32(..=choices as u32) } else { 0 };
            self.spend(author.sentences.size(&[token]).unwrap_or(0) / 8 + share as usize / 8)?;
            match author.sentences.random(&[token], share as usize, &mut self.rng) {
                Some(part) => terminals.extend(part),
                None => return self.spend(MOST_NODES),
            }
        }
        // Some sentences need blanks between their words, and some differences need none.
        for blank in [None].into_iter().chain(author.blank.map(Some)) {
            let rng = (choices > 0).then_some(&mut self.rng);
            let Some(letters) = author.spelt(&terminals, blank, rng) else { break };
            let input = [start, &letters].concat();
            self.spend(input.len())?;
            let is_longer = self.found.as_ref().is_some_and(|found| found.len() <= input.len());
            if input.len() < self.agree_below || is_longer || !self.tried.insert(input.clone()) {
                continue;
            }
            if self.contest.disagree(self.contest.outcomes(&input)) {
                self.found = Some(input);
            }
        }
        ControlFlow::Continue(())
    }
}

impl<'a> Author<'a> {
    fn new(contest: &'a Contest, side: usize) -> Self {
        let (parser, alphabet) = (&contest.sides[side].parser, &contest.alphabet);
        let (grammar, tables) = (parser.grammar, parser.tables);
        let mut spellings = grammar.tokens.map(|_| Vec::new());
        let mut by_codes = FxHashMap::default();
        for letter in alphabet.letters.ids().filter(|&it| !alphabet.is_foreign(side, it)) {
            let codes = match alphabet.codes(side, letter) {
                [word @ .., BLANK] if !word.is_empty() => word,
                codes => codes,
            };
            if let [code] = *codes {
                spellings[grammar.alphabet.terminal_of(code)].push(vec![letter]);
            }
            let folded: Vec<_> =
                codes.iter().map(|&it| grammar.alphabet.folding.to_upper(it)).collect();
            by_codes.entry(folded).or_insert(letter);
        }
        let longest = by_codes.keys().map(Vec::len).max().unwrap_or(0);
        for keyword in grammar.keywords.iter() {
            let (mut rest, mut letters) = (&keyword.codes[..], Vec::new());
            while let Some((length, &letter)) = (1..=rest.len().min(longest))
                .rev()
                .find_map(|length| Some((length, by_codes.get(&rest[..length])?)))
            {
                letters.push(letter);
                rest = &rest[length..];
            }
            spellings[keyword.token].extend(rest.is_empty().then_some(letters));
        }
        grammar.eof.iter().for_each(|token| spellings[token] = vec![Vec::new()]);
        let spacing = grammar.skip.as_ref().map(|skip| skip.optional);
        let blank = by_codes.get(&[BLANK][..]).copied();
        let blank = blank.filter(|_| spacing.is_some() || grammar.skips(BLANK));
        Self {
            grammar,
            tables,
            sentences: Sentences::new(grammar).keeping(spacing),
            spellings,
            blank,
        }
    }

    /// With `rng`, any character of each set will do. Otherwise it is the plainest.
    fn spelt(
        &self,
        terminals: &[TokenId],
        blank: Option<Letter>,
        mut rng: Option<&mut Rng>,
    ) -> Option<Vec<Letter>> {
        let mut letters = Vec::new();
        for &token in terminals {
            if self.grammar.tokens[token].is_terminal() {
                let ways = &self.spellings[token];
                let pick = |rng: &mut &mut Rng| rng.u32(..ways.len().max(1) as u32) as usize;
                letters.extend(ways.get(rng.as_mut().map_or(0, pick))?);
            }
            if self.grammar.is_spacing(token) || self.grammar.skips_blanks {
                letters.extend(blank);
            }
        }
        Some(letters)
    }

    /// A form of the goal in which `right` stands for the left side of `rule`.
    fn around(&self, rule: RuleId, right: &[TokenId]) -> Option<Vec<TokenId>> {
        let [before, after] = self.sentences.surroundings(self.grammar.rules[rule].left[0])?;
        Some([&before, right, &after].concat())
    }

    /// A form of the goal that brings the parser to a fork, and on from there.
    fn through(&self, walk: &Walk, fork: Fork, side: usize) -> Option<Vec<TokenId>> {
        let (Path { mut tokens, mut states }, lookahead) =
            (walk.path(fork, side), fork.tokens[side]);
        // The reductions may never end.
        for _ in 0..MOST_NODES {
            match self.tables.action(*states.last()?, lookahead) {
                Action::Error => return None,
                Action::Reduce(RuleId::START) => return Some(tokens),
                Action::Shift(next) => {
                    states.push(next);
                    tokens.push(lookahead);
                    tokens.extend(self.completion(&states)?);
                    return Some(tokens);
                }
                Action::Reduce(rule) => {
                    states
                        .truncate(states.len().checked_sub(self.grammar.rules[rule].right.len())?);
                    states.push(
                        self.tables
                            .automaton
                            .after_reducing(self.grammar, *states.last()?, rule)?
                            .1,
                    );
                }
            }
        }
        None
    }

    /// The tokens that finish, most briefly, all the rules that are open on a stack.
    fn completion(&self, stack: &[StateId]) -> Option<Vec<TokenId>> {
        let (automaton, mut seen) = (&self.tables.automaton, FxHashSet::default());
        let mut queue =
            BinaryHeap::from([Reverse((0, stack.len() - 1, *stack.last()?, Vec::new()))]);
        while let Some(Reverse((size, level, top, tokens))) =
            queue.pop().filter(|_| seen.len() < MOST_NODES)
        {
            if !seen.insert((level, top)) {
                continue;
            }
            for item in &automaton.states[top].kernel {
                let rest = item.rest(self.grammar);
                let Some(more) = self.sentences.size(rest) else { continue };
                let tokens = [&tokens, rest].concat();
                if item.rule == RuleId::START {
                    return Some(tokens);
                }
                let below = level.checked_sub(item.dot as usize)?;
                let (_, next) = automaton.after_reducing(self.grammar, stack[below], item.rule)?;
                queue.push(Reverse((size + more, below + 1, next, tokens)));
            }
        }
        None
    }
}

/// Cuts pieces out of a difference for as long as it stays one.
fn shrunk(contest: &Contest, mut input: Vec<Letter>, mut steps: usize) -> Vec<Letter> {
    'shorter: loop {
        let length = input.len();
        let stretches = (1..length).rev().flat_map(|width| {
            let stride = width.div_ceil(8);
            (0..=length - width)
                .step_by(stride)
                .map(move |start| [start..start + width, length..length])
        });
        // Brackets go in pairs.
        let pairs = (0..length)
            .flat_map(|one| (one + 2..length).map(move |other| [one..one + 1, other..other + 1]));
        for [one, other] in stretches.chain(pairs) {
            let cut =
                [&input[..one.start], &input[one.end..other.start], &input[other.end..]].concat();
            let Some(left) = steps.checked_sub(cut.len() + contest.take_cost()) else {
                return input;
            };
            steps = left;
            if contest.disagree(contest.outcomes(&cut)) {
                input = cut;
                continue 'shorter;
            }
        }
        return input;
    }
}
