//! Sends 100,000 jobs to 1,000 servers, each job to the least busy of its d candidates.
//!
//! `cargo run -p hashfam-core --example assign_jobs`

use hashfam_core::{Error, Function, KeyKind, Plan, Shape, Spread};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

const SERVERS: u64 = 1000;
const JOBS: u64 = 100_000;

fn main() -> Result<(), Error> {
    // A fixed seed keeps the output the same. A real service seeds from the operating system.
    let mut rng = ChaCha8Rng::seed_from_u64(1);

    println!("{} jobs per server on average", JOBS / SERVERS);
    for (rule, choices, spread) in [
        ("one choice", 1, Spread::Anywhere),
        ("two choices", 2, Spread::Anywhere),
        ("one choice in each of three racks", 3, Spread::Groups),
    ] {
        let shape = Shape::new(KeyKind::U64, SERVERS)
            .with_keys(JOBS)
            .with_choices(choices, spread);
        let function = Function::sample(&Plan::layered(shape)?, &mut rng)?.prepare::<u64>()?;

        let mut jobs_on = [0_u32; SERVERS as usize];
        for job in 0..JOBS {
            let candidates = function.candidates(job);
            let server = candidates.least_loaded(|server| jobs_on[server as usize]);
            jobs_on[server as usize] += 1;
        }

        // Anyone with the function can find a job again by asking only its candidates.
        let (busiest, servers) = (jobs_on.iter().max().unwrap_or(&0), function.candidates(42));
        println!("{rule}: the busiest has {busiest}; job 42 is on one of {servers:?}");
    }
    Ok(())
}
