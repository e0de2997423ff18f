//! The parse tree at a moment: a forest of the stack's entries, read straight from the history.

use std::collections::VecDeque;
use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::history::{Event, StepId};
use super::{MAX_ITEMS, Trace};
use crate::grammar::{TokenId, TokenKind};
use crate::index::Id;
use crate::links::Place;
use crate::source::Utf16Range;

/// The most tokens that fold into one node.
const LONGEST_CHAIN: usize = 16;
/// How far back to look for the white space that ends a node.
const MAX_TRIMMING: u32 = 1000;
/// The most nodes in a [`TreePath`].
const LONGEST_PATH: usize = 100;

/// How much of the tree is shown.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Folding {
    /// Helper rules and white space are left out, a lexeme is a leaf, and a chain of nonterminals
    /// with one child each is one node.
    #[default]
    Folded,
    /// A node for every shift and reduction.
    Full,
}

/// What a node stands for.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum NodeKind {
    /// A nonterminal.
    Nonterminal,
    /// A terminal, or a lexeme that is folded.
    Terminal,
    /// The error token.
    Error,
}

/// A node of the parse tree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TreeNode {
    /// The step that made it. It names the same node at every later moment.
    pub id: usize,
    /// Its token, and then the rest of its chain.
    pub labels: Vec<String>,
    /// In a trace of a run, the value of each of those that has one. Otherwise empty.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub values: Vec<Option<String>>,
    /// What the last of those is.
    pub kind: NodeKind,
    /// The start of its text, with control characters escaped.
    pub text: String,
    /// All of its text, in a File Trace.
    pub range: Option<Utf16Range>,
    /// The rule that made the last of its chain, or that a terminal is part of.
    pub rule: Option<Place>,
    /// How many children it has.
    pub child_count: usize,
}

impl TreeNode {
    /// Its labels, with values as in `sum = 7`. A value that is only passed up is given once, at the top.
    pub fn captions(&self) -> Vec<String> {
        let value = |link: usize| self.values.get(link)?.as_ref();
        let caption = |(link, label): (usize, &String)| match value(link) {
            Some(own) if link == 0 || value(link - 1) != Some(own) => format!("{label} = {own}"),
            _ => label.clone(),
        };
        self.labels.iter().enumerate().map(caption).collect()
    }
}

/// The way down to a node. Of a long way, only the end is given.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct TreePath {
    /// The parent of the first node, unless that is a root.
    pub parent: Option<usize>,
    /// Each node's id, and its index among its parent's children or among the roots.
    pub nodes: Vec<(usize, usize)>,
}

/// An entry, and the token that it is shown as: a character goes by the set that its rule names.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    entry: StepId,
    token: TokenId,
}

/// The branches that fold into one node.
struct Chain {
    links: Vec<Branch>,
    /// Those of the last link.
    children: Vec<Branch>,
}

impl Trace {
    /// Some of a node's children, or without `parent` some of the roots: up to [`MAX_ITEMS`].
    pub fn children(
        &self,
        parent: Option<usize>,
        folding: Folding,
        indexes: Range<usize>,
    ) -> Vec<TreeNode> {
        let wanted =
            self.branches(parent, folding).into_iter().take(indexes.end).skip(indexes.start);
        wanted.take(MAX_ITEMS).map(|branch| self.node(branch, folding).0).collect()
    }

    /// The way to the smallest node that holds the character at an offset of the test text.
    pub fn path_to(&self, offset: u32, folding: Folding) -> TreePath {
        let Some(text) = self.test_text() else { return TreePath::default() };
        let position = text.position(offset);
        let (mut parent, mut nodes) = (None, VecDeque::new());
        let mut branches = self.branches(None, folding);
        loop {
            let index = branches
                .partition_point(|branch| self.at(branch.entry).position as usize <= position);
            let holds = |branch: &&Branch| {
                self.history.extent(self.grammar(), branch.entry).contains(&position)
            };
            let Some(&branch) = branches.get(index).filter(holds) else { break };
            nodes.push_back((branch.entry.index(), index));
            if nodes.len() > LONGEST_PATH {
                parent = nodes.pop_front().map(|(id, _)| id);
            }
            branches = self.chain(branch, folding).children;
        }
        TreePath { parent, nodes: nodes.into() }
    }

    /// Every node with its depth, each before its children.
    pub fn outline(&self, folding: Folding) -> impl Iterator<Item = (usize, TreeNode)> {
        let mut pending: Vec<_> =
            self.branches(None, folding).into_iter().rev().map(|root| (0, root)).collect();
        std::iter::from_fn(move || {
            let (depth, branch) = pending.pop()?;
            let (node, children) = self.node(branch, folding);
            pending.extend(children.into_iter().rev().map(|child| (depth + 1, child)));
            Some((depth, node))
        })
    }

