//! The checker against the truth, where the truth can be enumerated.

use std::collections::HashMap;

use hashfam_core::{Function, KeyKind, Layer, Plan, Shape};
use num_bigint::BigUint;

use super::check::{self, Proof, Step, Tail};
use super::terms::{Question, UNIT_BITS};
use super::tree::{Bins, Split, levels};
use super::{Certificate, Terms, certify};
use crate::verify::walsh_transform;

/// How many seeds give each table of words, over the whole key field.
fn word_tables(plan: &Plan) -> HashMap<Vec<u64>, u64> {
    let mut tables = HashMap::new();
    for seed in 0..1u64 << plan.description_bits() {
        let function = Function::from_seed(plan, &seed.to_le_bytes()[..plan.seed_len()]).unwrap();
        let keys = 0..1u64 << plan.shape().key_kind().bits();
        let table = keys.map(|key| function.word(key).unwrap());
        *tables.entry(table.collect()).or_default() += 1;
    }
    tables
}

/// For each load, the most seeds under which one set of `keys` keys exceeds it in some group.
fn overflows(tables: &HashMap<Vec<u64>, u64>, keys: u64, group: impl Fn(u64) -> u64) -> Vec<u64> {
    // The keys of each group, as bit masks, without the groups' names.
    let mut partitions = HashMap::<Vec<u32>, u64>::new();
    let mut universe = 0;
    for (table, seeds) in tables {
        let mut masks = HashMap::<u64, u32>::new();
        for (key, &word) in table.iter().enumerate() {
            *masks.entry(group(word)).or_default() |= 1 << key;
        }
        let mut masks: Vec<u32> = masks.into_values().collect();
        masks.sort_unstable();
        *partitions.entry(masks).or_default() += seeds;
        universe = table.len();
    }
    let mut worst = vec![0; keys as usize + 1];
    for set in (0..1u32 << universe).filter(|set| u64::from(set.count_ones()) == keys) {
        let mut exceeding = vec![0; worst.len()];
        for (masks, seeds) in &partitions {
            let max_load = masks.iter().map(|mask| (mask & set).count_ones()).max();
            let exceeded = &mut exceeding[..max_load.unwrap() as usize];
            exceeded.iter_mut().for_each(|count| *count += seeds);
        }
        (worst.iter_mut().zip(exceeding)).for_each(|(worst, count)| *worst = count.max(*worst));
    }
    worst
}

/// Every proof with at most one level, right or wrong.
fn proofs(plan: &Plan, keys: u64) -> Vec<Proof> {
    let orders = plan.layers().iter().map(|layer| layer.independence()).max();
    let tails = (1..=orders.unwrap() + 1).flat_map(|t| [Tail::Subsets(t), Tail::Moment(t)]);
    let steps: Vec<Step> = (tails.map(Some).chain([None]))
        .flat_map(|tail| (0..=keys).map(move |max_load| Step { max_load, tail }))
        .collect();
    let mut level_choices = vec![vec![]];
    if plan.layers().len() > 1 {
        level_choices.extend(steps.iter().map(|&step| vec![step]));
    }
    let mut proofs = Vec::new();
    for levels in &level_choices {
        for depth in 0..=plan.word_bits() {
            proofs.extend(steps.iter().map(|&bins| Proof {
                levels: levels.clone(),
                start: levels.len(),
                depth,
                bins,
            }));
        }
    }
    proofs
}

/// Compares every proof and certificate for these layers with the truth.
fn assert_sound(kind: KeyKind, layers: &[Layer], bin_counts: &[u64], key_counts: &[u64]) {
    let plan_for = |bins| Plan::new(Shape::new(kind, bins), layers).unwrap();
    let plan = plan_for(bin_counts[0]);
    let (tables, word_bits) = (word_tables(&plan), plan.word_bits());
    let seed_bits = plan.description_bits() as u32;
    let (mut informative, mut refused) = (0, 0);

    for (&bins, &keys) in bin_counts
        .iter()
        .flat_map(|b| key_counts.iter().map(move |k| (b, k)))
    {
        let plan = plan_for(bins);
        let truth = overflows(&tables, keys, |word| (word * bins) >> word_bits);
        let in_units = |load: u64| BigUint::from(truth[load as usize]) << (UNIT_BITS - seed_bits);
        let terms = |failure: &str| {
            Terms::new()
                .with_keys(keys)
                .with_failure(failure.parse().unwrap())
        };
        let question = Question::new(plan.shape(), word_bits, terms("1/4"));

        for proof in proofs(&plan, keys) {
            let truth = in_units(proof.bins.max_load);
            if let Some(claim) = check::failure(&proof, layers, &question) {
                assert!(claim >= truth, "{plan:?}, {keys} keys: {proof:?}");
            }
            if truth > question.allowance() && proof.levels.is_empty() {
                assert!(Certificate::from_proof(&plan, &question, proof).is_err());
                refused += 1;
            }
        }

        let level_truths: Vec<Vec<u64>> = levels(layers)
            .map(|level| overflows(&tables, keys, |word| word >> (word_bits - level.end)))
            .collect();
        for failure in ["0.99", "0.7", "1/2", "1/4", "1/10", "1/50"] {
            let certificate = certify(&plan, terms(failure)).unwrap();
            let allowed = libm::exp2(certificate.failure_log2 + f64::from(seed_bits));
            assert!(truth[certificate.max_load as usize] as f64 <= allowed);
            for (layer, truth) in certificate.layers.iter().zip(&level_truths) {
                assert!(truth[layer.max_load as usize] as f64 <= allowed);
            }
            informative += u32::from(certificate.max_load < keys);
        }
    }
    assert!(informative > 0 && refused > 0, "{layers:?} shows nothing");
}

