//! Reports as SVG pictures.
//!
//! [`loads`] and [`growth`] say what a [`figure::Figure`] shows, and [`render`] draws it.

mod axis;
mod figure;
mod growth;
mod loads;
mod render;

use std::path::PathBuf;

use anyhow::Result;
use hashfam_std::experiment::Report;

use crate::output::{Existing, OutputFile};

#[derive(Clone, Debug, clap::Args)]
pub(crate) struct PlotArgs {
    /// Draw the loads and the tail of their maximum or, if `load` has several sizes, its growth
    #[arg(long, value_name = "OUT.svg", value_parser = svg_path)]
    plot: Option<PathBuf>,
}

impl PlotArgs {
    /// Call this before a run, so that a bad path does not waste it.
    pub(crate) fn check(&self) -> Result<()> {
        self.file().map(drop)
    }

    pub(crate) fn draw(&self, reports: &[Report]) -> Result<()> {
        let (file, figure) = match (self.file()?, reports) {
            (None, _) | (_, []) => return Ok(()),
            (Some(file), [report]) => (file, loads::figure(report)),
            (Some(file), _) => (file, growth::figure(reports)),
        };
        file.write(render::svg(&figure)?)
    }

    fn file(&self) -> Result<Option<OutputFile>> {
        let file = |path: &PathBuf| OutputFile::new(path, Existing::Replace);
        self.plot.as_ref().map(file).transpose()
    }
}

/// `load --plot keys.txt` must not replace the keys.
fn svg_path(text: &str) -> Result<PathBuf, &'static str> {
    let path = PathBuf::from(text);
    match path.extension() {
        Some(extension) if extension.eq_ignore_ascii_case("svg") => Ok(path),
        _ => Err("pictures are SVG; give a file name that ends in .svg"),
    }
}
