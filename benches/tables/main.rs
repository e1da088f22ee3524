//! The tables beside `HashMap` and heapless. A group's rows do the same work, so compare within it.

mod building;
mod fixed;
mod look_ups;
mod table;

use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// A group in which each iteration handles `keys` keys.
fn group<'a>(criterion: &'a mut Criterion, name: &str, keys: usize) -> Group<'a> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(keys as u64));
    group.sampling_mode(SamplingMode::Flat);
    group
}

fn random_keys(count: usize, seed: u64) -> Vec<u64> {
    let mut rng = ChaCha8Rng::seed_from_u64(seed);
    (0..count).map(|_| rng.next_u64()).collect()
}

fn shuffled(keys: &[u64]) -> Vec<u64> {
    let mut keys = keys.to_vec();
    for (i, random) in random_keys(keys.len(), 0).into_iter().enumerate() {
        keys.swap(i, (random % (i as u64 + 1)) as usize);
    }
    keys
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(200))
        .measurement_time(Duration::from_millis(800))
        .configure_from_args();
    look_ups::run(&mut criterion);
    building::run(&mut criterion);
    fixed::run(&mut criterion);
    criterion.final_summary();
}
