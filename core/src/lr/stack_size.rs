//! How deep a parser's stack is.

use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, RuleId};
use crate::graph;

/// At least `parser stack size`, and half of it more than the grammar needs without recursion.
pub(super) fn initial(grammar: &Grammar, config: &Config) -> usize {
    let asked = config.integer(Parameter::ParserStackSize) as usize;
    asked.max(depth_without_recursion(grammar) + asked / 2)
}

/// The depth at which a stack that starts at `initial` overflows.
pub(super) fn limit(initial: usize, config: &Config) -> usize {
    let limit = config.integer(Parameter::ParserStackLimit) as usize;
    if config.on(Parameter::GrowStacks) { initial.max(limit) } else { initial }
}

fn depth_without_recursion(grammar: &Grammar) -> usize {
    let mut depths = grammar.tokens.map(|_| 1);
    for members in graph::components(&grammar.relation(|right| right)).iter() {
        let rules = members.iter().flat_map(|&member| &grammar.tokens[member].rules);
        let elements = rules.flat_map(|&rule| grammar.rules[rule].right.iter().enumerate());
        let depth = elements.map(|(position, &used)| position + depths[used]).max().unwrap_or(1);
        members.iter().for_each(|&member| depths[member] = depth);
    }
    depths[grammar.rules[RuleId::START].left[0]] + 1
}
