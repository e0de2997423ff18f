//! Questions about tables, and their answers.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Range;

use arsmagna_core::tables::{Heading, Row, TableError, TableQuery};
use arsmagna_core::trace::Shade;
use serde::{Deserialize, Serialize};

use crate::{Counts, Sources};

/// Tells one set of [`Sources`] from another, so that they need not be sent with every question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint(String);

impl Fingerprint {
    /// Names a coverage table of this analysis.
    pub fn counting(&self, counts: &Counts) -> Self {
        let mut hasher = DefaultHasher::new();
        counts.hash(&mut hasher);
        Self(format!("{}+{:x}", self.0, hasher.finish()))
    }
}

impl Sources {
    pub fn fingerprint(&self) -> Fingerprint {
        let mut hasher = DefaultHasher::new();
        for file in [&self.syntax_file].into_iter().chain(&self.configuration_file) {
            (&file.name, &file.text, std::mem::discriminant(&file.encoding)).hash(&mut hasher);
        }
        self.method.hash(&mut hasher);
        Fingerprint(format!("{:x}", hasher.finish()))
    }
}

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
