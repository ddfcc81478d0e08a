//! Numbers as the summaries write them.

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// A coordinate to one decimal, which is enough to find a point.
pub fn short(value: f64) -> f64 {
    (value * 10.0).round() / 10.0 + 0.0
}
