//! Where rows and columns lie, and which of them are in view. Widths count characters.

use std::ops::Range;

use arsmagna_core::tables::{ColumnStyle, Heading};

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Area {
    pub(super) rows: Range<usize>,
    /// Besides the first, which is always there.
    pub(super) columns: Range<usize>,
}

/// A table of no more rows than this is drawn whole, so its long cells can break into lines.
const MOST_WRAPPED_ROWS: usize = 100;
/// Rows and columns are fetched in blocks, with some to spare on each side.
const ROW_BLOCK: usize = 16;
const COLUMN_BLOCK: usize = 8;
const SPARE_ROWS_DRAWN: usize = 6;
/// The blank space in a cell.
pub(super) const PADDING: usize = 2;
const WIDEST_COLUMN: usize = 32;
const WIDEST_LIST: usize = 60;
const WIDEST_MAIN_COLUMN: usize = 400;
const WIDEST_ENTRY_TITLE: usize = 14;
const NARROWEST_WRAPPED: usize = 24;
/// The pixels beside the columns, for a row's menu button and a scroll bar.
const MARGIN: f64 = 52.0;
/// Browsers cannot scroll much further than this many pixels. A taller table scrolls faster.
const TALLEST: f64 = 15_000_000.0;

/// In pixels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Viewport {
    pub(super) top: f64,
    pub(super) left: f64,
    /// With any scroll bar, which would otherwise come and go as a table folds.
    pub(super) width: f64,
    /// Below the column titles.
    pub(super) height: f64,
    pub(super) row_height: f64,
    pub(super) character_width: f64,
}

impl Viewport {
    pub(super) fn page(&self) -> usize {
        ((self.height / self.row_height.max(1.0)) as usize).max(1)
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Geometry {
    pub(super) row_count: usize,
    /// Where each column starts, and then where the last one ends.
    edges: Vec<usize>,
    /// For each column that breaks into lines, its share of the spare width.
    shares: Vec<Option<usize>>,
    /// Only the columns in view are drawn, and the first stays in place.
    pub(super) is_matrix: bool,
    /// Whether the last column is sentences that break into lines.
    ends_in_prose: bool,
}

impl Geometry {
    pub(super) fn of(heading: &Heading) -> Self {
        use ColumnStyle::{Entry, List, Prose};
        let columns = &heading.columns;
        let may_wrap = heading.row_count <= MOST_WRAPPED_ROWS;
        let main = columns.iter().rposition(|column| column.width > WIDEST_COLUMN);
        let (mut edges, mut shares) = (vec![0], Vec::new());
        for (index, column) in columns.iter().enumerate() {
            let wraps = may_wrap && matches!(column.style, Prose | List);
            let widest = match column.style {
                _ if wraps => NARROWEST_WRAPPED,
                _ if Some(index) == main => WIDEST_MAIN_COLUMN,
                List => WIDEST_LIST,
                _ => WIDEST_COLUMN,
            };
            let title = column.title.chars().count();
            let title = if column.style == Entry { title.min(WIDEST_ENTRY_TITLE) } else { title };
            edges.push(edges[index] + column.width.max(title).min(widest) + PADDING);
            shares.push(wraps.then_some(column.width.clamp(NARROWEST_WRAPPED, WIDEST_LIST)));
        }
        let is_matrix = columns.iter().any(|column| column.style == Entry);
        let ends_in_prose = may_wrap && columns.last().is_some_and(|column| column.style == Prose);
        Self { row_count: heading.row_count, edges, shares, is_matrix, ends_in_prose }
    }

    /// Whether the last column goes under the others, for want of room beside them.
    pub(super) fn folds(&self, viewport: &Viewport) -> bool {
        let total = self.edges.last().map_or(0.0, |&edge| edge as f64);
        self.ends_in_prose && total * viewport.character_width + MARGIN > viewport.width
    }

    pub(super) fn wraps(&self) -> bool {
        self.shares.iter().any(Option::is_some)
    }

    pub(super) fn column_count(&self) -> usize {
        self.shares.len()
    }

    pub(super) fn span(&self, column: usize) -> Range<usize> {
        self.edges.get(column..column + 2).map_or(0..0, |edges| edges[0]..edges[1])
    }

    /// The variables that `style/tables.css` lays a row out by. The second track stands for the
    /// columns that are left out.
    pub(super) fn style(&self, drawn: &Range<usize>, is_folded: bool) -> String {
        let count = self.column_count() - usize::from(is_folded);
        let track = |column: usize| match self.shares.get(column) {
            Some(Some(share)) => format!("minmax({}ch, {share}fr) ", self.span(column).len()),
            _ => format!("{}ch ", self.span(column).len()),
        };
        let first = self.span(0).end;
        let skipped = self.span(drawn.start).start.saturating_sub(first);
        let rest: String = (drawn.start..drawn.end.min(count)).map(track).collect();
        let total = self.edges.get(count).unwrap_or(&0);
        format!("--tracks: {}{skipped}ch {rest}; --first: {first}ch; --total: {total}ch", track(0))
    }

    pub(super) fn height(&self, viewport: &Viewport) -> f64 {
        (self.row_count as f64 * viewport.row_height).min(TALLEST)
    }

    /// How far the rows move for each pixel scrolled.
    pub(super) fn gearing(&self, viewport: &Viewport) -> f64 {
        let full = self.row_count as f64 * viewport.row_height;
        if full > TALLEST { (full - viewport.height) / (TALLEST - viewport.height) } else { 1.0 }
    }

    pub(super) fn to_draw(&self, viewport: &Viewport) -> Range<usize> {
        if self.wraps() {
            return 0..self.row_count;
        }
        let first = (viewport.top * self.gearing(viewport) / viewport.row_height.max(1.0)) as usize;
        first.saturating_sub(SPARE_ROWS_DRAWN)..first + viewport.page() + 1 + SPARE_ROWS_DRAWN
    }

    pub(super) fn to_fetch(&self, viewport: &Viewport) -> Area {
        let rows = self.to_draw(viewport);
        let rows = (rows.start / ROW_BLOCK).saturating_sub(1) * ROW_BLOCK
            ..(rows.end / ROW_BLOCK + 2) * ROW_BLOCK;
        if !self.is_matrix {
            return Area { rows, columns: 1..1 + COLUMN_BLOCK };
        }
        let [first, last] = [viewport.left, viewport.left + viewport.width].map(|pixels| {
            let characters = (pixels / viewport.character_width.max(1.0)) as usize;
            self.edges.partition_point(|&edge| edge <= characters)
        });
        let start = first.saturating_sub(COLUMN_BLOCK / 2) / COLUMN_BLOCK * COLUMN_BLOCK;
        Area {
            rows,
            columns: start.max(1)..(last + COLUMN_BLOCK / 2).next_multiple_of(COLUMN_BLOCK),
        }
    }
}
