//! What is verified, and which sizes are within reach.

use std::fmt;

use hashfam_core::{Error, KeyKind, Layer, Plan, Shape, field::SeedField};
use libm::exp2;

use super::VerifyError;
use crate::theory::numeric::ln_choose;

/// The outputs of every seed, and a count for every pattern of outputs, are held in memory.
const MAX_TABLE_BITS: u32 = 24;

/// The most work, in rough nanoseconds of one core.
const MAX_WORK: f64 = 120e9;

/// A generator or a polynomial family, and its sizes.
///
/// It is displayed as the flags of `hashfam verify`.
///
/// ```
/// let subject = hashfam_std::verify::Subject::lfsr(8, 16);
/// assert_eq!(subject.to_string(), "--family lfsr --field-bits 8 --bits 16");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Subject {
    pub(super) kind: Kind,
    /// 1 for a generator, which has one output of `bits` bits.
    pub(super) independence: u32,
    /// 0 for a generator.
    pub(super) key_bits: u32,
    pub(super) bits: u32,
    /// 0 for an exact polynomial.
    pub(super) field_bits: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Poly,
    Delta,
    Powering,
    Lfsr,
}

impl Subject {
    /// An exact polynomial, on all sets of `independence` keys of 3 or 4 bits.
    pub const fn poly(independence: u32, key_bits: u32, bits: u32) -> Self {
        Self {
            kind: Kind::Poly,
            ..Self::delta(independence, key_bits, bits, 0)
        }
    }

    /// A δ-dependent polynomial, on all sets of `independence` keys of 3 or 4 bits, or on all the
    /// keys if there are fewer.
    pub const fn delta(independence: u32, key_bits: u32, bits: u32, field_bits: u32) -> Self {
        Self {
            kind: Kind::Delta,
            independence,
            key_bits,
            bits,
            field_bits,
        }
    }

    /// The first `bits` bits of the powering generator.
    pub const fn powering(field_bits: u32, bits: u32) -> Self {
        Self {
            kind: Kind::Powering,
            ..Self::delta(1, 0, bits, field_bits)
        }
    }

    /// The first `bits` bits of the shift-register generator.
    pub const fn lfsr(degree: u32, bits: u32) -> Self {
        Self {
            kind: Kind::Lfsr,
            ..Self::powering(degree, bits)
        }
    }

    /// The number of keys in each set.
    pub(super) fn set_size(self) -> u32 {
        self.independence.min(1 << self.key_bits)
    }

    pub(super) fn check(self) -> Result<(), VerifyError> {
        self.check_sizes().map_err(|error| match error {
            Error::KeyBits => VerifyError::KeyBits,
            _ => error.into(),
        })?;
        if self.fits() {
            return Ok(());
        }
        let fits = self.nearest_that_fits();
        Err(VerifyError::TooLarge { fits })
    }

    fn check_sizes(self) -> Result<(), Error> {
        let layer = match self.kind {
            _ if self.bits == 0 => return Err(Error::OutputBits),
            Kind::Powering => return SeedField::new(self.field_bits).map(drop),
            Kind::Lfsr if (2..=128).contains(&self.field_bits) => return Ok(()),
            Kind::Lfsr => return Err(Error::Degree),
            Kind::Poly => Layer::exact(self.bits, self.independence),
            Kind::Delta => Layer::biased(self.bits, self.independence, self.field_bits),
        };
        let kinds = [KeyKind::U3, KeyKind::U4, KeyKind::U32, KeyKind::U64];
        let kind = kinds.into_iter().find(|kind| kind.bits() == self.key_bits);
        Plan::new(Shape::new(kind.ok_or(Error::KeyBits)?, 1), &[layer]).map(drop)
    }

    fn fits(self) -> bool {
        let seed_bits = match self.kind {
            Kind::Poly => self.independence * self.key_bits,
            Kind::Delta | Kind::Powering => 2 * self.field_bits,
            Kind::Lfsr => 2 * self.field_bits - self.field_bits.ilog2(),
        };
        if self.key_bits > 4
            || seed_bits.max(self.set_size().saturating_mul(self.bits)) > MAX_TABLE_BITS
        {
            return false;
        }
        let (keys, set_size) = (1u32 << self.key_bits, self.set_size());
        let (seeds, output_bits) = (exp2(seed_bits.into()), f64::from(set_size * self.bits));
        let per_seed = match self.kind {
            Kind::Poly => 20.0 * f64::from(keys * self.independence),
            Kind::Delta => 80.0 * f64::from(keys * self.independence),
            Kind::Powering | Kind::Lfsr => 60.0 * output_bits,
        };
        let per_set = seeds * f64::from(2 + set_size) + exp2(output_bits) * output_bits / 2.0;
        let sets = libm::exp(ln_choose(keys.into(), set_size.into()));
        seeds * per_seed + sets * per_set <= MAX_WORK
    }

    /// Gives up the seed field first, then output bits, then independence.
    fn nearest_that_fits(self) -> Self {
        // Each size as it is, and then the smaller ones that could ever fit.
        let down_from = |size: u32| [size].into_iter().chain((1..size.min(25)).rev());
        let key_bits = self.key_bits.min(4);
        let mut smaller = down_from(self.independence).flat_map(|independence| {
            down_from(self.bits).flat_map(move |bits| {
                down_from(self.field_bits).map(move |field_bits| Self {
                    kind: self.kind,
                    independence,
                    key_bits,
                    bits,
                    field_bits,
                })
            })
        });
        smaller
            .find(|subject| subject.check_sizes().is_ok() && subject.fits())
            .expect("the smallest size of every kind fits")
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (k, w) = (self.independence, self.key_bits);
        match self.kind {
            Kind::Poly => write!(f, "--family poly:{k} --key-bits {w}")?,
            Kind::Delta => write!(f, "--family delta:{k} --key-bits {w}")?,
            Kind::Powering => f.write_str("--family powering")?,
            Kind::Lfsr => f.write_str("--family lfsr")?,
        }
        if self.kind != Kind::Poly {
            write!(f, " --field-bits {}", self.field_bits)?;
        }
        write!(f, " --bits {}", self.bits)
    }
}
