//! Fields, generators and functions, in both forms and on every back end that this CPU runs.

mod descriptions;
mod fields;
mod fingerprints;
mod forms;
mod plans;
mod strategies;
mod vectors;

use std::io::Write;

use hashfam_core::{Backend, Block, Function, KeyClass, Plan, Prepared};
use proptest::test_runner::{Config, RngSeed};
use rand_chacha::{ChaCha8Rng, rand_core::SeedableRng};

fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

fn sample(plan: &Plan, seed: u64) -> Function<Vec<u8>> {
    Function::sample_in(plan, &mut rng(seed), vec![0; plan.description_len()]).unwrap()
}

/// The function's prepared form on each back end.
fn prepared<T: KeyClass + Clone>(function: &Function<Vec<u8>>) -> Vec<Prepared<T, Vec<Block>>> {
    let storage = vec![Block::ZERO; function.plan().prepared_blocks()];
    let prepared = function.prepare_in::<T, _>(storage).unwrap();
    Backend::available()
        .map(|backend| prepared.clone().with_backend(backend))
        .collect()
}

/// Set `HASHFAM_EXPECT_BACKENDS` to make sure that an emulated CPU tests what it is meant to.
#[test]
fn the_expected_back_ends_are_tested() {
    let names: Vec<_> = Backend::available().map(Backend::name).collect();
    // Written past the test harness's capture, so that every log shows it.
    writeln!(
        std::io::stderr(),
        "back ends under test: {}",
        names.join(",")
    )
    .unwrap();
    assert_eq!(names[0], Backend::detect().name());
    if let Ok(expected) = std::env::var("HASHFAM_EXPECT_BACKENDS") {
        assert_eq!(names.join(","), expected);
    }
    for name in ["avx512", "avx2", "neon", "portable"] {
        let expected = if names.contains(&name) {
            Ok(name)
        } else {
            Err(hashfam_core::Error::UnsupportedBackend)
        };
        assert_eq!(name.parse().map(Backend::name), expected);
    }
    assert_eq!(
        "sse9".parse::<Backend>(),
        Err(hashfam_core::Error::UnknownBackend)
    );
}
