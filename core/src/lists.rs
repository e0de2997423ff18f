//! A list for each index, all in one allocation.

use std::marker::PhantomData;
use std::ops::{Index, IndexMut, Range};

use crate::index::Id;

#[derive(Debug)]
pub(crate) struct Lists<I, T> {
    items: Vec<T>,
    /// Where each list starts, and then where the last one ends.
    bounds: Vec<u32>,
    id: PhantomData<I>,
}

impl<I: Id, T> Lists<I, T> {
    pub(crate) fn with_capacity(lists: usize, items: usize) -> Self {
        let mut bounds = Vec::with_capacity(lists + 1);
        bounds.push(0);
        Self { items: Vec::with_capacity(items), bounds, id: PhantomData }
    }

    /// `count` lists, each with the items that are paired with its index, in their order.
    pub(crate) fn grouped(count: usize, pairs: impl Iterator<Item = (I, T)> + Clone) -> Self
    where
        T: Copy,
    {
        // Each list's place is kept one bound late, so that filling it leaves its end there.
        let mut bounds = vec![0; count + 2];
        pairs.clone().for_each(|(id, _)| bounds[id.index() + 2] += 1);
        (1..bounds.len()).for_each(|at| bounds[at] += bounds[at - 1]);
        let total = bounds.pop().unwrap_or(0) as usize;
        let mut items = pairs.clone().next().map_or_else(Vec::new, |(_, any)| vec![any; total]);
        pairs.for_each(|(id, item)| {
            let place = &mut bounds[id.index() + 1];
            items[*place as usize] = item;
            *place += 1;
        });
        Self { items, bounds, id: PhantomData }
    }

    pub(crate) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.bounds.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|index| &self[I::new(index)])
    }

    fn range(&self, id: I) -> Range<usize> {
        self.bounds[id.index()] as usize..self.bounds[id.index() + 1] as usize
    }
}

impl<I, T> Default for Lists<I, T> {
    fn default() -> Self {
        Self { items: Vec::new(), bounds: vec![0], id: PhantomData }
    }
}

impl<I: Id, T, List: IntoIterator<Item = T>> FromIterator<List> for Lists<I, T> {
    fn from_iter<All: IntoIterator<Item = List>>(all: All) -> Self {
        let all = all.into_iter();
        let mut lists = Self::with_capacity(all.size_hint().0, 0);
        all.for_each(|list| lists.push(list));
        lists
    }
}

impl<I: Id, T> Index<I> for Lists<I, T> {
    type Output = [T];

    fn index(&self, id: I) -> &[T] {
        &self.items[self.range(id)]
    }
}

impl<I: Id, T> IndexMut<I> for Lists<I, T> {
    fn index_mut(&mut self, id: I) -> &mut [T] {
        let range = self.range(id);
        &mut self.items[range]
    }
}

#[cfg(test)]
mod tests {
    use super::Lists;

    #[test]
    fn grouping_keeps_the_order_and_the_empty_lists() {
        let lists = Lists::grouped(4, [(2_u32, 'a'), (0, 'b'), (2, 'c')].into_iter());
        assert_eq!(Vec::from_iter(lists.iter()), [&['b'][..], &[], &['a', 'c'], &[]]);
    }
}
