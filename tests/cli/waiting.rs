//! `hashfam birthday` and `hashfam coupon`.

use serde_json::Value;

use crate::run::hashfam;

fn report(line: &str) -> Value {
    hashfam(&format!("{line} --seed 1 --format json")).json()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

/// Whether each family's mean is within four standard errors of the exact one.
fn agreement(report: &Value) -> Vec<bool> {
    let agrees = |row: &Value| {
        let gap = number(&row["mean_keys"]) - number(&report["expected_keys"]);
        gap.abs() <= 4.0 * number(&row["standard_error"])
    };
    report["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(agrees)
        .collect()
}

#[test]
fn birthday_gives_the_textbook_numbers() {
    for (bins, most) in [
        ("1", 1u64),
        ("10", 4),
        ("365", 22),
        ("1e6", 1177),
        ("2^64", 5_056_937_540),
    ] {
        assert_eq!(
            report(&format!("birthday --bins {bins} --trials 0"))["max_keys"],
            most
        );
    }
    let party = report("birthday --bins 365 --count 23 --probability 0.99 --trials 0");
    assert!((number(&party["collision_probability"]) - 0.507297).abs() < 1e-6);
    assert_eq!(party["max_keys"], 56);
}

#[test]
fn good_families_agree_with_the_exact_means_and_a_weak_one_does_not() {
    let families = "--family layered,tuned,random,multiply-shift";
    let birthday = report(&format!("birthday --bins 365 {families}"));
    assert_eq!(agreement(&birthday), [true, true, true, false]);
    let layered = &birthday["results"][0];
    assert!((number(&layered["max_keys"]) - 22.0).abs() <= 2.0);
    assert!((number(&layered["collision_probability"]) - 0.4757).abs() < 0.064);

    let coupon = report("coupon --bins 100 --family layered,tuned,random,modulo");
    assert!((number(&coupon["expected_keys"]) - 518.737_751_763_962).abs() < 1e-9);
    assert_eq!(agreement(&coupon), [true, true, true, false]);
    assert_eq!(coupon["count"], 561);
    assert!(number(&coupon["results"][0]["empty_bin_probability"]) <= (-1f64).exp());
}

#[test]
fn counts_include_the_last_key() {
    let keys =
        |line: &str| report(&format!("{line} --family modulo"))["results"][0]["mean_keys"].take();
    assert_eq!(keys("birthday --bins 100"), 101.0);
    assert_eq!(keys("coupon --bins 100"), 100.0);
    assert_eq!(keys("birthday --bins 1"), 2.0);
    assert_eq!(keys("coupon --bins 1"), 1.0);
}

#[test]
fn a_function_that_never_gets_there_gives_up_and_says_so() {
    for line in ["coupon --bins 64 --keys strided", "birthday --bins 2^30"] {
        let line = format!("{line} --family modulo --trials 2");
        let row = &report(&line)["results"][0];
        assert!(row["gave_up"] == 2 && row["mean_keys"].is_null(), "{row}");
        assert!(hashfam(&line).text().contains("2 of 2 trials gave up"));
    }
}

#[test]
fn huge_tables_are_computed_and_measured_where_that_is_possible() {
    let birthday = report("birthday --bins 2^40 --family random --trials 1");
    assert!(number(&birthday["results"][0]["mean_keys"]) > 1000.0);
    for line in [
        "birthday --bins 2^50",
        "coupon --bins 1e12",
        "coupon --bins 1e19",
    ] {
        let run = hashfam(&format!("{line} --format json"));
        assert!(
            number(&run.json()["expected_keys"]) > 1e7
                && run.stderr.contains("nothing was measured")
        );
    }
    hashfam("coupon --bins 0").refused(&["at least 1"]);
    hashfam("birthday --bins 9 --probability 1").refused(&["below 1"]);
    hashfam("birthday --bins 9 --trials 1e9").refused(&["trials"]);
}

#[test]
fn a_seed_repeats_a_run_on_any_threads_and_back_end() {
    for command in ["birthday", "coupon"] {
        let line = format!("{command} --bins 50 --trials 30 --format csv");
        let first = hashfam(&format!("{line} --threads 3")).text();
        let seed = first.lines().last().unwrap().rsplit(',').nth(1).unwrap();
        let again = hashfam(&format!(
            "{line} --seed {seed} --threads 1 --backend portable"
        ));
        assert_eq!(again.text(), first);
        assert_eq!(first.lines().count(), 5);
    }
}
