//! Built-in key sets. Each is an injective map from an index to a key, so none is stored.

use std::{fmt, ops::Range, str::FromStr};

use super::{KeyBlock, KeyError, KeyType};

/// The step of [`Pattern::Strided`]: the size of a memory page.
const STRIDE_BITS: u32 = 12;

/// A built-in set of distinct keys, with a structure that troubles weak hash functions.
///
/// ```
/// use hashfam_std::keys::{KeySet, KeyType, Pattern};
///
/// let pattern: Pattern = "high-bits".parse()?;
/// let keys = KeySet::pattern(pattern, KeyType::U64, 1_000_000_000, 7)?;
/// assert_eq!(keys.len(), 1_000_000_000);
/// # Ok::<(), hashfam_std::keys::KeyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pattern {
    /// 0, 1, 2 and so on.
    Sequential,
    /// The multiples of 4,096, like page addresses.
    Strided,
    /// Keys that differ only in their top bits.
    HighBits,
    /// An affine subspace over GF(2), with a seeded basis.
    Subspace,
    /// Keys whose every byte is below a, for the least a that gives enough keys.
    Cube,
    /// The values of a seeded bijection.
    Random,
}

impl Pattern {
    /// Every pattern.
    pub const ALL: &[Self] = &[
        Self::Sequential,
        Self::Strided,
        Self::HighBits,
        Self::Subspace,
        Self::Cube,
        Self::Random,
    ];
}

impl fmt::Display for Pattern {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Sequential => "sequential",
            Self::Strided => "strided",
            Self::HighBits => "high-bits",
            Self::Subspace => "subspace",
            Self::Cube => "cube",
            Self::Random => "random",
        })
    }
}

impl FromStr for Pattern {
    type Err = KeyError;

    fn from_str(name: &str) -> Result<Self, KeyError> {
        super::options::by_name("key pattern", name, Self::ALL)
    }
}

/// A pattern fitted to a count, a width and a seed.
#[derive(Clone, Debug)]
pub(super) enum Generator {
    Shifted {
        shift: u32,
    },
    /// `steps[j]` is the XOR of basis vectors 0 to j: what changes when the index carries into bit j.
    Subspace {
        offset: u64,
        steps: Box<[u64; 64]>,
    },
    Cube {
        side: u64,
    },
    Random {
        offset: u64,
    },
}

impl Generator {
    pub(super) fn new(
        pattern: Pattern,
        key_type: KeyType,
        count: u64,
        seed: u64,
    ) -> Result<Self, KeyError> {
        let last = count.checked_sub(1).ok_or(KeyError::Empty)?;
        let mask = key_type.max_integer();
        let width = mask.count_ones();
        let last_possible = if pattern == Pattern::Strided {
            mask >> STRIDE_BITS
        } else {
            mask
        };
        if last > last_possible {
            return Err(KeyError::TooManyKeys {
                pattern,
                key_type,
                most: last_possible + 1,
            });
        }
        // Mixing first makes neighbouring seeds unrelated.
        let mut draws = (1..).map(|index| split_mix(split_mix(seed, 1), index) & mask);
        let offset = draws.next().unwrap_or_default();
        Ok(match pattern {
            Pattern::Sequential => Self::Shifted { shift: 0 },
            Pattern::Strided => Self::Shifted { shift: STRIDE_BITS },
            Pattern::HighBits => Self::Shifted {
                shift: width - 1 - last.max(1).ilog2(),
            },
            Pattern::Subspace => Self::Subspace {
                offset,
                steps: basis_steps(width, draws),
            },
            Pattern::Cube => {
                let enough = |side: &u64| u128::from(*side).pow(width / 8) >= count.into();
                Self::Cube {
                    side: (1..256).find(enough).unwrap_or(256),
                }
            }
            Pattern::Random => Self::Random { offset },
        })
    }

