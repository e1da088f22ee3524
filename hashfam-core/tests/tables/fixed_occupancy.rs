//! How full a fixed map gets before it first refuses a key.

use hashfam_core::{FixedMap, Function, KeyKind, Plan, Shape, Spread};

use crate::{rng, sample, two_choices};

/// Sequential keys, keys that differ only in their high bits, and keys in strides.
const PATTERNS: [fn(u32) -> u32; 3] = [|i| i, u32::reverse_bits, |i| i * 1000];

fn occupancy<const BUCKETS: usize>(function: &Function, key: fn(u32) -> u32) -> f64 {
    let mut map = FixedMap::<u32, (), _, BUCKETS>::new(function.prepare::<u32>().unwrap());
    let stored = (0..).take_while(|&i| map.insert(key(i), ()).is_ok());
    let stored = stored.count() as u32;
    assert!((0..stored).all(|i| map.contains_key(&key(i))));
    f64::from(stored) / map.capacity() as f64
}

/// The lowest and the mean occupancy, with a new function for each trial.
fn measure<const BUCKETS: usize>(trials: usize, draw: impl Fn(u64) -> Function) -> [f64; 2] {
    let results = (0..trials).map(|t| occupancy::<BUCKETS>(&draw(t as u64), PATTERNS[t % 3]));
    let (lowest, sum) = results.fold((1.0, 0.0), |(low, sum), x| (x.min(low), sum + x));
    [lowest, sum / trials as f64]
}

fn holds_85_percent<const BUCKETS: usize>(trials: usize) {
    let shape = two_choices(KeyKind::U32, BUCKETS).with_choices(2, Spread::Groups);
    let layered = Plan::layered(shape).unwrap();
    let poly = measure::<BUCKETS>(trials, |seed| sample(shape, seed));
    let layered = measure::<BUCKETS>(trials, |seed| {
        Function::sample(&layered, &mut rng(seed)).unwrap()
    });
    println!("{BUCKETS} buckets, {trials} trials: poly:8 {poly:.3?}, layered {layered:.3?}");
    assert!(poly[0] >= 0.85 && layered[0] >= 0.85);
}

#[test]
fn two_choices_fill_85_percent_at_every_size() {
    holds_85_percent::<3>(1000);
    holds_85_percent::<4>(1000);
    holds_85_percent::<8>(1000);
    holds_85_percent::<16>(1000);
    holds_85_percent::<64>(300);
    holds_85_percent::<250>(60);
    holds_85_percent::<1024>(30);
    holds_85_percent::<8192>(3);
}

#[test]
fn one_choice_fails_the_same_measurement() {
    let [_, mean] = measure::<250>(30, |seed| sample(Shape::new(KeyKind::U32, 250), seed));
    assert!(mean < 0.5, "{mean}");
}

#[test]
fn a_map_stays_85_percent_full_under_long_churn() {
    let function = sample(two_choices(KeyKind::U32, 64), 1);
    let mut map = FixedMap::<u32, (), _, 64>::new(function.prepare::<u32>().unwrap());
    let window = map.capacity() as u32 * 85 / 100;
    for key in 0..20_000 {
        map.insert(key, ()).unwrap();
        if key >= window {
            assert_eq!(map.remove(&(key - window)), Some(()));
        }
    }
}
