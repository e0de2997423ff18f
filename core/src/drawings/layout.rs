//! Places states in columns, and routes transitions between the boxes.
//!
//! This is Sugiyama's method, cut to fit an LR automaton. A state's column is its distance from the
//! first, so a transition leads to the next column or else back. The transitions into a state are
//! all on much the same token, so they join, and are labelled once, where they arrive.
//!
//! General layout crates, such as `dagre` and `graphlay`, bring ranking and routing stages that an
//! automaton does not need, and the page's first visit has no room to spare for them.

use rustc_hash::FxHashMap;

use super::scene::{MARGIN, arrowhead};

/// Where forward transitions meet a box, below its top.
const UPPER_PORT: i32 = 15;
/// Where the others do, above its bottom.
const LOWER_PORT: i32 = 11;
const BOX_GAP: i32 = 18;
const LANE_GAP: i32 = 13;
/// What a label needs besides its text: room for the arrowhead, and some air.
const LABEL_MARGIN: i32 = 12;
const SWEEPS: usize = 9;

pub(super) struct Block {
    pub(super) column: usize,
    pub(super) width: i32,
    pub(super) height: i32,
    /// The widths of the labels of what arrives from the left, and from the right.
    pub(super) label_widths: [i32; 2],
}

/// A box, or a lane by which the transitions back to one box cross a column.
struct Slot {
    column: usize,
    /// 0 for a lane.
    height: i32,
}

/// Where a line meets a slot.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Port {
    slot: usize,
    below_top: i32,
}

/// Slots of a column that would overlap, and so move as one.
struct Pool {
    /// The sum of the shifts that they wish for.
    shifts: i32,
    size: i32,
}

impl Pool {
    fn shift(&self) -> i32 {
        self.shifts / self.size
    }
}

/// Where a block stands. All of a column's blocks are equally wide.
pub(super) struct Frame {
    pub(super) left: i32,
    pub(super) top: i32,
    pub(super) width: i32,
}

/// An edge, as SVG path data.
pub(super) struct Route {
    pub(super) line: String,
    pub(super) arrowhead: String,
}

#[derive(Clone, Copy, Default)]
struct Column {
    /// The labels lie between `start` and `left`, and between `right` and `end`.
    start: i32,
    left: i32,
    right: i32,
    end: i32,
}

pub(super) struct Layout {
    /// The blocks come first.
    slots: Vec<Slot>,
    /// By target and column.
    lanes: FxHashMap<(usize, usize), usize>,
    tops: Vec<i32>,
    columns: Vec<Column>,
}

impl Layout {
    /// No edge may lead more than one column forwards.
    pub(super) fn new(blocks: &[Block], edges: &[(usize, usize)]) -> Self {
        let slots = blocks.iter().map(|it| Slot { column: it.column, height: it.height }).collect();
        let mut layout =
            Self { slots, lanes: FxHashMap::default(), tops: Vec::new(), columns: Vec::new() };
        for &(from, to) in edges {
            for column in blocks[to].column + 1..blocks[from].column {
                layout.lanes.entry((to, column)).or_insert_with(|| {
                    layout.slots.push(Slot { column, height: 0 });
                    layout.slots.len() - 1
                });
            }
        }
        let count = blocks.iter().map(|block| block.column + 1).max().unwrap_or(0);
        // For each gap between columns, the ports on its left and right that a line joins.
        let mut gaps = vec![Vec::new(); count];
        for &(from, to) in edges.iter().filter(|it| blocks[it.0].column != blocks[it.1].column) {
            for pair in layout.ports(from, to).windows(2) {
                let mut ends = [pair[0], pair[1]];
                ends.sort_by_key(|port| layout.slots[port.slot].column);
                gaps[layout.slots[ends[0].slot].column].push(ends);
            }
        }
        for gap in &mut gaps {
            gap.sort_unstable();
            gap.dedup();
        }
        layout.place_down(&gaps);
        layout.place_across(blocks, &gaps);
        layout
    }

    /// The points that an edge passes through, in order.
    fn ports(&self, from: usize, to: usize) -> Vec<Port> {
        let (first, last) = (self.slots[from].column, self.slots[to].column);
        let lower = |slot: usize| Port { slot, below_top: self.slots[slot].height - LOWER_PORT };
        let upper = |slot: usize| Port { slot, below_top: UPPER_PORT };
        if first <= last {
            return vec![upper(from), if first < last { upper(to) } else { lower(to) }];
        }
        let lanes = (last + 1..first)
            .rev()
            .map(|column| Port { slot: self.lanes[&(to, column)], below_top: 0 });
        [lower(from)].into_iter().chain(lanes).chain([lower(to)]).collect()
    }

    fn y(&self, port: Port) -> i32 {
        self.tops[port.slot] + port.below_top
    }

    /// Sweeps to and fro, moving each slot towards its neighbours, and keeps the tidiest result.
    fn place_down(&mut self, gaps: &[Vec<[Port; 2]>]) {
        self.tops = vec![0; self.slots.len()];
        let (mut least, mut best) = (i64::MAX, Vec::new());
        for sweep in 0..SWEEPS {
            for step in 0..gaps.len() {
                let column = if sweep % 2 == 0 { step } else { gaps.len() - 1 - step };
                let left = column.checked_sub(1).into_iter().flat_map(|gap| &gaps[gap]);
                let mut pulls: Vec<_> = left.map(|&[other, own]| [own, other]).collect();
                // At first, the columns to the right have no places yet.
                pulls.extend(gaps[column].iter().filter(|_| sweep > 0));
                self.settle(column, &pulls);
            }
            let untidiness = gaps.iter().map(|gap| self.untidiness(gap)).sum();
            if untidiness < least {
                (least, best) = (untidiness, self.tops.clone());
            }
        }
        let highest = best.iter().copied().min().unwrap_or(0);
        self.tops = best.iter().map(|top| top - highest + MARGIN).collect();
    }

