//! Searches for an input that one grammar's parser accepts and another's rejects.
//!
//! No search can settle that for all grammars, so three are made in turn, and the result says how
//! far they got:
//!
//! 1. `lockstep` walks the two tables side by side. If they never decide differently, the parsers
//!    are the same on every input.
//! 2. `breadth` tries every input, shortest first.
//! 3. `derived` tries sentences of each grammar, which reach further, and shrinks what it finds.

mod alphabet;
mod breadth;
mod contest;
mod derived;
mod letters;
mod lockstep;
mod side;
#[cfg(test)]
mod tests;
mod token_names;

use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::input_text::{escaped, readable};
use contest::Outcome;
pub(crate) use contest::{Contest, Question};
use letters::Letter;

/// The budget that `agcl --compare` uses unless it is told otherwise.
pub const DEFAULT_BUDGET: usize = 2_000_000;

/// What [`compare`] found, and how far it looked.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Comparison {
    /// An input that only one of the parsers accepts.
    pub difference: Option<Difference>,
    /// The parsers were shown to agree on every input, of any length.
    pub is_same: bool,
    /// They agree on every input of fewer symbols than this.
    pub agree_below: usize,
    /// How many longer inputs, derived from the grammars, were tried.
    pub sentences: usize,
    /// A symbol is a token from an outside scanner. Otherwise it is a character.
    pub counts_tokens: bool,
    /// What else a reader must know to understand the result, in sentences.
    pub notes: Vec<String>,
}

/// An input on which two parsers disagree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Difference {
    /// As a File Trace of the accepting grammar reads it: text, or the names of tokens.
    pub input: String,
    /// The same on one line, with C's escapes for control characters and for bytes that are no text.
    pub escaped: String,
    /// Whether the first grammar is the one that accepts it.
    pub first_accepts: bool,
    /// The search that tries every input found it, so there is no shorter one.
    pub is_shortest: bool,
}

/// Searches for an input that just one of two parsers accepts. `None` if a grammar has errors.
///
/// `budget` counts steps, of which each gives about one symbol to both parsers. The search of all
/// inputs may take that many, and the search of sentences as many again.
///
/// ```
/// use arsmagna_core::compare::{DEFAULT_BUDGET, compare};
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let [one, other] = ["grammar -> 'a'..., ';'\n", "grammar -> 'a', 'a'?, ';'\n"]
///     .map(|text| analyze(SourceFile::new("a.syn", text, Encoding::Utf8), &[]));
/// let difference = compare(&one, &other, DEFAULT_BUDGET).unwrap().difference.unwrap();
/// assert_eq!((&*difference.input, difference.first_accepts), ("aaa;", true));
/// ```
pub fn compare(first: &Analysis, second: &Analysis, budget: usize) -> Option<Comparison> {
    // A yacc or textbook grammar implies the end of the input, which a syntax file need not read.
    let is_mixed = first.notation().is_some() != second.notation().is_some();
    let question = if is_mixed { Question::WholeInput } else { Question::Verdict };
    Some(Contest::new([first, second], question)?.search(budget))
}

impl Contest<'_> {
    pub(crate) fn search(&self, budget: usize) -> Comparison {
        let mut result = Comparison {
            difference: None,
            is_same: false,
            agree_below: 0,
            sentences: 0,
            counts_tokens: self.alphabet.counts_tokens,
            notes: self.alphabet.notes.clone(),
        };
        let walk = lockstep::walk(self, budget);
        if walk.is_same {
            return Comparison { is_same: true, ..result };
        }
        let sweep = breadth::sweep(self, budget);
        (result.is_same, result.agree_below) = (sweep.is_closed, sweep.agree_below);
        let mut found = sweep.found.clone();
        if found.is_none() && !sweep.is_closed {
            let trial = derived::search(self, &walk, &sweep, budget);
            (found, result.sentences) = (trial.found, trial.sentences);
        }
        match found {
            Some(input) => self.describe(&input, sweep.found.is_some(), &mut result),
            None => result.notes.extend(self.reservations(&sweep)),
        }
        result
    }

    fn describe(&self, input: &[Letter], is_shortest: bool, result: &mut Comparison) {
        let outcomes = self.outcomes(input);
        let winner = usize::from(outcomes[1] > outcomes[0]);
        let text = self.alphabet.text(winner, input);
        for (side, _) in self.sides.iter().zip(outcomes).filter(|it| it.1 == Outcome::Stopped) {
            result.notes.push(format!(
                "{} finds its goal before the end of this input, and leaves the rest unread.",
                side.name
            ));
        }
        let loser = &self.sides[1 - winner];
        if let Some(&letter) = input.iter().find(|&&it| self.alphabet.is_foreign(1 - winner, it))
            && !self.alphabet.is_foreign(winner, letter)
        {
            let name = self.alphabet.text(winner, &[letter]);
            result.notes.push(format!("{} has no token `{}`.", loser.name, escaped(&name)));
        }
        result.difference = Some(Difference {
            input: readable(&text),
            escaped: escaped(&text),
            first_accepts: winner == 0,
            is_shortest,
        });
    }

    /// The ways in which parsers that were not told apart may still act differently.
    fn reservations(&self, sweep: &breadth::Sweep) -> Vec<String> {
        let mut notes = Vec::new();
        for (side, seen) in self.sides.iter().zip(&sweep.seen) {
            let name = side.name;
            if seen.stops_early {
                let counted = match self.question {
                    Question::WholeInput => "only an input that it reads whole counts as accepted",
                    _ => "such an input counts as accepted",
                };
                notes.push(format!("{name} can stop before the end of its input; {counted}."));
            }
            if seen.deepest > side.parser.tables.stack_limit {
                notes.push(format!(
                    "Some inputs would overflow the stack of {name}; it was given a deeper one."
                ));
            }
        }
        notes
    }
}
