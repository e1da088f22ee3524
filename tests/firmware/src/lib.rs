//! What the firmwares share: their stored functions, their instruments and their way to stop.
#![no_std]

pub mod probe;

/// Written by `regenerate`, with the `hashfam` command.
pub mod stored {
    pub mod buckets;
    pub mod layered;
    pub mod text;
    pub mod tuned;
    pub mod wide;
}

use cortex_m_rt::{ExceptionFrame, exception};
use cortex_m_semihosting::debug;

/// Stops the emulator, with status 0 for success and 1 otherwise.
pub fn exit(success: bool) -> ! {
    let status = if success {
        debug::EXIT_SUCCESS
    } else {
        debug::EXIT_FAILURE
    };
    loop {
        debug::exit(status);
    }
}

#[exception]
unsafe fn HardFault(_: &ExceptionFrame) -> ! {
    exit(false)
}
