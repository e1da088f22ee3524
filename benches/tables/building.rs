//! Growing a table from empty, and copying one key by key.

use std::cell::LazyCell;
use std::hint::black_box;

use criterion::Criterion;

use crate::table::{Ours, Std, StdWithOurHasher, Table};
use crate::{Group, group, random_keys, shuffled};

const COPIED: usize = 1_000_000;

fn insert<T: Table>(group: &mut Group, name: &str, keys: &[u64]) {
    group.bench_function(name, |b| b.iter(|| T::grown_from(black_box(keys))));
}

/// If a table's order of iteration reveals a function that its copy shares, the copy's keys
/// arrive crowded together and inserting them takes quadratic time.
fn copy<T: Table>(group: &mut Group, name: &str) {
    let in_order = LazyCell::new(|| T::grown_from(&random_keys(COPIED, 1)).keys_in_order());
    let at_random = LazyCell::new(|| shuffled(&in_order));
    let mut time = |order, keys: &dyn Fn() -> Vec<u64>| {
        group.bench_function(format!("{name}, {order} order"), |b| {
            let keys = keys();
            b.iter(|| T::grown_from(&keys));
        });
    };
    time("iteration", &|| in_order.to_vec());
    time("random", &|| at_random.to_vec());
}

pub(crate) fn run(criterion: &mut Criterion) {
    for entries in [10, 100, 10_000] {
        let keys = random_keys(entries, 1);
        let group = &mut group(criterion, &format!("insert/{entries}"), entries);
        insert::<Std>(group, "HashMap", &keys);
        insert::<Ours>(group, "ChoiceMap", &keys);
        insert::<StdWithOurHasher>(group, "HashMap with our hasher", &keys);
    }
    let group = &mut group(criterion, "copy", COPIED);
    copy::<Std>(group, "HashMap");
    copy::<Ours>(group, "ChoiceMap");
    copy::<StdWithOurHasher>(group, "HashMap with our hasher");
}
