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
pub struct Candidates(Bins);

#[derive(Clone, Copy, PartialEq, Eq)]
#[expect(clippy::large_enum_variant, reason = "there is no allocator")]
enum Bins {
    /// The usual case, which need not clear and copy the long array.
    Two([u64; 2]),
    Any([u64; MAX_CHOICES as usize], usize),
}

impl Candidates {
    /// Has `fill` turn zeros into the words of `choices` choices, and scales them.
    #[inline]
    pub(crate) fn new(
        choices: usize,
        fill: impl Fn(&mut [u64]),
        bin: impl Fn(usize, u64) -> u64,
    ) -> Self {
        if choices == 2 {
            let mut words = [0; 2];
            fill(&mut words);
            return Self(Bins::Two([bin(0, words[0]), bin(1, words[1])]));
        }
        let mut bins = [0; MAX_CHOICES as usize];
        fill(&mut bins[..choices]);
        for (choice, word) in bins[..choices].iter_mut().enumerate() {
            *word = bin(choice, *word);
        }
        Self(Bins::Any(bins, choices))
    }

    /// The candidate for which `load` is least. Ties go to the first, which with
    /// [`Spread::Groups`](crate::Spread::Groups) is the always-go-left rule.
    #[inline]
    pub fn least_loaded<L: Ord>(&self, mut load: impl FnMut(u64) -> L) -> u64 {
        self.iter()
            .copied()
            .min_by_key(|&bin| load(bin))
            .unwrap_or_default()
    }
}

impl Deref for Candidates {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        match &self.0 {
            Bins::Two(bins) => bins,
            Bins::Any(bins, len) => &bins[..*len],
        }
    }
}

impl fmt::Debug for Candidates {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
