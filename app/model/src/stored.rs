//! The names under which the browser keeps things. `docs/storage.md` describes each format.
//!
//! Each has its format's version, so a release never reads or writes over one that it does not
//! know. A field with a default can be added without changing the version.

/// A `KeptLayout`, in local storage.
pub const LAYOUT: &str = "arsmagna.layout.1";
/// The `Settings`, in local storage.
pub const OPTIONS: &str = "arsmagna.options.1";
/// The text of Paste a Grammar, in local storage.
pub const DRAFT: &str = "arsmagna.draft.1";

/// The workspace's IndexedDB database.
pub const DATABASE: &str = "arsmagna";
pub const DATABASE_FORMAT: u32 = 1;
/// Its one store, of `File` records keyed by `id`.
pub const FILES: &str = "files";
/// Where browser tabs tell one another which files they have saved.
pub const FILES_CHANNEL: &str = "arsmagna.files.1";
