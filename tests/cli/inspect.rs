//! `hashfam inspect`.

use crate::hash::with_function;

#[test]
fn every_format_shows_the_same_bound_and_no_seed() {
    let sandbox = with_function("--bins 2^20");
    let [table, json, csv] =
        ["table", "json", "csv"].map(|format| sandbox.run(&format!("inspect f --format {format}")));
    let certified = &json.json()["certified"];
    let bound = certified["max_load"].as_u64().unwrap();
    assert!((15..=50).contains(&bound) && certified["failure_log2"].as_f64().unwrap() <= -20.0);
    assert!(table.text().contains(&format!("more than {bound},")));
    assert!(csv.text().contains(&format!(",1048576,{bound},")));

    let file: serde_json::Value = serde_json::from_slice(&sandbox.read("f")).unwrap();
    let alpha = file["layers"][0]["alpha"].as_str().unwrap();
    assert!(
        [table, json, csv]
            .iter()
            .all(|run| !run.stdout.contains(alpha))
    );
}

#[test]
fn more_keys_or_a_rarer_failure_raise_the_bound() {
    let sandbox = with_function("--bins 1024 --family poly:16");
    let bound = |flags: &str| {
        let facts = sandbox
            .run(&format!("inspect f --format json {flags}"))
            .json();
        facts["certified"]["max_load"].as_u64().unwrap()
    };
    assert!(bound("--count 1e5") > 98);
    assert!(bound("--failure 2^-60") > bound(""));
}

#[test]
fn fingerprint_collisions_that_exceed_the_request_are_told() {
    let sandbox = with_function("--bins 2^30 --key-type text");
    let run = sandbox.run("inspect f");
    assert!(run.text().contains("of up to 64 bytes") && run.stderr.contains("fingerprint"));
}

#[test]
fn a_familys_name_stays_text_in_csv() {
    let sandbox = with_function("--bins 8");
    let file = String::from_utf8(sandbox.read("f"))
        .unwrap()
        .replace("layered", "=1+1");
    let csv = sandbox.pipe("inspect - --format csv", file).text();
    assert!(csv.contains("\n'=1+1,u64,8,"), "{csv}");
}

#[test]
fn damaged_files_are_refused() {
    let sandbox = with_function("--bins 1000 --format binary");
    let mut file = sandbox.read("f");
    sandbox
        .pipe("inspect -", &file[..file.len() - 1])
        .refused(&[]);
    file[100] ^= 1;
    sandbox.pipe("inspect -", file).refused(&["checksum"]);
    sandbox.pipe("inspect -", "").refused(&["empty"]);
    sandbox
        .pipe("inspect -", "{\"format\": \"hashfam-fun")
        .refused(&["cut short"]);
    let rust = sandbox.run("sample --bins 8 --format rust").text();
    sandbox.pipe("inspect -", rust).refused(&["Rust form"]);
}
