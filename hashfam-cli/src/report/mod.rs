//! The forms in which `load` and `merge` show a report.

mod csv;
mod details;
mod histogram;
mod summary;

use anyhow::Result;
use hashfam_std::experiment::Report;

use crate::{
    args::{self, Format},
    exit::Outcome,
    output,
    plot::PlotArgs,
};

#[derive(Debug, clap::Args)]
pub(crate) struct ReportArgs {
    /// The form of the report
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    /// Also show the table's histograms as numbers, beside theory
    #[arg(long)]
    histogram: bool,
    /// Exit with status 1 if a requested family exceeds this load in any trial
    #[arg(long, value_name = "LOAD", value_parser = args::count::<u64>)]
    pub(crate) fail_above: Option<u64>,
    #[command(flatten)]
    pub(crate) plot: PlotArgs,
}

impl ReportArgs {
    /// Prints a report for each size, draws `--plot`, and applies `--fail-above`.
    pub(crate) fn deliver(&self, reports: &[Report]) -> Result<Outcome> {
        let rows = reports.iter().flat_map(Report::rows);
        output::warn_of_collisions(rows.filter_map(|row| row.certified.as_ref()));
        match (self.format, reports) {
            (Format::Table, _) => output::print(self.tables(reports))?,
            (Format::Csv, _) => output::print(csv::table(reports).to_csv()?)?,
            // On one line, since a report can hold millions of numbers.
            (Format::Json, [report]) => output::print(serde_json::to_string(report)? + "\n")?,
            (Format::Json, _) => output::print(serde_json::to_string(reports)? + "\n")?,
        }
        self.plot.draw(reports)?;
        Ok(self.gate(reports))
    }

    fn tables(&self, reports: &[Report]) -> String {
        let mut parts = Vec::new();
        for report in reports {
            parts.extend([summary::heading(report), summary::table(report)]);
            if self.histogram {
                parts.extend(histogram::tables(report));
            }
            parts.extend(details::layers(report));
            parts.extend(details::graphs(report));
        }
        parts.push(summary::legend(reports));
        parts.join("\n")
    }

    fn gate(&self, reports: &[Report]) -> Outcome {
        let mut outcome = Outcome::Success;
        for row in reports.iter().flat_map(|report| &report.results) {
            let worst = row.worst_maximum();
            if let Some(limit) = self.fail_above.filter(|&limit| worst > limit) {
                let (family, placement) = (&row.family, row.placement);
                output::error(format_args!(
                    "{family} under {placement} reached {worst}, which is above {limit}"
                ));
                outcome = Outcome::CheckFailed;
            }
        }
        outcome
    }
}
