//! A chart in characters.

use super::{Bar, Chart, Extent, shortened};

const LABEL: usize = 36;
const PLOT: usize = 36;

pub(super) fn draw(chart: &Chart) -> String {
    let axis = chart.axis();
    let column = |value: f64| (axis.place(value) * (PLOT - 1) as f64).round() as usize;
    let widest = |text: &dyn Fn(&Bar) -> usize| chart.bars.iter().map(text).max().unwrap_or(0);
    let labels = widest(&|bar| shortened(&bar.label, LABEL).chars().count());
    let figures = widest(&|bar| bar.figure.chars().count());
    let mut out = format!("{}\n\n", shortened(&chart.title, usize::MAX));
    for bar in &chart.bars {
        let (from, to, ink) = match bar.extent {
            Extent::Level(level) if axis.from_zero => (0.0, level, "█"),
            Extent::Level(level) => (level, level, "┃"),
            Extent::Step(from, to) if to < from => (from, to, "<"),
            Extent::Step(from, to) if to > from => (from, to, ">"),
            Extent::Step(from, to) => (from, to, "·"),
        };
        let (start, end) = (column(from.min(to)), column(from.max(to)));
        let drawn = " ".repeat(start) + &ink.repeat(end - start + 1);
        out += &format!(
            "{:<labels$}  {:>figures$}  {drawn}\n",
            shortened(&bar.label, LABEL),
            bar.figure
        );
    }
    out
}
