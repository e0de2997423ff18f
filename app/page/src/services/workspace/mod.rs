//! The user's files. They live in memory, and every change is written through to IndexedDB.
//!
//! Methods that read are reactive. Methods that change something save it, and track nothing. The
//! rules themselves are the model's `FileSet` and `Ledger`.

mod changing;
mod downloads;
mod saving;
mod state;

pub(crate) use state::Workspace;
