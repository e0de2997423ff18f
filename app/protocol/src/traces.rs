//! Questions about traces, and their answers.

use arsmagna_core::Utf16Range;
use arsmagna_core::tables::TraceKey;
use arsmagna_core::trace::{AllowedToken, Folding, MarkedRule, Moment, Motion, Picture};
use arsmagna_core::trace::{StackEntry, TraceError, Verdict};
use serde::{Deserialize, Serialize};

use crate::sources::{Fingerprint, Sources};

/// How many levels of the stack a [`Scene`] holds.
pub const LEVELS_IN_A_SCENE: usize = 60;

/// The bytes of a file.
#[derive(Clone, Debug, Default, PartialEq, Hash, Serialize, Deserialize)]
pub struct Bytes(#[serde(with = "serde_bytes")] pub Vec<u8>);

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct TraceRequest {
    /// The analysis that the trace is of.
    pub of: Fingerprint,
    /// Sent only after [`TraceAnswer::Forgotten`].
    pub sources: Option<Sources>,
    pub question: TraceQuestion,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TraceQuestion {
    /// Opens the trace anew if there is an `origin`, moves it, and describes where it stands.
    Show {
        id: u32,
        origin: Option<Origin>,
        motions: Vec<Motion>,
        look: Look,
    },
    Judge(Bytes),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum TraceAnswer {
    Scene(Box<Scene>),
    Verdict(Verdict),
    NoTrace(TraceError),
    /// The worker has the analysis, but needs the trace's [`Origin`].
    NotOpen,
    /// The worker does not have that analysis.
    Forgotten,
}

/// What a trace is made from. All but the first two make a Grammar Trace.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Origin {
    TestFile(Bytes),
    /// A test file, and what the program recorded when it ran on that.
    Run(Bytes, String),
    Key(TraceKey),
    ErrorFile(Bytes),
    Stack(NamedStack),
}

/// A stack by its tokens' labels, which outlast an edit of the grammar as their numbers do not.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct NamedStack {
    pub tokens: Vec<String>,
    pub lookahead: Option<String>,
    pub caption: String,
}

/// Which part of a moment is wanted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Look {
    /// How many levels at the top of the stack to pass over.
    pub levels_above: usize,
    pub folding: Folding,
    /// The node at the top of the picture, or `None` for the whole forest.
    pub root: Option<usize>,
    /// An offset of the test text, whose node the picture must hold.
    pub seek: Option<u32>,
    /// Asks a File Trace for [`Scene::named_stack`], which a Grammar Trace always gives.
    pub with_named_stack: bool,
}

/// All that a window shows of one moment.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    pub moment: Moment,
    /// From the bottom up: at most [`LEVELS_IN_A_SCENE`].
    pub stack: Vec<StackEntry>,
    pub rules: Vec<MarkedRule>,
    /// Empty in a File Trace.
    pub allowed: Vec<AllowedToken>,
    /// At the last step of a File Trace, the text of its first syntax errors.
    pub offences: Vec<Utf16Range>,
    pub picture: Picture,
    /// [`Look::root`], unless the search for a node has changed it.
    pub root: Option<usize>,
    /// The node that [`Look::seek`] found.
    pub found: Option<usize>,
    pub named_stack: Option<NamedStack>,
    pub reads_token_names: bool,
    /// Why a motion was not made.
    pub refusal: Option<TraceError>,
}

/// What a coverage table counts.
#[derive(Clone, Debug, PartialEq, Hash, Serialize, Deserialize)]
pub enum Counts {
    /// Trace Coverage.
    TestFiles(Vec<Bytes>),
    /// Rule Coverage, from an `.nrc` file.
    CountFile(Bytes),
}
