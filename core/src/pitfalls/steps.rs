//! Bounds the work of a search. When the steps run out, the warnings found so far stand.

use std::cell::Cell;
use std::rc::Rc;

const MAX_STEPS: usize = 300_000;

/// The steps that are left. Its copies share them.
#[derive(Clone, Default)]
pub(super) struct Steps(Rc<Cell<usize>>);

impl Steps {
    /// Starts afresh, so that one search cannot starve the next.
    pub(super) fn refill(&self) {
        self.0.set(MAX_STEPS);
    }

    pub(super) fn remain(&self) -> bool {
        self.0.get() > 0
    }

    /// Pays for work, if there is enough left.
    pub(super) fn spend(&self, steps: usize) -> Option<()> {
        self.0.set(self.0.get().saturating_sub(steps));
        self.remain().then_some(())
    }
}
