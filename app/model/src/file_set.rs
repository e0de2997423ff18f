//! The rules about the user's files: which is current, what each is called, and how one is added
//! without replacing another.

use arsmagna_core::Method;
use arsmagna_formats::{Bundle, Document, Project, names};
use arsmagna_protocol::Sources;
use arsmagna_sorting::CompactSort;

use crate::file::{File, FileId, Kind, Stamp};

pub struct FileSet {
    /// The most recently opened comes first, and the first of each kind is the one in use.
    files: Vec<File>,
    /// The files changed since [`FileSet::take_changes`], in groups to be saved all or nothing.
    changes: Vec<Vec<FileId>>,
    stamp: fn() -> Stamp,
}

/// What another browser tab did.
#[derive(Debug, PartialEq)]
pub enum Elsewhere {
    Changed(FileId),
    Deleted(Vec<File>),
}

impl FileSet {
    pub fn new(stamp: fn() -> Stamp) -> Self {
        Self { files: Vec::new(), changes: Vec::new(), stamp }
    }

    pub fn get(&self, id: FileId) -> Option<&File> {
        self.files.iter().find(|file| file.id == id)
    }

    /// The open grammar, its selected test input, or the configuration file that applies to it.
    pub fn current(&self, kind: Kind) -> Option<FileId> {
        let grammar = self.first(Kind::Grammar, None);
        self.first(kind, grammar).or_else(|| self.first(kind, None))
    }

    /// The most recently opened.
    pub fn first(&self, kind: Kind, owner: Option<FileId>) -> Option<FileId> {
        let files = &self.files;
        files.iter().find(|file| (file.kind, file.owner) == (kind, owner)).map(|file| file.id)
    }

    /// In the order of their names. The test inputs of a grammar are `list(Kind::TestInput, grammar)`.
    pub fn list(&self, kind: Kind, owner: Option<FileId>) -> Vec<FileId> {
        let files = &self.files;
        let mut listed: Vec<&File> =
            files.iter().filter(|file| (file.kind, file.owner) == (kind, owner)).collect();
        listed.compact_sort_by_key(|file| (file.name.to_lowercase(), file.created as u64));
        listed.into_iter().map(|file| file.id).collect()
    }

    /// The current grammar's test inputs, in the order of their names.
    pub fn inputs(&self) -> Vec<FileId> {
        self.list(Kind::TestInput, self.current(Kind::Grammar))
    }

    /// Grammars, the most recently opened first.
    pub fn recent(&self) -> Vec<FileId> {
        let files = &self.files;
        files.iter().filter(|file| file.kind == Kind::Grammar).map(|file| file.id).collect()
    }

    /// The file's name, numbered if an older file has the same one.
    pub fn label(&self, id: FileId) -> String {
        let files = &self.files;
        let Some(file) = files.iter().find(|file| file.id == id) else { return String::new() };
        let is_older_namesake = |other: &&File| {
            (other.owner, &other.name) == (file.owner, &file.name)
                && (other.created, other.id.0) < (file.created, id.0)
        };
        match files.iter().filter(is_older_namesake).count() {
            0 => file.name.clone(),
            older => format!("{} ({})", file.name, older + 1),
        }
    }

    pub fn sources(&self, method: Option<Method>) -> Option<Sources> {
        let source = |kind| self.get(self.current(kind)?).map(File::to_source);
        Some(Sources {
            syntax_file: source(Kind::Grammar)?,
            configuration_file: source(Kind::Configuration),
            method,
        })
    }

    /// `name`, numbered if need be so that no file with this owner has it.
    pub fn unused_name(&self, name: &str, owner: Option<FileId>) -> String {
        let files = &self.files;
        names::unused(name, |name| {
            files.iter().any(|file| file.owner == owner && file.name.eq_ignore_ascii_case(name))
        })
    }

    pub fn project(&self, grammar: FileId) -> Option<Project> {
        let files = &self.files;
        let followers = |kind| {
            let follows = move |file: &&File| (file.kind, file.owner) == (kind, Some(grammar));
            files.iter().filter(follows).map(|file| file.document.clone())
        };
        Some(Project {
            grammar: files.iter().find(|file| file.id == grammar)?.document.clone(),
            inputs: followers(Kind::TestInput).collect(),
            configuration: followers(Kind::Configuration).next(),
            c_files: followers(Kind::CFile).collect(),
        })
    }

    /// The configuration file of the grammars that have none of their own.
    pub fn common_configuration(&self) -> Option<Document> {
        Some(self.get(self.first(Kind::Configuration, None)?)?.document.clone())
    }

    /// Whether some configuration file is passed over for another with the same owner.
    pub fn has_spare_configuration(&self) -> bool {
        self.files.iter().any(|file| {
            file.kind == Kind::Configuration && self.first(file.kind, file.owner) != Some(file.id)
        })
    }

