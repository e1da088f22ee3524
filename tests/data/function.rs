// A hash function from `hashfam sample`: layered+poly:2, uuid keys, 1000 bins.

/// The sizes and layers, from which further functions can be sampled.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PLAN: hashfam_core::Plan = {
    use hashfam_core::{KeyKind, Layer, Plan, Shape, Spread};
    let shape = Shape::new(KeyKind::Bytes, 1000).with_keys(500).with_choices(2, Spread::Groups);
    let layers = [
        Layer::biased(2, 10, 72),
        Layer::biased(1, 16, 72),
        Layer::biased(1, 16, 72),
        Layer::biased(1, 16, 72),
        Layer::biased(3, 16, 136),
        Layer::biased(24, 16, 136),
    ];
    let Ok(plan) = Plan::new(shape, &layers) else { panic!("not a valid plan") };
    let Ok(plan) = plan.augmented(2) else { panic!("not a valid plan") };
    plan
};

/// The binary description, for `Function::from_description`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const DESCRIPTION: [u8; 372] = [
    0x48, 0x46, 0x41, 0x4d, 0x01, 0x22, 0x82, 0x06, 0x02, 0x00, 0xe8, 0x03, 0x00, 0x00, 0x00, 0x00,
    0xf4, 0x01, 0x00, 0x00, 0x00, 0x00, 0x00, 0x00, 0x02, 0x17, 0x0a, 0x00, 0x01, 0x17, 0x10, 0x00,
    0x01, 0x17, 0x10, 0x00, 0x01, 0x17, 0x10, 0x00, 0x03, 0x1f, 0x10, 0x00, 0x18, 0x1f, 0x10, 0x00,
    0xc5, 0xd3, 0x0a, 0x7c, 0xe1, 0xec, 0x11, 0x93, 0x78, 0xc8, 0x4f, 0x48, 0x7d, 0x77, 0x5a, 0x85,
    0x42, 0xf1, 0x3e, 0xce, 0x23, 0x8a, 0x94, 0x55, 0xe8, 0x22, 0x9e, 0x88, 0x8d, 0xe8, 0x5b, 0xbd,
    0x29, 0xeb, 0x63, 0xd0, 0xa1, 0x7a, 0x5b, 0x99, 0x9b, 0x52, 0xda, 0x22, 0xbe, 0x40, 0x23, 0xeb,
    0x07, 0x62, 0x0a, 0x54, 0xf6, 0xfa, 0x6a, 0xd8, 0x73, 0x7b, 0x71, 0xeb, 0x04, 0x64, 0xda, 0xc0,
    0x10, 0xf6, 0x56, 0xe6, 0xd1, 0xfd, 0x55, 0x05, 0x3e, 0x50, 0xc4, 0x87, 0x5c, 0x99, 0x30, 0xa3,
    0x3f, 0x6d, 0x02, 0x63, 0xbd, 0x14, 0xdf, 0xd6, 0xab, 0x8c, 0x70, 0x52, 0x1c, 0x19, 0x33, 0x8b,
    0x23, 0x08, 0xb9, 0x5c, 0xf8, 0xd0, 0xbb, 0x7d, 0x20, 0x2d, 0x21, 0x02, 0x78, 0x0e, 0xa3, 0x52,
    0x8f, 0x1c, 0xb4, 0x85, 0x60, 0xf7, 0x6b, 0x20, 0xf3, 0x82, 0xb9, 0x42, 0x50, 0x0f, 0xce, 0xac,
    0x26, 0xc0, 0x2c, 0x80, 0x14, 0x7c, 0x34, 0xa4, 0x28, 0x2b, 0x3d, 0xee, 0x6a, 0x18, 0x86, 0xad,
    0x8f, 0x43, 0x64, 0xc1, 0xfc, 0xa8, 0x21, 0x34, 0xd3, 0x18, 0x22, 0x4e, 0xcc, 0x6c, 0x45, 0xed,
    0xc8, 0x66, 0x54, 0xe8, 0xbb, 0x4d, 0x40, 0xbc, 0x7b, 0xfb, 0xf0, 0xfb, 0xd9, 0xd9, 0x1f, 0x94,
    0x3e, 0x62, 0x25, 0xa8, 0xf8, 0x96, 0x8a, 0xa7, 0x24, 0x24, 0x02, 0x17, 0x0d, 0xe9, 0x2c, 0x28,
    0xa3, 0xe2, 0xed, 0xc4, 0x3e, 0x10, 0x57, 0xb2, 0x53, 0x45, 0xac, 0xd3, 0x35, 0x0a, 0x00, 0x29,
    0xdd, 0x74, 0xf3, 0x9c, 0xd4, 0xf2, 0xf8, 0xa9, 0x31, 0x7b, 0x4a, 0xef, 0x38, 0xaf, 0x58, 0x97,
    0x6e, 0x3a, 0x41, 0x97, 0xb1, 0x6c, 0x89, 0xfe, 0xec, 0x10, 0x7a, 0x88, 0x87, 0xb2, 0x6f, 0x16,
    0x29, 0xa5, 0x0b, 0xd7, 0x65, 0x88, 0x94, 0xfe, 0xe0, 0x26, 0xb6, 0x5c, 0x5d, 0xa3, 0xa3, 0xb0,
    0x2c, 0xb3, 0x34, 0x48, 0x7f, 0x69, 0x49, 0xe8, 0xd2, 0xed, 0xfb, 0xc5, 0x55, 0xc0, 0x32, 0x4f,
    0xd2, 0x61, 0x9a, 0xb8, 0x2d, 0x16, 0xc4, 0xf8, 0xa0, 0x8d, 0xd3, 0x98, 0x15, 0xda, 0x5f, 0x16,
    0xe4, 0x68, 0xe5, 0xad, 0xfc, 0x24, 0xb2, 0x4a, 0xef, 0x0f, 0xc5, 0xe7, 0x2f, 0xfe, 0xf3, 0xb6,
    0xbc, 0x87, 0xf5, 0xd2, 0x4d, 0x59, 0x19, 0x78, 0x46, 0x87, 0x4c, 0x66, 0xae, 0xd8, 0xb0, 0x7e,
    0x99, 0x6a, 0x28, 0x1b,
];

