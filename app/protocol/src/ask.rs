//! Each request together with the type of its answer.
//!
//! `ask::parse(sources)` is a `Question<bool>`, so whoever asks it gets a `bool`, and never sees a
//! [`Response`]. This is the one place that knows which response goes with which request.

use std::ops::Range;

use arsmagna_core::assist::Description;
use arsmagna_core::drawings::{AutomatonOptions, Drawing, Example};
use arsmagna_core::explain::{Cause, ConflictKey, Explanation, Remedy};
use arsmagna_core::tables::{Heading, Row, TableError, TableKind, TableQuery};
use arsmagna_core::trace::{Motion, Shade, TraceError, Verdict};
use arsmagna_core::{Conversion, Notation};

use crate::drawings::{DrawingAnswer, DrawingQuestion, DrawingRequest};
use crate::explanations::{ConflictAnswer, ConflictQuestion};
use crate::messages::{Parser, Program, Report, Request, Response};
use crate::sources::{Fingerprint, Source, Sources};
use crate::tables::{TableAnswer, TableQuestion, TableRequest};
use crate::tasks::Requirement;
use crate::traces::{Bytes, Counts, Look, Origin, Scene, TraceAnswer, TraceQuestion, TraceRequest};

/// Takes the answer out of a response, or says why there is none.
pub struct Reader<A>(fn(Response) -> Option<A>);

impl<A> Reader<A> {
    pub fn read(self, response: Response) -> Result<A, String> {
        match response {
            Response::Refused(reason) => Err(reason),
            _ => self.0(response).ok_or_else(|| "the worker answered a different request".into()),
        }
    }
}

/// A request that is complete in itself, and is answered by an `A`.
pub struct Question<A> {
    pub request: Request,
    pub reader: Reader<A>,
}

/// A question about an analysis that is named when it is asked, and is answered by an `A`.
pub struct Inquiry<A> {
    pub matter: Matter,
    pub reader: Reader<A>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Matter {
    Table(TableQuery, TableQuestion),
    Drawing(DrawingQuestion),
    Trace(TraceQuestion),
    Conflicts(ConflictQuestion),
}

/// The analysis that an [`Inquiry`] is about.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// Of the sources, and of the counts too if there are any.
    pub fingerprint: &'a Fingerprint,
    pub sources: &'a Sources,
    pub counts: Option<&'a Counts>,
}

impl Matter {
    /// Only the fingerprint is sent, until a response [`is_forgotten`].
    pub fn request(&self, subject: Subject, was_forgotten: bool) -> Request {
        let of = subject.fingerprint.clone();
        let sources = was_forgotten.then(|| subject.sources.clone());
        match self.clone() {
            Self::Table(query, question) => {
                let counts = subject.counts.filter(|_| was_forgotten).cloned();
                Request::Table(TableRequest { of, sources, counts, query, question })
            }
            Self::Drawing(question) => Request::Drawing(DrawingRequest { of, sources, question }),
            Self::Trace(question) => Request::Trace(TraceRequest { of, sources, question }),
            Self::Conflicts(question) => Request::Conflicts(subject.sources.clone(), question),
        }
    }
}

/// Whether the worker lacks the analysis, so that the inquiry must be made again.
pub fn is_forgotten(response: &Response) -> bool {
    matches!(
        response,
        Response::Table(TableAnswer::Forgotten)
            | Response::Drawing(DrawingAnswer::Forgotten)
            | Response::Trace(TraceAnswer::Forgotten)
    )
}

/// A [`Reader`] of the responses that match these arms.
macro_rules! reader {
    ($($response:pat => $answer:expr),+ $(,)?) => {
        Reader(|response| match response {
            $($response => Some($answer),)+
            _ => None,
        })
    };
}

/// Whether the files are free of syntax errors.
pub fn parse(sources: Sources) -> Question<bool> {
    Question { request: Request::Parse(sources), reader: reader!(Response::Parsed(it) => it) }
}

pub fn analyze(sources: Sources) -> Question<Report> {
    Question { request: Request::Analyze(sources), reader: reader!(Response::Analyzed(it) => it) }
}

