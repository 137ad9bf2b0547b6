//! How far each of several inputs moves a result, either side of a baseline.

use super::axis::Axis;
use super::drawing::{MARGIN, WIDTH};
use super::frame::XAxis;
use super::rows::{self, BASELINE, HALF, ROW_HEIGHT};
use super::{Anchor, Drawing, Graphic, Plot, Text, Tone};

const SIDE_CHARS: usize = 16;

#[derive(Clone, Debug)]
pub(crate) struct TornadoChart {
    pub baseline: f64,
    /// What the result is, with its unit.
    pub caption: String,
    pub swings: Vec<Swing>,
}

#[derive(Clone, Debug)]
pub(crate) struct Swing {
    pub label: String,
    /// The size of the swing, as it should read.
    pub figure: String,
    /// The result with the input at its low and at its high, where there is one.
    pub ends: [Option<f64>; 2],
    /// The result goes further inside the range, so `ends` are its least and its most instead.
    pub peaks: bool,
}

impl TornadoChart {
    /// The ends of a swing that leave the baseline, each with its word and tone.
    fn ends(&self, swing: &Swing) -> Vec<(f64, &'static str, Tone)> {
        let words = if swing.peaks {
            ["least", "most"]
        } else {
            ["low", "high"]
        };
        let named = swing
            .ends
            .into_iter()
            .zip([(words[0], Tone::Fall), (words[1], Tone::Rise)]);
        let ends = named.filter_map(|(end, (word, tone))| Some((end?, word, tone)));
        ends.filter(|end| end.0 != self.baseline).collect()
    }

    fn axis(&self) -> Axis {
        let ends = self.swings.iter().flat_map(|swing| swing.ends).flatten();
        Axis::over(ends.chain([self.baseline]))
    }
}

impl Plot for TornadoChart {
    fn draw(&self, drawing: &mut Drawing) {
        let figures = 2.0 * MARGIN
            + rows::label_room(self.swings.iter().map(|swing| &swing.label))
            + rows::room(self.swings.iter().map(|swing| &swing.figure));
        let across = XAxis {
            axis: self.axis(),
            left: figures + 48.0,
            right: WIDTH - 52.0,
        };
        let (centre, top) = (across.x(self.baseline), drawing.height);
        for swing in &self.swings {
            let middle = drawing.height + ROW_HEIGHT / 2.0;
            drawing.height += ROW_HEIGHT;
            let y = middle + BASELINE;
            for line in rows::label(&swing.label, middle) {
                drawing.add(line);
            }
            drawing.add(Text::new(&swing.figure, (figures, y), Anchor::End));
            let ends = self.ends(swing);
            // Ends on one side of the baseline share the row, so that neither hides the other.
            let share =
                matches!(ends[..], [a, b] if (a.0 < self.baseline) == (b.0 < self.baseline));
            for ((end, word, tone), shift) in ends.into_iter().zip([-6.0, 6.0]) {
                let (middle, half) = if share {
                    (middle + shift, HALF / 2.0)
                } else {
                    (middle, HALF)
                };
                let x = across.x(end);
                drawing.add(Graphic::block(
                    (centre, middle - half),
                    (x, middle + half),
                    tone,
                ));
                let (gap, anchor) = if end < self.baseline {
                    (-5.0, Anchor::End)
                } else {
                    (5.0, Anchor::Start)
                };
                drawing.add(Text::caption(word, (x + gap, middle + 4.0), anchor));
            }
        }
        drawing.height += 4.0;
        drawing.add(Graphic::line(
            (centre, top),
            (centre, drawing.height),
            Tone::Ink,
        ));
        across.draw(drawing, &self.caption);
    }

    fn text(&self) -> String {
        let axis = self.axis();
        let reach = (axis.high - self.baseline).max(self.baseline - axis.low);
        let lines = self.swings.iter().map(|swing| {
            let mut line = [' '; 2 * SIDE_CHARS + 1];
            line[SIDE_CHARS] = '│';
            let mut ends = self.ends(swing);
            // The longer first, so that the shorter shows in front of it.
            ends.sort_by(|a, b| {
                (b.0 - self.baseline)
                    .abs()
                    .total_cmp(&(a.0 - self.baseline).abs())
            });
            for (end, _, tone) in ends {
                let length =
                    ((end - self.baseline).abs() / reach * SIDE_CHARS as f64).round() as usize;
                let length = length.clamp(1, SIDE_CHARS);
                let start = if end < self.baseline {
                    SIDE_CHARS - length
                } else {
                    SIDE_CHARS + 1
                };
                line[start..start + length].fill(if tone == Tone::Fall { '░' } else { '█' });
            }
            (
                swing.label.as_str(),
                swing.figure.as_str(),
                line.iter().collect(),
            )
        });
        let peaks = self.swings.iter().any(|swing| swing.peaks);
        let inside = if peaks {
            " (least and most, where those lie inside the range)"
        } else {
            ""
        };
        format!(
            "{}\n░ at its low   █ at its high{inside}\n",
            rows::text(lines)
        )
    }
}