#[test]
fn no_claim_about_an_exact_polynomial_is_below_the_truth() {
    assert_sound(
        KeyKind::U3,
        &[Layer::exact(3, 4)],
        &[2, 3, 5, 7, 8],
        &[2, 4, 8],
    );
    assert_sound(KeyKind::U4, &[Layer::exact(4, 2)], &[3, 11, 16], &[3, 16]);
}

#[test]
fn no_claim_about_a_biased_layer_is_below_the_truth() {
    for (independence, field_bits) in [(2, 3), (3, 5), (4, 7), (6, 6)] {
        let layer = Layer::biased(3, independence, field_bits);
        assert_sound(KeyKind::U3, &[layer], &[2, 3, 4, 6, 8], &[3, 6, 8]);
    }
    assert_sound(
        KeyKind::U4,
        &[Layer::biased(4, 4, 7)],
        &[2, 5, 16],
        &[15, 16],
    );
}

#[test]
fn no_claim_about_several_layers_is_below_the_truth() {
    let mixed = [Layer::exact(1, 2), Layer::biased(3, 3, 5)];
    assert_sound(KeyKind::U3, &mixed, &[3, 6, 7, 16], &[8]);
    let exact = [Layer::exact(2, 2), Layer::exact(3, 3)];
    assert_sound(KeyKind::U3, &exact, &[5, 8, 11], &[4, 8]);
    let weak_last = [Layer::exact(2, 2), Layer::exact(2, 2), Layer::exact(1, 1)];
    assert_sound(KeyKind::U3, &weak_last, &[5, 13, 32], &[6]);
}

#[test]
fn splits_cover_every_bin_with_no_more_mass_than_they_claim() {
    const WORD_BITS: u32 = 7;
    for count in 1..=1u64 << WORD_BITS {
        let bins = Bins::new([count; 2], WORD_BITS);
        let bin_of = |word: u64| (word * count) >> WORD_BITS;
        for end in 0..=WORD_BITS {
            let words_per_node = 1 << (WORD_BITS - end);
            for first in (0..1 << WORD_BITS).step_by(words_per_node) {
                let met = bin_of(first + words_per_node as u64 - 1) - bin_of(first) + 1;
                assert!(u128::from(met) <= bins.bins_per_node(end));
            }
            for split in (0..=end).map(|start| Split::to_bins(start..end, bins)) {
                for bin in 0..count {
                    let edge = |bin: u64| (bin << WORD_BITS).div_ceil(count);
                    let [low, high] =
                        [edge(bin), edge(bin + 1) - 1].map(|w| w >> (WORD_BITS - end));
                    assert!(u128::from(high - low) < split.cells);
                    assert!(u128::from((high >> split.bits) - (low >> split.bits)) < split.parents);
                }
                assert_runs_have_at_most_their_mass(split);
            }
        }
    }
}

fn assert_runs_have_at_most_their_mass(split: Split) {
    let (cells_per_parent, run) = (1usize << split.bits, split.cells as usize);
    for offset in 0..cells_per_parent {
        let mut indicator = vec![0; (offset + run).next_multiple_of(cells_per_parent)];
        indicator[offset..offset + run].fill(1);
        indicator
            .chunks_mut(cells_per_parent)
            .for_each(walsh_transform);
        let mass: i32 = indicator.iter().map(|c| c.abs()).sum();
        assert!(mass as u128 <= split.blocks() << split.bits, "{split:?}");
    }
}