    /// Replaces the block's contents by the keys at `indices`.
    pub(super) fn fill(&self, key_type: KeyType, indices: Range<u64>, block: &mut KeyBlock) {
        match *self {
            Self::Shifted { shift } => {
                block.set_integers(key_type, indices.map(|index| index << shift))
            }
            Self::Subspace { offset, ref steps } => {
                // Basis vector j is steps[j] ^ steps[j - 1], so the Gray code selects the steps.
                let gray = indices.start ^ (indices.start >> 1);
                let mut key = (0..64)
                    .filter(|bit| gray >> bit & 1 == 1)
                    .fold(offset, |key, bit| key ^ steps[bit]);
                let keys = indices.map(|index| {
                    let next = key ^ steps[index.trailing_ones() as usize % 64];
                    std::mem::replace(&mut key, next)
                });
                block.set_integers(key_type, keys);
            }
            Self::Cube { side } => {
                // With every byte raised by 256 - side, binary carries count in base `side`.
                let bias = (256 - side) * (u64::MAX / 255);
                let digit = |place: u32| (indices.start / side.pow(place) % side) << (8 * place);
                let mut biased = bias + (0..8).map(digit).sum::<u64>();
                let keys = indices.map(|_| {
                    let key = biased - bias;
                    biased = biased.wrapping_add(1);
                    if biased as u8 == 0 {
                        biased |= bias & (u64::MAX >> (64 - (biased.trailing_zeros() & !7)));
                    }
                    key
                });
                block.set_integers(key_type, keys);
            }
            Self::Random { offset } if key_type == KeyType::U32 => {
                let key = |index| mix_32(mix_32(index as u32) ^ offset as u32).into();
                block.set_integers(key_type, indices.map(key));
            }
            Self::Random { offset } => {
                block.set_integers(key_type, indices.map(|index| split_mix(offset, index)))
            }
        }
    }

    /// The length of the longest of `count` keys; for seeded patterns, a bound on it.
    pub(super) fn longest_key_bytes(&self, key_type: KeyType, count: u64) -> usize {
        let mut largest = KeyBlock::default();
        match self {
            Self::Shifted { .. } | Self::Cube { .. } => {
                self.fill(key_type, count - 1..count, &mut largest)
            }
            _ => largest.set_integers(key_type, [u64::MAX].into_iter()),
        }
        match largest {
            KeyBlock::U32(_) => 4,
            KeyBlock::U64(_) => 8,
            KeyBlock::Bytes(keys) => keys.total_bytes(),
        }
    }
}

/// Running XORs of the first `width` linearly independent `draws`.
fn basis_steps(width: u32, draws: impl Iterator<Item = u64>) -> Box<[u64; 64]> {
    let mut by_top_bit = [0; 64];
    let independent = draws.filter(|&draw| {
        let mut rest = draw;
        while let Some(top) = rest.checked_ilog2() {
            let pivot = &mut by_top_bit[top as usize];
            if *pivot == 0 {
                *pivot = rest;
                return true;
            }
            rest ^= *pivot;
        }
        false
    });
    let mut steps = Box::new([0; 64]);
    let mut sum = 0;
    for (bit, vector) in independent.take(width as usize).enumerate() {
        sum ^= vector;
        steps[bit] = sum;
    }
    steps
}

/// Output `index` of SplitMix64. Odd multiplications and xorshifts are invertible,
/// so this is a bijection in `index`.
fn split_mix(seed: u64, index: u64) -> u64 {
    let x = seed.wrapping_add(index.wrapping_mul(0x9e37_79b9_7f4a_7c15));
    let x = (x ^ (x >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let x = (x ^ (x >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    x ^ (x >> 31)
}

/// MurmurHash3's finaliser, a bijection for the same reason.
fn mix_32(x: u32) -> u32 {
    let x = (x ^ (x >> 16)).wrapping_mul(0x85eb_ca6b);
    let x = (x ^ (x >> 13)).wrapping_mul(0xc2b2_ae35);
    x ^ (x >> 16)
}
