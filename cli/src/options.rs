//! The command line.

use std::path::PathBuf;

use arsmagna_core::Method;
use arsmagna_core::compare::DEFAULT_BUDGET;
use arsmagna_core::tables::{TableKey, TableKind};
use clap::{Parser, ValueEnum};

const AFTER_HELP: &str = "\
Settings are read from AnaGram.cfg beside agcl, then from the one in the working
directory, then from the syntax file.

Exit status:
  0  done, perhaps with warnings
  1  the grammar has errors, and no file is touched; or --trace rejects its input;
     or --compare finds a difference
  2  the command line is wrong, or a file cannot be read or written;
     or a grammar given to --compare has errors";

/// Builds a parser in C from each AnaGram syntax file.
#[derive(Parser)]
#[command(version, arg_required_else_help = true, after_help = AFTER_HELP)]
pub(crate) struct Options {
    /// A syntax file (.syn may be left out), or a yacc (.y) or textbook (.bnf) grammar
    #[arg(value_name = "FILE", required = true)]
    pub(crate) files: Vec<PathBuf>,

    /// Write the header and the parser here instead of beside FILE
    #[arg(short, long, value_name = "DIR")]
    pub(crate) out_dir: Option<PathBuf>,

    /// Analyze only, and write nothing
    #[arg(long)]
    pub(crate) check: bool,

    /// Print a table, such as rule-table or token-usage:T12; --help lists them
    #[arg(long, value_name = "NAME[:KEY]", long_help = table_help())]
    #[arg(conflicts_with = "out_dir", required_if_eq("format", "tsv"))]
    pub(crate) table: Option<TableKey>,

    /// Leave out of the table what virtual productions, sets and disregard add
    #[arg(long, requires = "table")]
    pub(crate) hide_helpers: bool,

    /// Build the tables by this method, whatever `lr method` says
    #[arg(long, value_name = "lr0|slr|lalr|lr1")]
    pub(crate) method: Option<Method>,

    /// Print a .y or .bnf grammar as a syntax file, and write nothing
    #[arg(long, conflicts_with_all = ["out_dir", "check", "table", "method"])]
    pub(crate) convert: bool,

    /// Explain each cause of conflicts by an example, and write nothing
    #[arg(long, value_enum, value_name = "EXTENT", num_args = 0..=1, require_equals = true)]
    #[arg(default_missing_value = "causes", conflicts_with_all = ["out_dir", "table", "convert"])]
    pub(crate) explain: Option<Extent>,

    /// Parse the file INPUT and print each step, and write nothing
    #[arg(long, value_name = "INPUT", conflicts_with_all = ["out_dir", "table", "convert", "explain"])]
    pub(crate) trace: Option<PathBuf>,

    /// Print the parse tree in place of the steps
    #[arg(long, requires = "trace")]
    pub(crate) tree: bool,

    /// Search for an input that only one of OTHER and FILE accepts, and write nothing
    #[arg(long, value_name = "OTHER")]
    #[arg(conflicts_with_all = ["out_dir", "table", "convert", "explain", "trace", "tree"])]
    pub(crate) compare: Option<PathBuf>,

    /// The most steps that each search of --compare takes
    #[arg(long, value_name = "STEPS", requires = "compare", default_value_t = DEFAULT_BUDGET)]
    pub(crate) budget: usize,

    /// Treat warnings and unresolved conflicts as errors
    #[arg(long)]
    pub(crate) deny_warnings: bool,

    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub(crate) format: Format,

    /// Keep running, and start again whenever an input changes
    #[arg(long)]
    pub(crate) watch: bool,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Text,
    Json,
    Tsv,
}

/// Which conflicts get an example.
#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum Extent {
    /// One for each cause
    Causes,
    /// One for each state and token
    All,
}

fn table_help() -> String {
    let keys: String = TableKind::ALL.iter().map(|kind| format!("\n  {}", kind.usage())).collect();
    format!(
        "Print a table, and write nothing. A token, set or rule is given by its number, such as \
         T12, or as the tables write it; a state by its number, such as S7.\n{keys}"
    )
}
