//! A parse tree that grows outwards from a conflict.

use std::collections::VecDeque;

use super::graph::Graph;
use crate::grammar::{RuleId, TokenId};
use crate::lr::Item;

#[derive(Debug, Clone)]
pub(super) struct Node {
    pub(super) token: TokenId,
    pub(super) growth: Growth,
    pub(super) children: Vec<usize>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Growth {
    Leaf,
    /// It derives nothing, in a way that does not matter.
    Erased,
    By(RuleId),
}

/// A leaf after the conflict that nothing has been decided about.
#[derive(Debug, Clone, Copy)]
struct Hole {
    node: usize,
    /// The element of the spine that it hangs from.
    from: Element,
}

/// A node of the spine, and its rule, marked at the conflict or where it holds the rung before.
#[derive(Debug, Clone, Copy)]
pub(super) struct Rung {
    pub(super) node: usize,
    pub(super) item: Item,
}

/// One element of a rule of the spine.
#[derive(Debug, Clone, Copy)]
pub(super) struct Element {
    /// An index into the spine.
    pub(super) rung: usize,
    /// The rung's rule, marked at the element.
    pub(super) item: Item,
}

#[derive(Debug, Clone)]
pub(super) struct Derivation {
    pub(super) nodes: Vec<Node>,
    /// The node in conflict and then each that encloses it.
    pub(super) spine: Vec<Rung>,
    /// The element that supplies the lookahead.
    pub(super) origin: Option<Element>,
    /// The leaves before the conflict, from the top of the stack down.
    stacked: Vec<usize>,
    holes: VecDeque<Hole>,
}

/// One step of a walk through a tree in reading order.
#[derive(Clone, Copy)]
pub(super) enum Visit {
    Enter(usize),
    Leave(usize),
    Conflict,
}

impl Derivation {
    pub(super) fn new(graph: &Graph, item: Item) -> Self {
        let (nodes, spine, stacked, holes) = Default::default();
        let mut derivation = Self { nodes, spine, origin: None, stacked, holes };
        derivation.add_rung(graph, item, item.dot);
        derivation
    }

    pub(super) fn root(&self) -> usize {
        self.spine[self.spine.len() - 1].node
    }

    /// Names the root, whose rule may have several left sides.
    pub(super) fn name_root(&mut self, token: TokenId) {
        let root = self.root();
        self.nodes[root].token = token;
    }

    /// Makes the tree so far, as a `token`, the marked element of `user`.
    pub(super) fn climb(&mut self, graph: &Graph, token: TokenId, user: Item) {
        self.name_root(token);
        let inner = self.root();
        let outer = self.add_rung(graph, user, user.dot + 1);
        let element = self.nodes[outer].children[user.dot as usize];
        let (parent, place) =
            if self.narrow(graph, element, token) { (element, 0) } else { (outer, user.dot) };
        self.nodes[parent].children[place as usize] = inner;
    }

    /// Replaces the next hole by the elements of `rule`.
    pub(super) fn expand(&mut self, graph: &Graph, rule: RuleId) {
        let Some(hole) = self.holes.pop_front() else { return };
        self.grow(graph, hole.node, rule);
        for &node in self.nodes[hole.node].children.iter().rev() {
            self.holes.push_front(Hole { node, ..hole });
        }
    }

    pub(super) fn erase(&mut self) {
        if let Some(hole) = self.holes.pop_front() {
            self.nodes[hole.node].growth = Growth::Erased;
        }
    }

    /// Leaves the next hole as it is.
    pub(super) fn keep(&mut self) {
        self.holes.pop_front();
    }

    /// Makes `terminal` the first thing that the holes derive.
    pub(super) fn lead_with(&mut self, graph: &Graph, terminal: TokenId) {
        while let Some(&Hole { mut node, from }) = self.holes.front() {
            let token = self.nodes[node].token;
            if graph.can_start(&[token], terminal) {
                for item in graph.beginning(token, terminal) {
                    self.grow(graph, node, item.rule);
                    let children = self.nodes[node].children.clone();
                    for &before in &children[..item.dot as usize] {
                        self.nodes[before].growth = Growth::Erased;
                    }
                    node = children[item.dot as usize];
                }
                self.origin = Some(from);
                return self.keep();
            }
            if !graph.can_vanish(&[token]) {
                return;
            }
            self.erase();
        }
    }

    /// Narrows each set before the conflict to the piece that is on the stack.
    pub(super) fn stand_on(&mut self, graph: &Graph, stack: &[TokenId]) {
        for (node, &token) in std::mem::take(&mut self.stacked).into_iter().zip(stack.iter().rev())
        {
            self.narrow(graph, node, token);
        }
    }

    pub(super) fn walk(&self, root: usize) -> impl Iterator<Item = Visit> {
        let Rung { node: focus, item } = self.spine[0];
        let mut pending = vec![Visit::Enter(root)];
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            if let Visit::Enter(node) = visit {
                let mut inside: Vec<_> =
                    self.nodes[node].children.iter().map(|&child| Visit::Enter(child)).collect();
                if node == focus {
                    inside.insert(item.dot as usize, Visit::Conflict);
                }
                pending.push(Visit::Leave(node));
                pending.extend(inside.into_iter().rev());
            }
            Some(visit)
        })
    }

    fn add_rung(&mut self, graph: &Graph, item: Item, first_hole: u32) -> usize {
        let node = self.leaf(graph.grammar.rules[item.rule].left[0]);
        self.grow(graph, node, item.rule);
        let (children, rung) = (&self.nodes[node].children, self.spine.len());
        self.stacked.extend(children[..item.dot as usize].iter().rev());
        let holes = (0..).zip(children).skip(first_hole as usize);
        self.holes.extend(
            holes.map(|(dot, &node)| Hole {
                node,
                from: Element { rung, item: Item { dot, ..item } },
            }),
        );
        self.spine.push(Rung { node, item });
        node
    }

    /// If the node is a set that `piece` is part of, gives it that piece.
    fn narrow(&mut self, graph: &Graph, node: usize, piece: TokenId) -> bool {
        let set = &graph.grammar.tokens[self.nodes[node].token];
        let is_for_piece = |rule: &&RuleId| graph.grammar.rules[**rule].right == [piece];
        let rule = set.rules.iter().find(is_for_piece).filter(|_| set.is_set());
        rule.inspect(|&&rule| self.grow(graph, node, rule)).is_some()
    }

    fn grow(&mut self, graph: &Graph, node: usize, rule: RuleId) {
        let right = &graph.grammar.rules[rule].right;
        self.nodes[node].children = right.iter().map(|&token| self.leaf(token)).collect();
        self.nodes[node].growth = Growth::By(rule);
    }

    fn leaf(&mut self, token: TokenId) -> usize {
        self.nodes.push(Node { token, growth: Growth::Leaf, children: Vec::new() });
        self.nodes.len() - 1
    }
}
