//! One size: for each placement, the distribution of loads and the tail of their maximum.

use hashfam_std::experiment::{Law, Placement, Report, Row};

use super::{
    axis::Axis,
    figure::{self, Figure, Panel, Pen, Series},
};
use crate::output::grouped;

/// Theory is drawn down to this share of the rarest event that a run could have seen.
const BEYOND_MEASUREMENT: f64 = 0.1;
/// A load this many times the highest of theory would push all the others into a corner.
const FAR_OUT: u64 = 3;

pub(super) fn figure(report: &Report) -> Figure {
    let panels = report.placements().into_iter().flat_map(|placement| {
        let rows: Vec<&Row> = report
            .rows()
            .filter(|row| row.placement == placement)
            .collect();
        let theory = report.prediction(placement);
        [
            distribution(
                placement,
                &rows,
                theory.and_then(|theory| theory.loads.as_ref()),
            ),
            tail(
                placement,
                &rows,
                theory.and_then(|theory| theory.max_load.as_ref()),
            ),
        ]
    });
    let (keys, bins) = (grouped(report.keys.distinct), grouped(report.bins));
    Figure {
        title: format!("{keys} keys in {bins} bins"),
        subtitle: figure::provenance(std::slice::from_ref(report)),
        legend: figure::legend(&figure::families(report)),
        panels: panels.collect(),
    }
}

fn distribution(placement: Placement, rows: &[&Row], law: Option<&Law>) -> Panel {
    let measured = rows.iter().map(|row| {
        let shares = (0..).zip(row.fractions());
        shares.filter(|&(_, share)| share > 0.0).collect()
    });
    let samples = rows
        .iter()
        .map(|row| row.histogram.iter().map(|&count| count as f64).sum());
    let rarest = BEYOND_MEASUREMENT / samples.fold(1.0, f64::max);
    let theory = law
        .into_iter()
        .flat_map(|law| (law.first..).zip(law.probabilities.clone()));
    let theory = theory.filter(|&(_, probability)| probability >= rarest);
    let [title, x, y] = match placement {
        Placement::Rows => ["keys in each row", "row", "share of keys"],
        _ => ["load distribution", "keys in a bin", "share of bins"],
    };
    panel(
        format!("{placement}: {title}"),
        [x, y],
        measured.collect(),
        theory.collect(),
    )
}

fn tail(placement: Placement, rows: &[&Row], law: Option<&Law>) -> Panel {
    let trials = rows.iter().map(|row| row.maxima().len()).max().unwrap_or(1);
    let rarest = BEYOND_MEASUREMENT / trials as f64;
    let mut theory = Vec::new();
    if let Some(law) = law.filter(|_| placement != Placement::LinearProbing) {
        let mut at_least = 1.0;
        for (load, probability) in (law.first..).zip(&law.probabilities) {
            // The curve starts at the last load that is all but certain.
            if at_least > 1.0 - rarest {
                theory.clear();
            }
            theory.extend((at_least >= rarest).then_some((load, at_least)));
            at_least -= probability;
        }
    }
    let measured = rows.iter().map(|row| shares_at_least(row.maxima()));
    let name = figure::maximum_name(placement);
    let title = format!("{placement}: tail of the {name}");
    panel(
        title,
        [name, "share of trials with this or more"],
        measured.collect(),
        theory,
    )
}

/// Each value that occurs, with the share of the values that are at least as large.
fn shares_at_least(values: &[u64]) -> Vec<(u64, f64)> {
    let mut sorted = values.to_vec();
    sorted.sort_unstable();
    let share = |smaller: usize| (values.len() - smaller) as f64 / values.len() as f64;
    let firsts = (0..sorted.len()).filter(|&index| index == 0 || sorted[index - 1] < sorted[index]);
    firsts.map(|index| (sorted[index], share(index))).collect()
}

/// Shares on a logarithmic axis against whole numbers.
fn panel(
    title: String,
    [x_name, y_name]: [&str; 2],
    measured: Vec<Vec<(u64, f64)>>,
    theory: Vec<(u64, f64)>,
) -> Panel {
    let all = || measured.iter().flatten().chain(&theory);
    let values = || all().map(|&(value, _)| value);
    let shares = || all().map(|&(_, share)| share);
    let (least, most) = (values().min().unwrap_or(0), values().max().unwrap_or(0));
    let expected = theory.last().map_or(most, |&(value, _)| value);
    let x = if most > FAR_OUT * (expected + 1) {
        Axis::squeezed(x_name, least, most)
    } else {
        Axis::whole(x_name, least, most)
    };
    let (rarest, commonest) = (shares().fold(1.0, f64::min), shares().fold(0.0, f64::max));
    let y = Axis::logarithmic(y_name, 10, rarest, commonest.max(rarest));

    let families = (0..).map(Pen::Family).zip(measured);
    let series = [(Pen::Theory, theory)]
        .into_iter()
        .chain(families)
        .map(|(pen, points)| {
            let points = points
                .into_iter()
                .map(|(value, share)| (value as f64, share));
            let points = points.collect();
            Series { pen, points }
        });
    let series = series.collect();
    Panel {
        title,
        x,
        y,
        series,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tail_counts_ties_as_reached() {
        assert_eq!(
            super::shares_at_least(&[9, 8, 12, 9]),
            [(8, 1.0), (9, 0.75), (12, 0.25)]
        );
    }
}
