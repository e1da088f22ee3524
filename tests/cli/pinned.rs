//! Values that users have stored, so no release may change them.
//!
//! They are the output of release 0.1.0. The independent vectors are in `hash.rs`.

use crate::run::Sandbox;

const JSON: &[u8] = include_bytes!("../data/function.json");
const BINARY: &[u8] = include_bytes!("../data/function.bin");

#[test]
fn a_seed_gives_the_same_function_of_every_family() {
    let shapes = [
        "--bins 2^20",
        "--bins 1024 --key-type u32",
        "--bins 1e6 --count 1e7 --key-type text",
    ];
    for (family, pinned) in [
        (
            "layered",
            ["379627 21908 351429", "728 943 735", "422940 803996 623935"],
        ),
        (
            "tuned",
            [
                "831892 845240 293153",
                "459 673 476",
                "442961 884112 405526",
            ],
        ),
        (
            "poly:5",
            ["237297 629506 300192", "753 417 796", "541089 788217 3964"],
        ),
        (
            "delta:5",
            [
                "904150 328578 211062",
                "740 297 523",
                "901977 260060 532974",
            ],
        ),
        (
            "layered+poly:5",
            ["192775 32699 332194", "947 272 522", "568494 118906 672868"],
        ),
    ] {
        for (shape, bins) in shapes.into_iter().zip(pinned) {
            let sandbox = Sandbox::new();
            let flags = format!("--family {family} {shape}");
            sandbox.run(&format!("sample --seed 7 {flags} -o f")).text();
            let found = sandbox.pipe("hash f", "0\n1\n4000000000\n").text();
            assert_eq!(found.trim().replace('\n', " "), bins, "{flags}");
        }
    }
}

#[test]
fn stored_files_of_version_1_give_the_same_bins() {
    let keys = "00000000-0000-0000-0000-000000000000\n123e4567-e89b-12d3-a456-426614174000\n";
    for file in [JSON, BINARY] {
        let bins = Sandbox::new().write("f", file).pipe("hash f", keys).text();
        assert_eq!(bins, "207 790\n200 516\n");
    }
}

#[test]
fn sample_still_writes_the_stored_files() {
    let shape = "--bins 1000 --count 500 --key-type uuid --choices 2 --groups";
    let sandbox = Sandbox::new();
    for (format, file) in [("json", JSON), ("binary", BINARY)] {
        let flags = format!("--family layered+poly:2 --seed 1 --format {format} -o {format}");
        sandbox.run(&format!("sample {shape} {flags}")).text();
        assert!(sandbox.read(format) == file, "{format}");
    }
}
