//! One pass over the files of the command line.

use std::io::ErrorKind;

use crate::build::{Build, Status};
use crate::input::Inputs;
use crate::options::Options;
use crate::{convert, print};

/// Builds and reports each syntax file, and returns the worst status.
pub(crate) fn run(options: &Options, inputs: &Inputs) -> Status {
    let mut build = Build::new(options, inputs);
    let mut worst = Status::Done;
    for file in &inputs.syntax_files {
        let (status, printed) = if options.convert {
            convert::file(file, options)
        } else {
            let outcome = build.file(file);
            (outcome.status, print::outcome(&outcome, options.format))
        };
        worst = worst.max(status);
        // A reader that has seen enough, such as `head`, is no reason to stop building.
        if let Some(error) = printed.err().filter(|error| error.kind() != ErrorKind::BrokenPipe) {
            eprintln!("agcl: cannot write to standard output: {error}");
            worst = Status::Failed;
        }
    }
    worst
}
