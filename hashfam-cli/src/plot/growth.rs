//! Several sizes: how the maximum load grows, beside log n / log log n and log log n.

use hashfam_std::{
    experiment::{Placement, Report},
    theory,
};

use super::{
    axis::Axis,
    figure::{self, Figure, Panel, Pen, Series},
};
use crate::output::grouped;

/// Points on each curve of a leading term.
const CURVE_POINTS: u32 = 48;

/// What differs from one report to the next.
#[derive(Clone, Copy)]
enum Sweep {
    Square,
    Keys,
    Bins,
    Both,
}

impl Sweep {
    fn of(reports: &[Report]) -> Self {
        let all = |holds: fn(&Report, &Report) -> bool| {
            reports.iter().all(|report| holds(report, &reports[0]))
        };
        if all(|report, _| report.keys.distinct == report.bins) {
            Self::Square
        } else if all(|report, first| report.bins == first.bins) {
            Self::Keys
        } else if all(|report, first| report.keys.distinct == first.keys.distinct) {
            Self::Bins
        } else {
            Self::Both
        }
    }

    fn size(self, report: &Report) -> u64 {
        match self {
            Self::Bins => report.bins,
            _ => report.keys.distinct,
        }
    }

    fn title(self, any: &Report) -> String {
        let sizes = match self {
            Self::Square => "n keys in n bins".into(),
            Self::Keys => format!("n keys in {} bins", grouped(any.bins)),
            Self::Bins => format!("{} keys in n bins", grouped(any.keys.distinct)),
            Self::Both => "n keys, each in its own number of bins".into(),
        };
        format!("The maximum load of {sizes}")
    }
}

pub(super) fn figure(reports: &[Report]) -> Figure {
    let sweep = Sweep::of(reports);
    let mut sorted: Vec<&Report> = reports.iter().collect();
    sorted.sort_by_key(|report| sweep.size(report));
    let sizes: Vec<u64> = sorted.iter().map(|report| sweep.size(report)).collect();
    // The largest run may have gone without the control, so the smallest names the families.
    let families = figure::families(sorted[0]);
    let mut legend = figure::legend(&families);

    // The leading terms are those of n keys in n bins.
    let is_square = matches!(sweep, Sweep::Square);
    if is_square {
        legend.push((Pen::Dashed, "ln n / ln ln n".into()));
        legend.push((Pen::Dotted, "ln ln n / ln 2".into()));
    }
    let base = if sizes.iter().all(|size| size.is_power_of_two()) {
        2
    } else {
        10
    };
    let (least, most) = (sizes[0] as f64, sizes[sizes.len() - 1] as f64);
    let x = Axis::logarithmic("n", base, least, most);

    let panels = sorted[0].placements().into_iter().map(|placement| {
        let mut series = Vec::new();
        if is_square && figure::maximum_name(placement) == "maximum load" {
            series.push(curve(Pen::Dashed, least, most, theory::one_choice_growth));
            series.push(curve(Pen::Dotted, least, most, |n| {
                theory::greedy_growth(n, 2)
            }));
        }
        series.extend(means(sweep, &sorted, &families, placement));
        (placement, series)
    });
    let panels: Vec<(Placement, Vec<Series>)> = panels.collect();
    let panel = |(placement, series): &(Placement, Vec<Series>)| {
        // Panels of one quantity share an axis, so that they can be compared.
        let name = figure::maximum_name(*placement);
        let alike = panels
            .iter()
            .filter(|(other, _)| figure::maximum_name(*other) == name);
        let points = alike
            .flat_map(|(_, series)| series)
            .flat_map(|series| &series.points);
        let highest = points.map(|&(_, mean)| mean).fold(1.0, f64::max);
        Panel {
            title: placement.to_string(),
            x: x.clone(),
            y: Axis::whole(
                &format!("{name}, mean over trials"),
                0,
                highest.ceil() as u64,
            ),
            series: series.clone(),
        }
    };
    Figure {
        title: sweep.title(sorted[0]),
        subtitle: figure::provenance(reports),
        legend,
        panels: panels.iter().map(panel).collect(),
    }
}

/// The expected maximum at each size, then each family's mean.
fn means(
    sweep: Sweep,
    reports: &[&Report],
    families: &[&str],
    placement: Placement,
) -> Vec<Series> {
    let series = |pen, mean: &dyn Fn(&Report) -> Option<f64>| {
        let point = |report: &&Report| Some((sweep.size(report) as f64, mean(report)?));
        let points = reports.iter().filter_map(point).collect();
        Series { pen, points }
    };
    let theory = series(Pen::Theory, &|report| {
        let law = report.prediction(placement)?.max_load.as_ref()?;
        (placement != Placement::LinearProbing).then_some(law.mean)
    });
    let measured = families.iter().enumerate().map(|(index, family)| {
        series(Pen::Family(index), &|report| {
            let mut rows = report.rows().filter(|row| row.placement == placement);
            Some(rows.find(|row| row.family == *family)?.mean_maximum())
        })
    });
    [theory].into_iter().chain(measured).collect()
}

fn curve(pen: Pen, least: f64, most: f64, term: impl Fn(u64) -> Option<f64>) -> Series {
    let size = |step| least * (most / least).powf(f64::from(step) / f64::from(CURVE_POINTS));
    let sizes = (0..=CURVE_POINTS).map(|step| size(step).round());
    let points = sizes.filter_map(|n| Some((n, term(n as u64)?))).collect();
    Series { pen, points }
}
