//! Checks the `destructor` statements, once every token has its type.

use super::builder::Builder;
use super::types::normalized;
use super::{Destructor, Token};
use crate::config::Parameter;
use crate::diagnostics::Code;

impl Builder<'_, '_> {
    pub(super) fn finish_destructors(&mut self) {
        for (c_type, function) in std::mem::take(&mut self.destructors) {
            let name = normalized(&c_type.text);
            if let Some(reason) = self.objection(&name) {
                let message = format!("`{name}` cannot have this destructor: {reason}");
                self.report.add(Code::BadDestructor, c_type.span, message);
            } else if self.grammar.tokens.iter().any(|token| token.c_type.as_ref() == Some(&name)) {
                let function = function.text.clone();
                self.grammar.code.destructors.push(Destructor { c_type: name, function });
            } else {
                let message = format!(
                    "no token has the type `{name}`, so `{}` is never called; spell the type as the tokens do",
                    function.text
                );
                self.report.add(Code::BadAttribute, c_type.span, message);
            }
        }
    }

    fn objection(&self, c_type: &str) -> Option<String> {
        let code = &self.grammar.code;
        let is_input = |token: &&Token| {
            (token.is_terminal() || token.is_set()) && token.c_type.as_deref() == Some(c_type)
        };
        if code.destructors.iter().any(|known| known.c_type == c_type) {
            Some("it has one already; remove one of the two".into())
        } else if code.wrapped_types.iter().any(|wrapped| wrapped == c_type) {
            Some("its `wrapper` destroys it already; remove one of the two".into())
        } else if normalized(self.config.text(Parameter::DefaultInputType)) == c_type {
            Some(
                "every unit of input has that type; give your values a `typedef` of their own"
                    .into(),
            )
        } else {
            let label = &self.grammar.tokens.iter().find(is_input)?.label;
            Some(format!(
                "the terminal `{label}` has that type, and the parser destroys only what procedures return"
            ))
        }
    }
}
