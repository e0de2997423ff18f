//! What the generated parser and a trace must agree on, besides the tables. The C gets each of
//! these as a value of its template.

/// How often in a row a parser may take the end of its input.
pub(crate) const MAX_OVERRUN: usize = 16;
/// How many null rules `auto resynch` tries in a row, and how many places at one level of the stack.
pub(crate) const MAX_TRIAL_DEPTH: usize = 32;

/// The words of syntax errors. Each of the first two is followed by a name.
pub(crate) const MISSING: &str = "Missing";
pub(crate) const UNEXPECTED: &str = "Unexpected";
pub(crate) const UNNAMED_TOKEN: &str = "input";
pub(crate) const UNDIAGNOSED: &str = "Syntax Error";

/// The codes that do not simply take one column.
pub(crate) const NEWLINE: u8 = b'\n';
pub(crate) const TAB: u8 = b'\t';
pub(crate) const RETURN: u8 = b'\r';
pub(crate) const FORM_FEED: u8 = 0x0c;

/// A recording's hash of input is multiplied by this before each code is added.
pub(crate) const INPUT_HASH_FACTOR: u32 = 65_599;

/// The first line of an `.etr` or `.nrc` file is its tag and this version.
pub(crate) const FILE_VERSION: u32 = 1;
pub(crate) const ERROR_TRACE_TAG: &str = "arsmagna-error-trace";
pub(crate) const COVERAGE_TAG: &str = "arsmagna-rule-coverage";
