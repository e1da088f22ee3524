//! Counts the instructions and the stack that a piece of code takes.

use core::{arch::asm, hint::black_box};

use cortex_m::{
    peripheral::{SYST, syst::SystClkSource},
    register::msp,
};

const COUNTER_MASK: u32 = 0x00ff_ffff;
const CALIBRATION_LOOPS: u32 = 100_000;
const PAINT: u32 = 0xc0de_f00d;

/// What running some code took.
#[derive(Clone, Copy, Default)]
pub struct Cost {
    /// Instructions, to within one tick of the clock.
    pub instructions: u32,
    /// Bytes of stack.
    pub stack: u32,
}

/// The SysTick timer, under an emulator whose clock advances by instructions.
pub struct Probe {
    instructions_per_tick: u32,
}

impl Probe {
    /// Starts the timer, and finds its rate from a loop of known length.
    pub fn new(mut timer: SYST) -> Self {
        timer.set_clock_source(SystClkSource::Core);
        timer.set_reload(COUNTER_MASK);
        timer.clear_current();
        timer.enable_counter();
        let ticks = ticks(|| {
            // SAFETY: the loop touches only its own register and the flags.
            unsafe { asm!("2: subs {0}, #1", "bne 2b", inout(reg) CALIBRATION_LOOPS => _) }
        });
        Self {
            instructions_per_tick: (2 * CALIBRATION_LOOPS + ticks / 2) / ticks,
        }
    }

    /// Runs `code` on a painted stack, and sees how much of the paint is gone.
    #[inline(never)]
    pub fn cost(&self, code: impl FnOnce()) -> Cost {
        let top = msp::read();
        let free = (cortex_m_rt::heap_start() as u32..top).step_by(4);
        for address in free.clone() {
            // SAFETY: this RAM is past the statics and below the stack, and no interrupt is on.
            unsafe { (address as *mut u32).write_volatile(PAINT) };
        }
        let ticks = ticks(code);
        // SAFETY: as above.
        let touched = |&address: &u32| unsafe { (address as *const u32).read_volatile() } != PAINT;
        Cost {
            instructions: ticks * self.instructions_per_tick,
            stack: top - free.into_iter().find(touched).unwrap_or(top),
        }
    }
}

/// It has a frame of its own, so that all of `code`'s stack is below its caller's.
#[inline(never)]
fn ticks(code: impl FnOnce()) -> u32 {
    let start = SYST::get_current();
    black_box(code)();
    start.wrapping_sub(SYST::get_current()) & COUNTER_MASK
}
