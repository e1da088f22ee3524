//! Seeded properties of the whole reader.

use std::io;

use hashfam_std::keys::Header;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

use super::*;

/// Gives a few bytes a call, as a slow pipe does.
struct Trickle<'a>(&'a [u8], usize);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(self.1 as u64).read(buffer)
    }
}

/// One way of saving text.
#[derive(Clone, Debug)]
struct Saving {
    line_end: &'static str,
    final_newline: bool,
    encode: fn(&str) -> Vec<u8>,
    compressed: bool,
}

impl Saving {
    fn save(&self, text: &str) -> Vec<u8> {
        let text = if self.final_newline {
            text
        } else {
            text.trim_end_matches('\n')
        };
        let bytes = (self.encode)(&text.replace('\n', self.line_end));
        if self.compressed { gzip(bytes) } else { bytes }
    }
}

fn savings() -> impl Strategy<Value = Saving> {
    let encodings: Vec<fn(&str) -> Vec<u8>> = vec![
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_le_bytes),
        |text| utf16(&format!("\u{feff}{text}"), u16::to_be_bytes),
    ];
    (
        select(&["\n", "\r\n", "\r"][..]),
        any::<bool>(),
        select(encodings),
        any::<bool>(),
    )
        .prop_map(|(line_end, final_newline, encode, compressed)| Saving {
            line_end,
            final_newline,
            encode,
            compressed,
        })
}

/// Random bytes, and the fragments that the parsers branch on.
fn noise() -> impl Strategy<Value = Vec<u8>> {
    let fragments: Vec<Vec<u8>> =
        "\n~\n~\r~,~;~\t~\"~ ~#~id~0~7~-~0x~1e10~:~::1~.~\0~é~\u{feff}~\u{a0}~18446744073709551615"
            .split('~')
            .map(Vec::from)
            .chain([vec![0xff, 0xfe], vec![0x1f, 0x8b, 8]])
            .collect();
    vec(
        prop_oneof![9 => select(fragments), 1 => vec(any::<u8>(), 1..4)],
        0..40,
    )
    .prop_map(|parts| parts.concat())
}

fn any_options() -> impl Strategy<Value = ReadOptions> {
    let raw = options(|options| options.layout = Layout::Raw);
    let layouts = select(vec![
        lines(),
        lines(),
        column("1"),
        column("2"),
        column("id"),
        raw,
    ]);
    let headers = select(&[Header::Auto, Header::Auto, Header::Present, Header::Absent][..]);
    let encodings = select(&["", "", "", "", "shift_jis", "utf-16be"][..]);
    (layouts, headers, encodings, any::<bool>()).prop_map(
        |(mut options, header, encoding, comments)| {
            options.header = header;
            options.encoding = encoding.parse().ok();
            options.comment = comments.then(|| "#".into());
            options
        },
    )
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1000, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn every_saving_of_numbers_gives_the_same_keys(
        keys in vec((any::<i64>(), select(&["", " ", "\t", "\n", "\n \n"][..])), 1..20),
        saving in savings(),
        step in 1..50usize,
    ) {
        let saved = saving.save(&keys.iter().map(|(key, space)| format!("{space}{key}{space}\n")).collect::<String>());
        let expected = keys.iter().map(|(key, _)| key.cast_unsigned().to_string().into()).collect();
        prop_assert_eq!(Streamed::of(Trickle(&saved, step), KeyType::U64, &lines()), Streamed { keys: expected, ..Streamed::default() });
        prop_assert_eq!(set(saved, &lines()).unwrap().key_type(), KeyType::U64);
    }

    #[test]
    fn every_saving_of_a_table_gives_the_same_keys(
        keys in vec("[ ,;\t\"\né]{0,3}[a-z😀][ ,;\t\"\né]{0,3}", 1..20),
        delimiter in select(&b",;\t"[..]),
        saving in savings(),
        step in 1..50usize,
    ) {
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        writer.write_record(["note", "key"]).unwrap();
        for (key, note) in keys.iter().zip(keys.iter().rev()) {
            writer.write_record([note, key]).unwrap();
        }
        let saved = saving.save(str::from_utf8(&writer.into_inner().unwrap()).unwrap());
        let read = Streamed::of(Trickle(&saved, step), KeyType::Text, &column("key"));
        prop_assert_eq!(read.keys, keys.into_iter().map(Vec::from).collect::<Vec<_>>());
    }

    #[test]
    fn any_bytes_give_consistent_keys_or_a_one_line_error(
        bytes in noise(),
        mut options in any_options(),
        key_type in select(KeyType::ALL),
        step in 1..4usize,
    ) {
        match set(&bytes, &options) {
            Ok(keys) => prop_assert!(keys.len() + keys.duplicates() <= bytes.len() as u64),
            Err(error) => prop_assert!(!error.to_string().contains(char::is_control)),
        }
        let read = stream(&bytes, key_type, &options);
        prop_assert_eq!(&Streamed::of(Trickle(&bytes, step), key_type, &options), &read);
        options.key_type = Some(key_type);
        if let Ok(keys) = set(&bytes, &options) {
            let distinct = read.keys.iter().collect::<std::collections::HashSet<_>>().len();
            prop_assert_eq!((keys.len() as usize, keys.duplicates() as usize), (distinct, read.keys.len() - distinct));
        }
    }
}
