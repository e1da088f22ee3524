//! The `BuildHasher`: which bits carry what, and the faults of other hashers.

use std::cell::Cell;
use std::collections::HashSet;
use std::hash::{BuildHasher, Hash, Hasher};

use hashfam_core::{Block, Bytes, Error, Function, HashBuilder, KeyKind, Plan, Shape};

use crate::rng;

fn layered(bins: u64) -> Plan {
    Plan::layered(Shape::new(KeyKind::Bytes, bins)).unwrap()
}

fn builder(seed: u64) -> HashBuilder {
    HashBuilder::sample(&layered(1 << 10), &mut rng(seed)).unwrap()
}

fn hash_pieces(builder: &HashBuilder, pieces: &[&[u8]]) -> u64 {
    let mut hasher = builder.borrowed().build_hasher();
    pieces.iter().for_each(|piece| hasher.write(piece));
    hasher.finish()
}

#[test]
fn the_low_bits_are_the_bin_read_backwards() {
    let function = Function::sample(&layered(1 << 10).widened().unwrap(), &mut rng(1)).unwrap();
    let builder = HashBuilder::new(function.prepare().unwrap()).unwrap();
    for key in 0..100_u64 {
        let low_bits = builder.hash_one(key) % 1024;
        let bin = function.bin(key.to_le_bytes()).unwrap();
        assert_eq!(low_bits.reverse_bits() >> 54, bin);
    }
}

/// The largest χ² over every window of seven bits, for 4,096 IDs that differ only in high bits.
fn worst_window(builder: &HashBuilder) -> f64 {
    let hashes = Vec::from_iter((0..4096_u64).map(|id| builder.hash_one(id << 32)));
    let chi_squared = |shift: u32| {
        let mut counts = [0.0; 128];
        for hash in &hashes {
            counts[(hash >> shift) as usize % 128] += 1.0;
        }
        counts.iter().map(|n| (n - 32.0) * (n - 32.0) / 32.0).sum()
    };
    (0..=57).map(chi_squared).fold(0.0, f64::max)
}

#[test]
fn all_64_bits_vary_well_and_a_weak_function_shows() {
    // With 127 degrees of freedom, fully random hashing passes 230 once in 10^7 windows.
    const LIMIT: f64 = 230.0;
    assert!((0..8).all(|seed| worst_window(&builder(seed)) < LIMIT));

    let affine = Plan::poly(Shape::new(KeyKind::Bytes, 1 << 40), 2).unwrap();
    let weak = |seed| HashBuilder::sample(&affine, &mut rng(seed)).unwrap();
    assert!((0..8).any(|seed| worst_window(&weak(seed)) > LIMIT));
}

#[test]
fn a_key_split_at_any_offsets_hashes_the_same() {
    let builder = builder(1);
    let bytes = Vec::from_iter((0..600_u32).map(|i| (i * i % 251) as u8));
    for len in (0..=34).chain([255, 256, 257, 600]) {
        let key = &bytes[..len];
        let whole = hash_pieces(&builder, &[key]);
        for first in 0..=len {
            for second in first..=len.min(first + 17) {
                let pieces = [&key[..first], &key[first..second], &key[second..]];
                assert_eq!(hash_pieces(&builder, &pieces), whole);
            }
        }
    }
}

#[test]
fn runs_of_zeros_differ_and_the_empty_key_depends_on_the_seed() {
    let first = builder(1);
    let runs = || (0..100).map(|len| "\0".repeat(len));
    let raw = runs().map(|run| hash_pieces(&first, &[run.as_bytes()]));
    assert_eq!(HashSet::<u64>::from_iter(raw).len(), 100);
    let as_text = runs().map(|run| first.hash_one(run));
    assert_eq!(HashSet::<u64>::from_iter(as_text).len(), 100);
    assert_ne!(first.hash_one(("ab", "c")), first.hash_one(("a", "bc")));

    let empty = (0..20).map(|seed| builder(seed).hash_one(()));
    assert_eq!(HashSet::<u64>::from_iter(empty).len(), 20);
}

