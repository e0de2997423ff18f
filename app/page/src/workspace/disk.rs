//! Files that stay linked to the disk, through the File System Access API, until the page closes.

use std::collections::HashMap;
use std::time::Duration;

use arsmagna_formats::{Document, MOST_FILE_BYTES};
use arsmagna_protocol::Sources;
use js_sys::{Array, Function, Object, Promise, Reflect, Uint8Array};
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::DataTransfer;

use super::{FileId, Kind, opening};
use crate::analyzer::Goal;
use crate::dom;
use crate::notices::Notice;
use crate::workbench::Workbench;

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);

#[wasm_bindgen]
extern "C" {
    /// A `FileSystemFileHandle`.
    #[derive(Clone)]
    pub(super) type Handle;
    #[wasm_bindgen(method, getter)]
    pub(super) fn name(this: &Handle) -> String;
    #[wasm_bindgen(method, catch, js_name = getFile)]
    async fn get_file(this: &Handle) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch, js_name = createWritable)]
    async fn create_writable(this: &Handle) -> Result<JsValue, JsValue>;

    type Writable;
    #[wasm_bindgen(method, catch)]
    async fn write(this: &Writable, bytes: Uint8Array) -> Result<JsValue, JsValue>;
    #[wasm_bindgen(method, catch)]
    async fn close(this: &Writable) -> Result<JsValue, JsValue>;
}

impl Handle {
    pub(super) async fn file(&self) -> Result<web_sys::File, JsValue> {
        Ok(self.get_file().await?.unchecked_into())
    }

    async fn bytes(&self) -> Option<Vec<u8>> {
        opening::read(&self.file().await.ok()?, MOST_FILE_BYTES).await.ok()
    }

    async fn replace(&self, bytes: &[u8]) -> Result<(), JsValue> {
        let stream: Writable = self.create_writable().await?.unchecked_into();
        stream.write(bytes.into()).await?;
        stream.close().await.map(drop)
    }
}

/// Calls a method that not every browser has. What it throws becomes a rejected promise.
pub(super) fn call(target: &JsValue, method: &str, argument: &JsValue) -> Option<JsFuture> {
    let method: Function = Reflect::get(target, &method.into()).ok()?.dyn_into().ok()?;
    let outcome = method.call1(target, argument);
    Some(
        outcome
            .map_or_else(|error| Promise::reject(&error), |value| Promise::resolve(&value))
            .into(),
    )
}

fn ask(picker: &str, option: &str, value: JsValue) -> Option<JsFuture> {
    let options = Object::new();
    Reflect::set(&options, &option.into(), &value).ok()?;
    call(&window(), picker, &options)
}

pub(super) fn choose_files() -> Option<JsFuture> {
    ask("showOpenFilePicker", "multiple", true.into())
}

pub(super) fn is_cancellation(error: &JsValue) -> bool {
    Reflect::get(error, &"name".into()).is_ok_and(|name| name == "AbortError")
}

/// One for each of the dropped files, in order, or none at all.
pub(super) fn dropped_handles(dropped: &DataTransfer) -> Vec<JsFuture> {
    let items = Reflect::get(dropped, &"items".into()).map(|items| Array::from(&items));
    let is_file =
        |item: &JsValue| Reflect::get(item, &"kind".into()).is_ok_and(|kind| kind == "file");
    let files = items.unwrap_or_default().into_iter().filter(is_file);
    files.filter_map(|item| call(&item, "getAsFileSystemHandle", &JsValue::UNDEFINED)).collect()
}

#[derive(Clone)]
struct Link {
    handle: Handle,
    /// What the disk held when the page last read or wrote it for the user.
    agreed: Vec<u8>,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Disk {
    links: StoredValue<HashMap<FileId, Link>, LocalStorage>,
    /// What another program has written since then.
    changes: RwSignal<HashMap<FileId, Vec<u8>>>,
}

impl Disk {
    pub(super) fn link(self, id: FileId, handle: Handle, agreed: Vec<u8>) {
        self.forget(id);
        self.links.write_value().insert(id, Link { handle, agreed });
    }

    pub(super) fn forget(self, id: FileId) {
        self.links.write_value().remove(&id);
        self.changes.write().remove(&id);
    }

    fn link_of(self, id: FileId) -> Option<Link> {
        self.links.read_value().get(&id).cloned()
    }

