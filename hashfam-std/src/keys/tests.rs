//! Patterns, and the order and identity of stored keys.

use std::collections::HashSet;

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use super::*;

fn block(set: &KeySet, start: u64, len: usize) -> KeyBlock {
    let mut block = KeyBlock::default();
    set.fill(start, len, &mut block);
    block
}

fn integers(set: &KeySet, start: u64, len: usize) -> Vec<u64> {
    match block(set, start, len) {
        KeyBlock::U32(keys) => keys.into_iter().map(u64::from).collect(),
        KeyBlock::U64(keys) => keys,
        KeyBlock::Bytes(_) => panic!("{set:?} does not hold integers"),
    }
}

fn bytes(set: &KeySet, start: u64, len: usize) -> Vec<Vec<u8>> {
    match block(set, start, len) {
        KeyBlock::U32(keys) => keys.iter().map(|key| key.to_be_bytes().into()).collect(),
        KeyBlock::U64(keys) => keys.iter().map(|key| key.to_be_bytes().into()).collect(),
        KeyBlock::Bytes(keys) => keys.iter().map(Vec::from).collect(),
    }
}

fn pattern(pattern: Pattern, key_type: KeyType, count: u64) -> KeySet {
    KeySet::pattern(pattern, key_type, count, 7).unwrap()
}

fn read(text: &str) -> KeySet {
    KeySet::read(text.as_bytes(), &ReadOptions::default()).unwrap()
}

#[test]
fn patterns_are_distinct_and_can_start_anywhere() {
    for (&name, &key_type) in Pattern::ALL
        .iter()
        .flat_map(|name| KeyType::ALL.iter().map(move |key_type| (name, key_type)))
    {
        for count in [1, 2, 3, 256, 257, 7000] {
            let set = pattern(name, key_type, count);
            let all = bytes(&set, 0, usize::MAX);
            assert_eq!(
                all.iter().collect::<HashSet<_>>().len() as u64,
                count,
                "{name} {key_type}"
            );
            assert!(
                all.iter()
                    .all(|key| key.len() as u64 <= set.longest_key_bytes())
            );
            let pieces: Vec<_> = (0..count)
                .step_by(37)
                .flat_map(|start| bytes(&set, start, 37))
                .collect();
            assert_eq!(pieces, all, "{name} {key_type} {count}");
        }
    }
}

#[test]
fn patterns_reach_the_largest_count_and_refuse_more() {
    for &name in Pattern::ALL {
        let (most_32, most_64) = if name == Pattern::Strided {
            (1 << 20, 1 << 52)
        } else {
            (1 << 32, u64::MAX)
        };
        for (key_type, most) in [(KeyType::U32, most_32), (KeyType::U64, most_64)] {
            let set = pattern(name, key_type, most);
            let last = integers(&set, most - 600, 1000);
            assert_eq!(last.iter().collect::<HashSet<_>>().len(), 600);
            assert_eq!(last[599..], integers(&set, most - 1, 1));
            assert!(block(&set, u64::MAX, 5).is_empty());
        }
        let refused = KeySet::pattern(name, KeyType::U32, most_32 + 1, 0);
        assert!(matches!(refused, Err(KeyError::TooManyKeys { most, .. }) if most == most_32));
        assert!(matches!(
            KeySet::pattern(name, KeyType::U64, 0, 0),
            Err(KeyError::Empty)
        ));
    }
}

#[test]
fn patterns_have_their_structure() {
    let first = |name, key_type, count| integers(&pattern(name, key_type, count), 0, 4);
    assert_eq!(first(Pattern::Sequential, KeyType::U64, 9), [0, 1, 2, 3]);
    assert_eq!(first(Pattern::Strided, KeyType::U64, 3), [0, 4096, 8192]);
    assert_eq!(
        first(Pattern::HighBits, KeyType::U64, 4),
        [0, 1 << 62, 2 << 62, 3 << 62]
    );
    assert_eq!(
        first(Pattern::HighBits, KeyType::U32, 5),
        [0, 1 << 29, 2 << 29, 3 << 29]
    );
    assert_eq!(
        first(Pattern::Cube, KeyType::U64, 256),
        [0, 1, 0x100, 0x101]
    );
    let cube = bytes(&pattern(Pattern::Cube, KeyType::U64, 6561), 0, 6561);
    assert!(cube.iter().flatten().all(|&byte| byte < 3));

    let is_affine = |name| {
        let keys = integers(&pattern(name, KeyType::U64, 64), 0, 64);
        (0..64).all(|i| (0..64).all(|j| keys[i] ^ keys[j] ^ keys[0] == keys[i ^ j]))
    };
    assert!(is_affine(Pattern::Subspace) && !is_affine(Pattern::Random));

    let eleventh = |key_type| bytes(&pattern(Pattern::Strided, key_type, 11), 10, 1).remove(0);
    assert_eq!(eleventh(KeyType::Text), b"40960");
    assert_eq!(eleventh(KeyType::Hex), [0xa0, 0]);
    assert_eq!(eleventh(KeyType::Uuid), 40960u128.to_be_bytes());
}

