//! A file of the workspace. Its serde form is the stored format: see `storage.rs` before changing it.

use arsmagna_core::{Encoding, SourceFile};
use arsmagna_protocol::Source;
use serde::{Deserialize, Serialize};

const CONFIGURATION_FILE_NAME: &str = "AnaGram.cfg";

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
    TestInput { grammar: FileId },
    Configuration,
}

impl Kind {
    pub(crate) fn from_name(name: &str) -> Self {
        if name.eq_ignore_ascii_case(CONFIGURATION_FILE_NAME) {
            Self::Configuration
        } else {
            Self::Grammar
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct File {
    pub(crate) id: FileId,
    pub(crate) kind: Kind,
    pub(crate) name: String,
    pub(crate) text: String,
    #[serde(with = "encoding_label")]
    pub(crate) encoding: Encoding,
    /// When it was last opened, in milliseconds since 1970.
    pub(crate) opened: f64,
}

impl File {
    pub(crate) fn new(kind: Kind, source: &SourceFile) -> Self {
        Self {
            id: FileId::random(),
            kind,
            name: source.name().into(),
            text: source.text().into(),
            encoding: source.encoding(),
            opened: js_sys::Date::now(),
        }
    }

    pub(crate) fn has_same_contents(&self, other: &Self) -> bool {
        (self.kind, &self.name, &self.text, self.encoding)
            == (other.kind, &other.name, &other.text, other.encoding)
    }

    pub(crate) fn to_source(&self) -> Source {
        Source { name: self.name.clone(), text: self.text.clone(), encoding: self.encoding }
    }
}

/// Spelled out here, so that renaming something in core cannot change the stored format.
mod encoding_label {
    use arsmagna_core::Encoding;
    use serde::{Deserialize, Deserializer, Serializer, de, ser};

    const LABELS: [(Encoding, &str); 2] =
        [(Encoding::Utf8, "utf-8"), (Encoding::Windows1252, "windows-1252")];

    pub(super) fn serialize<S: Serializer>(
        encoding: &Encoding,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let found = LABELS.iter().find(|(known, _)| known == encoding);
        serializer
            .serialize_str(found.ok_or_else(|| ser::Error::custom("the encoding has no label"))?.1)
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Encoding, D::Error> {
        let label = String::deserialize(deserializer)?;
        let found = LABELS.iter().find(|(_, known)| *known == label);
        Ok(found.ok_or_else(|| de::Error::custom("the encoding is unknown"))?.0)
    }
}
