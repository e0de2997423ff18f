//! Two parsers that are given the same input, and what counts as their disagreeing.

use super::alphabet::Alphabet;
use super::letters::Letter;
use super::side::Side;
use crate::analysis::Analysis;
use crate::recognizer::{Configuration, Recognizer};

const REDUCTIONS_PER_STEP: usize = 8;

pub(crate) struct Contest<'a> {
    pub(super) sides: [Side<'a>; 2],
    pub(super) alphabet: Alphabet,
    pub(super) question: Question,
}

/// Which inputs are looked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Question {
    /// One parser ends with success, and the other with an error.
    Verdict,
    /// One parser reads the whole input and accepts it, and the other does not.
    WholeInput,
    /// The second parser does worse than the first.
    Loss,
}

/// From worst to best.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Outcome {
    Rejected,
    /// The parser accepted, and left the rest of the input unread.
    Stopped,
    Accepted,
}

/// Where one parser stands after some input.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Standing {
    pub(super) configuration: Configuration,
    has_stopped: bool,
}

impl Standing {
    pub(super) fn has_failed(&self) -> bool {
        self.configuration == Configuration::Rejected
    }

    pub(super) fn depth(&self) -> usize {
        match &self.configuration {
            Configuration::Reading { stack, .. } => stack.len(),
            _ => 0,
        }
    }
}

impl<'a> Contest<'a> {
    /// `None` if a grammar has errors.
    pub(crate) fn new(analyses: [&'a Analysis; 2], question: Question) -> Option<Self> {
        let is_named_alike = analyses[0].source().name() == analyses[1].source().name();
        let side = |analysis: &'a Analysis| {
            let (grammar, tables) = analysis.parts()?;
            let parser = Recognizer::new(grammar, tables, analysis.config());
            let name = if is_named_alike { "one grammar" } else { analysis.source().name() };
            Some(Side { name, analysis, parser: parser.without_stack_limit() })
        };
        let sides = [side(analyses[0])?, side(analyses[1])?];
        Some(Self { alphabet: Alphabet::of(&sides), sides, question })
    }

    pub(super) fn start(&self) -> [Standing; 2] {
        let start = |side: &Side| side.parser.start();
        self.sides
            .each_ref()
            .map(|side| Standing { configuration: start(side), has_stopped: false })
    }

    pub(super) fn feed(&self, standings: &mut [Standing; 2], letter: Letter) {
        for (side, standing) in standings.iter_mut().enumerate() {
            self.feed_codes(side, standing, self.alphabet.codes(side, letter));
        }
    }

    fn feed_codes(&self, side: usize, standing: &mut Standing, codes: &[i32]) {
        for &code in codes {
            let has_rest = self.sides[side].parser.feed(&mut standing.configuration, code);
            standing.has_stopped = (standing.has_stopped || has_rest) && !standing.has_failed();
        }
    }

    /// What each parser does if the input ends here.
    pub(super) fn finish(&self, standings: [Standing; 2]) -> [Outcome; 2] {
        let mut sides = self.sides.iter();
        standings.map(|Standing { mut configuration, has_stopped }| {
            let has_rest = sides.next().is_some_and(|it| it.parser.feed_end(&mut configuration));
            match configuration {
                Configuration::Accepted if has_stopped || has_rest => Outcome::Stopped,
                Configuration::Accepted => Outcome::Accepted,
                _ => Outcome::Rejected,
            }
        })
    }

    pub(super) fn outcomes(&self, input: &[Letter]) -> [Outcome; 2] {
        let mut standings = self.start();
        input.iter().for_each(|&letter| self.feed(&mut standings, letter));
        self.finish(standings)
    }

    /// The steps that the parsers' reductions have cost since this was last asked.
    pub(super) fn take_cost(&self) -> usize {
        self.sides.iter().map(|side| side.parser.take_reductions() / REDUCTIONS_PER_STEP).sum()
    }

    pub(super) fn disagree(&self, [first, second]: [Outcome; 2]) -> bool {
        match self.question {
            Question::Verdict => (first == Outcome::Rejected) != (second == Outcome::Rejected),
            Question::WholeInput => (first == Outcome::Accepted) != (second == Outcome::Accepted),
            Question::Loss => first > second,
        }
    }

    /// The sides that may turn out to do better than their rival.
    pub(super) fn contenders(&self) -> std::ops::Range<usize> {
        0..if self.question == Question::Loss { 1 } else { 2 }
    }

    /// Whether the second parser accepts the whole of an input that is given in the first one's codes.
    pub(crate) fn second_accepts_whole(&self, codes: &[i32]) -> bool {
        let mut standings = self.start();
        for &code in codes {
            let same = [code];
            let translated = self.alphabet.translated(self.sides[0].parser.grammar, code);
            self.feed_codes(1, &mut standings[1], translated.unwrap_or(&same));
        }
        self.finish(standings)[1] == Outcome::Accepted
    }
}
