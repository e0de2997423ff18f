//! Which files stay linked to the disk, until the page closes, and what the disk holds for them.

use std::collections::HashMap;

use arsmagna_model::file::FileId;
use leptos::prelude::*;

use crate::platform::disk::Handle;
use crate::services::service::Service;

#[derive(Clone)]
pub(super) struct Link {
    pub(super) handle: Handle,
    /// What the disk held when the page last read or wrote it for the user.
    pub(super) agreed: Vec<u8>,
}

pub(crate) type Disk = Service<State>;

#[derive(Default)]
pub(crate) struct State {
    links: StoredValue<HashMap<FileId, Link>, LocalStorage>,
    /// What another program has written since then.
    pub(super) changes: RwSignal<HashMap<FileId, Vec<u8>>>,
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

    pub(super) fn link_of(self, id: FileId) -> Option<Link> {
        self.links.read_value().get(&id).cloned()
    }

    /// Returns whether it found a change where none was known. A file that cannot be read has none.
    pub(super) async fn look(self, id: FileId) -> bool {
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
