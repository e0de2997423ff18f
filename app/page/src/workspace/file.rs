//! A file of the workspace. Its serde form is the stored format: see `storage.rs` before changing it.

use std::ops::Deref;

use arsmagna_formats::Document;
use arsmagna_protocol::Source;
use serde::{Deserialize, Serialize};

/// Names are not unique: a grammar's name decides its parser's, so a second `calc.syn` keeps it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct FileId(pub(crate) u64);

impl FileId {
    /// Random, so that two browser tabs never choose the same one, and exact as a JavaScript number.
    fn random() -> Self {
        Self((js_sys::Math::random() * js_sys::Number::MAX_SAFE_INTEGER) as u64)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Kind {
    Grammar,
    TestInput,
    Configuration,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct File {
    pub(crate) id: FileId,
    pub(crate) kind: Kind,
    /// The grammar that it follows. A configuration file without one serves the whole workspace.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) owner: Option<FileId>,
    pub(crate) document: Document,
    /// In milliseconds since 1970, like `opened`.
    pub(crate) created: f64,
    pub(crate) opened: f64,
}

impl File {
    pub(super) fn new(kind: Kind, owner: Option<FileId>, document: Document) -> Self {
        Self {
            id: FileId::random(),
            kind,
            owner,
            document,
            created: js_sys::Date::now(),
            opened: 0.0,
        }
    }

    pub(crate) fn to_source(&self) -> Source {
        Source { name: self.name.clone(), text: self.text.clone(), encoding: self.encoding }
    }
}

impl Deref for File {
    type Target = Document;

    fn deref(&self) -> &Document {
        &self.document
    }
}
