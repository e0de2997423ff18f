//! The page of the Ars Magna IDE.
//!
//! [`workbench::Workbench`] holds all state, [`commands`] lists what the user can do to it, and
//! [`screen`] and [`windows`] draw it. Grammars are analyzed in a worker, never here.

mod analyzer;
mod arrangement;
mod commands;
mod content;
mod dom;
mod editor;
mod help;
mod icons;
mod kept_layout;
mod last_resort;
mod layout;
mod local_storage;
mod notices;
mod offline;
mod options;
mod screen;
mod traces;
mod verdicts;
mod watchdog;
mod windows;
mod wording;
mod workbench;
mod worker;
mod workspace;

use leptos::prelude::*;

fn main() {
    console_error_panic_hook::set_once();
    last_resort::start();
    dom::catch_up_before_input();
    mount_to_body(|| {
        let bench = workbench::Workbench::new();
        leptos::task::spawn_local(async move {
            bench.start().await;
            help::start(bench);
        });
        offline::start(bench);
        verdicts::start(bench);
        watchdog::start(bench);
        screen::view(bench)
    });
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
}
