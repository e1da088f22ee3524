//! The planner's promises, over the whole range of requests.

use hashfam_core::{KeyKind, Layer, Plan, Shape, Spread};
use hashfam_std::Family;
use hashfam_std::certify::{CertifyError, Terms, fully_random, smallest_plan};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{certified, failing, shape};

fn best_attainable(shape: Shape, terms: Terms) -> u64 {
    match smallest_plan(shape, terms, 0) {
        Err(CertifyError::Unattainable { best, .. }) => best,
        other => panic!("{shape:?}: {other:?}"),
    }
}

/// Stored seeds give the same functions only while these stay as they are.
#[test]
fn tuned_plans_are_pinned() {
    for (shape, layers) in [
        (shape(1 << 20), &[Layer::biased(20, 13, 264)][..]),
        (
            shape(1 << 32),
            &[Layer::biased(9, 6, 120), Layer::biased(23, 19, 448)],
        ),
        (shape(1 << 40), &[Layer::exact(40, 21)]),
    ] {
        assert_eq!(Family::Tuned.plan(shape).unwrap().layers(), layers);
    }
}

#[test]
fn tuned_is_close_to_fully_random() {
    for kind in [KeyKind::U64, KeyKind::U32] {
        for (bins, keys) in [
            (1 << 30, 1000),
            (1 << 40, 1 << 32),
            (10, 10),
            (100, 10_000),
            (1000, 1_000_000_000),
            (1 << 12, 1 << 32),
            (1_000_000_000, 1_000_000_000),
        ] {
            let shape = Shape::new(kind, bins).with_keys(keys);
            let load = certified(&Family::Tuned.plan(shape).unwrap(), Terms::new()).max_load;
            let random = fully_random(shape, Terms::new()).unwrap();
            let slack = (random as f64 - keys as f64 / bins as f64) / 10.0;
            assert!(load >= random, "{shape:?}: {load}");
            assert!(
                (load - random) as f64 <= slack.max(1.0),
                "{shape:?}: {load}"
            );
        }
    }
}

#[test]
fn tuned_has_the_best_bound_where_none_is_close() {
    let shape = shape(2).with_keys(2_000_000);
    let load = certified(&Family::Tuned.plan(shape).unwrap(), Terms::new()).max_load;
    assert_eq!(load, best_attainable(shape, Terms::new()));
}

#[test]
fn tuned_is_never_a_constant() {
    for keys in 1..10 {
        let plan = Family::Tuned.plan(shape(4).with_keys(keys)).unwrap();
        assert!(plan.layers()[0].independence() >= 2);
    }
}

#[test]
fn no_single_layer_is_smaller_than_the_planners_choice() {
    for (bins, max_load) in [
        (1 << 10, 13),
        (1 << 20, 15),
        (1 << 20, 100),
        (1_000_000, 16),
    ] {
        let (shape, terms) = (shape(bins), Terms::new());
        let size = smallest_plan(shape, terms, max_load)
            .unwrap()
            .description_bits() as u32;
        for independence in 1..=24 {
            let exact = Layer::exact(shape.word_bits(), independence);
            let biased = Layer::biased(shape.word_bits(), independence, (size - 1) / 16 * 8);
            for layer in [exact, biased] {
                let plan = Plan::new(shape, &[layer]).unwrap();
                let is_smaller = (plan.description_bits() as u32) < size;
                assert!(
                    !is_smaller || certified(&plan, terms).max_load > max_load,
                    "{plan:?}"
                );
            }
        }
    }
}

#[test]
fn bad_shapes_are_errors() {
    for shape in [
        shape(0),
        shape((1 << 40) + 1),
        shape(8).with_choices(0, Spread::Groups),
    ] {
        assert!(matches!(
            Family::Tuned.plan(shape),
            Err(CertifyError::Plan(_))
        ));
    }
}

/// From 1 to 2^`bits`, evenly in the logarithm, and half of them powers of two.
fn size(bits: u32) -> impl Strategy<Value = u64> {
    (0..=bits, any::<u64>(), any::<bool>()).prop_map(|(bits, low, round)| {
        if round {
            1 << bits
        } else {
            low % (1 << bits) + 1
        }
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_attainable_load_gets_a_plan(
        kind in prop::sample::select(&[KeyKind::U64, KeyKind::U32, KeyKind::Bytes][..]),
        (bins, keys) in size(40).prop_flat_map(|bins| (Just(bins), size(bins.ilog2() + 20))),
        choices in 1..=3u32,
        spread in prop::sample::select(&[Spread::Anywhere, Spread::Groups][..]),
        failure in 1..=80,
        slack in size(12),
    ) {
        prop_assume!(bins >= choices.into());
        let shape = Shape::new(kind, bins).with_keys(keys).with_choices(choices, spread);
        let terms = failing(&format!("2^-{failure}"));
        let best = best_attainable(shape, terms);
        prop_assert!(best >= fully_random(shape, terms).unwrap());
        let mut sizes = Vec::new();
        for max_load in [best, best + slack] {
            let plan = smallest_plan(shape, terms, max_load);
            if plan == Err(CertifyError::Collisions) {
                // Fewer keys of 64 bytes collide with probability below 1/4.
                prop_assert!(kind == KeyKind::Bytes && keys > 1 << 30);
                return Ok(());
            }
            let plan = plan.unwrap();
            prop_assert!(certified(&plan, terms).max_load <= max_load);
            sizes.push(plan.description_bits());
        }
        prop_assert!(sizes[1] <= sizes[0]);
    }
}
