//! Direct, prepared and batch evaluation agree.

use std::fmt::Debug;

use hashfam_core::{
    Block, Bytes, Error, Function, Key, KeyClass, KeyKind, Plan, Prepared, Shape, Spread,
};
use proptest::prelude::*;
use rand_chacha::rand_core::Rng;

use crate::{prepared, rng, sample, seeded, strategies::plan};

fn integers(seed: u64, count: usize) -> Vec<u64> {
    let mut rng = rng(seed);
    let edges = [0, 1, u64::MAX, 1 << 63 | 1 << 31];
    edges
        .into_iter()
        .chain(std::iter::repeat_with(|| rng.next_u64()))
        .take(count)
        .collect()
}

fn narrowed(keys: &[u64]) -> Vec<u32> {
    keys.iter().map(|&key| key as u32).collect()
}

/// Direct evaluation is slow, so it checks the first keys, and the back ends check each other.
fn agree<T: KeyClass + Clone, K: Key<T> + Clone + Debug>(function: &Function<Vec<u8>>, keys: &[K]) {
    let (shape, forms) = (function.shape(), prepared::<T>(function));
    let expected: Vec<u64> = keys
        .iter()
        .flat_map(|key| forms[0].candidates(key.clone()).to_vec())
        .collect();
    let words: Vec<u64> = keys.iter().map(|key| forms[0].word(key.clone())).collect();
    let choices = shape.choices() as usize;
    let firsts: Vec<u64> = expected.iter().step_by(choices).copied().collect();
    for (index, key) in keys.iter().enumerate().take(6) {
        assert_eq!(
            *function.candidates(key.clone()).unwrap(),
            expected[index * choices..][..choices]
        );
        assert_eq!(function.bin(key.clone()), Ok(firsts[index]));
        assert_eq!(function.word(key.clone()), Ok(words[index]));
    }
    assert!(
        (0..)
            .zip(&expected)
            .all(|(index, bin)| shape.range(index % shape.choices()).contains(bin))
    );
    for form in &forms {
        let singly = keys
            .iter()
            .flat_map(|key| form.candidates(key.clone()).to_vec());
        assert!(singly.eq(expected.iter().copied()), "{form:?}");
        assert!(
            keys.iter()
                .map(|key| form.bin(key.clone()))
                .eq(firsts.iter().copied()),
            "{form:?}"
        );
        let mut out = vec![u64::MAX; expected.len()];
        form.candidates_batch(keys, &mut out).unwrap();
        assert_eq!(out, expected, "{form:?}");
        let out = &mut out[..keys.len()];
        form.bin_batch(keys, out).unwrap();
        assert_eq!(out, firsts, "{form:?}");
        form.word_batch(keys, out).unwrap();
        assert_eq!(out, words, "{form:?}");
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn for_u64_keys(plan in plan(KeyKind::U64), seed: u64, count in 0..300usize) {
        agree(&sample(&plan, seed), &integers(seed, count));
    }

    #[test]
    fn for_u32_keys(plan in plan(KeyKind::U32), seed: u64, count in 0..300usize) {
        agree(&sample(&plan, seed), &narrowed(&integers(seed, count)));
    }

    #[test]
    fn for_byte_keys(plan in plan(KeyKind::Bytes), seed: u64, count in 0..150usize) {
        let text = |key: &u64| key.to_string().repeat(3)[..(*key as usize % 40).min(3 * key.to_string().len())].to_owned();
        agree::<Bytes, _>(&sample(&plan, seed), &integers(seed, count).iter().map(text).collect::<Vec<_>>());
    }
}

#[test]
fn for_the_largest_plans() {
    let shape = |kind| Shape::new(kind, (1 << 40) - 1).with_choices(32, Spread::Groups);
    let widest = |kind| sample(&Plan::layered(shape(kind)).unwrap().widened().unwrap(), 1);
    agree(&widest(KeyKind::U64), &integers(1, 70));
    agree(&widest(KeyKind::U32), &narrowed(&integers(1, 70)));
    // More blocks than any kernel keeps converted.
    let long = |kind| {
        let shape = Shape::new(kind, 1 << 24).with_choices(2, Spread::Anywhere);
        sample(&Plan::poly(shape, 500).unwrap(), 1)
    };
    agree(&long(KeyKind::U64), &integers(1, 70));
    agree(&long(KeyKind::U32), &narrowed(&integers(1, 70)));
    let longest = Plan::poly(Shape::new(KeyKind::U64, 8), 65_535).unwrap();
    agree(&sample(&longest, 1), &integers(1, 5)[3..]);
}

fn every_slice<T: KeyClass + Key<T> + Copy>(keys: &[T]) {
    let shape = Shape::new(T::KIND, 1000).with_choices(2, Spread::Groups);
    for form in prepared::<T>(&sample(&Plan::poly(shape, 6).unwrap(), 2)) {
        let expected: Vec<u64> = keys
            .iter()
            .flat_map(|&key| form.candidates(key).to_vec())
            .collect();
        for (start, len) in
            (0..16).flat_map(|start| (0..=keys.len() - 16).map(move |len| (start, len)))
        {
            let mut out = vec![u64::MAX; start + 2 * len + 1];
            form.candidates_batch(&keys[start..][..len], &mut out[start..][..2 * len])
                .unwrap();
            assert_eq!(
                out[start..][..2 * len],
                expected[2 * start..][..2 * len],
                "{form:?}"
            );
            assert_eq!(out.last(), Some(&u64::MAX));
        }
    }
}

#[test]
fn at_every_slice_length_and_alignment() {
    every_slice(&integers(3, 280));
    every_slice(&narrowed(&integers(3, 280)));
}

#[test]
fn stored_blocks_are_the_same_function() {
    let plan = Plan::layered(Shape::new(KeyKind::U32, 1024)).unwrap();
    let function = sample(&plan, 4);
    let owner = function.prepare::<u32>().unwrap();
    let view = Prepared::<u32, _>::from_blocks(&plan, owner.blocks()).unwrap();
    assert!((0..99).all(|key| Ok(view.bin(key)) == function.bin(key)));
    let short = Prepared::<u32, _>::from_blocks(&plan, &owner.blocks()[1..]);
    assert_eq!(
        short.err(),
        Some(Error::Storage {
            needed: plan.prepared_blocks()
        })
    );
}

#[test]
fn mismatches_are_errors() {
    let plan =
        Plan::layered(Shape::new(KeyKind::U32, 10).with_choices(3, Spread::Anywhere)).unwrap();
    let (function, wrong) = (
        sample(&plan, 5),
        Some(Error::WrongKey {
            expected: KeyKind::U32,
        }),
    );
    assert_eq!(function.bin("text").err(), wrong);
    assert_eq!(function.bin(1u64 << 32).err(), wrong);
    assert_eq!(function.prepare::<u64>().err(), wrong);
    let needed = plan.prepared_blocks();
    assert_eq!(
        function.prepare_in::<u32, _>([Block::ZERO; 2]).err(),
        Some(Error::Storage { needed })
    );
    let prepared = function.prepare::<u32>().unwrap();
    assert_eq!(
        prepared.bin_batch(&[1, 2], &mut [0; 3]),
        Err(Error::OutputLength { needed: 2 })
    );
    assert_eq!(
        prepared.candidates_batch(&[1, 2], &mut [0; 2]),
        Err(Error::OutputLength { needed: 6 })
    );
}

#[test]
fn ties_go_to_the_first_candidate() {
    let plan = Plan::layered(Shape::new(KeyKind::U64, 3).with_choices(3, Spread::Groups)).unwrap();
    let candidates = sample(&plan, 6).candidates(9u64).unwrap();
    assert_eq!(*candidates, [0, 1, 2]);
    assert_eq!(candidates.least_loaded(|bin| [2, 1, 1][bin as usize]), 1);
}

#[test]
fn debug_output_does_not_depend_on_the_seed() {
    let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1000)).unwrap();
    let [first, second] = [1, 2].map(|seed| {
        let function = sample(&plan, seed);
        let prepared = function.prepare::<Bytes>().unwrap();
        format!(
            "{function:?} {prepared:?} {:?} {:?}",
            prepared.blocks(),
            prepared.fingerprinter()
        )
    });
    assert_eq!(first, second);
}
