//! Proved bounds on the maximum load, and the smallest plans that meet them.
//!
//! ```
//! use hashfam_core::{KeyKind, Shape};
//! use hashfam_std::Family;
//! use hashfam_std::certify::{Terms, certify};
//!
//! let plan = Family::Tuned.plan(Shape::new(KeyKind::U64, 1 << 20))?;
//! let certificate = certify(&plan, Terms::new())?;
//! assert_eq!((plan.description_bits(), certificate.max_load), (528, 15));
//! assert!(certificate.failure_log2 <= -20.0);
//! # Ok::<(), hashfam_std::certify::CertifyError>(())
//! ```
//!
//! A bound holds for every set of distinct keys that is chosen without knowledge of the function,
//! over a function drawn with uniformly random seed bits. `docs/proofs.md` has the proofs.
//!
//! A search in floating point proposes a proof, and a separate checker verifies it in exact
//! integers. The search uses no platform mathematics, so its answers are the same everywhere.

// What a certificate rests on.
mod certificate;
mod check;
mod terms;
mod tree;

// What only proposes.
mod drafts;
mod estimate;
mod planner;
mod search;

mod error;
mod probability;
#[cfg(test)]
mod tests;

use hashfam_core::Plan;

pub use certificate::{Certificate, LayerBound};
pub use error::CertifyError;
pub(crate) use planner::tuned;
pub use planner::{fully_random, smallest_plan};
pub use probability::Probability;
pub use terms::Terms;

/// Proves a bound on the maximum load of a function drawn from `plan`.
///
/// Every plan gets a bound, at worst the number of keys. If the plan has several choices, the
/// bound holds for any rule that puts each key in one of its candidates.
///
/// Fails only if the exact check refutes the search, which would be a defect in this crate.
pub fn certify(plan: &Plan, terms: Terms) -> Result<Certificate, CertifyError> {
    let question = terms::Question::new(plan.shape(), plan.word_bits(), terms);
    Certificate::from_proof(plan, &question, search::best_proof(plan, &question))
}
