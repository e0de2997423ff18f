//! The browser, in the terms that the page needs. Nothing here knows of a window or a service.

pub(crate) mod clipboard;
pub(crate) mod disk;
pub(crate) mod dom;
pub(crate) mod editor;
pub(crate) mod events;
pub(crate) mod icons;
pub(crate) mod last_resort;
pub(crate) mod local_storage;
pub(crate) mod offline;
pub(crate) mod other_tabs;
pub(crate) mod runner;
pub(crate) mod storage;
pub(crate) mod timers;
pub(crate) mod transfer;
pub(crate) mod worker;
