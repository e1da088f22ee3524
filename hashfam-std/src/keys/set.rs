//! The distinct keys of an experiment.

use std::{fmt, hash::Hasher, io::Read};

use siphasher::sip::SipHasher13;

use super::{
    ByteKeys, KeyBlock, KeyError, KeyType, MAX_KEY_BYTES, Pattern, ReadOptions, Warning, distinct,
    file, pattern::Generator, reserve::reserve,
};

/// At least one key, all distinct, in the order in which they were first seen.
///
/// ```
/// use hashfam_std::keys::KeySet;
///
/// let keys = KeySet::from_bytes(["ant", "bee", "ant"])?;
/// assert_eq!((keys.len(), keys.duplicates()), (2, 1));
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone)]
pub struct KeySet {
    keys: Keys,
    key_type: KeyType,
    len: u64,
    longest_key_bytes: usize,
    pub(super) duplicates: u64,
    pub(super) inferred: bool,
    pub(super) warnings: Vec<Warning>,
}

#[derive(Clone)]
enum Keys {
    Generated(Generator),
    Integers(Vec<u64>),
    Bytes(ByteKeys),
}

impl KeySet {
    /// The first `count` keys of a pattern, generated when they are needed.
    ///
    /// Only [`Pattern::Subspace`] and [`Pattern::Random`] depend on `seed`.
    pub fn pattern(
        pattern: Pattern,
        key_type: KeyType,
        count: u64,
        seed: u64,
    ) -> Result<Self, KeyError> {
        let generator = Generator::new(pattern, key_type, count, seed)?;
        let longest = generator.longest_key_bytes(key_type, count);
        Self::new(Keys::Generated(generator), key_type, count, longest)
    }

    /// Reads a whole key file, which may be compressed with gzip. Show the user its [`warnings`](Self::warnings).
    pub fn read(reader: impl Read, options: &ReadOptions) -> Result<Self, KeyError> {
        file::read_set(Box::new(reader), options)
    }

    /// The distinct ones of these [`KeyType::U64`] keys.
    pub fn from_u64s(keys: impl IntoIterator<Item = u64>) -> Result<Self, KeyError> {
        let mut all = Vec::new();
        for key in keys {
            reserve(&mut all, 1)?;
            all.push(key);
        }
        Self::of_integers(all, KeyType::U64)
    }

    /// The distinct ones of these strings or byte strings, as [`KeyType::Text`] keys.
    pub fn from_bytes(keys: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<Self, KeyError> {
        let mut all = ByteKeys::default();
        for (line, key) in (1..).zip(keys) {
            if key.as_ref().len() > MAX_KEY_BYTES {
                return Err(KeyError::TooLong { line });
            }
            all.try_push(key.as_ref())?;
        }
        Self::of_bytes(all, KeyType::Text)
    }

    pub(super) fn of_integers(mut keys: Vec<u64>, key_type: KeyType) -> Result<Self, KeyError> {
        let total = keys.len() as u64;
        distinct::integers(&mut keys)?;
        let (len, width) = (
            keys.len() as u64,
            key_type.max_integer().count_ones() as usize / 8,
        );
        let set = Self::new(Keys::Integers(keys), key_type, len, width)?;
        Ok(Self {
            duplicates: total - len,
            ..set
        })
    }

    pub(super) fn of_bytes(mut keys: ByteKeys, key_type: KeyType) -> Result<Self, KeyError> {
        let total = keys.len() as u64;
        distinct::bytes(&mut keys)?;
        let (len, longest) = (
            keys.len() as u64,
            keys.iter().map(<[u8]>::len).max().unwrap_or(0),
        );
        let set = Self::new(Keys::Bytes(keys), key_type, len, longest)?;
        Ok(Self {
            duplicates: total - len,
            ..set
        })
    }

    fn new(
        keys: Keys,
        key_type: KeyType,
        len: u64,
        longest_key_bytes: usize,
    ) -> Result<Self, KeyError> {
        if len == 0 {
            return Err(KeyError::Empty);
        }
        Ok(Self {
            keys,
            key_type,
            len,
            longest_key_bytes,
            duplicates: 0,
            inferred: false,
            warnings: Vec::new(),
        })
    }

    /// The number of distinct keys.
    #[expect(clippy::len_without_is_empty, reason = "a key set is never empty")]
    pub fn len(&self) -> u64 {
        self.len
    }

    /// The keys' type.
    pub fn key_type(&self) -> KeyType {
        self.key_type
    }

    /// Whether the type was chosen while reading rather than stated.
    pub fn inferred(&self) -> bool {
        self.inferred
    }

    /// How many keys were left out because they equal an earlier one.
    pub fn duplicates(&self) -> u64 {
        self.duplicates
    }

    /// The length of the longest key as it is hashed; for a seeded pattern, a bound on it.
    pub fn longest_key_bytes(&self) -> u64 {
        self.longest_key_bytes as u64
    }

    /// What was assumed, skipped or kept while reading.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// The stored byte strings, if that is what the keys are.
    pub(super) fn byte_keys(&self) -> impl Iterator<Item = &[u8]> {
        let keys = if let Keys::Bytes(keys) = &self.keys {
            Some(keys)
        } else {
            None
        };
        keys.into_iter().flat_map(ByteKeys::iter)
    }

    /// Identifies the sequence of keys, on every platform. Reports store it, so it never changes.
    pub(crate) fn digest(&self) -> u64 {
        let mut hasher = SipHasher13::new();
        hasher.write(self.key_type.to_string().as_bytes());
        let mut words = |words: &[u64]| {
            words
                .iter()
                .for_each(|word| hasher.write(&word.to_le_bytes()))
        };
        words(&[self.len]);
        match &self.keys {
            Keys::Generated(Generator::Shifted { shift }) => words(&[0, u64::from(*shift)]),
            Keys::Generated(Generator::Subspace { offset, steps }) => {
                words(&[1, *offset, steps[0], steps[1]])
            }
            Keys::Generated(Generator::Cube { side }) => words(&[2, *side]),
            Keys::Generated(Generator::Random { offset }) => words(&[3, *offset]),
            Keys::Integers(keys) => {
                words(&[4]);
                words(keys);
            }
            Keys::Bytes(keys) => {
                words(&[5]);
                for key in keys.iter() {
                    hasher.write(&(key.len() as u64).to_le_bytes());
                    hasher.write(key);
                }
            }
        }
        hasher.finish()
    }

    /// Replaces the block's contents by `len` keys from index `start`, or as many as remain.
    pub(crate) fn fill(&self, start: u64, len: usize, block: &mut KeyBlock) {
        let end = start.saturating_add(len as u64).min(self.len);
        let start = start.min(end);
        let stored = start as usize..end as usize;
        match &self.keys {
            Keys::Generated(generator) => generator.fill(self.key_type, start..end, block),
            Keys::Integers(keys) => block.set_integers(self.key_type, keys[stored].iter().copied()),
            Keys::Bytes(keys) => {
                block.reset(self.key_type);
                if let KeyBlock::Bytes(block) = block {
                    stored.for_each(|index| block.push(keys.get(index)));
                }
            }
        }
    }
}

/// Leaves out the keys, which may be gigabytes.
impl fmt::Debug for KeySet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeySet")
            .field("key_type", &self.key_type)
            .field("len", &self.len)
            .field("duplicates", &self.duplicates)
            .field("warnings", &self.warnings)
            .finish_non_exhaustive()
    }
}
