//! CSV and TSV columns.

use hashfam_std::keys::{
    Header,
    KeyType::{Hex, Text, U64},
};

use super::*;

#[test]
fn the_delimiter_is_found() {
    for delimiter in [",", ";", "\t", "|", ", "] {
        let table = "name~ID\n\"a,b;c\"~1\n~\nd~\"2\"\n".replace('~', delimiter);
        stream(&table, U64, &column("id"))
            .gives(&["1", "2"])
            .quietly();
        stream(&table, U64, &column("2"))
            .gives(&["1", "2"])
            .warning("skipped \"");
    }
    stream("price;id\n1,5;7\n2,5;8\n", U64, &column("2")).gives(&["7", "8"]);
    stream("1,5;7\n2,5;8\n", U64, &column("2"))
        .gives(&["7", "8"])
        .warning("--delimiter");
    stream("name\nant, red\nbee, queen\n", Text, &column("name"))
        .gives(&["ant, red", "bee, queen"])
        .quietly();
    let mut colons = column("2");
    colons.delimiter = Some(b':');
    stream("a,b:1\n", U64, &colons).gives(&["1"]).quietly();
}

#[test]
fn a_title_above_the_header_is_skipped_aloud() {
    for title in [
        "Insects\n\n",
        "Insects,,,\n,,,\n",
        "id\n",
        "Insects, by size\nMarch\n",
        "sep=,\n",
    ] {
        let table = format!("{title}name,id,legs,wings\nant,1,6,0\nbee,2,6,4\n");
        stream(&table, U64, &column("id"))
            .gives(&["1", "2"])
            .warning("title");
        stream(&table, Text, &column("1"))
            .gives(&["ant", "bee"])
            .warning("title");
    }
}

#[test]
fn a_first_row_of_data_is_kept() {
    stream("0000;<control>;0\n000A;LINE FEED;0\n", Hex, &column("1"))
        .gives(&["", "\n"])
        .quietly();
    stream("1,,\n2,a,b\n3,c,d\n", U64, &column("1"))
        .gives(&["1", "2", "3"])
        .quietly();
    stream("1.23457E+18,a\n2,b\n", U64, &column("1")).failing("line 1");
    stream("sizes,\nname,id\nant,1\n", Text, &column("2"))
        .gives(&["1"])
        .warning("header");
    let words = "name,home\nant,hill\n";
    stream(words, Text, &column("1"))
        .gives(&["name", "ant"])
        .warning("--header");
    for (header, keys) in [
        (Header::Present, &["ant"][..]),
        (Header::Absent, &["name", "ant"]),
    ] {
        let mut stated = column("1");
        stated.header = header;
        stream(words, Text, &stated).gives(keys).quietly();
    }
}

#[test]
fn quotes_may_hold_anything_but_must_close() {
    let table = "key,n\r\n\"a\r\n\r\n# b\",1\r\n# gone\r\n\"c \"\"d\"\"\",2\r\n\"Big\" Ben,3\r\n5\" nail,x\r\n";
    let mut key = column("key");
    key.comment = Some("#".into());
    stream(table, Text, &key)
        .gives(&["a\n\n# b", "c \"d\"", "\"Big\" Ben", "5\" nail"])
        .quietly();
    stream(table.replace("# gone", ""), U64, &column("n"))
        .gives(&["1", "2", "3"])
        .failing("line 8");
    stream("n,key\n1,a\n2,\"b\n3,c\n", U64, &column("n"))
        .gives(&["1"])
        .failing("line 3: a quoted field is not closed");
    stream("n,key\n1,\"a\n2,\"b\"\n", U64, &column("n")).failing("line 2: a quoted field");
}

#[test]
fn irregular_rows_are_accounted_for() {
    stream("a,id\nx,1\ny,\nz, \n", U64, &column("id"))
        .gives(&["1"])
        .warning("2 rows with no key in the column, the first on line 3");
    stream("id,a\n1,x\n2,y,z\n3,x,\n", U64, &column("id"))
        .gives(&["1", "2", "3"])
        .warning("1 row with more fields");
    stream("a,id\nx,1\ny\n", U64, &column("id"))
        .gives(&["1"])
        .failing("line 3");
}

#[test]
fn a_column_must_be_named_unambiguously() {
    stream("a,b\n1,2\n", U64, &column("id"))
        .failing("no column is named \"id\" among [\"a\", \"b\"]");
    stream("a,b\n1,2\n", U64, &column("3")).failing("before column 3");
    stream("id,id\n1,2\n", U64, &column("id")).failing("several columns");
    stream("ID,id\n1,2\n", U64, &column("id"))
        .gives(&["2"])
        .quietly();
    assert!("0".parse::<hashfam_std::keys::Column>().is_err());
}

#[test]
fn a_stray_quote_that_swallows_rows_is_reported_and_can_be_read_as_text() {
    let table = "id\tname\n1\t\"Heroes\n2\tfoo\n3\tVinyl 12\"\n4\tx\n";
    let quoted = set(table, &column("id")).unwrap();
    assert!(quoted.len() == 2 && joined(quoted.warnings()).contains("--no-quotes"));
    let mut literal = column("id");
    literal.literal_quotes = true;
    let keys = set(table, &literal).unwrap();
    assert_eq!((keys.len(), keys.warnings()), (4, &[][..]));
    assert_eq!(
        set("id,note\n1,\"two\nlines\"\n", &column("id"))
            .unwrap()
            .warnings(),
        []
    );
}

#[test]
fn a_first_row_that_may_be_a_header_is_never_kept_or_skipped_silently() {
    for table in ["id,2023,2024\n7,1,2\n8,3,4\n", ",0\n0,17\n1,18\n"] {
        let keys = set(table, &column("2")).unwrap();
        assert!(
            keys.len() == 3 && joined(keys.warnings()).contains("--header"),
            "{table}"
        );
    }
    let mut stated = column("1");
    stated.header = hashfam_std::keys::Header::Present;
    let keys = set("id\n17,a\n2,b\n3,c\n", &stated).unwrap();
    assert!(joined(keys.warnings()).contains("\"17\""));
}
