//! Sampling and preparing, and the direct evaluation that needs no preparing.

use std::hint::black_box;

use hashfam_core::{Function, KeyKind, Shape};
use rand_core::Rng;

use crate::{
    plan, rng,
    table::{Table, nanos_each},
    timer::Timer,
};

pub(crate) fn table(timer: &mut Timer) -> Table {
    let header = [
        "Function",
        "Sampling",
        "Sampling and preparing",
        "One key, direct",
    ];
    let mut table = Table::new("Setting up, in µs:", header);
    let mut rng = rng();
    for (family, log) in [
        ("layered", 10),
        ("layered", 20),
        ("layered", 32),
        ("tuned", 20),
    ] {
        let plan = plan(family, Shape::new(KeyKind::U64, 1 << log));
        let function = Function::sample(&plan, &mut rng).unwrap();
        let mut micros = |step: &str, routine: &mut dyn FnMut()| {
            let id = format!("setup/{family} 2^{log}/{step}");
            nanos_each(timer.time(&id, Box::new(routine), &mut []), 1000)
        };
        let cells = [
            micros("sample", &mut || {
                black_box(Function::sample(&plan, &mut rng).unwrap());
            }),
            micros("prepare", &mut || {
                black_box(
                    Function::sample(&plan, &mut rng)
                        .unwrap()
                        .prepare::<u64>()
                        .unwrap(),
                );
            }),
            micros("direct", &mut || {
                black_box(function.bin(rng.next_u64()).unwrap());
            }),
        ];
        table.row(format!("`{family}`, 2^{log} bins"), cells);
    }
    table
}
