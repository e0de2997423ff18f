//! A search tree for each state's keywords, with equal subtrees shared.
//!
//! For `"if"`, `"in"` and `"int"`, the root has an edge `i`, to a node with the edges `f` and `n`. The
//! node after `in` both ends a keyword and has the edge `t`. Most states look for much the same
//! keywords, so sharing keeps the trees near the size of the keywords' own text.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::size::{EDGE_BYTES, NODE_BYTES};
use super::state::{State, States};
use crate::grammar::{Grammar, TokenId};
use crate::index::IdVec;
use crate::lr::{Budget, Limited, StateId};

#[derive(Default, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    /// The keyword that ends here.
    pub(crate) keyword: Option<TokenId>,
    /// The next code and the node that it leads to, in order of code.
    pub(crate) edges: Vec<(i32, usize)>,
}

pub(crate) struct KeywordTrees {
    /// Node 0 is the tree without keywords.
    pub(crate) nodes: IndexSet<Node, FxBuildHasher>,
    pub(crate) roots: IdVec<StateId, usize>,
    /// The trees of only those keywords that decide what each state does.
    pub(crate) deciding_roots: IdVec<StateId, usize>,
}

/// The trees are over bytes, even where the keywords are code points.
struct Spelling {
    token: TokenId,
    codes: Vec<i32>,
}

pub(crate) fn spelled_in_bytes(codes: &[i32], is_unicode: bool) -> Vec<i32> {
    if !is_unicode {
        return codes.to_vec();
    }
    let text: String = codes.iter().filter_map(|&code| char::from_u32(code as u32)).collect();
    text.bytes().map(i32::from).collect()
}

impl KeywordTrees {
    pub(super) fn new(grammar: &Grammar, states: &States, budget: &mut Budget) -> Limited<Self> {
        let nodes = IndexSet::from_iter([Node::default()]);
        let mut planter = Planter { grammar, nodes, known: FxHashMap::default(), budget };
        let roots = planter.roots(states, |state| &state.keywords)?;
        let deciding_roots = planter.roots(states, |state| &state.deciding_keywords)?;
        Ok(Self { nodes: planter.nodes, roots, deciding_roots })
    }
}

struct Planter<'a> {
    grammar: &'a Grammar,
    nodes: IndexSet<Node, FxBuildHasher>,
    /// The root for each list of keywords so far.
    known: FxHashMap<&'a [TokenId], usize>,
    budget: &'a mut Budget,
}

impl<'a> Planter<'a> {
    fn roots(
        &mut self,
        states: &'a States,
        keywords: fn(&State) -> &[TokenId],
    ) -> Limited<IdVec<StateId, usize>> {
        states.iter().map(|state| self.root(state.as_ref().map_or(&[], keywords))).collect()
    }

    fn root(&mut self, tokens: &'a [TokenId]) -> Limited<usize> {
        if let Some(&root) = self.known.get(tokens) {
            return Ok(root);
        }
        let is_unicode = self.grammar.alphabet.is_unicode;
        let mut keywords: Vec<_> = (self.grammar.keywords_in(tokens))
            .map(|it| Spelling { token: it.token, codes: spelled_in_bytes(&it.codes, is_unicode) })
            .collect();
        // The tree is walked for each list, even where all its nodes turn out to be known.
        self.budget.work(keywords.iter().map(|keyword| keyword.codes.len()).sum(), 1)?;
        keywords.sort_by(|one, other| one.codes.cmp(&other.codes));
        let root = self.node(&keywords, 0)?;
        self.known.insert(tokens, root);
        Ok(root)
    }

    /// `keywords` are in order, and agree in their first `depth` codes.
    fn node(&mut self, keywords: &[Spelling], depth: usize) -> Limited<usize> {
        let complete = keywords.first().filter(|keyword| keyword.codes.len() == depth);
        let longer = &keywords[usize::from(complete.is_some())..];
        let mut edges = Vec::new();
        for group in longer.chunk_by(|one, other| one.codes[depth] == other.codes[depth]) {
            edges.push((group[0].codes[depth], self.node(group, depth + 1)?));
        }
        let bytes = NODE_BYTES + edges.len() * EDGE_BYTES;
        let (number, is_new) =
            self.nodes.insert_full(Node { keyword: complete.map(|keyword| keyword.token), edges });
        self.budget.store(usize::from(is_new), bytes)?;
        Ok(number)
    }
}
