//! Compression, encodings, raw integers and limits.

use std::io;

use hashfam_std::keys::{
    KeyType::{Text, U32, U64},
    MAX_KEY_BYTES,
};

use super::*;

fn raw() -> ReadOptions {
    options(|options| options.layout = Layout::Raw)
}

fn encoded(label: &str) -> ReadOptions {
    options(|options| options.encoding = Some(label.parse().unwrap()))
}

#[test]
fn gzip_is_read_whole_or_refused() {
    let members = [gzip("\u{feff}1\n"), gzip("\u{feff}2\n")].concat();
    stream(members, U64, &lines()).gives(&["1", "2"]).quietly();
    let mut whole = gzip("1\n234567\n");
    for len in 3..whole.len() {
        let read = stream(&whole[..len], U64, &lines());
        read.failing("gzip");
        assert!(
            read.keys.iter().all(|key| key == b"1" || key == b"234567"),
            "part of a line became a key"
        );
    }
    let checksum = whole.len() - 8;
    whole[checksum] ^= 1;
    stream(whole, U64, &lines()).failing("gzip");
}

#[test]
fn other_formats_are_named() {
    stream(b"PK\x03\x04", Text, &lines()).failing("save it as CSV");
    stream(b"\xff\xfe\0\x001\0\0\0", Text, &lines()).failing("UTF-32");
}

#[test]
fn bytes_that_do_not_decode_are_never_replaced() {
    let latin = b"tea\ncaf\xe9\ncaf\xe8\n";
    let kept = stream(latin, Text, &lines());
    kept.warning("--encoding");
    assert_eq!(kept.keys[1..], [b"caf\xe9", b"caf\xe8"]);
    stream(latin, Text, &encoded("latin-1"))
        .gives(&["tea", "café", "cafè"])
        .quietly();
    stream(latin, Text, &encoded("utf8"))
        .gives(&["tea"])
        .failing("line 2: the text is not valid UTF-8");
    stream(b"\xff\xfea\0\n\0\0\xd8", Text, &lines())
        .gives(&["a"])
        .failing("line 2");
    stream("\u{feff}é", Text, &encoded("latin1"))
        .gives(&["é"])
        .quietly();
    stream(utf16("1\n2", u16::to_be_bytes), U64, &lines())
        .gives(&["1", "2"])
        .warning("UTF-16BE");
}

#[test]
fn raw_integers_are_not_taken_for_markers() {
    for first in [
        0x08_8b1f,
        0x8b1f,
        0xbf_bbef,
        0xfeff,
        0xfffe,
        0x0403_4b50_u64,
    ] {
        for (count, step) in [(1, 0), (3, 0), (3, 1), (20_000, 1)] {
            let keys = (0..count).map(|index| {
                if index == 0 {
                    first
                } else {
                    (first + index) * step
                }
            });
            let bytes: Vec<u8> = keys.clone().flat_map(u64::to_le_bytes).collect();
            let expected: Vec<Vec<u8>> = keys.map(|key| key.to_string().into()).collect();
            assert_eq!(stream(&bytes, U64, &raw()).keys, expected);
            assert_eq!(stream(gzip(&bytes), U64, &raw()).keys, expected);
        }
    }
}

#[test]
fn raw_input_must_be_whole() {
    let bytes = [1, 0, 0, 0, 2, 0, 0, 0, 1, 0, 0, 0];
    stream(bytes, U32, &raw()).gives(&["1", "2", "1"]).quietly();
    stream(bytes, U64, &raw())
        .gives(&["8589934593"])
        .failing("byte 4 of a u64");
    let packed = gzip((0..1000u64).flat_map(u64::to_le_bytes).collect::<Vec<_>>());
    stream(&packed[..400], U64, &raw()).failing("gzip");
    assert_eq!(set(packed, &raw()).unwrap().len(), 1000);
}

#[test]
fn endless_lines_and_rows_are_refused() {
    Streamed::of(b"1\n".chain(io::repeat(b'7')), U64, &lines())
        .gives(&["1"])
        .failing("line 2 is longer");
    Streamed::of(io::repeat(b'7'), U64, &column("1")).failing("line 1 is longer");
    Streamed::of(b"id\n\"".chain(io::repeat(b'\n')), U64, &{
        let mut id = column("id");
        id.delimiter = Some(b',');
        id
    })
    .failing("not closed");
    let longest = vec![b'x'; MAX_KEY_BYTES];
    assert_eq!(
        set(longest, &lines()).unwrap().longest_key_bytes(),
        MAX_KEY_BYTES as u64
    );
}

#[test]
fn a_line_is_delivered_without_waiting_for_the_next() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("a pipe would block here");
        }
    }
    let mut block = KeyBlock::default();
    let mut reader = KeyReader::new(b"7\n".chain(Silent), U64, &lines()).unwrap();
    assert!(reader.next_block(&mut block).unwrap());
    assert_eq!(block, KeyBlock::U64(vec![7]));
}

#[test]
fn options_that_cannot_apply_are_refused() {
    stream("1", Text, &raw()).failing("--raw");
    stream("1", U64, &options(|options| options.delimiter = Some(b','))).failing("--column");
    stream(
        "1",
        U64,
        &options(|options| options.comment = Some(String::new())),
    )
    .failing("--comment");
}
