//! Look-ups in random order, in a table that fits the cache and in one that does not.

use std::cell::LazyCell;

use criterion::{Bencher, Criterion};

use crate::table::{Ours, Std, StdWithOurHasher, Table, value_of};
use crate::{group, random_keys, shuffled};

/// Keys looked up in one iteration.
const ROUND: usize = 10_000;

/// Keys to look up, and the sum of the values that each round of them must find.
struct Queries {
    keys: Vec<u64>,
    sums: Vec<u64>,
}

impl Queries {
    fn present(stored: &[u64]) -> Self {
        let keys = shuffled(stored);
        let sum = |round: &[u64]| round.iter().copied().map(value_of).sum();
        let sums = keys.chunks(ROUND).map(sum).collect();
        Self { keys, sums }
    }

    fn absent(count: usize) -> Self {
        let (keys, sums) = (random_keys(count, 2), vec![0; count / ROUND]);
        Self { keys, sums }
    }

    /// Each iteration takes the next round, so a large table is never found in the cache.
    fn time(&self, bencher: &mut Bencher, next: &mut usize, look_up: impl Fn(&[u64]) -> u64) {
        bencher.iter(|| {
            *next = (*next + 1) % self.sums.len();
            let round = &self.keys[*next * ROUND..][..ROUND];
            assert_eq!(look_up(round), self.sums[*next]);
        });
    }
}

fn singly(table: &impl Table) -> impl Fn(&[u64]) -> u64 {
    |keys| keys.iter().filter_map(|&key| table.value(key)).sum()
}

pub(crate) fn run(criterion: &mut Criterion) {
    for entries in [10_000, 10_000_000] {
        // Lazy, so that a filter on the command line skips the building too.
        let keys = LazyCell::new(|| random_keys(entries, 1));
        let ours = LazyCell::new(|| Ours::grown_from(&keys));
        let std = LazyCell::new(|| Std::grown_from(&keys));
        let mixed = LazyCell::new(|| StdWithOurHasher::grown_from(&keys));
        for (outcome, found) in [("hit", true), ("miss", false)] {
            let queries = LazyCell::new(|| match found {
                true => Queries::present(&keys),
                false => Queries::absent(entries),
            });
            let next = &mut 0;
            let mut group = group(criterion, &format!("{outcome}/{entries}"), ROUND);
            group.bench_function("HashMap", |b| queries.time(b, next, singly(&*std)));
            group.bench_function("ChoiceMap batch", |b| {
                let ours = &*ours;
                queries.time(b, next, |keys| ours.get_batch(keys).flatten().sum());
            });
            group.bench_function("ChoiceMap", |b| queries.time(b, next, singly(&*ours)));
            group.bench_function("HashMap with our hasher", |b| {
                queries.time(b, next, singly(&*mixed));
            });
        }
    }
}
