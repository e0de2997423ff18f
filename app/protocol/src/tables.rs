//! Questions about tables, and their answers.

use std::ops::Range;

use arsmagna_core::tables::{Heading, Row, TableError, TableQuery};
use arsmagna_core::trace::Shade;
use serde::{Deserialize, Serialize};

use crate::sources::{Fingerprint, Sources};
use crate::traces::Counts;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TableRequest {
    /// The analysis that the table is of.
    pub of: Fingerprint,
    /// Sent only after [`TableAnswer::Forgotten`].
    pub sources: Option<Sources>,
    /// Sent with `sources`, for a coverage table.
    pub counts: Option<Counts>,
    pub query: TableQuery,
    pub question: TableQuestion,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TableQuestion {
    Rows {
        rows: Range<usize>,
        columns: Range<usize>,
        with_heading: bool,
    },
    Find {
        text: String,
        from: Option<usize>,
        backwards: bool,
    },
    Text,
    /// Of a coverage table.
    Shading,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TableAnswer {
    Rows {
        heading: Option<Heading>,
        rows: Vec<Row>,
    },
    /// A row and a column.
    Found(Option<(usize, usize)>),
    /// `None` if there is too much for a clipboard.
    Text(Option<String>),
    Shading(Vec<Shade>),
    NoTable(TableError),
    /// The worker does not have that analysis, perhaps because it has been replaced since.
    Forgotten,
}
