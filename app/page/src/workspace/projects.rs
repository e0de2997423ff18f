//! Grammars together with the files that follow them, on their way into and out of the workspace.

use arsmagna_formats::{Bundle, Document, Error, Import, Project, names};
use leptos::prelude::*;

use super::{File, FileId, Kind, Workspace};
use crate::dom;
use crate::notices::Notice;

const EXPORT_NAME: &str = "arsmagna-workspace.zip";

impl Workspace {
    pub(super) fn project(self, grammar: FileId) -> Option<Project> {
        let files = self.files.read_untracked();
        let followers = |kind| {
            let follows = move |file: &&File| (file.kind, file.owner) == (kind, Some(grammar));
            files.iter().filter(follows).map(|file| file.document.clone())
        };
        Some(Project {
            grammar: files.iter().find(|file| file.id == grammar)?.document.clone(),
            inputs: followers(Kind::TestInput).collect(),
            configuration: followers(Kind::Configuration).next(),
        })
    }

    /// The configuration file of the grammars that have none of their own.
    pub(super) fn common_configuration(self) -> Option<Document> {
        Some(self.get(untrack(|| self.first(Kind::Configuration, None))?)?.document)
    }

    /// Changes no file. If a grammar here already has all that `project` has, the result is that one.
    pub(super) fn add_project(self, project: Project) -> FileId {
        let has_it_all = |&id: &FileId| {
            self.with(id, |file| file.document == project.grammar) == Some(true)
                && self.project(id).is_some_and(|present| {
                    present.configuration == project.configuration
                        && project.inputs.iter().all(|input| present.inputs.contains(input))
                })
        };
        if let Some(twin) = untrack(|| self.recent().into_iter().find(has_it_all)) {
            return twin;
        }
        let grammar = File::new(Kind::Grammar, None, project.grammar);
        let id = grammar.id;
        let mut files = vec![grammar];
        files.extend(
            project.configuration.map(|file| File::new(Kind::Configuration, Some(id), file)),
        );
        for (index, input) in project.inputs.into_iter().enumerate() {
            // The first stays the selected one on the next visit.
            let opened = -(index as f64);
            files.push(File { opened, ..File::new(Kind::TestInput, Some(id), input) });
        }
        self.insert(files);
        id
    }

    /// Adds a grammar that must go on being analyzed with `settings`, whatever this workspace's are.
    pub(super) fn add_foreign(self, mut project: Project, settings: Option<&Document>) -> FileId {
        let settings = project.configuration.take().or_else(|| settings.cloned());
        let settings = settings.unwrap_or_else(|| Document::new(names::CONFIGURATION, ""));
        if settings.text.trim() != self.common_configuration().unwrap_or_default().text.trim() {
            project.configuration = Some(settings);
        }
        self.add_project(project)
    }

    /// Returns the grammars. The bundle's common configuration file never displaces this workspace's.
    pub(super) fn add_bundle(self, bundle: Bundle) -> Vec<FileId> {
        let Bundle { projects, configuration } = bundle;
        if let Some(configuration) = &configuration
            && (projects.is_empty() || self.common_configuration().is_none())
        {
            self.add(Kind::Configuration, None, configuration.clone());
        }
        let add = |project: Project| match (&project.configuration, &configuration) {
            (None, Some(settings)) => self.add_foreign(project, Some(settings)),
            _ => self.add_project(project),
        };
        projects.into_iter().map(add).collect()
    }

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
        let is_spare = |file: &File| {
            file.kind == Kind::Configuration && self.first(file.kind, file.owner) != Some(file.id)
        };
        if untrack(|| self.files.read().iter().any(is_spare)) {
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
    pub(super) fn warn_of_encoding(self, file: &Document) {
        if let Some(character) = file.unsavable_character() {
            self.notices.show(Notice::news(format!(
                "{} is in Windows-1252, which has no {character}. That is saved as its UTF-8 bytes, which read back as other characters.",
                file.name
            )));
        }
    }

    pub(crate) fn download(self, name: &str, bytes: &[u8]) {
        if let Err(error) = dom::download(name, bytes) {
            self.notices.post(format!("{name} could not be downloaded: {}", dom::describe(&error)));
        }
    }
}
