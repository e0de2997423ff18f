//! What goes over the wire. The page makes and reads these only through `ask.rs`.

use arsmagna_core::assist::Description;
use arsmagna_core::{Conversion, Diagnostic, Notation, Summary, Utf16Range};
use serde::{Deserialize, Serialize};

use crate::drawings::{DrawingAnswer, DrawingRequest};
use crate::explanations::{ConflictAnswer, ConflictQuestion};
use crate::sources::{Source, Sources};
use crate::tables::{TableAnswer, TableRequest};
use crate::tasks::Requirement;
use crate::traces::{TraceAnswer, TraceRequest};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    /// Answered by [`Response::Parsed`], at once even where the analysis takes long.
    Parse(Sources),
    /// Answered by [`Response::Analyzed`]. The worker keeps the analysis for the requests that follow.
    Analyze(Sources),
    /// Answered by [`Response::Built`], from the last analysis.
    Build,
    /// Answered by [`Response::Program`].
    Program(Sources),
    /// Answered by [`Response::Described`], from `sources` alone. `offset` counts UTF-8 bytes.
    Describe { sources: Sources, in_configuration_file: bool, offset: u32 },
    /// Answered by [`Response::Checked`].
    CheckTask { sources: Sources, task: Vec<Requirement>, is_built: bool },
    /// Answered by [`Response::Table`].
    Table(TableRequest),
    /// Answered by [`Response::Drawing`].
    Drawing(DrawingRequest),
    /// Answered by [`Response::Trace`].
    Trace(TraceRequest),
    /// Answered by [`Response::TraceClosed`].
    CloseTrace(u32),
    /// Answered by [`Response::Converted`].
    Convert(Source, Notation),
    /// Answered by [`Response::Conflicts`].
    Conflicts(Sources, ConflictQuestion),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    /// Whether the files are free of syntax errors.
    Parsed(bool),
    Analyzed(Report),
    Built(Parser),
    /// `None` if the grammar has errors.
    Program(Option<Program>),
    Described(Option<Description>),
    /// For each requirement, what is still wrong, with code between backticks.
    Checked(Vec<Result<(), String>>),
    Table(TableAnswer),
    Drawing(DrawingAnswer),
    Trace(TraceAnswer),
    TraceClosed,
    Converted(Conversion),
    Conflicts(ConflictAnswer),
    /// The request could not be met; the text says why.
    Refused(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Report {
    pub problems: Vec<Problem>,
    pub summary: Summary,
    pub has_errors: bool,
    /// Whether the `error trace` switch is on.
    pub writes_error_files: bool,
}

/// A diagnostic, placed for the editor.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Problem {
    pub diagnostic: Diagnostic,
    pub in_configuration_file: bool,
    pub range: Utf16Range,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Parser {
    pub header_file: OutputFile,
    pub parser_file: OutputFile,
    /// Both files as a zip archive.
    pub archive: OutputFile,
}

/// core's `Program`, in the form that `app/runner` reads too.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Program {
    pub header: OutputFile,
    pub parser: OutputFile,
    pub driver: OutputFile,
    pub recorder: OutputFile,
    pub is_cpp: bool,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct OutputFile {
    /// A relative path with `/` between its parts.
    pub name: String,
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}
