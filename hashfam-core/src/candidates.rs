//! One key's choices.

use core::{fmt, ops::Deref};

use crate::MAX_CHOICES;

/// A key's candidate bins, one for each choice. It dereferences to a slice, which is never empty.
///
/// ```
/// use hashfam_core::{Function, KeyKind, Plan, Shape, Spread};
/// # use rand_chacha::{ChaCha20Rng, rand_core::SeedableRng};
/// # let mut rng = ChaCha20Rng::seed_from_u64(1);
///
/// let plan = Plan::layered(Shape::new(KeyKind::U64, 16).with_choices(2, Spread::Anywhere))?;
/// let choices = Function::sample(&plan, &mut rng)?.prepare::<u64>()?;
/// let mut loads = [0; 16];
/// for job in 0..1600 {
///     let server = choices.candidates(job).least_loaded(|server| loads[server as usize]);
///     loads[server as usize] += 1;
/// }
/// assert!(loads.iter().all(|&load| load <= 103));
/// # Ok::<(), hashfam_core::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Candidates {
    bins: [u64; MAX_CHOICES as usize],
    len: usize,
}

impl Candidates {
    /// Has `fill` turn zeros into the words of `choices` choices, and scales them.
    #[inline]
    pub(crate) fn new(
        choices: usize,
        fill: impl FnOnce(&mut [u64]),
        bin: impl Fn(usize, u64) -> u64,
    ) -> Self {
        // Apart from the result, which the compiler would otherwise copy and stall on.
        let mut words = [0; MAX_CHOICES as usize];
        fill(&mut words[..choices]);
        let mut candidates = Self {
            bins: [0; _],
            len: choices,
        };
        for (choice, (slot, &word)) in candidates
            .bins
            .iter_mut()
            .zip(&words[..choices])
            .enumerate()
        {
            *slot = bin(choice, word);
        }
        candidates
    }

    /// The candidate for which `load` is least. Ties go to the first, which with
    /// [`Spread::Groups`](crate::Spread::Groups) is the always-go-left rule.
    #[inline]
    pub fn least_loaded<L: Ord>(&self, mut load: impl FnMut(u64) -> L) -> u64 {
        self.iter()
            .copied()
            .min_by_key(|&bin| load(bin))
            .unwrap_or(self.bins[0])
    }
}

impl Deref for Candidates {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.bins[..self.len]
    }
}

impl fmt::Debug for Candidates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
