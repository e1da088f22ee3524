//! The verdict, on trials from the real engine.

use hashfam_std::{
    experiment::{Outcome, Test},
    keys::Pattern,
};

use crate::{experiment, pattern, seeded, sequential};

/// The p-values are upper bounds, so each level is its own tolerance.
#[test]
fn random_hashing_raises_false_alarms_no_more_often_than_stated() {
    const RUNS: u64 = 1000;
    let keys = sequential(32);
    let mut p_values = [Vec::new(), Vec::new()];
    for seed in 0..RUNS {
        let experiment = seeded(&keys, "random", "one-choice,linear-probing", seed);
        let report = experiment.with_trials(24).run().unwrap();
        for (p_values, row) in p_values.iter_mut().zip(report.results) {
            assert_ne!(row.verdict.outcome, Outcome::Untested);
            p_values.push(row.verdict.p_value);
        }
    }
    for p_values in p_values {
        let alarms = |level| p_values.iter().filter(|&&p_value| p_value <= level).count();
        for level in [0.001, 0.01, 0.1, 0.5] {
            assert!(alarms(level) as f64 <= level * RUNS as f64, "{level}");
        }
        assert!(alarms(0.5) > 0, "no test has any power");
    }
}

#[test]
fn multiply_shift_is_flagged_for_its_worst_trials_although_its_mean_beats_random() {
    let keys = sequential(4096);
    let experiment = experiment(&keys, "multiply-shift", "one-choice").with_trials(4000);
    let report = experiment.run().unwrap();
    let (weak, random) = (&report.results[0], &report.controls[0]);
    // Five standard errors: the weak maximum's standard deviation is about 5.
    assert!(
        (weak.mean_maximum() - 2.8).abs() < 0.45,
        "{}",
        weak.mean_maximum()
    );
    assert!(
        (random.mean_maximum() - 6.3).abs() < 0.1,
        "{}",
        random.mean_maximum()
    );
    assert!(weak.worst_maximum() >= 50 && random.worst_maximum() <= 12);
    assert_eq!(
        (weak.verdict.outcome, weak.verdict.test),
        (Outcome::Worse, Some(Test::WorstTrial))
    );
    assert_eq!(random.verdict.outcome, Outcome::Indistinguishable);
}

#[test]
fn the_control_tells_weak_from_strong_under_every_placement() {
    let keys = sequential(2048);
    let placements = "two-choice,left:2,previous,escalated:2,rows,linear-probing";
    let experiment = experiment(&keys, "layered,siphash13,poly:2", placements).with_bins(4096);
    for row in experiment.with_trials(200).run().unwrap().results {
        let is_flagged = row.verdict.outcome != Outcome::Indistinguishable;
        assert_eq!(
            is_flagged,
            row.family == "poly:2",
            "{} {}",
            row.family,
            row.placement
        );
    }
}

#[test]
fn repeating_a_fixed_function_adds_no_evidence() {
    let keys = pattern(Pattern::Random, 4096);
    let verdict = |trials| {
        let report = experiment(&keys, "modulo", "one-choice")
            .with_trials(trials)
            .run();
        report.unwrap().results.remove(0).verdict
    };
    assert_eq!(verdict(1).outcome, Outcome::Indistinguishable);
    assert_eq!(verdict(300).outcome, Outcome::Indistinguishable);
}
