//! The plain data that goes into a table and comes out of it.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::TableKey;
use crate::explain::ConflictKey;
use crate::source::{Span, Utf16Range};

/// Which table, and which of its rows in what order.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TableQuery {
    /// The table.
    pub key: TableKey,
    /// Keeps only the rows in which some cell holds this text, ignoring case.
    pub filter: String,
    /// Leaves out the rules and tokens that virtual productions, sets and `disregard` add.
    pub hide_helpers: bool,
    /// Without it, rows come in the table's own order.
    pub sort: Option<Sort>,
}

impl TableQuery {
    /// Every row, in the table's own order.
    pub fn new(key: TableKey) -> Self {
        Self { key, filter: String::new(), hide_helpers: false, sort: None }
    }
}

/// An order of rows.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sort {
    /// The column to compare, from 0.
    pub column: usize,
    /// Whether the greatest comes first.
    pub descending: bool,
}

/// Why there is no table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum TableError {
    /// The text is not a key. The message says what is wrong with it.
    BadKey(String),
    /// The grammar lacks what the key is about. The message names it.
    NoSuchSubject(String),
    /// Errors stopped the analysis.
    GrammarHasErrors,
}

impl fmt::Display for TableError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::BadKey(message) | Self::NoSuchSubject(message) => message,
            Self::GrammarHasErrors => "the grammar has errors",
        })
    }
}

impl std::error::Error for TableError {}

/// A table without its rows.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Heading {
    /// The title of its key.
    pub title: String,
    /// What it lists, in a sentence.
    pub caption: String,
    /// What to say if `unfiltered_count` is 0.
    pub why_empty: String,
    /// From left to right.
    pub columns: Vec<Column>,
    /// The rows that the query keeps.
    pub row_count: usize,
    /// The rows that there are.
    pub unfiltered_count: usize,
    /// Whether [`TableQuery::hide_helpers`] applies to it.
    pub has_helpers: bool,
}

/// One column of a table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Column {
    /// Its heading.
    pub title: String,
    /// What its cells hold.
    pub style: ColumnStyle,
    /// Its longest cell, in characters. In a long table this is judged from a sample.
    pub width: usize,
    /// Whether a [`Sort`] by it has any effect.
    pub is_sortable: bool,
}

/// What a column's cells hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum ColumnStyle {
    /// Names and rules.
    Code,
    /// Numbers, best aligned to the right.
    Number,
    /// Sentences, which may be broken into lines.
    Prose,
    /// Lists of names, which may be broken into lines.
    List,
    /// The entries of a matrix. The column's title is a token.
    Entry,
}

/// One row of a table.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Row {
    /// The cells that were asked for, from left to right.
    pub cells: Vec<Cell>,
    /// The text that it stands for.
    pub place: Option<Place>,
    /// Its Auxiliary Windows menu.
    pub links: Vec<Link>,
    /// Whether it is about the same state or conflict as the row above.
    pub continues_group: bool,
}

/// One cell of a row.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cell {
    /// Its column, from 0.
    pub column: usize,
    /// Its text, in order.
    pub runs: Vec<Run>,
}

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
