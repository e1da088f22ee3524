//! Key files as people have them, through `hash` and `load`.

use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use serde_json::Value;

use crate::{
    hash::with_function,
    run::{Sandbox, hashfam},
};

const LOAD: &str =
    "load - --family layered --placement one-choice --trials 2 --seed 1 --format json";

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    "\u{feff}"
        .encode_utf16()
        .chain(text.encode_utf16())
        .flat_map(bytes)
        .collect()
}

fn keys_of(flags: &str, file: impl AsRef<[u8]>) -> Value {
    Sandbox::new().pipe(&format!("{LOAD} {flags}"), file).json()["keys"].take()
}

#[test]
fn the_same_keys_give_the_same_result_however_they_were_saved() {
    let keys = [7i64, -1, 300, 7, 1 << 40];
    let rows = |row: fn(&i64) -> String| keys.iter().map(row).collect::<String>();
    let plain = rows(|key| format!("{key}\n"));
    let quoted = rows(|key| format!("\"a, \"\"b\"\"\nc\",\"{key}\"\n"));
    let titled = "Export\n\nname;ID\n".to_owned() + &rows(|key| format!("x;{key}\r\n"));
    let variants: [(&str, Vec<u8>); 15] = [
        ("", format!("\u{feff}{plain}").into()),
        ("", utf16(&plain, u16::to_le_bytes)),
        ("", utf16(&plain, u16::to_be_bytes)),
        ("", plain.replace('\n', "\r\n").into()),
        ("", plain.replace('\n', "\r").into()),
        ("", plain.replace('\n', " \n\n\t").into()),
        ("", plain.trim_end().into()),
        ("", gzip(&plain)),
        ("--comment #", format!("# ids\n{plain}# end\n").into()),
        ("--header", format!("id\n{plain}").into()),
        (
            "--raw",
            keys.iter().flat_map(|key| key.to_le_bytes()).collect(),
        ),
        ("--column id", format!("name,id\n{quoted}").into()),
        ("--column id", titled.into()),
        ("--column 2", rows(|key| format!("x\t{key}\n")).into()),
        (
            "--column 1 --delimiter :",
            rows(|key| format!("{key}:x\n")).into(),
        ),
    ];
    let sandbox = with_function("--bins 1e9");
    let results = |flags: &str, file: &[u8]| {
        let report = sandbox.pipe(&format!("{LOAD} {flags}"), file).json();
        let counts = ["type", "distinct", "duplicates"].map(|key| report["keys"][key].to_string());
        assert_eq!(counts, ["\"u64\"", "4", "1"], "{flags}");
        let bins = sandbox.pipe(&format!("hash f {flags}"), file).text();
        (bins, report["results"].clone())
    };
    let expected = results("", plain.as_bytes());
    let bins: Vec<&str> = expected.0.lines().collect();
    assert!(bins.len() == 5 && bins[0] == bins[3] && bins[0] != bins[1]);
    for (number, (flags, file)) in variants.iter().enumerate() {
        assert_eq!(results(flags, file), expected, "variant {number}");
    }
}

#[test]
fn bare_digits_are_read_like_padded_ones_at_every_length() {
    let keys = (0..20)
        .map(|power| 10u64.pow(power))
        .chain([u64::MAX, 0, 45]);
    let lines = |end: &str| {
        keys.clone()
            .map(|key| format!("{key}{end}"))
            .collect::<String>()
    };
    let sandbox = with_function("--bins 2^40");
    for flags in ["", "--comment 100"] {
        let bins = |end| sandbox.pipe(&format!("hash f {flags}"), lines(end)).text();
        for end in ["\n", "\r\n", "\r", "\n\n"] {
            assert_eq!(bins(end), bins(" \n"), "{end:?} {flags}");
        }
    }
    let narrow = with_function("--bins 8 --key-type u32").pipe("hash f", lines("\r\n"));
    narrow.refused(&["line 11", "\"10000000000\"", "out of range"]);
}

#[test]
fn spellings_of_one_key_share_a_bin_and_halves_of_a_wide_key_count() {
    let uuids = "0123abcd-0000-0000-0000-00000000000f\n{0123ABCD-0000-0000-0000-00000000000F}\n\
                 1123abcd-0000-0000-0000-00000000000f\n0123abcd-0000-0000-0000-00000000001f";
    for (key_type, keys) in [
        ("uuid", uuids),
        ("hex", "001E10\n0x1e10\n010E09\n1e1000"),
        ("ip", "10.0.0.1\n::FFFF:a00:1\n1::ffff:a00:1\n10.0.0.2"),
        ("u32", "-1\n-01\n1\n2"),
    ] {
        let sandbox = with_function(&format!("--bins 2^40 --key-type {key_type}"));
        let bins = sandbox.pipe("hash f", keys).text();
        let bins: Vec<&str> = bins.lines().collect();
        assert!(
            bins[0] == bins[1] && bins[0] != bins[2] && bins[0] != bins[3],
            "{key_type}"
        );
        let found = keys_of(&format!("--key-type {key_type}"), keys);
        assert!(
            found["distinct"] == 3 && found["duplicates"] == 1,
            "{found}"
        );
    }
}

#[test]
fn inference_never_merges_keys() {
    for (file, key_type) in [("007\n7\n", "text"), ("001E10\n010E09\n", "hex")] {
        let found = keys_of("", file);
        assert!(
            found["type"] == key_type && found["distinct"] == 2,
            "{found}"
        );
    }
}

#[test]
fn a_header_is_never_silently_a_key() {
    let run = Sandbox::new().pipe(LOAD, "id\n1\n2\n");
    assert!(run.json()["keys"]["distinct"] == 2 && run.stderr.contains("header"));
    let run = with_function("--bins 8").pipe("hash f", "id\n1\n2\n");
    run.refused(&["line 1", "--header"]);
}

#[test]
fn a_bad_key_of_a_stated_type_is_named_with_its_line() {
    let sandbox = with_function("--bins 8");
    for bad in ["18446744073709551616", "1.23457E+18", "1001.0"] {
        for command in ["hash f", "load - --key-type u64"] {
            sandbox
                .pipe(command, format!("1\n\n{bad}\n"))
                .refused(&["line 3", bad]);
        }
    }
}

#[test]
fn text_that_is_not_utf8_is_kept_with_a_warning_or_decoded_on_request() {
    let sandbox = with_function("--bins 1e9 --key-type text");
    let expected = sandbox.pipe("hash f", "café\n").text();
    assert_eq!(
        sandbox
            .pipe("hash f --encoding latin1", b"caf\xe9\n")
            .text(),
        expected
    );
    let kept = sandbox.pipe("hash f", b"caf\xe9\n");
    assert!(kept.text() != expected && kept.stderr.contains("--encoding"));
    assert_eq!(keys_of("", b"caf\xe9\ncaf\xe8\n")["distinct"], 2);
}

#[test]
fn broken_files_are_refused() {
    let sandbox = with_function("--bins 8");
    let cut = &gzip("1\n2\n3\n")[..15];
    for command in ["hash f", "load -"] {
        sandbox.pipe(command, cut).refused(&["truncated"]);
        let run = |flags: &str, file: &str| sandbox.pipe(&format!("{command} {flags}"), file);
        run("--raw", "123456789").refused(&["byte 1 of a u64"]);
        run("--column age", "id,name\n1,x\n").refused(&["age", "name"]);
        run("--column 2", "1,2\n3,\"4\n").refused(&["quote"]);
    }
    hashfam("load -").refused(&["no keys"]);
}
