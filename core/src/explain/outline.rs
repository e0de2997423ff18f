//! A derivation as people read it, without the helpers that `disregard` and character sets add.

use super::derivation::{Derivation, Growth, Visit};
use super::example::Example;
use super::graph::Graph;
use super::{Node, Role, Verdict};
use crate::grammar::TokenKind;

/// How much is shown, from least to most.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Detail {
    Tidy,
    /// Which piece of a character set is meant.
    Pieces,
    Everything,
}

impl Graph<'_> {
    /// The least detail at which an ambiguity's trees are seen to differ and its inputs to agree.
    pub(super) fn detail(&self, example: &Example) -> Detail {
        let (Verdict::Ambiguous, [Some(one), Some(other)]) = (example.verdict, &example.parses)
        else {
            return Detail::Tidy;
        };
        let is_enough = |&detail: &Detail| {
            let [one, other] =
                [one, other].map(|parse| self.outline(&parse.tree, parse.shown, detail));
            one != other && symbols(&one) == symbols(&other)
        };
        [Detail::Tidy, Detail::Pieces].into_iter().find(is_enough).unwrap_or(Detail::Everything)
    }

    pub(super) fn outline(&self, tree: &Derivation, root: usize, detail: Detail) -> Vec<Node> {
        let mut nodes: Vec<Node> = Vec::new();
        // Each node that is being walked, with its index in `nodes` if it is shown.
        let (mut open, mut depth): (Vec<Option<usize>>, usize) = (Vec::new(), 0);
        for visit in tree.walk(root) {
            match visit {
                Visit::Conflict => {
                    nodes.push(Node { depth, label: "•".to_owned(), role: Role::Conflict })
                }
                Visit::Enter(index) => {
                    let (node, is_full) = (&tree.nodes[index], detail == Detail::Everything);
                    let is_wrapper =
                        self.grammar.bare(node.token) != node.token && !node.children.is_empty();
                    // A rule may ask for disregarded text itself, and then it is no helper.
                    let is_spacing =
                        self.grammar.is_spacing(node.token) && open.last() == Some(&None);
                    let is_start = self.grammar.tokens[node.token].kind == TokenKind::Start;
                    let is_helper = is_wrapper || is_spacing || is_start;
                    let is_shown = is_full || !is_helper;
                    open.push(is_shown.then_some(nodes.len()));
                    if is_shown {
                        let label = if is_full {
                            self.grammar.label(node.token)
                        } else {
                            self.name(node.token)
                        };
                        let role =
                            if node.growth == Growth::Leaf { Role::Leaf } else { Role::Branch };
                        nodes.push(Node { depth, label: label.to_owned(), role });
                        depth += 1;
                    }
                }
                Visit::Leave(index) => {
                    let Some(at) = open.pop().flatten() else { continue };
                    let is_set = self.grammar.tokens[tree.nodes[index].token].is_set();
                    let is_empty = nodes[at + 1..].iter().all(|node| node.role == Role::Conflict);
                    if nodes[at].role == Role::Branch && is_empty {
                        nodes.insert(
                            at + 1,
                            Node { depth, label: "ε".to_owned(), role: Role::Nothing },
                        );
                    } else if is_set && detail == Detail::Tidy && nodes.len() == at + 2 {
                        nodes.pop();
                        nodes[at].role = Role::Leaf;
                    }
                    depth -= 1;
                }
            }
        }
        nodes
    }
}

/// The leaves and the conflict's dot.
pub(super) fn symbols(outline: &[Node]) -> String {
    let shown = outline.iter().filter(|node| matches!(node.role, Role::Leaf | Role::Conflict));
    spaced(shown.map(|node| node.label.as_str()))
}

/// The leaves, in brackets wherever a node below the top gathers several or is the one reduced.
pub(super) fn grouping(outline: &[Node]) -> String {
    let mut child_counts = vec![0; outline.len()];
    let mut path: Vec<usize> = Vec::new();
    for (index, node) in outline.iter().enumerate() {
        path.truncate(node.depth);
        // The dot counts only at the end of a rule, where it shows what is reduced.
        let is_last = outline.get(index + 1).is_none_or(|next| next.depth < node.depth);
        if let Some(&parent) = path.last().filter(|_| node.role != Role::Conflict || is_last) {
            child_counts[parent] += 1;
        }
        path.push(index);
    }
    let (mut words, mut open) = (Vec::new(), Vec::new());
    for (node, children) in outline.iter().zip(child_counts) {
        while open.pop_if(|depth| *depth >= node.depth).is_some() {
            words.push("⟧");
        }
        match node.role {
            Role::Branch if children > 1 && node.depth > 0 => {
                words.push("⟦");
                open.push(node.depth);
            }
            Role::Leaf | Role::Conflict => words.push(&node.label),
            _ => {}
        }
    }
    words.extend(open.iter().map(|_| "⟧"));
    spaced(words.into_iter())
}

/// Names may have blanks in them, and then two blanks stand between names.
fn spaced<'a>(words: impl Iterator<Item = &'a str>) -> String {
    let words: Vec<_> = words.collect();
    words.join(if words.iter().any(|word| word.contains(' ')) { "  " } else { " " })
}
