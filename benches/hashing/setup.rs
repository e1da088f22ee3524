//! Sampling and preparing, and the direct evaluation that needs no preparing.

use std::hint::black_box;

use hashfam_core::{Function, KeyKind, Shape};
use rand_core::Rng;

use crate::{
    plan, rng,
    table::{Table, number},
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
        let (plan, id) = (
            plan(family, Shape::new(KeyKind::U64, 1 << log)),
            format!("setup/{family} 2^{log}"),
        );
        let function = Function::sample(&plan, &mut rng).unwrap();
        let times = [
            timer.time(&format!("{id}/sample"), 1, || {
                black_box(Function::sample(&plan, &mut rng).unwrap());
            }),
            timer.time(&format!("{id}/prepare"), 1, || {
                black_box(
                    Function::sample(&plan, &mut rng)
                        .unwrap()
                        .prepare::<u64>()
                        .unwrap(),
                );
            }),
            timer.time(&format!("{id}/direct"), 1, || {
                black_box(function.bin(rng.next_u64()).unwrap());
            }),
        ];
        table.row(
            format!("`{family}`, 2^{log} bins"),
            times.map(|time| number(time.map(|ns| ns / 1e3))),
        );
    }
    table
}
