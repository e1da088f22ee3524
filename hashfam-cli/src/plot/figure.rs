//! What a picture shows, apart from how it is drawn.

use hashfam_std::experiment::{Placement, Report};

use super::axis::Axis;
use crate::output::grouped;

pub(super) struct Figure {
    pub(super) title: String,
    pub(super) subtitle: String,
    pub(super) legend: Vec<(Pen, String)>,
    /// Laid out two to a row.
    pub(super) panels: Vec<Panel>,
}

pub(super) struct Panel {
    pub(super) title: String,
    pub(super) x: Axis,
    pub(super) y: Axis,
    /// Later ones lie on top.
    pub(super) series: Vec<Series>,
}

#[derive(Clone)]
pub(super) struct Series {
    pub(super) pen: Pen,
    pub(super) points: Vec<(f64, f64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pen {
    /// The family at this place in the legend.
    Family(usize),
    Theory,
    Dashed,
    Dotted,
}

/// The names of a report's families, each once.
pub(super) fn families(report: &Report) -> Vec<&str> {
    let first = report.placements().first().copied();
    let rows = report.rows().filter(|row| Some(row.placement) == first);
    rows.map(|row| row.family.as_str()).collect()
}

pub(super) fn legend(families: &[&str]) -> Vec<(Pen, String)> {
    let families = families.iter().enumerate();
    let families = families.map(|(index, name)| (Pen::Family(index), name.to_string()));
    let theory = (Pen::Theory, "theory for fully random hashing".into());
    families.chain([theory]).collect()
}

/// The keys, trials and seed, which with the title are enough to repeat the run.
pub(super) fn provenance(reports: &[Report]) -> String {
    let trials = || reports.iter().map(Report::trials);
    let trials = match (trials().min().unwrap_or(0), trials().max().unwrap_or(0)) {
        (_, 1) => "1 trial".into(),
        (least, most) if least == most => format!("{} trials", grouped(most)),
        (least, most) => format!("{} to {} trials", grouped(least), grouped(most)),
    };
    let Report {
        label, keys, seed, ..
    } = &reports[0];
    format!("{trials}, seed {seed}, {} keys: {label}", keys.key_type)
        .trim_end_matches([':', ' '])
        .into()
}

/// What a trial's worst case is under this placement.
pub(super) fn maximum_name(placement: Placement) -> &'static str {
    match placement {
        Placement::Rows => "rows used",
        Placement::LinearProbing => "longest search",
        _ => "maximum load",
    }
}
