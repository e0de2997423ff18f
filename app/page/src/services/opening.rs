//! Files that arrive from outside: chosen, dropped, or handed over by the system.

use arsmagna_core::trace::Motion;
use arsmagna_core::{Notation, Severity};
use arsmagna_formats::{Document, Import, MOST_FILE_BYTES, MOST_ZIP_BYTES, names};
use arsmagna_model::arrival::{Intent, Treatment, goes_first};
use arsmagna_model::file::{FileId, Kind};
use arsmagna_model::wording::counted;
use arsmagna_protocol::{Source, ask};
use arsmagna_sorting::CompactSort;
use js_sys::Array;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use web_sys::{DataTransfer, FileList};

use crate::platform::disk::Handle;
use crate::platform::worker::Failure;
use crate::platform::{disk, dom, transfer};
use crate::services::analyzer::Analyzer;
use crate::services::disk::Disk;
use crate::services::files::Files;
use crate::services::notices::{Notice, Notices};
use crate::services::service::Service;
use crate::services::traces::Traces;
use crate::services::workspace::Workspace;

struct Arrival {
    file: web_sys::File,
    /// Where the browser lets the file stay linked to the disk.
    handle: Option<Handle>,
}

pub(crate) type Opening = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    disk: Disk,
    files: Files,
    traces: Traces,
    analyzer: Analyzer,
    notices: Notices,
}

impl Opening {
    pub(crate) fn new(
        workspace: Workspace,
        disk: Disk,
        files: Files,
        traces: Traces,
        analyzer: Analyzer,
        notices: Notices,
    ) -> Self {
        Self::keep(State { workspace, disk, files, traces, analyzer, notices })
    }

    /// Open File. Where the browser allows, the files stay linked to the disk.
    pub(crate) fn choose_files(self) {
        let Some(choice) = disk::choose_files() else { return dom::click("#file-chooser") };
        spawn_local(async move {
            match choice.await {
                Ok(handles) => self.open_handles(Array::from(&handles)).await,
                Err(error) if disk::is_cancellation(&error) => {}
                // In a frame, for one, the picker is there but may not be used.
                Err(_) => dom::click("#file-chooser"),
            }
        });
    }

    pub(crate) fn open_uploads(self, uploads: &FileList, intent: Intent) {
        spawn_local(self.receive(
            listed(uploads).into_iter().map(|file| Arrival { file, handle: None }).collect(),
            intent,
        ));
    }

    pub(crate) fn open_dropped(self, dropped: &DataTransfer) {
        // Both must be asked for before the event ends.
        let files: Vec<_> = dropped.files().iter().flat_map(listed).collect();
        let mut handles = disk::dropped_handles(dropped).into_iter();
        spawn_local(async move {
            let mut arrivals = Vec::new();
            for file in files {
                let handle = match handles.next() {
                    Some(handle) => handle.await.ok().filter(JsValue::is_object),
                    None => None,
                };
                arrivals.push(Arrival { file, handle: handle.map(JsCast::unchecked_into) });
            }
            self.receive(arrivals, Intent::Open).await;
        });
    }

    /// The installed app is given the files that it is opened with.
    pub(crate) fn follow_launches(self) {
        disk::on_launch(move |handles| spawn_local(self.open_handles(handles)));
    }

    async fn open_handles(self, handles: Array) {
        let mut arrivals = Vec::new();
        for handle in handles.iter().map(Handle::unchecked_from_js) {
            match handle.file().await {
                Ok(file) => arrivals.push(Arrival { file, handle: Some(handle) }),
                Err(error) => self.refuse(&handle.name(), &dom::describe(&error)),
            }
        }
        self.receive(arrivals, Intent::Open).await;
    }

    async fn receive(self, mut arrivals: Vec<Arrival>, intent: Intent) {
        arrivals.compact_sort_by_key(|arrival| !goes_first(&arrival.file.name()));
        for Arrival { file, handle } in arrivals {
            if let Err(reason) = self.receive_one(&file, handle, intent).await {
                self.refuse(&file.name(), &reason);
            }
        }
    }

