//! Theory against known values, enumeration and slower independent methods.

mod brute_force;

use std::f64::consts::{E, PI};

use hashfam_std::theory::*;

fn sizes(keys: u64, bins: u64) -> Sizes {
    Sizes::new(keys, bins).unwrap()
}

#[track_caller]
fn assert_near(found: f64, expected: f64, tolerance: f64) {
    assert!(
        (found - expected).abs() <= tolerance,
        "{found} is not {expected} ± {tolerance}"
    );
}

#[track_caller]
fn assert_law(law: &Distribution, expected: &[f64], tolerance: f64) {
    for (value, &probability) in (0..).zip(expected) {
        assert_near(law.probability(value), probability, tolerance);
    }
}

#[test]
fn load_laws_match_the_known_values() {
    let n = sizes(1 << 40, 1 << 40);
    assert_law(
        &load_law(n),
        &[0.3678794, 0.3678794, 0.1839397, 0.0613132, 0.0153283],
        6e-8,
    );
    for (law, common, rare, tolerance) in [
        (
            greedy_law(n, 2),
            [0.2384058, 0.5320896, 0.2206093, 0.0088892],
            6.047e-6,
            6e-10,
        ),
        (
            greedy_law(n, 3),
            [0.1769595, 0.6465888, 0.1759441, 0.0005077],
            3.9e-12,
            6e-14,
        ),
        (
            left_law(n, 2),
            [0.2283248, 0.5478254, 0.2193747, 0.0044750],
            5.152e-8,
            6e-12,
        ),
    ] {
        let law = law.unwrap();
        assert_law(&law, &common, 6e-8);
        assert_near(law.probability(4), rare, tolerance);
        assert!(!law.is_exact());
    }
    // These three were simulated, to ±0.0005.
    assert_law(
        &previous_law(n),
        &[0.3679, 0.3241, 0.2499, 0.0561, 0.0019],
        5e-4,
    );
    assert_law(
        &escalated_law(n, 2).unwrap(),
        &[0.1768, 0.6464, 0.1768, 1e-5],
        5e-4,
    );
    assert_law(
        &escalated_law(n, 3).unwrap(),
        &[0.1409, 0.7182, 0.1409],
        5e-4,
    );
}

#[test]
fn heavy_loads_keep_the_shape_reached_by_integration() {
    type Law = fn(Sizes) -> Distribution;
    // Each ratio is small enough to be integrated in full.
    let cases: [(Law, u64); 5] = [
        (|n| greedy_law(n, 2).unwrap(), 80),
        (|n| greedy_law(n, 16).unwrap(), 4),
        (|n| left_law(n, 3).unwrap(), 30),
        (|n| left_law(n, 16).unwrap(), 4),
        (previous_law, 160),
    ];
    for (law, ratio) in cases {
        let (light, heavy) = (law(sizes(4 * ratio + 1, 4)), law(sizes(4_000_001, 4)));
        assert_near(heavy.mean(), 1_000_000.25, 1e-8);
        for load in light.support() {
            assert_near(
                heavy.probability(load + 1_000_000 - ratio),
                light.probability(load),
                1e-8,
            );
        }
    }
}

#[test]
fn open_addressing_matches_the_known_values() {
    let rows = rows_law(sizes(1000, 1000)).unwrap();
    assert_law(&rows, &[0.6321, 0.3078, 0.0583, 0.0018], 6e-5);
    assert_near(rows.probability(4), 2e-6, 5e-7);
    assert_near(
        rows_law(sizes(1_000_000, 1)).unwrap().mean(),
        499_999.5,
        0.01,
    );

    assert_near(
        linear_probing_probes(sizes(1 << 39, 1 << 40)).unwrap(),
        1.5,
        1e-9,
    );
    let full = linear_probing_probes(sizes(1 << 40, 1 << 40)).unwrap();
    assert_near(
        full,
        (PI / 8.0).sqrt() * f64::from(1 << 20) + 1.0 / 3.0,
        1e-5,
    );
    assert_eq!(linear_probing_probes(sizes(5, 4)), None);
    assert_eq!(linear_probing_probes(sizes(0, 4)), None);
}

