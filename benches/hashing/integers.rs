//! Integer keys: in slices, one at a time, and each waiting for the one before.

use std::{
    hash::{BuildHasher, Hasher, RandomState},
    hint::black_box,
};

use hashfam_core::{Backend, Key, KeyClass, KeyKind, Shape, Spread};
use polymur_hash::PolymurHash;
use rand_core::Rng;
use siphasher::sip::SipHasher13;

use crate::{
    peers::{Mersenne, Tabulation},
    rng, sample,
    table::{Table, baseline_nanos_each, ratio},
    timer::{Routine, Timer},
};

const KEYS: usize = 4096;
const BINS: u64 = 1 << 20;
const FORMS: [&str; 3] = ["slice", "one key", "latency"];

/// One function in each of the [`FORMS`].
type Routines<'a> = [Routine<'a>; 3];

pub(crate) fn tables(timer: &mut Timer) -> [Table; 3] {
    let mut rng = rng();
    let keys: Vec<u64> = (0..KEYS).map(|_| rng.next_u64()).collect();
    [
        functions(timer, &keys),
        sizes(timer, &keys),
        pairs(timer, &keys),
    ]
}

fn functions(timer: &mut Timer, keys: &[u64]) -> Table {
    let header = ["Function", "In a slice", "One key", "Latency"];
    let mut table = Table::new("`u64` keys into 2^20 bins, over SipHash-1-3:", header);
    let mut baselines = siphash(keys);
    let mut time = |name: &str, routines: Routines| {
        let forms = FORMS.iter().zip(routines).zip(&mut baselines);
        let id = name.replace('`', "");
        let times =
            forms.map(|((form, routine), sip)| timer.time(&format!("{form}/{id}"), routine, sip));
        times.collect::<Vec<_>>()
    };
    let own = time("SipHash-1-3", standard_siphash(keys));
    table.row(
        "SipHash-1-3, in ns",
        own.into_iter().map(|time| baseline_nanos_each(time, KEYS)),
    );
    let mut row =
        |name: &str, routines| table.row(name, time(name, routines).into_iter().map(ratio));

    let shape = Shape::new(KeyKind::U64, BINS);
    for backend in Backend::available() {
        for family in ["layered", "tuned"] {
            row(
                &format!("`{family}`, {backend}"),
                ours(keys, family, shape, backend, |key| key),
            );
        }
    }
    let (best, narrow) = (Backend::detect(), Shape::new(KeyKind::U32, BINS));
    row("`poly:14`", ours(keys, "poly:14", shape, best, |key| key));
    row(
        "`layered`, `u32` keys",
        ours(keys, "layered", narrow, best, |key| key as u32),
    );

    let foldhash = black_box(foldhash::fast::FixedState::with_seed(rng().next_u64()));
    row("foldhash", peer(keys, move |key| foldhash.hash_one(key)));
    let polymur = black_box(PolymurHash::from_u64_seed(rng().next_u64()));
    row(
        "polymur-hash",
        peer(keys, move |key| polymur.hash(key.to_le_bytes())),
    );
    let tabulation = Tabulation::new(&mut rng());
    row(
        "Simple tabulation",
        peer(keys, move |key| tabulation.hash(key)),
    );
    row("Horner mod 2^61 − 1, k = 14", mersenne::<14>(keys));
    row("Horner mod 2^61 − 1, k = 24", mersenne::<24>(keys));
    table
}

fn sizes(timer: &mut Timer, keys: &[u64]) -> Table {
    let sizes = [
        ("2^10", 1 << 10),
        ("2^16", 1 << 16),
        ("10^6", 1_000_000),
        ("2^24", 1 << 24),
        ("10^9", 1_000_000_000),
        ("2^32", 1 << 32),
    ];
    let header = ["Bins"].into_iter().chain(sizes.map(|(name, _)| name));
    let mut table = Table::new(
        "A slice of `u64` keys at other sizes, over SipHash-1-3:",
        header,
    );
    let [mut baselines, ..] = siphash(keys);
    for family in ["layered", "tuned"] {
        let cells = sizes.map(|(name, bins)| {
            let [slice, ..] = fastest(keys, family, Shape::new(KeyKind::U64, bins));
            ratio(timer.time(&format!("bins/{family}/{name}"), slice, &mut baselines))
        });
        table.row(format!("`{family}`"), cells);
    }
    table
}

