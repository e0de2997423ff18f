//! Every step of a parse, from which any moment can be read off without replaying.
//!
//! A step that pushes a token *is* that stack entry, and names the entry below it. So the stack at
//! any moment is a chain of steps, going back costs nothing, and the parse tree needs no storage of
//! its own: a reduction's children are the entries that were on top just before it.

use std::ops::Range;

use crate::grammar::{Grammar, RuleId, TokenId};
use crate::index::{Id, IdVec, define_id};
use crate::lr::StateId;

define_id!(
    /// A step, and the moment just after it. Step 0 is the start.
    StepId,
    "#"
);

impl StepId {
    pub(crate) const START: Self = Self(0);

    pub(crate) fn previous(self) -> Self {
        Self(self.0.saturating_sub(1))
    }

    pub(crate) fn next(self) -> Self {
        Self(self.0 + 1)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Event {
    Start,
    /// Pushes the step's token: input, or the error token.
    Shift,
    /// Pushes the step's token as the rule's left side.
    Reduce(RuleId),
    /// Undoes the reductions that were made on a token which has turned out to be illegal.
    Backtrack,
    /// The step's token is illegal. An error that echoes the last one is not reported.
    SyntaxError {
        is_reported: bool,
    },
    /// Recovery pops the stack.
    Pop,
    /// `auto resynch` pushes the step's token, an unfinished construct, as if it were complete.
    Assume,
    /// Recovery drops one character, or one keyword.
    Drop,
    End(Outcome),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Outcome {
    Accepted,
    Rejected,
    StackOverflow,
    /// The parser would reduce round a cycle for ever.
    EndlessReduction,
    /// The trace is past [`MAX_STEPS`]; the generated parser has no such limit.
    TooLong,
}

/// About 500 MB of steps, which is several megabytes of input.
pub(crate) const MAX_STEPS: usize = 20_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step {
    pub(crate) event: Event,
    /// The state after it.
    pub(crate) state: StateId,
    /// How many units of input are consumed after it.
    pub(crate) position: u32,
    /// For a stack entry, the entry below. For any other step, the entry on top.
    pub(super) link: StepId,
    /// Token numbers fit in 16 bits, which keeps a step to 24 bytes.
    pub(super) token: u16,
    pub(super) lookahead: u16,
}

impl Step {
    pub(super) const NO_LOOKAHEAD: u16 = u16::MAX;

    pub(crate) fn token(&self) -> TokenId {
        TokenId(self.token.into())
    }

    /// The token that decided the step, if the parser looked at one.
    pub(crate) fn lookahead(&self) -> Option<TokenId> {
        (self.lookahead != Self::NO_LOOKAHEAD).then(|| TokenId(self.lookahead.into()))
    }

    pub(crate) fn is_entry(&self) -> bool {
        matches!(self.event, Event::Start | Event::Shift | Event::Reduce(_) | Event::Assume)
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct History {
    pub(crate) steps: IdVec<StepId, Step>,
}

impl History {
    pub(crate) fn new() -> Self {
        let start = Step {
            event: Event::Start,
            state: StateId::START,
            position: 0,
            link: StepId::START,
            token: 0,
            lookahead: Step::NO_LOOKAHEAD,
        };
        Self { steps: [start].into_iter().collect() }
    }

    pub(crate) fn last(&self) -> StepId {
        StepId::new(self.steps.len() - 1)
    }

    pub(crate) fn outcome(&self) -> Option<Outcome> {
        match self.steps[self.last()].event {
            Event::End(outcome) => Some(outcome),
            _ => None,
        }
    }

    /// Forgets all that came after a moment.
    pub(crate) fn truncate(&mut self, moment: StepId) {
        self.steps.truncate(moment.index() + 1);
    }

    /// The entry on top of the stack at a moment.
    pub(crate) fn top(&self, moment: StepId) -> StepId {
        if self.steps[moment].is_entry() { moment } else { self.steps[moment].link }
    }

    /// The stack at a moment, from the top down to the start.
    pub(crate) fn entries(&self, moment: StepId) -> impl Iterator<Item = StepId> {
        std::iter::successors(Some(self.top(moment)), |&entry| {
            (entry != StepId::START).then(|| self.steps[entry].link)
        })
    }

    /// The stack at a moment, from the start up.
    pub(crate) fn stack(&self, moment: StepId) -> Vec<StepId> {
        let mut stack: Vec<_> = self.entries(moment).collect();
        stack.reverse();
        stack
    }

    /// The entries that a reduction replaced, in order.
    pub(crate) fn children(&self, grammar: &Grammar, entry: StepId) -> Vec<StepId> {
        let Event::Reduce(rule) = self.steps[entry].event else { return Vec::new() };
        let mut children: Vec<_> =
            self.entries(entry.previous()).take(grammar.rules[rule].right.len()).collect();
        children.reverse();
        children
    }

    /// The units of input that an entry stands for. The error token has those that were popped.
    pub(crate) fn extent(&self, grammar: &Grammar, entry: StepId) -> Range<usize> {
        let step = &self.steps[entry];
        let is_input = step.event == Event::Shift && Some(step.token()) != grammar.error;
        let before = if is_input { entry.previous() } else { step.link };
        self.steps[before].position as usize..step.position as usize
    }
}
