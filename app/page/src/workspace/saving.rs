//! Keeps memory, storage and the other browser tabs in step, and says so when it cannot.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::time::Duration;

use arsmagna_formats::Document;
use leptos::ev;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::JsValue;

use super::storage::{self, Storage};
use super::tabs::OtherTabs;
use super::{File, FileId, Workspace};
use crate::notices::Notice;

/// What another browser tab did.
pub(super) enum Elsewhere {
    Changed(FileId),
    Deleted(Vec<File>),
}

#[derive(Default)]
pub(super) struct Saving {
    storage: Option<Rc<Storage>>,
    other_tabs: Option<OtherTabs>,
    ledger: HashMap<FileId, Entry>,
    /// The notices of failed writes, to be withdrawn once all is saved.
    complaints: HashSet<String>,
}

#[derive(Default)]
struct Entry {
    /// What this tab last read or wrote. Anything else in the store is another tab's work.
    stored: Option<Document>,
    writes_under_way: u32,
    has_failed: bool,
}

impl Workspace {
    pub(super) async fn load(self, on_change: impl Fn(Elsewhere) + Copy + 'static) {
        if let Err(error) = self.load_saved().await {
            let message = format!(
                "This browser's storage cannot be opened, so your work will not be kept. Download it before you leave. ({error})"
            );
            self.notices
                .show(Notice::error(message).with_action("Download", move || self.export()));
        }
        self.saving.write_value().other_tabs =
            OtherTabs::listen(move |ids| spawn_local(self.read_again(ids, on_change)));
        window_event_listener(ev::beforeunload, move |event| {
            if !self.unsaved().is_empty() {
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
        files.sort_by(|a, b| b.opened.total_cmp(&a.opened));
        self.saving.update_value(|saving| {
            saving.storage = Some(Rc::new(storage));
            for file in &files {
                saving.ledger.entry(file.id).or_default().stored = Some(file.document.clone());
            }
        });
        let mut present = self.files.write();
        // The page takes commands while it loads, so there may be a new grammar already.
        present.append(&mut files);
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
        if self.saving.read_value().ledger.values().all(|entry| entry.writes_under_way == 0) {
            action();
        } else {
            set_timeout(move || self.after_writes(action), Duration::from_millis(20));
        }
    }

    fn unsaved(self) -> Vec<FileId> {
        let ledger = &self.saving.read_value().ledger;
        ledger.iter().filter(|(_, entry)| entry.has_failed).map(|(&id, _)| id).collect()
    }

    /// Makes the store agree with memory about these files.
    pub(super) fn save(self, ids: Vec<FileId>) {
        let changes: Vec<_> = ids.iter().map(|&id| (id, self.get(id))).collect();
        let mut saving = self.saving.write_value();
        let Some(storage) = saving.storage.clone() else {
            return ids
                .iter()
                .for_each(|&id| saving.ledger.entry(id).or_default().has_failed = true);
        };
        ids.iter().for_each(|&id| saving.ledger.entry(id).or_default().writes_under_way += 1);
        drop(saving);
        let write = storage.swap(&changes);
        spawn_local(async move {
            let outcome = async { write?.await }.await;
            self.saving.update_value(|saving| {
                for &id in &ids {
                    let entry = saving.ledger.entry(id).or_default();
                    entry.writes_under_way -= 1;
                    entry.has_failed = outcome.is_err();
                }
            });
            match outcome {
                Ok(replaced) => self.after_saving(changes, replaced),
                Err(error) => self.report_failure(&ids, &error),
            }
        });
    }

    fn after_saving(self, changes: Vec<(FileId, Option<File>)>, replaced: Vec<Option<File>>) {
        let ids: Vec<FileId> = changes.iter().map(|&(id, _)| id).collect();
        for ((id, written), replaced) in changes.into_iter().zip(replaced) {
            let written = written.map(|file| file.document);
            let expected = {
                let ledger = &mut self.saving.write_value().ledger;
                std::mem::replace(&mut ledger.entry(id).or_default().stored, written.clone())
            };
            if let Some(theirs) = replaced
                && [expected, written].iter().flatten().all(|known| *known != theirs.document)
            {
                let copy = self.keep_copy(&theirs, theirs.document.clone());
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
        let unsaved = self.unsaved();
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
            let mut saving = self.saving.write_value();
            let entry = saving.ledger.entry(id).or_default();
            if entry.writes_under_way > 0 || entry.has_failed {
                continue;
            }
            entry.stored = theirs.as_ref().map(|file| file.document.clone());
            drop(saving);

            let mut files = self.files.write();
            match (files.iter().position(|file| file.id == id), theirs) {
                (None, Some(theirs)) => files.push(theirs),
                (Some(index), Some(theirs)) if files[index].document != theirs.document => {
                    files[index].document = theirs.document;
                }
                (Some(index), None) => {
                    deleted.push(files.remove(index));
                    continue;
                }
                _ => continue,
            }
            drop(files);
            on_change(Elsewhere::Changed(id));
        }
        if !deleted.is_empty() {
            on_change(Elsewhere::Deleted(deleted));
        }
    }
}
