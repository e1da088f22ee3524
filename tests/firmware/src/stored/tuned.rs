// A hash function from `hashfam sample`: tuned, u32 keys, 1024 bins.

/// The sizes and layers, from which further functions can be sampled.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape};
    let shape = Shape::new(KeyKind::U32, 1024);
    let layers = [
        Layer::biased(10, 10, 112),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    plan
};

/// The binary description, for `Function::from_description`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DESCRIPTION: [u8; 60] = [
    0x48, 0x46, 0x41, 0x4d, 0x01, 0x01, 0x01, 0x01, 0x00, 0x00, 0x00, 0x04, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x04, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x0a, 0x1c, 0x0a, 0x00, 0xc5, 0xd3, 0x0a, 0x7c,
    0xe1, 0xec, 0x11, 0x93, 0x78, 0xc8, 0x4f, 0x48, 0x7d, 0x77, 0x5a, 0x85, 0x42, 0xf1, 0x3e, 0xce,
    0x23, 0x8a, 0x94, 0x55, 0xe8, 0x22, 0x9e, 0x88, 0xd9, 0xf7, 0x1f, 0x7d,
];

/// The prepared function: `PREPARED.bin(key)`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PREPARED: hashfam_core::Prepared<u32, &[hashfam_core::Block]> = {
    use hashfam_core::{Block, Prepared};
    static BLOCKS: [Block; 7] = [
        Block::new([
            0x000000000000015a, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x1a4603b28803cd73, 0x6d808edb9c273fdc, 0x8a75f5682330b27d, 0xe5b873a0ce477c6f,
            0x4f2b534bf52977d8, 0x034f787ffe71c3f7, 0x0e2998eb23b6cff6, 0x3c268fb64468cc78,
        ]),
        Block::new([
            0x5583adc8fd7f3684, 0xab075b91fafe6d08, 0x038d1aeb0883ec95, 0x5299981eec78efaf,
            0xa533303cd8f1df5f, 0x4a666078b1e3bebe, 0x94ccc0f163c77d7d, 0x7c1a2c2a3af1cc7e,
        ]),
        Block::new([
            0x000000009b71c0b8, 0x0000000036e38171, 0x00000000f6b6c25b, 0x00000000761c440f,
            0x00000000ec38881e, 0x00000000d871103d, 0x00000000b0e2207a, 0x00000000fab5804d,
        ]),
        Block::new([
            0x302f46fbacc7f41c, 0x5f0b1d3e777c3777, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xf834585575e398fd, 0xf068b0abebc731fa, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x00000000f56b009b, 0x00000000ead60136, 0x0000000000000000, 0x0000000000000000,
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
pub const PINS: &[(u32, &[u64])] = &[
    (0, &[346]),
    (1, &[433]),
    (2, &[494]),
    (1000, &[342]),
    (65536, &[300]),
    (2147483648, &[610]),
    (3735928559, &[106]),
    (4294967295, &[644]),
];
