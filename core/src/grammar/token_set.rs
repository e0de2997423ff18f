//! Sets of tokens, as bits.

use std::hash::{Hash, Hasher};

use fixedbitset::FixedBitSet;

use super::TokenId;
use crate::graph;
use crate::index::Id;

/// It grows as needed, so two equal sets may differ in length.
#[derive(Debug, Clone, Default)]
pub(crate) struct TokenSet(FixedBitSet);

impl PartialEq for TokenSet {
    fn eq(&self, other: &Self) -> bool {
        self.words() == other.words()
    }
}

impl Eq for TokenSet {}

impl Hash for TokenSet {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.words().hash(hasher);
    }
}

impl TokenSet {
    pub(crate) fn new(token_count: usize) -> Self {
        Self(FixedBitSet::with_capacity(token_count))
    }

    fn words(&self) -> &[usize] {
        let words = self.0.as_slice();
        &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
    }

    pub(crate) fn insert(&mut self, token: TokenId) {
        self.0.grow_and_insert(token.index());
    }

    pub(crate) fn remove(&mut self, token: TokenId) {
        if self.contains(token) {
            self.0.remove(token.index());
        }
    }

    pub(crate) fn contains(&self, token: TokenId) -> bool {
        self.0.contains(token.index())
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub(crate) fn common_with(&self, other: &Self) -> Self {
        let mut common = self.clone();
        common.0.intersect_with(&other.0);
        common
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.0.ones().map(TokenId::new)
    }

    /// Adds to each set those of all the nodes that its node leads to: DeRemer and Pennello's
    /// "digraph", which does one union for each edge.
    pub(crate) fn propagate(sets: &mut [Self], successors: &[Vec<u32>]) {
        for members in graph::components(successors) {
            let mut all = std::mem::take(&mut sets[members[0] as usize]);
            for &member in &members {
                all.add_all(&sets[member as usize]);
                for &next in &successors[member as usize] {
                    all.add_all(&sets[next as usize]);
                }
            }
            for &member in &members[1..] {
                sets[member as usize] = all.clone();
            }
            sets[members[0] as usize] = all;
        }
    }
}
