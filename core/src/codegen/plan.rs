//! What kind of parser to write, decided once from the grammar and its configuration.

use rustc_hash::FxHashSet;

use super::c_text::declaration;
use super::machine::{Machine, ShortCuts};
use super::names::Names;
use super::values::Values;
use crate::config::{Config, Parameter};
use crate::grammar::Grammar;
use crate::lr::{Recovery, Tables};
use crate::syntax::{ast, c_identifiers};

/// A wider universe is classified by a search through its ranges instead of a table of codes.
const MAX_CLASS_TABLE: i64 = 32_768;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Input {
    /// The parser asks for it, with `GET_INPUT`.
    Pulled,
    Pointer,
    Events,
}

pub(super) struct Plan<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) tables: &'a Tables,
    pub(super) config: &'a Config,
    pub(super) names: &'a Names,
    pub(super) input: Input,
    pub(super) machine: Machine,
    pub(super) values: Values<'a>,
    /// Every identifier in the syntax file's C.
    mentioned: FxHashSet<&'a str>,
    /// Those that follow `#define`.
    defined: FxHashSet<&'a str>,
}

impl<'a> Plan<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        tables: &'a Tables,
        config: &'a Config,
        names: &'a Names,
    ) -> Self {
        let input = match (config.on(Parameter::EventDriven), config.on(Parameter::PointerInput)) {
            (true, _) => Input::Events,
            (false, true) => Input::Pointer,
            (false, false) => Input::Pulled,
        };
        let skip_states = tables.skips_states;
        // A context belongs to each token, so a loop cannot pass over any.
        let loops = skip_states && config.text(Parameter::ContextType).is_empty();
        let procedures =
            grammar.rules.iter().filter_map(|rule| rule.procedure.as_ref()).map(|procedure| {
                let (ast::Procedure::Expression(code) | ast::Procedure::Block(code)) =
                    &procedure.code;
                code
            });
        let all_code = grammar.code.prologue.iter().chain(&grammar.code.blocks).chain(procedures);
        let identifiers: Vec<_> =
            all_code.flat_map(|code| c_identifiers(&code.text)).map(|(_, name)| name).collect();
        let definitions = identifiers.windows(2).filter(|pair| pair[0] == "define");
        Self {
            grammar,
            tables,
            config,
            names,
            input,
            machine: Machine::new(grammar, tables, ShortCuts { skip_states, loops }),
            values: Values::new(grammar, config, &names.parser),
            defined: definitions.map(|pair| pair[1]).collect(),
            mentioned: identifiers.into_iter().collect(),
        }
    }

    pub(super) fn mentions(&self, identifier: &str) -> bool {
        self.mentioned.contains(identifier)
    }

    /// Whether the syntax file defines one of the engine's macros, under whatever name it gave it.
    pub(super) fn overrides(&self, macro_name: &str) -> bool {
        let renaming = self.grammar.code.renamed_macros.iter().rfind(|(old, _)| old == macro_name);
        self.defined.contains(renaming.map_or(macro_name, |(_, new)| new))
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

    /// A message needs only the state that first saw the bad token. The stack is put back as well
    /// only where something may look at it afterwards.
    pub(super) fn undoes_stack(&self) -> bool {
        let on = |parameter| self.config.on(parameter);
        let is_seen = self.tables.recovery != Recovery::Stop
            || self.has_context()
            || ["sn", "ssx", "ss", "vs", "AG_RUNNING_CODE"].iter().any(|name| self.mentions(name))
            || on(Parameter::ErrorFrame)
            || on(Parameter::ErrorTrace)
            || !on(Parameter::AutoInit);
        self.tables.backtracks && is_seen
    }

    /// A procedure may rewrite the stack, and so send the parser anywhere.
    pub(super) fn has_restarts(&self) -> bool {
        self.mentions("ssx") && self.mentions("sn")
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

    pub(super) fn has_runs(&self) -> bool {
        self.input != Input::Pulled && !self.machine.runs.is_empty()
    }

    /// For a wide universe, the first code of each range that has one terminal.
    pub(super) fn class_starts(&self) -> Option<Vec<i32>> {
        let alphabet = &self.grammar.alphabet;
        if i64::from(alphabet.universe.1) - i64::from(alphabet.universe.0) < MAX_CLASS_TABLE {
            return None;
        }
        let ends =
            alphabet.classes.iter().flat_map(|&(low, high, _)| [Some(low), high.checked_add(1)]);
        let mut starts: Vec<_> = [alphabet.universe.0].into_iter().chain(ends.flatten()).collect();
        starts.dedup();
        Some(starts)
    }
}
