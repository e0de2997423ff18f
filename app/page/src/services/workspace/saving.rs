//! Keeps memory, storage and the other browser tabs in step, and says so when it cannot.

use std::rc::Rc;
use std::time::Duration;

use arsmagna_model::file::{File, FileId};
use arsmagna_model::file_set::{Elsewhere, FileSet};
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::state::Workspace;
use crate::platform::other_tabs::OtherTabs;
use crate::platform::storage::{Change, Storage};
use crate::platform::{events, storage, timers};
use crate::services::notices::Notice;

impl Workspace {
    /// Changes the files, and saves whatever has changed.
    pub(crate) fn edit<T>(self, edit: impl FnOnce(&mut FileSet) -> T) -> T {
        let outcome = edit(&mut self.files.write());
        self.save_changes();
        outcome
    }

    fn save_changes(self) {
        let changes = self.files.write_untracked().take_changes();
        changes.into_iter().for_each(|ids| self.save(ids));
    }

    pub(crate) async fn load(self, on_change: impl Fn(Elsewhere) + Copy + 'static) {
        if let Err(error) = self.load_saved().await {
            let message = format!(
                "This browser's storage cannot be opened, so your work will not be kept. Download it before you leave. ({error})"
            );
            self.notices
                .show(Notice::error(message).with_action("Download", move || self.export()));
        }
        self.saving.write_value().other_tabs =
            OtherTabs::listen(move |ids| spawn_local(self.read_again(ids, on_change)));
        events::on_window(ev::beforeunload, move |event| {
            if !self.saving.read_value().ledger.unsaved().is_empty() {
                event.prevent_default();
            }
        });
    }

    async fn load_saved(self) -> Result<(), storage::Error> {
        let storage = Storage::open().await?;
        let (mut files, damaged) = (Vec::new(), js_sys::Array::new());
        for record in storage.load().await? {
            match record {
                Ok(file) => files.push(file),
                Err(record) => _ = damaged.push(&record),
            }
        }
        if damaged.length() > 0 {
            // The files that follow a damaged grammar are out of reach with it.
            let is_sound = |id| files.iter().any(|file: &File| file.id == id);
            let orphans = files.iter().filter(|file| !file.owner.is_none_or(is_sound));
            orphans.flat_map(serde_wasm_bindgen::to_value).for_each(|file| _ = damaged.push(&file));
            self.report_damage(&damaged);
        }
        self.saving.update_value(|saving| {
            saving.storage = Some(Rc::new(storage));
            for file in &files {
                saving.ledger.note_read(file.id, Some(file));
            }
        });
        self.files.write().load(files);
        Ok(())
    }

    fn report_damage(self, records: &JsValue) {
        let json = js_sys::JSON::stringify(records).map(String::from).unwrap_or_default();
        let message =
            "A saved file could not be read. It has been left as it is in this browser's storage.";
        let download = move || self.download("damaged-files.json", json.as_bytes());
        self.notices.show(Notice::error(message).with_action("Download", download));
    }

    /// Runs `action` once no write is under way. If one has failed, leaving the page still asks first.
    pub(crate) fn after_writes(self, action: impl FnOnce() + 'static) {
        if !self.saving.read_value().ledger.is_writing() {
            action();
        } else {
            timers::after(Duration::from_millis(20), move || self.after_writes(action));
        }
    }

    /// Makes the store agree with memory about these files.
    fn save(self, ids: Vec<FileId>) {
        let changes: Vec<_> = ids.iter().map(|&id| Change { id, file: self.get(id) }).collect();
        let mut saving = self.saving.write_value();
        let Some(storage) = saving.storage.clone() else {
            return ids.iter().for_each(|&id| saving.ledger.fail(id));
        };
        ids.iter().for_each(|&id| saving.ledger.begin_write(id));
        drop(saving);
        let write = storage.swap(&changes);
        spawn_local(async move {
            let outcome = async { write?.await }.await;
            self.saving.update_value(|saving| {
                for &id in &ids {
                    saving.ledger.end_write(id, outcome.is_err());
                }
            });
            match outcome {
                Ok(replaced) => self.after_saving(changes, replaced),
                Err(error) => self.report_failure(&ids, &error),
            }
        });
    }

    fn after_saving(self, changes: Vec<Change>, replaced: Vec<Option<File>>) {
        let ids: Vec<FileId> = changes.iter().map(|change| change.id).collect();
        for (Change { id, file }, replaced) in changes.into_iter().zip(replaced) {
            let written = file.map(|file| file.document);
            let theirs = self.saving.write_value().ledger.note_written(id, written, replaced);
            if let Some(theirs) = theirs {
                let copy = self.edit(|files| files.keep_copy(&theirs, theirs.document.clone()));
                self.notices.post(format!(
                    "Another tab changed {} at the same time. Its version is kept in Files as {copy}.",
                    theirs.name
                ));
            }
        }
        if let Some(other_tabs) = &self.saving.read_value().other_tabs {
            other_tabs.tell(&ids);
        }
        // There may be room again.
        let unsaved = self.saving.read_value().ledger.unsaved();
        if unsaved.is_empty() {
            let complaints = std::mem::take(&mut self.saving.write_value().complaints);
            complaints.iter().for_each(|message| self.notices.withdraw(message));
        } else {
            self.save(unsaved);
        }
    }

    fn report_failure(self, ids: &[FileId], error: &storage::Error) {
        let Some(file) = ids.iter().find_map(|&id| self.get(id)) else {
            return self.notices.post(format!("The deletion could not be saved. ({error})"));
        };
        let message =
            format!("{} could not be saved. Download it before you leave. ({error})", file.name);
        self.saving.write_value().complaints.insert(message.clone());
        let (id, is_alone) = (file.id, ids.len() == 1);
        let download = move || if is_alone { self.download_file(id) } else { self.export() };
        self.notices.show(Notice::error(message).with_action("Download", download));
    }

    /// Takes in what another tab saved, but never over text of this tab's that is not yet stored.
    async fn read_again(self, ids: Vec<FileId>, on_change: impl Fn(Elsewhere)) {
        let Some(storage) = self.saving.read_value().storage.clone() else { return };
        let mut deleted = Vec::new();
        for id in ids {
            let Ok(theirs) = storage.read(id).await else { continue };
            if !self.saving.write_value().ledger.note_read(id, theirs.as_ref()) {
                continue;
            }
            let change = self.files.write().take_in(id, theirs);
            match change {
                Some(Elsewhere::Deleted(files)) => deleted.extend(files),
                Some(change) => on_change(change),
                None => {}
            }
        }
        if !deleted.is_empty() {
            on_change(Elsewhere::Deleted(deleted));
        }
    }
}
