//! `hashfam plan`.

use hashfam_core::{KeyKind, Shape, Spread};
use hashfam_std::Family;
use serde_json::{Value, json};

use crate::run::{Sandbox, hashfam};

fn plan(flags: &str) -> Value {
    hashfam(&format!("plan --format json {flags}")).json()
}

fn families(report: &Value) -> Vec<&str> {
    let rows = report["results"].as_array().unwrap().iter();
    rows.map(|row| row["family"].as_str().unwrap()).collect()
}

#[test]
fn the_default_compares_the_families_with_fully_random_hashing() {
    let report = plan("--bins 2^20");
    assert_eq!(
        families(&report),
        ["layered", "tuned", "poly:13", "delta:13"]
    );
    assert_eq!(report["fully_random_max_load"], 14);
    let (tuned, poly) = (&report["results"][1], &report["results"][2]);
    assert_eq!(tuned["description_bits"], 528);
    assert_eq!(tuned["certified"]["max_load"], 15);
    assert!(tuned["certified"]["failure_log2"].as_f64().unwrap() <= -20.0);
    let layer = |field_bits: Option<u32>| json!([{"bits": 20, "independence": 13, "field_bits": field_bits, "max_load": 15}]);
    assert_eq!(tuned["certified"]["layers"], layer(Some(264)));
    assert_eq!(poly["certified"]["layers"], layer(None));
}

#[test]
fn tables_and_csv_show_the_same_figures() {
    let table = hashfam("plan --bins 2^20").text();
    let rows: Vec<Vec<&str>> = table
        .lines()
        .map(|row| row.split_whitespace().collect())
        .collect();
    assert!(
        rows.contains(&vec!["tuned", "528", "15", "2^-20.8", "(20,13,264)"]),
        "{table}"
    );
    assert!(
        rows.contains(&vec!["fully", "random", "-", "14", "-", "none"]),
        "{table}"
    );

    let csv = hashfam("plan --bins 2^20 --family tuned --format csv").text();
    let row = csv.lines().nth(1).unwrap();
    assert!(
        row.starts_with("tuned,1048576,1048576,528,15,-20.8"),
        "{row}"
    );
}

#[test]
fn a_looser_load_needs_a_smaller_function() {
    let sizes = [14, 15, 30, 1000].map(|load| {
        let report = plan(&format!("--bins 2^20 --max-load {load}"));
        assert_eq!(families(&report), ["tuned"]);
        assert!(
            report["results"][0]["certified"]["max_load"]
                .as_u64()
                .unwrap()
                <= load
        );
        report["results"][0]["description_bits"].as_u64().unwrap()
    });
    assert!(sizes.is_sorted_by(|a, b| a > b), "{sizes:?}");
    let named = plan("--bins 2^20 --max-load 20 --family layered,poly:16");
    assert_eq!(families(&named), ["poly:16"]);
}

#[test]
fn an_unattainable_load_is_refused_with_the_best_one() {
    hashfam("plan --bins 2^20 --max-load 13").refused(&["13", "best attainable bound is 14"]);
    hashfam("plan --bins 2^20 --max-load 20 --family layered").refused(&["45", "--family"]);
}

#[test]
fn sample_draws_from_the_plan_that_is_shown() {
    let flags = "--bins 1000 --count 1e5 --family tuned --failure 1e-9 --key-type uuid --choices 2";
    let sandbox = Sandbox::new();
    sandbox.run(&format!("sample {flags} -o f.json")).text();
    let stored = sandbox
        .run("inspect f.json --failure 1e-9 --format json")
        .json();
    assert_eq!(stored["certified"], plan(flags)["results"][0]["certified"]);
}

#[test]
fn fingerprint_collisions_past_the_request_are_reported() {
    let run = hashfam("plan --bins 2^26 --key-type text --family tuned --format json");
    let certified = &run.json()["results"][0]["certified"];
    assert_eq!(certified["meets_request"], false);
    assert!((certified["failure_log2"].as_f64().unwrap() + 10.0).abs() < 0.01);
    assert!(
        run.stderr.contains("fingerprint") && run.stderr.contains("2^-9.9"),
        "{run:?}"
    );
    assert_eq!(hashfam("plan --bins 2^20 --key-type text").stderr, "");

    let sampled = hashfam("sample --bins 2^26 --key-type text --max-load 20");
    assert!(
        sampled.json()["bins"] == 1 << 26 && sampled.stderr.contains("2^-9.9"),
        "{sampled:?}"
    );
    for command in ["plan", "sample"] {
        hashfam(&format!(
            "{command} --bins 2^32 --key-type text --max-load 25"
        ))
        .refused(&["fingerprint"]);
    }
}

#[test]
fn the_rust_constant_compiles_to_the_plan() {
    mod printed {
        #![allow(unreachable_pub)]
        include!("../data/plan.rs");
    }
    let flags = "--bins 1000 --count 5000 --key-type u32 --choices 2 --groups --format rust";
    let text = hashfam(&format!("plan {flags}")).text();
    assert!(
        text.lines().eq(include_str!("../data/plan.rs").lines()),
        "{text}"
    );
    let shape = Shape::new(KeyKind::U32, 1000).with_keys(5000);
    let plan = Family::Tuned.plan(shape.with_choices(2, Spread::Groups));
    assert_eq!(plan, Ok(printed::PLAN));
}

#[test]
fn bad_requests_name_the_remedy() {
    for (flags, words) in [
        ("--bins 0", &["--bins", "2^40"][..]),
        ("--bins 8 --count 0", &["--count", "at least 1"]),
        ("--bins 8 --failure 1", &["--failure", "2^-40"]),
        ("--bins 8 --family random", &["random", "layered"]),
        ("--bins 8 --family poly", &["poly:5"]),
        ("--bins 8 --choices 33", &["choices", "32"]),
        ("--bins 2 --choices 3 --groups", &["more bins"]),
        ("--bins 2 --count 2^60", &["keys per bin"]),
        (
            "--bins 8 --family tuned,layered --format rust",
            &["one --family"],
        ),
    ] {
        hashfam(&format!("plan {flags}")).refused(words);
    }
}
