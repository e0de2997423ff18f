//! The page's state, in parts that each have one job. A service is a cheap handle, and holds only
//! the services that its `new` is given. It knows a window by its name alone.

pub(crate) mod analysis;
pub(crate) mod analyzer;
pub(crate) mod assistant;
pub(crate) mod command;
pub(crate) mod compiler;
pub(crate) mod content;
pub(crate) mod declaration;
pub(crate) mod desk;
pub(crate) mod disk;
pub(crate) mod disk_sync;
pub(crate) mod drawings;
pub(crate) mod editors;
pub(crate) mod files;
pub(crate) mod findings;
pub(crate) mod help;
pub(crate) mod links;
pub(crate) mod notices;
pub(crate) mod opening;
pub(crate) mod options;
pub(crate) mod runner;
mod service;
pub(crate) mod sharing;
pub(crate) mod traces;
pub(crate) mod verdicts;
pub(crate) mod watchdog;
pub(crate) mod workspace;
