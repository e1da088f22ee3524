//! Numbers as reports show them.

/// A count with commas between its thousands.
pub(crate) fn grouped(count: impl Into<u64>) -> String {
    indicatif::HumanCount(count.into()).to_string()
}

/// A count and its noun, in the singular or the plural.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{} {noun}{ending}", grouped(count))
}

/// A failure probability, rounded up.
pub(crate) fn power_of_two(log2: f64) -> String {
    match (-log2 * 10.0).floor() / 10.0 {
        exponent if exponent > 0.0 => format!("2^-{exponent}"),
        _ => "1".into(),
    }
}

/// A figure, or a mark for none.
pub(crate) fn or_dash(figure: Option<impl ToString>) -> String {
    figure.map_or("-".into(), |figure| figure.to_string())
}

/// A mean, with decimals only while they matter.
pub(crate) fn mean(value: f64) -> String {
    if value < 1000.0 {
        format!("{value:.2}")
    } else if value < 1e15 {
        grouped(value.round() as u64)
    } else {
        // A float has no more digits than these.
        format!("{value:.12e}")
    }
}

/// A probability to four significant digits, which is never rounded to 0 or 1.
pub(crate) fn chance(probability: f64) -> String {
    match probability {
        0.0 | 1.0 => probability.to_string(),
        ..1e-3 => format!("{probability:.3e}"),
        0.9999.. => "> 0.9999".into(),
        _ => format!(
            "{probability:.*}",
            (3.0 - probability.log10().floor()) as usize
        ),
    }
}

/// A CSV cell, which is empty for an unknown figure.
pub(crate) fn or_empty(figure: Option<impl ToString>) -> String {
    figure.map(|figure| figure.to_string()).unwrap_or_default()
}
