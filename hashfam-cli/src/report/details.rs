//! The tables of `--layers` and `--graph`.

use hashfam_std::experiment::{Graph, Report, Row};

use crate::output::{Table, grouped, mean};

/// For each family, the levels of its tree.
pub(super) fn layers(report: &Report) -> Option<String> {
    let mut table = None;
    for row in report.rows().filter(|row| !row.layers.is_empty()) {
        let table = table.get_or_insert_with(Table::default);

        table.section([
            &row.family,
            "bits",
            "independence",
            "nodes",
            "expected",
            "largest",
            "certified",
        ]);
        for (number, level) in (1u32..).zip(&row.layers) {
            table.row([
                format!("level {number}"),
                grouped(level.bits),
                grouped(level.independence),
                grouped(level.nodes),
                match level.expected {
                    ..0.1 => format!("{:.1e}", level.expected),
                    expected => mean(expected),
                },
                grouped(level.max_loads.iter().copied().max().unwrap_or(0)),
                grouped(level.certified),
            ]);
        }
    }
    table.map(|table| table.to_string())
}

/// For each placement with two choices, the mean and worst of each family's graphs.
pub(super) fn graphs(report: &Report) -> Option<String> {
    let mut table = None;
    for placement in report.placements() {
        let has_graphs = |row: &&Row| row.placement == placement && !row.graphs.is_empty();
        for (index, row) in report.rows().filter(has_graphs).enumerate() {
            let table = table.get_or_insert_with(Table::default);
            if index == 0 {
                let corner = format!("{placement} graph");
                table.section(
                    [corner.as_str()]
                        .into_iter()
                        .chain(FIGURES.map(|(name, _)| name)),
                );
            }
            let cells = FIGURES.map(|(_, figure)| {
                let sum: f64 = row.graphs.iter().map(|graph| figure(graph) as f64).sum();
                let average = mean(sum / row.graphs.len() as f64);
                format!("{average} ({})", grouped(worst(row, figure).unwrap_or(0)))
            });
            table.row([row.family.clone()].into_iter().chain(cells));
        }
    }
    table.map(|table| {
        format!(
            "{table}Mean (worst). Peeling at degree 1 leaves the core; peeling at the degree shown \
             leaves no key.\n"
        )
    })
}

type Figure = fn(&Graph) -> u64;

const FIGURES: [(&str, Figure); 5] = [
    ("largest component", |graph| graph.largest_component),
    ("peel rounds", |graph| graph.peel_rounds),
    ("core keys", |graph| graph.core_keys),
    ("degree", |graph| graph.degeneracy),
    ("its rounds", |graph| graph.degeneracy_rounds),
];

pub(super) fn worst(row: &Row, figure: Figure) -> Option<u64> {
    row.graphs.iter().map(figure).max()
}
