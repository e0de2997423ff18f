//! A stable sort for the code that the page links.
//!
//! The standard library's is compiled afresh for each call, and each copy adds over a kilobyte to a
//! first visit. This one sorts positions, so all calls share one copy. It is slower, so what runs
//! only in the worker keeps to the standard one.
#![forbid(unsafe_code)]

use std::cmp::Ordering;

pub trait CompactSort<T> {
    /// Sorts as [`slice::sort_by`] does.
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Sorts as [`slice::sort_by_cached_key`] does.
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> CompactSort<T> for [T] {
    fn compact_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let order = order(self.len(), &|one, other| compare(&self[one], &self[other]));
        arrange(order, &mut |one, other| self.swap(one, other));
    }

    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let keys: Vec<K> = self.iter().map(key).collect();
        let order = order(keys.len(), &|one, other| keys[one].cmp(&keys[other]));
        arrange(order, &mut |one, other| self.swap(one, other));
    }
}

/// For each place, the position of the item that belongs there.
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut positions = Vec::from_iter(0..count);
    positions.sort_by(|&one, &other| compare(one, other));
    positions
}

/// Goes once round each cycle of `order`.
fn arrange(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_short_list_is_sorted_as_the_standard_library_does_it() {
        for length in 0..=6 {
            for digits in 0..5_u32.pow(length) {
                // The second field shows whether equal keys kept their order.
                let items = Vec::from_iter((0..length).map(|at| (digits / 5_u32.pow(at) % 5, at)));
                let [mut expected, mut by_key, mut by_comparison] = [(); 3].map(|_| items.clone());
                expected.sort_by_key(|item| item.0);
                by_key.compact_sort_by_key(|item| item.0);
                by_comparison.compact_sort_by(|one, other| one.0.cmp(&other.0));
                assert_eq!((&by_key, &by_comparison), (&expected, &expected), "{items:?}");
            }
        }
    }
}
