//! A chart as SVG. It brings its own background, so it is legible on a page of any colour.

use super::{Axis, Bar, Chart, Extent, shortened};
use crate::report::text::xml;

const WIDTH: f64 = 760.0;
const MARGIN: f64 = 16.0;
const TOP: f64 = 44.0;
const ROW: f64 = 30.0;
const THICKNESS: f64 = 18.0;
/// About the width of a character at the chart's font size.
const CHARACTER: f64 = 7.0;
const LABEL: usize = 40;

/// Colours are attributes for viewers that ignore styles; this restyles them in the dark.
const DARK: &str = "@media (prefers-color-scheme:dark){.chart .paper{fill:#161b22;stroke:#3d444d}\
    .chart text{fill:#e6edf3}.chart .level{fill:#9198a1}.chart .rise{fill:#58a6ff}.chart .fall{fill:#f0883e}}";

struct Layout {
    axis: Axis,
    /// Where the figures end and, a little further on, the plot starts.
    figures: f64,
}

impl Layout {
    fn x(&self, value: f64) -> f64 {
        let left = self.figures + MARGIN + 4.0;
        left + self.axis.place(value) * (WIDTH - MARGIN - 4.0 - left)
    }
}

pub(super) fn draw(chart: &Chart) -> String {
    let widest = |text: &dyn Fn(&Bar) -> usize| {
        chart.bars.iter().map(text).max().unwrap_or(0) as f64 * CHARACTER
    };
    let figures = 2.0 * MARGIN
        + widest(&|bar| shortened(&bar.label, LABEL).chars().count())
        + 1.1 * widest(&|bar| bar.figure.chars().count());
    let layout = Layout {
        axis: chart.axis(),
        figures,
    };
    let bottom = TOP + ROW * chart.bars.len() as f64;
    let height = bottom + if layout.axis.from_zero { 10.0 } else { 28.0 };
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"chart\" width=\"{WIDTH}\" height=\"{height}\" viewBox=\"0 0 {WIDTH} {height}\" \
         font-family=\"system-ui, Helvetica, Arial, sans-serif\" font-size=\"13\" fill=\"#1f2328\">\n\
         <title>{}</title>\n<style>{DARK}</style>\n\
         <rect class=\"paper\" x=\"0.5\" y=\"0.5\" width=\"{}\" height=\"{}\" rx=\"6\" fill=\"#fff\" stroke=\"#d1d9e0\"/>\n\
         <text x=\"{MARGIN}\" y=\"27\" font-size=\"14\" font-weight=\"600\">{}</text>\n",
        xml(&chart.title),
        WIDTH - 1.0,
        height - 1.0,
        xml(&shortened(&chart.title, 95)),
    );
    for (i, bar) in chart.bars.iter().enumerate() {
        let middle = TOP + ROW * (i as f64 + 0.5);
        let [_, end] = bar.extent.ends();
        if chart
            .bars
            .get(i + 1)
            .is_some_and(|next| (layout.x(next.extent.ends()[0]) - layout.x(end)).abs() < 0.5)
        {
            out += &format!(
                "<path d=\"M{:.1} {middle}v{ROW}\" stroke=\"#818b98\"/>\n",
                layout.x(end)
            );
        }
        let row = row(&layout, bar, middle);
        out += &match &bar.link {
            Some(link) => format!("<a href=\"{}\">{row}</a>\n", xml(link)),
            None => format!("{row}\n"),
        };
    }
    if !layout.axis.from_zero {
        let (x, y) = (WIDTH - MARGIN, bottom + 14.0);
        out += &format!(
            "<text x=\"{x}\" y=\"{y}\" font-size=\"11\" text-anchor=\"end\">The scale does not start at zero.</text>\n"
        );
    }
    out + "</svg>\n"
}

/// A step is pointed, so that its direction does not rest on its colour.
fn row(layout: &Layout, bar: &Bar, middle: f64) -> String {
    let (top, half) = (middle - THICKNESS / 2.0, THICKNESS / 2.0);
    let block = |from: f64, to: f64| {
        format!(
            "<rect class=\"level\" x=\"{:.1}\" y=\"{top}\" width=\"{:.1}\" height=\"{THICKNESS}\" fill=\"#59636e\"/>",
            from.min(to),
            (to - from).abs().max(1.0)
        )
    };
    let (shape, weight) = match bar.extent {
        Extent::Level(level) if layout.axis.from_zero => {
            (block(layout.x(0.0), layout.x(level)), 600)
        }
        Extent::Level(level) => (block(layout.x(level) - 2.5, layout.x(level) + 2.5), 600),
        Extent::Step(from, to) => {
            let (class, colour, direction) = if to < from {
                ("fall", "#c2570c", -1.0)
            } else {
                ("rise", "#0969da", 1.0)
            };
            let length = (layout.x(to) - layout.x(from)).abs().max(2.0);
            let point = direction * (length / 2.0).min(7.0);
            let (start, shaft) = (layout.x(from), direction * length - point);
            let outline = format!(
                "M{start:.1} {top}h{shaft:.1}l{point:.1} {half}l{:.1} {half}H{start:.1}z",
                -point
            );
            (
                format!("<path class=\"{class}\" d=\"{outline}\" fill=\"{colour}\"/>"),
                400,
            )
        }
    };
    let baseline = middle + 4.5;
    format!(
        "<g font-weight=\"{weight}\"><text x=\"{MARGIN}\" y=\"{baseline}\">{}</text><text x=\"{:.1}\" y=\"{baseline}\" text-anchor=\"end\">{}</text>{shape}</g>",
        xml(&shortened(&bar.label, LABEL)),
        layout.figures,
        xml(&bar.figure),
    )
}
