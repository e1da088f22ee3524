//! The main table: a section for each placement, and a line for each family and for theory.

use hashfam_std::experiment::{Placement, Prediction, Report, Row, Verdict};

use super::histogram::Columns;
use crate::output::{Table, counted, grouped, mean, or_dash, power_of_two, printable};

const LINE_WIDTH: usize = 100;

pub(super) fn heading(report: &Report) -> String {
    let keys = &report.keys;
    let mut heading = counted(keys.distinct, &format!("{} key", keys.key_type));
    let mut remarks = vec![printable(&report.label)];
    remarks
        .extend((keys.duplicates > 0).then(|| counted(keys.duplicates, "duplicate") + " left out"));
    remarks.retain(|remark| !remark.is_empty());
    if !remarks.is_empty() {
        heading += &format!(" ({})", remarks.join("; "));
    }
    let mut trials = counted(report.trials(), "trial");
    match report.slices[..] {
        [slice] if slice.first_trial == 0 => {}
        [slice] => trials += &format!(" from trial {}", slice.first_trial),
        _ => trials += &format!(" in {} slices", report.slices.len()),
    }
    let bins = counted(report.bins, "bin");
    format!("{heading} in {bins}, {trials}, seed {}\n", report.seed)
}

pub(super) fn table(report: &Report) -> String {
    // The histograms take what room the other columns leave.
    let figures = sections(report, None).to_string();
    let width = figures.lines().map(|line| line.chars().count()).max();
    let room = LINE_WIDTH.saturating_sub(width.unwrap_or(0) + 2);
    sections(report, Some(room.clamp(8, 24))).to_string()
}

fn sections(report: &Report, histogram_width: Option<usize>) -> Table {
    let shows_probes = report.rows().any(|row| probes_vary(row.placement));
    let mut table = Table::default();
    for placement in report.placements() {
        let columns = histogram_width.and_then(|width| Columns::new(report, placement, width));
        let line = |figures: [String; 5], probes: String, verdict: String, bars: Option<String>| {
            let cells = figures.into_iter().chain(shows_probes.then_some(probes));
            cells.chain([verdict]).chain(bars)
        };
        let mean_maximum = match placement {
            Placement::Rows => "mean rows",
            Placement::LinearProbing => "mean longest",
            _ => "mean max",
        };
        let titles = [
            &placement.to_string(),
            "bits",
            mean_maximum,
            "worst",
            "certified",
        ];
        let axis = columns.as_ref().zip(histogram_width);
        let axis = axis.map(|(columns, room)| columns.axis(room));
        table.section(line(
            titles.map(String::from),
            "probes".into(),
            "verdict".into(),
            axis,
        ));

        for row in report.rows().filter(|row| row.placement == placement) {
            let bars = columns.as_ref().map(|columns| columns.bars_of_row(row));
            table.row(line(
                figures(row),
                probes(row.mean_probes),
                verdict(&row.verdict),
                bars,
            ));
        }
        if let Some(theory) = report.prediction(placement) {
            let bars = columns.as_ref().zip(theory.loads.as_ref());
            let bars = bars.map(|(columns, law)| columns.bars_of_law(law));
            let probes = or_dash(theory.mean_probes.map(probes));
            table.row(line(
                predicted(theory, report),
                probes,
                growth(theory),
                bars,
            ));
        }
    }
    table
}

fn probes_vary(placement: Placement) -> bool {
    matches!(
        placement,
        Placement::Escalated(_) | Placement::Rows | Placement::LinearProbing
    )
}

fn probes(value: f64) -> String {
    if value < 100.0 {
        format!("{value:.3}")
    } else {
        mean(value)
    }
}

fn figures(row: &Row) -> [String; 5] {
    [
        row.family.clone(),
        grouped(row.description_bits),
        mean(row.mean_maximum()),
        grouped(row.worst_maximum()),
        or_dash(row.certified.as_ref().map(|bound| grouped(bound.max_load))),
    ]
}

fn verdict(verdict: &Verdict) -> String {
    match verdict.test {
        Some(test) => format!("{}: {test}", verdict.outcome),
        None => verdict.outcome.to_string(),
    }
}

fn predicted(theory: &Prediction, report: &Report) -> [String; 5] {
    // The induction ends at the first load that less than one bin reaches.
    let induction = theory
        .induction
        .last()
        .map(|step| step.load.saturating_sub(1));
    // It is far off when bins hold many keys, and says 0 of a single key.
    let induction = induction.filter(|&load| load > 0 && report.keys.distinct <= report.bins);
    let induction = induction.map(|load| format!("~{}", grouped(load)));
    [
        "theory".into(),
        or_dash(None::<u64>),
        or_dash(theory.max_load.as_ref().map(|law| mean(law.mean))),
        or_dash(None::<u64>),
        or_dash(theory.union_bound.map(grouped).or(induction)),
    ]
}

fn growth(theory: &Prediction) -> String {
    let formula = match theory.placement {
        Placement::TwoChoice => "ln ln n/ln 2".into(),
        Placement::Greedy(choices @ 2..) => format!("ln ln n/ln {choices}"),
        Placement::Left(groups @ 2..) => format!("ln ln n/{groups}ln φ"),
        _ => "ln n/ln ln n".into(),
    };
    theory
        .growth
        .map_or(String::new(), |value| format!("{formula} = {value:.1}"))
}

pub(super) fn legend(reports: &[Report]) -> String {
    let rows = || reports.iter().flat_map(Report::rows);
    let failures = reports.iter().flat_map(|report| {
        let bounds = report.rows().filter_map(|row| row.certified.as_ref());
        bounds
            .map(|bound| bound.failure_log2)
            .chain([report.failure_log2])
    });
    let failure = power_of_two(failures.fold(f64::MIN, f64::max));
    let rate = rows()
        .map(|row| row.verdict.false_alarm_rate)
        .fold(0.0, f64::max);
    let mut legend = format!(
        "Mean and worst are over trials. A trial exceeds a certified load (~: estimated) with \
         chance ≤ {failure}.\n\
         Verdicts compare with random hashing, with false alarms ≤ {rate}. Bars count bins, on a \
         log scale.\n"
    );
    if rows().any(|row| row.fixed) {
        legend += "A stored function, or modulo, is the same in every trial and counts as one.\n";
    }
    legend
}
