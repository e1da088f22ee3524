//! Axes whose ticks fall on whole numbers or on powers.

use std::ops::Range;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};

use crate::output::grouped;

/// The most ticks on an axis, and the most characters in all their labels.
const MAX_TICKS: u64 = 12;
const MAX_LABEL_CHARACTERS: u64 = 48;

#[derive(Clone, Debug)]
pub(super) struct Axis {
    pub(super) name: String,
    range: Range<f64>,
    ticks: Vec<f64>,
    scale: Scale,
}

#[derive(Clone, Copy, Debug)]
enum Scale {
    Linear,
    /// The logarithm of one more than the value, which has a place for zero.
    Squeezed,
    Powers {
        base: u32,
    },
}

/// 1, 2, 5, 10, 20 and so on.
fn round_numbers() -> impl Iterator<Item = u64> {
    (0..19).flat_map(|power| [1, 2, 5].map(|digit| digit * 10u64.pow(power)))
}

impl Axis {
    /// A linear axis with some room around `least..=most`.
    pub(super) fn whole(name: &str, least: u64, most: u64) -> Self {
        let span = most - least;
        let room = MAX_TICKS.min(MAX_LABEL_CHARACTERS / (grouped(most).len() as u64 + 2));
        let step = round_numbers()
            .find(|step| span / step <= room)
            .unwrap_or(u64::MAX);
        let ticks = (least.div_ceil(step)..=most / step).map(|index| (index * step) as f64);
        let margin = (span as f64 * 0.03).max(0.5);
        Self {
            name: name.into(),
            range: least as f64 - margin..most as f64 + margin,
            ticks: ticks.collect(),
            scale: Scale::Linear,
        }
    }

    /// An axis of whole numbers that keeps small ones apart although `most` is large.
    pub(super) fn squeezed(name: &str, least: u64, most: u64) -> Self {
        // Long labels fit only at every third round number, then at every sixth.
        let every = [1, 1, 1, 3, 3, 3].get(most.max(1).ilog10() as usize);
        let ticks = [0]
            .into_iter()
            .chain(round_numbers().step_by(*every.unwrap_or(&6)));
        let ticks = ticks.filter(|tick| (least..=most).contains(tick));
        let (start, end) = ((least as f64).ln_1p(), (most as f64).ln_1p());
        let margin = (end - start) * 0.04;
        Self {
            name: format!("{name} (log scale)"),
            range: (start - margin).exp_m1()..(end + margin).exp_m1(),
            ticks: ticks.map(|tick| tick as f64).collect(),
            scale: Scale::Squeezed,
        }
    }

    /// A logarithmic axis between the powers of `base` that enclose `least..=most`.
    pub(super) fn logarithmic(name: &str, base: u32, least: f64, most: f64) -> Self {
        // A power itself may come out of the logarithm a hair off.
        const SLACK: f64 = 1e-9;
        let power = |exponent: f64| f64::from(base).powf(exponent);
        let top = (most.log(base.into()) - SLACK).ceil();
        let bottom = (least.log(base.into()) + SLACK).floor().min(top - 1.0);
        let step = (top - bottom) as usize / MAX_TICKS as usize + 1;
        let exponents = (bottom as i32..=top as i32).rev().step_by(step);
        let margin = (top - bottom) * 0.04;
        Self {
            name: name.into(),
            range: power(bottom - margin)..power(top + margin),
            ticks: exponents.map(|exponent| power(exponent.into())).collect(),
            scale: Scale::Powers { base },
        }
    }

    /// The next value after `value` that a point could have, or that reads as another.
    pub(super) fn after(&self, value: f64) -> f64 {
        match self.scale {
            Scale::Linear | Scale::Squeezed => value + 1.0,
            Scale::Powers { .. } => value * 2.0,
        }
    }

    /// Where `value` lies, from 0 at the start to 1 at the end.
    fn position(&self, value: f64) -> f64 {
        let scaled = |value: f64| match self.scale {
            Scale::Linear => value,
            Scale::Squeezed => value.ln_1p(),
            Scale::Powers { .. } => value.ln(),
        };
        let start = scaled(self.range.start);
        (scaled(value) - start) / (scaled(self.range.end) - start)
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (start, end): (i32, i32)) -> i32 {
        start + (self.position(*value) * f64::from(end - start)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() {
            Vec::new()
        } else {
            self.ticks.clone()
        }
    }

    fn range(&self) -> Range<f64> {
        self.range.clone()
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let base = match self.scale {
            Scale::Powers { base } if *value != 1.0 => base,
            _ => return grouped(*value as u64),
        };
        let exponent = value.log(base.into()).round().to_string();
        let raise = |c: char| {
            c.to_digit(10)
                .map_or('⁻', |digit| SUPERSCRIPTS[digit as usize])
        };
        format!("{base}{}", exponent.chars().map(raise).collect::<String>())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<String> {
        axis.ticks
            .iter()
            .map(|tick| axis.format_ext(tick))
            .collect()
    }

    #[test]
    fn ticks_are_round_and_few() {
        assert_eq!(labels(&Axis::whole("", 3, 3)), ["3"]);
        assert_eq!(
            labels(&Axis::squeezed("", 0, 4096)),
            ["0", "1", "10", "100", "1,000"]
        );
        assert_eq!(
            labels(&Axis::whole("", 99_700, 100_450)),
            ["99,800", "100,000", "100,200", "100,400"]
        );
        assert_eq!(
            labels(&Axis::logarithmic("", 10, 0.001, 0.4)),
            ["1", "10⁻¹", "10⁻²", "10⁻³"]
        );
        assert_eq!(
            labels(&Axis::logarithmic("", 2, 1024.0, 1024.0)),
            ["2¹⁰", "2⁹"]
        );
    }
}
