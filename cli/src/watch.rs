//! `--watch`.
//!
//! The inputs are a few small files, so they are simply read again and compared. Unlike change
//! notices, that works on network and container mounts and with every editor's way of saving.

use std::thread::sleep;
use std::time::Duration;

use crate::build::Status;
use crate::input::Inputs;
use crate::options::Options;
use crate::run::run;

const INTERVAL: Duration = Duration::from_millis(150);

pub(crate) fn watch(options: &Options) -> ! {
    let mut inputs = Inputs::read(options);
    loop {
        let verdict = match run(options, &inputs) {
            Status::Done => "done",
            Status::Rejected | Status::Failed => "failed",
        };
        eprintln!("agcl: {verdict}; waiting for changes (Ctrl-C stops)");
        inputs = next_change(options, &inputs);
    }
}

/// Waits for two equal readings in a row, so that a half-saved file is not built.
fn next_change(options: &Options, built: &Inputs) -> Inputs {
    let mut previous = None;
    loop {
        sleep(INTERVAL);
        let current = Inputs::read(options);
        if current != *built && previous.as_ref() == Some(&current) {
            return current;
        }
        previous = Some(current);
    }
}
