//! What several windows, or windows and the shell, draw alike.

pub(crate) mod buttons;
pub(crate) mod commands;
pub(crate) mod empty;
pub(crate) mod findings;
pub(crate) mod help_text;
pub(crate) mod method;
pub(crate) mod prose;
pub(crate) mod table;
pub(crate) mod test_input;
