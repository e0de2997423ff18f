//! The reader: from the text of a syntax file to its tree, its errors and its colours.
//!
//! Line ends matter and the language embeds C, so there is no separate token stream. One
//! [`Reader`] descends over the text, and each file here adds the methods for one part of the
//! language. A method that fails returns a [`Problem`]; the loops over statements and over
//! configuration items record it and skip to where reading can go on. A mistake whose meaning is
//! plain is only noted, with its fix, and reading goes straight on (`habits.rs`).

pub(crate) mod ast;
mod c_code;
mod c_scanner;
mod configuration;
mod dollar_values;
mod foreign_lines;
mod foreign_terms;
#[cfg(test)]
mod habit_tests;
mod habits;
mod highlight;
mod literal;
mod look_alikes;
mod misreadings;
mod problem;
mod reader;
mod recovery;
mod regex;
mod regions;
mod rule;
mod statement;
#[cfg(test)]
mod tests;

pub(crate) use c_scanner::{
    CToken, block_comment_length, block_length, c_identifiers, quoted_length, run_length,
    tokens as c_tokens,
};
pub(crate) use configuration::{statement_meanings, statement_names};
pub use highlight::{Highlight, HighlightClass, highlight, highlight_c};
pub(crate) use look_alikes::{look_alike, stray_message};
use problem::Problem;
pub(crate) use problem::{MAX_FILE_BYTES, MAX_PARTS, too_many_parts};
use reader::Reader;
pub(crate) use reader::{is_name, is_name_part, too_long};
pub(crate) use regions::{Reading, Region, RegionKind, spelled_name};

use crate::diagnostics::Report;
use crate::source::SourceFile;

/// Reads a syntax file. What cannot be understood is reported and left out of the tree.
pub(crate) fn read(file: &SourceFile, nest_comments: bool, report: &mut Report) -> ast::SyntaxFile {
    let mut reader = Reader { keeps_notes: false, ..Reader::new(file, nest_comments) };
    let statements = reader.read_with(Reader::statements);
    let misreadings = misreadings::misreadings(&reader, &statements);
    let places = misreadings.iter().flat_map(|found| found.related.iter().chain([&found.span]));
    let misread = places.copied().collect();
    reader.problems.extend(misreadings);
    reader.report_to(report);
    ast::SyntaxFile { statements, misread }
}

/// Reads an `AnaGram.cfg`: a configuration section without the brackets.
pub(crate) fn read_configuration(file: &SourceFile, report: &mut Report) -> Vec<ast::ConfigItem> {
    let mut reader = Reader { keeps_notes: false, ..Reader::new(file, false) };
    let items = reader.read_with(Reader::configuration_file);
    reader.report_to(report);
    items
}
