//! Zeroed arrays, on huge pages where that helps.

use std::ops::{Deref, DerefMut};

use bytemuck::Pod;
use memmap2::MmapMut;

use crate::{
    experiment::{ExperimentError, error::Result},
    memory,
};

/// From this size on, random accesses to ordinary pages outrun the TLB.
const MAPPED_BYTES: u64 = 4 << 20;

pub(in crate::experiment) enum Zeroed<T> {
    Heap(Vec<T>),
    Mapped(MmapMut),
}

impl<T: Pod> Zeroed<T> {
    pub(in crate::experiment) fn new(len: u64) -> Result<Self> {
        let needed = len.saturating_mul(size_of::<T>() as u64);
        if needed < MAPPED_BYTES {
            return Ok(Self::Heap(vec![T::zeroed(); len as usize]));
        }
        // The system would map more than it has, and kill the process once that is touched.
        let available = memory::available();
        let map = (needed <= available).then(|| MmapMut::map_anon(needed as usize).ok());
        let map = map
            .flatten()
            .ok_or(ExperimentError::OutOfMemory { needed, available })?;
        // Without huge pages the table is only slower.
        #[cfg(target_os = "linux")]
        let _ = map.advise(memmap2::Advice::HugePage);
        Ok(Self::Mapped(map))
    }
}

impl<T: Pod> Deref for Zeroed<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(bytes) => bytemuck::cast_slice(bytes),
        }
    }
}

impl<T: Pod> DerefMut for Zeroed<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        match self {
            Self::Heap(items) => items,
            Self::Mapped(bytes) => bytemuck::cast_slice_mut(bytes),
        }
    }
}
