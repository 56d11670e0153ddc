//! A stable sort that is compiled once. The standard one is compiled again for each key, at about 10 KB a time.

use std::cmp::Ordering;

/// As [`slice::sort_by_cached_key`].
pub(crate) fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl FnMut(&T) -> K) {
    let keys: Vec<K> = items.iter().map(key).collect();
    for (position, other) in swaps(keys.len(), &|left, right| keys[left].cmp(&keys[right])).into_iter().enumerate() {
        items.swap(position, other);
    }
}

/// For each position in turn, the one to swap it with.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<usize> = (0..count).collect();
    sources.sort_by(|&left, &right| compare(left, right));
    for position in 0..count {
        // An item that stood earlier has been swapped away since.
        while sources[position] < position {
            sources[position] = sources[sources[position]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    proptest::proptest! {
        #[test]
        fn it_agrees_with_the_standard_sort(mut items: Vec<u8>) {
            let mut expected = items.clone();
            expected.sort_by_key(|item| item % 8);
            super::sort_by_key(&mut items, |item| item % 8);
            assert_eq!(items, expected);
        }
    }
}
