//! Text keys of 8 to 4,096 bytes.

use std::{
    hash::{BuildHasher, Hasher, RandomState},
    hint::black_box,
};

use hashfam_core::{Backend, Bytes, KeyKind, Shape};
use polymur_hash::PolymurHash;
use rand_core::Rng;
use siphasher::sip::SipHasher13;

use crate::{
    rng, sample,
    table::{Table, number, quicker, ratio},
    timer::{Time, Timer},
};

const LENGTHS: [usize; 6] = [8, 16, 32, 64, 256, 4096];

/// Few enough that the longest stay in the second-level cache.
const KEYS: usize = 128;

type Times = [Time; LENGTHS.len()];

pub(crate) fn table(timer: &mut Timer) -> Table {
    let mut rng = rng();
    let text: Vec<u8> = (0..KEYS * 4096)
        .map(|_| b'a' + (rng.next_u32() % 26) as u8)
        .collect();
    let mut bench = Bench { timer, text: &text };

    let (state, start) = (
        RandomState::new(),
        black_box(SipHasher13::new_with_keys(1, 2)),
    );
    let standard = bench.singly("std SipHash-1-3", |key| written(state.build_hasher(), key));
    let of_crate = bench.singly("siphasher SipHash-1-3", |key| start.hash(key));
    let siphash: Times = std::array::from_fn(|index| quicker(standard[index], of_crate[index]));

    let header = ["Bytes".to_owned()]
        .into_iter()
        .chain(LENGTHS.map(|len| len.to_string()));
    let mut table = Table::new("Text keys into 2^20 bins, over SipHash-1-3:", header);
    table.row("SipHash-1-3, in ns", siphash.map(number));
    let mut row = |name: &str, times: Times| {
        table.row(
            name,
            times
                .into_iter()
                .zip(siphash)
                .map(|(time, sip)| ratio(time, sip)),
        );
    };

    let function = sample("layered", Shape::new(KeyKind::Bytes, 1 << 20));
    let (prepared, mut bins) = (function.prepare::<Bytes>().unwrap(), [0; KEYS]);
    assert!(
        LENGTHS
            .iter()
            .all(|&len| Ok(prepared.bin(&text[..len])) == function.bin(&text[..len]))
    );
    let in_slices = bench.each_length("layered slice", |keys| {
        prepared.bin_batch(keys, black_box(&mut bins)).unwrap();
    });
    row("`layered`, in a slice", in_slices);
    row(
        "`layered`, one key",
        bench.singly("layered", |key| prepared.bin(key)),
    );
    for backend in Backend::available() {
        let (name, prepared) = (
            format!("Fingerprint alone, {backend}"),
            prepared.with_backend(backend),
        );
        row(
            &name,
            bench.singly(&name, |key| prepared.fingerprint(key).get()),
        );
    }
    let polymur = black_box(PolymurHash::from_u64_seed(rng.next_u64()));
    row(
        "polymur-hash",
        bench.singly("polymur-hash", |key| polymur.hash(key)),
    );
    let foldhash = black_box(foldhash::fast::FixedState::with_seed(rng.next_u64()));
    row(
        "foldhash",
        bench.singly("foldhash", |key| written(foldhash.build_hasher(), key)),
    );
    table
}

#[inline]
fn written(mut hasher: impl Hasher, key: &[u8]) -> u64 {
    hasher.write(key);
    hasher.finish()
}

struct Bench<'a> {
    timer: &'a mut Timer,
    text: &'a [u8],
}

impl Bench<'_> {
    fn singly(&mut self, name: &str, hash: impl Fn(&[u8]) -> u64) -> Times {
        self.each_length(name, |keys| {
            for key in keys {
                black_box(hash(key));
            }
        })
    }

    fn each_length(&mut self, name: &str, mut routine: impl FnMut(&[&[u8]])) -> Times {
        LENGTHS.map(|len| {
            let keys: Vec<&[u8]> = self.text.chunks(len).take(KEYS).collect();
            self.timer.time(&format!("text/{name}/{len}"), KEYS, || {
                routine(black_box(&keys))
            })
        })
    }
}
