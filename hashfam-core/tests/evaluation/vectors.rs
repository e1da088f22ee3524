//! Values from a separate big-integer implementation of the definitions.

use hashfam_core::{
    Function, Key, KeyClass, KeyKind, Layer, Plan, Shape,
    field::{Element, SeedField},
    generator::Powering,
};
use serde_json::Value;

use crate::prepared;

fn vectors(section: &str) -> Value {
    let all: Value =
        serde_json::from_str(include_str!("../../../tests/data/vectors.json")).unwrap();
    all[section].clone()
}

fn number(value: &Value) -> u32 {
    value.as_u64().unwrap() as u32
}

fn element(value: &Value) -> Element {
    Element::from_hex(value.as_str().unwrap()).unwrap()
}

#[test]
fn moduli() {
    let moduli = vectors("modulus_without_leading_term");
    for bits in 0..600 {
        let ours = SeedField::new(bits)
            .ok()
            .map(|field| field.modulus_tail().into());
        assert_eq!(
            ours,
            moduli.get(bits.to_string()).map(element),
            "{bits} bits"
        );
    }
}

#[test]
fn powering_bits() {
    let cases = vectors("powering");
    assert!(!cases.as_array().unwrap().is_empty());
    for case in cases.as_array().unwrap() {
        let field = SeedField::new(number(&case["field_bits"])).unwrap();
        let generator = Powering::new(field, element(&case["alpha"]), element(&case["y"])).unwrap();
        let expected: Vec<bool> = case["bits_from_0"]
            .as_str()
            .unwrap()
            .chars()
            .map(|c| c == '1')
            .collect();
        assert!(
            generator
                .bits(0)
                .take(expected.len())
                .eq(expected.iter().copied())
        );
        assert!(
            (0..)
                .zip(&expected)
                .all(|(index, &bit)| generator.bit(index) == bit)
        );
        #[cfg(feature = "bitvec")]
        {
            let mut words = [0u8; 8];
            let bits = bitvec::view::BitView::view_bits_mut::<bitvec::order::Msb0>(&mut words);
            generator.fill(5, bits);
            assert!(bits.iter().by_vals().eq(expected[5..69].iter().copied()));
        }
    }
}

#[test]
fn functions() {
    let cases = vectors("functions");
    assert!(!cases.as_array().unwrap().is_empty());
    for case in cases.as_array().unwrap() {
        let records = case["layers"].as_array().unwrap();
        let layer = |record: &Value| {
            let [bits, independence, field] =
                ["bits", "independence", "field_bits"].map(|name| number(&record[name]));
            Layer::biased(bits, independence, field)
        };
        let kind = if case["key_bits"] == 32 {
            KeyKind::U32
        } else {
            KeyKind::U64
        };
        let shape = Shape::new(kind, case["bins"].as_u64().unwrap());
        let plan = Plan::new(shape, &records.iter().map(layer).collect::<Vec<_>>()).unwrap();
        let seeds = records
            .iter()
            .flat_map(|record| [element(&record["alpha"]), element(&record["y"])]);
        let function =
            Function::from_seed_elements_in(&plan, seeds, vec![0; plan.description_len()]).unwrap();

        // Repeated, so that the batch fills whole vectors.
        let pairs = case["bin_of_hex_key"]
            .as_object()
            .unwrap()
            .iter()
            .cycle()
            .take(300);
        let (keys, bins): (Vec<u64>, Vec<u64>) = pairs
            .map(|(key, bin)| (u64::from_str_radix(key, 16).unwrap(), bin.as_u64().unwrap()))
            .unzip();
        if kind == KeyKind::U32 {
            check(
                &function,
                &keys.iter().map(|&key| key as u32).collect::<Vec<_>>(),
                &bins,
            );
        } else {
            check(&function, &keys, &bins);
        }
    }
}

fn check<T: KeyClass + Key<T> + Copy>(function: &Function<Vec<u8>>, keys: &[T], expected: &[u64]) {
    let mut bins = vec![0; keys.len()];
    function.bin_batch(&keys[..20], &mut bins[..20]).unwrap();
    assert_eq!(bins[..20], expected[..20]);
    for prepared in prepared::<T>(function) {
        assert!(
            keys.iter()
                .map(|&key| prepared.bin(key))
                .eq(expected.iter().copied()),
            "{prepared:?}"
        );
        bins.fill(u64::MAX);
        prepared.bin_batch(keys, &mut bins).unwrap();
        assert_eq!(bins, expected, "{prepared:?}");
    }
}
