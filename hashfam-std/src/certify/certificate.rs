//! What a checked proof says.

use hashfam_core::Plan;
use num_bigint::BigUint;
use serde::{Deserialize, Serialize};

use super::check::{self, Proof};
use super::terms::{Question, UNIT_BITS, units_log2};
use super::tree::levels;
use super::{CertifyError, Terms};

/// Stands for probability 0 too, whose logarithm JSON cannot hold.
const LEAST_FAILURE_LOG2: f64 = -1024.0;

/// Added to a computed logarithm so that it errs upwards.
const ROUNDING: f64 = 1e-10;

/// A proof that no bin holds more than `max_load` keys, except with probability
/// 2^`failure_log2`.
///
/// ```
/// use hashfam_core::{KeyKind, Plan, Shape};
/// use hashfam_std::certify::{Terms, certify};
///
/// let plan = Plan::poly(Shape::new(KeyKind::U64, 1 << 20), 13)?;
/// let mut certificate = certify(&plan, Terms::new())?;
/// assert_eq!(certificate.max_load, 15);
/// assert!(certificate.check(&plan, Terms::new()).is_ok());
///
/// certificate.max_load -= 1;
/// assert!(certificate.check(&plan, Terms::new()).is_err());
/// # Ok::<(), hashfam_std::certify::CertifyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Certificate {
    /// The most keys in any bin.
    pub max_load: u64,
    /// log2 of the probability that this or any layer's bound fails, fingerprint collisions
    /// included. It is rounded up, and lies between −1024 and 0.
    pub failure_log2: f64,
    /// Whether that probability is within the request. Only fingerprint collisions prevent it.
    pub meets_request: bool,
    /// The most distinct keys that the bound covers.
    pub keys: u64,
    /// The length in bytes of the longest key that it covers; `None` for integer keys.
    pub longest_key: Option<u64>,
    /// A bound for each of the plan's layers.
    pub layers: Vec<LayerBound>,
    proof: Proof,
}

/// A layer, and a bound on the level of the tree that ends with it.
///
/// ```
/// use hashfam_core::{KeyKind, Plan, Shape};
/// use hashfam_std::certify::{Terms, certify};
///
/// let plan = Plan::layered(Shape::new(KeyKind::U64, 1 << 20))?;
/// let top = certify(&plan, Terms::new())?.layers[0];
/// let expected = (1 << 20) >> top.bits;
/// assert!(expected < top.max_load && top.max_load < 2 * expected);
/// # Ok::<(), hashfam_std::certify::CertifyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LayerBound {
    /// The layer's share of the word.
    pub bits: u32,
    /// The number of its polynomial's coefficients.
    pub independence: u32,
    /// The width of its seed field; `None` for an exact polynomial.
    pub field_bits: Option<u32>,
    /// The most keys on which one choice's layers, down to this one, all agree.
    pub max_load: u64,
}

impl Certificate {
    /// Checks again, in exact integers and without a search, that this certificate holds for
    /// `plan` under `terms`. Fails if any figure in it is not the one that its proof gives.
    pub fn check(&self, plan: &Plan, terms: Terms) -> Result<(), CertifyError> {
        let question = Question::new(plan.shape(), plan.word_bits(), terms);
        let proved = Self::from_proof(plan, &question, self.proof.clone())?;
        (proved == *self).then_some(()).ok_or(CertifyError::Refuted)
    }

    pub(super) fn from_proof(
        plan: &Plan,
        question: &Question,
        proof: Proof,
    ) -> Result<Self, CertifyError> {
        let mut failure = check::failure(&proof, plan.layers(), question)
            .filter(|failure| *failure <= question.allowance())
            .ok_or(CertifyError::Refuted)?;
        // Without an inequality every bound is the number of keys, which collisions cannot break.
        if proof.bins.tail.is_some() || proof.levels.iter().any(|step| step.tail.is_some()) {
            failure += question.collisions();
        }
        Ok(Self {
            max_load: question.total_load(proof.bins.max_load),
            failure_log2: log2_rounded_up(&failure),
            meets_request: failure <= question.failure.scaled(UNIT_BITS),
            keys: question.keys,
            longest_key: question.longest_key,
            layers: layer_bounds(plan, question, &proof),
            proof,
        })
    }
}

fn log2_rounded_up(units: &BigUint) -> f64 {
    (units_log2(units) + ROUNDING).clamp(LEAST_FAILURE_LOG2, 0.0)
}

/// A node holds no more than its own step allows, than its parent, or than the bins it meets.
fn layer_bounds(plan: &Plan, question: &Question, proof: &Proof) -> Vec<LayerBound> {
    let mut max_load = question.keys;
    let mut steps = proof.levels.iter();
    let layers = plan.layers().iter().zip(levels(plan.layers()));
    layers
        .map(|(layer, depths)| {
            let own = steps.next().map_or(max_load, |step| step.max_load);
            let of_bins = question.bins.bins_per_node(depths.end) * u128::from(proof.bins.max_load);
            max_load = of_bins.min(own.min(max_load).into()) as u64;
            LayerBound {
                bits: layer.bits(),
                independence: layer.independence(),
                field_bits: layer.field_bits(),
                max_load,
            }
        })
        .collect()
}
