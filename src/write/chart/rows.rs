//! What charts of one bar to a row have in common.

use super::drawing::MARGIN;
use super::{Anchor, Graphic, Text, Tone, widest, wrapped};

pub(super) const ROW_HEIGHT: f64 = 30.0;
/// Half the thickness of a bar.
pub(super) const HALF: f64 = 9.0;
/// From the middle of a row down to the baseline of its text.
pub(super) const BASELINE: f64 = 4.5;

const LABEL_CHARS: usize = 38;
const LINE: f64 = 14.0;

/// The text of a label, for the row whose middle is at this height.
pub(super) fn label(label: &str, middle: f64) -> Vec<Text> {
    let lines = wrapped(label, LABEL_CHARS);
    let top = middle + BASELINE - LINE / 2.0 * (lines.len() - 1) as f64;
    let text = |(i, line): (usize, &String)| {
        Text::new(line, (MARGIN, top + LINE * i as f64), Anchor::Start)
    };
    lines.iter().enumerate().map(text).collect()
}

/// The room that the longest line of `labels` needs.
pub(super) fn label_room<'a>(labels: impl Iterator<Item = &'a String>) -> f64 {
    room(labels.flat_map(|label| wrapped(label, LABEL_CHARS)))
}

/// The room that the longest of `texts` needs.
pub(super) fn room<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> f64 {
    let width = |text: T| Text::new(text.as_ref(), (0.0, 0.0), Anchor::Start).width();
    texts.into_iter().map(width).fold(0.0, f64::max)
}

/// A bar that is pointed, so that its direction does not rest on its colour.
pub(super) fn arrow(from: f64, length: f64, middle: f64, tone: Tone) -> Graphic {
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
    Graphic::Polygon { points, tone }
}

/// Lines of a label, a figure and a bar in characters, in columns.
pub(super) fn text<'a>(rows: impl Iterator<Item = (&'a str, &'a str, String)>) -> String {
    let wrapped = rows.flat_map(|(label, figure, bar)| {
        let mut first = [(figure, bar)].into_iter();
        wrapped(label, LABEL_CHARS).into_iter().map(move |line| {
            let (figure, bar) = first.next().unwrap_or_default();
            (line, figure, bar)
        })
    });
    let rows = Vec::from_iter(wrapped);
    let labels = widest(rows.iter().map(|row| &row.0));
    let figures = widest(rows.iter().map(|row| row.1));
    let line = |(label, figure, bar): &(String, &str, String)| {
        let line = format!("{label:<labels$}  {figure:>figures$}  {bar}");
        format!("{}\n", line.trim_end())
    };
    rows.iter().map(line).collect()
}
