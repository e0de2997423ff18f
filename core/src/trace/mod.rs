//! Runs a grammar on input without generating a parser, and keeps every step.

mod errors;
mod history;
mod input;
mod parser;
