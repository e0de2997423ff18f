//! The names of windows. A name says nothing else about a window, so any layer may use one.

use std::cell::RefCell;

use arsmagna_core::tables::{TableKey, TableKind};

use crate::file::FileId;

thread_local! {
    /// Every key with a subject that has had a window. Its index keeps a [`Window`] `Copy`.
    static TABLE_KEYS: RefCell<Vec<TableKey>> = const { RefCell::new(Vec::new()) };
}

/// One window, such as `files`, or one of a numbered family, such as `help-2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    name: &'static str,
    number: Option<u64>,
}

/// The windows that are asked for from outside their own folders. Any other names itself.
impl Window {
    pub const AUTOMATON: Self = Self::named("automaton");
    pub const CONFLICTS: Self = Self::named("conflicts");
    pub const EXAMPLES: Self = Self::named("example-sentences");
    pub const EXPLANATIONS: Self = Self::named("explanations");
    pub const FILES: Self = Self::named("files");
    pub const FILE_TRACE: Self = Self::named("file-trace");
    pub const HEADER_FILE: Self = Self::named("header");
    pub const HELP_TOPICS: Self = Self::named("help-topics");
    pub const IMPORT: Self = Self::named("import");
    pub const OUTPUT: Self = Self::named("output");
    pub const PARSER_FILE: Self = Self::named("parser");
    pub const RAILROAD: Self = Self::named("railroad-diagram");
    pub const RULE_COVERAGE: Self = Self::named("rule-coverage");
    pub const SUMMARY: Self = Self::named("summary");
    pub const TESTS: Self = Self::named("tests");
    pub const TRACE_COVERAGE: Self = Self::named("trace-coverage");
    pub const WARNINGS: Self = Self::named("warnings");

    // Families.
    pub const FILE: Self = Self::named("file");
    pub const GRAMMAR_TRACE: Self = Self::named("grammar-trace");
    pub const HELP: Self = Self::named("help");
    pub const TABLE: Self = Self::named("table");
}

impl Window {
    pub const fn named(name: &'static str) -> Self {
        Self { name, number: None }
    }

    pub fn numbered(self, number: usize) -> Self {
        Self { number: Some(number as u64), ..self }
    }

    /// The name without its number, which is what a window is declared under.
    pub fn family(self) -> Self {
        Self::named(self.name)
    }

    /// The reverse of [`Window::numbered`]. It is 0 for a window that has no number.
    pub fn number(self) -> usize {
        self.number.unwrap_or(0) as usize
    }

    /// `None` for a window of another family.
    pub fn number_in(self, family: Self) -> Option<usize> {
        (self.family() == family).then(|| self.number())
    }

    /// The editor of a file.
    pub fn file(id: FileId) -> Self {
        Self { number: Some(id.0), ..Self::FILE }
    }

    pub fn file_id(self) -> Option<FileId> {
        self.number.filter(|_| self.family() == Self::FILE).map(FileId)
    }

    /// The same key always gives the same window.
    pub fn table(key: &TableKey) -> Self {
        match key.kind {
            TableKind::Warnings => Self::WARNINGS,
            TableKind::StatisticalSummary => Self::SUMMARY,
            kind if key.subject.is_empty() => Self::named(kind.name()),
            _ => Self::TABLE.numbered(TABLE_KEYS.with_borrow_mut(|keys| {
                keys.iter().position(|known| known == key).unwrap_or_else(|| {
                    keys.push(key.clone());
                    keys.len() - 1
                })
            })),
        }
    }

    /// The key of a table that has a subject, such as `token-usage:sum`.
    pub fn table_key(self) -> Option<TableKey> {
        let index = self.number_in(Self::TABLE)?;
        TABLE_KEYS.with_borrow(|keys| keys.get(index).cloned())
    }

    /// Unique among windows, and fit for an element's id.
    pub fn key(self) -> String {
        match self.number {
            Some(number) => format!("{}-{number}", self.name),
            None => self.name.into(),
        }
    }
}
