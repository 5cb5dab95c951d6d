//! Two copies of the library's sort that serve everything. Each further one, with its own element
//! type or comparison, would add about 4 KB to the module.

use std::cmp::Ordering;

/// Ascending, in the order of [`f64::total_cmp`].
#[inline(never)]
pub fn numbers(values: &mut [f64]) {
    values.sort_unstable_by(f64::total_cmp);
}

/// A stable sort.
pub fn by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let mut sources = order(items.len(), &|a, b| compare(&items[a], &items[b]));
    // Each cycle of the permutation is followed once, and marked as done on the way.
    for start in 0..items.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

/// A stable sort.
pub fn by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    by(items, |a, b| key(a).cmp(&key(b)));
}

/// The indices below `count` in ascending order; equals keep theirs.
#[inline(never)]
pub fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices: Vec<usize> = (0..count).collect();
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}

#[cfg(test)]
mod tests {
    use rand::Rng;

    use crate::numerics::random;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut generator = random::seeded(1);
        for count in 0..200 {
            let mut ours: Vec<_> = (0..count)
                .map(|at| (generator.next_u32() % 9, at))
                .collect();
            let mut standard = ours.clone();
            super::by(&mut ours, |a, b| a.0.cmp(&b.0));
            standard.sort_by_key(|pair| pair.0);
            assert_eq!(ours, standard);
        }
    }
}
