//! `layered` and `random` against values from theory and from a separate simulation.
//!
//! Every tolerance is five standard errors of the measurement, plus the reference's own error.

use hashfam_std::{
    experiment::{Placement, Row},
    keys::Pattern,
};

use crate::{experiment, pattern, sequential};

/// A placement's share of bins with each load, or keys in each row, for n keys in n bins.
struct Reference {
    placement: &'static str,
    shares: &'static [f64],
    error: f64,
    probes: f64,
}

const fn reference(
    placement: &'static str,
    shares: &'static [f64],
    error: f64,
    probes: f64,
) -> Reference {
    Reference {
        placement,
        shares,
        error,
        probes,
    }
}

#[rustfmt::skip]
const REFERENCES: [Reference; 8] = [
    reference("one-choice", &[0.3678794, 0.3678794, 0.1839397, 0.0613132, 0.0153283], 1e-7, 1.0),
    reference("two-choice", &[0.2384058, 0.5320896, 0.2206093, 0.0088892, 6.047e-6], 1e-7, 2.0),
    reference("greedy:3", &[0.1769595, 0.6465888, 0.1759441, 0.0005077, 3.9e-12], 1e-7, 3.0),
    reference("left:2", &[0.2283248, 0.5478254, 0.2193747, 0.0044750, 5.152e-8], 1e-7, 2.0),
    reference("previous", &[0.3679, 0.3241, 0.2499, 0.0561, 0.0019], 5e-4, 2.0),
    reference("escalated:2", &[0.1768, 0.6464, 0.1768, 1e-5], 5e-4, 1.732),
    reference("escalated:3", &[0.1409, 0.7182, 0.1409], 5e-4, 1.961),
    // Row j, counted from 1, costs j probes.
    reference("rows", &[0.6321, 0.3078, 0.0583, 0.0018, 2e-6], 5e-5, 1.4298),
];

fn matches_reference(row: &Row) -> bool {
    let name = row.placement.to_string();
    let reference = REFERENCES
        .iter()
        .find(|known| known.placement == name)
        .unwrap();
    let samples = row.histogram.iter().sum::<u64>() as f64;
    let fractions = row.fractions();
    let shares_match = reference.shares.iter().enumerate().all(|(load, &share)| {
        let measured = fractions.get(load).unwrap_or(&0.0);
        // Counts are not normal when under one is expected, so one is always allowed.
        let tolerance = 5.0 * (share / samples).sqrt() + 1.0 / samples + reference.error;
        (measured - share).abs() <= tolerance
    });
    // A key's probes have a standard deviation below 1.5.
    shares_match && (row.mean_probes - reference.probes).abs() <= 7.5 / samples.sqrt() + 5e-4
}

#[test]
fn every_placement_matches_its_reference_unless_the_function_is_weak() {
    let placements = REFERENCES.map(|reference| reference.placement).join(",");
    let keys = sequential(1 << 20);
    let experiment = experiment(&keys, "layered,random,multiply-shift", &placements);
    for row in experiment.with_trials(1).run().unwrap().results {
        assert_eq!(
            matches_reference(&row),
            row.family != "multiply-shift",
            "{row:?}"
        );
    }
}

#[test]
fn layered_matches_on_every_pattern_and_in_a_million_bins() {
    let sets = Pattern::ALL.iter().map(|&name| pattern(name, 1 << 20));
    for keys in sets.chain([sequential(1_000_000)]) {
        let experiment = experiment(&keys, "layered", "one-choice,two-choice");
        for row in experiment.with_trials(1).run().unwrap().rows() {
            assert!(matches_reference(row), "{keys:?}: {row:?}");
            let certified = row.certified.as_ref().map(|bound| bound.max_load);
            assert!(certified.is_none_or(|bound| row.worst_maximum() <= bound));
        }
    }
}

#[test]
fn left_matches_when_the_groups_are_unequal() {
    let keys = sequential((1 << 18) + 1);
    for row in experiment(&keys, "layered", "left:2")
        .with_trials(1)
        .run()
        .unwrap()
        .rows()
    {
        assert!(matches_reference(row), "{row:?}");
    }
}

#[test]
fn a_half_full_table_takes_one_and_a_half_probes() {
    let keys = sequential(1 << 18);
    let experiment = experiment(&keys, "layered,random,modulo", "linear-probing");
    for row in experiment
        .with_bins(1 << 19)
        .with_trials(1)
        .run()
        .unwrap()
        .results
    {
        // The mean of 2^18 searches has a standard deviation of about 0.003.
        assert_eq!(
            (row.mean_probes - 1.5).abs() < 0.015,
            row.family != "modulo",
            "{row:?}"
        );
    }
}

#[test]
fn mean_maximum_loads_match() {
    for (count, expected, trials) in [
        (4, 2.125, 2000),
        (1 << 10, 5.53, 1000),
        (1 << 16, 7.56, 100),
        (1 << 20, 8.81, 12),
        (1 << 24, 10.02, 2),
    ] {
        let keys = sequential(count);
        let experiment = experiment(&keys, "layered,random,modulo", "one-choice");
        for row in experiment.with_trials(trials).run().unwrap().results {
            // The maximum's standard deviation is below 0.75 at all of these sizes.
            let tolerance = 5.0 * 0.75 / (trials as f64).sqrt() + 0.005;
            let is_near = (row.mean_maximum() - expected).abs() <= tolerance;
            assert_eq!(
                is_near,
                row.family != "modulo",
                "{count}: {}",
                row.mean_maximum()
            );
        }
    }
}

/// With λ keys per bin, the giant component holds the share β = 1 − e^(−2λβ) of the bins.
#[test]
fn the_graph_has_a_giant_component_only_above_half_a_key_per_bin() {
    let keys = sequential(1 << 16);
    let graphs = |bins| {
        let experiment = experiment(&keys, "layered,random,modulo", "one-choice,two-choice");
        let report = experiment
            .with_bins(bins)
            .with_trials(1)
            .with_graph()
            .run()
            .unwrap();
        let (two, one): (Vec<_>, _) =
            (report.results.into_iter()).partition(|row| row.placement == Placement::TwoChoice);
        assert!(one.iter().all(|row| row.graphs.is_empty()));
        two.into_iter()
            .map(|row| (row.family != "modulo", row.graphs[0]))
    };
    for (is_strong, graph) in graphs(1 << 16) {
        let share = graph.largest_component as f64 / 65536.0;
        assert_eq!((share - 0.7968).abs() < 0.013, is_strong, "{graph:?}");
    }
    for (is_strong, graph) in graphs(1 << 20) {
        let is_forest = graph.core_keys <= 2 && (2..=8).contains(&graph.peel_rounds);
        assert_eq!(is_forest, is_strong, "{graph:?}");
        assert!(graph.largest_component < 20, "{graph:?}");
    }
}
