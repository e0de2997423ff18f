//! What becomes of a file that arrives from outside.

use arsmagna_core::Notation;
use arsmagna_formats::names;

use crate::file::Kind;

/// What the user said that the files are.
#[derive(Clone, Copy, PartialEq)]
pub enum Intent {
    /// Each is what its name says.
    Open,
    /// Each is a test input, whatever its name and its bytes.
    AddInputs,
    /// The same, and it is shown in the File Trace.
    Trace,
    /// Each is an `.etr` file.
    ErrorTrace,
    /// Each is an `.nrc` file.
    RuleCoverage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Treatment {
    Unzip,
    ErrorTrace,
    RuleCoverage,
    Convert(Notation),
    /// It joins the workspace.
    Keep(Kind),
}

impl Treatment {
    pub fn of(name: &str, intent: Intent) -> Self {
        let safe_name = names::safe(name);
        match intent {
            Intent::AddInputs | Intent::Trace => Self::Keep(Kind::TestInput),
            Intent::ErrorTrace => Self::ErrorTrace,
            Intent::RuleCoverage => Self::RuleCoverage,
            Intent::Open if names::has_extension(name, ".zip") => Self::Unzip,
            Intent::Open if names::has_extension(name, ".etr") => Self::ErrorTrace,
            Intent::Open if names::has_extension(name, ".nrc") => Self::RuleCoverage,
            Intent::Open => match Notation::of_file(name) {
                Some(notation) => Self::Convert(notation),
                None if names::is_grammar(&safe_name) => Self::Keep(Kind::Grammar),
                None if names::is_configuration(&safe_name) => Self::Keep(Kind::Configuration),
                None if names::is_c_file(&safe_name) => Self::Keep(Kind::CFile),
                None => Self::Keep(Kind::TestInput),
            },
        }
    }
}

/// Grammars are opened first, so that the inputs that come with a grammar are that grammar's.
pub fn goes_first(name: &str) -> bool {
    names::is_grammar(name) || Notation::of_file(name).is_some()
}
