//! The messages between the page and its worker.
//!
//! The worker answers each [`Request`] with one [`Response`], in order. Both are plain data, and
//! every offset that the page acts on counts UTF-16 code units, as the editor does.

pub mod ask;
mod drawings;
mod explanations;
mod messages;
pub mod prose;
mod sources;
mod tables;
mod tasks;
mod traces;

pub use drawings::{DrawingAnswer, DrawingQuestion, DrawingRequest};
pub use explanations::{ConflictAnswer, ConflictQuestion};
pub use messages::{OutputFile, Parser, Problem, Program, Report, Request, Response};
pub use sources::{Fingerprint, Source, Sources};
pub use tables::{TableAnswer, TableQuestion, TableRequest};
pub use tasks::Requirement;
pub use traces::{Bytes, Counts, LEVELS_IN_A_SCENE, Look, NamedStack, Origin, Scene};
pub use traces::{TraceAnswer, TraceQuestion, TraceRequest};
