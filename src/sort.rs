//! Sorting where speed does not matter.
//!
//! Each use of the standard sort adds several kilobytes to the library. This heapsort is far smaller.

/// Not stable. O(n log n), in place.
pub(crate) fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    let len = items.len();
    // The first turns build the heap, and each later one moves its greatest to the end.
    for turn in (0..len + len / 2).rev() {
        let (mut parent, end) = (turn.saturating_sub(len), turn.min(len));
        if turn < len {
            items.swap(0, turn);
        }
        while let Some(child) =
            (2 * parent + 1..end.min(2 * parent + 3)).max_by_key(|&at| key(&items[at]))
            && key(&items[child]) > key(&items[parent])
        {
            items.swap(parent, child);
            parent = child;
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_sort() {
        for (len, values) in (0..70).flat_map(|len| [(len, 5), (len, 1009)]) {
            let mut items = Vec::from_iter((0..len).map(|at: u32| (at * at * 7919 + len) % values));
            let mut right = items.clone();
            right.sort_unstable_by_key(|&item| !item);
            super::by_key(&mut items, |&item| !item);
            assert_eq!(items, right);
        }
    }
}
