//! Places the boxes of a forest in rows, by Reingold and Tilford's method: each subtree stands as
//! close to its neighbour as their outlines allow, and each parent is centred over its children.
//! The parse trees of traces and of explanations are both laid out here.

const GAP: u32 = 10;
pub(crate) const ROW_GAP: u32 = 26;

/// A box, in pixels.
pub(crate) struct Shape {
    /// An index among the shapes.
    pub(crate) parent: Option<usize>,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

/// The edges of each box, and the size of the whole with its margins.
pub(crate) struct Layout {
    pub(crate) lefts: Vec<u32>,
    pub(crate) tops: Vec<u32>,
    pub(crate) width: u32,
    pub(crate) height: u32,
}

impl Layout {
    /// The shapes come row by row, from left to right.
    pub(crate) fn of(shapes: &[Shape]) -> Self {
        let (lefts, tops) = (lefts(shapes), tops(shapes));
        let right = shapes.iter().zip(&lefts).map(|(shape, left)| left + shape.width).max();
        let bottom = shapes.iter().zip(&tops).map(|(shape, top)| top + shape.height).max();
        Self { lefts, tops, width: right.unwrap_or(0) + GAP, height: bottom.unwrap_or(0) + GAP }
    }
}

/// How far one row of a group of trees reaches.
#[derive(Clone, Copy)]
struct Reach {
    left: i64,
    right: i64,
}

impl Reach {
    fn moved(self, by: i64) -> Self {
        Self { left: self.left + by, right: self.right + by }
    }
}

fn lefts(shapes: &[Shape]) -> Vec<u32> {
    let count = shapes.len();
    // The roots are the children of one more node, at `count`.
    let mut children = vec![Vec::new(); count + 1];
    for (index, shape) in shapes.iter().enumerate() {
        children[shape.parent.unwrap_or(count)].push(index);
    }
    let mut outlines = vec![Vec::<Reach>::new(); count + 1];
    // Each node's centre: from its parent's at first, and then from the left edge.
    let mut centres = vec![0; count + 1];
    for index in (0..count).rev().chain([count]) {
        let (mut below, mut shift) = (Vec::<Reach>::new(), 0);
        for &child in &children[index] {
            let outline = std::mem::take(&mut outlines[child]);
            let overlaps = below
                .iter()
                .zip(&outline)
                .map(|(placed, new)| placed.right + i64::from(GAP) - new.left);
            shift = overlaps.max().unwrap_or(0);
            centres[child] = shift;
            for (row, reach) in outline.iter().enumerate() {
                match below.get_mut(row) {
                    Some(placed) => placed.right = reach.right + shift,
                    None => below.push(reach.moved(shift)),
                }
            }
        }
        let middle = shift / 2;
        children[index].iter().for_each(|&child| centres[child] -= middle);
        let half = shapes.get(index).map(|shape| i64::from(shape.width / 2));
        let own = half.map(|half| Reach { left: -half, right: half });
        outlines[index] =
            own.into_iter().chain(below.iter().map(|row| row.moved(-middle))).collect();
    }
    centres[count] = i64::from(GAP) - outlines[count].iter().map(|row| row.left).min().unwrap_or(0);
    let left = |(index, shape): (usize, &Shape)| {
        centres[index] += centres[shape.parent.unwrap_or(count)];
        centres[index] as u32 - shape.width / 2
    };
    shapes.iter().enumerate().map(left).collect()
}

fn tops(shapes: &[Shape]) -> Vec<u32> {
    let (mut tops, mut row_start, mut top, mut bottom) = (Vec::new(), 0, GAP, 0);
    for (index, shape) in shapes.iter().enumerate() {
        if shape.parent.is_some_and(|parent| parent >= row_start) {
            (row_start, top) = (index, bottom + ROW_GAP);
        }
        tops.push(top);
        bottom = bottom.max(top + shape.height);
    }
    tops
}
