//! The user's files. They live in memory, and every change is written through to IndexedDB.

mod file;
mod storage;
mod tabs;
pub(crate) mod upload;

use std::rc::Rc;

use arsmagna_core::{Encoding, SourceFile};
use arsmagna_protocol::Sources;
use leptos::prelude::*;

use crate::notices::Notices;
pub(crate) use file::{File, FileId, Kind};
use storage::Storage;
use tabs::OtherTabs;

const EXAMPLE_GRAMMAR: &str = include_str!("../../../../examples/calculator/calculator.syn");
const EXAMPLE_INPUT: &str = include_str!("../../../../examples/calculator/input.txt");

#[derive(Clone, Copy)]
pub(crate) struct Workspace {
    /// The most recently opened comes first, and the first of each kind is the one in use.
    files: RwSignal<Vec<File>>,
    storage: StoredValue<Option<Rc<Storage>>, LocalStorage>,
    other_tabs: StoredValue<Option<OtherTabs>, LocalStorage>,
    notices: Notices,
}

impl Workspace {
    pub(crate) fn new(notices: Notices) -> Self {
        Self {
            files: RwSignal::default(),
            storage: StoredValue::default(),
            other_tabs: StoredValue::default(),
            notices,
        }
    }

    /// Loads the saved files. On a first visit there are none, and the example takes their place.
    pub(crate) async fn load(self) {
        if let Err(error) = self.load_saved().await {
            self.notices.post(format!("This browser's storage cannot be opened, so your work will not be kept. Download it before you leave. ({error})"));
        }
        if untrack(|| self.current(Kind::Grammar)).is_none() {
            let text = |name, text| SourceFile::new(name, text, Encoding::Utf8);
            let grammar =
                self.add(File::new(Kind::Grammar, &text("calculator.syn", EXAMPLE_GRAMMAR)));
            let input =
                self.add(File::new(Kind::TestInput { grammar }, &text("input.txt", EXAMPLE_INPUT)));
            self.save(input).await;
            self.save(grammar).await;
        }
    }

    async fn load_saved(self) -> Result<(), storage::Error> {
        let storage = Storage::open().await?;
        let records = storage.load().await?;
        if records.contains(&None) {
            self.notices.post("A saved file could not be read. It has been left as it is in this browser's storage.");
        }
        let mut files: Vec<File> = records.into_iter().flatten().collect();
        files.sort_by(|a, b| b.opened.total_cmp(&a.opened));
        self.files.set(files);
        self.storage.set_value(Some(Rc::new(storage)));
        Ok(())
    }

    /// Takes in what other browser tabs save, and calls `on_change` for each file that they change.
    pub(crate) fn follow_other_tabs(self, on_change: impl Fn(FileId) + 'static) {
        self.other_tabs.set_value(OtherTabs::listen(move |file| {
            let id = file.id;
            if untrack(|| self.with(id, |_| ())).is_none() {
                self.files.write().push(file);
            } else if !self.set_text(id, file.text) {
                return;
            }
            on_change(id);
        }));
    }

    pub(crate) async fn save(self, id: FileId) {
        let file = untrack(|| self.with(id, File::clone));
        let (Some(storage), Some(file)) = (self.storage.get_value(), file) else { return };
        if let Some(other_tabs) = &*self.other_tabs.read_value() {
            other_tabs.tell(&file);
        }
        if let Err(error) = storage.save(&file).await {
            self.notices.post(format!(
                "{} could not be saved. Download it before you leave. ({error})",
                file.name
            ));
        }
    }

    pub(crate) fn with<T>(self, id: FileId, read: impl FnOnce(&File) -> T) -> Option<T> {
        self.files.read().iter().find(|file| file.id == id).map(read)
    }

    pub(crate) fn current(self, kind: Kind) -> Option<FileId> {
        self.files.read().iter().find(|file| file.kind == kind).map(|file| file.id)
    }

    /// Grammars and configuration files, the most recently opened first.
    pub(crate) fn recent(self) -> Vec<FileId> {
        self.files
            .read()
            .iter()
            .filter(|file| !matches!(file.kind, Kind::TestInput { .. }))
            .map(|file| file.id)
            .collect()
    }

    /// The file's name, numbered if a more recently opened file has the same one.
    pub(crate) fn label(self, id: FileId) -> String {
        let name = self.with(id, |file| file.name.clone()).unwrap_or_default();
        let namesakes = self
            .files
            .read()
            .iter()
            .take_while(|file| file.id != id)
            .filter(|file| file.name == name)
            .count();
        if namesakes == 0 { name } else { format!("{name} ({})", namesakes + 1) }
    }

    pub(crate) fn sources(self) -> Option<Sources> {
        let source = |kind| self.with(self.current(kind)?, File::to_source);
        Some(Sources {
            syntax_file: source(Kind::Grammar)?,
            configuration_file: source(Kind::Configuration),
        })
    }

    /// Never replaces a file. If an identical one is already here, the result is that one.
    pub(crate) fn add(self, file: File) -> FileId {
        let mut files = self.files.write();
        if let Some(twin) = files.iter().find(|other| other.has_same_contents(&file)) {
            return twin.id;
        }
        let id = file.id;
        files.push(file);
        id
    }

    pub(crate) fn make_current(self, id: FileId) {
        let mut files = self.files.write();
        let Some(index) = files.iter().position(|file| file.id == id) else { return };
        // The clock may have been set back, or not have moved.
        files[index].opened = js_sys::Date::now().max(files[0].opened + 1.0);
        files[..=index].rotate_right(1);
    }

    /// Returns whether the text is new.
    pub(crate) fn set_text(self, id: FileId, text: String) -> bool {
        let mut files = self.files.write();
        let changed = files.iter_mut().find(|file| file.id == id && file.text != text);
        changed.map(|file| file.text = text).is_some()
    }
}
