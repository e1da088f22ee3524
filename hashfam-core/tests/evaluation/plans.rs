//! The built-in plans, and what makes a plan invalid.

use hashfam_core::{Error, Function, KeyKind, Layer, MAX_BINS, Plan, Shape, Spread};

use crate::{rng, sample};

const KINDS: [KeyKind; 5] = [
    KeyKind::U64,
    KeyKind::U32,
    KeyKind::Bytes,
    KeyKind::U3,
    KeyKind::U4,
];

fn bin_counts() -> impl Iterator<Item = u64> {
    (0..=40)
        .flat_map(|log| [(1 << log) - 1, 1 << log, (1 << log) + 1])
        .filter(|bins| (1..=MAX_BINS).contains(bins))
}

#[test]
fn the_schedule_takes_a_quarter_of_what_is_left() {
    let plan = Plan::layered(Shape::new(KeyKind::U64, 1 << 20)).unwrap();
    let layers: Vec<_> = plan
        .layers()
        .iter()
        .map(|layer| (layer.bits(), layer.independence()))
        .collect();
    assert_eq!(
        layers,
        [
            (5, 8),
            (3, 14),
            (3, 14),
            (2, 20),
            (1, 24),
            (1, 24),
            (1, 24),
            (4, 24)
        ]
    );
}

#[test]
fn every_size_has_plans_with_words_that_are_wide_enough() {
    for (kind, bins) in KINDS
        .into_iter()
        .flat_map(|kind| bin_counts().map(move |bins| (kind, bins)))
    {
        for keys in [1, bins, bins << 20] {
            let shape = Shape::new(kind, bins).with_keys(keys);
            for plan in [
                Plan::layered(shape),
                Plan::poly(shape, 7),
                Plan::delta(shape, 7),
            ] {
                let word_bits = plan.unwrap().word_bits();
                if bins.is_power_of_two() {
                    assert_eq!(word_bits, bins.ilog2().max(1));
                } else {
                    assert!(
                        word_bits >= 32
                            && (word_bits == 64
                                || 1u128 << word_bits >= 256 * u128::from(keys.max(bins)))
                    );
                }
            }
        }
    }
}

#[test]
fn inline_storage_holds_what_its_documentation_says() {
    for bins in bin_counts() {
        let shape = Shape::new(KeyKind::Bytes, bins);
        let [one, two] = [1, 2].map(|choices| {
            let plan = Plan::layered(shape.with_choices(choices, Spread::Anywhere)).unwrap();
            Function::sample(&plan, &mut rng(1)).unwrap()
        });
        assert!(one.prepare::<hashfam_core::Bytes>().is_ok());
        assert!(two.prepare::<hashfam_core::Bytes>().is_ok() || bins > 1 << 24);
    }
}

#[test]
fn augmenting_adds_an_exact_polynomial() {
    let shape = Shape::new(KeyKind::U64, 1 << 20);
    let (layered, poly) = (Plan::layered(shape).unwrap(), Plan::poly(shape, 5).unwrap());
    let parts = [sample(&layered, 1), sample(&poly, 2)];
    let plan = layered.augmented(5).unwrap();
    let elements = parts.iter().flat_map(Function::seed_elements);
    let sum = Function::from_seed_elements_in(&plan, elements, [0; 512]).unwrap();
    assert_eq!(plan.description_bits(), layered.description_bits() + 5 * 64);
    for key in 0..50u64 {
        assert_eq!(
            sum.bin(key),
            Ok(parts[0].bin(key).unwrap() ^ parts[1].bin(key).unwrap())
        );
    }
}

#[test]
fn invalid_plans_name_their_fault() {
    let (shape, good) = (Shape::new(KeyKind::U32, 1024), Layer::exact(10, 2));
    let layers = |layers: &[Layer]| Plan::new(shape, layers).unwrap_err();
    assert_eq!(layers(&[]), Error::LayerCount);
    assert_eq!(layers(&[Layer::exact(1, 2); 65]), Error::LayerCount);
    assert_eq!(layers(&[Layer::exact(9, 2)]), Error::WordBits { least: 10 });
    assert_eq!(layers(&[good; 7]), Error::WordBits { least: 10 });
    for bits in [0, 33, 256 + 10] {
        assert_eq!(layers(&[Layer::exact(bits, 2)]), Error::OutputBits);
    }
    for independence in [0, 65_536 + 2, u32::MAX] {
        assert_eq!(
            layers(&[Layer::exact(10, independence)]),
            Error::Independence
        );
        assert_eq!(Plan::delta(shape, independence), Err(Error::Independence));
        assert_eq!(
            Plan::poly(shape, 2).unwrap().augmented(independence),
            Err(Error::Independence)
        );
    }
    for field_bits in [0, 24, 33, 520, 65_536 + 64] {
        assert_eq!(
            layers(&[Layer::biased(10, 2, field_bits)]),
            Error::FieldBits
        );
    }

    let shaped = |shape| Plan::layered(shape).unwrap_err();
    assert_eq!(shaped(Shape::new(KeyKind::U64, MAX_BINS + 1)), Error::Bins);
    assert_eq!(shaped(shape.with_keys(0)), Error::NoKeys);
    assert_eq!(
        shaped(shape.with_choices(0, Spread::Groups)),
        Error::Choices
    );
    assert_eq!(
        shaped(shape.with_choices(33, Spread::Anywhere)),
        Error::Choices
    );
    assert_eq!(
        shaped(Shape::new(KeyKind::U64, 2).with_choices(3, Spread::Groups)),
        Error::FewerBinsThanGroups
    );
}