#[test]
fn keys_write_the_same_bytes_on_every_target() {
    #[derive(Hash)]
    enum Side {
        Left = -1,
        Right = 2,
    }

    #[expect(clippy::manual_hash_one, reason = "both ways must agree")]
    fn writes(builder: &HashBuilder, key: impl Hash, bytes: &[u8]) {
        let mut hasher = builder.build_hasher();
        key.hash(&mut hasher);
        let expected = hash_pieces(builder, &[bytes]);
        assert_eq!(
            (builder.hash_one(key), hasher.finish()),
            (expected, expected)
        );
    }

    let builder = &builder(1);
    writes(builder, (1_u8, -2_i8, true), b"\x01\xfe\x01");
    writes(builder, (0x0102_u16, -2_i16), b"\x02\x01\xfe\xff");
    writes(
        builder,
        (0x0102_u32, -2_i32),
        b"\x02\x01\0\0\xfe\xff\xff\xff",
    );
    writes(builder, 'é', b"\xe9\0\0\0");
    let (positive, negative) = (b"\x02\x01\0\0\0\0\0\0", b"\xfe\xff\xff\xff\xff\xff\xff\xff");
    writes(builder, 0x0102_u64, positive);
    writes(builder, 0x0102_usize, positive);
    writes(builder, -2_i64, negative);
    writes(builder, -2_isize, negative);
    writes(builder, 0x0102_u128, &[*positive, [0; 8]].concat());
    writes(builder, -2_i128, &[*negative, [0xff; 8]].concat());
    // Integers that straddle the fingerprint's words.
    let straddling = [&[1][..], negative, &[3, 0, 0, 0], negative, &[0xfe, 0xff]].concat();
    writes(
        builder,
        (1_u8, -2_isize, 3_u32, -2_i64, -2_i16),
        &straddling,
    );
    writes(builder, Side::Left, &[0xff; 8]);
    writes(builder, Side::Right, b"\x02\0\0\0\0\0\0\0");
    writes(builder, b"ab".as_slice(), b"\x02\0\0\0\0\0\0\0ab");
}

#[test]
fn a_function_and_a_key_fix_the_hash_for_ever() {
    let plan = Plan::poly(Shape::new(KeyKind::Bytes, 1 << 10), 4).unwrap();
    let plan = plan.widened().unwrap();
    let seed = Vec::from_iter((0..plan.seed_len()).map(|i| (i * i) as u8));
    let function = Function::from_seed(&plan, &seed).unwrap();
    let builder = HashBuilder::new(function.prepare().unwrap()).unwrap();
    // Recorded from this crate on x86-64.
    assert_eq!(
        builder.hash_one((7_usize, -7_isize, 7_u32)),
        16_939_734_745_251_891_500
    );
}

#[test]
fn hashbrown_works_and_never_copies_the_storage() {
    /// Storage that counts its clones.
    struct Watched<'a>(Vec<Block>, &'a Cell<u32>);

    impl Clone for Watched<'_> {
        fn clone(&self) -> Self {
            self.1.set(self.1.get() + 1);
            Self(self.0.clone(), self.1)
        }
    }

    impl AsRef<[Block]> for Watched<'_> {
        fn as_ref(&self) -> &[Block] {
            &self.0
        }
    }

    impl AsMut<[Block]> for Watched<'_> {
        fn as_mut(&mut self) -> &mut [Block] {
            &mut self.0
        }
    }

    let (plan, clones) = (layered(1 << 10).widened().unwrap(), Cell::new(0));
    let storage = Watched(vec![Block::ZERO; plan.prepared_blocks()], &clones);
    let function = Function::sample(&plan, &mut rng(1)).unwrap();
    let builder = HashBuilder::new(function.prepare_in(storage).unwrap()).unwrap();
    let mut ours = HashSet::with_hasher(builder.clone());
    let mut theirs = hashbrown::HashSet::with_hasher(builder);
    assert!((0..800).all(|key| ours.insert(key) && theirs.insert(key)));
    assert!((0..1600).all(|key| ours.contains(&key) == (key < 800)));
    assert!((0..1600).all(|key| theirs.contains(&key) == (key < 800)));
    assert_eq!(clones.get(), 1);
}

#[test]
fn a_layered_plan_of_any_size_fits_inline() {
    for bits in [0, 1, 20, 40] {
        HashBuilder::sample(&layered(1 << bits), &mut rng(1)).unwrap();
    }
}

#[test]
fn narrow_words_and_integer_plans_are_refused() {
    let narrow = Function::sample(&layered(1 << 10), &mut rng(1)).unwrap();
    let error = HashBuilder::new(narrow.prepare::<Bytes>().unwrap()).unwrap_err();
    assert_eq!(error, Error::NarrowWords);

    let integers = Plan::layered(Shape::new(KeyKind::U64, 8)).unwrap();
    let error = HashBuilder::sample(&integers, &mut rng(1)).unwrap_err();
    assert!(matches!(error, Error::WrongKey { .. }));
}

#[test]
fn debug_output_is_the_same_for_every_seed() {
    let shown = |seed| {
        let builder = builder(seed);
        let mut hasher = builder.build_hasher();
        hasher.write(&[1; 40]);
        format!("{builder:?} {hasher:?}")
    };
    assert_eq!(shown(1), shown(2));
}
