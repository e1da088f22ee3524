//! The built-in plans. What a seed gives depends on these rules, so they never change.

use super::{Layer, Plan};
use crate::{Error, Shape, error::const_try, shape::ceil_log2};

impl Plan {
    /// The family of Celis, Reingold, Segev and Wieder's Theorem 3.1.
    ///
    /// For 2^L bins, each layer takes a quarter of the bits that are left, until about log2 L are
    /// left for the last. Narrower layers get more independence, so that every layer has a seed
    /// of O(L) bits, and the description has O(L·log L). For n keys in n bins the maximum load is
    /// O(log n / log log n) with high probability.
    pub const fn layered(shape: Shape) -> Result<Self, Error> {
        let mut plan = const_try!(Self::empty(shape));
        let (bin_bits, key_bits) = (shape.bin_bits(), shape.key_kind().bits());
        let most = last_independence(bin_bits);
        let usual = 4 * bin_bits + 32;
        // Past a power of two, the layer that fills the word supplies the bins' last bit.
        let rounds = shape.word_bits() > bin_bits;
        let split_bits = bin_bits - rounds as u32;
        let mut left = split_bits;
        while left >= 4 && 1 << left > split_bits as u64 {
            let bits = left / 4;
            let independence = min(most, 2 * bin_bits.div_ceil(bits));
            let wanted = match bits {
                1 => min(usual, max(3 * bin_bits + 16, 80)),
                _ => usual,
            };
            left -= bits;
            let field_bits = seed_field_bits(wanted, key_bits);
            const_try!(plan.extend(split_bits - left, independence, Some(field_bits)));
        }
        // A bin that is no prefix of the word magnifies the bias about 16-fold for each key.
        let field_bits = seed_field_bits(usual + 4 * most * rounds as u32, key_bits);
        const_try!(plan.extend(split_bits, most, Some(field_bits)));
        const_try!(plan.extend(shape.word_bits(), most, Some(field_bits)));
        plan.complete()
    }

    /// A polynomial whose words are exactly `independence`-wise independent, on distinct integers
    /// or distinct fingerprints.
    pub const fn poly(shape: Shape, independence: u32) -> Result<Self, Error> {
        let mut plan = const_try!(Self::empty(shape));
        const_try!(plan.extend(shape.word_bits(), independence, None));
        plan.complete()
    }

    /// An `independence`-wise δ-dependent polynomial.
    ///
    /// Its seed field is wide enough for δ ≤ 2^−33 and for a bias below the probability that
    /// `independence` given keys fall into a given bin, unless that takes more than 512 bits.
    /// [`Layer::bias`] and [`Layer::distance`] give what was reached.
    pub const fn delta(shape: Shape, independence: u32) -> Result<Self, Error> {
        let mut plan = const_try!(Self::empty(shape));
        let key_bits = shape.key_kind().bits();
        // Past 1,024 the field is at its widest anyway, and the products below stay small.
        let capped = min(independence, 1024);
        let for_distance = (capped * min(shape.word_bits(), key_bits)).div_ceil(2) + 32;
        let wanted = max(capped * shape.bin_bits(), for_distance) + ceil_log2(capped as u64);
        let field_bits = seed_field_bits(wanted, key_bits);
        const_try!(plan.extend(shape.word_bits(), independence, Some(field_bits)));
        plan.complete()
    }

    /// The same family with 5-wise independent bits appended until words have 64.
    ///
    /// The leading bits keep their load bound. Hash tables that want a full word use the rest.
    pub const fn widened(mut self) -> Result<Self, Error> {
        const_try!(self.extend(64, 5, None));
        Ok(self)
    }

    /// Appends layers until words have `word_bits`: one layer, unless the keys are narrower.
    const fn extend(
        &mut self,
        word_bits: u32,
        independence: u32,
        field_bits: Option<u32>,
    ) -> Result<(), Error> {
        while self.word_bits() < word_bits {
            let bits = min(word_bits - self.word_bits(), self.shape.key_kind().bits());
            const_try!(self.push(match field_bits {
                Some(field_bits) => Layer::biased(bits, independence, field_bits),
                None => Layer::exact(bits, independence),
            }));
        }
        Ok(())
    }
}

/// 5L / log2 L, rounded up to a multiple of 4.
const fn last_independence(bin_bits: u32) -> u32 {
    let bin_bits = max(bin_bits, 4);
    // ⌊16·log2 L⌋, which fits since 40^16 < 2^128.
    let sixteenths = (bin_bits as u128).pow(16).ilog2();
    (5 * 16 * bin_bits).div_ceil(sixteenths).next_multiple_of(4)
}

/// The supported width nearest above `wanted`, or else the widest.
const fn seed_field_bits(wanted: u32, key_bits: u32) -> u32 {
    min(max(wanted, key_bits).next_multiple_of(8), 512)
}

const fn min(a: u32, b: u32) -> u32 {
    if a < b { a } else { b }
}

const fn max(a: u32, b: u32) -> u32 {
    if a > b { a } else { b }
}
