//! How one view points at another, or at the file, without importing it: keys, links and places.
//!
//! These are public by way of `tables` and `explain`.

mod table_key;

use serde::{Deserialize, Serialize};

pub use table_key::{TableError, TableKey, TableKind};

use crate::source::{SourceFile, Span, Utf16Range};

/// A stretch of a cell's text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Run {
    /// The text.
    pub text: String,
    /// Its part in the cell.
    pub style: RunStyle,
    /// Where it leads, if it names a state, token, rule or set.
    pub target: Option<Target>,
}

/// The part that a run plays.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum RunStyle {
    /// Ordinary text.
    Plain,
    /// Punctuation, and what matters less.
    Faint,
    /// The marked token of a rule, or its dot.
    Marked,
    /// What stands out from its column, such as the winner of a conflict.
    Strong,
    /// A warning.
    Warning,
    /// An error.
    Error,
}

/// An entry of a row's Auxiliary Windows menu.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// The kind of window, such as `Token Usage`.
    pub title: String,
    /// What that window is about, such as `sum`. Links with one subject are adjacent.
    pub subject: String,
    /// Where it leads.
    pub target: Target,
}

/// What a link opens.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Target {
    /// Another table.
    Table(TableKey),
    /// A new Grammar Trace.
    Trace(TraceKey),
    /// The explanation of an unresolved conflict.
    Explanation(ConflictKey),
    /// A drawing, or example sentences.
    Drawing(DrawingKey),
}

/// Names what [`drawings`](crate::drawings) should make. A token is given as in a [`TableKey`].
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum DrawingKey {
    /// The automaton, around the state with this number.
    Automaton(usize),
    /// A token's railroad diagram.
    Railroad(String),
    /// Example sentences that use a token.
    Examples(String),
}

/// Names one conflict of an analysis.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ConflictKey {
    /// The number of its state.
    pub state: usize,
    /// The number of its lookahead token.
    pub token: usize,
}

/// Names a Grammar Trace by what is on its stack when it opens.
#[derive(Debug, Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TraceKey {
    /// Nothing.
    Start,
    /// The fewest tokens that lead to the state with this number: an Auxiliary Trace.
    State(usize),
    /// A way to a conflict, settled or not, with its token selected: a Conflict Trace. For one that
    /// is not settled, it is the way that its counterexample takes.
    Conflict(ConflictKey),
    /// A way there, after the rule with this number is reduced: a Reduction Trace.
    Reduction(ConflictKey, usize),
    /// A way on which the keyword anomaly with this index goes wrong: a Keyword Anomaly Trace.
    KeywordAnomaly(usize),
}

/// A stretch of the syntax file or of a configuration file.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Place {
    /// The index of the configuration file, or `None` for the syntax file.
    pub configuration_file: Option<usize>,
    /// In UTF-8 bytes.
    pub span: Span,
    /// The same stretch, as JavaScript counts.
    pub range: Utf16Range,
}

impl Place {
    pub(crate) fn in_syntax_file(source: &SourceFile, span: Span) -> Self {
        Self { configuration_file: None, span, range: source.utf16_range(span) }
    }
}
