//! What is hashed into how many bins.

use core::ops::Range;

use crate::{Error, KeyKind};

/// The most bins that a function may have: 2^40.
pub const MAX_BINS: u64 = 1 << 40;

/// The most choices that a function may give each key.
pub const MAX_CHOICES: u32 = 32;

/// Where a key's choices may fall.
///
/// ```
/// use hashfam_core::{KeyKind, Shape, Spread};
///
/// let shape = Shape::new(KeyKind::U64, 10).with_choices(3, Spread::Groups);
/// assert_eq!([0, 1, 2].map(|choice| shape.range(choice)), [0..4, 4..7, 7..10]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Spread {
    /// Each choice is any bin, so two may coincide.
    #[default]
    Anywhere,
    /// Choice i is a bin of the i-th of d consecutive groups, as in always-go-left.
    /// The first `bins % d` groups have one bin more than the others.
    Groups,
}

/// The kind and number of the keys, the number of bins, and the choices that each key gets.
///
/// A shape is checked when a [`Plan`](crate::Plan) is made from it.
///
/// ```
/// use hashfam_core::{KeyKind, Shape, Spread};
///
/// let shape = Shape::new(KeyKind::Bytes, 64).with_keys(10_000).with_choices(2, Spread::Anywhere);
/// assert_eq!((shape.bins(), shape.keys(), shape.choices()), (64, 10_000, 2));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    key_kind: KeyKind,
    bins: u64,
    keys: u64,
    choices: u32,
    spread: Spread,
}

impl Shape {
    /// As many keys as bins, with one choice each.
    pub const fn new(key_kind: KeyKind, bins: u64) -> Self {
        Self {
            key_kind,
            bins,
            keys: bins,
            choices: 1,
            spread: Spread::Anywhere,
        }
    }

    /// Sets the number of keys to plan for. A function hashes any number, but its bound is for these.
    #[must_use]
    pub const fn with_keys(self, keys: u64) -> Self {
        Self { keys, ..self }
    }

    /// Gives each key `choices` bins, from as many independent functions.
    #[must_use]
    pub const fn with_choices(self, choices: u32, spread: Spread) -> Self {
        Self {
            choices,
            spread,
            ..self
        }
    }

    /// What the keys are.
    pub const fn key_kind(&self) -> KeyKind {
        self.key_kind
    }

    /// The number of bins, all groups together.
    pub const fn bins(&self) -> u64 {
        self.bins
    }

    /// The number of keys that is planned for.
    pub const fn keys(&self) -> u64 {
        self.keys
    }

    /// The number of choices of each key.
    pub const fn choices(&self) -> u32 {
        self.choices
    }

    /// Where the choices may fall.
    pub const fn spread(&self) -> Spread {
        self.spread
    }

    /// The bins that this choice, counted from 0, can take. It is empty for a choice past the last.
    pub const fn range(&self, choice: u32) -> Range<u64> {
        if choice >= self.choices {
            return self.bins..self.bins;
        }
        let (start, size) = self.ranges().get(choice as usize);
        start..start + size
    }

    /// The word width that the built-in plans use.
    ///
    /// A power of two of bins takes the word as it is. Any other number scales it down, and the
    /// word is then so wide that rounding moves no bin's expected load by more than 1/256 of a
    /// key, for up to 2^56 keys.
    pub const fn word_bits(&self) -> u32 {
        let ranges = self.ranges();
        if ranges.size.is_power_of_two() && ranges.larger == 0 {
            return self.bin_bits();
        }
        match 8 + ceil_log2(if self.keys > self.bins {
            self.keys
        } else {
            self.bins
        }) {
            ..32 => 32,
            64.. => 64,
            bits => bits,
        }
    }

    /// The fewest bits, but at least one, that tell one choice's bins apart.
    pub(crate) const fn bin_bits(&self) -> u32 {
        match ceil_log2(self.ranges().get(0).1) {
            0 => 1,
            bits => bits,
        }
    }

    pub(crate) const fn ranges(&self) -> Ranges {
        match (self.spread, self.choices as u64) {
            (Spread::Groups, groups @ 1..) => Ranges {
                size: self.bins / groups,
                larger: (self.bins % groups) as u32,
                grouped: true,
            },
            _ => Ranges {
                size: self.bins,
                larger: 0,
                grouped: false,
            },
        }
    }

    pub(crate) const fn check(&self) -> Result<(), Error> {
        if self.bins == 0 || self.bins > MAX_BINS {
            Err(Error::Bins)
        } else if self.keys == 0 {
            Err(Error::NoKeys)
        } else if self.choices == 0 || self.choices > MAX_CHOICES {
            Err(Error::Choices)
        } else if self.ranges().size == 0 {
            Err(Error::FewerBinsThanGroups)
        } else {
            Ok(())
        }
    }
}

/// Every choice's bins, in a form that needs no division.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranges {
    size: u64,
    /// How many of the first groups have one bin more.
    larger: u32,
    grouped: bool,
}

impl Ranges {
    /// The choice's first bin and its number of bins.
    #[inline]
    pub(crate) const fn get(&self, choice: usize) -> (u64, u64) {
        let (choice, larger) = (choice as u64, self.larger as u64);
        if !self.grouped {
            (0, self.size)
        } else if choice < larger {
            (choice * (self.size + 1), self.size + 1)
        } else {
            (choice * self.size + larger, self.size)
        }
    }

    /// The bin of a word of `word_bits` bits.
    #[inline]
    pub(crate) const fn bin(&self, choice: usize, word: u64, word_bits: u32) -> u64 {
        let (start, size) = self.get(choice);
        let aligned = word << (64 - word_bits);
        start + ((aligned as u128 * size as u128) >> 64) as u64
    }
}

pub(crate) const fn ceil_log2(value: u64) -> u32 {
    u64::BITS - value.saturating_sub(1).leading_zeros()
}
