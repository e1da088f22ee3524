//! Keys in the form that the batch hashers take.

use super::{KeyError, KeyType, reserve::reserve};

/// A run of keys, reused from one batch to the next.
#[doc(hidden)]
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum KeyBlock {
    U32(Vec<u32>),
    U64(Vec<u64>),
    Bytes(ByteKeys),
}

impl Default for KeyBlock {
    fn default() -> Self {
        Self::U64(Vec::new())
    }
}

impl KeyBlock {
    pub fn len(&self) -> usize {
        match self {
            Self::U32(keys) => keys.len(),
            Self::U64(keys) => keys.len(),
            Self::Bytes(keys) => keys.len(),
        }
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Empties the block for keys of this type, keeping its allocation if it can.
    pub(super) fn reset(&mut self, key_type: KeyType) {
        match (&mut *self, key_type) {
            (Self::U32(keys), KeyType::U32) => keys.clear(),
            (Self::U64(keys), KeyType::U64) => keys.clear(),
            (_, KeyType::U32) => *self = Self::U32(Vec::new()),
            (_, KeyType::U64) => *self = Self::U64(Vec::new()),
            (Self::Bytes(keys), _) => keys.clear(),
            _ => *self = Self::Bytes(ByteKeys::default()),
        }
    }

    /// Replaces the contents by the keys of this type that stand for `values`.
    pub(super) fn set_integers(&mut self, key_type: KeyType, values: impl Iterator<Item = u64>) {
        self.reset(key_type);
        match self {
            Self::U32(keys) => keys.extend(values.map(|value| value as u32)),
            Self::U64(keys) => keys.extend(values),
            Self::Bytes(keys) => values.for_each(|value| match key_type {
                KeyType::Text => keys.push(decimal(value, &mut [0; 20])),
                KeyType::Hex => {
                    keys.push(&value.to_be_bytes()[value.leading_zeros() as usize / 8..])
                }
                _ => keys.push(&u128::from(value).to_be_bytes()),
            }),
        }
    }
}

/// The decimal digits of `value`, written at the end of `digits`.
pub(super) fn decimal(mut value: u64, digits: &mut [u8; 20]) -> &[u8] {
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b'0' + (value % 10) as u8;
        value /= 10;
        if value == 0 {
            return &digits[start..];
        }
    }
}

/// Byte strings stored end to end.
#[doc(hidden)]
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ByteKeys {
    bytes: Vec<u8>,
    ends: Vec<usize>,
}

impl ByteKeys {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    #[inline]
    pub(super) fn get(&self, index: usize) -> &[u8] {
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        &self.bytes[start..self.ends[index]]
    }

    pub(super) fn total_bytes(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn clear(&mut self) {
        self.bytes.clear();
        self.ends.clear();
    }

    #[inline]
    pub(super) fn push(&mut self, key: &[u8]) {
        self.bytes.extend_from_slice(key);
        self.ends.push(self.bytes.len());
    }

    /// [`Self::push`] for a collection that may outgrow memory.
    pub(super) fn try_push(&mut self, key: &[u8]) -> Result<(), KeyError> {
        reserve(&mut self.bytes, key.len())?;
        reserve(&mut self.ends, 1)?;
        self.push(key);
        Ok(())
    }

    /// Keeps the keys whose index is accepted, in order, and frees the rest.
    pub(super) fn retain(&mut self, keep: impl Fn(usize) -> bool) {
        let (mut start, mut kept, mut kept_bytes) = (0, 0, 0);
        for index in 0..self.len() {
            let end = self.ends[index];
            if keep(index) {
                self.bytes.copy_within(start..end, kept_bytes);
                kept_bytes += end - start;
                self.ends[kept] = kept_bytes;
                kept += 1;
            }
            start = end;
        }
        self.bytes.truncate(kept_bytes);
        self.bytes.shrink_to_fit();
        self.ends.truncate(kept);
        self.ends.shrink_to_fit();
    }
}
