//! Trouble with a file, as opposed to trouble with a grammar.

use std::fmt::{self, Display};
use std::path::Path;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Failure(String);

impl Failure {
    pub(crate) fn reading(path: &Path, reason: impl Display) -> Self {
        Self(format!("cannot read {}: {reason}", path.display()))
    }

    pub(crate) fn within(path: &Path, reason: impl Display) -> Self {
        Self(format!("{}: {reason}", path.display()))
    }

    pub(crate) fn writing(path: &Path, reason: impl Display) -> Self {
        Self(format!("cannot write {}: {reason}", path.display()))
    }
}

impl Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.fmt(formatter)
    }
}
