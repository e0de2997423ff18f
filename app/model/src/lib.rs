//! The page's rules as plain data: what windows are called and where they lie, which file is
//! current, what happens where two versions meet, and the form in which all that is stored.
//!
//! Nothing here needs a browser, a clock or a signal, so it is tested natively.
#![forbid(unsafe_code)]

pub mod arrival;
pub mod carrying;
pub mod file;
pub mod file_set;
pub mod kept_layout;
pub mod layout;
pub mod ledger;
pub mod run;
pub mod settings;
pub mod share;
pub mod skeleton;
pub mod stored;
pub mod window;
pub mod wording;