    /// The name that `file` gets if the user types `name`, or else what is wrong with that.
    pub fn new_name(&self, file: &File, name: &str) -> Result<String, String> {
        let name = name.trim();
        if names::safe(name) != name {
            return Err(r#"A name has 1 to 200 characters, none of / \ : * ? " < > |, and no dot at its end."#.into());
        }
        let name = if file.kind == Kind::Grammar { names::for_grammar(name) } else { name.into() };
        if file.kind == Kind::CFile && !names::is_c_file(&name) {
            return Err("The name of a C file ends in .c, .h, .cpp or .hpp.".into());
        }
        if !name.eq_ignore_ascii_case(&file.name) && self.unused_name(&name, file.owner) != name {
            return Err(format!("There is already a file called {name}."));
        }
        Ok(name)
    }

    /// Never replaces a file. If an identical one is already here, the result is that one.
    pub fn add(&mut self, kind: Kind, owner: Option<FileId>, mut document: Document) -> FileId {
        let is_twin = |file: &&File| {
            (file.kind, file.owner, &file.name) == (kind, owner, &document.name)
                && file.bytes() == document.bytes()
        };
        if let Some(twin) = self.files.iter().find(is_twin) {
            return twin.id;
        }
        if !kind.is_analyzed() {
            document.name = self.unused_name(&document.name, owner);
        }
        let file = self.new_file(kind, owner, document);
        let id = file.id;
        self.insert(vec![file]);
        id
    }

    /// Takes in new files, or puts back what [`FileSet::remove`] took out.
    pub fn insert(&mut self, files: Vec<File>) {
        let mut ids = Vec::new();
        for file in files {
            if self.get(file.id).is_none() {
                ids.push(file.id);
                self.files.push(file);
            }
        }
        self.changes.push(ids);
    }

    /// Takes out the file and, from a grammar, the files that follow it.
    pub fn remove(&mut self, id: FileId) -> Vec<File> {
        let goes = |file: &mut File| file.id == id || file.owner == Some(id);
        let removed: Vec<File> = self.files.extract_if(.., goes).collect();
        self.changes.push(removed.iter().map(|file| file.id).collect());
        removed
    }

    pub fn make_current(&mut self, id: FileId) {
        let Some(index) = self.files.iter().position(|file| file.id == id) else { return };
        // The clock may have been set back, or not have moved.
        self.files[index].opened = (self.stamp)().now.max(self.files[0].opened + 1.0);
        self.files[..=index].rotate_right(1);
        self.changes.push(vec![id]);
    }

    pub fn change(&mut self, id: FileId, change: impl FnOnce(&mut Document)) {
        if let Some(file) = self.files.iter_mut().find(|file| file.id == id) {
            change(&mut file.document);
        }
        self.changes.push(vec![id]);
    }

    /// Keeps a version of `file` that would otherwise be lost, beside it, and returns its name.
    pub fn keep_copy(&mut self, file: &File, version: Document) -> String {
        let name = match file.kind {
            Kind::Configuration => version.name.clone(),
            _ => self.unused_name(&version.name, file.owner),
        };
        let copy = self.new_file(file.kind, file.owner, version.renamed(name));
        let id = copy.id;
        self.insert(vec![copy]);
        self.label(id)
    }

    /// Changes no file. If a grammar here already has all that `project` has, the result is that one.
    pub fn add_project(&mut self, project: Project) -> FileId {
        let has_it_all = |&id: &FileId| {
            self.get(id).is_some_and(|file| file.document == project.grammar)
                && self.project(id).is_some_and(|present| {
                    // One more C file would make it another program.
                    present.configuration == project.configuration
                        && present.c_files.len() == project.c_files.len()
                        && project.c_files.iter().all(|file| present.c_files.contains(file))
                        && project.inputs.iter().all(|input| present.inputs.contains(input))
                })
        };
        if let Some(twin) = self.recent().into_iter().find(has_it_all) {
            return twin;
        }
        let grammar = self.new_file(Kind::Grammar, None, project.grammar);
        let id = grammar.id;
        let mut files = vec![grammar];
        files.extend(
            project.configuration.map(|file| self.new_file(Kind::Configuration, Some(id), file)),
        );
        for (kind, documents) in [(Kind::TestInput, project.inputs), (Kind::CFile, project.c_files)]
        {
            for (index, document) in documents.into_iter().enumerate() {
                // The first stays the selected one on the next visit.
                let opened = -(index as f64);
                files.push(File { opened, ..self.new_file(kind, Some(id), document) });
            }
        }
        self.insert(files);
        id
    }

    /// Adds a grammar that must go on being analyzed with `settings`, whatever this workspace's are.
    pub fn add_foreign(&mut self, mut project: Project, settings: Option<&Document>) -> FileId {
        let settings = project.configuration.take().or_else(|| settings.cloned());
        let settings = settings.unwrap_or_else(|| Document::new(names::CONFIGURATION, ""));
        if settings.text.trim() != self.common_configuration().unwrap_or_default().text.trim() {
            project.configuration = Some(settings);
        }
        self.add_project(project)
    }

    /// Returns the grammars. The bundle's common configuration file never displaces this workspace's.
    pub fn add_bundle(&mut self, bundle: Bundle) -> Vec<FileId> {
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

    pub fn take_changes(&mut self) -> Vec<Vec<FileId>> {
        std::mem::take(&mut self.changes)
    }

    /// Takes in the stored files. They follow any that were made while the page was loading.
    pub fn load(&mut self, mut stored: Vec<File>) {
        stored.compact_sort_by(|a, b| b.opened.total_cmp(&a.opened));
        self.files.append(&mut stored);
    }

    /// Takes in what another tab has stored under `id`. Which file is current here stays as it is.
    pub fn take_in(&mut self, id: FileId, theirs: Option<File>) -> Option<Elsewhere> {
        match (self.files.iter().position(|file| file.id == id), theirs) {
            (None, Some(theirs)) => self.files.push(theirs),
            (Some(index), Some(theirs)) if self.files[index].document != theirs.document => {
                self.files[index].document = theirs.document;
            }
            (Some(index), None) => return Some(Elsewhere::Deleted(vec![self.files.remove(index)])),
            _ => return None,
        }
        Some(Elsewhere::Changed(id))
    }

    fn new_file(&self, kind: Kind, owner: Option<FileId>, document: Document) -> File {
        let Stamp { id, now } = (self.stamp)();
        File { id, kind, owner, document, created: now, opened: 0.0 }
    }
}
