//! Rules for putting keys into bins.
//!
//! To add one, write a file with its [`Rule`], and give it a variant and a name here.

mod escalated;
mod greedy;
mod left;
mod linear_probing;
mod previous;
mod rows;

use std::{fmt, str::FromStr};

use hashfam_core::{MAX_CHOICES, Spread};
use serde::{Deserialize, Serialize};

use super::{
    ExperimentError, Prediction,
    counters::Loads,
    error::Result,
    trial::{Measurement, Trial},
};
use crate::theory::Sizes;

/// A rule for putting keys into bins, one key after another. Each choice has its own function.
///
/// ```
/// use hashfam_std::experiment::Placement;
///
/// assert_eq!("left:3".parse::<Placement>()?, Placement::Left(3));
/// assert_eq!(Placement::LinearProbing.to_string(), "linear-probing");
/// # Ok::<(), hashfam_std::experiment::ExperimentError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
#[non_exhaustive]
pub enum Placement {
    /// The key's one bin.
    OneChoice,
    /// The less loaded of two bins; ties go to the first.
    TwoChoice,
    /// The least loaded of this many bins; ties go to the first.
    Greedy(u32),
    /// Vöcking's always-go-left: the least loaded of one bin from each of this many groups.
    Left(u32),
    /// The key's bin or, if it is less loaded, the bin that the key before it drew.
    Previous,
    /// The least loaded bin seen, once after probe j some bin's load is below ⌈j/T⌉, for this T.
    Escalated(u32),
    /// Bins hold one key, and a key whose bin is taken tries the next row with a new function.
    Rows,
    /// Bins hold one key, and a key whose bin is taken walks on to the next free one.
    LinearProbing,
}

impl Placement {
    const NAMES: &str = "one-choice, two-choice, greedy:D, left:D, previous, escalated:T, rows \
                         or linear-probing";

    pub(super) fn rule(self) -> Box<dyn Rule> {
        match self {
            Self::OneChoice => Box::new(greedy::Greedy(1)),
            Self::TwoChoice => Box::new(greedy::Greedy(2)),
            Self::Greedy(choices) => Box::new(greedy::Greedy(choices)),
            Self::Left(groups) => Box::new(left::Left(groups)),
            Self::Previous => Box::new(previous::Previous),
            Self::Escalated(period) => Box::new(escalated::Escalated(period)),
            Self::Rows => Box::new(rows::Rows),
            Self::LinearProbing => Box::new(linear_probing::LinearProbing),
        }
    }

    /// Whether loads follow the binomial law under fully random hashing.
    pub(super) fn is_one_choice(self) -> bool {
        self.rule().probes() == Some(1)
    }

    pub(super) fn check(self, sizes: Sizes) -> Result<()> {
        self.rule()
            .check(sizes)
            .map_err(|reason| self.cannot(reason))
    }

    pub(super) fn cannot(self, reason: String) -> ExperimentError {
        ExperimentError::Placement {
            placement: self,
            reason,
        }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OneChoice => f.pad("one-choice"),
            Self::TwoChoice => f.pad("two-choice"),
            Self::Greedy(choices) => f.pad(&format!("greedy:{choices}")),
            Self::Left(groups) => f.pad(&format!("left:{groups}")),
            Self::Previous => f.pad("previous"),
            Self::Escalated(period) => f.pad(&format!("escalated:{period}")),
            Self::Rows => f.pad("rows"),
            Self::LinearProbing => f.pad("linear-probing"),
        }
    }
}

impl FromStr for Placement {
    type Err = ExperimentError;

    fn from_str(name: &str) -> Result<Self> {
        let (word, number) = match name.split_once(':') {
            Some((word, number)) => (word, Some(number.parse())),
            None => (name, None),
        };
        Ok(match (word, number) {
            ("one-choice", None) => Self::OneChoice,
            ("two-choice", None) => Self::TwoChoice,
            ("greedy", Some(Ok(choices))) => Self::Greedy(choices),
            ("left", Some(Ok(groups))) => Self::Left(groups),
            ("previous", None) => Self::Previous,
            ("escalated", Some(Ok(period))) => Self::Escalated(period),
            ("rows", None) => Self::Rows,
            ("linear-probing", None) => Self::LinearProbing,
            _ => {
                return Err(ExperimentError::Name(format!(
                    "unknown placement {name:?}; use {}, with a number for D or T",
                    Self::NAMES
                )));
            }
        })
    }
}

impl From<Placement> for String {
    fn from(placement: Placement) -> Self {
        placement.to_string()
    }
}

impl TryFrom<String> for Placement {
    type Error = ExperimentError;

    fn try_from(name: String) -> Result<Self> {
        name.parse()
    }
}

/// Why a rule cannot work, worded to follow its name.
type Check = std::result::Result<(), String>;

/// All that the engine knows of a placement.
pub(super) trait Rule: Sync {
    /// Places every key of a trial.
    fn run(&self, trial: &Trial) -> Result<Measurement>;

    /// Fills in what theory says of fully random hashing.
    fn predict(&self, sizes: Sizes, prediction: &mut Prediction);

    /// The candidates that every key is given, and where they lie.
    fn choices(&self) -> (u32, Spread) {
        (1, Spread::Anywhere)
    }

    /// Probes per key, if that is constant. Otherwise a trial's cost is its probes.
    fn probes(&self) -> Option<u32> {
        None
    }

    /// A bin's load is at most this many times the number of keys that have it as a candidate.
    /// `None` if no certificate applies.
    fn certified_multiple(&self) -> Option<u64> {
        None
    }

    /// Whether the histogram counts keys by their row, rather than bins by their load.
    fn counts_rows(&self) -> bool {
        false
    }

    fn check(&self, _: Sizes) -> Check {
        Ok(())
    }

    /// The bytes of one trial, if each function takes `function_bytes`.
    fn memory(&self, sizes: Sizes, function_bytes: u64) -> u64 {
        Loads::memory(sizes) + function_bytes
    }
}

fn check_choices(choices: u32) -> Check {
    if !(1..=MAX_CHOICES).contains(&choices) {
        return Err(format!("is out of range; use 1 to {MAX_CHOICES} choices"));
    }
    Ok(())
}
