//! One file's name and contents. Its serde form is part of the stored workspace and of share links.

use arsmagna_core::{Encoding, SourceFile};
use serde::{Deserialize, Serialize};

/// What a grammar must do with a test input.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Expectation {
    Accept,
    Reject,
}

/// Text for an editor, which remembers the exact bytes that it came from until it is edited.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Document {
    pub name: String,
    /// Its lines end in LF. Change it with [`Document::set_text`].
    pub text: String,
    #[serde(with = "EncodingLabel")]
    pub encoding: Encoding,
    /// Only a test input has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expectation: Option<Expectation>,
    /// What the grammar's program must print for a test input.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expected_output: Option<String>,
    /// The command line of a grammar's program, without the program's name.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub arguments: String,
    /// Whether the lines are saved with CRLF.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    crlf: bool,
    /// The bytes as they came, where the other fields would not give them back.
    #[serde(default, skip_serializing_if = "Vec::is_empty", with = "base64_text")]
    original: Vec<u8>,
}

impl Document {
    pub fn new(name: &str, text: &str) -> Self {
        Self::from_bytes(name, text.as_bytes())
    }

    pub fn from_bytes(name: &str, bytes: &[u8]) -> Self {
        let source = SourceFile::decode(name, bytes);
        let first_line = bytes.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        let mut document = Self {
            name: name.into(),
            text: source.text().into(),
            encoding: source.encoding(),
            // The second is UTF-16, in either order of bytes.
            crlf: first_line.ends_with(b"\r\n") || first_line.ends_with(b"\r\0\n"),
            ..Self::default()
        };
        if document.bytes() != bytes {
            document.original = bytes.into();
        }
        document
    }

    /// What is saved to disk, and what a trace reads under `test file binary`.
    pub fn bytes(&self) -> Vec<u8> {
        if !self.original.is_empty() {
            self.original.clone()
        } else if self.crlf {
            self.encoding.encode(&self.text.replace('\n', "\r\n"))
        } else {
            self.encoding.encode(&self.text)
        }
    }

    /// A character that the file's encoding lacks, and that would not come back from its bytes.
    pub fn unsavable_character(&self) -> Option<char> {
        let is_lacking = |character: &char| self.encoding.encode(&character.to_string()).len() > 1;
        let mut others = self.text.chars().filter(|character| !character.is_ascii());
        (self.encoding == Encoding::Windows1252).then(|| others.find(is_lacking))?
    }

    /// The encoding and the kind of line end outlast the edit.
    pub fn set_text(&mut self, text: String) {
        if self.text != text {
            self.text = text;
            self.original.clear();
        }
    }

    /// The same file with other contents. What is expected of it, and its arguments, stay.
    pub fn with_bytes(&self, bytes: &[u8]) -> Self {
        let Self { text, encoding, crlf, original, .. } = Self::from_bytes(&self.name, bytes);
        Self { text, encoding, crlf, original, ..self.clone() }
    }

    pub fn renamed(self, name: String) -> Self {
        Self { name, ..self }
    }

    pub fn is_binary(&self) -> bool {
        self.text.contains('\0')
    }

    /// Mends what a stranger's link may hold and an editor may not.
    pub(crate) fn tidy(&mut self) {
        self.name = crate::names::safe(&self.name);
        let is_tidy = || SourceFile::new("", &self.text, self.encoding).text() == self.text;
        if !self.original.is_empty() || !is_tidy() {
            *self = self.with_bytes(&self.bytes());
        }
    }
}

/// Spelled out here, so that renaming something in core cannot change a format.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Encoding")]
enum EncodingLabel {
    #[serde(rename = "utf-8")]
    Utf8,
    #[serde(rename = "windows-1252")]
    Windows1252,
}

mod base64_text {
    use base64::{Engine, engine::general_purpose::STANDARD};
    use serde::{Deserialize, Deserializer, Serializer, de};

    pub(super) fn serialize<S: Serializer>(bytes: &[u8], out: S) -> Result<S::Ok, S::Error> {
        out.serialize_str(&STANDARD.encode(bytes))
    }

    pub(super) fn deserialize<'de, D: Deserializer<'de>>(input: D) -> Result<Vec<u8>, D::Error> {
        STANDARD.decode(String::deserialize(input)?).map_err(de::Error::custom)
    }
}
