//! How deep a parser's stack is.

use crate::config::{Config, Parameter};
use crate::grammar::{Grammar, RuleId};
use crate::graph;
use crate::index::Id;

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
    let rules_of = |token: usize| {
        grammar.tokens[Id::new(token)].rules.iter().map(|&rule| &grammar.rules[rule].right)
    };
    let uses: Vec<Vec<u32>> = (0..grammar.tokens.len())
        .map(|token| rules_of(token).flatten().map(|used| used.0).collect())
        .collect();
    let mut depths = vec![1; uses.len()];
    for members in graph::components(&uses) {
        let elements = members
            .iter()
            .flat_map(|&member| rules_of(member as usize))
            .flat_map(|right| right.iter().enumerate());
        let depth =
            elements.map(|(position, used)| position + depths[used.index()]).max().unwrap_or(1);
        members.iter().for_each(|&member| depths[member as usize] = depth);
    }
    depths[grammar.rules[RuleId::START].left[0].index()] + 1
}
