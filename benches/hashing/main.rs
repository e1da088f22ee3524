//! Times hashing beside its peers, and prints the tables of `docs/speed.md`.
//!
//! A filter, as in `cargo bench --bench hashing -- text/`, leaves gaps in the tables.

mod integers;
mod peers;
mod setup;
mod table;
mod text;
mod timer;

use hashfam_core::{Function, Plan, Shape};
use hashfam_std::Family;
use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

fn plan(family: &str, shape: Shape) -> Plan {
    family.parse::<Family>().unwrap().plan(shape).unwrap()
}

fn sample(family: &str, shape: Shape) -> Function {
    Function::sample(&plan(family, shape), &mut rng()).unwrap()
}

fn main() {
    let mut timer = timer::Timer::from_arguments();
    let mut tables = Vec::from(integers::tables(&mut timer));
    tables.push(text::table(&mut timer));
    tables.push(setup::table(&mut timer));
    for table in tables {
        println!("{table}");
    }
}
