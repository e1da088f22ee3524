//! Measures one way to put `u32` keys into 1,024 bins. `measure` builds it once for each, so that
//! the program's size is that way's alone.
#![no_std]
#![no_main]

use core::{convert::Infallible, hash::Hasher, hint::black_box, panic::PanicInfo};

use cortex_m_rt::entry;
use cortex_m_semihosting::hio;
use hashfam_core::{Block, Function};
use hashfam_firmware::{
    exit,
    probe::{Cost, Probe},
    stored::{layered, tuned},
};
use rand_core::{TryRng, utils};
use siphasher::sip::SipHasher13;

const SUBJECT: &str = match option_env!("SUBJECT") {
    Some(subject) => subject,
    None => "nothing",
};
const BINS: u32 = 1024;
const KEYS: u32 = 400;

/// Stands in for a hardware generator, whose driver is no cost of ours.
struct Noise(u32);

impl TryRng for Noise {
    type Error = Infallible;

    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        Ok(self.0 ^ self.0 >> 16)
    }

    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        utils::next_u64_via_u32(self)
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}

/// Prints the bytes of RAM that a subject keeps, and the instructions and stack of one call.
fn report(ram: usize, cost: Cost) {
    let Ok(mut stdout) = hio::hstdout() else {
        exit(false)
    };
    // By hand, since `core::fmt` would bring along code that the subjects also need.
    for number in [ram as u32, cost.instructions, cost.stack] {
        let digit = |place| b"0123456789abcdef"[(number >> (28 - 4 * place)) as usize % 16];
        let digits: [u8; 8] = core::array::from_fn(digit);
        if stdout.write_all(&digits).is_err() || stdout.write_all(b" ").is_err() {
            exit(false);
        }
    }
}

/// The mean cost of calling `bin`, which can neither be inlined nor know its `state` beforehand.
#[inline(never)]
fn per_key<S>(probe: &Probe, state: &S, bin: fn(&S, u32) -> u32) -> Cost {
    let (state, bin) = black_box((state, bin));
    let mut cost = probe.cost(|| {
        for index in 0..KEYS {
            black_box(bin(state, index.wrapping_mul(0x9e37_79b9)));
        }
    });
    cost.instructions = (cost.instructions + KEYS / 2) / KEYS;
    cost
}

/// The cost of one call of `make`, and the size of what it makes.
fn once<T>(probe: &Probe, make: impl Fn() -> T) -> (usize, Cost) {
    (size_of::<T>(), probe.cost(|| _ = black_box(make())))
}

macro_rules! measure_family {
    ($family:ident, $probe:expr, $task:expr) => {{
        const BYTES: usize = $family::PLAN.description_len();
        const BLOCKS: usize = $family::PLAN.prepared_blocks();
        let sample =
            || Function::sample_in(&$family::PLAN, black_box(&mut Noise(1)), [0; BYTES]).unwrap();
        let prepare = |function: &Function<_>| {
            black_box(function)
                .prepare_in::<u32, _>([Block::ZERO; BLOCKS])
                .unwrap()
        };
        match $task {
            "flash" => (
                0,
                per_key($probe, &(), |_, key| $family::PREPARED.bin(key) as u32),
            ),
            "sample" => once($probe, sample),
            "prepare" => {
                let function = sample();
                once($probe, || prepare(&function))
            }
            "prepared" => {
                let prepared = prepare(&sample());
                (
                    size_of_val(&prepared),
                    per_key($probe, &prepared, |it, key| it.bin(key) as u32),
                )
            }
            "direct" => {
                let function = sample();
                let cost = per_key($probe, &function, |it, key| it.bin(key).unwrap() as u32);
                (size_of_val(&function), cost)
            }
            _ => exit(false),
        }
    }};
}

#[entry]
fn main() -> ! {
    const NAME: (&str, &str) = split(SUBJECT);
    let probe = &Probe::new(cortex_m::Peripherals::take().unwrap().SYST);
    let (ram, cost) = match NAME {
        ("nothing", _) => (0, per_key(probe, &(), |_, key| key % BINS)),
        ("siphash13", _) => (0, per_key(probe, &(), |_, key| siphash(key))),
        ("layered", task) => measure_family!(layered, probe, task),
        ("tuned", task) => measure_family!(tuned, probe, task),
        _ => exit(false),
    };
    report(ram, cost);
    exit(true)
}

/// Its key is a constant, as a function in flash is, so the compiler folds what it can.
fn siphash(key: u32) -> u32 {
    let mut hasher = SipHasher13::new_with_keys(0x0706_0504_0302_0100, 0x0f0e_0d0c_0b0a_0908);
    hasher.write_u32(key);
    hasher.finish() as u32 % BINS
}

/// Splits "family task" at its space.
const fn split(subject: &str) -> (&str, &str) {
    let mut at = 0;
    while at < subject.len() && subject.as_bytes()[at] != b' ' {
        at += 1;
    }
    let (family, task) = subject.split_at(at);
    (family, task.trim_ascii_start())
}

#[panic_handler]
fn panic(_: &PanicInfo) -> ! {
    exit(false)
}
