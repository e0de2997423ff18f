//! The task at the end of a lesson.

use serde::{Deserialize, Serialize};

/// One thing that a task asks of a grammar.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Requirement {
    Accept(String),
    Reject(String),
    /// Some node of the input's tree spans just this phrase.
    Group {
        phrase: String,
        input: String,
    },
    /// The input is accepted with no more than so many tokens on the stack.
    Stack {
        most: usize,
        input: String,
    },
    /// The parser reports just so many errors, and still reaches the end.
    Recover {
        errors: usize,
        input: String,
    },
    /// At most so many.
    States(usize),
    /// At least so many.
    Procedures(usize),
    /// Under this `lr method`, or else under the grammar's own.
    NoConflicts(Option<String>),
    Built,
}

impl Requirement {
    pub fn input(&self) -> Option<&str> {
        match self {
            Self::Accept(input)
            | Self::Reject(input)
            | Self::Group { input, .. }
            | Self::Stack { input, .. }
            | Self::Recover { input, .. } => Some(input),
            Self::States(_) | Self::Procedures(_) | Self::NoConflicts(_) | Self::Built => None,
        }
    }
}
