//! Cells with no value.
//!
//! Each reason for having none is a NaN with its own bits. Hardware does not carry those bits
//! through arithmetic reliably, so every step sets them itself, with [`inherit`].

/// The data lacks this cell.
pub(super) const MISSING: f64 = f64::from_bits(0x7FF8_0000_0000_0001);
/// The arithmetic failed. It is an error only if a result needs this cell.
pub(super) const FAULT: f64 = f64::from_bits(0x7FF8_0000_0000_0002);
/// `where` left this row out.
pub(super) const EXCLUDED: f64 = f64::from_bits(0x7FF8_0000_0000_0003);

pub(super) fn is(cell: f64, gap: f64) -> bool {
    cell.to_bits() == gap.to_bits()
}

/// The gap that a result takes from its operands, if any has one. An excluded row raises nothing,
/// and a fault is never passed off as missing data.
pub(super) fn inherit(operands: impl IntoIterator<Item = f64>) -> Option<f64> {
    operands
        .into_iter()
        .filter(|cell| cell.is_nan())
        .max_by_key(|gap| gap.to_bits())
}

/// `result`, or a fault in place of an overflow or of no number at all.
pub(super) fn unless_finite(result: f64) -> f64 {
    if result.is_finite() { result } else { FAULT }
}
