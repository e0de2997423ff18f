//! Packs sparse rows into one array by sliding each until it fits between the others' entries.
//!
//! The entry for `column` of the row at `start` is `values[start + column]`, provided that
//! `owners[start + column] == column`. That test is sound because no two rows share a start.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

/// `(column, value)`, in order of column.
pub(super) type SparseRow = Vec<(u32, i32)>;

/// How far behind the last row of the same length a row looks for room.
const LOOK_BACK: usize = 2048;

/// Collects rows, keeping one copy of each.
#[derive(Default)]
pub(super) struct Packer {
    rows: IndexSet<SparseRow, FxBuildHasher>,
}

pub(super) struct Packed {
    starts: Vec<i32>,
    pub(super) values: Vec<i32>,
    pub(super) owners: Vec<i32>,
}

impl Packed {
    /// Where a row starts, by the number that [`Packer::add`] gave it. No row at all starts at 0,
    /// where every lookup fails.
    pub(super) fn start(&self, row: Option<usize>) -> i32 {
        row.map_or(0, |row| self.starts[row])
    }
}

impl Packer {
    pub(super) fn add(&mut self, row: SparseRow) -> usize {
        self.rows.insert_full(row).0
    }

    /// Any of `columns` may be looked up in any row without a bounds check.
    pub(super) fn pack(self, columns: usize) -> Packed {
        let mut order: Vec<_> = (0..self.rows.len()).collect();
        order.sort_by_key(|&row| std::cmp::Reverse(self.rows[row].len()));
        let (mut slots, mut starts_taken) = (Bits::default(), Bits::default());
        starts_taken.set(0);
        let mut starts = vec![0; self.rows.len()];
        // Rows of one length rarely fit where the last of them did not, so the search resumes there.
        let (mut resume_at, mut length) = (0, usize::MAX);
        for number in order {
            let row = &self.rows[number];
            if std::mem::replace(&mut length, row.len()) != row.len() {
                resume_at = 0;
            }
            let start = first_fit(row, resume_at, &slots, &starts_taken);
            resume_at = start.saturating_sub(LOOK_BACK);
            starts_taken.set(start);
            row.iter().for_each(|&(column, _)| slots.set(start + column as usize));
            starts[number] = start as i32;
        }
        let size = starts.iter().max().map_or(0, |&last| last as usize) + columns;
        let (mut values, mut owners) = (vec![0; size], vec![columns as i32; size]);
        for (row, &start) in self.rows.iter().zip(&starts) {
            for &(column, value) in row {
                let slot = start as usize + column as usize;
                (values[slot], owners[slot]) = (value, column as i32);
            }
        }
        Packed { starts, values, owners }
    }
}

/// Tries 64 starts at a time.
fn first_fit(row: &SparseRow, mut from: usize, slots: &Bits, starts_taken: &Bits) -> usize {
    loop {
        let mut blocked = starts_taken.window(from);
        for &(column, _) in row {
            blocked |= slots.window(from + column as usize);
            if blocked == u64::MAX {
                break;
            }
        }
        if blocked != u64::MAX {
            return from + blocked.trailing_ones() as usize;
        }
        from += 64;
    }
}

#[derive(Default)]
struct Bits(Vec<u64>);

impl Bits {
    fn set(&mut self, bit: usize) {
        if self.0.len() <= bit / 64 {
            self.0.resize(bit / 64 + 1, 0);
        }
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// The 64 bits from `first` on.
    fn window(&self, first: usize) -> u64 {
        let word = |at: usize| u128::from(self.0.get(at).copied().unwrap_or(0));
        ((word(first / 64) | word(first / 64 + 1) << 64) >> (first % 64)) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::Packer;

    #[test]
    fn every_lookup_finds_its_own_rows_entry_or_none() {
        let row = |seed: u32| {
            (0..90)
                .filter(|column| (column * seed) % 7 < seed % 4)
                .map(|column| (column, (column + seed) as i32))
                .collect()
        };
        let rows: Vec<Vec<_>> = (0..60).map(row).collect();
        let mut packer = Packer::default();
        let numbers: Vec<_> = rows.iter().map(|row| packer.add(row.clone())).collect();
        let packed = packer.pack(90);
        let entries = |start: i32| -> Vec<_> {
            let owned =
                |&column: &u32| packed.owners[(start as u32 + column) as usize] == column as i32;
            (0..90)
                .filter(owned)
                .map(|column| (column, packed.values[(start as u32 + column) as usize]))
                .collect()
        };
        assert_eq!(
            numbers.iter().map(|&number| entries(packed.starts[number])).collect::<Vec<_>>(),
            rows
        );
        assert_eq!(entries(0), []);
    }
}
