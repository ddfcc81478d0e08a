//! Sorting for this crate and `outline-ops`.
//!
//! Each use of the standard sorts is 4 kB of code, which added up to a tenth of the WebAssembly
//! module. There, all uses share one sort. It is stable, so every target gets the same order.

use std::cmp::Ordering;

/// Sorts items of which equal ones cannot be told apart.
#[inline]
pub fn sort<T: Ord>(items: &mut [T]) {
    if cfg!(target_family = "wasm") { sort_by(items, T::cmp) } else { items.sort_unstable() }
}

/// Sorts, and keeps equal items in their order.
#[inline]
pub fn sort_by<T>(items: &mut [T], mut compare: impl FnMut(&T, &T) -> Ordering) {
    if cfg!(target_family = "wasm") {
        shared_sort(items.len(), &mut (items, &mut compare as &mut dyn FnMut(&T, &T) -> Ordering));
    } else {
        items.sort_by(compare);
    }
}

/// Sorts by a key, and keeps equal items in their order.
#[inline]
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// Puts the item of this rank in its place, with none that is greater before it.
#[inline]
pub fn select_by<T>(items: &mut [T], rank: usize, compare: impl FnMut(&T, &T) -> Ordering) {
    if cfg!(target_family = "wasm") {
        sort_by(items, compare);
    } else {
        items.select_nth_unstable_by(rank, compare);
    }
}

/// Up to this many items, insertion is as fast and needs no memory.
const FEW: usize = 12;

trait Items {
    fn compare(&mut self, a: usize, b: usize) -> Ordering;
    fn swap(&mut self, a: usize, b: usize);
}

impl<T, F: FnMut(&T, &T) -> Ordering> Items for (&mut [T], F) {
    fn compare(&mut self, a: usize, b: usize) -> Ordering {
        self.1(&self.0[a], &self.0[b])
    }

    fn swap(&mut self, a: usize, b: usize) {
        self.0.swap(a, b);
    }
}

#[inline(never)]
fn shared_sort(count: usize, items: &mut dyn Items) {
    if count <= FEW {
        for mut index in 1..count {
            while index > 0 && items.compare(index - 1, index).is_gt() {
                items.swap(index - 1, index);
                index -= 1;
            }
        }
        return;
    }
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&a, &b| items.compare(a, b));
    for start in 0..count {
        // Round one cycle of the permutation; a place that is filled becomes its own source.
        let mut place = start;
        while sources[place] != start {
            let source = std::mem::replace(&mut sources[place], place);
            items.swap(place, source);
            place = source;
        }
        sources[place] = place;
    }
}

#[test]
fn the_shared_sort_gives_the_order_of_the_stable_sort() {
    let mut random = fastrand::Rng::with_seed(1);
    for count in 0..100 {
        let mut ours: Vec<_> = (0..count).map(|index| (random.u8(..9), index)).collect();
        let mut expected = ours.clone();
        expected.sort_by_key(|(key, _)| *key);
        shared_sort(count, &mut (&mut ours[..], |a: &(u8, _), b: &(u8, _)| a.0.cmp(&b.0)));
        assert_eq!(ours, expected);
    }
}
