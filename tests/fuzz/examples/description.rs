//! Binary descriptions.
#![no_main]

use crc::{CRC_32_ISO_HDLC, Crc};
use hashfam_core::Function;
use hashfam_fuzz::{check_function, check_message};

const CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    check(data);
    // Mutations would otherwise all stop at the checksum.
    if let Some((body, _)) = data.split_last_chunk::<4>() {
        check(&[body, &CHECKSUM.checksum(body).to_le_bytes()].concat());
    }
});

fn check(description: &[u8]) {
    let function = match Function::from_description(description) {
        Ok(function) => function,
        Err(error) => return check_message(error),
    };
    check_function(&function);

    // A function has only one description.
    let storage = vec![0; description.len()];
    let rebuilt =
        Function::from_seed_elements_in(&function.plan(), function.seed_elements(), storage);
    assert_eq!(
        rebuilt.unwrap().with_label(function.label()).description(),
        description
    );
}
