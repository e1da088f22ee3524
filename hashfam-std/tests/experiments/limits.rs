//! Requests that cannot work are refused, and weak functions come to an end.

use hashfam_std::{experiment::Experiment, keys::Pattern};

use crate::{experiment, pattern, sequential};

#[track_caller]
fn refused(experiment: Experiment, words: &str) {
    let error = experiment.run().unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

#[test]
fn impossible_requests_name_their_remedy() {
    let keys = sequential(100);
    let layered = |placements| experiment(&keys, "layered", placements);
    refused(layered("one-choice").with_bins(0), "use 1 to 2^40");
    refused(
        layered("one-choice").with_bins((1 << 40) + 1),
        "use 1 to 2^40",
    );
    refused(layered("one-choice").with_trials(u64::MAX), "run 1 to");
    refused(
        layered("one-choice").with_first_trial(u64::MAX),
        "numbered below",
    );
    refused(
        layered("one-choice").with_placements([]),
        "nothing to measure",
    );
    refused(
        layered("one-choice").with_graph(),
        "add the placement two-choice",
    );
    refused(
        layered("two-choice").with_layers(),
        "the placement one-choice",
    );
    refused(layered("greedy:0"), "use 1 to 32 choices");
    refused(layered("left:33"), "use 1 to 32 choices");
    refused(layered("escalated:0"), "from 1 to 64");
    refused(layered("left:3").with_bins(2), "at least 3 bins");
    refused(layered("linear-probing").with_bins(99), "at least 100 bins");
}

#[test]
fn huge_runs_are_refused_before_they_start() {
    let keys = sequential(1 << 46);
    let random = experiment(&keys, "random", "one-choice");
    refused(random.clone().with_bins(1 << 40), "of memory");
    refused(random.with_bins(2), "keys per bin");
}

#[test]
fn keys_that_all_collide_do_not_run_for_ever() {
    let keys = pattern(Pattern::HighBits, 1 << 18);
    refused(experiment(&keys, "modulo", "rows"), "same bins");
    refused(experiment(&keys, "modulo", "escalated:2"), "same bins");
    let report = experiment(&keys, "modulo", "linear-probing").run().unwrap();
    assert_eq!(report.results[0].max_probes, [1 << 18]);
}
