//! Growing a collection of keys without being killed for it.

use super::KeyError;
use crate::memory;

/// Asking the system for its free memory is slow, so smaller steps are just tried.
const CHECKED_BYTES: u64 = 8 << 20;

/// Makes room for `additional` items, or says why there is none.
#[inline]
pub(super) fn reserve<T>(items: &mut Vec<T>, additional: usize) -> Result<(), KeyError> {
    if items.capacity() - items.len() >= additional {
        return Ok(());
    }
    // Growing by a quarter keeps time linear, and unlike doubling refuses little that would fit.
    grow(items, additional.max(items.len() / 4).max(64))
}

/// `len` default values, if they fit.
pub(super) fn filled<T: Clone + Default>(len: usize) -> Result<Vec<T>, KeyError> {
    let mut items = Vec::new();
    grow(&mut items, len)?;
    items.resize(len, T::default());
    Ok(items)
}

#[cold]
fn grow<T>(items: &mut Vec<T>, additional: usize) -> Result<(), KeyError> {
    let bytes = (additional as u64).saturating_mul(size_of::<T>() as u64);
    // Collections that grow side by side hold pages that the system does not count yet.
    let needed = bytes.saturating_add(items.len() as u64 * size_of::<T>() as u64 / 4);
    let fits = needed < CHECKED_BYTES || needed <= memory::available();
    if fits && items.try_reserve_exact(additional).is_ok() {
        return Ok(());
    }
    Err(KeyError::OutOfMemory {
        needed,
        available: memory::available(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_any_machine_has_is_refused() {
        let error = filled::<u64>(usize::MAX / 2).unwrap_err();
        assert!(
            error.to_string().contains("do not fit in memory"),
            "{error}"
        );
    }
}
