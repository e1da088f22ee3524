//! Hash functions without certificates, to compare the families with.

use std::{fmt, ops::Range};

use hashfam_core::{Bytes, KeyKind, Plan, Prepared, Shape};
use rand_chacha::ChaCha8Rng;
use rand_core::{Rng, SeedableRng};
use siphasher::sip::SipHasher13;

use super::error::Result;
use crate::keys::KeyBlock;

/// A hash function to compare the provable families with.
///
/// Tabulation and multiply-shift take integers, so byte keys first pass through the same seeded
/// fingerprint as in the provable families.
///
/// ```
/// use hashfam_std::experiment::{Baseline, Experiment, Placement};
///
/// let keys = hashfam_std::keys::KeySet::from_u64s([0, 10, 20, 31])?;
/// let report = Experiment::new(&keys, 7)
///     .with_bins(10)
///     .with_families([Baseline::Modulo])
///     .with_placements([Placement::OneChoice])
///     .run()?;
/// assert_eq!(report.results[0].histogram, [8, 1, 0, 1]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Baseline {
    /// Fully random hashing: an independent ChaCha8 draw for each key and choice.
    Random,
    /// SipHash-1-3, Rust's default, with a random key.
    SipHash13,
    /// Simple tabulation: the XOR of a random word for each byte of the key.
    Tabulation,
    /// The top bits of the key times a random odd number, modulo 2^64.
    MultiplyShift,
    /// The key modulo the number of bins, for every choice and in every trial. A byte key is read
    /// as a big-endian integer. It tests keys that are already hash values.
    Modulo,
}

impl Baseline {
    /// Every baseline.
    pub const ALL: &[Self] = &[
        Self::Random,
        Self::SipHash13,
        Self::Tabulation,
        Self::MultiplyShift,
        Self::Modulo,
    ];

    /// The bits that store all of the shape's choices.
    pub(super) fn description_bits(self, shape: Shape) -> u64 {
        let key_bytes = u64::from(shape.key_kind().bits() / 8);
        let each_choice = |choice| match self {
            Self::Random => {
                let bins = shape.range(choice);
                let bits = (bins.end - bins.start).next_power_of_two().ilog2();
                shape.keys().saturating_mul(bits.into())
            }
            Self::SipHash13 => 128,
            Self::Tabulation => key_bytes * 256 * 64,
            Self::MultiplyShift => 64,
            Self::Modulo => 0,
        };
        let fingerprint = if self.needs_fingerprint(shape) { 64 } else { 0 };
        (0..shape.choices())
            .map(each_choice)
            .fold(fingerprint, u64::saturating_add)
    }

    fn needs_fingerprint(self, shape: Shape) -> bool {
        shape.key_kind() == KeyKind::Bytes && matches!(self, Self::Tabulation | Self::MultiplyShift)
    }

    pub(super) fn sample(self, shape: Shape, rng: &mut ChaCha8Rng) -> Result<BaselineFunction> {
        let fingerprint = if self.needs_fingerprint(shape) {
            let plan = Plan::poly(Shape::new(KeyKind::Bytes, 2), 1)?;
            Some(Box::new(
                hashfam_core::Function::sample(&plan, rng)?.prepare()?,
            ))
        } else {
            None
        };
        let key_bytes = shape.key_kind().bits() / 8;
        let mut draw = || match self {
            Self::Random => Seed::Random(ChaCha8Rng::from_rng(rng).get_seed()),
            Self::SipHash13 => {
                Seed::SipHash(SipHasher13::new_with_keys(rng.next_u64(), rng.next_u64()))
            }
            Self::Tabulation => {
                let table = |_| std::array::from_fn(|_| rng.next_u64());
                Seed::Tabulation((0..key_bytes).map(table).collect())
            }
            Self::MultiplyShift => Seed::MultiplyShift(rng.next_u64() | 1),
            Self::Modulo => Seed::Modulo,
        };
        let choices = (0..shape.choices()).map(|choice| (draw(), shape.range(choice)));
        Ok(BaselineFunction {
            choices: choices.collect(),
            fingerprint,
        })
    }
}

