//! Checks on the device that functions give the bins that they give on the host, and fills a
//! table. It exits with status 0, or prints what failed and exits with 1.
#![no_std]
#![no_main]

use core::{fmt::Debug, panic::PanicInfo};

use cortex_m_rt::entry;
use cortex_m_semihosting::hprintln;
use hashfam_core::{
    Block, Error, FixedMap, Function, Key, KeyClass, KeyKind, Plan, Prepared, Shape, Spread,
};
use hashfam_firmware::{
    exit,
    stored::{buckets, layered, text, tuned, wide},
};
use rand_chacha::ChaCha20Rng;
use rand_core::SeedableRng;

/// Room for the largest function that is made here.
const BYTES: usize = 256;
const BLOCKS: usize = 32;

const BUCKETS: usize = buckets::PLAN.shape().bins() as usize;
type Readings = FixedMap<u32, u16, Prepared<u32, &'static [Block]>, BUCKETS>;

#[entry]
fn main() -> ! {
    // The table starts life in a static, and so never crosses the stack.
    static mut READINGS: Readings = FixedMap::new(buckets::PREPARED);

    let outcome = check_functions().and_then(|()| check_other_sizes());
    assert_eq!(outcome, Ok(()));
    fill(READINGS);
    hprintln!(
        "passed, with {} of {} slots filled",
        READINGS.len(),
        READINGS.capacity()
    );
    exit(true)
}

fn check_functions() -> Result<(), Error> {
    check(&layered::DESCRIPTION, layered::PREPARED, layered::PINS)?;
    check(&tuned::DESCRIPTION, tuned::PREPARED, tuned::PINS)?;
    check(&buckets::DESCRIPTION, buckets::PREPARED, buckets::PINS)?;
    check(&wide::DESCRIPTION, wide::PREPARED, wide::PINS)?;
    check(&text::DESCRIPTION, text::PREPARED, text::PINS)?;

    // The compiler specialises the kernel for a constant function, so this is other code.
    for &(key, bins) in tuned::PINS {
        let pin = bins[0] + u64::from(cfg!(feature = "wrong-pin") && key == 1000);
        assert_eq!(
            tuned::PREPARED.bin(key),
            pin,
            "the bin of {key} is not the host's"
        );
    }
    Ok(())
}

/// The generator of `hashfam sample --seed 1`. A product would use its hardware's.
fn generator() -> ChaCha20Rng {
    let mut seed = [0; 32];
    seed[0] = 1;
    ChaCha20Rng::from_seed(seed)
}

/// Compares with `pins` the function in flash and the same one drawn here, each in both forms.
#[inline(never)]
fn check<T: KeyClass, K: Key<T> + Copy + Debug>(
    description: &[u8],
    in_flash: Prepared<T, &[Block]>,
    pins: &[(K, &[u64])],
) -> Result<(), Error> {
    let opened = Function::from_description(description)?;
    let drawn = Function::sample_in(&opened.plan(), &mut generator(), [0; BYTES])?;
    let mut storage = [Block::ZERO; BLOCKS];
    let in_ram = drawn.prepare_in::<T, _>(&mut storage)?;
    assert!(in_ram.blocks() == in_flash.blocks());
    assert!(!pins.is_empty());

    for &(key, bins) in pins {
        let is_pinned = |found: &[u64]| assert_eq!(found, bins, "{key:?} is not the host's");
        is_pinned(&opened.candidates(key)?);
        is_pinned(&drawn.candidates(key)?);
        is_pinned(&in_flash.candidates(key));
        is_pinned(&in_ram.candidates(key));
        let mut batch = [0; 2];
        in_ram.bin_batch(&[key; 2], &mut batch)?;
        assert_eq!([in_ram.bin(key), batch[0], batch[1]], [bins[0]; 3]);
    }
    Ok(())
}

/// The 32-bit kernel has a loop for each number of powers. Each must agree with the definition.
#[inline(never)]
fn check_other_sizes() -> Result<(), Error> {
    let (mut rng, mut storage) = (generator(), [Block::ZERO; BLOCKS]);
    let shapes = [
        Shape::new(KeyKind::U32, 1 << 13).with_choices(2, Spread::Anywhere),
        Shape::new(KeyKind::U32, 1000),
    ];
    for (shape, independence) in shapes
        .into_iter()
        .flat_map(|s| (1..=23).map(move |k| (s, k)))
    {
        let plan = Plan::poly(shape, independence)?;
        let function = Function::sample_in(&plan, &mut rng, [0; BYTES])?;
        let prepared = function.prepare_in::<u32, _>(&mut storage)?;
        for &(key, _) in tuned::PINS {
            assert_eq!(prepared.candidates(key), function.candidates(key)?);
            assert_eq!(prepared.bin(key), function.bin(key)?);
        }
    }
    Ok(())
}

/// Inserts until the table refuses, and checks that the refusal disturbed nothing.
fn fill(readings: &mut Readings) {
    let sensor = |index: u16| 0x4000_0000 + 0x100 * u32::from(index);
    let mut stored = 0;
    let refused = loop {
        match readings.insert(sensor(stored), stored) {
            Ok(previous) => assert_eq!(previous, None),
            Err(refused) => break refused,
        }
        stored += 1;
    };
    assert_eq!((refused.key, refused.value), (sensor(stored), stored));
    assert_eq!(readings.len(), usize::from(stored));
    assert!(100 * readings.len() >= 85 * readings.capacity());
    assert!((0..stored).all(|index| readings.get(&sensor(index)) == Some(&index)));
    assert_eq!(readings.get(&sensor(stored)), None);

    assert_eq!(readings.insert(sensor(7), 700).ok(), Some(Some(7)));
    assert_eq!(readings.remove(&sensor(7)), Some(700));
    assert_eq!(readings.insert(sensor(7), 7).ok(), Some(None));
}

#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    hprintln!("{}", info);
    exit(false)
}
