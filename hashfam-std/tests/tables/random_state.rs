//! The hasher that the operating system seeds. No test here can fail by chance once in 2^40 runs.

use std::collections::HashSet;
use std::hash::{BuildHasher, Hasher};

use hashfam_core::{KeyKind, Plan, Shape};
use hashfam_std::tables::RandomState;

#[test]
fn each_state_has_its_own_function_and_clones_share_it() {
    let (first, second) = (RandomState::new(), RandomState::default());
    assert_ne!(first.hash_one(()), second.hash_one(()));
    assert_eq!(format!("{first:?}"), format!("{second:?}"));

    let mut hasher = first.clone().build_hasher();
    hasher.write_u32(7);
    assert_eq!(hasher.finish(), first.hash_one(7_u32));
}

#[test]
fn ids_that_differ_only_in_their_high_32_bits_reach_every_index_and_tag() {
    let state = RandomState::new();
    let hashes = Vec::from_iter((0..100_000_u64).map(|id| state.hash_one(id << 32)));
    let distinct = |part: fn(&u64) -> u64| HashSet::<_>::from_iter(hashes.iter().map(part)).len();
    assert_eq!(distinct(|hash| hash % 128), 128);
    assert_eq!(distinct(|hash| hash >> 57), 128);
}

#[test]
fn any_plan_for_byte_keys_is_taken_and_no_other() {
    let plan = |kind| Plan::poly(Shape::new(kind, 1 << 10), 400).unwrap();
    let mut set = HashSet::with_hasher(RandomState::with_plan(&plan(KeyKind::Bytes)).unwrap());
    assert!(set.insert("otter") && set.contains("otter"));

    let error = RandomState::with_plan(&plan(KeyKind::U64)).unwrap_err();
    assert!(error.to_string().contains("KeyKind::Bytes"), "{error}");
}
