//! Save to Disk, and taking in what other programs write. Where two versions meet, both are kept.

use std::time::Duration;

use arsmagna_formats::{Document, MOST_FILE_BYTES};
use arsmagna_model::file::{FileId, Kind};
use arsmagna_protocol::Sources;
use js_sys::Promise;
use leptos::prelude::*;
use leptos::task::spawn_local;
use wasm_bindgen::prelude::*;

use crate::platform::disk::Handle;
use crate::platform::{disk, dom, timers};
use crate::services::analysis::Analysis;
use crate::services::analyzer::Goal;
use crate::services::disk::Disk;
use crate::services::files::Files;
use crate::services::notices::{Notice, Notices};
use crate::services::service::Service;
use crate::services::workspace::Workspace;

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);

pub(crate) type DiskSync = Service<State>;

pub(crate) struct State {
    workspace: Workspace,
    disk: Disk,
    files: Files,
    analysis: Analysis,
    notices: Notices,
}

impl DiskSync {
    pub(crate) fn new(
        workspace: Workspace,
        disk: Disk,
        files: Files,
        analysis: Analysis,
        notices: Notices,
    ) -> Self {
        Self::keep(State { workspace, disk, files, analysis, notices })
    }

    fn files_in_use(self) -> Vec<FileId> {
        Kind::ALL.into_iter().filter_map(|kind| self.workspace.current(kind)).collect()
    }

    /// Whether an edit, or another program, has changed the files since `earlier` was noted.
    pub(crate) fn has_changed_since(self, earlier: RwSignal<Option<Sources>>) -> bool {
        (earlier.read().is_some() && *earlier.read() != self.workspace.sources())
            || self.files_in_use().iter().any(|id| self.disk.changes.read().contains_key(id))
    }

    pub(crate) fn watch_disk(self) {
        spawn_local(async move {
            for id in untrack(|| self.files_in_use()) {
                if self.disk.look(id).await {
                    let reanalyze = move || self.request_again(self.analysis.automatic_goal());
                    let notice = Notice::news(self.change_notice(id));
                    self.notices.show(notice.with_action("Reanalyze", reanalyze));
                }
            }
            timers::after(BETWEEN_LOOKS, move || self.watch_disk());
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
            self.analysis.request(goal);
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
            let copy = self.workspace.edit(|files| files.keep_copy(&file, file.document.clone()));
            self.notices.show(Notice::news(format!(
                "{} was also edited here. Those edits are kept in Files as {copy}.",
                file.name
            )));
        }
        self.workspace.change(id, |document| *document = document.with_bytes(&bytes));
        self.disk.link(id, link.handle, bytes);
        self.files.catch_up(id);
    }

    /// Writes to where the file came from, or asks where, or else downloads it.
    pub(crate) fn save_to_disk(self, id: FileId) {
        let Some(name) = self.workspace.get(id).map(|file| file.document.name) else { return };
        let destination = match self.disk.link_of(id) {
            Some(link) => Some(Promise::resolve(&JsValue::from(link.handle)).into()),
            None => disk::choose_destination(&name),
        };
        let Some(destination) = destination else { return self.workspace.download_file(id) };
        spawn_local(async move {
            match async { self.write(id, destination.await?.unchecked_into()).await }.await {
                Err(error) if !disk::is_cancellation(&error) => {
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
            let copy = self
                .workspace
                .edit(|files| files.keep_copy(&file, Document::from_bytes(&file.name, &theirs)));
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
