//! Each placement and measurement against a naive one that is given the same functions.

use std::collections::HashMap;

use hashfam_core::{Backend, Shape};

use super::*;
use crate::{
    Family,
    certify::Terms,
    keys::{KeyBlock, KeySet, KeyType, Pattern},
};

const SEED: u64 = 5;

/// The functions of trial 0, applied to all keys at once.
struct Oracle {
    sampler: Sampler,
    keys: KeyBlock,
    columns: HashMap<u64, Vec<u64>>,
}

impl Oracle {
    fn new(hashing: &Hashing, placement: Placement, keys: &KeySet, bins: u64) -> Self {
        let (choices, spread) = placement.rule().choices();
        let shape = Shape::new(keys.key_type().kind(), bins).with_keys(keys.len());
        let shape = shape.with_choices(choices, spread);
        let mut block = KeyBlock::default();
        keys.fill(0, keys.len() as usize, &mut block);
        Self {
            sampler: Sampler::new(hashing, shape, Terms::new(), Backend::detect()).unwrap(),
            keys: block,
            columns: HashMap::new(),
        }
    }

    /// A key's candidates under the function that is drawn for `choice`.
    fn bins(&mut self, key: usize, choice: u64) -> Vec<u64> {
        let column = self.columns.entry(choice).or_insert_with(|| {
            let mut all = Vec::new();
            let function = self.sampler.draw_from(SEED, 0, choice).unwrap();
            function.candidates(0, &self.keys, &mut all).unwrap();
            all
        });
        let choices = self.sampler.choices() as usize;
        column[key * choices..][..choices].to_vec()
    }
}

/// The histogram, and the probes of each key.
fn place_naively(oracle: &mut Oracle, placement: Placement, bins: u64) -> (Vec<u64>, Vec<u64>) {
    let mut loads: HashMap<u64, u64> = HashMap::new();
    let mut probes = Vec::new();
    for key in 0..oracle.keys.len() {
        let load = |bin: &u64| loads.get(bin).copied().unwrap_or(0);
        let mut seen = oracle.bins(key, 0);
        match placement {
            Placement::Previous => seen.extend(oracle.bins(key.saturating_sub(1), 0)),
            Placement::Escalated(period) => {
                let mut least = load(&seen[0]);
                while least >= (seen.len() as u64).div_ceil(period.into()) {
                    seen.extend(oracle.bins(key, seen.len() as u64));
                    least = least.min(load(&seen[seen.len() - 1]));
                }
            }
            Placement::Rows | Placement::LinearProbing => {
                while let (row, last) = (seen.len() as u64, seen[seen.len() - 1])
                    && load(&last) > 0
                {
                    seen.push(match placement {
                        Placement::Rows => row * bins + oracle.bins(key, row)[0],
                        _ => (last + 1) % bins,
                    });
                }
            }
            _ => {}
        }
        probes.push(seen.len() as u64);
        let bin = seen.into_iter().min_by_key(load).unwrap();
        *loads.entry(bin).or_default() += 1;
    }
    if placement == Placement::Rows {
        return (tally(loads.keys().map(|bin| bin / bins)), probes);
    }
    let mut histogram = tally(loads.values().copied());
    histogram[0] = bins - loads.len() as u64;
    (histogram, probes)
}

fn tally(values: impl Iterator<Item = u64> + Clone) -> Vec<u64> {
    let mut counts = vec![0; values.clone().max().unwrap() as usize + 1];
    values.for_each(|value| counts[value as usize] += 1);
    counts
}

fn one_trial<'a>(keys: &'a KeySet, hashing: &Hashing, bins: u64) -> Experiment<'a> {
    let experiment = Experiment::new(keys, SEED).with_bins(bins).with_trials(1);
    experiment.with_families([hashing.clone()])
}

fn compare(hashing: &Hashing, placement: Placement, keys: &KeySet, bins: u64) {
    let case = format!("{hashing}, {placement}, {keys:?}, {bins} bins");
    let report = one_trial(keys, hashing, bins)
        .with_placements([placement])
        .run();
    let row = &report.expect(&case).results[0];
    let mut oracle = Oracle::new(hashing, placement, keys, bins);
    let (histogram, probes) = place_naively(&mut oracle, placement, bins);
    assert_eq!(row.histogram, histogram, "{case}");
    let mean_probes = probes.iter().sum::<u64>() as f64 / keys.len() as f64;
    assert_eq!(row.mean_probes, mean_probes, "{case}");
    if placement == Placement::LinearProbing {
        assert_eq!(row.max_probes.first(), probes.iter().max(), "{case}");
    }
}

