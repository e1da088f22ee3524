//! What the named families are certified, at real sizes.

use hashfam_core::{KeyKind, Plan, Shape, Spread};
use hashfam_std::Family;
use hashfam_std::certify::{Terms, fully_random};

use crate::{certified, failing, shape};

#[test]
fn as_many_keys_as_bins_stay_within_the_published_figures() {
    for (bits, layered, tuned, random) in [
        (10, (900, 27), (192, 10), 9),
        (20, (1800, 50), (544, 15), 14),
        (32, (2900, 62), (1152, 21), 20),
    ] {
        let (shape, terms) = (shape(1 << bits), failing(&format!("2^-{bits}")));
        for (family, (size, load)) in [(Family::Layered, layered), (Family::Tuned, tuned)] {
            let plan = family.plan_for(shape, terms).unwrap();
            let certificate = certified(&plan, terms);
            assert!(plan.description_bits() <= size, "{plan:?}");
            assert!(certificate.max_load <= load, "{certificate:?}");
            assert!(certificate.failure_log2 <= -f64::from(bits));
        }
        assert_eq!(fully_random(shape, terms), Ok(random));
    }
}

#[test]
fn layered_descriptions_and_loads_grow_as_the_theorem_says() {
    for bits in 10..=40 {
        let l = f64::from(bits);
        for (bins, multiple) in [(1 << bits, 30.0), ((1 << bits) - 1, 45.0)] {
            let plan = Plan::layered(shape(bins)).unwrap();
            let size = plan.description_bits() as f64;
            assert!(size <= multiple * l * l.log2(), "{bins}: {size}");
            let load = certified(&plan, failing(&format!("1/{bins}"))).max_load;
            assert!(load as f64 <= 13.0 * l / l.log2(), "{bins}: {load}");
        }
    }
}

#[test]
fn other_bin_counts_are_certified_like_the_next_power_of_two() {
    for bins in [1000u64, 1025, 663_473, 1_000_000, 1_000_000_000] {
        for family in [Family::Layered, Family::Tuned, Family::Poly(16)] {
            let load = |bins| certified(&family.plan(shape(bins)).unwrap(), Terms::new()).max_load;
            let (here, next) = (load(bins), load(bins.next_power_of_two()));
            assert!(
                here <= next + next / 6 + 1,
                "{family} {bins}: {here} and {next}"
            );
        }
    }
}

#[test]
fn augmenting_and_widening_keep_the_bound() {
    for bins in [1 << 16, 50_000] {
        let plan = Plan::layered(shape(bins)).unwrap();
        let load = |plan| certified(&plan, Terms::new()).max_load;
        assert_eq!(load(plan.augmented(5).unwrap()), load(plan));
        assert!(load(plan.widened().unwrap()) <= load(plan) + 1);
    }
}

#[test]
fn choices_multiply_the_load_unless_they_have_groups() {
    let of = |shape, failure| certified(&Plan::poly(shape, 12).unwrap(), failing(failure));
    let one = of(shape(1 << 16), "2^-22");
    let anywhere = of(shape(1 << 16).with_choices(4, Spread::Anywhere), "2^-20");
    let grouped = shape(1 << 18).with_keys(1 << 16);
    let grouped = of(grouped.with_choices(4, Spread::Groups), "2^-20");
    assert_eq!(anywhere.max_load, 4 * one.max_load);
    assert_eq!(grouped.max_load, one.max_load);
    for four in [anywhere, grouped] {
        assert!((four.failure_log2 - one.failure_log2 - 2.0).abs() < 1e-9);
    }
}

#[test]
fn fingerprint_collisions_count_as_failures() {
    let plan = Plan::poly(Shape::new(KeyKind::Bytes, 1 << 20), 30).unwrap();
    let up_to = |bytes| certified(&plan, Terms::new().with_longest_key(bytes));

    // Nearly 2^39 pairs collide with probability ⌈bytes/8⌉/2^64 each.
    let (short, tight, long) = (up_to(64), up_to(256), up_to(1 << 20));
    assert!(short.meets_request && (-22.0..=-20.0).contains(&short.failure_log2));
    assert!(tight.meets_request && tight.max_load > short.max_load);
    assert!(!up_to(257).meets_request);
    assert!(!long.meets_request && (long.failure_log2 + 8.0).abs() < 0.01);
    assert_eq!(long.longest_key, Some(1 << 20));
    assert_eq!(up_to(u64::MAX).failure_log2, 0.0);
}

#[test]
fn extreme_requests_get_a_bound() {
    for (kind, bins, keys) in [
        (KeyKind::U64, 1, 5),
        (KeyKind::U64, 7, 1),
        (KeyKind::Bytes, 1 << 40, 1),
        (KeyKind::U64, 2, u64::MAX),
        (KeyKind::U64, (1 << 40) - 1, u64::MAX),
        (KeyKind::U32, 1 << 40, 1 << 40),
    ] {
        let shape = Shape::new(kind, bins).with_keys(keys);
        for family in [Family::Layered, Family::Poly(1), Family::Delta(65_535)] {
            for failure in ["2^-1000", "0.999"] {
                let found = certified(&family.plan(shape).unwrap(), failing(failure));
                assert!(found.meets_request && found.failure_log2.is_finite());
                assert!((found.keys.div_ceil(bins)..=keys).contains(&found.max_load));
            }
        }
    }
}
