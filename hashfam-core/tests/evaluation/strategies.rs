//! Arbitrary valid plans.

use hashfam_core::{KeyKind, Layer, Plan, Shape, Spread};
use proptest::prelude::*;

pub(crate) fn field_bits(least: u32) -> impl Strategy<Value = u32> {
    let all: Vec<u32> = (3..=16)
        .chain((24..=512).step_by(8))
        .filter(|&bits| bits >= least)
        .collect();
    prop::sample::select(all)
}

fn layer(kind: KeyKind) -> impl Strategy<Value = Layer> {
    let bits = prop_oneof![1..=3u32, 1..=kind.bits()];
    // The long ones cross the kernels' groups of terms.
    let independence = prop_oneof![6 => 1..=26u32, 1 => 27..=100u32];
    let field = prop_oneof![1 => field_bits(kind.bits()), 4 => Just(kind.bits().max(8))];
    (bits, independence, prop::option::of(field)).prop_map(
        |(bits, independence, field)| match field {
            Some(field) => Layer::biased(bits, independence, field),
            None => Layer::exact(bits, independence),
        },
    )
}

pub(crate) fn plan(kind: KeyKind) -> impl Strategy<Value = Plan> {
    let layers = prop::collection::vec(layer(kind), 1..6);
    let choices = prop_oneof![4 => Just(1), 4 => 2..=3u32, 1 => 4..=10u32];
    let augmentation = prop::option::weighted(0.2, 1..=9u32);
    (
        layers,
        any::<[u64; 2]>(),
        any::<[bool; 2]>(),
        choices,
        augmentation,
    )
        .prop_map(
            move |(mut layers, [bins, keys], [power_of_two, grouped], choices, augmentation)| {
                let word_bits =
                    |layers: &[Layer]| layers.iter().map(|layer| layer.bits()).sum::<u32>();
                while word_bits(&layers) > 64 {
                    layers.pop();
                }
                let bin_bits = word_bits(&layers).min(40);
                let bins = if power_of_two {
                    1 << (bins % u64::from(bin_bits + 1))
                } else {
                    1 + bins % (1 << bin_bits)
                };
                let grouped = grouped && bins >= choices.into();
                let spread = if grouped {
                    Spread::Groups
                } else {
                    Spread::Anywhere
                };
                let shape = Shape::new(kind, bins)
                    .with_keys(keys.max(1))
                    .with_choices(choices, spread);
                let plan = Plan::new(shape, &layers).unwrap();
                augmentation.map_or(plan, |independence| plan.augmented(independence).unwrap())
            },
        )
}

pub(crate) fn any_plan() -> impl Strategy<Value = Plan> {
    use KeyKind::*;
    prop::sample::select(vec![U64, U32, Bytes, U3, U4]).prop_flat_map(plan)
}
