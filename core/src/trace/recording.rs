//! What a compiled parser recorded of its run, and how a trace keeps in step with that.
//!
//! The parser writes a record after each reduction procedure (`codegen/c/recorder.c`). A trace
//! reduces by the same rules in the same order, so its nth procedure goes with the nth record. For
//! `1+2` the calculator's trace meets `whole part -> digit` twice and then `sum -> sum, '+', product`,
//! and the records give those steps the values 1, 2 and 3.
//!
//! The C is free to parse other text, or to stop early. So each record also holds a hash of the input
//! before it, and at the first record that does not fit the trace goes on alone.

use super::history::StepId;
use crate::grammar::{RuleId, TokenId};
use crate::lr::conventions::{INPUT_HASH_FACTOR, RETURN};

#[derive(Debug)]
struct Record {
    rule: RuleId,
    left: TokenId,
    input_hash: u32,
    /// Empty for a void token.
    value: String,
    /// How much the program had printed when the procedure returned.
    printed: usize,
}

#[derive(Debug)]
pub(super) struct Recording {
    records: Vec<Record>,
    printed_in_all: usize,
    /// The reduction that goes with each record, as far as the trace has followed.
    steps: Vec<StepId>,
    input_hash: u32,
    /// The first step that the run says nothing about.
    parting: Option<StepId>,
}

impl Recording {
    /// Reads up to the first line that makes no sense, since the program could write anything.
    pub(super) fn read(text: &str) -> Self {
        let (mut records, mut printed) = (Vec::new(), 0);
        let mut read_line = |line: &str| {
            if let Some(count) = line.strip_prefix("printed ") {
                printed = count.parse().ok()?;
                return Some(());
            }
            let mut fields = line.splitn(4, ' ');
            let mut number = || fields.next()?.parse::<u32>().ok();
            let (rule, left, input_hash) = (RuleId(number()?), TokenId(number()?), number()?);
            records.push(Record { rule, left, input_hash, value: fields.next()?.into(), printed });
            Some(())
        };
        _ = text.lines().try_for_each(&mut read_line);
        Self { records, printed_in_all: printed, steps: Vec::new(), input_hash: 0, parting: None }
    }

    pub(super) fn rewind(&mut self) {
        (self.steps, self.input_hash, self.parting) = (Vec::new(), 0, None);
    }

    /// For a trace that takes another way than the run did, at this step.
    pub(super) fn part_at(&mut self, step: StepId) {
        self.steps.truncate(self.steps.partition_point(|&followed| followed < step));
        self.parting = Some(self.parting.map_or(step, |earlier| earlier.min(step)));
    }

    /// Carriage returns do not count, because a trace reads its input without them.
    pub(super) fn note_shift(&mut self, code: i32) {
        if code > 0 && code != i32::from(RETURN) {
            self.input_hash =
                self.input_hash.wrapping_mul(INPUT_HASH_FACTOR).wrapping_add(code as u32);
        }
    }

    /// The left side that the run took, if `step` is about to run the same procedure as it did.
    pub(super) fn follow(&mut self, step: StepId, rule: RuleId) -> Option<TokenId> {
        let input_hash = std::mem::take(&mut self.input_hash);
        let next = self.records.get(self.steps.len()).filter(|_| self.parting.is_none());
        let Some(record) = next.filter(|it| (it.rule, it.input_hash) == (rule, input_hash)) else {
            self.parting.get_or_insert(step);
            return None;
        };
        self.steps.push(step);
        Some(record.left)
    }

    /// The value that the procedure of this reduction returned.
    pub(super) fn value(&self, step: StepId) -> Option<&str> {
        Some(&self.records[self.steps.binary_search(&step).ok()?].value)
    }

    /// The step where the trace parted from the run, if that is behind it by `moment`.
    pub(super) fn parted_by(&self, moment: StepId) -> Option<StepId> {
        self.parting.filter(|&parting| parting <= moment)
    }

    /// What is printed outside procedures shows with the next one, or once the parse `is_over`.
    pub(super) fn printed_by(&self, moment: StepId, is_over: bool) -> usize {
        let done = self.steps.partition_point(|&step| step <= moment);
        if done == self.records.len() && (is_over || self.parted_by(moment).is_some()) {
            return self.printed_in_all;
        }
        done.checked_sub(1).map_or(0, |last| self.records[last].printed)
    }
}
