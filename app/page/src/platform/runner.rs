//! The bindings to `app/runner/runner.ts`, whose `messages.ts` has the same types.

use arsmagna_core::Encoding;
use arsmagna_model::run::Job;
use arsmagna_protocol::{OutputFile, Program};
use js_sys::Promise;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;

use crate::platform::dom;
use crate::platform::editor::to_js;

#[wasm_bindgen(js_namespace = arsmagnaRunner)]
extern "C" {
    /// In bytes. It is 0 if the site has no compiler.
    #[wasm_bindgen(js_name = compilerSize)]
    pub(crate) fn compiler_size() -> f64;
    #[wasm_bindgen(js_name = hasCompiler)]
    fn find_compiler() -> Promise;
    #[wasm_bindgen(js_name = getCompiler)]
    fn start_download(on_progress: &JsValue) -> Promise;
    #[wasm_bindgen(js_name = cancelDownload)]
    pub(crate) fn cancel_download();
    #[wasm_bindgen(js_name = removeCompiler)]
    fn start_removal() -> Promise;
    #[wasm_bindgen(js_name = run)]
    fn start_run(job: JsValue, on_printed: &JsValue) -> Promise;
    pub(crate) fn stop();
}

#[derive(Serialize)]
struct Request<'a> {
    program: Program,
    others: Vec<OutputFile>,
    written: Vec<Written<'a>>,
    input: OutputFile,
    arguments: Vec<String>,
}

#[derive(Serialize)]
struct Written<'a> {
    name: &'a str,
    text: &'a str,
    encoding: &'static str,
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Piece {
    pub(crate) text: String,
    pub(crate) is_error: bool,
}

/// A message of the compiler, or a crash.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Finding {
    pub(crate) is_error: bool,
    pub(crate) message: String,
    pub(crate) place: Option<Stretch>,
}

#[derive(Clone, Copy, Deserialize)]
pub(crate) struct Stretch {
    /// An index into [`Job::written`].
    pub(crate) file: usize,
    pub(crate) from: u32,
    pub(crate) to: u32,
}

#[derive(Default, Deserialize)]
pub(crate) struct Outcome {
    /// `None` unless the program came to its end.
    pub(crate) status: Option<i32>,
    /// Otherwise, a sentence that says why it did not.
    pub(crate) trouble: String,
    pub(crate) findings: Vec<Finding>,
    /// The files that the program wrote.
    pub(crate) files: Vec<OutputFile>,
    pub(crate) recording: String,
}

impl Outcome {
    pub(crate) fn trouble(sentence: impl Into<String>) -> Self {
        Self { trouble: sentence.into(), ..Self::default() }
    }
}

async fn settled(promise: Promise) -> Result<JsValue, String> {
    JsFuture::from(promise).await.map_err(|error| dom::describe(&error))
}

pub(crate) async fn has_compiler() -> bool {
    settled(find_compiler()).await.is_ok_and(|has| has.is_truthy())
}

/// `on_progress` is given the bytes so far. The result says whether the browser has stored them.
pub(crate) async fn get_compiler(on_progress: impl Fn(f64) + 'static) -> Result<bool, String> {
    let on_progress = Closure::<dyn Fn(f64)>::new(on_progress);
    Ok(settled(start_download(on_progress.as_ref())).await?.is_truthy())
}

pub(crate) async fn remove_compiler() {
    _ = settled(start_removal()).await;
}

/// `on_printed` is first called, with nothing, when the program starts.
pub(crate) async fn run(
    job: &Job,
    program: Program,
    on_printed: impl Fn(Vec<Piece>) + 'static,
) -> Result<Outcome, String> {
    let documents = job.written.iter().map(|(_, document)| document);
    let file = |name: &str, bytes| OutputFile { name: name.into(), bytes };
    let label = |encoding| if encoding == Encoding::Windows1252 { "windows-1252" } else { "utf-8" };
    let request = Request {
        program,
        others: documents.clone().skip(1).map(|it| file(&it.name, it.bytes())).collect(),
        written: documents
            .map(|it| Written { name: &it.name, text: &it.text, encoding: label(it.encoding) })
            .collect(),
        input: file(&job.input_name, job.input_bytes.clone()),
        arguments: job.arguments(),
    };
    let listener = Closure::<dyn Fn(JsValue)>::new(move |pieces| {
        on_printed(serde_wasm_bindgen::from_value(pieces).unwrap_or_default());
    });
    let outcome = settled(start_run(to_js(&request), listener.as_ref())).await?;
    serde_wasm_bindgen::from_value(outcome).map_err(|error| error.to_string())
}
