//! When a table grows, and when it draws new functions.

use hashfam_std::tables::{ChoiceMap, ChoiceSet, TableError};

#[test]
fn a_table_holds_85_percent_of_its_slots_before_each_growth() {
    let patterns: [fn(u64) -> u64; 3] = [|i| i, u64::reverse_bits, |i| i * 1000];
    for (seed, key) in (0..).zip(patterns) {
        let mut set = ChoiceSet::with_seed(seed);
        let mut growths = 0;
        for i in 0..60_000 {
            let before = (set.len() == set.capacity()).then(|| set.load_stats());
            set.insert(key(i));
            if let Some(before) = before.filter(|stats| stats.slots > 0)
                && set.load_stats().slots > before.slots
            {
                assert!(before.load_factor() >= 0.85, "{before:?}");
                growths += 1;
            }
        }
        // From 4 buckets to 16,384, and none of those steps was taken early.
        assert_eq!((growths, set.load_stats().buckets), (12, 16_384));
    }
}

/// Fills `buckets` buckets to the brim under each seed, and counts the tables that overflowed.
fn overflows(buckets: usize, trials: u64) -> usize {
    let keys = 0..buckets * 7;
    let overflowed = |&seed: &u64| {
        let mut set = ChoiceSet::with_seed(seed);
        set.extend(keys.clone());
        let stats = set.load_stats();
        assert_eq!((stats.buckets, stats.spilled), (buckets, 0));
        assert!(keys.clone().all(|key| set.contains(&key)));
        stats.redraws > 0
    };
    let count = (0..trials).filter(overflowed).count();
    println!("{buckets} buckets: {count} of {trials} tables drew new functions");
    count
}

#[test]
fn an_overflow_is_rare_and_draws_new_functions_instead_of_growing() {
    // Fully random hashing overflows about one in a thousand of the smallest tables.
    assert!((1..30).contains(&overflows(4, 6000)));
    assert!(overflows(32, 600) < 3);
    assert_eq!(overflows(1024, 30), 0);
}

#[test]
fn a_small_map_draws_no_function_and_a_shrunk_one_drops_it() {
    let mut map = ChoiceMap::from_iter((0..16).map(|n| (n, n)));
    assert_eq!(map.load_stats().buckets, 0);
    assert_eq!(map.load_stats().load_factor(), 0.0);
    map.extend((16..1000).map(|n| (n, n)));
    map.retain(|&key, _| key < 100);
    map.shrink_to_fit();
    assert_eq!((map.load_stats().buckets, map[&99]), (16, 99));
    map.retain(|&key, _| key < 5);
    map.shrink_to_fit();
    assert_eq!((map.load_stats().buckets, map[&4]), (0, 4));
}

#[test]
fn reserved_room_is_filled_without_growing() {
    let mut set = ChoiceSet::with_capacity(1000);
    let (capacity, buckets) = (set.capacity(), set.load_stats().buckets);
    assert!(capacity >= 1000);
    set.extend((0..capacity).filter(|_| true));
    assert_eq!(set.capacity(), capacity);
    assert_eq!(set.load_stats().buckets, buckets);
}

#[test]
fn an_impossible_reservation_is_an_error_and_loses_nothing() {
    let mut map = ChoiceMap::from([(1, 2)]);
    let error = map.try_reserve(u32::MAX as usize).unwrap_err();
    assert!(matches!(error, TableError::TooManyEntries));
    assert_eq!(map[&1], 2);

    let mut huge = ChoiceMap::<u8, [u8; 1 << 28]>::new();
    let error = huge.try_reserve(1 << 31).unwrap_err();
    assert!(matches!(error, TableError::OutOfMemory(_)));
}

#[test]
fn a_seed_fixes_the_functions() {
    let histogram = |seed| {
        let mut set = ChoiceSet::with_seed(seed);
        set.extend(0..5000);
        set.load_stats().histogram
    };
    assert_eq!(histogram(1), histogram(1));
    assert_ne!(histogram(1), histogram(2));
}
