//! File Trace and Grammar Trace: a grammar run on input, forwards and backwards, with no parser built.
//!
//! A [`Trace`] parses all of its input at once and keeps every step. It stands at one *moment*,
//! which a [`Motion`] changes, and everything else reads that moment. No answer grows with the
//! input or the stack, except the iterators, which are for printing.

mod coverage;
mod data;
mod errors;
mod excerpt;
mod expected;
mod files;
mod history;
mod input;
mod motion;
mod names;
mod narration;
mod parser;
mod picture;
mod prepared;
mod reading;
mod recording;
mod text;
mod token_names;
mod tree;
mod values;
mod view;

#[cfg(test)]
mod agreement;

use std::fmt;
use std::sync::Arc;

pub use coverage::{Coverage, Shade};
pub use data::{AllowedToken, Location, MarkedRule, Moment, Motion, ReductionChoice, StackEntry};
pub use data::{Difference, DifferenceKind, Reading};
pub use data::{Status, StepSummary, Stride, SyntaxError, TraceError, Verdict};
pub use picture::{Picture, PictureNode};
pub use text::{TestInput, reads_token_names};
pub use tree::{Folding, NodeKind, TreeNode, TreePath};

use crate::analysis::Analysis;
use crate::grammar::{Grammar, TokenId};
use crate::index::Id;
use crate::lr::{Tables, end_code};
use crate::tables::Linker;
use history::{Event, History, Step, StepId};
use input::Input;
use parser::Parser;
use prepared::Preparation;
use recording::Recording;
use text::TestText;

/// The most stack entries, marked rules, nodes or error steps in one answer.
pub const MAX_ITEMS: usize = 500;

/// A File Trace or a Grammar Trace. It runs no reduction procedure, but can [follow](Trace::of_run) a
/// program that did.
///
/// ```
/// use std::sync::Arc;
/// use arsmagna_core::trace::{Motion, Status, TestInput, Trace};
/// use arsmagna_core::{Encoding, SourceFile, analyze};
///
/// let file = SourceFile::new("a.syn", "grammar -> 'a-z'..., ';'\n", Encoding::Utf8);
/// let analysis = Arc::new(analyze(file, &[]));
/// let mut trace = Trace::of_file(&analysis, TestInput::Text("ab!")).unwrap();
/// trace.go(&Motion::ParseFile).unwrap();
/// assert_eq!(trace.moment().status, Status::SyntaxError);
/// assert_eq!(trace.moment().error.unwrap().expected, ["'a-z'", "';'"]);
/// ```
pub struct Trace {
    analysis: Arc<Analysis>,
    origin: Origin,
    input: Input,
    reading: Option<Reading>,
    recording: Option<Recording>,
    history: History,
    /// The steps that are reported syntax errors.
    errors: Vec<StepId>,
    /// The reductions whose left side the user chose, in order.
    chosen: Vec<StepId>,
    now: StepId,
    /// The stack at `now`, from the start up.
    stack: Vec<StepId>,
    linker: Linker,
}

enum Origin {
    File(TestText),
    Grammar(Preparation),
}

impl Trace {
    /// A File Trace, at its start.
    pub fn of_file(analysis: &Arc<Analysis>, input: TestInput) -> Result<Self, TraceError> {
        Self::parsed(analysis, input, None)
    }

    /// A File Trace that shows the values, and takes the choices, of a run of the analysis's
    /// [`Program`](crate::Program) on the same input.
    ///
    /// `recording` is what the program wrote to file descriptor 3. Whoever ran it may add lines such
    /// as `printed 12` between the program's own, to say how much output there had been by then.
    pub fn of_run(
        analysis: &Arc<Analysis>,
        input: TestInput,
        recording: &str,
    ) -> Result<Self, TraceError> {
        Self::parsed(analysis, input, Some(Recording::read(recording)))
    }

    fn parsed(
        analysis: &Arc<Analysis>,
        input: TestInput,
        recording: Option<Recording>,
    ) -> Result<Self, TraceError> {
        let mut trace = Self { recording, ..Self::unparsed(analysis, input)? };
        // This comes first, so that two long histories are never held at once.
        let comparison = reading::compare(&trace, input)?;
        trace.parse_on(None);
        trace.reading = comparison.and_then(|comparison| comparison.for_parse(&trace));
        Ok(trace)
    }

    /// Whether the grammar accepts the input. This parses no further than the first syntax error.
    pub fn judge(analysis: &Arc<Analysis>, input: TestInput) -> Result<Verdict, TraceError> {
        Ok(Self::unparsed(analysis, input)?.into_verdict())
    }

    fn into_verdict(mut self) -> Verdict {
        self.parser().run_to_first_error();
        self.list_errors();
        self.verdict()
    }

    fn unparsed(analysis: &Arc<Analysis>, input: TestInput) -> Result<Self, TraceError> {
        let (grammar, tables) = parts(analysis)?;
        let (text, units) = text::read(analysis, grammar, input)?;
        let end = Some(input::Unit::Code(end_code(grammar, analysis.config())));
        Ok(Self::new(
            analysis,
            Origin::File(text),
            Input { units, end, ending: tables.ending.clone() },
        ))
    }

    fn new(analysis: &Arc<Analysis>, origin: Origin, input: Input) -> Self {
        Self {
            analysis: analysis.clone(),
            origin,
            input,
            reading: None,
            recording: None,
            history: History::new(),
            errors: Vec::new(),
            chosen: Vec::new(),
            now: StepId::START,
            stack: vec![StepId::START],
            linker: Linker::default(),
        }
    }

    fn parser(&mut self) -> Parser<'_> {
        let (grammar, tables) = self.analysis.parts().expect(SOUND);
        self.input.cut_at_end();
        Parser::new(grammar, tables, &self.input, &mut self.history)
            .following(self.recording.as_mut())
    }

    /// Parses from the end of the history, with `choice` as the left side of the next reduction.
    fn parse_on(&mut self, choice: Option<TokenId>) {
        match choice {
            Some(token) => self.parser().choosing(token).run(),
            None => self.parser().run(),
        }
        self.list_errors();
    }

    fn list_errors(&mut self) {
        let is_error = |step: &Step| step.event == Event::SyntaxError { is_reported: true };
        let steps = self.history.steps.entries();
        self.errors = steps.filter(|(_, step)| is_error(step)).map(|(id, _)| id).collect();
    }

    fn grammar(&self) -> &Grammar {
        self.analysis.parts().expect(SOUND).0
    }

    fn tables(&self) -> &Tables {
        self.analysis.parts().expect(SOUND).1
    }

    fn at(&self, step: StepId) -> &Step {
        &self.history.steps[step]
    }

    /// The step with this number, or else the last.
    fn step_or_last(&self, number: usize) -> StepId {
        StepId::new(number.min(self.history.last().index()))
    }

    fn test_text(&self) -> Option<&TestText> {
        match &self.origin {
            Origin::File(text) => Some(text),
            Origin::Grammar(_) => None,
        }
    }
}

/// Whether the `error trace` switch is on, so that the generated parser writes `.etr` files.
pub fn writes_error_files(analysis: &Analysis) -> bool {
    analysis.config().on(crate::config::Parameter::ErrorTrace)
}

const SOUND: &str = "a trace opens only if the grammar has no errors";

fn parts(analysis: &Analysis) -> Result<(&Grammar, &Tables), TraceError> {
    analysis.parts().ok_or(TraceError::GrammarHasErrors)
}

impl fmt::Debug for Trace {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Trace").field("now", &self.now).finish_non_exhaustive()
    }
}
