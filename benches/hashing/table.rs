//! Markdown tables.

use std::fmt;

use crate::timer::Time;

pub(crate) struct Table {
    title: String,
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(title: impl Into<String>, header: impl IntoIterator<Item: ToString>) -> Self {
        let header = header.into_iter().map(|name| name.to_string()).collect();
        Self {
            title: title.into(),
            header,
            rows: Vec::new(),
        }
    }

    pub(crate) fn row(&mut self, name: impl Into<String>, cells: impl IntoIterator<Item = String>) {
        self.rows
            .push([name.into()].into_iter().chain(cells).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n\n| {} |", self.title, self.header.join(" | "))?;
        writeln!(f, "| --- |{}", " ---: |".repeat(self.header.len() - 1))?;
        self.rows
            .iter()
            .try_for_each(|row| writeln!(f, "| {} |", row.join(" | ")))
    }
}

/// Two decimals for small numbers, and fewer for large ones.
fn number(value: Option<f64>) -> String {
    match value {
        None => String::new(),
        Some(value @ ..10.0) => format!("{value:.2}"),
        Some(value @ ..100.0) => format!("{value:.1}"),
        Some(value) => format!("{value:.0}"),
    }
}

pub(crate) fn ratio(time: Option<Time>) -> String {
    number(time.map(|time| time.ratio))
}

/// The time of the baseline that a ratio is over.
pub(crate) fn baseline_nanos_each(time: Option<Time>, items: usize) -> String {
    number(time.map(|time| time.nanos / time.ratio / items as f64))
}

pub(crate) fn nanos_each(time: Option<Time>, items: usize) -> String {
    number(time.map(|time| time.nanos / items as f64))
}