impl fmt::Display for Baseline {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Random => "random",
            Self::SipHash13 => "siphash13",
            Self::Tabulation => "tabulation",
            Self::MultiplyShift => "multiply-shift",
            Self::Modulo => "modulo",
        })
    }
}

/// One function for each choice, with the bins that it may give.
pub(crate) struct BaselineFunction {
    choices: Vec<(Seed, Range<u64>)>,
    fingerprint: Option<Box<Prepared<Bytes>>>,
}

enum Seed {
    Random([u8; 32]),
    SipHash(SipHasher13),
    Tabulation(Vec<[u64; 256]>),
    MultiplyShift(u64),
    Modulo,
}

impl BaselineFunction {
    /// `position` is the first key's index in its key set, on which only `random` depends.
    pub(super) fn candidates(&self, position: u64, keys: &KeyBlock, out: &mut Vec<u64>) {
        if let (Some(function), KeyBlock::Bytes(keys)) = (&self.fingerprint, keys) {
            let fingerprints = keys.iter().map(|key| function.fingerprint(key).get());
            return self.candidates(position, &KeyBlock::U64(fingerprints.collect()), out);
        }
        out.resize(keys.len() * self.choices.len(), 0);
        for (choice, (seed, range)) in self.choices.iter().enumerate() {
            let slots = out.iter_mut().skip(choice).step_by(self.choices.len());
            let (first, bins) = (range.start, range.end - range.start);
            let scale = |word: u64| first + ((u128::from(word) * u128::from(bins)) >> 64) as u64;
            match (seed, keys) {
                (Seed::Random(seed), _) => {
                    let mut rng = ChaCha8Rng::from_seed(*seed);
                    rng.set_word_pos(2 * u128::from(position));
                    slots.for_each(|slot| *slot = scale(rng.next_u64()));
                }
                (Seed::SipHash(hasher), KeyBlock::Bytes(keys)) => {
                    write(slots, keys.iter(), |key| scale(hasher.hash(key)));
                }
                (Seed::SipHash(hasher), KeyBlock::U32(keys)) => {
                    write(slots, keys, |key| scale(hasher.hash(&key.to_le_bytes())));
                }
                (Seed::SipHash(hasher), KeyBlock::U64(keys)) => {
                    write(slots, keys, |key| scale(hasher.hash(&key.to_le_bytes())));
                }
                (Seed::Tabulation(tables), _) => {
                    write_integers(slots, keys, |key| scale(tabulate(tables, key)));
                }
                (Seed::MultiplyShift(factor), _) => {
                    write_integers(slots, keys, |key| scale(key.wrapping_mul(*factor)));
                }
                (Seed::Modulo, KeyBlock::Bytes(keys)) => {
                    // There are at most 2^40 bins, so a remainder has room for another byte.
                    let append = |rest: u64, &byte: &u8| (rest << 8 | u64::from(byte)) % bins;
                    write(slots, keys.iter(), |key| first + key.iter().fold(0, append));
                }
                (Seed::Modulo, _) => write_integers(slots, keys, |key| first + key % bins),
            }
        }
    }
}

fn tabulate(tables: &[[u64; 256]], key: u64) -> u64 {
    let entries = tables.iter().zip(key.to_le_bytes());
    entries.fold(0, |word, (table, byte)| word ^ table[usize::from(byte)])
}

fn write<'a, K>(
    slots: impl Iterator<Item = &'a mut u64>,
    keys: impl IntoIterator<Item = K>,
    bin: impl Fn(K) -> u64,
) {
    slots.zip(keys).for_each(|(slot, key)| *slot = bin(key));
}

fn write_integers<'a>(
    slots: impl Iterator<Item = &'a mut u64>,
    keys: &KeyBlock,
    bin: impl Fn(u64) -> u64,
) {
    match keys {
        KeyBlock::U32(keys) => write(slots, keys, |&key| bin(key.into())),
        KeyBlock::U64(keys) => write(slots, keys, |&key| bin(key)),
        KeyBlock::Bytes(_) => unreachable!("byte keys have been fingerprinted"),
    }
}