    /// Returns whether it found a change where none was known. A file that cannot be read has none.
    async fn look(self, id: FileId) -> bool {
        let Some(before) = self.link_of(id) else { return false };
        let Some(bytes) = before.handle.bytes().await else { return false };
        if self.link_of(id).is_none_or(|now| now.agreed != before.agreed) {
            return false;
        }
        let mut changes = self.changes.write();
        if bytes == before.agreed {
            changes.remove(&id);
            return false;
        }
        changes.insert(id, bytes).is_none()
    }
}

impl Workbench {
    fn files_in_use(self) -> Vec<FileId> {
        let kinds = [Kind::Grammar, Kind::Configuration, Kind::TestInput];
        kinds.into_iter().filter_map(|kind| self.workspace.current(kind)).collect()
    }

    /// Whether an edit, or another program, has changed the files since `earlier` was noted.
    pub(crate) fn has_changed_since(self, earlier: RwSignal<Option<Sources>>) -> bool {
        (earlier.read().is_some() && *earlier.read() != self.workspace.sources())
            || self.files_in_use().iter().any(|id| self.disk.changes.read().contains_key(id))
    }

    pub(super) fn watch_disk(self) {
        spawn_local(async move {
            for id in untrack(|| self.files_in_use()) {
                if self.disk.look(id).await {
                    let reanalyze = move || self.request_again(self.automatic_goal());
                    let notice = Notice::news(self.change_notice(id));
                    self.notices.show(notice.with_action("Reanalyze", reanalyze));
                }
            }
            set_timeout(move || self.watch_disk(), BETWEEN_LOOKS);
        });
    }

    fn change_notice(self, id: FileId) -> String {
        format!("{} has changed on disk.", untrack(|| self.workspace.label(id)))
    }

    /// Reanalyze and Rebuild, which first take in what has changed on disk.
    pub(crate) fn request_again(self, goal: Goal) {
        spawn_local(async move {
            for id in untrack(|| self.files_in_use()) {
                self.disk.look(id).await;
                self.take_from_disk(id);
            }
            self.request(goal);
        });
    }

    fn take_from_disk(self, id: FileId) {
        self.notices.withdraw(&self.change_notice(id));
        let change = self.disk.changes.write().remove(&id);
        let (Some(bytes), Some(link), Some(file)) =
            (change, self.disk.link_of(id), self.workspace.get(id))
        else {
            return;
        };
        if ![&link.agreed, &bytes].contains(&&file.bytes()) {
            let copy = self.workspace.keep_copy(&file, file.document.clone());
            self.notices.show(Notice::news(format!(
                "{} was also edited here. Those edits are kept in Files as {copy}.",
                file.name
            )));
        }
        self.workspace.change(id, |document| *document = Document::from_bytes(&file.name, &bytes));
        self.workspace.set_expectation(id, file.expectation);
        self.disk.link(id, link.handle, bytes);
        self.catch_up(id);
    }

    /// Writes to where the file came from, or asks where, or else downloads it.
    pub(crate) fn save_to_disk(self, id: FileId) {
        let Some(name) = self.workspace.get(id).map(|file| file.document.name) else { return };
        let destination = match self.disk.link_of(id) {
            Some(link) => Some(Promise::resolve(&JsValue::from(link.handle)).into()),
            None => ask("showSaveFilePicker", "suggestedName", name.as_str().into()),
        };
        let Some(destination) = destination else { return self.workspace.download_file(id) };
        spawn_local(async move {
            match async { self.write(id, destination.await?.unchecked_into()).await }.await {
                Err(error) if !is_cancellation(&error) => {
                    let message =
                        format!("{name} was not saved to disk: {}", dom::describe(&error));
                    let download = move || self.workspace.download_file(id);
                    self.notices.show(Notice::error(message).with_action("Download", download));
                }
                _ => {}
            }
        });
    }

    async fn write(self, id: FileId, handle: Handle) -> Result<(), JsValue> {
        self.disk.look(id).await;
        let Some(file) = self.workspace.get(id) else { return Ok(()) };
        if let (Some(link), Ok(present)) = (self.disk.link_of(id), handle.file().await)
            && present.size() > MOST_FILE_BYTES.max(link.agreed.len()) as f64
        {
            return Err(
                "another program has changed it, and it is now too large to keep a copy of".into(),
            );
        }
        let bytes = file.bytes();
        let theirs = self.disk.changes.read_untracked().get(&id).cloned();
        if let Some(theirs) = theirs.filter(|theirs| *theirs != bytes) {
            let copy = self.workspace.keep_copy(&file, Document::from_bytes(&file.name, &theirs));
            self.notices.show(Notice::news(format!(
                "Another program had changed {}. Its version is kept in Files as {copy}.",
                file.name
            )));
        }
        handle.replace(&bytes).await?;
        self.notices.withdraw(&self.change_notice(id));
        self.notices.flash(format!("Saved {} to disk.", handle.name()));
        self.workspace.warn_of_encoding(&file);
        self.disk.link(id, handle, bytes);
        Ok(())
    }
}
