//! `hashfam sample`.

use std::fs;

use crate::run::{Sandbox, hashfam};

const FAMILIES: [&str; 5] = ["layered", "tuned", "poly:5", "delta:5", "layered+poly:5"];

#[test]
fn json_has_the_documented_keys() {
    let file = hashfam("sample --bins 2^20").json();
    assert_eq!(file["format"], "hashfam-function");
    assert_eq!(file["version"], 1);
    assert_eq!(file["family"], "layered");
    assert_eq!(file["bins"], 1 << 20);
    assert_eq!(file["key_type"], "u64");
    let layers = file["layers"].as_array().unwrap();
    let total = |key: &str| {
        layers
            .iter()
            .map(|layer| layer[key].as_u64().unwrap())
            .sum::<u64>()
    };
    assert_eq!(total("bits"), 20);
    assert_eq!(file["description_bits"], 2 * total("field_bits"));
    assert!(
        layers
            .iter()
            .all(|layer| layer["alpha"].is_string() && layer["y"].is_string())
    );
}

#[test]
fn only_a_seed_repeats_a_function() {
    let draw = |flags: &str| hashfam(&format!("sample --bins 1000 {flags}")).text();
    assert_ne!(draw(""), draw(""));
    assert_ne!(draw("--seed 1"), draw("--seed 2"));
    assert_eq!(draw("--seed 42"), draw("--seed 0x2a -o -"));
}

#[test]
fn json_and_binary_hold_the_same_function() {
    let keys = [
        ("u64", "7"),
        ("u32", "7"),
        ("text", "ant"),
        ("hex", "1e10"),
        ("ip", "10.0.0.1"),
    ];
    for (family, (key_type, key)) in FAMILIES.into_iter().zip(keys) {
        let sandbox = Sandbox::new();
        let [json, mut binary] = ["json", "binary"].map(|format| {
            let flags = format!("--family {family} --key-type {key_type} --format {format}");
            let line = format!("sample --bins 1e6 --choices 2 --seed 3 {flags} -o {format}");
            assert_eq!(sandbox.run(&line).text(), "");
            let facts = sandbox
                .run(&format!("inspect {format} --format json"))
                .json();
            (facts, sandbox.pipe(&format!("hash {format}"), key).text())
        });
        // Binary stores no name, and a tuned plan may be another family's too.
        if family == "tuned" {
            binary.0["family"] = family.into();
        }
        assert_eq!(json, binary);
        assert_eq!(json.0["family"], family);
        assert_eq!(json.0["key_type"], key_type);
    }
}

#[test]
fn tuned_meets_the_terms_that_were_asked() {
    let sandbox = Sandbox::new();
    sandbox
        .run("sample --bins 1024 --max-load 30 --failure 2^-40 -o f")
        .text();
    let facts = sandbox
        .run("inspect f --failure 2^-40 --format json")
        .json();
    assert_eq!(facts["family"], "tuned");
    assert!(facts["certified"]["max_load"].as_u64().unwrap() <= 30);
    assert!(facts["certified"]["failure_log2"].as_f64().unwrap() <= -40.0);
    sandbox
        .run("sample --bins 1024 --max-load 2")
        .refused(&["2"]);
    sandbox
        .run("sample --bins 8 --family poly:3 --max-load 9")
        .refused(&["--family tuned"]);
}

#[test]
fn an_existing_file_is_replaced_only_by_force_and_by_a_whole_function() {
    let sandbox = Sandbox::new();
    sandbox.write("f", "precious");
    sandbox
        .run("sample --bins 8 -o f")
        .refused(&["f already exists", "--force"]);
    sandbox
        .run("sample --bins 8 --choices 99 -o f --force")
        .refused(&["choices"]);
    assert_eq!(sandbox.read("f"), b"precious");
    sandbox.run("sample --bins 8 -o f --force").text();
    sandbox.run("inspect f").text();
    assert_eq!(fs::read_dir(sandbox.path("")).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn replacing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = Sandbox::new();
    sandbox.write("f", "old");
    fs::set_permissions(sandbox.path("f"), PermissionsExt::from_mode(0o600)).unwrap();
    symlink("f", sandbox.path("link")).unwrap();
    sandbox.run("sample --bins 8 -o link --force").text();
    assert!(sandbox.path("link").is_symlink() && sandbox.read("f").starts_with(b"{"));
    let mode = fs::metadata(sandbox.path("f"))
        .unwrap()
        .permissions()
        .mode();
    assert_eq!(mode & 0o777, 0o600);
}

#[test]
fn mistakes_are_refused() {
    hashfam("sample").refused(&["--bins"]);
    hashfam("sample --bins 0").refused(&["from 1 to 2^40"]);
    hashfam("sample --bins 2^41").refused(&["from 1 to 2^40"]);
    hashfam("sample --bins -5").refused(&["whole number"]);
    hashfam("sample --bins 8 --family md5").refused(&["md5", "layered"]);
    hashfam("sample --bins 8 --family poly:0").refused(&["poly:0"]);
    hashfam("sample --bins 8 --key-type float").refused(&["float", "uuid"]);
    hashfam("sample --bins 2 --choices 3 --groups").refused(&["bins"]);
    hashfam("sample --bins 8 -o nowhere/f").refused(&["nowhere/f", "directory"]);
}
