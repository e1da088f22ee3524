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
    table::{Table, baseline_nanos_each, ratio},
    timer::{Routine, Timer},
};

const LENGTHS: [usize; 6] = [8, 16, 32, 64, 256, 4096];

/// Few enough that the longest stay in the second-level cache.
const KEYS: usize = 128;

/// Hashes a round's keys.
type Round<'a> = &'a dyn Fn(&[&[u8]]);

pub(crate) fn table(timer: &mut Timer) -> Table {
    let mut rng = rng();
    let text: Vec<u8> = (0..KEYS * 4096)
        .map(|_| b'a' + (rng.next_u32() % 26) as u8)
        .collect();
    let (state, start) = (
        RandomState::new(),
        black_box(SipHasher13::new_with_keys(1, 2)),
    );
    let standard = singly(|key| written(state.build_hasher(), key));
    let of_crate = singly(|key| start.hash(key));
    let mut time = |name: &str, round: Round| {
        LENGTHS.map(|len| {
            let keys: Vec<&[u8]> = text.chunks(len).take(KEYS).collect();
            let mut siphash = [routine(&keys, &standard), routine(&keys, &of_crate)];
            let id = format!("text/{}/{len}", name.replace('`', ""));
            timer.time(&id, routine(&keys, round), &mut siphash)
        })
    };

    let header = ["Bytes".to_owned()]
        .into_iter()
        .chain(LENGTHS.map(|len| len.to_string()));
    let mut table = Table::new("Text keys into 2^20 bins, over SipHash-1-3:", header);
    table.row(
        "SipHash-1-3, in ns",
        time("SipHash-1-3", &standard).map(|time| baseline_nanos_each(time, KEYS)),
    );
    let mut row = |name: &str, round: Round| table.row(name, time(name, round).map(ratio));

    let function = sample("layered", Shape::new(KeyKind::Bytes, 1 << 20));
    let prepared = function.prepare::<Bytes>().unwrap();
    assert!(
        LENGTHS
            .iter()
            .all(|&len| Ok(prepared.bin(&text[..len])) == function.bin(&text[..len]))
    );
    row("`layered`, in a slice", &|keys| {
        prepared.bin_batch(keys, black_box(&mut [0; KEYS])).unwrap()
    });
    row("`layered`, one key", &singly(|key| prepared.bin(key)));
    for backend in Backend::available() {
        let prepared = prepared.with_backend(backend);
        row(
            &format!("Fingerprint alone, {backend}"),
            &singly(|key| prepared.fingerprint(key).get()),
        );
    }
    let polymur = black_box(PolymurHash::from_u64_seed(rng.next_u64()));
    row("polymur-hash", &singly(|key| polymur.hash(key)));
    let foldhash = black_box(foldhash::fast::FixedState::with_seed(rng.next_u64()));
    row(
        "foldhash",
        &singly(|key| written(foldhash.build_hasher(), key)),
    );
    table
}

fn routine<'a>(keys: &'a [&[u8]], round: Round<'a>) -> Routine<'a> {
    Box::new(move || round(black_box(keys)))
}

fn singly(hash: impl Fn(&[u8]) -> u64) -> impl Fn(&[&[u8]]) {
    move |keys| {
        for key in keys {
            black_box(hash(key));
        }
    }
}

#[inline]
fn written(mut hasher: impl Hasher, key: &[u8]) -> u64 {
    hasher.write(key);
    hasher.finish()
}
