//! Questions about drawings and example sentences, and their answers.

use arsmagna_core::drawings::{AutomatonOptions, Drawing, Example};
use arsmagna_core::tables::TableError;
use serde::{Deserialize, Serialize};

use crate::sources::{Fingerprint, Sources};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct DrawingRequest {
    /// The analysis to draw.
    pub of: Fingerprint,
    /// Sent only after [`DrawingAnswer::Forgotten`].
    pub sources: Option<Sources>,
    pub question: DrawingQuestion,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum DrawingQuestion {
    Automaton { path: Vec<usize>, options: AutomatonOptions },
    Dot(AutomatonOptions),
    Railroad(String),
    Examples { subject: String, seed: u32 },
    Nonterminals,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum DrawingAnswer {
    Drawing(Drawing),
    Dot(String),
    Examples(Vec<Example>),
    Nonterminals(Vec<String>),
    Nothing(TableError),
    /// The worker does not have that analysis.
    Forgotten,
}
