//! Certificates and the planner, through the public interface.

mod checker;
mod names;
mod planner;
mod sizes;

use hashfam_core::{KeyKind, Plan, Shape};
use hashfam_std::certify::{Certificate, Terms, certify};

fn shape(bins: u64) -> Shape {
    Shape::new(KeyKind::U64, bins)
}

fn failing(probability: &str) -> Terms {
    Terms::new().with_failure(probability.parse().unwrap())
}

#[track_caller]
fn certified(plan: &Plan, terms: Terms) -> Certificate {
    certify(plan, terms).unwrap_or_else(|error| panic!("{plan:?}, {terms:?}: {error}"))
}
