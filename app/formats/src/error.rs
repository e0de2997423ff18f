//! Why a zip archive or a share link was refused.

use std::fmt;

use crate::MOST_FILES;

/// Each reads as the end of a sentence: "x.zip was not opened: …".
#[derive(Clone, Debug, PartialEq)]
pub enum Error {
    Damaged,
    Newer,
    TooLarge { most_bytes: usize },
    TooManyFiles,
    NoGrammar,
    UnknownCompression,
    UnsafePath(String),
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Damaged => write!(out, "it is damaged or cut short"),
            Self::Newer => write!(out, "it was made by a newer release of Ars Magna"),
            Self::TooLarge { most_bytes } => {
                write!(out, "it comes to more than {} MB", most_bytes / 1_000_000)
            }
            Self::TooManyFiles => write!(out, "it holds more than {MOST_FILES} files"),
            Self::NoGrammar => write!(out, "it holds no syntax file"),
            Self::UnknownCompression => write!(out, "its compression is not Deflate"),
            Self::UnsafePath(path) => write!(out, "the name {path} leads out of its folder"),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(_: std::io::Error) -> Self {
        Self::Damaged
    }
}

impl From<rawzip::Error> for Error {
    fn from(_: rawzip::Error) -> Self {
        Self::Damaged
    }
}

impl From<serde_json::Error> for Error {
    fn from(_: serde_json::Error) -> Self {
        Self::Damaged
    }
}
