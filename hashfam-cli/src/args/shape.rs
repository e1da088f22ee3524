//! The flags that say what is hashed into how many bins.

use hashfam_core::{Shape, Spread};
use hashfam_std::keys::KeyType;

use super::{bins, positive};

#[derive(Clone, Copy, Debug, clap::Args)]
pub(crate) struct ShapeArgs {
    /// The number of bins
    #[arg(long, value_name = "N", value_parser = bins)]
    bins: u64,
    /// The number of keys to plan for [default: the number of bins]
    #[arg(long, value_name = "N", value_parser = positive::<u64>)]
    count: Option<u64>,
    /// How keys are written: u64, u32, hex, text, uuid or ip
    #[arg(long, value_name = "TYPE", default_value = "u64")]
    pub(crate) key_type: KeyType,
    /// Give each key this many candidate bins, from independent functions
    #[arg(long, value_name = "D", default_value = "1", value_parser = positive::<u32>)]
    choices: u32,
    /// Take one candidate from each of D groups of bins (always go left)
    #[arg(long, requires = "choices")]
    groups: bool,
}

impl ShapeArgs {
    pub(crate) fn shape(self) -> Shape {
        let spread = if self.groups {
            Spread::Groups
        } else {
            Spread::Anywhere
        };
        Shape::new(self.key_type.kind(), self.bins)
            .with_keys(self.count.unwrap_or(self.bins))
            .with_choices(self.choices, spread)
    }
}