/// The parser of the last analysis.
pub fn build() -> Question<Parser> {
    Question { request: Request::Build, reader: reader!(Response::Built(it) => it) }
}

/// `None` if the grammar has errors.
pub fn program(sources: Sources) -> Question<Option<Program>> {
    Question { request: Request::Program(sources), reader: reader!(Response::Program(it) => it) }
}

/// What is at `offset`, in UTF-8 bytes, of one of the sources.
pub fn describe(
    sources: Sources,
    in_configuration_file: bool,
    offset: u32,
) -> Question<Option<Description>> {
    let request = Request::Describe { sources, in_configuration_file, offset };
    Question { request, reader: reader!(Response::Described(it) => it) }
}

/// For each requirement, what is still wrong.
pub fn check_task(
    sources: Sources,
    task: Vec<Requirement>,
    is_built: bool,
) -> Question<Vec<Result<(), String>>> {
    let request = Request::CheckTask { sources, task, is_built };
    Question { request, reader: reader!(Response::Checked(it) => it) }
}

pub fn convert(source: Source, notation: Notation) -> Question<Conversion> {
    let request = Request::Convert(source, notation);
    Question { request, reader: reader!(Response::Converted(it) => it) }
}

pub fn close_trace(id: u32) -> Question<()> {
    Question { request: Request::CloseTrace(id), reader: reader!(Response::TraceClosed => ()) }
}

/// An inquiry about a table or a drawing, which an edit may have taken away.
pub type Lookup<A> = Inquiry<Result<A, TableError>>;

macro_rules! table {
    ($query:expr, $question:expr, $response:pat => $answer:expr) => {
        Inquiry {
            matter: Matter::Table($query, $question),
            reader: reader! {
                Response::Table($response) => Ok($answer),
                Response::Table(TableAnswer::NoTable(error)) => Err(error),
            },
        }
    };
}

pub struct Rows {
    pub heading: Option<Heading>,
    pub rows: Vec<Row>,
}

pub fn rows(
    query: TableQuery,
    rows: Range<usize>,
    columns: Range<usize>,
    with_heading: bool,
) -> Lookup<Rows> {
    let question = TableQuestion::Rows { rows, columns, with_heading };
    table!(query, question, TableAnswer::Rows { heading, rows } => Rows { heading, rows })
}

pub struct Found {
    pub row: usize,
    pub column: usize,
}

pub fn find(
    query: TableQuery,
    text: String,
    from: Option<usize>,
    backwards: bool,
) -> Lookup<Option<Found>> {
    let question = TableQuestion::Find { text, from, backwards };
    table!(query, question, TableAnswer::Found(it) => it.map(|(row, column)| Found { row, column }))
}

/// `None` if there is too much for a clipboard.
pub fn table_text(query: TableQuery) -> Lookup<Option<String>> {
    table!(query, TableQuestion::Text, TableAnswer::Text(it) => it)
}

/// Of a subject that has counts.
pub fn shading() -> Lookup<Vec<Shade>> {
    let query = TableQuery::new(TableKind::RuleTable.into());
    table!(query, TableQuestion::Shading, TableAnswer::Shading(it) => it)
}

macro_rules! drawing {
    ($question:expr, $variant:ident) => {
        Inquiry {
            matter: Matter::Drawing($question),
            reader: reader! {
                Response::Drawing(DrawingAnswer::$variant(it)) => Ok(it),
                Response::Drawing(DrawingAnswer::Nothing(error)) => Err(error),
            },
        }
    };
}

pub fn automaton(path: Vec<usize>, options: AutomatonOptions) -> Lookup<Drawing> {
    drawing!(DrawingQuestion::Automaton { path, options }, Drawing)
}

pub fn dot(options: AutomatonOptions) -> Lookup<String> {
    drawing!(DrawingQuestion::Dot(options), Dot)
}

pub fn railroad(token: String) -> Lookup<Drawing> {
    drawing!(DrawingQuestion::Railroad(token), Drawing)
}

