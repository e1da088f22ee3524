//! Gathering a whole file into a key set.

use super::{Input, KeyReader, cells::Cells, infer, parse::Integer};
use crate::keys::{
    ByteKeys, KeyBlock, KeyError, KeySet, KeyType, Layout, ReadOptions, reserve::reserve,
};

pub(in crate::keys) fn read_set(
    input: Input<'_>,
    options: &ReadOptions,
) -> Result<KeySet, KeyError> {
    options.check(options.key_type)?;
    let mut set = match options.key_type {
        stated if options.layout == Layout::Raw => {
            streamed(input, stated.unwrap_or(KeyType::U64), options)?
        }
        Some(key_type) if key_type.is_integer() => written_integers(input, key_type, options)?,
        Some(key_type) => streamed(input, key_type, options)?,
        None => infer::read_set(Cells::open(input, None, options)?)?,
    };
    set.inferred = options.key_type.is_none();
    Ok(set)
}

fn streamed(
    input: Input<'_>,
    key_type: KeyType,
    options: &ReadOptions,
) -> Result<KeySet, KeyError> {
    let mut reader = KeyReader::new(input, key_type, options)?;
    let (mut block, mut integers, mut bytes) =
        (KeyBlock::default(), Vec::new(), ByteKeys::default());
    while reader.next_block(&mut block)? {
        match &block {
            KeyBlock::U32(keys) => {
                reserve(&mut integers, keys.len())?;
                integers.extend(keys.iter().copied().map(u64::from));
            }
            KeyBlock::U64(keys) => {
                reserve(&mut integers, keys.len())?;
                integers.extend(keys);
            }
            KeyBlock::Bytes(keys) => keys.iter().try_for_each(|key| bytes.try_push(key))?,
        }
    }
    let mut set = if key_type.is_integer() {
        KeySet::of_integers(integers, key_type)?
    } else {
        KeySet::of_bytes(bytes, key_type)?
    };
    set.warnings = reader.warnings().to_vec();
    Ok(set)
}

/// Unlike a stream, a set must notice when a sign is all that tells two keys apart.
fn written_integers(
    input: Input<'_>,
    key_type: KeyType,
    options: &ReadOptions,
) -> Result<KeySet, KeyError> {
    let mut cells = Cells::open(input, Some(key_type), options)?;
    let mut integers = Integers::default();
    while let Some(integer) = cells.next_integer(key_type)? {
        integers.push(integer)?;
    }
    if let Some(positive) = integers.sign_clash(key_type)? {
        let negative = (positive | !key_type.max_integer()).cast_signed();
        return Err(KeyError::SignClash {
            negative,
            positive,
            key_type,
        });
    }
    let mut set = integers.into_set(key_type)?;
    set.warnings = cells.warnings;
    Ok(set)
}

/// Integers with the signs that they were written with.
#[derive(Default)]
pub(super) struct Integers {
    bits: Vec<u64>,
    negative: Vec<bool>,
}

impl Integers {
    #[inline]
    pub(super) fn push(&mut self, integer: Integer) -> Result<(), KeyError> {
        reserve(&mut self.bits, 1)?;
        reserve(&mut self.negative, 1)?;
        self.bits.push(integer.bits);
        self.negative.push(integer.negative);
        Ok(())
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = Integer> {
        self.bits
            .iter()
            .zip(&self.negative)
            .map(|(&bits, &negative)| Integer { bits, negative })
    }

    /// A key that was written both as a positive and as a negative number.
    pub(super) fn sign_clash(&self, key_type: KeyType) -> Result<Option<u64>, KeyError> {
        let large = || {
            self.iter()
                .filter(|key| !key.negative && key.bits > key_type.max_integer() / 2)
        };
        if large().next().is_none() {
            return Ok(None);
        }
        let mut negatives = Vec::new();
        for key in self.iter().filter(|key| key.negative) {
            reserve(&mut negatives, 1)?;
            negatives.push(key.bits);
        }
        negatives.sort_unstable();
        Ok(large()
            .map(|key| key.bits)
            .find(|bits| negatives.binary_search(bits).is_ok()))
    }

    pub(super) fn into_set(self, key_type: KeyType) -> Result<KeySet, KeyError> {
        drop(self.negative);
        KeySet::of_integers(self.bits, key_type)
    }
}
