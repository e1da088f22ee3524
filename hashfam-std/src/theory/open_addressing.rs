//! Tables whose bins hold one key each.

use libm::expm1;

use super::distribution::{Accuracy, Distribution};
use super::numeric::ramanujan_q;
use super::sizes::{Sizes, TheoryError};

/// The fraction of keys in each row, counted from 0, when a key that finds its bin taken tries
/// the next row with a new function. It is the limit for many bins per row.
///
/// The law has an entry for every row, so this fails above 2^22 keys per bin.
pub fn rows_law(sizes: Sizes) -> Result<Distribution, TheoryError> {
    sizes.require_keys_per_bin(1 << 22)?;
    let mean = sizes.mean_load();
    let mut waiting = mean;
    let passing_each_row = std::iter::from_fn(|| {
        waiting = rejected(waiting);
        (waiting > 0.0).then(|| waiting / mean)
    });
    Ok(Distribution::from_tails(
        0,
        passing_each_row,
        Accuracy::Approximate,
    ))
}

/// Of x keys per bin, a row rejects x − (1 − e^−x).
fn rejected(x: f64) -> f64 {
    if x < 1e-4 {
        x * x / 2.0 * (1.0 - x / 3.0 * (1.0 - x / 4.0))
    } else {
        x + expm1(-x)
    }
}

/// The exact expected number of probes of a successful search under linear probing: Knuth's
/// ½·(1 + Q₀(bins, keys − 1)). It tends to ½·(1 + 1/(1 − load factor)), and holds for a full
/// table too.
///
/// `None` if there are no keys, or more keys than bins.
pub fn linear_probing_probes(sizes: Sizes) -> Option<f64> {
    let fits = (1..=sizes.bins()).contains(&sizes.keys());
    fits.then(|| 0.5 * (1.0 + ramanujan_q(sizes.bins(), sizes.keys() - 1)))
}
