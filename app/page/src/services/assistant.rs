//! Answers the questions of `app/editor/assistant.ts`, and turns spans into UTF-16 offsets.
//!
//! Whatever must keep step with the keys is answered here, from one pass of the reader.
//! Descriptions need the grammar, so they come from the worker.

use arsmagna_core::assist::{Completion, Description, Document, Fact, Mention};
use arsmagna_model::file::Kind;
use arsmagna_protocol::{Source, ask};
use js_sys::Promise;
use leptos::prelude::untrack;
use serde::Serialize;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::future_to_promise;

use crate::platform::editor::{PlacedFix, colours, place, to_js, unnamed};
use crate::services::analyzer::Analyzer;
use crate::services::workspace::Workspace;

#[wasm_bindgen]
pub(crate) struct Assistant {
    workspace: Workspace,
    analyzer: Analyzer,
    is_configuration_file: bool,
    document: Document,
}

#[derive(Serialize)]
struct PlacedMention<'a> {
    from: u32,
    to: u32,
    name: &'a str,
    declares: Option<&'static str>,
}

#[derive(Serialize)]
struct PlacedCompletions {
    from: u32,
    to: u32,
    items: Vec<Completion>,
}

#[derive(Serialize)]
struct PlacedDescription {
    from: u32,
    to: u32,
    name: String,
    kind: String,
    text: String,
    facts: Vec<Fact>,
}

impl Assistant {
    pub(crate) fn new(workspace: Workspace, analyzer: Analyzer, kind: Kind) -> Self {
        Self {
            workspace,
            analyzer,
            is_configuration_file: kind == Kind::Configuration,
            document: Document::syntax_file(unnamed(""), &[]),
        }
    }

    fn configuration_file(&self) -> Option<Source> {
        untrack(|| self.workspace.sources())?.configuration_file
    }

    fn offset(&self, utf16_offset: u32) -> u32 {
        self.document.source().offset_from_utf16(utf16_offset)
    }

    fn placed(&self, mentions: &[&Mention]) -> JsValue {
        let placed = mentions.iter().map(|mention| {
            let (from, to) = place(self.document.source(), mention.span);
            let declares = mention.declares.map(|kind| kind.label());
            PlacedMention { from, to, name: &mention.name, declares }
        });
        to_js(&placed.collect::<Vec<_>>())
    }
}

#[wasm_bindgen]
#[allow(unreachable_pub, reason = "wasm-bindgen exports only `pub` methods")]
impl Assistant {
    pub fn read(&mut self, text: &str) {
        self.document = if self.is_configuration_file {
            Document::configuration_file(unnamed(text))
        } else {
            let configuration = self.configuration_file().map(|file| unnamed(&file.text));
            Document::syntax_file(unnamed(text), configuration.as_slice())
        };
    }

    pub fn colours(&self) -> JsValue {
        colours(self.document.source(), self.document.highlights())
    }

    pub fn mentions(&self, offset: u32) -> JsValue {
        self.placed(&self.document.mentions(self.offset(offset)))
    }

    pub fn outline(&self) -> JsValue {
        self.placed(&self.document.outline())
    }

    pub fn completions(&self, offset: u32) -> JsValue {
        let found = self.document.completions(self.offset(offset));
        let (from, to) = place(self.document.source(), found.span);
        to_js(&PlacedCompletions { from, to, items: found.items })
    }

    pub fn rename(&mut self, offset: u32, name: &str) -> JsValue {
        // The configuration file may have changed since the text did.
        let source = self.document.source().clone();
        self.read(source.text());
        match self.document.rename(self.offset(offset), name) {
            Ok(fix) => to_js(&PlacedFix::new(&fix, &source)),
            Err(refusal) => refusal.to_string().into(),
        }
    }

    pub fn describe(&self, offset: u32) -> Promise {
        let (analyzer, source) = (self.analyzer, self.document.source().clone());
        let (in_configuration_file, offset) = (self.is_configuration_file, self.offset(offset));
        let sources = untrack(|| self.workspace.sources());
        future_to_promise(async move {
            let Some(mut sources) = sources else { return Ok(JsValue::UNDEFINED) };
            // This editor's file need not be the current one.
            let own = Source { text: source.text().into(), ..sources.syntax_file.clone() };
            if in_configuration_file {
                sources.configuration_file = Some(own);
            } else {
                sources.syntax_file = own;
            }
            let found = analyzer
                .ask(ask::describe(sources, in_configuration_file, offset))
                .await
                .ok()
                .flatten();
            Ok(to_js(&found.map(|Description { span, name, kind, text, facts, .. }| {
                let (from, to) = place(&source, span);
                PlacedDescription { from, to, name, kind, text, facts }
            })))
        })
    }
}
