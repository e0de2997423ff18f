//! Tries every input, shortest first.
//!
//! Inputs that leave both parsers just as an earlier input did have the same future, so only the
//! earlier one is continued. Under `name -> letter...`, `aa` and `aaa` are one case, and the search
//! *closes* when nothing new is left. Nesting keeps it open, and then its cost grows exponentially
//! with the length.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::contest::{Contest, Outcome, Standing};
use super::letters::Letter;
use crate::lr::StateId;
use crate::recognizer::Configuration;

/// What it costs, in steps, to keep a pair.
const STEPS_TO_KEEP: usize = 4;
/// Copying this many states of a stack costs one step more.
const STATES_PER_STEP: usize = 16;
/// Whatever the budget, what is kept is worth at most this many steps: about 500 MB.
const MOST_KEPT: usize = 8_000_000;
const MOST_LEADS: usize = 200;

#[derive(Default)]
pub(super) struct Sweep {
    pub(super) found: Option<Vec<Letter>>,
    pub(super) is_closed: bool,
    /// Every input of fewer letters was tried, and is no difference.
    pub(super) agree_below: usize,
    pub(super) leads: Vec<Lead>,
    pub(super) seen: [Seen; 2],
}

/// The start of an input that one parser has rejected, while the other reads on.
pub(super) struct Lead {
    pub(super) input: Vec<Letter>,
    pub(super) side: usize,
    pub(super) stack: Vec<StateId>,
}

/// What was noticed about one parser on the way.
#[derive(Default)]
pub(super) struct Seen {
    pub(super) stops_early: bool,
    pub(super) deepest: usize,
}

/// How a pair was first reached.
struct Arrival {
    from: usize,
    by: Letter,
}

pub(super) fn sweep(contest: &Contest, budget: usize) -> Sweep {
    let mut sweep = Sweep::default();
    if contest.disagree(contest.outcomes(&[])) {
        return Sweep { found: Some(Vec::new()), ..sweep };
    }
    let mut pairs: IndexSet<[Standing; 2], FxBuildHasher> = IndexSet::default();
    pairs.insert(contest.start());
    let mut arrivals = vec![Arrival { from: 0, by: Letter(0) }];
    let (mut steps, mut kept, mut level_end) = (0, 0, 0);
    for from in 0.. {
        if from == level_end {
            (sweep.agree_below, level_end) = (sweep.agree_below + 1, pairs.len());
        }
        if from == pairs.len() {
            sweep.is_closed = true;
            break;
        }
        let weight = (pairs[from][0].depth() + pairs[from][1].depth()) / STATES_PER_STEP;
        for by in contest.alphabet.letters.ids() {
            steps += 1 + weight + contest.take_cost();
            if steps + kept > budget || kept > MOST_KEPT {
                return sweep;
            }
            let mut pair = pairs[from].clone();
            contest.feed(&mut pair, by);
            if contest.contenders().all(|side| pair[side].has_failed()) || pairs.contains(&pair) {
                continue;
            }
            kept += STEPS_TO_KEEP + weight;
            arrivals.push(Arrival { from, by });
            let outcomes = contest.finish(pair.clone());
            if contest.disagree(outcomes) {
                return Sweep { found: Some(last_input(&arrivals)), ..sweep };
            }
            for (side, seen) in sweep.seen.iter_mut().enumerate() {
                seen.stops_early |= outcomes[side] == Outcome::Stopped;
                seen.deepest = seen.deepest.max(pair[side].depth());
                if let Configuration::Reading { stack, waiting } = &pair[side].configuration
                    && waiting.is_empty()
                    && pair[1 - side].has_failed()
                    && sweep.leads.len() < MOST_LEADS
                {
                    let input = last_input(&arrivals);
                    sweep.leads.push(Lead { input, side, stack: stack.clone() });
                }
            }
            pairs.insert(pair);
        }
    }
    sweep
}

/// The input that leads to the latest pair.
fn last_input(arrivals: &[Arrival]) -> Vec<Letter> {
    let (mut input, mut pair) = (Vec::new(), arrivals.len() - 1);
    while pair > 0 {
        input.push(arrivals[pair].by);
        pair = arrivals[pair].from;
    }
    input.reverse();
    input
}
