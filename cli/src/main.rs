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
mod run;
mod table;
mod text;
mod trace;
mod watch;

use std::process::ExitCode;

use clap::Parser;

use input::Inputs;
use options::Options;

fn main() -> ExitCode {
    let options = Options::parse();
    if options.watch {
        watch::watch(&options);
    }
    ExitCode::from(run::run(&options, &Inputs::read(&options)) as u8)
}
