//! `hashfam hash`.

use std::io::{BufRead, BufReader, Write};

use hashfam_core::Backend;
use hashfam_std::function::StoredFunction;
use serde_json::{Value, json};

use crate::run::Sandbox;

/// A sandbox that holds the function `f`.
pub(crate) fn with_function(flags: &str) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.run(&format!("sample --seed 1 -o f {flags}")).text();
    sandbox
}

fn sequence(count: u64) -> String {
    (0..count).map(|key| format!("{key}\n")).collect()
}

fn rows(text: &str) -> Vec<Vec<u64>> {
    let row = |line: &str| line.split(' ').map(|bin| bin.parse().unwrap()).collect();
    text.lines().map(row).collect()
}

#[test]
fn hand_written_files_give_the_reference_vectors_on_every_back_end() {
    let vectors: Value = serde_json::from_str(include_str!("../data/vectors.json")).unwrap();
    let functions = vectors["functions"].as_array().unwrap();
    assert_eq!(functions.len(), 6);
    for vector in functions {
        let layers = vector["layers"].as_array().unwrap();
        let field_bits = layers
            .iter()
            .map(|layer| layer["field_bits"].as_u64().unwrap());
        let file = json!({
            "format": "hashfam-function", "version": 1, "family": "layered",
            "bins": vector["bins"], "key_type": format!("u{}", vector["key_bits"]),
            "description_bits": 2 * field_bits.sum::<u64>(), "layers": layers,
        });
        let (keys, bins): (String, String) = (vector["bin_of_hex_key"].as_object().unwrap())
            .iter()
            .map(|(key, bin)| (format!("0x{key}\n"), format!("{bin}\n")))
            .unzip();
        let sandbox = Sandbox::new();
        sandbox.write("f", file.to_string());
        for backend in Backend::available() {
            let run = sandbox.pipe(&format!("hash f --backend {backend}"), &keys);
            assert_eq!(run.text(), bins, "{backend}");
        }
    }
}

#[test]
fn any_thread_count_gives_the_librarys_candidates_in_order() {
    let sandbox = with_function("--bins 1000 --choices 3 --groups");
    let stored = StoredFunction::read(&sandbox.read("f")[..]).unwrap();
    let prepared = stored.function().prepare_in::<u64, _>(vec![
        hashfam_core::Block::ZERO;
        stored.plan().prepared_blocks()
    ]);
    let prepared = prepared.unwrap();
    let expected: Vec<_> = (0..50_000u64)
        .map(|key| prepared.candidates(key).to_vec())
        .collect();
    assert!(expected.iter().all(|bins| bins[0] < 334 && bins[2] >= 667));
    sandbox.write("keys", sequence(50_000));
    for threads in [1, 2, 5] {
        let run = sandbox.run(&format!("hash f keys --threads {threads}"));
        assert!(rows(&run.text()) == expected, "{threads} threads");
    }
}

#[test]
fn assign_takes_the_least_loaded_candidate_and_the_first_of_a_tie() {
    let (sandbox, keys) = (with_function("--bins 500 --choices 2"), sequence(20_000));
    let mut loads = [0; 500];
    let choose = |bins: Vec<u64>| {
        let chosen = bins[usize::from(loads[bins[1] as usize] < loads[bins[0] as usize])];
        loads[chosen as usize] += 1;
        vec![chosen]
    };
    let candidates = rows(&sandbox.pipe("hash f", &keys).text());
    let expected: Vec<_> = candidates.into_iter().map(choose).collect();
    for threads in [1, 3] {
        let run = sandbox.pipe(&format!("hash f --assign --threads {threads}"), &keys);
        assert!(rows(&run.text()) == expected, "{threads} threads");
    }
}

#[test]
fn assign_refuses_counters_that_cannot_fit() {
    let sandbox = with_function("--bins 2^40 --choices 2");
    sandbox
        .pipe("hash f --assign", "1\n")
        .refused(&["--assign", "2.20 TB"]);
    assert_eq!(rows(&sandbox.pipe("hash f", "1\n").text())[0].len(), 2);
}

#[test]
fn a_bad_key_stops_the_run_after_the_keys_before_it() {
    let sandbox = with_function("--bins 1000");
    for threads in [1, 3] {
        let keys = sequence(10_000) + "seven\n8\n";
        let run = sandbox.pipe(&format!("hash f --threads {threads}"), keys);
        run.refused(&["standard input", "line 10001", "seven"]);
        assert_eq!(run.stdout.lines().count(), 10_000);
    }
}

#[test]
fn each_line_is_answered_before_the_next_and_a_closed_pipe_ends_quietly() {
    let sandbox = with_function("--bins 1000");
    let expected = sandbox.pipe("hash f", sequence(3)).text();
    for threads in [1, 2] {
        let line = format!("hash f --threads {threads}");
        let mut child = sandbox.command(&line).spawn().unwrap();
        let mut stdin = child.stdin.take().unwrap();
        let mut stdout = BufReader::new(child.stdout.take().unwrap());
        let mut answers = String::new();
        for key in 0..3 {
            stdin.write_all(format!("{key}\n").as_bytes()).unwrap();
            stdout.read_line(&mut answers).unwrap();
        }
        assert_eq!(answers, expected);
        drop(stdout);
        while stdin.write_all(b"1\n").is_ok() {}
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error() {
    let sandbox = with_function("--bins 1000");
    let full = std::fs::File::options().write(true).open("/dev/full");
    let mut command = sandbox.command("hash f");
    crate::run::Run::of(command.stdout(full.unwrap()), b"1\n").refused(&["cannot write"]);
}

#[test]
fn mistakes_are_refused() {
    let sandbox = with_function("--bins 1000");
    sandbox.write("keys", "1\n2\n").write("empty", "\n");
    sandbox
        .run("hash f missing")
        .refused(&["missing", "no such file"]);
    sandbox.run("hash f empty").refused(&["empty", "no keys"]);
    sandbox.run("hash f .").refused(&["directory"]);
    sandbox
        .run("hash keys f")
        .refused(&["keys: this is not a function file"]);
    sandbox.run("hash -").refused(&["both", "standard input"]);
    sandbox
        .run("hash f keys --key-type text")
        .refused(&["u64", "--key-type"]);
    sandbox
        .run("hash f keys --backend z80")
        .refused(&["z80", "portable"]);
    sandbox.run("hash f keys --threads 0").refused(&["from 1"]);
    assert_eq!(sandbox.pipe("hash f", "").text(), "");
}
