//! The pages of `docs/` as the workbench's help.
//!
//! A topic is a page or one of its `##` sections. Nothing here needs a browser. In one, topics have
//! their addresses and titles from the start, and the rest once [`load`] has been given [`TEXT_FILE`].
#![forbid(unsafe_code)]

mod html;
mod lesson;
mod search;
mod topic;

pub use arsmagna_manual::{TEXT_FILE, load};
pub use html::Part;
pub use lesson::Lesson;
pub use search::{Hit, search};
pub use topic::{Address, FRAGMENT, HelpAt, Topic};

#[cfg(test)]
mod tests;
