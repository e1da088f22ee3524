// A hash function from `hashfam sample`: poly:4, u64 keys, 1000000 bins.

/// The sizes and layers, from which further functions can be sampled.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape};
    let shape = Shape::new(KeyKind::U64, 1000000);
    let layers = [
        Layer::exact(32, 4),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    plan
};

/// The binary description, for `Function::from_description`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DESCRIPTION: [u8; 64] = [
    0x48, 0x46, 0x41, 0x4d, 0x01, 0x00, 0x01, 0x01, 0x00, 0x00, 0x40, 0x42, 0x0f, 0x00, 0x00, 0x00,
    0x40, 0x42, 0x0f, 0x00, 0x00, 0x00, 0x00, 0x00, 0x20, 0x00, 0x04, 0x00, 0xc5, 0xd3, 0x0a, 0x7c,
    0xe1, 0xec, 0x11, 0x93, 0x78, 0xc8, 0x4f, 0x48, 0x7d, 0x77, 0x5a, 0x85, 0x42, 0xf1, 0x3e, 0xce,
    0x23, 0x8a, 0x94, 0x55, 0xe8, 0x22, 0x9e, 0x88, 0x8d, 0xe8, 0x5b, 0xbd, 0xff, 0xaa, 0x36, 0x94,
];

/// The prepared function: `PREPARED.bin(key)`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PREPARED: hashfam_core::Prepared<u64, &[hashfam_core::Block]> = {
    use hashfam_core::{Block, Prepared};
    static BLOCKS: [Block; 9] = [
        Block::new([
            0x000000007c0ad3c5, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x85455f54cb17b59c, 0x56899b0637758539, 0x119622246686e410, 0x71268039b0a07f7b,
            0xc7440d8cd0c1cc33, 0x9c92397ac49a738b, 0x1c7fb9701e395c5a, 0x1ccb3626f6416f6e,
        ]),
        Block::new([
            0xce88f223622fb57a, 0x53991665a670df8e, 0xa7322ccb4ce1bf1c, 0x80ecabb5fbeccb43,
            0xcf51a54895f623fc, 0x9ea34a912bec47f9, 0x3d46952257d88ff3, 0x7a8d2a44afb11fe7,
        ]),
        Block::new([
            0x7321fb46c299a847, 0xae2b7f001154ff38, 0xc939d0167e9f1346, 0x02a2b337d5f179e1,
            0x2f9b3a43138f29af, 0x7e9452b07680ed85, 0xa8941d399dda6fd2, 0x126c761f9889a210,
        ]),
        Block::new([
            0xf51a54895f623fce, 0xea34a912bec47f9d, 0xd46952257d88ff3a, 0xa8d2a44afb11fe74,
            0x51a54895f623fce8, 0xa34a912bec47f9d1, 0x46952257d88ff3a2, 0x8d2a44afb11fe744,
        ]),
        Block::new([
            0x8fa19c8dd0a42d91, 0x99cba1c2e732a048, 0x6565a2e00d0b93f2, 0xc7da747296e2d130,
            0x22512a2eab1804a5, 0x5e8037384fdbe4e3, 0xe6cbebe7920c844f, 0xf9d3110517ced3cc,
        ]),
        Block::new([
            0x1a54895f623fce88, 0x34a912bec47f9d11, 0x6952257d88ff3a23, 0xd2a44afb11fe7447,
            0xa54895f623fce88f, 0x4a912bec47f9d11e, 0x952257d88ff3a23c, 0x2a44afb11fe74479,
        ]),
        Block::new([
            0x4431292434eb3c88, 0xe0ebdfdc0e79cfb5, 0xaef9a9e42a1ea949, 0x8ce048e09b623fda,
            0xc79cbd795b1e13f0, 0x2d1f4ca32882fd72, 0xe686c0368ab1226c, 0x8941ecce281ff1ff,
        ]),
        Block::new([
            0x54895f623fce88f2, 0xa912bec47f9d11e4, 0x52257d88ff3a23c8, 0xa44afb11fe744791,
            0x4895f623fce88f22, 0x912bec47f9d11e44, 0x2257d88ff3a23c88, 0x44afb11fe7447911,
        ]),
    ];
    match Prepared::from_blocks(&PLAN, &BLOCKS) {
        Ok(prepared) => prepared,
        Err(_) => panic!("the blocks do not fit the plan"),
    }
};

/// Keys, and the bins that `hashfam hash` gives them.
#[rustfmt::skip]
pub const PINS: &[(u64, &[u64])] = &[
    (0, &[484540]),
    (1, &[448818]),
    (4294967296, &[38786]),
    (9223372036854775808, &[944064]),
    (18446744073709551615, &[588850]),
];
