//! The page's rules, as a user would meet them. One binary, so that core is linked once.

mod files;
mod layers;
mod layout;
mod run;
mod samples;
mod skeleton;
mod stored;
mod windows;
