//! Renaming a token without changing what the grammar means.

use std::fmt;

use super::Document;
use super::names::TOKEN_PARAMETERS;
use crate::config::Parameter;
use crate::diagnostics::{Edit, Fix};
use crate::source::Span;
use crate::syntax::ast::Statement;
use crate::syntax::is_name;

/// Why a name cannot be changed. It prints as a sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum RenameError {
    /// No name is at the offset.
    NoName,
    /// The new name is not a name.
    Invalid,
    /// The new name is already in the file.
    Taken {
        /// The line that declares it, or else that first uses it.
        line: u32,
    },
}

impl fmt::Display for RenameError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoName => formatter.write_str("There is no name here."),
            Self::Invalid => formatter.write_str(
                "A name is made of ASCII letters, digits, `_` and blanks, and does not start with a digit.",
            ),
            Self::Taken { line } => write!(formatter, "That name is taken, on line {line}."),
        }
    }
}

impl std::error::Error for RenameError {}

impl Document {
    /// The edits that give the name at `offset` a new one. C code is left as it is.
    ///
    /// A token that has its role by its name alone, such as `eof`, keeps the role through a
    /// setting that is added at the end of the file.
    pub fn rename(&self, offset: u32, new_name: &str) -> Result<Fix, RenameError> {
        let old = &self.name_at(offset).ok_or(RenameError::NoName)?.name;
        let new = new_name.split_whitespace().collect::<Vec<_>>().join(" ");
        if !is_name(&new) {
            return Err(RenameError::Invalid);
        }
        if new == *old {
            return Ok(Fix { title: format!("Keep `{old}`"), edits: Vec::new() });
        }
        if let Some(other) = self.mentions_of(&new).min_by_key(|other| other.declares.is_none()) {
            return Err(RenameError::Taken { line: self.source.line_column(other.span.start).0 });
        }
        let mut title = format!("Rename `{old}` to `{new}`");
        let mut edits: Vec<_> =
            self.mentions_of(old).map(|mention| Edit::new(mention.span, &new)).collect();
        for role in TOKEN_PARAMETERS.into_iter().filter(|&role| self.has_unwritten_role(old, role))
        {
            let (text, setting) = (self.source.text(), format!("{} = {new}", role.name()));
            let gap = if text.ends_with('\n') { "\n" } else { "\n\n" };
            edits.push(Edit::new(
                Span::new(text.len(), text.len()),
                format!("{gap}[ {setting} ]\n"),
            ));
            title += &format!(", and add `{setting}` at the end");
        }
        Ok(Fix { title, edits })
    }

    /// Whether `role` falls to `name` by default or through a configuration file.
    fn has_unwritten_role(&self, name: &str, role: Parameter) -> bool {
        let marks_goal = |statement: &Statement| match statement {
            Statement::Production(production) => production.is_goal,
            Statement::TypeDeclaration { is_goal, .. } => *is_goal,
            _ => false,
        };
        !self.is_configuration_file
            && self.config.text(role) == name
            && self.config.span(role).is_none()
            && match role {
                Parameter::GrammarToken => {
                    self.kind_of(name).is_some() && !self.tree.statements.iter().any(marks_goal)
                }
                Parameter::ErrorToken => self.kind_of(name).is_none(),
                _ => true,
            }
    }
}
