//! What charts of one bar to a row have in common.

use super::drawing::CHARACTER;
use super::{LABEL, Shape, Tone, shortened, widest};

pub(super) const ROW: f64 = 30.0;
/// Half the thickness of a bar.
pub(super) const HALF: f64 = 9.0;
/// From the middle of a row down to the baseline of its text.
pub(super) const BASELINE: f64 = 4.5;

pub(super) fn label(text: &str) -> String {
    shortened(text, LABEL + 4)
}

/// The room that the longest of `texts` needs.
pub(super) fn room<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> f64 {
    widest(texts) as f64 * CHARACTER * 1.1
}

/// A bar that is pointed, so that its direction does not rest on its colour.
pub(super) fn arrow(from: f64, length: f64, middle: f64, tone: Tone) -> Shape {
    let tip = from + length.abs().max(2.0).copysign(length);
    let neck = tip - ((tip - from) / 2.0).clamp(-7.0, 7.0);
    let (top, bottom) = (middle - HALF, middle + HALF);
    let points = vec![
        (from, top),
        (neck, top),
        (tip, middle),
        (neck, bottom),
        (from, bottom),
    ];
    Shape::Polygon { points, tone }
}

/// Lines of a label, a figure and a bar in characters, in columns.
pub(super) fn text<'a>(rows: impl Iterator<Item = (&'a str, &'a str, String)>) -> String {
    let rows: Vec<_> = rows
        .map(|(label, figure, bar)| (shortened(label, LABEL), figure, bar))
        .collect();
    let labels = widest(rows.iter().map(|row| &row.0));
    let figures = widest(rows.iter().map(|row| row.1));
    let line = |(label, figure, bar): &(String, &str, String)| {
        let line = format!("{label:<labels$}  {figure:>figures$}  {bar}");
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}
