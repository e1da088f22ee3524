//! The value of each spelling, which stored functions depend on.

use hashfam_std::keys::KeyType::{Hex, Ip, Text, U32, U64, Uuid};

use super::*;

#[track_caller]
fn all_are(key_type: KeyType, spellings: &[&str], value: &[u8]) {
    let read = stream(spellings.join("\n"), key_type, &lines());
    read.quietly();
    assert_eq!(read.keys, vec![value; spellings.len()]);
}

#[test]
fn integers_have_one_value() {
    all_are(U64, &["7", "007", "+7", " 7\t", "\u{a0}7", "0x7"], b"7");
    all_are(U64, &["0", "-0"], b"0");
    all_are(
        U64,
        &["-1", "18446744073709551615"],
        b"18446744073709551615",
    );
    all_are(U64, &["-9223372036854775808"], b"9223372036854775808");
    all_are(U32, &["-1", "4294967295"], b"4294967295");
}

#[test]
fn hex_uuids_and_addresses_ignore_spelling() {
    all_are(
        Hex,
        &[
            "001E10",
            "1e10",
            "0X1e10",
            "00:1e:10",
            "00-1E-10",
            "0000.1e10",
            "1e 10",
        ],
        &[0x1e, 0x10],
    );
    all_are(Hex, &["abc", "a:bc"], &[0x0a, 0xbc]);
    all_are(Hex, &["0", "0x00"], &[]);
    all_are(Hex, &[&"f0".repeat(32)], &[0xf0; 32]);
    let uuids = [
        "00112233-4455-6677-8899-aabbccddeeff",
        "{00112233-4455-6677-8899-AABBCCDDEEFF}",
        "URN:UUID:00112233-4455-6677-8899-aabbccddeeff",
        "00112233445566778899aabbccddeeff",
    ];
    all_are(
        Uuid,
        &uuids,
        &0x00112233_4455_6677_8899_aabbccddeeff_u128.to_be_bytes(),
    );
    all_are(
        Ip,
        &[
            "10.0.0.1",
            "010.000.000.001",
            "::ffff:10.0.0.1",
            "[::FFFF:A00:1]",
        ],
        &0xffff_0a00_0001_u128.to_be_bytes(),
    );
    all_are(Ip, &["::1", "0:0:0:0:0:0:0:0001"], &1u128.to_be_bytes());
}

#[test]
fn text_is_its_bytes() {
    stream("a\nA\n a\né\n", Text, &lines())
        .gives(&["a", "A", " a", "é"])
        .warning("line 3: \" a\"");
}

#[test]
fn a_bad_key_stops_the_run_with_its_line_and_text() {
    let bad: [(KeyType, &[&str]); 5] = [
        (
            U64,
            &[
                "18446744073709551616",
                "-9223372036854775809",
                "1.23457E+18",
                "1.0",
                "1,000",
                "-",
                "0x",
                "id",
            ],
        ),
        (U32, &["4294967296", "-2147483649"]),
        (
            Hex,
            &[
                "1.23457E+18",
                "1.00E+10",
                "1.50",
                "-1",
                "12:3",
                "1::23",
                "0x",
                "g",
            ],
        ),
        (Uuid, &["00112233-4455-6677-8899-aabbccddeef"]),
        (
            Ip,
            &[
                "1.2.3",
                "1.2.3.4.5",
                "256.1.1.1",
                "010.1.1.1",
                "10.0.0.0/8",
                "1.2.3.4:80",
                "fe80::1%eth0",
            ],
        ),
    ];
    for (key_type, texts) in bad {
        for text in texts {
            stream(format!("\r\n\n{text}\n"), key_type, &lines())
                .failing(&format!("line 3: \"{text}\""));
        }
    }
    stream("1\n2\nx\n3\n", U64, &lines())
        .gives(&["1", "2"])
        .failing("line 3");
}

#[test]
fn errors_name_the_remedy_on_one_short_line() {
    for (input, remedy) in [
        ("id\n1", "--header"),
        ("1,a", "--column"),
        ("# ids", "--comment"),
        ("1\0\0\0", "--raw"),
    ] {
        stream(input, U64, &lines()).failing(remedy);
    }
    let error = stream("\x1b[31m".repeat(1000), U64, &lines()).error;
    assert!(error.len() < 250 && !error.contains('\x1b'), "{error}");
}

#[test]
fn a_sign_never_merges_two_keys() {
    let stated = |key_type| options(|options| options.key_type = Some(key_type));
    let error = set("-1\n5\n18446744073709551615", &stated(U64)).unwrap_err();
    assert!(matches!(
        error,
        KeyError::SignClash {
            negative: -1,
            positive: u64::MAX,
            ..
        }
    ));
    let error = set("4294967294\n-2", &stated(U32)).unwrap_err();
    assert!(matches!(error, KeyError::SignClash { negative: -2, .. }));
    assert_eq!(
        set("-2\n-2\n18446744073709551615", &stated(U64))
            .unwrap()
            .len(),
        2
    );
}

#[test]
fn wide_keys_differ_in_either_half() {
    let values = [1u128 << 64 | 1, 2 << 64 | 1, 1 << 64 | 2];
    let hex = values.map(|value| format!("{value:032x}")).join("\n");
    let addresses = values
        .map(|value| std::net::Ipv6Addr::from(value).to_string())
        .join("\n");
    for (key_type, input) in [(Hex, &hex), (Uuid, &hex), (Ip, &addresses)] {
        let keys = set(input, &options(|options| options.key_type = Some(key_type))).unwrap();
        assert_eq!((keys.len(), keys.inferred()), (3, false));
    }
}
