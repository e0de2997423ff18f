//! A file of the workspace. Its serde form is stored: see `stored.rs` before changing it.

use std::ops::Deref;

use arsmagna_formats::Document;
use arsmagna_protocol::Source;
use serde::{Deserialize, Serialize};

/// Names are not unique: a grammar's name decides its parser's, so a second `calc.syn` keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct FileId(pub u64);

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Kind {
    Grammar,
    TestInput,
    Configuration,
    /// A header or source that Run compiles with the parser.
    CFile,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    pub id: FileId,
    pub kind: Kind,
    /// The grammar that it follows. A configuration file without one serves the whole workspace.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub owner: Option<FileId>,
    pub document: Document,
    /// In milliseconds since 1970, like `opened`.
    pub created: f64,
    pub opened: f64,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Grammar, Self::Configuration, Self::TestInput, Self::CFile];

    /// Whether the analysis reads files of this kind.
    pub fn is_analyzed(self) -> bool {
        matches!(self, Self::Grammar | Self::Configuration)
    }

    /// What share links call the window of the current file of this kind.
    pub fn stable_name(self) -> &'static str {
        match self {
            Self::Grammar => "syntax-file",
            Self::TestInput => "test-input",
            Self::Configuration => "configuration-file",
            Self::CFile => "c-file",
        }
    }
}

/// What a new file needs from outside.
#[derive(Clone, Copy)]
pub struct Stamp {
    pub id: FileId,
    /// In milliseconds since 1970.
    pub now: f64,
}

impl File {
    pub fn to_source(&self) -> Source {
        Source { name: self.name.clone(), text: self.text.clone(), encoding: self.encoding }
    }
}

impl Deref for File {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}
