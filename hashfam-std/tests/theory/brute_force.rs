//! Laws against enumeration and against a slower exact method.

use hashfam_std::theory::*;

use crate::{assert_law, assert_near, sizes};

/// Every way to send the keys to bins, as the bin of each key.
fn placements(keys: u64, bins: u64) -> impl Iterator<Item = Vec<usize>> {
    (0..bins.pow(keys as u32)).map(move |code| {
        (0..keys as u32)
            .map(|i| (code / bins.pow(i) % bins) as usize)
            .collect()
    })
}

fn total_probes(homes: &[usize], bins: usize) -> usize {
    let mut taken = vec![false; bins];
    let probes = homes.iter().map(|home| {
        let skipped = (0..)
            .find(|skipped| !taken[(home + skipped) % bins])
            .unwrap();
        taken[(home + skipped) % bins] = true;
        skipped + 1
    });
    probes.sum()
}

#[test]
fn exact_values_match_enumeration() {
    for (keys, bins) in [(1, 1), (5, 1), (11, 2), (8, 3), (4, 4), (6, 6), (3, 17)] {
        let (n, share) = (sizes(keys, bins), 1.0 / bins.pow(keys as u32) as f64);
        let (mut first_bin, mut fullest) = ([0.0; 12], [0.0; 12]);
        let (mut some_empty, mut probes) = (0.0, 0.0);
        for homes in placements(keys, bins) {
            let mut loads = vec![0; bins as usize];
            homes.iter().for_each(|&bin| loads[bin] += 1);
            first_bin[loads[0]] += share;
            fullest[*loads.iter().max().unwrap()] += share;
            some_empty += share * f64::from(loads.contains(&0));
            if keys <= bins {
                probes += share * total_probes(&homes, bins as usize) as f64 / keys as f64;
            }
        }
        assert_law(&load_law(n), &first_bin, 1e-11);
        assert_law(&max_load(n), &fullest, 1e-11);
        assert_near(collision_probability(n), fullest[2..].iter().sum(), 1e-11);
        assert_near(linear_probing_probes(n).unwrap_or(0.0), probes, 1e-11);
        assert!(empty_bin_bound(n) >= some_empty - 1e-11);
        for load in 0..12 {
            let bound = union_bound(n, load as u64);
            assert_near(
                bound,
                (bins as f64 * first_bin[load..].iter().sum::<f64>()).min(1.0),
                1e-10,
            );
            assert!(bound >= fullest[load..].iter().sum::<f64>() - 1e-11);
        }
    }
}

/// Pr[maximum ≥ load], by splitting the bins in halves and the keys binomially between them.
fn tails_by_splitting(keys: usize, bins: u64, load: usize) -> Vec<f64> {
    if bins == 1 {
        return (0..=keys).map(|n| f64::from(n >= load)).collect();
    }
    let left = tails_by_splitting(keys, bins / 2, load);
    let right = match bins % 2 {
        0 => left.clone(),
        _ => tails_by_splitting(keys, bins - bins / 2, load),
    };
    let p = (bins / 2) as f64 / bins as f64;
    let mut split = vec![1.0];
    let tails = (0..=keys).map(|n| {
        let either = |j: usize| left[j] + (1.0 - left[j]) * right[n - j];
        let tail = (0..=n).map(|j| split[j] * either(j)).sum();
        split.push(0.0);
        (1..=n + 1)
            .rev()
            .for_each(|j| split[j] = (1.0 - p) * split[j] + p * split[j - 1]);
        split[0] *= 1.0 - p;
        tail
    });
    tails.collect()
}

#[test]
fn the_maximum_load_is_accurate_for_few_bins_and_for_sparse_tables() {
    let few = [(101, 2), (102, 2), (101, 3), (400, 3), (400, 4), (300, 10)];
    let many = [
        (100, 64),
        (256, 256),
        (101, 1 << 12),
        (300, 1 << 28),
        (300, 1 << 40),
    ];
    for (keys, bins) in few.into_iter().chain(many) {
        let law = max_load(sizes(keys, bins));
        assert_eq!(law.is_exact(), keys <= 100 || bins <= 2);
        for load in (keys / bins..)
            .take_while(|&load| law.at_least(load) > 1e-30)
            .take(70)
        {
            let exact = tails_by_splitting(keys as usize, bins, load as usize)[keys as usize];
            let tolerance = if law.is_exact() { 1e-11 } else { 1e-4 };
            assert_near(law.at_least(load) / exact, 1.0, tolerance);
        }
    }
}
