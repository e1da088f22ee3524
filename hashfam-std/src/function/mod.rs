//! Function files.

mod hasher;

#[doc(hidden)]
pub use hasher::BlockHasher;