#[test]
fn the_mean_maximum_load_matches_the_known_values() {
    assert_eq!(max_load(sizes(4, 4)).mean(), 2.125);
    for (bits, mean) in [(10, 5.53), (16, 7.56), (20, 8.81), (24, 10.02)] {
        let n = sizes(1 << bits, 1 << bits);
        assert_near(max_load(n).mean(), mean, 0.01);
        assert_near(max_load_from_law(&load_law(n), n.bins()).mean(), mean, 0.01);
    }
    // Heavy loads are normal, and the expected maxima of a few normal variables are known.
    for (bins, deviations) in [(1, 0.0), (2, 0.564190), (3, 0.846284), (10, 1.538753)] {
        let mean = max_load(sizes(bins * 100_000_000, bins)).mean();
        assert_near((mean - 1e8) / 1e4, deviations, 1e-4);
    }
}

#[test]
fn load_bounds_match_the_known_values() {
    for (exponent, load) in [(1, 6), (3, 8), (6, 11), (8, 13), (15, 19)] {
        let n = 10u64.pow(exponent);
        assert_eq!(textbook_load(n), load);
        let exact = union_bound_load(sizes(n, n), 0.25).unwrap();
        assert!(exact <= load);
        assert!(union_bound(sizes(n, n), exact) <= 0.25);
        assert!(union_bound(sizes(n, n), exact - 1) > 0.25);
    }
    for (bits, certified) in [(10, 9), (20, 14), (32, 20)] {
        let n = 1 << bits;
        assert_eq!(
            union_bound_load(sizes(n, n), 1.0 / n as f64),
            Ok(certified + 1)
        );
    }
    assert_eq!(union_bound_load(sizes(5000, 5000), 0.0), Ok(5001));
    let heavy = sizes(1 << 60, 1 << 40);
    let tail = load_law(heavy).at_least(1_060_000) * heavy.bins() as f64;
    assert_near(union_bound(heavy, 1_060_000) / tail, 1.0, 1e-9);
}

#[test]
fn growth_rates_and_layered_induction_follow_their_formulas() {
    let n = 1_000_000;
    assert_near(one_choice_growth(n).unwrap(), 5.26146, 1e-5);
    assert_near(greedy_growth(n, 2).unwrap(), 3.78822, 1e-5);
    let golden_ratio = (1.0 + 5f64.sqrt()) / 2.0;
    assert_near(
        left_growth(n, 2).unwrap(),
        2.625792 / (2.0 * golden_ratio.ln()),
        1e-5,
    );
    assert_eq!(
        [one_choice_growth(2), greedy_growth(n, 1), left_growth(n, 0)],
        [None; 3]
    );

    let steps = layered_induction(sizes(n, n), 2).unwrap();
    let exponents: Vec<_> = steps
        .iter()
        .map(|step| (step.load, -step.fraction.log2()))
        .collect();
    assert_eq!(
        exponents,
        [(4, 2.0), (5, 3.0), (6, 5.0), (7, 9.0), (8, 17.0), (9, 33.0)]
    );
    for (keys, choices) in [(n / 10, 2), (n, 3), (5 * n, 4)] {
        let law = greedy_law(sizes(keys, n), choices).unwrap();
        let steps = layered_induction(sizes(keys, n), choices).unwrap();
        assert!(
            steps
                .iter()
                .all(|step| law.at_least(step.load) <= step.fraction)
        );
    }
}

#[test]
fn birthdays_match_the_known_values() {
    let bins = [
        10, 20, 50, 100, 200, 365, 500, 1000, 10_000, 100_000, 1_000_000,
    ];
    let keys = bins.map(|bins| most_keys_without_collision(bins, 0.5).unwrap());
    assert_eq!(keys, [4, 5, 8, 12, 16, 22, 26, 37, 118, 372, 1177]);
    assert_eq!(
        most_keys_without_collision(u64::MAX, 0.5),
        Ok(5_056_937_540)
    );
    assert_near(collision_probability(sizes(23, 365)), 0.507297234, 1e-9);
    let distinct: f64 = (0..2000)
        .map(|taken| 1.0 - f64::from(taken) / 1e6)
        .product();
    assert_near(
        collision_probability(sizes(2000, 1_000_000)),
        1.0 - distinct,
        1e-13,
    );
    assert_near(
        expected_keys_to_first_collision(365).unwrap(),
        24.616586,
        1e-6,
    );
    assert_near(expected_keys_to_first_collision(1).unwrap(), 2.0, 1e-13);
}

