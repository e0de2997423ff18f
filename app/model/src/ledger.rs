//! What this browser tab has stored, by which it knows another tab's work from its own.
//!
//! A write cannot look first, because it must finish even if the page closes. So it reads back
//! what it replaced. If this tab stored "a", writes "b" and finds that it replaced "c", then "c"
//! came from another tab, and is kept as a copy.

use std::collections::HashMap;

use arsmagna_formats::Document;

use crate::file::{File, FileId};

#[derive(Default)]
pub struct Ledger(HashMap<FileId, Entry>);

#[derive(Default)]
struct Entry {
    /// What this tab last read or wrote.
    stored: Option<Document>,
    writes_under_way: u32,
    has_failed: bool,
}

impl Ledger {
    fn entry(&mut self, id: FileId) -> &mut Entry {
        self.0.entry(id).or_default()
    }

    pub fn begin_write(&mut self, id: FileId) {
        self.entry(id).writes_under_way += 1;
    }

    pub fn end_write(&mut self, id: FileId, has_failed: bool) {
        let entry = self.entry(id);
        entry.writes_under_way -= 1;
        entry.has_failed = has_failed;
    }

    /// For a write that could not even begin.
    pub fn fail(&mut self, id: FileId) {
        self.entry(id).has_failed = true;
    }

    pub fn is_writing(&self) -> bool {
        self.0.values().any(|entry| entry.writes_under_way > 0)
    }

    pub fn unsaved(&self) -> Vec<FileId> {
        self.0.iter().filter(|(_, entry)| entry.has_failed).map(|(&id, _)| id).collect()
    }

    /// Returns what the write replaced, if that was another tab's version.
    pub fn note_written(
        &mut self,
        id: FileId,
        written: Option<Document>,
        replaced: Option<File>,
    ) -> Option<File> {
        let expected = std::mem::replace(&mut self.entry(id).stored, written.clone());
        replaced.filter(|theirs| {
            [expected, written].iter().flatten().all(|known| *known != theirs.document)
        })
    }

    /// Returns whether what was read may be taken in: never over text that is not yet stored.
    pub fn note_read(&mut self, id: FileId, read: Option<&File>) -> bool {
        let entry = self.entry(id);
        let is_settled = entry.writes_under_way == 0 && !entry.has_failed;
        if is_settled {
            entry.stored = read.map(|file| file.document.clone());
        }
        is_settled
    }
}
