//! The fixed map beside heapless, with `u32` keys in 85% of 1,024 slots.

use std::hash::BuildHasherDefault;
use std::hint::black_box;

use criterion::Criterion;
use hashfam_core::{FixedMap, Function, KeyKind, Plan, Shape, Spread};
use heapless::index_map::{FnvIndexMap, IndexMap};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;
use siphasher::sip::SipHasher13;

use crate::{group, random_keys};

const SLOTS: usize = 1024;
const BUCKETS: usize = SLOTS / 4 - 2;
const KEYS: usize = 871;

type SipIndexMap = IndexMap<u32, u32, BuildHasherDefault<SipHasher13>, SLOTS>;

pub(crate) fn run(criterion: &mut Criterion) {
    let shape = Shape::new(KeyKind::U32, BUCKETS as u64).with_choices(2, Spread::Groups);
    let plan = Plan::poly(shape, 8).unwrap();
    let function = Function::sample(&plan, &mut ChaCha8Rng::seed_from_u64(1)).unwrap();
    let function = function.prepare::<u32>().unwrap();
    let keys = Vec::from_iter(random_keys(2 * KEYS, 1).into_iter().map(|key| key as u32));
    let (present, absent) = keys.split_at(KEYS);

    let mut group = group(criterion, "fixed", KEYS);
    macro_rules! time {
        ($name:literal, $empty:expr) => {
            let fill = || {
                let mut map = $empty;
                assert!(present.iter().all(|&key| map.insert(key, key).is_ok()));
                map
            };
            group.bench_function(concat!("insert/", $name), |b| b.iter(fill));
            let map = fill();
            for (outcome, keys, expected) in [("hit", present, KEYS), ("miss", absent, 0)] {
                let is_found = |&key: &&u32| black_box(&map).get(key) == Some(key);
                group.bench_function(format!("{outcome}/{}", $name), |b| {
                    b.iter(|| assert_eq!(keys.iter().filter(is_found).count(), expected));
                });
            }
        };
    }
    time!("FixedMap", FixedMap::<u32, u32, _, BUCKETS>::new(&function));
    time!("heapless with FNV", FnvIndexMap::<u32, u32, SLOTS>::new());
    time!("heapless with SipHash", SipIndexMap::default());
}