const PLACEMENTS: [Placement; 9] = [
    Placement::OneChoice,
    Placement::TwoChoice,
    Placement::Greedy(5),
    Placement::Left(3),
    Placement::Previous,
    Placement::Escalated(1),
    Placement::Escalated(3),
    Placement::Rows,
    Placement::LinearProbing,
];

#[test]
fn placements_follow_their_rules_at_every_ratio() {
    // Sparse tables, byte counters over several blocks, and counters that widen.
    for (count, bins) in [
        (1, 1),
        (300, 1 << 40),
        (2500, 5000),
        (5000, 5000),
        (1300, 4),
    ] {
        let keys = KeySet::pattern(Pattern::Cube, KeyType::U64, count, 0).unwrap();
        for placement in PLACEMENTS {
            let sizes = crate::theory::Sizes::new(count, bins).unwrap();
            if placement.check(sizes).is_ok() {
                compare(&Hashing::RANDOM, placement, &keys, bins);
            }
        }
    }
}

#[test]
fn every_family_and_key_type_runs_under_every_placement() {
    let families = ["layered", "poly:4", "delta:4", "layered+poly:5"].map(|name| name.parse());
    let baselines = Baseline::ALL.iter().map(|&baseline| baseline.into());
    for hashing in families.map(Result::unwrap).into_iter().chain(baselines) {
        for key_type in [KeyType::U64, KeyType::U32, KeyType::Text] {
            let keys = KeySet::pattern(Pattern::Sequential, key_type, 100, 0).unwrap();
            for placement in PLACEMENTS {
                compare(&hashing, placement, &keys, 101);
            }
        }
    }
}

#[test]
fn a_weak_function_overflows_no_counter() {
    let keys = KeySet::from_u64s((0..70_000).map(|key| key * 1000 + 999)).unwrap();
    compare(&Baseline::Modulo.into(), Placement::OneChoice, &keys, 1000);
    let keys = KeySet::from_u64s((0..600).map(|key| key * 5000 + 4900)).unwrap();
    compare(
        &Baseline::Modulo.into(),
        Placement::LinearProbing,
        &keys,
        5000,
    );
}

#[test]
fn levels_count_the_keys_under_each_prefix_of_the_word() {
    let layered = Hashing::from(Family::Layered);
    for (count, bins) in [(5000, 1024), (5000, 1000), (50, 1 << 30)] {
        let keys = KeySet::from_u64s(0..count).unwrap();
        let report = one_trial(&keys, &layered, bins)
            .with_layers()
            .run()
            .unwrap();
        let row = &report.results[0];
        let oracle = Oracle::new(&layered, Placement::OneChoice, &keys, bins);
        let mut words = Vec::new();
        let function = oracle.sampler.draw(SEED, 0).unwrap();
        function.words(&oracle.keys, &mut words).unwrap();
        let word_bits = oracle.sampler.plan().unwrap().word_bits();

        assert!(row.layers.len() > 3 && row.layers.last().unwrap().nodes == bins);
        for level in &row.layers {
            let mut loads: HashMap<u128, u64> = HashMap::new();
            for &word in &words {
                let node = (u128::from(word) * u128::from(level.nodes)) >> word_bits;
                *loads.entry(node).or_default() += 1;
            }
            let largest = loads.into_values().max().unwrap();
            assert_eq!(level.max_loads, [largest], "{level:?}");
            assert!(largest <= level.certified, "{level:?}");
        }
    }
}

/// Four keys that form a rectangle in their bytes, and an arithmetic one too.
#[test]
fn baselines_have_the_structure_of_their_definitions() {
    const BINS: u64 = 1 << 40;
    let keys = KeySet::from_u64s([0x0102, 0x0105, 0x0902, 0x0905]).unwrap();
    for &baseline in Baseline::ALL {
        let mut oracle = Oracle::new(&baseline.into(), Placement::OneChoice, &keys, BINS);
        let [a, b, c, d] = [0, 1, 2, 3].map(|key| oracle.bins(key, 0)[0]);
        // Dropping a product's low bits can lose a carry.
        let is_additive = (2 * BINS + a + d + 1 - b - c) % BINS <= 2;
        let expected = match baseline {
            Baseline::Modulo => (true, true),
            Baseline::Tabulation => (true, false),
            Baseline::MultiplyShift => (false, true),
            _ => (false, false),
        };
        assert_eq!((a ^ b == c ^ d, is_additive), expected, "{baseline}");
    }
}
