//! Sets of tokens, as bits.
//!
//! An automaton has a set for each state and each goto, and most are copies of a few. So a small
//! set needs no allocation, and copies of a large one share their bits until one of them changes.

use std::convert::Infallible;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::TokenId;
use crate::graph::{self, Successors};
use crate::index::Id;

const BITS: usize = u64::BITS as usize;
const INLINE_WORDS: usize = 2;

/// It grows as needed, so two equal sets may differ in length.
#[derive(Debug, Clone)]
pub(crate) struct TokenSet(Words);

#[derive(Debug, Clone)]
enum Words {
    Inline([u64; INLINE_WORDS]),
    Shared(Arc<[u64]>),
}

impl TokenSet {
    /// The most memory that the bits of a set of so many tokens can take.
    pub(crate) fn bytes_for(token_count: usize) -> usize {
        const HEADER: usize = 32;
        if token_count <= INLINE_WORDS * BITS { 0 } else { HEADER + token_count / 8 }
    }

    /// The memory that its bits take, unless another set shares them.
    pub(crate) fn own_bytes(&self) -> usize {
        match &self.0 {
            Words::Shared(words) if Arc::strong_count(words) == 1 => {
                Self::bytes_for(words.len() * BITS)
            }
            _ => 0,
        }
    }

    fn words(&self) -> &[u64] {
        match &self.0 {
            Words::Inline(words) => words,
            Words::Shared(words) => words,
        }
    }

    /// At least `count` words, which no other set shares.
    fn words_mut(&mut self, count: usize) -> &mut [u64] {
        if self.words().len() < count {
            let mut longer: Arc<[u64]> = std::iter::repeat_n(0, count).collect();
            Arc::make_mut(&mut longer)[..self.words().len()].copy_from_slice(self.words());
            self.0 = Words::Shared(longer);
        }
        match &mut self.0 {
            Words::Inline(words) => words,
            Words::Shared(words) => Arc::make_mut(words),
        }
    }

    fn significant_words(&self) -> &[u64] {
        let words = self.words();
        &words[..words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1)]
    }

    /// The set of some tokens, of which the last is the highest.
    pub(crate) fn of_ascending(tokens: impl DoubleEndedIterator<Item = TokenId> + Clone) -> Self {
        let mut set = Self::default();
        let words = set.words_mut(tokens.clone().next_back().map_or(0, |last| place(last).0 + 1));
        tokens.map(place).for_each(|(word, bit)| words[word] |= bit);
        set
    }

    pub(crate) fn insert(&mut self, token: TokenId) {
        let (word, bit) = place(token);
        self.words_mut(word + 1)[word] |= bit;
    }

    pub(crate) fn remove(&mut self, token: TokenId) {
        if self.contains(token) {
            let (word, bit) = place(token);
            self.words_mut(0)[word] &= !bit;
        }
    }

    pub(crate) fn contains(&self, token: TokenId) -> bool {
        let (word, bit) = place(token);
        self.words().get(word).is_some_and(|word| word & bit != 0)
    }

    pub(crate) fn len(&self) -> usize {
        self.words().iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.words().iter().all(|&word| word == 0)
    }

    fn holds_all(&self, other: &Self) -> bool {
        let (own, others) = (self.words(), other.words());
        own.iter().zip(others).fold(0, |missing, (own, other)| missing | other & !own) == 0
            && others.iter().skip(own.len()).all(|&word| word == 0)
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        if self.holds_all(other) {
            return;
        }
        if other.holds_all(self) {
            return self.clone_from(other);
        }
        let others = other.significant_words();
        self.words_mut(others.len()).iter_mut().zip(others).for_each(|(own, other)| *own |= other);
    }

    pub(crate) fn remove_all(&mut self, other: &Self) {
        self.common_with(other).iter().for_each(|token| self.remove(token));
    }

    pub(crate) fn meets(&self, other: &Self) -> bool {
        self.words().iter().zip(other.words()).any(|(own, other)| own & other != 0)
    }

    pub(crate) fn common_with(&self, other: &Self) -> Self {
        let mut common = Self::default();
        if self.meets(other) {
            let both = self.words().iter().zip(other.words()).map(|(own, other)| own & other);
            common.words_mut(both.len()).iter_mut().zip(both).for_each(|(word, both)| *word = both);
        }
        common
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = TokenId> + '_ {
        self.words().iter().enumerate().flat_map(|(position, &word)| {
            let mut rest = word;
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(TokenId::new(position * BITS + bit))
            })
        })
    }

    /// Adds to each set those of all the nodes that its node leads to: DeRemer and Pennello's
    /// "digraph", which does one union for each edge. Returns the memory that the sets take.
    pub(crate) fn propagate<Node: Id>(sets: &mut [Self], successors: &Successors<Node>) -> usize {
        let mut total = 0;
        let Ok(()) = Self::propagate_within(sets, successors, |bytes| {
            total += bytes;
            Ok::<_, Infallible>(())
        });
        total
    }

    /// The same, but `spend` is told of the memory that each new set takes, and may end the work.
    pub(crate) fn propagate_within<Node: Id, Refusal>(
        sets: &mut [Self],
        successors: &Successors<Node>,
        mut spend: impl FnMut(usize) -> Result<(), Refusal>,
    ) -> Result<(), Refusal> {
        for members in graph::components(successors).iter() {
            let mut all = std::mem::take(&mut sets[members[0].index()]);
            // In a cycle, each member is the successor of another.
            for next in members.iter().flat_map(|&member| &successors[member]) {
                all.add_all(&sets[next.index()]);
            }
            spend(all.own_bytes())?;
            members[1..].iter().for_each(|member| sets[member.index()] = all.clone());
            sets[members[0].index()] = all;
        }
        Ok(())
    }
}

/// The number of a token's word, and its bit there.
fn place(token: TokenId) -> (usize, u64) {
    (token.index() / BITS, 1 << (token.index() % BITS))
}

impl Default for TokenSet {
    fn default() -> Self {
        Self(Words::Inline([0; INLINE_WORDS]))
    }
}

impl PartialEq for TokenSet {
    fn eq(&self, other: &Self) -> bool {
        self.significant_words() == other.significant_words()
    }
}

impl Eq for TokenSet {}

impl Hash for TokenSet {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.significant_words().hash(hasher);
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use fastrand::Rng;

    use super::*;

    #[test]
    fn sets_that_share_their_bits_behave_as_separate_ones() {
        let rng = &mut Rng::with_seed(64);
        let mut pairs = vec![(TokenSet::default(), BTreeSet::new()); 4];
        for _ in 0..20_000 {
            let token = TokenId(rng.choice([0, 63, 64, 127, 128, 191, 192, 700]).unwrap());
            let (other, others) = pairs[rng.usize(..4)].clone();
            let (set, model) = &mut pairs[rng.usize(..4)];
            match rng.u8(..6) {
                0 | 1 => {
                    set.insert(token);
                    model.insert(token);
                }
                2 => {
                    set.remove(token);
                    model.remove(&token);
                }
                3 => {
                    set.add_all(&other);
                    model.extend(&others);
                }
                4 => (*set, *model) = (set.common_with(&other), &*model & &others),
                _ => (*set, *model) = (TokenSet::of_ascending([token].into_iter()), [token].into()),
            }
            assert_eq!(set.meets(&other), !model.is_disjoint(&others));
            assert_eq!((*set == other, set.len()), (*model == others, model.len()));
            assert!(pairs.iter().all(|(set, model)| set.iter().eq(model.iter().copied())));
        }
    }
}
