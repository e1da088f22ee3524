//! The provable families, by name.

use std::{fmt, str::FromStr};

use hashfam_core::{MAX_INDEPENDENCE, Plan, Shape};
use serde::{Deserialize, Serialize};

use crate::certify::{self, CertifyError, Terms};

/// A rule that gives a [`Plan`] for every size of table.
///
/// ```
/// use hashfam_core::{KeyKind, Shape};
/// use hashfam_std::Family;
///
/// let family: Family = "poly:5".parse()?;
/// let plan = family.plan(Shape::new(KeyKind::U64, 1024))?;
/// assert_eq!(plan.description_bits(), 5 * 64);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(into = "String", try_from = "String")]
#[non_exhaustive]
pub enum Family {
    /// `layered`: the schedule of Celis, Reingold, Segev and Wieder's theorem.
    Layered,
    /// `tuned`: the smallest plan found whose certified load is within one key of
    /// [fully random hashing's](certify::fully_random), or within a tenth of its excess over the
    /// mean if that is more. If no plan is certified that close, it has the best bound found.
    /// For byte keys, see [`Certificate::meets_request`](certify::Certificate::meets_request).
    Tuned,
    /// `poly:K`: a polynomial whose words are exactly K-wise independent, on distinct integers or
    /// distinct fingerprints.
    Poly(u32),
    /// `delta:K`: a K-wise δ-dependent polynomial.
    Delta(u32),
    /// `layered+poly:K`: `layered` XOR an exact polynomial, which has the guarantees of both.
    LayeredPoly(u32),
}

impl Family {
    /// The family's plan for a table, under the default [`Terms`].
    ///
    /// Fails if the shape or the independence is out of range.
    pub fn plan(self, shape: Shape) -> Result<Plan, CertifyError> {
        self.plan_for(shape, Terms::new())
    }

    /// The family's plan for a table. Only [`Family::Tuned`] depends on `terms`.
    ///
    /// Fails if the shape or the independence is out of range.
    pub fn plan_for(self, shape: Shape, terms: Terms) -> Result<Plan, CertifyError> {
        Ok(match self {
            Self::Layered => Plan::layered(shape)?,
            Self::Tuned => certify::tuned(shape, terms)?,
            Self::Poly(independence) => Plan::poly(shape, independence)?,
            Self::Delta(independence) => Plan::delta(shape, independence)?,
            Self::LayeredPoly(independence) => Plan::layered(shape)?.augmented(independence)?,
        })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Layered => f.pad("layered"),
            Self::Tuned => f.pad("tuned"),
            Self::Poly(independence) => f.pad(&format!("poly:{independence}")),
            Self::Delta(independence) => f.pad(&format!("delta:{independence}")),
            Self::LayeredPoly(independence) => f.pad(&format!("layered+poly:{independence}")),
        }
    }
}

impl FromStr for Family {
    type Err = FamilyError;

    fn from_str(text: &str) -> Result<Self, FamilyError> {
        let name = text.trim().to_ascii_lowercase();
        let (stem, number) = name.split_once(':').unwrap_or((&name, ""));
        let with_independence = match stem {
            "layered" if stem == name => return Ok(Self::Layered),
            "tuned" if stem == name => return Ok(Self::Tuned),
            "poly" => Self::Poly,
            "delta" => Self::Delta,
            "layered+poly" => Self::LayeredPoly,
            _ => return Err(FamilyError::Unknown(text.into())),
        };
        match number.parse() {
            Ok(independence @ 1..=MAX_INDEPENDENCE) => Ok(with_independence(independence)),
            _ => Err(FamilyError::Independence(stem.into())),
        }
    }
}

impl From<Family> for String {
    fn from(family: Family) -> Self {
        family.to_string()
    }
}

impl TryFrom<String> for Family {
    type Error = FamilyError;

    fn try_from(name: String) -> Result<Self, FamilyError> {
        name.parse()
    }
}

/// Why some text does not name a [`Family`].
///
/// ```
/// use hashfam_std::{Family, FamilyError};
///
/// assert!(matches!("poly:0".parse::<Family>(), Err(FamilyError::Independence(_))));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyError {
    /// No family has this name.
    #[error("unknown family {0:?}; use layered, tuned, poly:K, delta:K or layered+poly:K")]
    Unknown(String),
    /// This family's independence is missing or out of range.
    #[error("{0}:K needs an independence K from 1 to {MAX_INDEPENDENCE}, such as {0}:5")]
    Independence(String),
}
