//! A growing two-choice map and set, and a hasher for the standard library's tables.
//!
//! ```
//! use hashfam_std::tables::ChoiceMap;
//!
//! let mut counts = ChoiceMap::new();
//! for word in "to be or not to be".split(' ') {
//!     *counts.entry(word).or_insert(0) += 1;
//! }
//! assert_eq!(counts["be"], 2);
//! ```

mod buckets;
mod draw;
mod error;
mod index;
pub mod map;
mod random_state;
pub mod set;
mod stats;
mod wrap;

pub use error::TableError;
pub use map::ChoiceMap;
pub use random_state::RandomState;
pub use set::ChoiceSet;
pub use stats::LoadStats;
