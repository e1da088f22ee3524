//! What a certificate is asked to cover.

use hashfam_core::{KeyKind, Shape, Spread};
use num_bigint::BigUint;

use super::Probability;
use super::tree::Bins;

/// Exact probabilities are whole multiples of 2^−`UNIT_BITS`, far below any request.
pub(super) const UNIT_BITS: u32 = 1200;

/// The assumptions of a certificate that its plan does not fix.
///
/// ```
/// use hashfam_core::{KeyKind, Plan, Shape};
/// use hashfam_std::certify::{Terms, certify};
///
/// let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1024))?;
/// let terms = Terms::new()
///     .with_keys(5000)
///     .with_failure("1e-9".parse()?)
///     .with_longest_key(200);
/// assert!(certify(&plan, terms)?.meets_request);
/// # Ok::<(), hashfam_std::certify::CertifyError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Terms {
    keys: Option<u64>,
    failure: Option<Probability>,
    longest_key: u64,
}

impl Terms {
    /// The shape's number of keys, the [default](Probability::default_for) failure probability
    /// for its bins, and byte keys of at most 64 bytes.
    pub const fn new() -> Self {
        Self {
            keys: None,
            failure: None,
            longest_key: 64,
        }
    }

    /// Covers at most this many distinct keys, or all that the key type has if those are fewer.
    #[must_use]
    pub const fn with_keys(mut self, keys: u64) -> Self {
        self.keys = Some(keys);
        self
    }

    /// Lets the bound fail with this probability.
    #[must_use]
    pub const fn with_failure(mut self, failure: Probability) -> Self {
        self.failure = Some(failure);
        self
    }

    /// Covers byte keys of at most this length. Longer keys' fingerprints collide more often.
    #[must_use]
    pub const fn with_longest_key(mut self, bytes: u64) -> Self {
        self.longest_key = bytes;
        self
    }
}

impl Default for Terms {
    fn default() -> Self {
        Self::new()
    }
}

/// A shape and terms, with the defaults filled in.
#[derive(Debug)]
pub(super) struct Question {
    pub(super) keys: u64,
    pub(super) failure: Probability,
    /// `None` for integer keys, which have no fingerprint.
    pub(super) longest_key: Option<u64>,
    /// The bins of one choice.
    pub(super) bins: Bins,
    pub(super) choices: u32,
    /// How many of the choices can reach one bin.
    pub(super) choices_per_bin: u64,
}

impl Question {
    /// `shape` must be that of some plan.
    pub(super) fn new(shape: Shape, word_bits: u32, terms: Terms) -> Self {
        let kind = shape.key_kind();
        let universe = 1u64.checked_shl(kind.bits()).unwrap_or(u64::MAX);
        let size = |choice| shape.range(choice).end - shape.range(choice).start;
        let choices = shape.choices();
        let in_groups = shape.spread() == Spread::Groups;
        Self {
            keys: terms.keys.unwrap_or(shape.keys()).min(universe),
            failure: (terms.failure).unwrap_or(Probability::default_for(shape.bins())),
            longest_key: (kind == KeyKind::Bytes).then_some(terms.longest_key),
            bins: Bins::new([size(choices - 1), size(0)], word_bits),
            choices,
            choices_per_bin: if in_groups { 1 } else { choices.into() },
        }
    }

    /// The bound on a bin, given that no single choice sends it more than `load` keys.
    pub(super) fn total_load(&self, load: u64) -> u64 {
        load.saturating_mul(self.choices_per_bin).min(self.keys)
    }

    /// A bound on the probability that two keys share a fingerprint, in units.
    pub(super) fn collisions(&self) -> BigUint {
        let words = self.longest_key.map_or(0, |bytes| bytes.div_ceil(8).max(1));
        let pairs = BigUint::from(self.keys) * self.keys.saturating_sub(1) / 2u8;
        (pairs * words) << (UNIT_BITS - 64)
    }

    /// The probability with which the layers of all choices may fail, in units: what collisions
    /// leave of the request, or all of it if they put it out of reach.
    pub(super) fn allowance(&self) -> BigUint {
        let (request, collisions) = (self.failure.scaled(UNIT_BITS), self.collisions());
        if collisions < request {
            request - collisions
        } else {
            request
        }
    }
}

/// The base-2 logarithm of a probability in units, to within 10^−12.
pub(super) fn units_log2(units: &BigUint) -> f64 {
    let dropped = units.bits().saturating_sub(64);
    let leading = (units >> dropped).iter_u64_digits().next().unwrap_or(0);
    libm::log2(leading as f64) + (dropped as f64 - f64::from(UNIT_BITS))
}
