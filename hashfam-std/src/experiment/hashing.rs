//! Where an experiment's hash functions come from.

use std::{fmt, str::FromStr};

use super::{Baseline, ExperimentError};
use crate::{Family, function::StoredFunction};

/// A provable family, a baseline, or one stored function.
///
/// ```
/// use hashfam_std::{Family, experiment::{Baseline, Hashing}};
///
/// assert!(matches!("poly:5".parse()?, Hashing::Family(Family::Poly(5))));
/// assert_eq!(Hashing::from(Baseline::MultiplyShift).to_string(), "multiply-shift");
/// # Ok::<(), hashfam_std::experiment::ExperimentError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Hashing {
    /// Each trial samples new functions from this family.
    Family(Family),
    /// Each trial samples new functions from this baseline.
    Baseline(Baseline),
    /// Every trial uses this function and the choices that it stores.
    Stored(StoredFunction),
}

impl Hashing {
    pub(super) const RANDOM: Self = Self::Baseline(Baseline::Random);

    /// Whether every trial is the same.
    pub(crate) fn is_fixed(&self) -> bool {
        matches!(self, Self::Stored(_) | Self::Baseline(Baseline::Modulo))
    }
}

impl From<Family> for Hashing {
    fn from(family: Family) -> Self {
        Self::Family(family)
    }
}

impl From<Baseline> for Hashing {
    fn from(baseline: Baseline) -> Self {
        Self::Baseline(baseline)
    }
}

impl From<StoredFunction> for Hashing {
    fn from(function: StoredFunction) -> Self {
        Self::Stored(function)
    }
}

impl fmt::Display for Hashing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Family(family) => family.fmt(f),
            Self::Baseline(baseline) => baseline.fmt(f),
            Self::Stored(function) => function.family().fmt(f),
        }
    }
}

impl FromStr for Hashing {
    type Err = ExperimentError;

    fn from_str(name: &str) -> Result<Self, ExperimentError> {
        let mut baselines = Baseline::ALL.iter();
        if let Some(&baseline) = baselines.find(|baseline| baseline.to_string() == name) {
            return Ok(baseline.into());
        }
        name.parse().map(Self::Family).map_err(|error| {
            let baselines: Vec<String> = Baseline::ALL.iter().map(Baseline::to_string).collect();
            ExperimentError::Name(format!(
                "{error}; the baselines are {}",
                baselines.join(", ")
            ))
        })
    }
}
