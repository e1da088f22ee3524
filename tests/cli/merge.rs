//! `hashfam merge`, and the stored report that every release must open.

use serde_json::Value;

use crate::run::Sandbox;

const STORED: &str = include_str!("../data/report-v1.json");
/// What made the stored report, with `--trials 2`.
const STORED_LINE: &str = "load --count 64 --key-type text --seed 7 --layers --graph --format json \
    --family layered,tuned,siphash13,tabulation,multiply-shift,modulo \
    --placement one-choice,left:2,rows,linear-probing";

#[test]
fn slices_merge_to_the_bytes_of_one_run() {
    let sandbox = Sandbox::new();
    let load = |flags: &str| {
        sandbox
            .run(&format!("load --count 300 --seed 1 {flags}"))
            .text()
    };
    for (name, first, trials) in [("a", 0, 5), ("b", 5, 10), ("c", 15, 5)] {
        sandbox.write(
            name,
            load(&format!(
                "--first-trial {first} --trials {trials} --format json"
            )),
        );
    }
    for format in ["json", "csv", "table"] {
        let merged = sandbox.run(&format!("merge c a b --format {format}"));
        assert_eq!(merged.text(), load(&format!("--format {format}")));
    }
    let joined = [sandbox.read("b"), sandbox.read("c"), sandbox.read("a")].concat();
    assert_eq!(sandbox.pipe("merge -", joined).text(), load(""));
    assert!(sandbox.run("merge a c").stderr.contains("from 5 to 14"));
    assert_eq!(sandbox.run("merge a --fail-above 1").status, Some(1));

    sandbox.write("other", load("--bins 7 --first-trial 5 --format json"));
    sandbox
        .write("cut", &sandbox.read("a")[..500])
        .write("empty", "");
    sandbox.run("merge a b a").refused(&["a and a", "overlap"]);
    sandbox
        .run("merge a other")
        .refused(&["a and other", "bins differ"]);
    sandbox
        .run("merge a cut")
        .refused(&["cut", "--format json"]);
    sandbox.run("merge empty").refused(&["empty"]);
}

#[test]
fn the_stored_report_merges_with_new_trials() {
    let sandbox = Sandbox::new();
    let rest = sandbox
        .run(&format!("{STORED_LINE} --first-trial 2 --trials 3"))
        .text();
    sandbox.write("stored", STORED).write("rest", rest);
    let merged = sandbox.run("merge stored rest --format json").json();
    let whole: Value = sandbox.run(&format!("{STORED_LINE} --trials 5")).json();
    for key in ["slices", "results", "controls", "theory"] {
        assert_eq!(merged[key], whole[key], "{key}");
    }
}

#[cfg(unix)]
#[test]
fn an_interrupted_run_reports_its_finished_trials() {
    use std::{process::Command, thread::sleep, time::Duration};

    let line = "load --count 1e4 --family random --placement one-choice --seed 1 --format json";
    let sandbox = Sandbox::new();
    // On a busy machine the signal may come before the first trial is done, so wait ever longer.
    let interrupted = (0..8).find_map(|attempt| {
        let child = sandbox
            .command(&format!("{line} --trials 1e6"))
            .spawn()
            .unwrap();
        sleep(Duration::from_millis(100 << attempt));
        let kill = format!("kill -INT {}", child.id());
        Command::new("sh").args(["-c", &kill]).status().unwrap();
        Some(child.wait_with_output().unwrap()).filter(|output| !output.stdout.is_empty())
    });
    let output = interrupted.unwrap();
    assert_eq!(output.status.code(), Some(130));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    let done = report["slices"][0]["trials"].as_u64().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains(&format!("--first-trial {done},")));

    let rest = sandbox
        .run(&format!("{line} --first-trial {done} --trials 3"))
        .text();
    sandbox.write("first", output.stdout).write("rest", rest);
    let whole = sandbox.run(&format!("{line} --trials {}", done + 3)).text();
    assert_eq!(sandbox.run("merge first rest --format json").text(), whole);
}
