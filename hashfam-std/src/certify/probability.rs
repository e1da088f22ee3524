//! Failure probabilities, held exactly as they were written.

use std::{fmt, str::FromStr};

use libm::log2;
use num_bigint::BigUint;

use super::CertifyError;

const LEAST_LOG2: f64 = -1000.0;

/// As many as always fit the numerator.
const MAX_DIGITS: usize = 38;

/// An exact probability, from 2^−1000 up to but not including 1.
///
/// It is written as `0.001`, `1e-9`, `2^-40` or `1/500`. Digits past the 38th significant one
/// are dropped, which only makes a request stricter.
///
/// ```
/// use hashfam_std::certify::Probability;
///
/// let failure: Probability = "2^-3".parse()?;
/// assert_eq!(failure, "0.125".parse()?);
/// assert_eq!(failure.log2(), -3.0);
/// # Ok::<(), hashfam_std::certify::CertifyError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Probability {
    // The value is numerator / base^exponent.
    numerator: u128,
    base: u64,
    exponent: u32,
}

impl Probability {
    /// The default failure probability: 1/`bins`, or 2^−20 if that is smaller.
    pub fn default_for(bins: u64) -> Self {
        let (base, exponent) = match bins.max(1 << 20) {
            bins if bins.is_power_of_two() => (2, bins.ilog2()),
            bins => (bins, 1),
        };
        Self {
            numerator: 1,
            base,
            exponent,
        }
    }

    /// The base-2 logarithm, rounded.
    pub fn log2(self) -> f64 {
        log2(self.numerator as f64) - f64::from(self.exponent) * log2(self.base as f64)
    }

    /// The probability times 2^`bits`, rounded down.
    pub(super) fn scaled(self, bits: u32) -> BigUint {
        (BigUint::from(self.numerator) << bits) / self.denominator()
    }

    fn denominator(self) -> BigUint {
        BigUint::from(self.base).pow(self.exponent)
    }

    fn parse(text: &str) -> Option<Self> {
        let (numerator, base, exponent) = if let Some((base, exponent)) = text.split_once("^-") {
            (1, base.parse().ok()?, exponent.parse().ok()?)
        } else if let Some((numerator, denominator)) = text.split_once('/') {
            let (base, exponent) = denominator.split_once('^').unwrap_or((denominator, "1"));
            let numerator = numerator.parse().ok()?;
            (numerator, base.parse().ok()?, exponent.parse().ok()?)
        } else {
            let (numerator, exponent) = decimal(text)?;
            (numerator, 10, exponent)
        };
        Some(Self {
            numerator,
            base,
            exponent,
        })
    }

    fn is_in_range(self) -> bool {
        // The logarithm comes first, so that no huge power is computed.
        self.log2() >= LEAST_LOG2 && BigUint::from(self.numerator) < self.denominator()
    }
}

/// The n and e for which `text` is n / 10^e.
fn decimal(text: &str) -> Option<(u128, u32)> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let digits = format!("{whole}{fraction}");
    if !digits.bytes().all(|byte| byte.is_ascii_digit()) {
        return None;
    }
    let digits = digits.trim_start_matches('0');
    let (kept, dropped) = digits.split_at(digits.len().min(MAX_DIGITS));
    let exponent = i64::from(exponent.parse::<i32>().ok()?);
    let places = fraction.len() as i64 - dropped.len() as i64 - exponent;
    Some((kept.parse().ok()?, places.try_into().ok()?))
}

impl FromStr for Probability {
    type Err = CertifyError;

    fn from_str(text: &str) -> Result<Self, CertifyError> {
        Self::parse(&text.trim().replace('_', ""))
            .filter(|probability| probability.is_in_range())
            .ok_or(CertifyError::Probability)
    }
}

impl fmt::Display for Probability {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match (self.numerator, self.base, self.exponent) {
            (numerator, 10, exponent @ ..=4) => format!("0.{numerator:0>0$}", exponent as usize),
            (numerator, 10, exponent) => format!("{numerator}e-{exponent}"),
            (1, base @ 2, exponent) | (1, base, exponent @ 2..) => format!("{base}^-{exponent}"),
            (numerator, base, 1) => format!("{numerator}/{base}"),
            (numerator, base, exponent) => format!("{numerator}/{base}^{exponent}"),
        })
    }
}

impl PartialEq for Probability {
    fn eq(&self, other: &Self) -> bool {
        self.numerator * other.denominator() == other.numerator * self.denominator()
    }
}

impl Eq for Probability {}
