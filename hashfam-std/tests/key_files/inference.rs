//! The type that is chosen when none is stated, and what is said about it.

use hashfam_std::keys::{
    Header,
    KeyType::{Hex, Ip, Text, U64, Uuid},
};

use super::*;

/// An empty `warning` expects none.
#[track_caller]
fn infers(input: &str, key_type: KeyType, len: u64, warning: &str) {
    let keys = set(input, &lines()).unwrap();
    let warnings = joined(keys.warnings());
    assert_eq!(
        (keys.key_type(), keys.len(), keys.inferred()),
        (key_type, len, true)
    );
    assert!(
        warnings.contains(warning) && warnings.is_empty() == warning.is_empty(),
        "{warnings}"
    );
}

#[test]
fn each_type_is_recognised() {
    infers(" 1\n-2\n1 \n", U64, 2, "");
    infers("001E10\n010E09\n002272\n", Hex, 3, "");
    infers("10.0.0.1\nfe80::1\n", Ip, 2, "");
    infers("abcdef01-4455-6677-8899-aabbccddeeff\n", Uuid, 1, "");
    infers("face\nFACE\nbeef\n", Text, 3, "");
    infers("ant\n", Text, 1, "");
}

#[test]
fn spellings_are_not_merged_silently() {
    infers("007\n7\n", Text, 2, "line 1: \"007\"");
    infers("0\n-0\n", Text, 2, "line 2");
    infers("1\n18446744073709551616\n", Text, 2, "line 2");
    infers(
        "-1\n18446744073709551615\n",
        Text,
        2,
        "-1 and 18446744073709551615",
    );
    infers("001E10\n1e10\n", Text, 2, "--key-type hex");
    infers("::1\n0::1\n", Ip, 1, "spellings");
    assert_eq!(set("::1\n0::1\n::1\n", &lines()).unwrap().duplicates(), 2);
}

#[test]
fn one_odd_line_is_named() {
    infers("1.0\n2.0\n", Text, 2, "line 1: \"1.0\"");
    infers("1\n2\n\nN/A\n3\n", Text, 4, "line 4: \"N/A\"");
    infers("1\n2\n3\n4\n5\n6\n7\n8\n9\n12e4\n", Text, 10, "line 10");
    infers("10.0.0.1\nlocalhost\n10.0.0.2\n", Text, 3, "line 2");
}

#[test]
fn a_header_above_numbers_is_never_silently_a_key() {
    let skipped = "line 1: skipped \"id\" as a header";
    infers("id\n1\n2\n", U64, 2, skipped);
    infers("id\n007\n008\n", Text, 2, skipped);
    infers("id\n001E10\n", Hex, 1, skipped);
    infers("2024 ids\n1\n2\n", Text, 3, "line 1");
    infers("face\n001E10\n", Hex, 2, "");
    stream("id\n1\n2\n", Text, &lines())
        .gives(&["id", "1", "2"])
        .warning("--header");

    let with = |header| options(|options| options.header = header);
    assert_eq!(set("id\n1\n2\n", &with(Header::Absent)).unwrap().len(), 3);
    stream("\n9\n1\n", U64, &with(Header::Present))
        .gives(&["1"])
        .quietly();
}

#[test]
fn a_table_read_as_lines_is_pointed_out() {
    infers("id,name\n1,ant\n2,\"b,ee\"\n", Text, 3, "--column");
    infers("\"1\"\n\"2\"\n", Text, 2, "--column");
    infers("ant\nbee, queen\nwasp\n", Text, 3, "");
}

#[test]
fn no_keys_is_an_error_for_a_set_only() {
    for layout in [lines(), column("id"), column("2")] {
        for input in ["", "\u{feff}", " \r\n\n"] {
            assert!(matches!(set(input, &layout), Err(KeyError::Empty)));
            stream(input, U64, &layout).gives(&[]).quietly();
        }
    }
}
