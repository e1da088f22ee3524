//! Awkward keys, sizes and functions.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::sync::Mutex;

use hashfam_core::fixed_map::Reason;
use hashfam_core::{Block, Bytes, FixedMap, KeyKind, Plan, Prepared, Shape, Spread};

use crate::{sample, two_choices};

#[derive(PartialEq, Eq)]
struct ConstantHash(u32);

impl Hash for ConstantHash {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u8(0);
    }
}

#[test]
fn keys_that_all_collide_fill_their_buckets_and_the_stash_and_stay_findable() {
    let shape = Shape::new(KeyKind::Bytes, 64).with_choices(2, Spread::Groups);
    let function = sample(shape, 1).prepare::<Bytes>().unwrap();
    let mut map = FixedMap::<_, _, _, 64>::new(function);
    for id in 0..1000 {
        assert_eq!(map.insert(ConstantHash(id), id).is_ok(), id < 16);
    }
    assert!((0..16).all(|id| map.get(&ConstantHash(id)) == Some(&id)));
}

#[test]
fn ids_that_differ_only_in_their_high_32_bits_insert_normally() {
    let function = sample(two_choices(KeyKind::U64, 1024), 1);
    let mut map = FixedMap::<u64, (), _, 1024>::new(function.prepare::<u64>().unwrap());
    for id in 0..3600 {
        assert_eq!(map.insert(id << 32, ()), Ok(None));
    }
}

#[test]
fn a_full_map_takes_updates_and_borrowed_look_ups() {
    let function = sample(two_choices(KeyKind::Bytes, 4), 1);
    let mut map = FixedMap::<String, usize, _, 4>::new(function.prepare::<Bytes>().unwrap());
    let stored = Vec::from_iter((0..200).filter(|n| map.insert(n.to_string(), 0).is_ok()));
    assert_eq!(stored.len(), map.capacity());
    for n in stored {
        assert_eq!(map.insert(n.to_string(), n), Ok(Some(0)));
        assert_eq!(map.get(n.to_string().as_str()), Some(&n));
    }
}

fn keys_held<const BUCKETS: usize>(choices: u32, spread: Spread) -> usize {
    let shape = Shape::new(KeyKind::U32, BUCKETS as u64).with_choices(choices, spread);
    let mut map = FixedMap::<u32, (), _, BUCKETS>::new(sample(shape, 1).prepare::<u32>().unwrap());
    (0..100).filter(|&key| map.insert(key, ()).is_ok()).count()
}

#[test]
fn one_bin_two_bins_and_more_choices_than_bins_work_or_are_refused() {
    assert_eq!(keys_held::<1>(1, Spread::Groups), 12);
    assert_eq!(keys_held::<1>(2, Spread::Anywhere), 12);
    assert_eq!(keys_held::<2>(2, Spread::Anywhere), 16);
    assert_eq!(keys_held::<2>(2, Spread::Groups), 16);
    assert_eq!(keys_held::<3>(5, Spread::Anywhere), 20);
    let more_groups_than_bins = Shape::new(KeyKind::U32, 3).with_choices(5, Spread::Groups);
    let error = Plan::poly(more_groups_than_bins, 8).unwrap_err();
    assert!(error.to_string().contains("group"), "{error}");
}

#[test]
fn a_function_for_another_size_is_named_as_the_cause() {
    let function = sample(two_choices(KeyKind::U32, 64), 1);
    let function = function.prepare::<u32>().unwrap();
    let mut small = FixedMap::<u32, u8, _, 8>::new(&function);
    let rejected = small.insert(1, 2).unwrap_err();
    let (bins, buckets) = (64, 8);
    assert_eq!(rejected.reason, Reason::WrongBins { bins, buckets });
    assert!(rejected.to_string().contains("a function with 8 bins"));
    assert!((0..100).all(|key| small.remove(&key).is_none()));
    assert!(
        FixedMap::<u32, u8, _, 0>::new(&function)
            .insert(1, 2)
            .is_err()
    );
    assert!(
        FixedMap::<u32, u8, _, 65>::new(&function)
            .insert(1, 2)
            .is_err()
    );
}

/// A key that counts how often it is compared.
struct Watched<'a>(u32, &'a Cell<u32>);

impl PartialEq for Watched<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.1.set(self.1.get() + 1);
        self.0 == other.0
    }
}

impl Eq for Watched<'_> {}

impl Hash for Watched<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

#[test]
fn a_look_up_reads_only_its_buckets_and_the_stash() {
    let comparisons = Cell::new(0);
    let function = sample(two_choices(KeyKind::Bytes, 32), 1);
    let mut map = FixedMap::<_, (), _, 32>::new(function.prepare::<Bytes>().unwrap());
    let counts = (0..1000).map(|id| {
        _ = map.insert(Watched(id, &comparisons), ());
        comparisons.set(0);
        map.get(&Watched(id, &comparisons));
        comparisons.get()
    });
    assert_eq!(counts.max(), Some(2 * 4 + 8));
}

#[test]
fn a_map_and_its_function_can_both_be_static() {
    type InFlash = Prepared<u32, &'static [Block]>;
    const SHAPE: Shape = Shape::new(KeyKind::U32, 4).with_choices(2, Spread::Groups);
    const PLAN: Plan = match Plan::poly(SHAPE, 4) {
        Ok(plan) => plan,
        Err(_) => panic!("the plan is valid"),
    };
    // All zeros is the function that gives every key the first bin of each group.
    static BLOCKS: [Block; PLAN.prepared_blocks()] = [Block::ZERO; _];
    static FUNCTION: InFlash = match InFlash::from_blocks(&PLAN, &BLOCKS) {
        Ok(function) => function,
        Err(_) => panic!("the blocks fit the plan"),
    };
    static MAP: Mutex<FixedMap<u32, u8, &InFlash, 4>> = Mutex::new(FixedMap::new(&FUNCTION));

    MAP.lock().unwrap().insert(7, 1).unwrap();
    assert_eq!(format!("{:?}", MAP.lock().unwrap()), "{7: 1}");
}
