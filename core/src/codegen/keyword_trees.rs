//! A search tree for each state's keywords, with equal subtrees shared.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::machine::Machine;
use crate::grammar::{Grammar, Keyword, TokenId};
use crate::index::IdVec;
use crate::lr::StateId;

#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// The keyword that ends here.
    pub(super) keyword: Option<TokenId>,
    /// The next code and the node that it leads to, in order of code.
    pub(super) edges: Vec<(i32, usize)>,
}

pub(super) struct KeywordTrees {
    /// Node 0 is the tree without keywords.
    pub(super) nodes: IndexSet<Node, FxBuildHasher>,
    pub(super) roots: IdVec<StateId, usize>,
}

/// The trees are over bytes, even where the keywords are code points.
struct Spelling {
    token: TokenId,
    codes: Vec<i32>,
}

impl Spelling {
    fn of(keyword: &Keyword, is_unicode: bool) -> Self {
        let text = || {
            keyword.codes.iter().filter_map(|&code| char::from_u32(code as u32)).collect::<String>()
        };
        let codes = if is_unicode {
            text().bytes().map(i32::from).collect()
        } else {
            keyword.codes.clone()
        };
        Self { token: keyword.token, codes }
    }
}

impl KeywordTrees {
    pub(super) fn new(grammar: &Grammar, machine: &Machine) -> Self {
        let mut trees = Self { nodes: IndexSet::default(), roots: IdVec::default() };
        trees.nodes.insert(Node::default());
        let mut known = FxHashMap::default();
        for state in machine.states.iter() {
            let tokens = state.as_ref().map_or(&[][..], |state| &state.keywords);
            let root = *known.entry(tokens).or_insert_with(|| {
                let keywords = tokens.iter().filter_map(|&token| grammar.keyword(token));
                let mut keywords: Vec<_> = keywords
                    .map(|keyword| Spelling::of(keyword, grammar.alphabet.is_unicode))
                    .collect();
                keywords.sort_by(|one, other| one.codes.cmp(&other.codes));
                trees.add(&keywords, 0)
            });
            trees.roots.push(root);
        }
        trees
    }

    /// `keywords` are in order, and agree in their first `depth` codes.
    fn add(&mut self, keywords: &[Spelling], depth: usize) -> usize {
        let complete = keywords.first().filter(|keyword| keyword.codes.len() == depth);
        let longer = &keywords[usize::from(complete.is_some())..];
        let edges = (longer.chunk_by(|one, other| one.codes[depth] == other.codes[depth]))
            .map(|group| (group[0].codes[depth], self.add(group, depth + 1)))
            .collect();
        self.nodes.insert_full(Node { keyword: complete.map(|keyword| keyword.token), edges }).0
    }
}
