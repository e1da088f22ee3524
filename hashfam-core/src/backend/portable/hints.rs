//! Keeps the optimiser from rewriting the 32-bit kernel into something longer on Arm.
//!
//! Left alone, it splits each row's load in two, loads rows early and spills them, and builds a
//! constant's rows from immediates.

/// A loop that is unrolled even in a build for size.
macro_rules! unrolled {
    (for $item:ident in [$($value:literal),*] $body:block) => {$({
        let $item = $value;
        $body
    })*};
}
pub(super) use unrolled;

/// `value`, computed at this point and in the way that was written.
#[inline(always)]
pub(super) fn settled(value: u32) -> u32 {
    #[cfg(all(target_arch = "arm", not(miri)))]
    let value = {
        let mut value = value;
        // SAFETY: the template is only a comment.
        unsafe {
            core::arch::asm!("/* {0} */", inout(reg) value, options(nostack, preserves_flags))
        };
        value
    };
    value
}

/// The low and the high half of `row`, in one load.
#[inline(always)]
pub(super) fn halves(row: &u64) -> [u32; 2] {
    let row = if cfg!(target_arch = "arm") {
        // SAFETY: a reference is valid for reads.
        unsafe { core::ptr::read_volatile(row) }
    } else {
        *row
    };
    [row as u32, (row >> 32) as u32]
}

/// The two low halves, and the two high halves. In this form each is one instruction.
#[inline(always)]
pub(super) fn transposed(first: u32, second: u32) -> (u32, u32) {
    let (first, second) = (settled(first), settled(second));
    (
        first & 0xffff | second << 16,
        first >> 16 | second & 0xffff_0000,
    )
}
