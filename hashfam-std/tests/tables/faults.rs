//! Keys that have broken other hash tables.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hashfam_std::tables::{ChoiceMap, ChoiceSet};

use crate::Classed;

fn inserts_normally<T: Hash + Eq + Clone>(keys: impl Iterator<Item = T>) {
    let keys = Vec::from_iter(keys);
    let mut set = ChoiceSet::with_seed(1);
    assert!(keys.iter().all(|key| set.insert(key.clone())));
    assert!(set.contains_batch(&keys).all(|found| found));
    let stats = set.load_stats();
    assert_eq!((stats.spilled, stats.redraws), (0, 0));
    assert!(stats.load_factor() > 0.43, "{stats:?}");
}

#[test]
fn ids_that_differ_only_in_their_high_32_bits_insert_normally() {
    inserts_normally((0..100_000_u64).map(|id| id << 32));
}

#[test]
fn so_do_keys_that_differ_in_any_other_small_part() {
    let ids = || 0..8192_u32;
    for shift in [0, 19, 51, 64, 115] {
        inserts_normally(ids().map(|id| u128::from(id) << shift));
    }
    inserts_normally(ids().map(|id| f64::from(id).to_bits()));
    inserts_normally(ids().map(|id| (u64::from(id), u64::from(id))));
    inserts_normally(ids().map(|id| format!("https://example.com/{id:05}/index.html")));
    inserts_normally((0..500).map(|len| "\0".repeat(len)));
}

#[test]
fn keys_whose_hash_is_constant_stay_findable_in_a_table_of_normal_size() {
    let key = |id| Classed::new(id, 1);
    let mut map = ChoiceMap::with_seed(1);
    for id in 0..1000 {
        map.insert(key(id), id);
    }
    assert!((0..1000).all(|id| map[&key(id)] == id));
    let stats = map.load_stats();
    assert_eq!((stats.buckets, stats.spilled, stats.redraws), (256, 999, 0));
    assert!((0..1000).all(|id| map.remove(&key(id)) == Some(id)));
    assert_eq!(map.load_stats().spilled, 0);
}

#[test]
fn keys_that_collide_in_groups_of_any_size_cause_no_redraws() {
    for group in [2, 8, 9, 17, 100] {
        let keys = Vec::from_iter((0..14_000).map(|id| Classed::new(id, 14_000 / group)));
        let mut set = ChoiceSet::<Classed>::with_seed(1);
        set.extend(&keys);
        assert!(set.contains_batch(&keys).all(|found| found));
        let stats = set.load_stats();
        assert_eq!((stats.buckets, stats.redraws), (2048, 0));
    }
}

thread_local! {
    static COMPARISONS: Cell<u32> = const { Cell::new(0) };
    static HASHES_LEFT: Cell<u32> = const { Cell::new(u32::MAX) };
    static SALT: Cell<u32> = const { Cell::new(0) };
}

/// A key that counts its comparisons, and whose `Hash` can be made to change or to panic.
#[derive(Clone, Copy, Debug, Eq)]
struct Unruly(Classed);

fn unruly(id: u32) -> Unruly {
    Unruly(Classed::new(id, u32::MAX))
}

impl PartialEq for Unruly {
    fn eq(&self, other: &Self) -> bool {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0 == other.0
    }
}

impl Hash for Unruly {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let Some(left) = HASHES_LEFT.get().checked_sub(1) else {
            resume_unwind(Box::new("a panic that prints nothing"));
        };
        HASHES_LEFT.set(left);
        (self.0, SALT.get()).hash(state);
    }
}

#[test]
fn colliding_keys_cost_the_other_keys_no_comparisons() {
    let mut set = ChoiceSet::with_seed(1);
    set.extend((0..1000).map(|id| Unruly(Classed::new(id, 1))));
    set.extend((1..1000).map(unruly));
    COMPARISONS.set(0);
    let found = (1..5000).filter(|&id| set.contains(&unruly(id))).count();
    assert_eq!((found, COMPARISONS.get()), (999, 999));
}

#[test]
fn a_hash_that_panics_at_any_point_loses_no_entry() {
    for hashes in 0..200 {
        let (mut set, mut stored) = (ChoiceSet::with_seed(1), Vec::new());
        HASHES_LEFT.set(hashes);
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            for id in 0..120 {
                set.insert(unruly(id));
                stored.push(unruly(id));
                if id % 4 == 3 {
                    set.remove(&stored[0]);
                    stored.remove(0);
                }
            }
        }));
        HASHES_LEFT.set(u32::MAX);
        assert!(outcome.is_err());
        assert_eq!(set.len(), stored.len());
        assert!(set.contains_batch(&stored).all(|found| found));
    }
}

#[test]
fn a_key_whose_hash_has_changed_harms_no_other_key() {
    let mut set = ChoiceSet::with_seed(1);
    set.reserve(200);
    set.extend((0..100).map(unruly));
    SALT.set(1);
    set.extend((100..200).map(unruly));
    SALT.set(0);
    // Each removal moves one of the changed keys.
    assert!((0..100).all(|id| set.remove(&unruly(id))));
    SALT.set(1);
    assert!((100..200).all(|id| set.contains(&unruly(id))));
}

/// A table that iterates in hash order hands its copy the keys that crowd together, together.
#[test]
fn the_order_of_iteration_does_not_depend_on_the_functions() {
    let order = |seed| {
        let mut set = ChoiceSet::with_seed(seed);
        set.extend((0..1000).filter(|_| true));
        set.remove(&5);
        Vec::from_iter(set)
    };
    assert_eq!(order(1), order(2));
}