pub fn examples(subject: String, seed: u32) -> Lookup<Vec<Example>> {
    drawing!(DrawingQuestion::Examples { subject, seed }, Examples)
}

pub fn nonterminals() -> Lookup<Vec<String>> {
    drawing!(DrawingQuestion::Nonterminals, Nonterminals)
}

pub enum Shown {
    Scene(Box<Scene>),
    NoTrace(TraceError),
    /// The worker has the analysis, but needs the trace's [`Origin`].
    NotOpen,
}

/// Opens the trace anew if there is an `origin`, moves it, and describes where it stands.
pub fn show_trace(
    id: u32,
    origin: Option<Origin>,
    motions: Vec<Motion>,
    look: Look,
) -> Inquiry<Shown> {
    Inquiry {
        matter: Matter::Trace(TraceQuestion::Show { id, origin, motions, look }),
        reader: reader! {
            Response::Trace(TraceAnswer::Scene(scene)) => Shown::Scene(scene),
            Response::Trace(TraceAnswer::NoTrace(error)) => Shown::NoTrace(error),
            Response::Trace(TraceAnswer::NotOpen) => Shown::NotOpen,
        },
    }
}

pub fn judge(input: Bytes) -> Inquiry<Result<Verdict, TraceError>> {
    Inquiry {
        matter: Matter::Trace(TraceQuestion::Judge(input)),
        reader: reader! {
            Response::Trace(TraceAnswer::Verdict(verdict)) => Ok(verdict),
            Response::Trace(TraceAnswer::NoTrace(error)) => Err(error),
        },
    }
}

pub struct Causes {
    pub listed: Vec<Cause>,
    pub total: usize,
}

/// The first causes of conflicts, and always the one of `including`.
pub fn causes(including: Option<ConflictKey>) -> Inquiry<Causes> {
    Inquiry {
        matter: Matter::Conflicts(ConflictQuestion::Causes { including }),
        reader: reader! {
            Response::Conflicts(ConflictAnswer::Causes { listed, total }) => Causes { listed, total }
        },
    }
}

pub fn counterexample(key: ConflictKey) -> Inquiry<Option<Explanation>> {
    Inquiry {
        matter: Matter::Conflicts(ConflictQuestion::Example(key)),
        reader: reader!(Response::Conflicts(ConflictAnswer::Example(it)) => it),
    }
}

pub fn remedies(key: ConflictKey) -> Inquiry<Vec<Remedy>> {
    Inquiry {
        matter: Matter::Conflicts(ConflictQuestion::Remedies(key)),
        reader: reader!(Response::Conflicts(ConflictAnswer::Remedies(it)) => it),
    }
}

#[cfg(test)]
mod tests {
    use arsmagna_core::Encoding;

    use super::*;

    #[test]
    fn only_the_matching_response_is_an_answer() {
        let (error, answer) = (TableError::GrammarHasErrors, Response::Drawing);
        assert_eq!(
            nonterminals().reader.read(answer(DrawingAnswer::Nonterminals(vec![]))),
            Ok(Ok(vec![]))
        );
        assert_eq!(
            nonterminals().reader.read(answer(DrawingAnswer::Nothing(error.clone()))),
            Ok(Err(error))
        );
        assert!(nonterminals().reader.read(answer(DrawingAnswer::Dot(String::new()))).is_err());
        assert_eq!(build().reader.read(Response::Refused("why".into())), Err("why".into()));
    }

    #[test]
    fn the_sources_and_counts_are_sent_only_to_a_worker_that_lacks_them() {
        let syntax_file =
            Source { name: "a.syn".into(), text: String::new(), encoding: Encoding::Utf8 };
        let sources = &Sources { syntax_file, configuration_file: None, method: None };
        let counts = Some(&Counts::TestFiles(Vec::new()));
        let subject = Subject { fingerprint: &sources.fingerprint(), sources, counts };
        for was_forgotten in [false, true] {
            let Request::Table(sent) = shading().matter.request(subject, was_forgotten) else {
                panic!("shading is asked of a table")
            };
            assert_eq!([sent.sources.is_some(), sent.counts.is_some()], [was_forgotten; 2]);
        }
    }
}
