//! Files on their way out of the workspace.

use arsmagna_formats::{Bundle, Document, Error, Import};
use arsmagna_model::file::FileId;
use leptos::prelude::*;

use super::state::Workspace;
use crate::platform::{dom, transfer};
use crate::services::notices::Notice;

const EXPORT_NAME: &str = "arsmagna-workspace.zip";

impl Workspace {
    pub(crate) fn export(self) {
        let grammars = untrack(|| self.recent());
        let projects = grammars.into_iter().filter_map(|id| self.project(id)).collect();
        let bundle = Bundle { projects, configuration: self.common_configuration() };
        match bundle.to_zip() {
            Ok(bytes) => {
                self.download(EXPORT_NAME, &bytes);
                if let Err(error @ (Error::TooLarge { .. } | Error::TooManyFiles)) =
                    Import::from_zip(&bytes)
                {
                    self.notices.show(Notice::news(format!(
                        "The export is whole, but Open File will refuse it, because {error}. Unzip it to get at its files."
                    )));
                }
            }
            Err(error) => {
                return self.notices.post(format!("The workspace was not exported: {error}."));
            }
        }
        if self.files.read_untracked().has_spare_configuration() {
            self.notices.show(Notice::news(
                "An export holds no AnaGram.cfg that Files lists as not in use. Download those from there.",
            ));
        }
    }

    pub(crate) fn download_file(self, id: FileId) {
        if let Some(file) = self.get(id) {
            self.download(&file.name, &file.bytes());
            self.warn_of_encoding(&file);
        }
    }

    /// Saving it as UTF-8 instead would change the bytes of its keywords, and so its parser.
    pub(crate) fn warn_of_encoding(self, file: &Document) {
        if let Some(character) = file.unsavable_character() {
            self.notices.show(Notice::news(format!(
                "{} is in Windows-1252, which has no {character}. That is saved as its UTF-8 bytes, which read back as other characters.",
                file.name
            )));
        }
    }

    pub(crate) fn download(self, name: &str, bytes: &[u8]) {
        if let Err(error) = transfer::download(name, bytes) {
            self.notices.post(format!("{name} could not be downloaded: {}", dom::describe(&error)));
        }
    }
}
