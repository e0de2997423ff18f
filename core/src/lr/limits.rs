//! What keeps any grammar from filling the memory, or taking minutes.
//!
//! Memory is reckoned from counts, at the sizes of a 64-bit machine, so a grammar is refused on
//! every platform or on none.

use super::Method;
use crate::diagnostics::{Code, Report};
use crate::source::Span;

pub(super) const MAX_STATES: usize = 100_000;
/// A transition counts once for each marked rule that it moves.
pub(super) const MAX_TRANSITIONS: usize = 10_000_000;
/// With the grammar itself, this keeps an analysis and its parser's text within a gigabyte.
const MAX_MEGABYTES: usize = 700;
/// A step is a look-up or two, so this is some seconds.
const MAX_STEPS: usize = 400_000_000;

/// The limit that a parser would pass.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum TooLarge {
    States,
    Transitions,
    Memory,
    Steps,
}

impl TooLarge {
    pub(crate) fn message(self, method: Method) -> String {
        let need = match self {
            Self::States => format!("more than {MAX_STATES} states"),
            Self::Transitions => format!("more than {MAX_TRANSITIONS} transitions"),
            Self::Memory => {
                format!("more than {MAX_MEGABYTES} MB for its tables")
            }
            Self::Steps => format!("more than {MAX_STEPS} steps to work out"),
        };
        format!("the {method} parser needs {need}")
    }

    pub(crate) fn report(self, method: Method, report: &mut Report) {
        let advice = if method == Method::Lr1 { "; the method `lalr` needs far less" } else { "" };
        report.add(Code::Limit, Span::default(), self.message(method) + advice);
    }
}

pub(crate) type Limited<T> = Result<T, TooLarge>;

/// What is left to spend. Work that frees its memory afterwards spends a clone.
#[derive(Debug, Clone)]
pub(crate) struct Budget {
    bytes: usize,
    steps: usize,
}

impl Budget {
    pub(crate) fn full() -> Self {
        Self { bytes: MAX_MEGABYTES * 1_000_000, steps: MAX_STEPS }
    }

    /// For work that has been paid for before.
    pub(crate) fn unlimited() -> Self {
        Self { bytes: usize::MAX, steps: usize::MAX }
    }

    #[cfg(test)]
    pub(crate) fn covers(&self, other: &Self) -> bool {
        self.bytes >= other.bytes && self.steps >= other.steps
    }

    /// Pays for `count` things of `size` bytes each.
    pub(crate) fn store(&mut self, count: usize, size: usize) -> Limited<()> {
        self.bytes = self.bytes.checked_sub(count.saturating_mul(size)).ok_or(TooLarge::Memory)?;
        Ok(())
    }

    /// Pays for `count` jobs of `steps` steps each.
    pub(crate) fn work(&mut self, count: usize, steps: usize) -> Limited<()> {
        self.steps = self.steps.checked_sub(count.saturating_mul(steps)).ok_or(TooLarge::Steps)?;
        Ok(())
    }
}
