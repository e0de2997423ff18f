//! Questions about conflicts, and their answers.

use arsmagna_core::explain::{Cause, ConflictKey, Explanation, Remedy};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum ConflictQuestion {
    /// The first causes, and always the one of `including`.
    Causes {
        including: Option<ConflictKey>,
    },
    Example(ConflictKey),
    Remedies(ConflictKey),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum ConflictAnswer {
    Causes { listed: Vec<Cause>, total: usize },
    Example(Option<Explanation>),
    Remedies(Vec<Remedy>),
}
