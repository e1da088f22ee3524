//! `hashfam load`.

use serde_json::{Value, json};

use crate::run::{Sandbox, hashfam};

fn names(rows: &Value) -> Vec<String> {
    let rows = rows.as_array().unwrap().iter();
    let name = |row: &Value| {
        [&row["family"], &row["placement"]]
            .map(|v| v.as_str().unwrap())
            .join(" ")
    };
    rows.map(name).collect()
}

fn numbers(list: &Value) -> Vec<u64> {
    serde_json::from_value(list.clone()).unwrap()
}

#[test]
fn json_has_the_keys_that_scripts_rely_on() {
    let report =
        hashfam("load --count 1e3 --family layered,modulo --trials 2 --seed 7 --format json");
    assert_eq!(report.stderr, "");
    let report = report.json();
    for (pointer, value) in [
        ("/format", json!("hashfam-report")),
        ("/version", json!(1)),
        ("/seed", json!("7")),
        ("/bins", json!(1000)),
        ("/keys/type", json!("u64")),
        ("/keys/distinct", json!(1000)),
        ("/keys/duplicates", json!(0)),
        ("/results/1/mean_probes", json!(2.0)),
        ("/results/2/max_loads", json!([1, 1])),
        ("/results/2/histogram", json!([0, 2000])),
        ("/results/2/certified", json!(null)),
    ] {
        assert_eq!(report.pointer(pointer), Some(&value), "{pointer}");
    }
    let expected = [
        "layered one-choice",
        "layered two-choice",
        "modulo one-choice",
        "modulo two-choice",
    ];
    assert_eq!(names(&report["results"]), expected);
    assert_eq!(
        names(&report["controls"]),
        ["random one-choice", "random two-choice"]
    );

    let (row, plan) = (
        &report["results"][0],
        hashfam("plan --bins 1000 --family layered --format json").json(),
    );
    for pointer in [
        "/description_bits",
        "/certified/max_load",
        "/certified/failure_log2",
    ] {
        assert!(
            row.pointer(pointer).is_some_and(Value::is_number),
            "{pointer}"
        );
        assert_eq!(row.pointer(pointer), plan["results"][0].pointer(pointer));
    }
}

#[test]
fn the_main_job_fits_a_terminal_and_its_seed_repeats_it() {
    let table = hashfam("load --trials 1").text();
    assert!(
        table.lines().all(|line| line.chars().count() <= 100),
        "{table}"
    );
    for words in [
        "1,048,576 bins",
        "one-choice",
        "two-choice",
        "layered",
        "random",
        "theory",
        "█",
    ] {
        assert!(table.contains(words), "no {words} in {table}");
    }
    let drawn = hashfam("load --count 99").text();
    let seed = drawn.lines().next().unwrap().rsplit(' ').next().unwrap();
    assert_eq!(
        hashfam(&format!("load --count 99 --seed {seed} --threads 1")).text(),
        drawn
    );
    assert_ne!(hashfam("load --count 99").text(), drawn);
}

#[test]
fn the_table_shows_histograms_layers_and_graphs_on_request() {
    let line =
        "load --count 16 --bins 4 --family poly:2,modulo --histogram --layers --graph --seed 1";
    let table = hashfam(line).text();
    let lines: Vec<String> = (table.lines())
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    let has = |start: &str, end: &str| {
        lines
            .iter()
            .any(|l| l.starts_with(start) && l.ends_with(end))
    };
    assert!(
        has("modulo 0 4.00 4 - ", "") && table.contains("····█·"),
        "{table}"
    );
    // Pr[Binomial(16, 1/4) = 4], beside the measured shares.
    assert!(has("4 ", " 0.225199"), "{table}");
    assert!(has("level 1 2 2 4 4.00 ", ""), "{table}");
    // Each bin has four loops.
    assert!(
        has("modulo 1.00 (1) 0.00 (0) 16.00 (16) 8.00 (8) 1.00 (1)", ""),
        "{table}"
    );
}

