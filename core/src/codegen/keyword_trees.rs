//! A search tree for each state's keywords, with equal subtrees shared.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::machine::{Machine, State};
use crate::grammar::{Grammar, TokenId};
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
    /// The trees of only those keywords that decide what each state does.
    pub(super) deciding_roots: IdVec<StateId, usize>,
}

/// The trees are over bytes, even where the keywords are code points.
struct Spelling {
    token: TokenId,
    codes: Vec<i32>,
}

pub(super) fn spelled_in_bytes(codes: &[i32], is_unicode: bool) -> Vec<i32> {
    if !is_unicode {
        return codes.to_vec();
    }
    let text: String = codes.iter().filter_map(|&code| char::from_u32(code as u32)).collect();
    text.bytes().map(i32::from).collect()
}

impl KeywordTrees {
    pub(super) fn new<'a>(grammar: &Grammar, machine: &'a Machine) -> Self {
        let mut nodes = IndexSet::from_iter([Node::default()]);
        let mut known = FxHashMap::default();
        let mut root = |tokens: &'a [TokenId]| {
            *known.entry(tokens).or_insert_with(|| {
                let mut keywords: Vec<_> = grammar
                    .keywords_in(tokens)
                    .map(|keyword| Spelling {
                        token: keyword.token,
                        codes: spelled_in_bytes(&keyword.codes, grammar.alphabet.is_unicode),
                    })
                    .collect();
                keywords.sort_by(|one, other| one.codes.cmp(&other.codes));
                add(&mut nodes, &keywords, 0)
            })
        };
        let mut roots_of = |keywords: fn(&State) -> &[TokenId]| {
            let states = machine.states.iter();
            states.map(|state| root(state.as_ref().map_or(&[], keywords))).collect()
        };
        let roots = roots_of(|state| &state.keywords);
        let deciding_roots = roots_of(|state| &state.deciding_keywords);
        Self { nodes, roots, deciding_roots }
    }
}

/// `keywords` are in order, and agree in their first `depth` codes.
fn add(nodes: &mut IndexSet<Node, FxBuildHasher>, keywords: &[Spelling], depth: usize) -> usize {
    let complete = keywords.first().filter(|keyword| keyword.codes.len() == depth);
    let longer = &keywords[usize::from(complete.is_some())..];
    let edges = (longer.chunk_by(|one, other| one.codes[depth] == other.codes[depth]))
        .map(|group| (group[0].codes[depth], add(nodes, group, depth + 1)))
        .collect();
    nodes.insert_full(Node { keyword: complete.map(|keyword| keyword.token), edges }).0
}
