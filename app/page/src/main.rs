//! The page of the Ars Magna IDE. Grammars are analyzed in a worker, never here.
//!
//! Each layer uses only those after it: [`shell`], [`windows`], [`parts`], [`services`],
//! [`platform`], and the crate `arsmagna-model`.

mod parts;
mod platform;
mod services;
mod shell;
mod windows;

use leptos::prelude::*;

use crate::platform::{dom, last_resort};

fn main() {
    console_error_panic_hook::set_once();
    last_resort::start();
    dom::catch_up_before_input();
    mount_to_body(shell::assemble);
    if let Some(placeholder) = document().get_element_by_id("loading") {
        placeholder.remove();
    }
}
