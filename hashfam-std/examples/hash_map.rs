//! Gives the standard library's `HashMap` and `HashSet` a hash function with a proved load bound.
//!
//! `cargo run -p hashfam-std --example hash_map`

use std::collections::{HashMap, HashSet};

use hashfam_core::{KeyKind, Plan, Shape};
use hashfam_std::tables::{RandomState, TableError};

fn main() -> Result<(), TableError> {
    let text = "how much wood would a woodchuck chuck if a woodchuck could chuck wood";

    // The default suits a table of any size.
    let mut counts: HashMap<&str, u32, RandomState> = HashMap::default();
    for word in text.split(' ') {
        *counts.entry(word).or_default() += 1;
    }
    println!("wood occurs {} times", counts["wood"]);

    // Any plan for byte keys works too. For 2^L bins, its bound is for a table of that size.
    let plan = Plan::layered(Shape::new(KeyKind::Bytes, 1 << 10))?;
    let mut words = HashSet::with_capacity_and_hasher(800, RandomState::with_plan(&plan)?);
    words.extend(text.split(' '));
    println!("{} different words", words.len());
    Ok(())
}