fn pairs(timer: &mut Timer, keys: &[u64]) -> Table {
    let mut table = Table::new(
        "At 2^20 bins, over one another:",
        ["Time of", "In a slice", "One key"],
    );
    let mut row = |name: &str, routines: Routines, [slice, one_key, _]: Routines| {
        let forms = FORMS.iter().zip(routines).zip([slice, one_key]);
        let id = name.replace('`', "");
        table.row(
            name,
            forms.map(|((form, routine), other)| {
                ratio(timer.time(&format!("pairs/{form}/{id}"), routine, &mut [other]))
            }),
        );
    };
    let one = Shape::new(KeyKind::U64, BINS);
    let two = one.with_choices(2, Spread::Anywhere);
    row(
        "Two choices of `layered`, over one",
        fastest(keys, "layered", two),
        fastest(keys, "layered", one),
    );
    row(
        "Horner mod 2^61 − 1, over `poly:14`",
        mersenne::<14>(keys),
        fastest(keys, "poly:14", one),
    );
    table
}

fn fastest<'a>(keys: &'a [u64], family: &str, shape: Shape) -> Routines<'a> {
    ours(keys, family, shape, Backend::detect(), |key| key)
}

fn ours<'a, T: KeyClass + Key<T> + Copy + 'a>(
    keys: &'a [u64],
    family: &str,
    shape: Shape,
    backend: Backend,
    convert: impl Fn(u64) -> T + Copy + 'a,
) -> Routines<'a> {
    let function = sample(family, shape);
    let prepared = function.prepare::<T>().unwrap().with_backend(backend);
    let converted: Vec<T> = keys.iter().map(|&key| convert(key)).collect();
    let mut out = vec![0; KEYS * shape.choices() as usize];
    prepared.candidates_batch(&converted, &mut out).unwrap();
    assert!(out.starts_with(&function.candidates(converted[0]).unwrap()));
    assert!(out.ends_with(&prepared.candidates(converted[KEYS - 1])));

    let slice = Box::new(move || {
        prepared
            .candidates_batch(black_box(&converted), black_box(&mut out))
            .unwrap()
    });
    if shape.choices() == 1 {
        with_one_key(slice, keys, move |key| prepared.bin(convert(key)))
    } else {
        with_one_key(slice, keys, move |key| {
            prepared.candidates(convert(key)).iter().sum()
        })
    }
}

/// For each form, the standard library's SipHash and the siphasher crate's.
fn siphash(keys: &[u64]) -> [[Routine<'_>; 2]; 3] {
    let start = black_box(SipHasher13::new_with_keys(1, 2));
    let [a, b, c] = standard_siphash(keys);
    let [x, y, z] = peer(keys, move |key| {
        let mut hasher = start;
        hasher.write_u64(key);
        hasher.finish()
    });
    [[a, x], [b, y], [c, z]]
}

fn standard_siphash(keys: &[u64]) -> Routines<'_> {
    let state = RandomState::new();
    // Spelt out, since `hash_one` is not always inlined.
    peer(keys, move |key| {
        let mut hasher = state.build_hasher();
        hasher.write_u64(key);
        hasher.finish()
    })
}

fn mersenne<const K: usize>(keys: &[u64]) -> Routines<'_> {
    let polynomial = black_box(Mersenne::<K>::new(&mut rng()));
    let slice = slice(keys, move |keys: [u64; 4]| polynomial.hash(keys));
    with_one_key(slice, keys, move |key| polynomial.hash([key])[0] % BINS)
}

fn peer<'a>(keys: &'a [u64], hash: impl Fn(u64) -> u64 + Clone + 'a) -> Routines<'a> {
    let copy = hash.clone();
    with_one_key(slice(keys, move |[key]| [copy(key)]), keys, move |key| {
        hash(key) % BINS
    })
}

/// A plain loop, which the compiler may unroll and vectorise.
fn slice<'a, const N: usize>(
    keys: &'a [u64],
    hash: impl Fn([u64; N]) -> [u64; N] + 'a,
) -> Routine<'a> {
    let mut out = vec![0; KEYS];
    Box::new(move || {
        for (bins, &keys) in out
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(black_box(keys).as_chunks().0)
        {
            *bins = hash(keys).map(|hash| hash % BINS);
        }
        black_box(&mut out);
    })
}

fn with_one_key<'a>(
    slice: Routine<'a>,
    keys: &'a [u64],
    bin: impl Fn(u64) -> u64 + Clone + 'a,
) -> Routines<'a> {
    let copy = bin.clone();
    let independent = move || {
        for &key in black_box(keys) {
            black_box(copy(key));
        }
    };
    let dependent = move || {
        black_box(
            black_box(keys)
                .iter()
                .fold(0, |before, key| bin(key ^ before)),
        );
    };
    [slice, Box::new(independent), Box::new(dependent)]
}
