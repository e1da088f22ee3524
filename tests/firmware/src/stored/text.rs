// A hash function from `hashfam sample`: poly:4, text keys, 1024 bins.

/// The sizes and layers, from which further functions can be sampled.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape};
    let shape = Shape::new(KeyKind::Bytes, 1024);
    let layers = [
        Layer::exact(10, 4),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    plan
};

/// The binary description, for `Function::from_description`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DESCRIPTION: [u8; 72] = [
    0x48, 0x46, 0x41, 0x4d, 0x01, 0x02, 0x01, 0x01, 0x00, 0x00, 0x00, 0x04, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x0a, 0x00, 0x04, 0x00, 0xc5, 0xd3, 0x0a, 0x7c,
    0xe1, 0xec, 0x11, 0x93, 0x78, 0xc8, 0x4f, 0x48, 0x7d, 0x77, 0x5a, 0x85, 0x42, 0xf1, 0x3e, 0xce,
    0x23, 0x8a, 0x94, 0x55, 0xe8, 0x22, 0x9e, 0x88, 0x8d, 0xe8, 0x5b, 0xbd, 0x29, 0xeb, 0x63, 0xd0,
    0xa1, 0x7a, 0x5b, 0x99, 0x92, 0x01, 0x04, 0x7a,
];

/// The prepared function: `PREPARED.bin(key)`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PREPARED: hashfam_core::Prepared<hashfam_core::Bytes, &[hashfam_core::Block]> = {
    use hashfam_core::{Block, Prepared};
    static BLOCKS: [Block; 10] = [
        Block::new([
            0x6b61913dc8e42fee, 0xeff78721fd40aab4, 0xd58be1bb223506d0, 0xc411edc40fc1e4e0,
            0x5d0590cb4f2881e4, 0xc2420bdc7c0579e1, 0xd05891f857bab927, 0x3707fae29d5cc7cf,
        ]),
        Block::new([
            0x9058a575e8b3e0ab, 0x75a8e035ea5a7a4a, 0xb48addb1ff5d1514, 0xd5ff90db2c025daa,
            0xefd54ec2d8e5a1d4, 0x548124f01bee097e, 0x587d6c4713897a3e, 0xaeb70123b7079470,
        ]),
        Block::new([
            0x2c7d9bd504dc7ebb, 0x86bacc096dc4fb0d, 0x1f86ed8492d4eb8e, 0x7e7a0aa24bced47c,
            0x81bc5b44cb72b3d9, 0x469bae013c00e976, 0x57e89bb9b7e23e46, 0xe220f62da5087f56,
        ]),
        Block::new([
            0xdd97f9d58497306d, 0x175877a9388be79f, 0x7a106cb7848b4233, 0x0a6a4b2fdb961ff9,
            0x675878c30de6bc81, 0xd02486f35411bcb3, 0xce271b584a724c50, 0x9311ece17c0ad3c5,
        ]),
        Block::new([
            0x9311ece17c0ad3c5, 0x2623d9c2f815a791, 0xb5323523841f7454, 0x4c47b385f02b4f22,
            0xdf565f648c219ce7, 0x6a646a47083ee8b3, 0xf97586a674343b76, 0x988f670be0569e44,
        ]),
        Block::new([
            0x0000000000000078, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x6a50e7602863d028, 0x380c50004c8dd90f, 0x18bb6bf107e4428c, 0xb8827193e52e5e39,
            0x4ceeea04ebe9240a, 0x36369ddbcc27ae95, 0x2d4655602135946c, 0x055a39647580e5d9,
        ]),
        Block::new([
            0x49af8c170abdb533, 0xdaf094391fc6df54, 0xb5e128723f8dbea8, 0x226ddcf375a6c863,
            0x0d7435f1e1f025f4, 0x1ae86be3c3e04be9, 0x35d0d7c787c097d2, 0x6ba1af8f0f812fa4,
        ]),
        Block::new([
            0x88e2af6799f4593f, 0xae6879875c3f287d, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xd7435f1e1f025f49, 0xae86be3c3e04be93, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
    ];
    match Prepared::from_blocks(&PLAN, &BLOCKS) {
        Ok(prepared) => prepared,
        Err(_) => panic!("the blocks do not fit the plan"),
    }
};

/// Keys, and the bins that `hashfam hash` gives them.
#[rustfmt::skip]
pub const PINS: &[(&str, &[u64])] = &[
    ("a", &[775]),
    ("otter", &[504]),
    ("exactly8", &[79]),
    ("nine-long", &[595]),
    ("a-key-of-more-than-three-words", &[446]),
];
