//! Numbers as people type them. Counts never pass through a float, so they are exact.

use std::hash::{BuildHasher, RandomState};

use hashfam_core::MAX_BINS;

const COUNT_FORMS: &str = "write a whole number such as 1000000, 1_000_000, 1e6 or 2^20";
const TOO_LARGE: &str = "the largest number is 2^64 - 1";

/// A whole number, zero included: `1000000`, `1_000_000`, `2.5e6` or `2^20`.
pub(crate) fn count<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    let value = match text.trim().split_once('^') {
        Some((base, exponent)) => power(base, exponent)?,
        None => decimal(text.trim())?,
    };
    T::try_from(value).map_err(|_| format!("{value} is too large here; give a smaller number"))
}

/// A [`count`] of at least 1.
pub(crate) fn positive<T: TryFrom<u64>>(text: &str) -> Result<T, String> {
    match count::<u64>(text)? {
        0 => Err("it must be at least 1".into()),
        _ => count(text),
    }
}

/// A number of bins that a function can have.
pub(crate) fn bins(text: &str) -> Result<u64, String> {
    match count(text)? {
        bins @ 1..=MAX_BINS => Ok(bins),
        _ => Err(format!("give from 1 to 2^{} bins", MAX_BINS.ilog2())),
    }
}

/// A [`count`], or hexadecimal after `0x`.
pub(crate) fn seed(text: &str) -> Result<u64, String> {
    let lower = text.trim().to_ascii_lowercase();
    let seed = match lower.strip_prefix("0x") {
        Some(hex) => u64::from_str_radix(&hex.replace('_', ""), 16).ok(),
        None => count(text).ok(),
    };
    seed.ok_or_else(|| "a seed is a whole number from 0 to 2^64 - 1, such as 7 or 0x2a".into())
}

/// The seed of an experiment that was given none.
pub(crate) fn drawn_seed() -> u64 {
    // Ten digits are easy to copy, and survive a spreadsheet.
    RandomState::new().hash_one(()) >> 32
}

/// A number strictly between 0 and 1: `0.001`, `1e-9` or `2^-40`.
pub(crate) fn probability(text: &str) -> Result<f64, String> {
    let value = match text.trim().split_once("^-") {
        // Repeated division is the same on every platform, which `powi` is not.
        Some((base, exponent)) => (base.parse::<u16>().ok())
            .zip(exponent.parse::<u16>().ok())
            .map(|(base, exponent)| match base {
                10 => format!("1e-{exponent}").parse().unwrap_or(0.0),
                _ => (0..exponent).fold(1.0, |value, _| value / f64::from(base)),
            }),
        None => text.trim().parse().ok(),
    };
    value
        .filter(|&value| 0.0 < value && value < 1.0)
        .ok_or_else(|| {
            "give a probability above 0 and below 1, such as 0.001, 1e-9 or 2^-40".into()
        })
}

fn power(base: &str, exponent: &str) -> Result<u64, String> {
    let exponent = u32::try_from(integer(exponent)?).unwrap_or(u32::MAX);
    integer(base)?.checked_pow(exponent).ok_or(TOO_LARGE.into())
}

fn decimal(text: &str) -> Result<u64, String> {
    let Some((mantissa, exponent)) = text.split_once(['e', 'E']) else {
        // Without an exponent, `1.000` may be one or a thousand.
        return integer(text);
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, "0"));
    let (whole, fraction) = (digits(whole)?, digits(fraction)?);
    let fraction = fraction.trim_end_matches('0');
    let zeros = integer(exponent.strip_prefix('+').unwrap_or(exponent))?
        .checked_sub(fraction.len() as u64)
        .ok_or(COUNT_FORMS)?;
    // Twenty zeros overflow whatever more of them would.
    integer(&format!(
        "{whole}{fraction}{}",
        "0".repeat(zeros.min(20) as usize)
    ))
}

fn integer(text: &str) -> Result<u64, String> {
    digits(text)?.parse().map_err(|_| TOO_LARGE.into())
}

/// The digits of `text`, which may have underscores between them.
fn digits(text: &str) -> Result<String, String> {
    let is_digits = |group: &str| !group.is_empty() && group.bytes().all(|b| b.is_ascii_digit());
    if text.split('_').all(is_digits) {
        Ok(text.replace('_', ""))
    } else {
        Err(COUNT_FORMS.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_are_exact() {
        for (text, value) in [
            ("0", 0),
            ("1_000_000", 1_000_000),
            ("1e6", 1_000_000),
            ("1E+06", 1_000_000),
            ("2.50e1", 25),
            ("2.5e6", 2_500_000),
            ("2^20", 1 << 20),
            ("10^19", 10u64.pow(19)),
            ("9.007199254740993e15", (1 << 53) + 1),
            ("18446744073709551615", u64::MAX),
        ] {
            assert_eq!(count(text), Ok(value), "{text}");
        }
    }

    #[test]
    fn other_text_is_not_a_count() {
        for text in [
            "", "-1", "1.5", "1.000", "1,000", "1e-3", "1.25e1", "e6", "1e", "_1", "2^", "2^-1",
            "1k", "inf", "0x10",
        ] {
            assert_eq!(count::<u64>(text), Err(COUNT_FORMS.into()), "{text}");
        }
        for text in ["2^64", "2e19", "1e99999999999", "18446744073709551616"] {
            assert_eq!(count::<u64>(text), Err(TOO_LARGE.into()), "{text}");
        }
        assert!(count::<u32>("2^32").is_err());
        assert!(positive::<u64>("0e5").is_err());
    }

    #[test]
    fn seeds_may_be_hexadecimal() {
        assert_eq!(seed("0xFFFF_ffff_ffff_ffff"), Ok(u64::MAX));
        assert_eq!(seed("42"), seed("0x2a"));
        assert!(seed("0x").is_err() && seed("-1").is_err());
    }

    #[test]
    fn probabilities_lie_strictly_between_zero_and_one() {
        assert_eq!(probability("2^-40"), Ok(1.0 / (1u64 << 40) as f64));
        assert_eq!(probability("10^-9"), Ok(1e-9));
        assert_eq!(probability("0.001"), Ok(0.001));
        for text in ["0", "1", "nan", "-0.5", "2^40", "0^-1", "50%"] {
            assert!(probability(text).is_err(), "{text}");
        }
    }
}
