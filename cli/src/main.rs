//! `agcl`: builds parsers from syntax files on the command line.
#![forbid(unsafe_code)]

mod build;
mod compare;
mod convert;
mod diagnostic;
mod explain;
mod failure;
mod input;
mod options;
mod output;
mod print;
mod table;
mod trace;
mod watch;

use std::io::ErrorKind;
use std::process::ExitCode;

use clap::Parser;

use build::{Build, Status};
use input::Inputs;
use options::Options;

fn main() -> ExitCode {
    let options = Options::parse();
    if options.watch {
        watch::watch(&options);
    }
    ExitCode::from(run(&options, &Inputs::read(&options)) as u8)
}

/// Builds and reports each syntax file, and returns the worst status.
fn run(options: &Options, inputs: &Inputs) -> Status {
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
