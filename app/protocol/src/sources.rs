//! What an analysis is made from, and the short name that a worker knows it by.

use std::hash::{DefaultHasher, Hash, Hasher};

use arsmagna_core::{Encoding, Method};
use serde::{Deserialize, Serialize};

/// Everything that an analysis depends on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Sources {
    pub syntax_file: Source,
    pub configuration_file: Option<Source>,
    /// Overrides `lr method`.
    pub method: Option<Method>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    pub name: String,
    pub text: String,
    pub encoding: Encoding,
}

/// Tells one set of [`Sources`] from another, so that they need not be sent with every question.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Fingerprint(String);

impl Fingerprint {
    /// Names a coverage table of this analysis.
    pub fn counting(&self, counts: &impl Hash) -> Self {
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