    /// Puts a column's slots as near to their neighbours as they can be without overlapping.
    fn settle(&mut self, column: usize, pulls: &[[Port; 2]]) {
        let members = (0..self.slots.len()).filter(|&slot| self.slots[slot].column == column);
        let mut wishes: Vec<_> = members
            .map(|slot| {
                let own = pulls.iter().filter(|pull| pull[0].slot == slot);
                let tops: Vec<_> = own.map(|&[own, other]| self.y(other) - own.below_top).collect();
                let mean = tops.iter().sum::<i32>().checked_div(tops.len() as i32);
                (mean.unwrap_or(self.tops[slot]), slot)
            })
            .collect();
        wishes.sort_by_key(|&(top, slot)| top + self.slots[slot].height.min(UPPER_PORT));
        let (mut pools, mut stacked) = (Vec::<Pool>::new(), 0);
        for &(wish, slot) in &wishes {
            let mut pool = Pool { shifts: wish - stacked, size: 1 };
            while let Some(above) = pools.pop_if(|above| above.shift() > pool.shift()) {
                pool = Pool { shifts: pool.shifts + above.shifts, size: pool.size + above.size };
            }
            pools.push(pool);
            self.tops[slot] = stacked;
            let height = self.slots[slot].height;
            stacked += height + if height == 0 { LANE_GAP } else { BOX_GAP };
        }
        let shifts =
            pools.iter().flat_map(|pool| std::iter::repeat_n(pool.shift(), pool.size as usize));
        wishes.iter().zip(shifts).for_each(|(&(_, slot), shift)| self.tops[slot] += shift);
    }

    /// The climb of the lines in a gap, with a crossing counted as a long one.
    fn untidiness(&self, gap: &[[Port; 2]]) -> i64 {
        let lines: Vec<_> = gap.iter().map(|ends| ends.map(|it| i64::from(self.y(it)))).collect();
        let cost = |one: &[i64; 2]| {
            let crossed = lines.iter().filter(|other| other[0] < one[0] && other[1] > one[1]);
            (one[0] - one[1]).abs() + 200 * crossed.count() as i64
        };
        lines.iter().map(cost).sum()
    }

    fn place_across(&mut self, blocks: &[Block], gaps: &[Vec<[Port; 2]>]) {
        let mut start = MARGIN;
        for (column, gap) in gaps.iter().enumerate() {
            let widest = |measure: &dyn Fn(&Block) -> i32| {
                blocks.iter().filter(|it| it.column == column).map(measure).max().unwrap_or(0)
            };
            let [before, after] = [0, 1].map(|side| match widest(&|it| it.label_widths[side]) {
                0 => 0,
                width => width + LABEL_MARGIN,
            });
            let left = start + before;
            let right = left + widest(&|block| block.width);
            self.columns.push(Column { start, left, right, end: right + after });
            let climb = gap.iter().map(|&[one, other]| (self.y(one) - self.y(other)).abs()).max();
            start = right + after + (40 + climb.unwrap_or(0) / 6).min(160);
        }
    }

    pub(super) fn frame(&self, block: usize) -> Frame {
        let column = self.columns[self.slots[block].column];
        Frame { left: column.left, top: self.tops[block], width: column.right - column.left }
    }

    /// Where a label of this width starts, for what arrives at a block from the left (0) or right.
    pub(super) fn label_origin(&self, block: usize, side: usize, width: i32) -> (i32, i32) {
        let Frame { left, top, width: breadth } = self.frame(block);
        match side {
            0 => (left - LABEL_MARGIN - width, top + UPPER_PORT - 5),
            _ => (left + breadth + LABEL_MARGIN, top + self.slots[block].height - LOWER_PORT - 5),
        }
    }

    pub(super) fn route(&self, from: usize, to: usize) -> Route {
        let points: Vec<_> = (self.ports(from, to).into_iter())
            .map(|port| (self.columns[self.slots[port.slot].column], self.y(port)))
            .collect();
        let curve = |(x0, y0): (i32, i32), (x1, y1): (i32, i32)| {
            format!("H{x0}C{middle} {y0} {middle} {y1} {x1} {y1}", middle = (x0 + x1) / 2)
        };
        let ((first, y0), (last, y1)) = (points[0], points[points.len() - 1]);
        if first.left < last.left {
            let bend = curve((first.end, y0), (last.start, y1));
            return Route {
                line: format!("M{} {y0}{bend}H{}", first.right, last.left),
                arrowhead: arrowhead(last.left, y1, 1),
            };
        }
        let line = if first.left == last.left {
            let (end, bulge) = (first.end, first.end + (16 + (y1 - y0).abs() / 8).min(48));
            format!("M{} {y0}H{end}C{bulge} {y0} {bulge} {y1} {end} {y1}", first.right)
        } else {
            let bends =
                points.windows(2).map(|it| curve((it[0].0.start, it[0].1), (it[1].0.end, it[1].1)));
            format!("M{} {y0}{}", first.left, bends.collect::<String>())
        };
        Route { line: format!("{line}H{}", last.right), arrowhead: arrowhead(last.right, y1, -1) }
    }

    pub(super) fn size(&self) -> (i32, i32) {
        let bottom = self.slots.iter().zip(&self.tops).map(|(slot, top)| top + slot.height).max();
        let right = self.columns.last().map_or(0, |column| column.end);
        (right + 2 * MARGIN, bottom.unwrap_or(0) + MARGIN)
    }
}
