//! Function files: a function with the type of its keys, as JSON, binary or Rust.
//!
//! ```
//! use hashfam_core::{KeyKind, Plan, Shape};
//! use hashfam_std::function::{FileFormat, StoredFunction};
//! use hashfam_std::keys::KeyType;
//!
//! let plan = Plan::layered(Shape::new(KeyKind::U64, 1000))?;
//! let drawn = StoredFunction::sample(&plan, KeyType::U64)?;
//! let file = drawn.encode(FileFormat::Json)?;
//!
//! let opened = StoredFunction::read(&file[..])?;
//! assert_eq!(opened.function().bin(7u64)?, drawn.function().bin(7u64)?);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod assign;
mod detect;
mod error;
mod hasher;
mod json;
mod rust;
mod stored;

#[doc(hidden)]
pub use assign::Assigner;
pub use error::FunctionError;
#[doc(hidden)]
pub use hasher::BlockHasher;
#[doc(hidden)]
pub use rust::plan_as_rust;
pub use stored::{FileFormat, StoredFunction};

/// The largest function file that is read or written: 64 MiB.
pub const MAX_FILE_BYTES: usize = 64 << 20;
