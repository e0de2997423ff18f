//! The one thing that the words of the user's C may decide: whether a procedure can skip the upkeep
//! of the control block. Everything else is left to the C preprocessor, since a macro can come from
//! a header or the command line.

use crate::grammar::{Grammar, Procedure, RuleId};
use crate::syntax::c_identifiers;

/// Words that a procedure can use without reaching anything outside itself.
const HARMLESS: [&str; 12] = [
    "return", "if", "else", "char", "short", "int", "long", "float", "double", "signed",
    "unsigned", "void",
];

/// Whether reducing the rule runs code that may look at the control block, or change it.
pub(super) fn sees_control_block(grammar: &Grammar, id: RuleId) -> bool {
    let rule = &grammar.rules[id];
    let only_computes = rule.procedure.as_ref().is_some_and(is_self_contained)
        && rule.left.len() == 1
        && !grammar.handles_owned_values(id)
        && rule.right.iter().all(|&token| grammar.destructor(token).is_none());
    grammar.has_code(id) && !only_computes
}

/// It names only its parameters, so it cannot reach the control block, even through a macro.
fn is_self_contained(procedure: &Procedure) -> bool {
    let is_parameter =
        |name: &str| procedure.parameters.iter().any(|parameter| parameter.name.text == name);
    c_identifiers(&procedure.code.text().text)
        .into_iter()
        .all(|(_, name)| is_parameter(name) || HARMLESS.contains(&name))
}
