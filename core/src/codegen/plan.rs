//! What kind of parser to write, decided once from the grammar and its configuration.

use super::c_text::declaration;
use super::names::Names;
use super::values::Values;
use crate::config::{Config, Parameter};
use crate::grammar::{CodeClass, Grammar};
use crate::lr::Tables;
use crate::machine::Machine;

/// A wider universe is classified by a search through its ranges instead of a table of codes.
const MAX_CLASS_TABLE: i64 = 32_768;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    /// The parser asks for it, with `GET_INPUT`.
    Pulled,
    Pointer,
    Events,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Purpose {
    /// The parser that the user builds.
    Release,
    /// The parser of a [`Program`](super::Program).
    Recording,
}

pub(super) struct Plan<'a> {
    pub(super) purpose: Purpose,
    pub(super) grammar: &'a Grammar,
    pub(super) tables: &'a Tables,
    pub(super) config: &'a Config,
    pub(super) names: &'a Names,
    pub(super) input: Input,
    pub(super) machine: Machine,
    pub(super) values: Values<'a>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        tables: &'a Tables,
        config: &'a Config,
        names: &'a Names,
        purpose: Purpose,
    ) -> Self {
        let input = match (config.on(Parameter::EventDriven), config.on(Parameter::PointerInput)) {
            (true, _) => Input::Events,
            (false, true) => Input::Pointer,
            (false, false) => Input::Pulled,
        };
        Self {
            purpose,
            grammar,
            tables,
            config,
            names,
            input,
            machine: Machine::new(grammar, tables, config),
            values: Values::new(grammar, config, &names.parser),
        }
    }

    pub(super) fn const_qualifier(&self) -> &'static str {
        if self.config.on(Parameter::ConstData) { "const " } else { "" }
    }

    /// A declaration of `ag_at`, a place in pointer input.
    pub(super) fn cursor(&self) -> String {
        declaration(self.config.text(Parameter::PointerType), "ag_at")
    }

    pub(super) fn has_context(&self) -> bool {
        !self.config.text(Parameter::ContextType).is_empty()
    }

    pub(super) fn has_names(&self) -> bool {
        self.config.on(Parameter::DiagnoseErrors) || self.config.on(Parameter::TokenNames)
    }

    pub(super) fn has_choices(&self) -> bool {
        self.config.on(Parameter::ReductionChoices)
            || self.grammar.rules.iter().any(|rule| rule.left.len() > 1)
    }

    pub(super) fn has_wrappers(&self) -> bool {
        self.grammar.tokens.ids().any(|token| self.grammar.wrapped_type(token).is_some())
    }

    pub(super) fn has_owned_values(&self) -> bool {
        self.grammar.tokens.ids().any(|token| self.grammar.owned_type(token).is_some())
    }

    /// Whether the parser might be compiled as C, so that C++ must call it by its C names.
    pub(super) fn may_be_c(&self) -> bool {
        let name = self.config.text(Parameter::ParserFileName);
        let is_cpp = name.rsplit_once('.').is_some_and(|(_, ending)| {
            ending == "C" || ["cpp", "cc", "cxx", "c++"].contains(&&*ending.to_lowercase())
        });
        !is_cpp && !self.has_wrappers()
    }

    /// The C type of an input code. A code point may not fit an `int`.
    pub(super) fn code_type(&self) -> &'static str {
        if self.grammar.alphabet.is_unicode { "int_least32_t" } else { "int" }
    }

    pub(super) fn has_runs(&self) -> bool {
        !self.machine.byte_sets.is_empty()
    }

    /// For a wide universe, the first code of each range that has one terminal.
    pub(super) fn class_starts(&self) -> Option<Vec<i32>> {
        let alphabet = &self.grammar.alphabet;
        if i64::from(alphabet.universe.1) - i64::from(alphabet.universe.0) < MAX_CLASS_TABLE {
            return None;
        }
        let ends = alphabet
            .classes
            .iter()
            .flat_map(|&CodeClass { low, high, .. }| [Some(low), high.checked_add(1)]);
        let mut starts: Vec<_> = [alphabet.universe.0].into_iter().chain(ends.flatten()).collect();
        starts.dedup();
        Some(starts)
    }
}