    async fn receive_one(
        self,
        file: &web_sys::File,
        handle: Option<Handle>,
        intent: Intent,
    ) -> Result<(), String> {
        let name = file.name();
        let treatment = Treatment::of(&name, intent);
        let most_bytes =
            if treatment == Treatment::Unzip { MOST_ZIP_BYTES } else { MOST_FILE_BYTES };
        let bytes = transfer::read(file, most_bytes).await?;
        let document = || Document::from_bytes(&names::safe(&name), &bytes);
        match treatment {
            Treatment::Unzip => self.import(&name, &bytes)?,
            Treatment::ErrorTrace => self.traces.open_error_trace(bytes),
            Treatment::RuleCoverage => self.traces.open_rule_coverage(&name, bytes),
            Treatment::Convert(notation) => self.open_converted(&document(), notation).await?,
            Treatment::Keep(kind) => {
                let id = self.admit(kind, document(), intent)?;
                if let Some(handle) = handle {
                    self.disk.link(id, handle, bytes);
                }
                match intent {
                    Intent::Trace => self.traces.trace_input(id, Motion::Reset),
                    _ => self.files.open(id),
                }
            }
        }
        Ok(())
    }

    fn admit(self, kind: Kind, document: Document, intent: Intent) -> Result<FileId, String> {
        if intent == Intent::Open && document.is_binary() {
            return Err("it is not a text file. Add Test Inputs, in Files, takes any bytes".into());
        }
        match kind {
            Kind::TestInput => self
                .workspace
                .add_input(document)
                .ok_or_else(|| "a test input needs a grammar to belong to".into()),
            Kind::CFile => {
                let grammar =
                    self.workspace.grammar().ok_or("a C file needs a grammar to belong to")?;
                self.notices.flash(format!(
                    "Run compiles {} with the parser. To parse such a file, use Add Test Inputs.",
                    document.name
                ));
                Ok(self.workspace.add(kind, Some(grammar), document))
            }
            _ => Ok(self.workspace.add(kind, None, document)),
        }
    }

    /// The original is not kept, and the new grammar is linked to no file on disk.
    pub(crate) async fn open_converted(
        self,
        original: &Document,
        notation: Notation,
    ) -> Result<(), String> {
        let Document { name, text, encoding, .. } = original.clone();
        let conversion = match self
            .analyzer
            .insist(ask::convert(Source { name, text, encoding }, notation))
            .await
        {
            Ok(conversion) => conversion,
            Err(Failure::Failed(reason)) => return Err(reason),
            Err(Failure::Crashed) => return Err("the analyzer crashed on it".into()),
            Err(Failure::Stopped) => {
                return Err("the conversion was interrupted; try again".into());
            }
        };
        let Some(converted) = conversion.syntax_file else {
            let errors = conversion.diagnostics.iter().filter(|it| it.severity == Severity::Error);
            let reasons: Vec<_> =
                errors.map(|it| format!("line {}: {}", it.line, it.message)).collect();
            return Err(reasons.join("; "));
        };
        let name = self.workspace.unused_name(converted.name(), None);
        self.files.open_with_trace(self.workspace.add(
            Kind::Grammar,
            None,
            Document::new(&name, converted.text()),
        ));
        let message = format!("Converted {} to {name}.", original.name);
        if conversion.diagnostics.is_empty() {
            self.notices.flash(message);
        } else {
            let advice = " Its opening comment lists what was not carried over.";
            self.notices.show(Notice::news(message + advice));
        }
        Ok(())
    }

    fn refuse(self, name: &str, reason: &str) {
        self.notices.show(Notice::error(format!("{name} was not opened:")).with_reason(reason));
    }

    fn import(self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let Import { bundle, left_out } =
            Import::from_zip(bytes).map_err(|error| error.to_string())?;
        let brings_settings =
            bundle.configuration.is_some() && self.workspace.common_configuration().is_none();
        let grammars = self.workspace.edit(|files| files.add_bundle(bundle));
        match grammars.first() {
            Some(&first) => self.files.open(first),
            None => self.files.settle(),
        }
        let mut message = format!("Opened {} from {name}.", counted(grammars.len(), "grammar"));
        if brings_settings {
            message += " Its AnaGram.cfg now applies to all your grammars.";
        }
        if let [first, others @ ..] = left_out.as_slice() {
            message += &match others.len() {
                0 => format!(" Left out {first}."),
                count => format!(" Left out {first} and {}.", counted(count, "other file")),
            };
        }
        if brings_settings || !left_out.is_empty() {
            self.notices.show(Notice::news(message));
        } else {
            self.notices.flash(message);
        }
        Ok(())
    }
}

fn listed(files: &FileList) -> Vec<web_sys::File> {
    gloo::file::FileList::from(files.clone())
        .iter()
        .map(|file| AsRef::<web_sys::File>::as_ref(file).clone())
        .collect()
}
