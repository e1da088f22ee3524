//! Key files as people have them.

mod inference;
mod properties;
mod sources;
mod tables;
mod types;

use std::io::{Read, Write};

use flate2::{Compression, write::GzEncoder};
use hashfam_std::keys::{
    KeyBlock, KeyError, KeyReader, KeySet, KeyType, Layout, ReadOptions, Warning,
};

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

fn lines() -> ReadOptions {
    ReadOptions::default()
}

fn column(column: &str) -> ReadOptions {
    options(|options| options.layout = Layout::Column(column.parse().unwrap()))
}

fn set(input: impl AsRef<[u8]>, options: &ReadOptions) -> Result<KeySet, KeyError> {
    KeySet::read(input.as_ref(), options)
}

fn joined(warnings: &[Warning]) -> String {
    warnings
        .iter()
        .map(|warning| format!("{warning}\n"))
        .collect()
}

/// Everything that a reader gave. Integers are in decimal, and errors and warnings are their text.
#[derive(Debug, Default, PartialEq)]
struct Streamed {
    keys: Vec<Vec<u8>>,
    warnings: String,
    error: String,
}

impl Streamed {
    fn of(input: impl Read, key_type: KeyType, options: &ReadOptions) -> Self {
        let mut all = Self::default();
        if let Err(error) =
            KeyReader::new(input, key_type, options).and_then(|reader| all.drain(reader))
        {
            all.error = error.to_string();
        }
        all
    }

    fn drain(&mut self, mut reader: KeyReader<'_>) -> Result<(), KeyError> {
        let mut block = KeyBlock::default();
        while reader.next_block(&mut block)? {
            match &block {
                KeyBlock::U32(keys) => self
                    .keys
                    .extend(keys.iter().map(|key| key.to_string().into())),
                KeyBlock::U64(keys) => self
                    .keys
                    .extend(keys.iter().map(|key| key.to_string().into())),
                KeyBlock::Bytes(keys) => self.keys.extend(keys.iter().map(Vec::from)),
            }
        }
        self.warnings = joined(reader.warnings());
        Ok(())
    }

    #[track_caller]
    fn gives(&self, keys: &[&str]) -> &Self {
        let found: Vec<_> = self
            .keys
            .iter()
            .map(|key| String::from_utf8_lossy(key))
            .collect();
        assert_eq!(found, keys, "{}", self.error);
        self
    }

    #[track_caller]
    fn quietly(&self) {
        assert_eq!((&*self.warnings, &*self.error), ("", ""));
    }

    #[track_caller]
    fn warning(&self, part: &str) {
        assert!(
            self.error.is_empty() && self.warnings.contains(part),
            "{self:?}"
        );
    }

    #[track_caller]
    fn failing(&self, part: &str) {
        assert!(self.error.contains(part), "{:?} lacks {part:?}", self.error);
    }
}

fn stream(input: impl AsRef<[u8]>, key_type: KeyType, options: &ReadOptions) -> Streamed {
    Streamed::of(input.as_ref(), key_type, options)
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}