    /// The node with this id, if it has been made by now.
    pub(super) fn branch(&self, id: usize) -> Option<Branch> {
        let entry = (1..=self.now.index()).contains(&id).then(|| StepId::new(id))?;
        self.at(entry).is_entry().then(|| Branch { entry, token: self.at(entry).token() })
    }

    pub(super) fn branches(&self, parent: Option<usize>, folding: Folding) -> Vec<Branch> {
        match parent {
            Some(id) => self
                .branch(id)
                .map(|branch| self.chain(branch, folding).children)
                .unwrap_or_default(),
            None => {
                let roots = self.stack[1..]
                    .iter()
                    .map(|&entry| Branch { entry, token: self.at(entry).token() });
                self.shown(roots.collect(), folding)
            }
        }
    }

    /// A node and its children.
    pub(super) fn node(&self, branch: Branch, folding: Folding) -> (TreeNode, Vec<Branch>) {
        let (grammar, Chain { links: chain, children }) =
            (self.grammar(), self.chain(branch, folding));
        let (last, is_folded) = (chain[chain.len() - 1], folding == Folding::Folded);
        let mut extent = self.history.extent(grammar, branch.entry);
        if is_folded {
            extent.end = self.end_before_space(branch.entry).max(extent.start);
        }
        let label = |link: &Branch| match folding {
            Folding::Folded => grammar.plain_label(link.token).to_owned(),
            Folding::Full => grammar.label(self.at(link.entry).token()).to_owned(),
        };
        let token = &grammar.tokens[self.at(last.entry).token()];
        let value = |link: &Branch| self.value_beside(&label(link), link.entry);
        let node = TreeNode {
            values: chain.iter().filter(|_| self.recording.is_some()).map(value).collect(),
            id: branch.entry.index(),
            labels: chain.iter().map(label).collect(),
            kind: match token.kind {
                TokenKind::Error => NodeKind::Error,
                _ if token.is_terminal() || is_folded && token.lexeme => NodeKind::Terminal,
                _ => NodeKind::Nonterminal,
            },
            text: self.excerpt(extent.clone()),
            range: self.range(extent),
            rule: self.rule_place(last.entry),
            child_count: children.len(),
        };
        (node, children)
    }

    fn chain(&self, first: Branch, folding: Folding) -> Chain {
        let (grammar, mut chain) = (self.grammar(), vec![first]);
        loop {
            let last = chain[chain.len() - 1];
            if folding == Folding::Folded && grammar.tokens[self.at(last.entry).token()].lexeme {
                return Chain { links: chain, children: Vec::new() };
            }
            let children = self.shown(self.elements(last), folding);
            match children[..] {
                [only]
                    if folding == Folding::Folded
                        && chain.len() < LONGEST_CHAIN
                        && self.at(only.entry).event != Event::Shift =>
                {
                    chain.push(only)
                }
                _ => return Chain { links: chain, children },
            }
        }
    }

    fn elements(&self, parent: Branch) -> Vec<Branch> {
        let grammar = self.grammar();
        let Event::Reduce(rule) = self.at(parent.entry).event else { return Vec::new() };
        let entries = self.history.children(grammar, parent.entry).into_iter();
        let mut elements: Vec<_> = entries
            .zip(&grammar.rules[rule].right)
            .map(|(entry, &token)| Branch { entry, token })
            .collect();
        if grammar.tokens[parent.token].is_set() {
            elements[0].token = parent.token;
        }
        elements
    }

    /// Puts its elements in the place of each helper, and leaves white space out.
    fn shown(&self, mut pending: Vec<Branch>, folding: Folding) -> Vec<Branch> {
        if folding == Folding::Full {
            return pending;
        }
        let (grammar, mut shown) = (self.grammar(), Vec::new());
        while let Some(branch) = pending.pop() {
            let step = self.at(branch.entry);
            if grammar.is_spacing(step.token()) {
                continue;
            }
            if matches!(step.event, Event::Shift | Event::Assume)
                || grammar.tokens[step.token()].kind == TokenKind::Named
            {
                shown.push(branch);
            } else {
                pending.extend(self.elements(branch));
            }
        }
        shown.reverse();
        shown
    }

    /// Where an entry's text ends, less the white space that its last token took with it.
    fn end_before_space(&self, entry: StepId) -> usize {
        let (grammar, mut end) = (self.grammar(), self.at(entry).position);
        let steps = (entry.0.saturating_sub(MAX_TRIMMING)..=entry.0).rev().map(StepId);
        let mut reductions =
            steps.take_while(|&step| matches!(self.at(step).event, Event::Reduce(_)));
        let is_spaced = |&step: &StepId| {
            matches!(grammar.tokens[self.at(step).token()].kind, TokenKind::Spaced { .. })
        };
        if let Some(spaced) = reductions.find(is_spaced) {
            end = self.at(self.history.children(grammar, spaced)[0]).position;
        }
        end as usize
    }
}
