//! A line for each of a report's results. Lists are separated by spaces.

use hashfam_std::experiment::{Level, Report, Row};

use super::details::worst;
use crate::output::Table;

pub(super) fn table(reports: &[Report]) -> Table {
    let mut table = None;
    for report in reports {
        for row in &report.results {
            let (names, values): (Vec<_>, Vec<_>) = cells(report, row).into_iter().unzip();
            table.get_or_insert_with(|| Table::new(names)).row(values);
        }
    }
    table.unwrap_or_default()
}

fn cells(report: &Report, row: &Row) -> Vec<(&'static str, String)> {
    let (keys, certified, verdict) = (&report.keys, row.certified.as_ref(), &row.verdict);
    let theory = report.prediction(row.placement);
    let max_load = theory.and_then(|theory| theory.max_load.as_ref());
    let loads = || row.max_loads.iter().copied();
    let mean_max_load = loads().map(|load| load as f64).sum::<f64>() / loads().len() as f64;
    let levels = |figure: fn(&Level) -> Option<u64>| list(row.layers.iter().filter_map(figure));
    vec![
        ("family", row.family.clone()),
        ("placement", row.placement.to_string()),
        ("label", report.label.clone()),
        ("key_type", keys.key_type.to_string()),
        ("keys", keys.distinct.to_string()),
        ("duplicates", keys.duplicates.to_string()),
        ("bins", report.bins.to_string()),
        ("seed", report.seed.to_string()),
        (
            "first_trial",
            list(report.slices.iter().map(|slice| slice.first_trial)),
        ),
        ("trials", report.trials().to_string()),
        ("description_bits", row.description_bits.to_string()),
        ("mean_max_load", mean_max_load.to_string()),
        ("worst_max_load", list(loads().max())),
        ("theory_max_load", list(max_load.map(|law| law.mean))),
        (
            "certified_max_load",
            list(certified.map(|bound| bound.max_load)),
        ),
        (
            "failure_log2",
            list(certified.map(|bound| bound.failure_log2)),
        ),
        ("mean_probes", row.mean_probes.to_string()),
        ("worst_probes", list(row.max_probes.iter().max())),
        ("verdict", verdict.outcome.to_string()),
        ("test", list(verdict.test)),
        ("p_value", format!("{:e}", verdict.p_value)),
        ("layer_nodes", levels(|level| Some(level.nodes))),
        (
            "layer_max_loads",
            levels(|level| level.max_loads.iter().copied().max()),
        ),
        ("layer_certified", levels(|level| Some(level.certified))),
        (
            "largest_component",
            list(worst(row, |graph| graph.largest_component)),
        ),
        ("peel_rounds", list(worst(row, |graph| graph.peel_rounds))),
        ("histogram", list(&row.histogram)),
    ]
}

/// Any number of values; none gives an empty cell.
fn list(values: impl IntoIterator<Item = impl ToString>) -> String {
    let mut cell = String::new();
    for value in values {
        cell += &value.to_string();
        cell.push(' ');
    }
    cell.pop();
    cell
}