/// Thirty-two random vectors of 32 bits are dependent more often than not.
#[test]
fn a_subspace_basis_has_full_rank() {
    for seed in 0..50 {
        let set = KeySet::pattern(Pattern::Subspace, KeyType::U32, 1 << 32, seed).unwrap();
        let mut reduced: Vec<u64> = Vec::new();
        for bit in 0..32 {
            let vector = integers(&set, 1 << bit, 1)[0] ^ integers(&set, 0, 1)[0];
            reduced.push(
                reduced
                    .iter()
                    .fold(vector, |rest, row| rest.min(rest ^ row)),
            );
        }
        assert!(!reduced.contains(&0), "seed {seed}");
    }
}

/// These values came from this code. Stored reports depend on them.
#[test]
fn seeded_patterns_and_digests_are_pinned() {
    let second = |name, key_type| integers(&pattern(name, key_type, 2), 1, 1)[0];
    let values = [
        second(Pattern::Subspace, KeyType::U64),
        second(Pattern::Random, KeyType::U64),
        second(Pattern::Random, KeyType::U32),
        pattern(Pattern::Subspace, KeyType::U64, 9).digest(),
        read("1\n2").digest(),
        read("ant\nbee").digest(),
    ];
    assert_eq!(
        values,
        [
            2226967800132732603,
            11241344834629033336,
            3807541918,
            6125756208601179567,
            3476719556011990228,
            8598088593811988738
        ]
    );
}

#[test]
fn digests_tell_key_sequences_apart() {
    let mut sets: Vec<_> = Pattern::ALL
        .iter()
        .map(|&name| pattern(name, KeyType::U64, 9))
        .collect();
    sets.push(pattern(Pattern::Random, KeyType::U64, 10));
    sets.push(pattern(Pattern::Random, KeyType::Text, 9));
    sets.push(KeySet::pattern(Pattern::Random, KeyType::U64, 9, 8).unwrap());
    sets.extend(["1\n2", "2\n1", "xy\nz", "x\nyz"].map(read));
    assert_eq!(
        sets.iter()
            .map(KeySet::digest)
            .collect::<HashSet<_>>()
            .len(),
        sets.len()
    );
    assert_eq!(read(" 1\r\n2\r\n1").digest(), read("1\n2").digest());
}

#[test]
fn integers_keep_their_exact_text_when_a_file_proves_to_be_text() {
    let lines = [
        "id",
        "7",
        " 7",
        "-7\t",
        "\u{a0}0",
        "18446744073709551615",
        "-9223372036854775808",
        "seven",
    ];
    assert_eq!(
        bytes(&read(&lines.join("\n")), 0, 99),
        lines.map(str::as_bytes)
    );
}

#[test]
fn names_round_trip() {
    for &key_type in KeyType::ALL {
        assert_eq!(key_type.to_string().parse::<KeyType>().unwrap(), key_type);
        assert_eq!(
            serde_json::to_value(key_type).unwrap(),
            key_type.to_string()
        );
    }
    for &name in Pattern::ALL {
        assert_eq!(name.to_string().parse::<Pattern>().unwrap(), name);
    }
    assert!(
        "spiral"
            .parse::<Pattern>()
            .unwrap_err()
            .to_string()
            .contains("high-bits")
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_set_keeps_first_occurrences_in_order(mut keys in vec(0..150u64, 1..400), sorted: bool) {
        if sorted {
            keys.sort_unstable();
        }
        let mut seen = HashSet::new();
        let expected: Vec<u64> = keys.iter().copied().filter(|&key| seen.insert(key)).collect();
        let set = KeySet::from_u64s(keys.iter().copied()).unwrap();
        prop_assert_eq!(&integers(&set, 0, 400), &expected);
        prop_assert_eq!(set.duplicates() as usize, keys.len() - expected.len());

        let zeros = |&len: &u64| vec![0; len as usize];
        let set = KeySet::from_bytes(keys.iter().map(zeros)).unwrap();
        prop_assert_eq!(bytes(&set, 0, 400), expected.iter().map(zeros).collect::<Vec<_>>());
        prop_assert_eq!(Some(set.longest_key_bytes()), keys.iter().copied().max());
    }
}
