//! Files that arrive from outside: chosen, dropped, or handed over by the system.

use arsmagna_core::Notation;
use arsmagna_core::trace::Motion;
use arsmagna_formats::{Document, Error, Import, MOST_FILE_BYTES, MOST_ZIP_BYTES, names};
use js_sys::{Array, Reflect};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use web_sys::{DataTransfer, FileList};

use super::disk::{self, Handle};
use super::{FileId, Kind};
use crate::dom;
use crate::notices::Notice;
use crate::wording::counted;
use crate::workbench::Workbench;

/// What the user said that the files are.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Intent {
    /// Each is what its name says.
    Open,
    /// Each is a test input, whatever its name and its bytes.
    AddInputs,
    /// The same, and it is shown in the File Trace.
    Trace,
    /// Each is an `.etr` file.
    ErrorTrace,
    /// Each is an `.nrc` file.
    RuleCoverage,
}

type Arrival = (web_sys::File, Option<Handle>);

impl Workbench {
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
        spawn_local(self.receive(listed(uploads).map(|file| (file, None)).collect(), intent));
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
                arrivals.push((file, handle.map(JsCast::unchecked_into)));
            }
            self.receive(arrivals, Intent::Open).await;
        });
    }

    /// The installed app is given the files that it is opened with.
    pub(super) fn follow_launches(self) {
        let consumer = Closure::<dyn Fn(JsValue)>::new(move |launch: JsValue| {
            if let Ok(handles) = Reflect::get(&launch, &"files".into()).and_then(JsCast::dyn_into) {
                spawn_local(self.open_handles(handles));
            }
        });
        if let Some(queue) = window().get("launchQueue") {
            disk::call(&queue, "setConsumer", &consumer.into_js_value());
        }
    }

    async fn open_handles(self, handles: Array) {
        let mut arrivals = Vec::new();
        for handle in handles.iter().map(Handle::unchecked_from_js) {
            match handle.file().await {
                Ok(file) => arrivals.push((file, Some(handle))),
                Err(error) => self.refuse(&handle.name(), &dom::describe(&error)),
            }
        }
        self.receive(arrivals, Intent::Open).await;
    }

    async fn receive(self, mut arrivals: Vec<Arrival>, intent: Intent) {
        // Inputs that come with a grammar are that grammar's.
        arrivals.sort_by_key(|(file, _)| {
            !names::is_grammar(&file.name()) && Notation::of_file(&file.name()).is_none()
        });
        for (file, handle) in arrivals {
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
        let is_opened =
            |extension| intent == Intent::Open && names::has_extension(&name, extension);
        if is_opened(".zip") {
            return self.import(&name, &read(file, MOST_ZIP_BYTES).await?);
        }
        let bytes = read(file, MOST_FILE_BYTES).await?;
        let document = || Document::from_bytes(&names::safe(&name), &bytes);
        if intent == Intent::ErrorTrace || is_opened(".etr") {
            self.open_error_trace(bytes);
        } else if intent == Intent::RuleCoverage || is_opened(".nrc") {
            self.open_rule_coverage(&name, bytes);
        } else if let (Intent::Open, Some(notation)) = (intent, Notation::of_file(&name)) {
            self.open_converted(&document(), notation).await?;
        } else {
            let id = self.admit(document(), intent)?;
            if let Some(handle) = handle {
                self.disk.link(id, handle, bytes);
            }
            match intent {
                Intent::Trace => self.trace_input(id, Motion::Reset),
                _ => self.open(id),
            }
        }
        Ok(())
    }

    fn refuse(self, name: &str, reason: &str) {
        self.notices.show(Notice::error(format!("{name} was not opened:")).with_reason(reason));
    }

    fn admit(self, document: Document, intent: Intent) -> Result<FileId, String> {
        let workspace = self.workspace;
        if intent == Intent::Open {
            if document.is_binary() {
                return Err(
                    "it is not a text file. Add Test Inputs, in Files, takes any bytes".into()
                );
            } else if names::is_grammar(&document.name) {
                return Ok(workspace.add(Kind::Grammar, None, document));
            } else if names::is_configuration(&document.name) {
                return Ok(workspace.add(Kind::Configuration, None, document));
            }
        }
        workspace
            .add_input(document)
            .ok_or_else(|| "a test input needs a grammar to belong to".into())
    }

    fn import(self, name: &str, bytes: &[u8]) -> Result<(), String> {
        let Import { bundle, left_out } =
            Import::from_zip(bytes).map_err(|error| error.to_string())?;
        let brings_settings =
            bundle.configuration.is_some() && self.workspace.common_configuration().is_none();
        let grammars = self.workspace.add_bundle(bundle);
        match grammars.first() {
            Some(&first) => self.open(first),
            None => self.settle(),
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

fn listed(files: &FileList) -> impl Iterator<Item = web_sys::File> {
    (0..files.length()).filter_map(|index| files.item(index))
}

pub(super) async fn read(file: &web_sys::File, most_bytes: usize) -> Result<Vec<u8>, String> {
    if file.size() > most_bytes as f64 {
        return Err(Error::TooLarge { most_bytes }.to_string());
    }
    let buffer = wasm_bindgen_futures::JsFuture::from(file.array_buffer()).await;
    Ok(js_sys::Uint8Array::new(&buffer.map_err(|error| dom::describe(&error))?).to_vec())
}
