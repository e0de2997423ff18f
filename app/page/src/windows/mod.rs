//! A folder for each window, or for a few that share their code. Each has a function `declare`,
//! which `shell/assembly.rs` calls. No window uses another, or the shell.

pub(crate) mod colors;
pub(crate) mod coverage;
pub(crate) mod drawings;
pub(crate) mod explanations;
pub(crate) mod file;
pub(crate) mod files;
pub(crate) mod fonts;
pub(crate) mod generated;
pub(crate) mod help;
pub(crate) mod help_topics;
pub(crate) mod import;
pub(crate) mod output;
pub(crate) mod summary;
pub(crate) mod tables;
pub(crate) mod tests;
pub(crate) mod trace;
