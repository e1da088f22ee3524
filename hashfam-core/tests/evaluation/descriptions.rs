//! The binary description.

use hashfam_core::{Bytes, Error, Function, KeyKind, Layer, Plan, Shape, Spread};
use proptest::prelude::*;

use crate::{sample, seeded, strategies::any_plan};

const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC);

fn sealed(mut body: Vec<u8>) -> Vec<u8> {
    body.extend(CRC.checksum(&body).to_le_bytes());
    body
}

#[test]
fn the_bytes_are_as_documented() {
    let shape = Shape::new(KeyKind::U4, 6)
        .with_keys(300)
        .with_choices(2, Spread::Groups);
    let plan = Plan::new(shape, &[Layer::biased(1, 258, 5), Layer::biased(2, 3, 24)]).unwrap();
    let function = Function::from_seed(&plan.augmented(1).unwrap(), &[0xff; 16]).unwrap();
    let expected = [
        &b"HFAM\x01\x04\x82\x02"[..],
        &[1, 0, 6, 0, 0, 0, 0, 0, 44, 1, 0, 0, 0, 0, 0, 0],
        &[1, 5, 2, 1, 2, 17, 3, 0],
        &[0xff; 15],
        &[0x0f],
    ];
    assert_eq!(function.description(), sealed(expected.concat()));
}

#[test]
fn each_fault_has_its_error() {
    let plan = Plan::layered(Shape::new(KeyKind::U64, 1000)).unwrap();
    let good = sample(&plan, 1).description().to_vec();
    let error = |bytes: &[u8]| Function::from_description(bytes).unwrap_err();
    assert_eq!(error(b"{\"format\""), Error::NotADescription);
    assert_eq!(error(b"HFAM\x02"), Error::Version(2));
    assert_eq!(error(&[&good[..], &[0]].concat()), Error::Damaged);
    assert!((4..good.len()).all(|len| error(&good[..len]) == Error::Damaged));
    for bit in 40..8 * good.len() {
        let mut flipped = good.clone();
        flipped[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(error(&flipped), Error::Damaged);
    }
    let needed = plan.seed_len();
    assert_eq!(
        Function::from_seed(&plan, &[0; 3]),
        Err(Error::SeedLength { needed })
    );
    let cramped = Function::from_seed_in(&plan, &vec![0; needed], [0; 9]);
    assert_eq!(cramped, Err(Error::Storage { needed: good.len() }));
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn descriptions_round_trip(plan in any_plan(), seed: u64, label in 0..16u8) {
        let function = sample(&plan, seed);
        let storage = vec![0xaa; plan.description_len() + 3];
        let rebuilt = Function::from_seed_elements_in(&plan, function.seed_elements(), storage).unwrap();
        prop_assert_eq!(&rebuilt, &function);

        let labelled = function.with_label(label);
        let opened = Function::from_description(labelled.description()).unwrap();
        prop_assert_eq!((opened.plan(), opened.label()), (plan, label));
        prop_assert!(opened.seed_elements().eq(rebuilt.seed_elements()));
        let framing = opened.description().len() - plan.description_bits().div_ceil(8) as usize;
        prop_assert_eq!(framing, 28 + 4 * plan.layers().len());
    }

    /// The checksum is mended, so that the checks behind it are reached.
    #[test]
    fn an_altered_header_is_refused_or_is_a_working_function(
        plan in any_plan(),
        changes in prop::collection::vec((5..32usize, prop_oneof![any::<u8>(), 0..5u8]), 1..3),
    ) {
        let mut body = sample(&plan, 1).description()[..plan.description_len() - 4].to_vec();
        for (index, value) in changes {
            let index = index % body.len();
            body[index] = value;
        }
        if let Ok(function) = Function::from_description(sealed(body)) {
            let bins = function.shape().bins();
            prop_assert_eq!(function.plan().description_len(), function.description().len());
            prop_assert!(function.bin(1u64).or(function.bin("a")).unwrap() < bins);
            if let Ok(prepared) = function.prepare::<Bytes>() {
                prop_assert_eq!(Ok(prepared.bin("a")), function.bin("a"));
            }
        }
    }
}
