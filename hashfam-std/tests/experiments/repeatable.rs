//! A row depends on the seed, the keys, its family and its placement, and on nothing else.

use std::{num::NonZero, thread};

use hashfam_core::Backend;
use hashfam_std::{
    experiment::{Baseline, Experiment, ExperimentError, Placement, Progress, Report},
    keys::KeySet,
};

use crate::{experiment, seeded, sequential};

#[test]
fn threads_change_nothing_even_when_they_share_a_trial() {
    let keys = sequential(600_001);
    for (family, placement) in [
        ("random", "greedy:3"),
        ("random", "rows"),
        ("layered", "previous"),
    ] {
        let run = |threads| {
            let experiment = experiment(&keys, family, placement).with_trials(1);
            experiment
                .with_threads(NonZero::new(threads).unwrap())
                .run()
                .unwrap()
        };
        assert_eq!(run(1), run(6));
    }
}

#[test]
fn back_ends_and_other_rows_change_nothing() {
    let keys = sequential(500);
    let all = experiment(&keys, "siphash13,random,layered", "rows,two-choice")
        .run()
        .unwrap();
    for backend in Backend::available() {
        let alone = experiment(&keys, "layered", "two-choice")
            .with_backend(backend)
            .run()
            .unwrap();
        assert_eq!(alone.results, all.results[5..]);
        assert_eq!(alone.controls, all.results[3..4]);
    }
    assert!(all.controls.is_empty());
    let reseeded = seeded(&keys, "layered", "two-choice", 8).run().unwrap();
    assert_ne!(reseeded.results[0].costs, all.results[5].costs);
}

#[test]
fn a_stopped_run_reports_whole_trials_and_merges_with_the_rest() {
    let keys = sequential(2000);
    let experiment = experiment(&keys, "siphash13", "one-choice,rows");
    let progress = Progress::new();
    let stopped = thread::scope(|scope| {
        let two_threads = experiment.clone().with_threads(NonZero::new(2).unwrap());
        let progress = &progress;
        let run = scope.spawn(move || two_threads.with_trials(100_000).run_with(progress));
        while progress.fraction() < 1e-4 && !run.is_finished() {
            thread::yield_now();
        }
        progress.stop();
        run.join().unwrap()
    });
    // A thread that the system holds back can leave even the first trial unfinished.
    let mut slices = match stopped {
        Err(ExperimentError::Interrupted) => Vec::new(),
        stopped => vec![stopped.unwrap()],
    };
    let done = slices.first().map_or(0, Report::trials);
    assert!(done < 100_000);
    slices.push(
        experiment
            .clone()
            .with_first_trial(done)
            .with_trials(5)
            .run()
            .unwrap(),
    );
    let whole = experiment.clone().with_trials(done + 5).run().unwrap();
    assert_eq!(Report::merge(&slices).unwrap(), whole);
    assert!(matches!(
        experiment.run_with(&progress),
        Err(ExperimentError::Interrupted)
    ));
}

#[test]
fn modulo_reads_bytes_as_a_big_endian_integer() {
    let wide = |remainder: u128| (u128::MAX / 1009 * 1009 - 1009 + remainder).to_be_bytes();
    // 1009 is 0x03f1, so the first three keys leave the remainder 5.
    let keys = KeySet::from_bytes([&wide(5)[..], &[5], &[0x03, 0xf6], &wide(6)]).unwrap();
    let experiment = Experiment::new(&keys, 0)
        .with_bins(1009)
        .with_families([Baseline::Modulo]);
    let report = experiment
        .with_placements([Placement::OneChoice])
        .run()
        .unwrap();
    assert_eq!(report.results[0].histogram, [1007, 1, 0, 1]);
}
