//! Tracks sensors by their 32-bit IDs in a map that never allocates, until it is full.
//!
//! `cargo run -p hashfam-core --example fixed_map`

use hashfam_core::{Error, FixedMap, Function, KeyKind, Plan, Shape, Spread};
use rand_chacha::ChaCha8Rng;
use rand_core::SeedableRng;

const BUCKETS: usize = 64;

fn main() -> Result<(), Error> {
    // On a device, this would be its hardware generator.
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let shape = Shape::new(KeyKind::U32, BUCKETS as u64).with_choices(2, Spread::Groups);
    let function = Function::sample(&Plan::poly(shape, 8)?, &mut rng)?.prepare::<u32>()?;

    let mut celsius = FixedMap::<u32, i16, _, BUCKETS>::new(&function);
    for sensor in (0x4000_0000..).step_by(0x100) {
        if let Err(rejected) = celsius.insert(sensor, 20) {
            println!("sensor {:#x} was turned away: {rejected}", rejected.key);
            break;
        }
    }
    let (stored, slots, bytes) = (celsius.len(), celsius.capacity(), size_of_val(&celsius));
    println!("{stored} of {slots} slots are taken, in {bytes} bytes");

    // A known sensor can still be updated.
    println!("old reading: {:?}", celsius.insert(0x4000_0100, 23));
    println!("new reading: {:?}", celsius.get(&0x4000_0100));
    Ok(())
}
