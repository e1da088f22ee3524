// A hash function from `hashfam sample`: tuned, u32 keys, 64 bins.

/// The sizes and layers, from which further functions can be sampled.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape, Spread};
    let shape = Shape::new(KeyKind::U32, 64).with_keys(256).with_choices(2, Spread::Groups);
    let layers = [
        Layer::biased(5, 19, 104),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    plan
};

/// The binary description, for `Function::from_description`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DESCRIPTION: [u8; 84] = [
    0x48, 0x46, 0x41, 0x4d, 0x01, 0x01, 0x82, 0x01, 0x00, 0x00, 0x40, 0x00, 0x00, 0x00, 0x00, 0x00,
    0x00, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x05, 0x1b, 0x13, 0x00, 0xc5, 0xd3, 0x0a, 0x7c,
    0xe1, 0xec, 0x11, 0x93, 0x78, 0xc8, 0x4f, 0x48, 0x7d, 0x77, 0x5a, 0x85, 0x42, 0xf1, 0x3e, 0xce,
    0x23, 0x8a, 0x94, 0x55, 0xe8, 0x22, 0x9e, 0x88, 0x8d, 0xe8, 0x5b, 0xbd, 0x29, 0xeb, 0x63, 0xd0,
    0xa1, 0x7a, 0x5b, 0x99, 0x9b, 0x52, 0xda, 0x22, 0xbe, 0x40, 0x23, 0xeb, 0x07, 0x62, 0x0a, 0x54,
    0x65, 0x03, 0x99, 0x9c,
];

/// The prepared function: `PREPARED.bin(key)`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PREPARED: hashfam_core::Prepared<u32, &[hashfam_core::Block]> = {
    use hashfam_core::{Block, Prepared};
    static BLOCKS: [Block; 11] = [
        Block::new([
            0x0000000000000017, 0x0000000000000019, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xba8d105fa96209ee, 0xec01b4106f01de62, 0x6c946bad8eacfb05, 0xecf3d89c4e230b23,
            0x9e40764d68310a9e, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xea6986b39c771352, 0x345adfe17657a4b2, 0xe7eae2b6a5779d73, 0x042634560552af8c,
            0x479ed6613aec94c3, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x467ec45b4f174fad, 0x8cfd88b66195d832, 0x5f85d536f189db7f, 0xf9756e37acc930e8,
            0xf2eadc6f20f64b60, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x73b122710b8ab515, 0xe76244e317156a2b, 0xbd75abb625a06142, 0x095a751c40ca7791,
            0x12b4ea398194ef22, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x00000000aa6bd053, 0x0000000054d7a0a7, 0x0000000003c4911d, 0x00000000ade2f268,
            0x000000005bc5e4d0, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xbcab9e7ef3a1c86d, 0xa84728e0ca68bd4e, 0x89c68854b36e5473, 0xec4963a095efd803,
            0x9774a249564d898c, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x50bc67f3347bd0b9, 0xf0a6cb1b452c266d, 0x1ab5bf03cb78e7b9, 0x97b514f3d4e696eb,
            0x8378fe501bfb26a6, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xda33edfc47953012, 0xb467dbf9e13bfb25, 0xb2fc5a0e388744a1, 0xbfcb59e184a91450,
            0x7f96b3c2a0ed34ab, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x082a4b1bb79dd9d8, 0x105496376f3bb3b0, 0x2883677569eabeb8, 0x592c85f16448a4a8,
            0xb2590be3c8914950, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x00000000477642f7, 0x000000008eec85ef, 0x000000005aaf4929, 0x00000000f228d0a5,
            0x00000000e451a14a, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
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
    (0, &[23, 57]),
    (1, &[10, 40]),
    (2, &[31, 60]),
    (1000, &[0, 56]),
    (65536, &[2, 47]),
    (2147483648, &[18, 46]),
    (3735928559, &[12, 43]),
    (4294967295, &[5, 46]),
];
