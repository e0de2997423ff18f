//! Makes a picture of a part of the parse tree, and writes it as SVG.

use std::collections::VecDeque;
use std::fmt::Write;

use serde::{Deserialize, Serialize};

use super::{Folding, MAX_ITEMS, NodeKind, Trace, TreeNode};
use crate::svg::{self, as_xml_text, text_width};
use crate::tree_layout::{Layout, ROW_GAP, Shape};

const MAX_CHILDREN: usize = 40;
const LONGEST_LINE: usize = 28;
const PADDING: u32 = 6;

/// A part of the parse tree, laid out in pixels for a monospaced font.
#[derive(Debug, Clone, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Picture {
    /// The width of the whole, margins included.
    pub width: u32,
    /// Its height.
    pub height: u32,
    /// Row by row, from left to right: up to [`MAX_ITEMS`].
    pub nodes: Vec<PictureNode>,
    /// How many roots, from the bottom of the stack, are left out.
    pub hidden_roots: usize,
}

/// A box in a [`Picture`].
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct PictureNode {
    /// What it shows.
    pub node: TreeNode,
    /// Its parent's index in [`Picture::nodes`].
    pub parent: Option<usize>,
    /// What is written in it: its labels, then a leaf's text or the count of hidden children.
    pub lines: Vec<String>,
    /// How many of its last children are left out.
    pub hidden_children: usize,
    /// Its left edge.
    pub x: u32,
    /// Its top edge.
    pub y: u32,
    /// Its width.
    pub width: u32,
    /// Its height.
    pub height: u32,
}

impl Trace {
    /// A picture of the tree under a node, or without `root` of the forest, as deep as fits.
    pub fn picture(&self, root: Option<usize>, folding: Folding) -> Picture {
        let roots = match root {
            Some(id) => Vec::from_iter(self.branch(id)),
            None => self.branches(None, folding),
        };
        let hidden_roots = roots.len().saturating_sub(MAX_CHILDREN);
        let mut pending: VecDeque<_> =
            roots[hidden_roots..].iter().map(|&root| (None, root)).collect();
        let mut nodes = Vec::new();
        while let Some((parent, branch)) = pending.pop_front() {
            let (node, children) = self.node(branch, folding);
            let wanted = children.len().min(MAX_CHILDREN);
            let drawn =
                if nodes.len() + 1 + pending.len() + wanted <= MAX_ITEMS { wanted } else { 0 };
            pending.extend(children[..drawn].iter().map(|&child| (Some(nodes.len()), child)));
            nodes.push(PictureNode::new(node, parent, children.len() - drawn));
        }
        let shape =
            |it: &PictureNode| Shape { parent: it.parent, width: it.width, height: it.height };
        let Layout { lefts, tops, width, height } =
            Layout::of(&nodes.iter().map(shape).collect::<Vec<_>>());
        for (index, node) in nodes.iter_mut().enumerate() {
            (node.x, node.y) = (lefts[index], tops[index]);
        }
        Picture { width, height, nodes, hidden_roots }
    }
}

impl PictureNode {
    fn new(node: TreeNode, parent: Option<usize>, hidden_children: usize) -> Self {
        let mut lines = node.captions();
        let is_spelt =
            |label: &String| label.trim_end_matches('%').trim_matches(['\'', '"']) == node.text;
        if hidden_children > 0 {
            lines.push(format!("+{hidden_children} more"));
        } else if node.child_count == 0
            && !node.text.is_empty()
            && !lines.last().is_some_and(is_spelt)
        {
            lines.push(node.text.clone());
        }
        for line in &mut lines {
            if let Some((cut, _)) = line.char_indices().nth(LONGEST_LINE) {
                line.replace_range(cut.., "…");
            }
        }
        let width = lines.iter().map(|line| text_width(line)).max().unwrap_or(0) + 2 * PADDING;
        let height = lines.len() as u32 * Picture::LINE_HEIGHT + PADDING;
        Self { node, parent, lines, hidden_children, x: 0, y: 0, width, height }
    }
}

impl Picture {
    /// The size of the font that the boxes are made for.
    pub const FONT_SIZE: u32 = svg::FONT_SIZE;
    /// The distance between the lines of a box, which are centred in it.
    pub const LINE_HEIGHT: u32 = 17;

    /// A file that stands alone, dark on white.
    pub fn to_svg(&self) -> String {
        let Self { width, height, .. } = self;
        let mut svg = svg::opening("Parse tree", *width, *height, "middle");
        for PictureNode { node, parent, lines, x, y, width, height, .. } in &self.nodes {
            let middle = x + width / 2;
            if let Some(parent) = parent.and_then(|index| self.nodes.get(index)) {
                let (from_x, from_y) = (parent.x + parent.width / 2, parent.y + parent.height);
                // Straight down to the foot of the row first, so as to pass under taller boxes.
                let foot = y.saturating_sub(ROW_GAP);
                let _ = writeln!(
                    svg,
                    r##"<path d="M{from_x} {from_y}V{foot}L{middle} {y}" fill="none" stroke="#889"/>"##
                );
            }
            let fill = match node.kind {
                NodeKind::Nonterminal => "#e8eefb",
                NodeKind::Terminal => "#fdf3d8",
                NodeKind::Error => "#fbdcdc",
            };
            let _ = writeln!(
                svg,
                r##"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="4" fill="{fill}" stroke="#889"/>"##
            );
            for (row, line) in (1..).zip(lines) {
                let weight =
                    if row as usize > node.labels.len() { r#" font-weight="bold""# } else { "" };
                let baseline = y + row * Self::LINE_HEIGHT - 1;
                let _ = writeln!(
                    svg,
                    r#"<text x="{middle}" y="{baseline}"{weight}>{}</text>"#,
                    as_xml_text(line)
                );
            }
        }
        svg + "</svg>\n"
    }
}
