//! The one definition of a percentile.

/// The percentile of `count` values, interpolated between neighbours as a spreadsheet's
/// `PERCENTILE.INC` does. `at` gives the value at a rank, counted from 0 for the least.
pub(crate) fn percentile(percent: f64, count: u64, mut at: impl FnMut(u64) -> f64) -> f64 {
    let last = count.saturating_sub(1);
    // In hundredths, so that a whole percent finds its place exactly.
    let place = last as f64 * percent;
    let rank = (place / 100.0) as u64;
    let (below, above) = (at(rank), at(last.min(rank + 1)));
    below + (above - below) * (place % 100.0) / 100.0
}
