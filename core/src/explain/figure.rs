//! Lays out the tree of an example, with every leaf let down to the foot so that the input reads along it.

use std::fmt::Write;

use super::data::{Figure, Node, Role};
use crate::svg::text_width;
use crate::tree_layout::{Layout, Shape};

/// A label is taller than this, and reaches into the gap between the rows.
const ROW_HEIGHT: u32 = 6;
/// How far an edge stays from the middle of a label.
const CLEARANCE: u32 = 9;
/// Leaves stay in their own rows if letting them down would take more boxes than this.
const MAX_BOXES: usize = 100_000;

/// A node's box in one row. A leaf has one in each row from its own down to the foot.
struct Cell {
    node: usize,
    row: usize,
    /// An index among the cells.
    parent: Option<usize>,
}

pub(super) fn of(tree: &[Node]) -> Figure {
    let deepest = tree.iter().map(|node| node.depth).max().unwrap_or(0);
    let foot = if tree.len().saturating_mul(deepest) <= MAX_BOXES { deepest } else { 0 };
    let (mut cells, mut path) = (Vec::new(), Vec::new());
    for (index, node) in tree.iter().enumerate() {
        path.truncate(node.depth);
        let last_row = if node.role == Role::Branch { node.depth } else { foot.max(node.depth) };
        for row in node.depth..=last_row {
            cells.push(Cell { node: index, row, parent: path.last().copied() });
            path.push(cells.len() - 1);
        }
    }

    // The layout wants its shapes row by row.
    let mut order = Vec::from_iter(0..cells.len());
    order.sort_by_key(|&cell| cells[cell].row);
    let mut ranks = vec![0; cells.len()];
    order.iter().enumerate().for_each(|(rank, &cell)| ranks[cell] = rank);
    let shapes = Vec::from_iter(order.iter().map(|&cell| Shape {
        parent: cells[cell].parent.map(|parent| ranks[parent]),
        width: text_width(&tree[cells[cell].node].label),
        height: ROW_HEIGHT,
    }));
    let Layout { lefts, tops, width, height } = Layout::of(&shapes);
    let centre = |cell: usize| {
        let rank = ranks[cell];
        [lefts[rank] + shapes[rank].width / 2, tops[rank] + ROW_HEIGHT / 2]
    };

    let (mut centres, mut edges) = (vec![[0, 0]; tree.len()], String::new());
    for (index, cell) in cells.iter().enumerate() {
        let [x, y] = centre(index);
        centres[cell.node] = [x, y];
        let Some(parent) = cell.parent.filter(|_| tree[cell.node].role != Role::Conflict) else {
            continue;
        };
        let ([from_x, from_y], end) = (centre(parent), y - CLEARANCE);
        let _ = match cells[parent].node == cell.node {
            true => write!(edges, "V{end}"),
            false => write!(edges, "M{from_x} {}L{x} {end}", from_y + CLEARANCE),
        };
    }
    Figure { width, height, centres, edges }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_leaves_read_along_the_foot_without_touching() {
        let outline =
            [(0, "sum"), (1, "sum"), (2, "one"), (2, "'+'"), (2, "•"), (1, "'*'"), (1, "x")];
        let node = |(depth, label): (usize, &str)| {
            let role = match label {
                "sum" => Role::Branch,
                "•" => Role::Conflict,
                _ => Role::Leaf,
            };
            Node { depth, label: label.to_owned(), role }
        };
        let tree = outline.map(node);
        let Figure { centres, edges, width, height } = of(&tree);
        for at in 3..tree.len() {
            let room = (text_width(&tree[at - 1].label) + text_width(&tree[at].label)) / 2;
            assert!(centres[at][0] > centres[at - 1][0] + room && centres[at][0] < width);
            assert_eq!(centres[at][1], centres[2][1]);
        }
        assert!(centres[0][1] < centres[1][1] && centres[1][1] < centres[2][1]);
        assert!(centres[2][1] < height);
        // The dot hangs from nothing, and the last two leaves are let down by one row.
        assert_eq!((edges.matches('M').count(), edges.matches('V').count()), (5, 2));
    }
}
