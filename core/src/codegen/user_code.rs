//! What the identifiers in a syntax file's C tell of it.

use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Procedure};
use crate::syntax::{ast, c_identifiers};

/// Words that a procedure can use without reaching anything outside itself.
const HARMLESS: [&str; 12] = [
    "return", "if", "else", "char", "short", "int", "long", "float", "double", "signed",
    "unsigned", "void",
];

pub(super) struct UserCode<'a> {
    mentioned: FxHashSet<&'a str>,
    /// The identifiers that follow `#define`.
    defined: FxHashSet<&'a str>,
    renamed_macros: &'a [(String, String)],
}

impl<'a> UserCode<'a> {
    pub(super) fn new(grammar: &'a Grammar) -> Self {
        let procedures = grammar.rules.iter().filter_map(|rule| rule.procedure.as_ref()).map(body);
        let all_code = grammar.code.prologue.iter().chain(&grammar.code.blocks).chain(procedures);
        let identifiers: Vec<_> =
            all_code.flat_map(|code| c_identifiers(&code.text)).map(|(_, name)| name).collect();
        let definitions = identifiers.windows(2).filter(|pair| pair[0] == "define");
        Self {
            defined: definitions.map(|pair| pair[1]).collect(),
            mentioned: identifiers.into_iter().collect(),
            renamed_macros: &grammar.code.renamed_macros,
        }
    }

    pub(super) fn mentions(&self, identifier: &str) -> bool {
        self.mentioned.contains(identifier)
    }

    /// Whether it defines one of the engine's macros, under whatever name it gave it.
    pub(super) fn overrides(&self, macro_name: &str) -> bool {
        let renaming = self.renamed_macros.iter().rfind(|(old, _)| old == macro_name);
        self.defined.contains(renaming.map_or(macro_name, |(_, new)| new))
    }

    /// A procedure may rewrite the stack, and so send the parser anywhere.
    pub(super) fn restarts(&self) -> bool {
        self.mentions("ssx") && self.mentions("sn")
    }
}

pub(super) fn body(procedure: &Procedure) -> &ast::CText {
    let (ast::Procedure::Expression(code) | ast::Procedure::Block(code)) = &procedure.code;
    code
}

/// It names only its parameters, so it cannot see the control block, even through a macro.
pub(super) fn is_self_contained(procedure: &Procedure) -> bool {
    let is_parameter =
        |name: &str| procedure.parameters.iter().any(|parameter| parameter.name.text == name);
    c_identifiers(&body(procedure).text)
        .into_iter()
        .all(|(_, name)| is_parameter(name) || HARMLESS.contains(&name))
}
