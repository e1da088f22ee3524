//! Merging reports, and reading damaged ones.

use std::sync::LazyLock;

use hashfam_std::experiment::{Experiment, Report, ReportError};
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};

use crate::{experiment, seeded, sequential};

/// Trials of an experiment with every kind of row, after a round trip through JSON.
fn slice(first: u64, trials: u64) -> Report {
    let keys = sequential(200);
    let placements = "one-choice,two-choice,rows,linear-probing";
    let experiment = experiment(&keys, "layered,modulo", placements)
        .with_layers()
        .with_graph();
    let report = experiment
        .with_first_trial(first)
        .with_trials(trials)
        .run()
        .unwrap();
    let read = serde_json::from_str(&text(&report)).unwrap();
    assert_eq!(report, read);
    read
}

fn text(report: &Report) -> String {
    serde_json::to_string(report).unwrap()
}

#[test]
fn slices_merge_to_the_bytes_of_one_run_in_any_order_and_grouping() {
    let [a, b, c] = [slice(0, 7), slice(7, 1), slice(8, 22)];
    let with_gap = Report::merge(&[c, a]).unwrap();
    assert_eq!((with_gap.slices.len(), with_gap.trials()), (2, 29));
    let with_gap: Report = serde_json::from_str(&text(&with_gap)).unwrap();
    let merged = Report::merge(&[b, with_gap.clone()]).unwrap();
    assert_eq!(text(&merged), text(&slice(0, 30)));

    let overlap = Report::merge(&[with_gap, slice(7, 2)]);
    assert!(matches!(
        overlap,
        Err(ReportError::Overlap { trial: 8, .. })
    ));
    assert_eq!(Report::merge(&[]), Err(ReportError::Empty));
}

#[test]
fn the_earliest_slice_gives_the_certificate_in_any_order() {
    let [early, mut late] = [slice(0, 1), slice(1, 1)];
    // As if another version had proved another bound.
    late.results[0].certified.as_mut().unwrap().max_load += 1;
    for reports in [[early.clone(), late.clone()], [late, early]] {
        assert_eq!(Report::merge(&reports).unwrap(), slice(0, 2));
    }
}

#[test]
fn different_experiments_are_refused_by_name() {
    let keys = sequential(100);
    let other_keys = hashfam_std::keys::KeySet::from_u64s(1..101).unwrap();
    let base = || experiment(&keys, "layered", "one-choice");
    let others: [(&str, Experiment); 7] = [
        ("seeds", seeded(&keys, "layered", "one-choice", 8)),
        ("keys", experiment(&other_keys, "layered", "one-choice")),
        ("bins", base().with_bins(101)),
        ("placements", experiment(&keys, "layered", "previous")),
        (
            "families",
            experiment(&keys, "layered,random", "one-choice"),
        ),
        ("failure", base().with_failure("0.01".parse().unwrap())),
        ("layer", base().with_layers()),
    ];
    for (setting, other) in others {
        let reports = [base(), other.with_first_trial(20)].map(|slice| slice.run().unwrap());
        let error = Report::merge(&reports).unwrap_err().to_string();
        assert!(error.contains(&format!("their {setting}")), "{error}");
    }
}

static SAMPLE: LazyLock<Value> = LazyLock::new(|| serde_json::to_value(slice(3, 2)).unwrap());

fn read_with(pointer: &str, value: Value) -> serde_json::Result<Report> {
    let mut report = SAMPLE.clone();
    *report.pointer_mut(pointer).unwrap() = value;
    serde_json::from_value(report)
}

#[test]
fn figures_that_disagree_are_refused() {
    for (pointer, value, words) in [
        ("/format", json!("hashfam-function"), "its format"),
        ("/version", json!(2), "newer hashfam"),
        ("/seed", json!("seven"), "seed"),
        ("/bins", json!(0), "out of range"),
        ("/slices/0/trials", json!(3), "each trial"),
        ("/slices/0/first_trial", json!(u64::MAX), "slices"),
        ("/results", json!([]), "no results"),
        ("/results/0/histogram/0", json!(1), "add up"),
        ("/results/0/max_loads/0", json!(99), "disagree"),
        ("/results/0/layers/0/max_loads", json!([]), "each trial"),
        ("/controls/1/placement", json!("greedy:0"), "placement"),
    ] {
        let error = read_with(pointer, value).unwrap_err().to_string();
        assert!(error.contains(words), "{pointer}: {error}");
    }
}

fn pointers(value: &Value, here: String, all: &mut Vec<String>) {
    match value {
        Value::Object(members) => (members.iter())
            .for_each(|(key, member)| pointers(member, format!("{here}/{key}"), all)),
        Value::Array(items) => (items.iter().enumerate().take(4))
            .for_each(|(index, item)| pointers(item, format!("{here}/{index}"), all)),
        _ => {}
    }
    all.push(here);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 150,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn whatever_is_read_can_be_merged_and_read_again(
        place: prop::sample::Index,
        value in prop::sample::select(vec![
            json!(0), json!(1), json!(u64::MAX), json!(-1e300), json!(true), json!(null),
            json!([]), json!("random"),
        ]),
    ) {
        let mut all = Vec::new();
        pointers(&SAMPLE, String::new(), &mut all);
        if let Ok(report) = read_with(place.get::<String>(&all), value) {
            let merged = Report::merge(&[report]).unwrap();
            prop_assert_eq!(serde_json::from_str::<Report>(&text(&merged)).unwrap(), merged);
        }
    }
}
