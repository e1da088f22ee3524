//! Random operations on a fixed map and on a `HashMap` give the same results.

use std::collections::HashMap;
use std::rc::Rc;

use hashfam_core::fixed_map::Reason;
use hashfam_core::{Bytes, FixedMap, KeyKind, Shape, Spread};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::sample;

#[derive(Clone, Debug)]
enum Operation {
    Insert(u8, u32),
    Remove(u8),
    Change(u8, u32),
    DropMultiples(u8),
    ChangeAll,
    Clone,
    Clear,
}

fn operations() -> impl Strategy<Value = Vec<Operation>> {
    let key = || 0..80_u8;
    let operation = prop_oneof![
        200 => (key(), any::<u32>()).prop_map(|(k, v)| Operation::Insert(k, v)),
        50 => key().prop_map(Operation::Remove),
        20 => (key(), any::<u32>()).prop_map(|(k, v)| Operation::Change(k, v)),
        3 => (2..9_u8).prop_map(Operation::DropMultiples),
        3 => Just(Operation::ChangeAll),
        3 => Just(Operation::Clone),
        1 => Just(Operation::Clear),
    ];
    prop::collection::vec(operation, 0..400)
}

/// A number, and a share in an `Rc` whose count tells how many of them are alive.
type Counted<T> = (T, Rc<()>);

fn agrees_with_hash_map<const BUCKETS: usize>(
    (choices, spread): (u32, Spread),
    seed: u64,
    operations: &[Operation],
) {
    let shape = Shape::new(KeyKind::Bytes, BUCKETS as u64).with_choices(choices, spread);
    let function = sample(shape, seed).prepare::<Bytes>().unwrap();
    let mut map = FixedMap::<Counted<u8>, Counted<u32>, _, BUCKETS>::new(&function);
    let mut model = HashMap::new();
    let alive = Rc::new(());
    let key = |k: u8| (k, alive.clone());
    let contents = |map: &FixedMap<Counted<u8>, Counted<u32>, _, BUCKETS>| {
        Vec::from_iter(map.iter().map(|(k, v)| (k.0, v.0)))
    };

    for operation in operations {
        match *operation {
            Operation::Insert(k, v) => {
                let before = contents(&map);
                match map.insert(key(k), (v, alive.clone())) {
                    Ok(old) => assert_eq!(old.map(|old| old.0), model.insert(k, v)),
                    Err(rejected) => {
                        assert!(!model.contains_key(&k), "an update was refused");
                        assert_eq!((rejected.key.0, rejected.value.0), (k, v));
                        assert_eq!(rejected.reason, Reason::Full);
                        assert_eq!(contents(&map), before, "a refusal moved entries");
                    }
                }
            }
            Operation::Remove(k) => assert_eq!(map.remove(&key(k)).map(|v| v.0), model.remove(&k)),
            Operation::Change(k, new) => assert_eq!(
                map.get_mut(&key(k)).map(|v| v.0 = new),
                model.get_mut(&k).map(|v| *v = new)
            ),
            Operation::DropMultiples(of) => {
                map.retain(|k, _| k.0 % of != 0);
                model.retain(|k, _| k % of != 0);
            }
            Operation::ChangeAll => {
                map.values_mut().for_each(|v| v.0 ^= 1);
                model.values_mut().for_each(|v| *v ^= 1);
            }
            Operation::Clone => map = map.clone(),
            Operation::Clear => {
                map.clear();
                model.clear();
            }
        }
        assert_eq!((map.len(), map.iter().len()), (model.len(), model.len()));
        assert_eq!(Rc::strong_count(&alive), 1 + 2 * model.len());
    }

    for k in 0..=u8::MAX {
        assert_eq!(map.get(&key(k)).map(|v| &v.0), model.get(&k));
    }
    assert_eq!(HashMap::from_iter(contents(&map)), model);
    // Half is taken out, and half is dropped with the iterator.
    for (k, v) in map.into_iter().take(model.len() / 2) {
        assert_eq!(model[&k.0], v.0);
    }
    assert_eq!(Rc::strong_count(&alive), 1);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_fixed_map_agrees_with_hash_map(seed: u64, operations in operations()) {
        agrees_with_hash_map::<1>((2, Spread::Anywhere), seed, &operations);
        agrees_with_hash_map::<5>((1, Spread::Anywhere), seed, &operations);
        agrees_with_hash_map::<7>((3, Spread::Groups), seed, &operations);
        agrees_with_hash_map::<12>((2, Spread::Groups), seed, &operations);
        agrees_with_hash_map::<16>((2, Spread::Anywhere), seed, &operations);
    }
}