#[test]
fn a_key_file_is_counted_and_its_name_stays_text_in_csv() {
    let sandbox = Sandbox::new();
    sandbox.write("=keys", "ant\nbee\nant\ncat\n");
    let run = sandbox.run("load =keys --family tuned --placement rows --format csv");
    assert!(run.stderr.contains("as text"), "{run:?}");
    let csv = run.text();
    let lines: Vec<&str> = csv.lines().collect();
    assert!(lines.len() == 2 && lines[0].starts_with("family,placement,label,key_type,keys,"));
    assert!(
        lines[1].starts_with("tuned,rows,'=keys,text,3,1,3,"),
        "{csv}"
    );
    let piped = sandbox.pipe(
        "load - --column id --family random --format json",
        "id,x\n5,a\n6,b\n",
    );
    assert_eq!(piped.json()["keys"]["distinct"], 2);
}

#[test]
fn a_list_of_sizes_gives_a_report_for_each() {
    let line = "load --family layered --seed 3 --format json --count";
    let singles = [16, 300].map(|count| hashfam(&format!("{line} {count}")).json());
    assert_eq!(hashfam(&format!("{line} 16,300")).json(), json!(singles));
}

#[test]
fn the_gate_fails_only_above_its_load_and_only_for_requested_families() {
    let line = "load --count 1000 --bins 100 --family modulo --format json --fail-above";
    assert_eq!(hashfam(&format!("{line} 10")).status, Some(0));
    let failed = hashfam(&format!("{line} 9"));
    assert_eq!(failed.status, Some(1));
    assert!(
        failed.stderr.contains("modulo under one-choice reached 10"),
        "{failed:?}"
    );
    assert!(failed.stdout.contains("hashfam-report"));
}

#[test]
fn a_stored_function_gives_the_loads_that_hash_assigns() {
    let sandbox = Sandbox::new();
    let keys: String = (0..500).map(|key| format!("{key:03}\n")).collect();
    sandbox.write("keys", keys);
    sandbox
        .run("sample --bins 50 --key-type text --choices 2 --seed 1 -o f")
        .text();
    let report = sandbox.run("load keys --function f --format json").json();
    for (row, flag) in [(0, ""), (1, "--assign")] {
        let mut loads = [0; 50];
        for line in sandbox.run(&format!("hash f keys {flag}")).text().lines() {
            let first = line.split(|c: char| !c.is_ascii_digit()).next().unwrap();
            loads[first.parse::<usize>().unwrap()] += 1;
        }
        let mut histogram = vec![0; loads.iter().max().unwrap() + 1];
        loads.iter().for_each(|&load| histogram[load] += 1);
        assert_eq!(numbers(&report["results"][row]["histogram"]), histogram);
    }
    for (flags, words) in [
        ("--placement greedy:3", "needs 3 choices"),
        ("--placement left:2", "2 groups"),
        ("--placement rows", "than the 2 that the function stores"),
        ("--bins 51", "has 50 bins"),
        ("--key-type u64", "hashes text keys"),
    ] {
        sandbox
            .run(&format!("load keys --function f {flags}"))
            .refused(&[words]);
    }
}

#[test]
fn bad_requests_get_one_clear_line() {
    let sandbox = Sandbox::new();
    sandbox.write("empty", "");
    for (flags, words) in [
        ("--bins 0", &["bins"][..]),
        ("--trials 0", &["at least 1"]),
        ("--family murmur", &["murmur", "layered", "siphash13"]),
        ("--placement greedy", &["greedy:D"]),
        ("empty", &["empty", "no keys"]),
        ("missing", &["missing", "no such file"]),
        ("--function empty", &["empty"]),
        ("empty --count 5", &["--count"]),
        ("--column 2", &["key file"]),
        ("--count 1,2 --bins 1,2,3", &["--bins"]),
        ("--count 2^40 --family random", &["memory"]),
    ] {
        sandbox.run(&format!("load {flags}")).refused(words);
    }
}

#[test]
fn likely_mistakes_are_pointed_out() {
    hashfam("load --bins 1,024").refused(&["1_024"]);
    let quick = "--trials 1 --placement one-choice";
    let warned = |flags: &str, input: &str, words: &str| {
        let run = Sandbox::new().pipe(&format!("load {flags} {quick}"), input);
        assert!(
            run.status == Some(0) && run.stderr.contains(words),
            "{run:?}"
        );
    };
    warned("--count 2,500", "", "lists 2 sizes");
    warned("--count 9 --first-trial 5", "", "--seed");
    warned("- --family modulo", "007\n7\n12\n", "hash values");
    warned("- --family modulo", "5\n5\n6\n", "1 repeated value");
    assert_eq!(hashfam(&format!("load --count 100,200 {quick}")).stderr, "");
}