/// The prepared function: `PREPARED.bin(key)`.
#[allow(dead_code)]
#[rustfmt::skip]
pub const PREPARED: hashfam_core::Prepared<hashfam_core::Bytes, &[hashfam_core::Block]> = {
    use hashfam_core::{Block, Prepared};
    static BLOCKS: [Block; 70] = [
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
            0x000000007c5dbc7c, 0x00000000999d63aa, 0x0000000000000000, 0x0000000000000000,
            0x0000000000000000, 0x0000000000000000, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xada565ceb7b60ad4, 0x692b1dfb26c4e92d, 0x8beb75d052d77207, 0xb36c6a68ddddad60,
            0x338670fdc54ef3a4, 0x38e6e953e9d2e223, 0x0954f7876af6b79b, 0x7f9152a3d0762c1d,
        ]),
        Block::new([
            0x562b7791bd547baa, 0xb8484b02b91f7a04, 0x217e6cfdddb8f698, 0xdb008c2687b2b10b,
            0x894af018f66ac114, 0x95b58c84a0d6087e, 0xb98a351bfa76b452, 0xd700039234232663,
        ]),
        Block::new([
            0xb57c5c96d07bb8e0, 0xaf2d7bc7b367305b, 0x0824c7dda0844513, 0x62b141fa13051cec,
            0xac4b21bbb90e330b, 0x81e1568ab0ba1fe4, 0x9dbefe89fa2a8770, 0x8993d6e87119fd07,
        ]),
        Block::new([
            0x5e87190e6c9e98d0, 0x9e3b6ae86c786ed0, 0xc2d3288dc6ffafb8, 0xa35277479502fd59,
            0x98da4cc1a35e41f0, 0x3ff71a7ab075840a, 0xfd0afed36cb5fa8a, 0xe692fa5534f9fac2,
        ]),
        Block::new([
            0xd09a4d850c3c9ee1, 0x71aed68f1445a323, 0xe35dad1e288b4647, 0x162117b95d2a126e,
            0xfcd862f7b668ba3d, 0xf9b0c5ef6cd1747a, 0xf3618bded9a2e8f4, 0xe6c317bdb345d1e8,
        ]),
        Block::new([
            0xdbf576dda17044e2, 0x6c1f9b66e390cd27, 0xd83f36cdc7219a4e, 0x6b8b1b462f33707f,
            0x0ce34051ff16a41d, 0x19c680a3fe2d483b, 0x338d0147fc5a9076, 0x671a028ff8b520ed,
        ]),
        Block::new([
            0x99b65d018c7ab732, 0xaadae702948fd957, 0x55b5ce05291fb2af, 0x32ddc10bde45d26d,
            0xfc0ddf1630f113e9, 0xf81bbe2c61e227d3, 0xf0377c58c3c44fa6, 0xe06ef8b187889f4c,
        ]),
        Block::new([
            0xa73f4bbbb230bc89, 0xe941dcccd651c59a, 0xd283b999aca38b34, 0x02383888eb77aae1,
            0xa34f3aaa64dfe94a, 0x469e7554c9bfd294, 0x8d3ceaa9937fa529, 0x1a79d55326ff4a53,
        ]),
        Block::new([
            0x5f2e8dbd02d34679, 0xec1d7b14415c8c7d, 0xe56473893b067056, 0x0d2481b0104313b2,
            0xa242e0df9189f099, 0xbb91a6591232a57d, 0x15d4baf8f2d9b0ff, 0xd1886dc91418fa97,
        ]),
        Block::new([
            0xd3b3fedf3430949a, 0x76121dea6797e4ed, 0x22a6ec04d4c4b74d, 0xb30f793f07f641fc,
            0x4bf81e626fbd5cd1, 0x49cf18969f5047c7, 0xa399a158b80ead83, 0x521fc928936dce67,
        ]),
        Block::new([
            0x2fdf0ae9d48e8b7f, 0x3a624224a384f133, 0x0d35ca3b2a730087, 0xd1d33b9841d5ce96,
            0x5044ebd4595e58ec, 0x37f8887498db2ee8, 0x88342920845dd650, 0x3e8aedf95c7492c0,
        ]),
        Block::new([
            0xc8ec60e6714e10bb, 0xa8d6ce2b39b83eda, 0x5a3eb4ce420bb7c8, 0xc6617653325f50ca,
            0x9be4bd960649356c, 0xd3f144b36002146f, 0x89ae2b0605eb012f, 0xdb2c2932d2f6ff32,
        ]),
        Block::new([
            0xcd862f7b668ba3d0, 0x9b0c5ef6cd1747a1, 0x3618bded9a2e8f42, 0x6c317bdb345d1e84,
            0xd862f7b668ba3d09, 0xb0c5ef6cd1747a13, 0x618bded9a2e8f426, 0xc317bdb345d1e84d,
        ]),
        Block::new([
            0xce34051ff16a41db, 0x9c680a3fe2d483b7, 0x38d0147fc5a9076f, 0x71a028ff8b520edf,
            0xe34051ff16a41dbf, 0xc680a3fe2d483b7e, 0x8d0147fc5a9076fd, 0x1a028ff8b520edfa,
        ]),
        Block::new([
            0xc0ddf1630f113e99, 0x81bbe2c61e227d33, 0x0377c58c3c44fa66, 0x06ef8b187889f4cd,
            0x0ddf1630f113e99b, 0x1bbe2c61e227d336, 0x377c58c3c44fa66d, 0x6ef8b187889f4cdb,
        ]),
        Block::new([
            0x34f3aaa64dfe94a7, 0x69e7554c9bfd294e, 0xd3ceaa9937fa529c, 0xa79d55326ff4a539,
            0x4f3aaa64dfe94a73, 0x9e7554c9bfd294e7, 0x3ceaa9937fa529cf, 0x79d55326ff4a539f,
        ]),
        Block::new([
            0x5c99c79725757e7a, 0x51ddfb34753e5065, 0xcc54829c28433946, 0xcc0dbdefdb9fcfbe,
            0xf29c2801b5bfb87a, 0xb47490ef00046190, 0x4cc62ca72a26683a, 0xb4444f43f2e6d576,
        ]),
        Block::new([
            0xa5f635c284899cdd, 0x04c1b0c8f65b522f, 0xdd84be2c24099cc0, 0x77f74cb970c93df8,
            0x846c28f82ef082de, 0x5bcda8ce5f078fe3, 0xcfb713bc38fc9ce8, 0x9c0ed9f1f8a18bcb,
        ]),
        Block::new([
            0xb29fa861d33e3282, 0x38fa2fb30fe219c6, 0xeee0b840c86a1d88, 0x664b8e60c3e8c297,
            0xf2bed28c288dd925, 0x926858daf7624144, 0x58832d2eb07c3a9e, 0x5f2da1d82c0b9323,
        ]),
        Block::new([
            0xeac116a42e33ad86, 0x4562d335ee26a1d5, 0x33f72fe8cbf1e46d, 0x462fa32af3603d68,
            0xfe3a5553c9b9355e, 0xbff753515a7581da, 0x9b2480aeea199cab, 0xb14ef2b0463cef99,
        ]),
        Block::new([
            0x862f7b668ba3d09a, 0x0c5ef6cd1747a134, 0x18bded9a2e8f4269, 0x317bdb345d1e84d2,
            0x62f7b668ba3d09a4, 0xc5ef6cd1747a1349, 0x8bded9a2e8f42693, 0x17bdb345d1e84d26,
        ]),
        Block::new([
            0x34051ff16a41dbf5, 0x680a3fe2d483b7ea, 0xd0147fc5a9076fd5, 0xa028ff8b520edfab,
            0x4051ff16a41dbf57, 0x80a3fe2d483b7eae, 0x0147fc5a9076fd5d, 0x028ff8b520edfabb,
        ]),
        Block::new([
            0xddf1630f113e99b6, 0xbbe2c61e227d336c, 0x77c58c3c44fa66d9, 0xef8b187889f4cdb2,
            0xdf1630f113e99b65, 0xbe2c61e227d336cb, 0x7c58c3c44fa66d97, 0xf8b187889f4cdb2e,
        ]),
        Block::new([
            0xf3aaa64dfe94a73f, 0xe7554c9bfd294e7e, 0xceaa9937fa529cfd, 0x9d55326ff4a539fa,
            0x3aaa64dfe94a73f4, 0x7554c9bfd294e7e9, 0xeaa9937fa529cfd2, 0xd55326ff4a539fa5,
        ]),
        Block::new([
            0x9ad7d360db739a53, 0x6328717f0cbc3eba, 0xf7d0ea07b81bb982, 0x31a53fa1cad9544c,
            0x90d5b8cf41a8cdc5, 0x1e00d09f5aceb4b7, 0xfe3565015ad835ba, 0xf215489e6e38c7df,
        ]),
        Block::new([
            0xd85e301f680e1fd1, 0x1a6ba0d7acbd790c, 0x1f1fb77047751519, 0xe3bde4019ce0e936,
            0xbe616fc99fbcbe3f, 0x96e2350a548f704d, 0xb6c0e0b5d7a04ac7, 0x07e533bc3240553a,
        ]),
        Block::new([
            0xe0f90b1706344026, 0xa9de369028b14a68, 0x4f764cf7f58a1ab6, 0x804f8a9810b81f67,
            0x352a719daaec58b2, 0x12fc524f8b05835e, 0x7e06fe4d4de907d5, 0x820b02d7d63b087f,
        ]),
        Block::new([
            0xd25123318ab25335, 0x218ded1d5ae68084, 0x96ca3c660b040a56, 0xd870782947bdb274,
            0x0f0e7c9c551e75fb, 0x117a58f65f21b36f, 0xfae66ca58f3a4853, 0x0f2ab5ee914ed8f5,
        ]),
        Block::new([
            0x4d0af9fdeabca48a, 0xd71f0a063fc5ed9f, 0xae3e140c7f8bdb3e, 0xe54b94a389b76395,
            0x72166e50f166a993, 0xa899b1a2c603252e, 0x04539f1eb687f831, 0x0cf4a123db880852,
        ]),
        Block::new([
            0xdf0579f2ef28b771, 0x610f8a173179d993, 0xc21f142e62f3b327, 0xde13ebfbc1b4f985,
            0x2fffb50c6e911455, 0x31d6d875a7e11f1c, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xb3b39b57bbd538ce, 0xd4d4adf8cc7f4953, 0xa9a95bf198fe92a6, 0x54dd34b494758f69,
            0x2d1b200c55e1c80d, 0xdc85833ae112adea, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x9541356313ec8bc2, 0xbfc35fa534359c47, 0x7f86bf4a686b388f, 0x5462030209f8bfa6,
            0x3e452b9a5b69a85d, 0x6b51c562c5758f4c, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xd1acfcd77a6574d7, 0x5d01155de34f0314, 0xa0eb5fd9637825b8, 0xbc251d631d447628,
            0xbc2297947457de2a, 0xb48e98bc51f0a92f, 0x1f8f2b2352e5f7ae, 0x95c09330b4fb9f5b,
        ]),
        Block::new([
            0x7631de2779585f88, 0x65a34b64e59df141, 0x31e3456c185d00c3, 0x58792043b2a2a551,
            0x90c93e0df7076c36, 0xe136cc006967e62e, 0xb6697f58960984de, 0xffb2f0f79adc404a,
        ]),
        Block::new([
            0x8eaf2a26678ca6b2, 0x1a7df00aa4ede204, 0x3c0ced074cc5c0d0, 0x64d46f9aef9139be,
            0xdf656157beead5af, 0x92f8f0d95be792de, 0x944f4a48b2212875, 0x70faf07d282623eb,
        ]),
        Block::new([
            0x5b43fc8ef18cc541, 0x7b48f615df00f725, 0xf3c614d0133bda73, 0x020d395e2c7f8cb6,
            0xc37a8c433e920cb9, 0xfe27389c2717d768, 0x57d37ea601438325, 0x5e02bd78b6e09a7c,
        ]),
        Block::new([
            0x2b0af8c2e57cf5d0, 0x7d1f09472f851e70, 0xfa3e128e5f0a3ce0, 0xdf76ddde5b688c11,
            0x95e7437e53adedf2, 0x2bce86fca75bdbe5, 0x579d0df94eb7b7ca, 0xaf3a1bf29d6f6f95,
        ]),
        Block::new([
            0xecdefa5212148cd9, 0x35630ef6363d956a, 0x6ac61dec6c7b2ad5, 0x3952c18acae2d973,
            0x9e7b794787d13e3e, 0x3cf6f28f0fa27c7d, 0x79ede51e1f44f8fb, 0xf3dbca3c3e89f1f6,
        ]),
        Block::new([
            0xe94539769cc780e9, 0x3bcf4b9ba548813a, 0x779e97374a910275, 0x0678171809e58403,
            0xe5b517468f0c88ee, 0xcb6a2e8d1e1911dd, 0x96d45d1a3c3223ba, 0x2da8ba3478644774,
        ]),
        Block::new([
            0x36133ee0ccb63b40, 0x5a35432155da4dc0, 0xb46a8642abb49b80, 0x5ec632659bdf0c41,
            0x8b9f5a2bfb0823c3, 0x173eb457f6104786, 0x2e7d68afec208f0d, 0x5cfad15fd8411e1b,
        ]),
        Block::new([
            0xaad6eddbd02aefb0, 0xa0f0749a1e2bf83a, 0x8012ffeedf2f06fc, 0x9f77d1332f79adf5,
            0x3a5a963ade5d675b, 0xac62c32ff8457231, 0x5dc3933032340753, 0x4b4b15c272313728,
        ]),
        Block::new([
            0x0f11f84e59ff63a4, 0x10a5793b2e24638d, 0x5bc080e575c85ce1, 0x8edece66a01f9aae,
            0xd852d7c8d8a8e6c6, 0x92971a9cc6c7e501, 0x9a3420915ebed602, 0x38a892feb22528d7,
        ]),
        Block::new([
            0x8288b70e5b905c46, 0xb5d9a7c42fe85e8c, 0xad49e06048688a39, 0x3b025371a140d872,
            0xfbf1f9336df1dea5, 0x34c0d504b8c02548, 0x726b15a92f609613, 0x6290659698861c21,
        ]),
        Block::new([
            0xeb3f65cdf3196f13, 0x35364bf28efde64a, 0xc418a99c204b7b43, 0x4ea053ea9108865f,
            0xc1a8db2759706313, 0x0e73b7eb11dc2795, 0xa5379632d57a9072, 0x502b2f2eec8ce383,
        ]),
        Block::new([
            0x5e7437e53adedf2b, 0xbce86fca75bdbe56, 0x79d0df94eb7b7cac, 0xf3a1bf29d6f6f958,
            0xe7437e53adedf2b0, 0xce86fca75bdbe561, 0x9d0df94eb7b7cac2, 0x3a1bf29d6f6f9585,
        ]),
        Block::new([
            0xe7b794787d13e3ec, 0xcf6f28f0fa27c7d9, 0x9ede51e1f44f8fb3, 0x3dbca3c3e89f1f66,
            0x7b794787d13e3ecd, 0xf6f28f0fa27c7d9b, 0xede51e1f44f8fb37, 0xdbca3c3e89f1f66f,
        ]),
        Block::new([
            0x5b517468f0c88ee9, 0xb6a2e8d1e1911dd2, 0x6d45d1a3c3223ba5, 0xda8ba3478644774a,
            0xb517468f0c88ee94, 0x6a2e8d1e1911dd28, 0xd45d1a3c3223ba51, 0xa8ba3478644774a2,
        ]),
        Block::new([
            0xb9f5a2bfb0823c36, 0x73eb457f6104786c, 0xe7d68afec208f0d8, 0xcfad15fd8411e1b0,
            0x9f5a2bfb0823c361, 0x3eb457f6104786c2, 0x7d68afec208f0d84, 0xfad15fd8411e1b09,
        ]),
        Block::new([
            0x6d736b5ad5f25284, 0xb5f4671223e5e57f, 0xa7d25dc59cb67bf7, 0x35b24aff43ac40b4,
            0xafaea9d9bb95deca, 0xf902ee9476d6519e, 0x19df7cce2045eb82, 0x6204bf5e1ed75b90,
        ]),
        Block::new([
            0x6e9252eb5505a173, 0x65bf56c575aa97ee, 0x9d7144e14df7b809, 0xda9e1c68e4457192,
            0xdacd5289ab945d37, 0x375727102a5d0037, 0x625e941f1afd9096, 0xe3b0cb234ec302b8,
        ]),
        Block::new([
            0xf2f5b46d8ccd8147, 0xe967f55295156283, 0xbd65142451a9b70f, 0x63d3135bba4fae06,
            0x18f3dbb58399b81f, 0x03d5c14d350af00e, 0xb900789f84182839, 0x16641d736c435010,
        ]),
        Block::new([
            0xd3f7ad94349c79b7, 0x93675dbee5cb75a2, 0xc18d5cee109d9625, 0xea0ab4f138dc21d0,
            0x1a92a6c5c7aeb960, 0xe70557d1bc9369f6, 0x530531ec150b266e, 0x024a576c4d8a7ab0,
        ]),
        Block::new([
            0x7437e53adedf2b0a, 0xe86fca75bdbe5615, 0xd0df94eb7b7cac2b, 0xa1bf29d6f6f95857,
            0x437e53adedf2b0af, 0x86fca75bdbe5615f, 0x0df94eb7b7cac2be, 0x1bf29d6f6f95857c,
        ]),
        Block::new([
            0xb794787d13e3ecde, 0x6f28f0fa27c7d9bd, 0xde51e1f44f8fb37b, 0xbca3c3e89f1f66f7,
            0x794787d13e3ecdef, 0xf28f0fa27c7d9bdf, 0xe51e1f44f8fb37be, 0xca3c3e89f1f66f7d,
        ]),
        Block::new([
            0x517468f0c88ee945, 0xa2e8d1e1911dd28a, 0x45d1a3c3223ba514, 0x8ba3478644774a29,
            0x17468f0c88ee9453, 0x2e8d1e1911dd28a7, 0x5d1a3c3223ba514e, 0xba3478644774a29c,
        ]),
        Block::new([
            0xf5a2bfb0823c3613, 0xeb457f6104786c26, 0xd68afec208f0d84c, 0xad15fd8411e1b099,
            0x5a2bfb0823c36133, 0xb457f6104786c267, 0x68afec208f0d84cf, 0xd15fd8411e1b099f,
        ]),
        Block::new([
            0xe24aeaea1b01c2c1, 0x8110753bdcf89c31, 0x4bc75e00b7e8ee99, 0x4693d50ad11d658d,
            0x5037a9b112184c8c, 0xb4732aa87d126b04, 0x943c4e46fc147488, 0x374e1a99e0ecff5a,
        ]),
        Block::new([
            0x6950b2587f523e5e, 0x8dde27dfcd703e3c, 0x7dbc51f20f887949, 0x1310bac8bd35d6e0,
            0x3af02bd1d1b20b34, 0xf6712cf6e9609624, 0xd4c632ec8e005ec6, 0x6f7ee9fdaab02f09,
        ]),
        Block::new([
            0x55d8863233f05041, 0x84c6a425a61fab2d, 0xe44e75880e4a76c0, 0x6b249a11edaf6004,
            0x1cd3ea27359f30fb, 0x45908ae2dc778843, 0x7ed711839d62d21f, 0x83793284a7a77620,
        ]),
        Block::new([
            0xd278d4a9c66892c1, 0x6a0f3d16109457dc, 0x4fc242ecbb7b9017, 0xc29af5d447b0d102,
            0x8f6f760c4e85ad26, 0x1664802c5b8bf855, 0xc75642bd3099751d, 0x49fac7c751ab9f27,
        ]),
        Block::new([
            0x313b55af05250b2b, 0x534dfef10f6f1d7d, 0xa69bfde21ede3afb, 0x8f671b2541d6859b,
            0x05ca1477f83435d7, 0x2e894e4e527cb6ac, 0x5c3258c9803d1c56, 0xe456e95a804724fb,
        ]),
        Block::new([
            0x5109afab4f5603c7, 0xf31af0fdd1fa0449, 0xe635e1fba3f40893, 0xbe5c39180654dcbf,
            0x39a1f4aad8e3642c, 0x93778b44fee52149, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0x6c51e9bb719dcd83, 0xb4f23acd92a65684, 0x69e4759b254cad08, 0x2af76e46ee9515a5,
            0x9d6ab1cbd2645881, 0xa0e68c66300f7b47, 0x0000000000000000, 0x0000000000000000,
        ]),
        Block::new([
            0xde46028f05efe96f, 0x62ca07910e303bb1, 0xc5940f221c607763, 0x7548d3659926091b,
            0x4392755e62eb5806, 0x45ea11954dda7ad1, 0x0000000000000000, 0x0000000000000000,
        ]),
    ];
    match Prepared::from_blocks(&PLAN, &BLOCKS) {
        Ok(prepared) => prepared,
        Err(_) => panic!("the blocks do not fit the plan"),
    }
};
