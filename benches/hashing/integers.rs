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
    table::{Table, number, quicker, ratio},
    timer::{Time, Timer},
};

const KEYS: usize = 4096;
const BINS: u64 = 1 << 20;

/// For a slice, for independent keys, and for dependent keys.
type Times = [Time; 3];

struct Bench<'a> {
    timer: &'a mut Timer,
    keys: Vec<u64>,
}

pub(crate) fn tables(timer: &mut Timer) -> Vec<Table> {
    let mut rng = rng();
    let mut bench = Bench {
        timer,
        keys: (0..KEYS).map(|_| rng.next_u64()).collect(),
    };
    let siphash = bench.siphash();
    vec![bench.functions(siphash), bench.sizes(siphash[0])]
}

impl Bench<'_> {
    fn functions(&mut self, siphash: Times) -> Table {
        let [slice, single, latency] = siphash.map(number);
        let mut table = Table::new(
            format!(
                "`u64` keys into 2^20 bins, over SipHash-1-3's {slice}, {single} and {latency} ns:"
            ),
            ["Function", "In a slice", "One key", "Latency"],
        );
        let mut row = |name: &str, times: Times| {
            table.row(
                name,
                times
                    .into_iter()
                    .zip(siphash)
                    .map(|(time, sip)| ratio(time, sip)),
            );
        };
        let shape = Shape::new(KeyKind::U64, BINS);
        let two_choices = shape.with_choices(2, Spread::Anywhere);
        for backend in Backend::available() {
            let fastest = backend == Backend::detect();
            for family in ["layered", "tuned", "poly:14"]
                .into_iter()
                .take(if fastest { 3 } else { 2 })
            {
                let name = format!("`{family}`, {backend}");
                row(&name, self.ours(&name, family, shape, backend, |key| key));
            }
            let name = format!("`layered`, both of two choices, {backend}");
            row(
                &name,
                self.ours(&name, "layered", two_choices, backend, |key| key),
            );
        }
        let (name, narrow) = ("`layered`, `u32` keys", Shape::new(KeyKind::U32, BINS));
        row(
            name,
            self.ours(name, "layered", narrow, Backend::detect(), |key| key as u32),
        );

        let foldhash = black_box(foldhash::fast::FixedState::with_seed(rng().next_u64()));
        row(
            "foldhash",
            self.peer("foldhash", |key| foldhash.hash_one(key)),
        );
        let polymur = black_box(PolymurHash::from_u64_seed(rng().next_u64()));
        row(
            "polymur-hash",
            self.peer("polymur-hash", |key| polymur.hash(key.to_le_bytes())),
        );
        let tabulation = Tabulation::new(&mut rng());
        row(
            "Simple tabulation",
            self.peer("tabulation", |key| tabulation.hash(key)),
        );
        row("Horner mod 2^61 − 1, k = 14", self.mersenne::<14>());
        row("Horner mod 2^61 − 1, k = 24", self.mersenne::<24>());
        table
    }

    fn sizes(&mut self, siphash: Time) -> Table {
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
        for family in ["layered", "tuned"] {
            let cells = sizes.map(|(name, bins)| {
                let function = sample(family, Shape::new(KeyKind::U64, bins));
                let (prepared, mut out) = (function.prepare::<u64>().unwrap(), vec![0; KEYS]);
                let time = self.timer.time(&format!("bins/{family}/{name}"), KEYS, || {
                    prepared
                        .bin_batch(black_box(&self.keys), black_box(&mut out))
                        .unwrap();
                });
                assert!(time.is_none() || Ok(out[KEYS - 1]) == function.bin(self.keys[KEYS - 1]));
                ratio(time, siphash)
            });
            table.row(format!("`{family}`"), cells);
        }
        table
    }

    fn ours<T: KeyClass + Key<T> + Copy>(
        &mut self,
        name: &str,
        family: &str,
        shape: Shape,
        backend: Backend,
        convert: impl Fn(u64) -> T,
    ) -> Times {
        let (function, name) = (sample(family, shape), name.replace('`', ""));
        let prepared = function.prepare::<T>().unwrap().with_backend(backend);
        let keys: Vec<T> = self.keys.iter().map(|&key| convert(key)).collect();
        let mut out = vec![0; KEYS * shape.choices() as usize];
        prepared.candidates_batch(&keys, &mut out).unwrap();
        assert!(out.starts_with(&function.candidates(keys[0]).unwrap()));
        assert!(out.ends_with(&prepared.candidates(keys[KEYS - 1])));

        let slice = self.timer.time(&format!("slice/{name}"), KEYS, || {
            prepared
                .candidates_batch(black_box(&keys), black_box(&mut out))
                .unwrap();
        });
        let [single, latency] = if shape.choices() == 1 {
            self.one_key(&name, |key| prepared.bin(convert(key)))
        } else {
            self.one_key(&name, |key| prepared.candidates(convert(key)).iter().sum())
        };
        [slice, single, latency]
    }

    /// The quicker of the standard library's and the siphasher crate's.
    fn siphash(&mut self) -> Times {
        let (state, start) = (
            RandomState::new(),
            black_box(SipHasher13::new_with_keys(1, 2)),
        );
        let standard = self.peer("std SipHash-1-3", |key| state.hash_one(key));
        let of_crate = self.peer("siphasher SipHash-1-3", |key| {
            let mut hasher = start;
            hasher.write_u64(key);
            hasher.finish()
        });
        std::array::from_fn(|index| quicker(standard[index], of_crate[index]))
    }

    fn mersenne<const K: usize>(&mut self) -> Times {
        let (polynomial, name) = (
            black_box(Mersenne::<K>::new(&mut rng())),
            format!("Mersenne {K}"),
        );
        let [single, latency] = self.one_key(&name, |key| polynomial.hash([key])[0] % BINS);
        [
            self.slice(&name, |keys: [u64; 4]| polynomial.hash(keys)),
            single,
            latency,
        ]
    }

    fn peer(&mut self, name: &str, hash: impl Fn(u64) -> u64) -> Times {
        let [single, latency] = self.one_key(name, |key| hash(key) % BINS);
        [self.slice(name, |[key]| [hash(key)]), single, latency]
    }

    /// A plain loop, which the compiler may unroll and vectorise.
    fn slice<const N: usize>(&mut self, name: &str, hash: impl Fn([u64; N]) -> [u64; N]) -> Time {
        let mut out = vec![0; KEYS];
        self.timer.time(&format!("slice/{name}"), KEYS, || {
            for (bins, &keys) in out
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(black_box(&self.keys).as_chunks().0)
            {
                *bins = hash(keys).map(|hash| hash % BINS);
            }
            black_box(&mut out);
        })
    }

    fn one_key(&mut self, name: &str, bin: impl Fn(u64) -> u64) -> [Time; 2] {
        let independent = self.timer.time(&format!("one key/{name}"), KEYS, || {
            for &key in black_box(&self.keys) {
                black_box(bin(key));
            }
        });
        let dependent = self.timer.time(&format!("latency/{name}"), KEYS, || {
            black_box(
                black_box(&self.keys)
                    .iter()
                    .fold(0, |before, key| bin(key ^ before)),
            );
        });
        [independent, dependent]
    }
}