#[test]
fn birthday_ties_count_as_meeting_the_probability() {
    for (bins, tie, keys) in [
        (2, 0.5, 2),
        (10, 0.28, 3),
        (10, 0.496, 4),
        (1_000_000, 1e-6, 2),
    ] {
        assert_eq!(most_keys_without_collision(bins, tie), Ok(keys));
        assert_eq!(
            most_keys_without_collision(bins, f64::next_down(tie)),
            Ok(keys - 1)
        );
    }
    assert_eq!(most_keys_without_collision(1, 0.9), Ok(1));
    assert_eq!(most_keys_without_collision(99, 0.0), Ok(1));
}

#[test]
fn coupons_match_their_sums() {
    assert_near(expected_keys_to_fill(6).unwrap(), 14.7, 1e-12);
    for bins in [1, 6, 4097, 100_000] {
        let waits = || (1..=bins).rev().map(|empty| bins as f64 / empty as f64);
        let variance: f64 = waits().map(|wait| wait * wait - wait).sum();
        assert_near(expected_keys_to_fill(bins).unwrap(), waits().sum(), 1e-7);
        assert_near(keys_to_fill_std_dev(bins).unwrap(), variance.sqrt(), 1e-7);
    }
    for n in [1e3, 1e6, 1e12] {
        let bound = empty_bin_bound(sizes((n * f64::ln(n) + n).ceil() as u64, n as u64));
        assert!((0.36..=1.0 / E).contains(&bound));
    }
}

#[test]
fn extreme_sizes_give_proper_laws() {
    let sparse = [
        (0, 1),
        (0, 9),
        (1, u64::MAX),
        (101, u64::MAX),
        (1 << 14, 1 << 28),
    ];
    let dense = [
        (1 << 32, 1),
        (3 << 32, 3),
        (1 << 48, 1 << 28),
        (u64::MAX, u64::MAX),
    ];
    for (keys, bins) in sparse.into_iter().chain(dense) {
        let n = sizes(keys, bins);
        let laws = [
            load_law(n),
            greedy_law(n, 64).unwrap(),
            left_law(n, 4).unwrap(),
        ];
        for law in &laws {
            assert_near(law.mean(), n.mean_load(), 1e-9 * n.mean_load());
        }
        let maxima = [max_load(n), max_load_from_law(&laws[1], bins)];
        assert!(
            maxima
                .iter()
                .all(|law| *law.support().start() >= keys.div_ceil(bins))
        );
        for law in laws.iter().chain(&maxima) {
            assert_near(
                law.support().map(|value| law.probability(value)).sum(),
                1.0,
                1e-9,
            );
            assert_eq!((law.at_least(0), law.at_least(u64::MAX)), (1.0, 0.0));
        }
        assert!(union_bound_load(n, 1e-9).unwrap() > keys / bins);
        assert!((0.0..=1.0).contains(&collision_probability(n)));
    }
}

#[test]
fn questions_out_of_reach_are_refused() {
    let too_many = |limit| TheoryError::TooManyKeysPerBin { limit };
    assert_eq!(Sizes::new(u64::MAX, 2), Err(too_many(1 << 32)));
    assert_eq!(rows_law(sizes(1 << 30, 1)), Err(too_many(1 << 22)));
    assert_eq!(escalated_law(sizes(17, 1), 2), Err(too_many(16)));
    assert_eq!(keys_to_fill_std_dev(0), Err(TheoryError::NoBins));
    assert_eq!(
        expected_keys_to_first_collision(0),
        Err(TheoryError::NoBins)
    );
    for choices in [0, 65] {
        for law in [greedy_law, left_law, escalated_law] {
            let error = TheoryError::Choices {
                choices,
                least: 1,
                most: 64,
            };
            assert_eq!(law(sizes(9, 9), choices), Err(error));
        }
    }
    for probability in [-0.1, 1.0, f64::NAN] {
        assert_eq!(
            most_keys_without_collision(9, probability),
            Err(TheoryError::Probability)
        );
        assert_eq!(
            union_bound_load(sizes(9, 9), probability),
            Err(TheoryError::Probability)
        );
    }
}
