//! The plain data that goes into a table and comes out of it.

use serde::{Deserialize, Serialize};

use crate::links::{Link, Place, Run, TableKey};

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
