//! What the parts of a machine cost, with their place in the parser's arrays and text.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use rustc_hash::FxHashSet;

use super::state::State;
use crate::grammar::Grammar;
use crate::lr::{Budget, Limited, Tables};

/// A move that is packed into the parser's tables and written out.
const MOVE_BYTES: usize = 80;
/// One in a row that equals an earlier row, and so is not packed again.
const REPEATED_MOVE_BYTES: usize = 20;
/// A keyword in a state's two lists.
const KEYWORD_BYTES: usize = 8;
/// Only longer rows than this are worth comparing.
const SHORT_ROW: usize = 1000;
/// A node of a search tree for keywords, and each of its edges.
pub(super) const NODE_BYTES: usize = 192;
pub(super) const EDGE_BYTES: usize = 64;

#[derive(Default)]
pub(super) struct RowPrices {
    /// The hashes of the long rows so far.
    known: FxHashSet<u64>,
}

impl RowPrices {
    pub(super) fn pay_for(&mut self, state: &State, budget: &mut Budget) -> Limited<()> {
        let moves = state.on_terminals.as_deref().unwrap_or_default();
        let is_repeated = moves.len() > SHORT_ROW
            && !self.known.insert(BuildHasherDefault::<DefaultHasher>::new().hash_one(moves));
        budget.store(moves.len(), if is_repeated { REPEATED_MOVE_BYTES } else { MOVE_BYTES })?;
        budget.store(state.on_nonterminals.len(), MOVE_BYTES)?;
        budget.store(state.keywords.len(), KEYWORD_BYTES)
    }
}

/// Pays more than any machine of these tables can cost: a move for each of their actions, and for
/// each state two trees of all the keywords, in which nothing is shared.
pub(super) fn pay_the_most(grammar: &Grammar, tables: &Tables, budget: &mut Budget) -> Limited<()> {
    let widest = if grammar.alphabet.is_unicode { 4 } else { 1 };
    let nodes: usize = grammar.keywords.iter().map(|it| 1 + widest * it.codes.len()).sum();
    for (state, row) in tables.automaton.states.iter().zip(tables.rows.iter()) {
        let reductions: usize = row.reductions.iter().map(|it| it.lookaheads.len()).sum();
        let actions = state.transitions.len() + reductions + row.forbidden.len();
        budget.store(actions, MOVE_BYTES + KEYWORD_BYTES)?;
        budget.store(2 * nodes, NODE_BYTES + EDGE_BYTES)?;
        budget.work(2, nodes)?;
    }
    Ok(())
}
