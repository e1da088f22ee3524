//! What fully random hashing does, computed.
//!
//! Each function says whether its value is exact, a bound or an approximation. "Exact" means up
//! to floating-point rounding. Results are identical on every platform.
//!
//! ```
//! use hashfam_std::theory::{self, Sizes};
//!
//! let sizes = Sizes::new(1 << 20, 1 << 20)?;
//! let one_choice = theory::max_load(sizes);
//! let two_choices = theory::max_load_from_law(&theory::greedy_law(sizes, 2)?, sizes.bins());
//! assert_eq!(one_choice.mean().round(), 9.0);
//! assert_eq!(two_choices.mean().round(), 4.0);
//! # Ok::<(), theory::TheoryError>(())
//! ```

mod binomial;
mod birthday;
mod bounds;
mod coupons;
mod distribution;
mod fluid;
mod max_load;
pub(crate) mod numeric;
mod open_addressing;
mod sizes;

pub use binomial::{load_law, union_bound, union_bound_load};
pub use birthday::{
    collision_probability, expected_keys_to_first_collision, most_keys_without_collision,
};
pub use bounds::{
    InductionStep, greedy_growth, layered_induction, left_growth, one_choice_growth, textbook_load,
};
pub use coupons::{
    empty_bin_bound, expected_keys_to_fill, keys_to_fill_std_dev, textbook_keys_to_fill,
};
pub use distribution::Distribution;
pub use fluid::{escalated_law, greedy_law, left_law, previous_law};
pub use max_load::{max_load, max_load_from_law};
pub use open_addressing::{linear_probing_probes, rows_law};
pub use sizes::{Sizes, TheoryError};
