//! Any valid function survives both formats, and no damage to a file causes a panic.

use hashfam_core::{Layer, Plan, Shape, Spread};
use hashfam_std::{
    function::{FileFormat, StoredFunction},
    keys::KeyType,
};
use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};
use serde_json::{Value, json};

use crate::{elaborate, json_of};

fn functions() -> impl Strategy<Value = StoredFunction> {
    let layer = (1..=20u32, 1..9u32, option::of(8..=64u32));
    let layer = layer.prop_map(|(bits, independence, field_bytes)| match field_bytes {
        Some(bytes) => Layer::biased(bits, independence, 8 * bytes),
        None => Layer::exact(bits, independence),
    });
    let choices = (1..4u32, select(&[Spread::Anywhere, Spread::Groups][..]));
    let shape = (select(KeyType::ALL), 1..5000u64, 1..1u64 << 30, choices);
    (shape, vec(layer, 1..5), option::of(1..6u32), any::<u64>()).prop_filter_map(
        "the plan must be valid",
        |((key_type, bins, keys, (choices, spread)), layers, augmentation, seed)| {
            let shape = Shape::new(key_type.kind(), bins).with_keys(keys);
            let plan = Plan::new(shape.with_choices(choices, spread), &layers).ok()?;
            let plan = augmentation.map_or(Ok(plan), |k| plan.augmented(k)).ok()?;
            let stored = StoredFunction::sample_seeded(&plan, key_type, seed).unwrap();
            // Any name will do, and saves a search for the right one.
            Some(stored.with_family(hashfam_std::Family::Tuned))
        },
    )
}

/// The JSON pointer of every value below the root.
fn pointers(value: &Value, at: &str) -> Vec<String> {
    let children: Vec<(String, &Value)> = match value {
        Value::Object(map) => map
            .iter()
            .map(|(key, child)| (format!("{at}/{key}"), child))
            .collect(),
        Value::Array(list) => (0..)
            .zip(list)
            .map(|(i, child)| (format!("{at}/{i}"), child))
            .collect(),
        _ => Vec::new(),
    };
    let below = |(at, child): (String, &Value)| [pointers(child, &at), vec![at]].concat();
    children.into_iter().flat_map(below).collect()
}

/// A file is refused in one line, or is a function that can be written and read again.
fn refused_or_sound(file: &[u8]) {
    match StoredFunction::read(file) {
        Err(error) => assert!(!error.to_string().contains('\n'), "{error}"),
        Ok(stored) => {
            let binary = stored.encode(FileFormat::Binary).unwrap();
            assert_eq!(
                StoredFunction::read(&binary[..]).unwrap().plan(),
                stored.plan()
            );
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn both_formats_keep_the_function_and_its_key_type(stored in functions()) {
        for format in [FileFormat::Json, FileFormat::Binary] {
            let opened = StoredFunction::read(&stored.encode(format).unwrap()[..]).unwrap();
            prop_assert_eq!(opened.function().description(), stored.function().description());
            prop_assert_eq!(opened.key_type(), stored.key_type());
        }
    }

    #[test]
    fn a_changed_byte_is_always_noticed_in_binary(stored in functions(), at: Index, flip in 1..=255u8) {
        let mut file = stored.encode(FileFormat::Binary).unwrap();
        *at.get_mut(&mut file) ^= flip;
        prop_assert!(StoredFunction::read(&file[..]).is_err());
    }

    #[test]
    fn changed_bytes_are_refused_or_sound(stored in functions(), edits in vec(any::<(Index, u8)>(), 1..3)) {
        let mut file = json_of(&stored).into_bytes();
        for (at, byte) in edits {
            *at.get_mut(&mut file) = byte;
        }
        refused_or_sound(&file);
    }
}

#[test]
fn any_value_replaced_by_an_extreme_is_refused_or_sound() {
    let file: Value = serde_json::from_str(&json_of(&elaborate())).unwrap();
    let extremes = json!([
        null,
        0,
        1,
        -1,
        65,
        0.5,
        u32::MAX,
        u64::MAX,
        "",
        "0",
        "é\n",
        [],
        [[]],
        {}
    ]);
    for pointer in pointers(&file, "") {
        for extreme in extremes.as_array().unwrap() {
            let mut file = file.clone();
            *file.pointer_mut(&pointer).unwrap() = extreme.clone();
            refused_or_sound(file.to_string().as_bytes());
        }
    }
}
