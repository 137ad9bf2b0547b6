//! Charts, drawn as SVG or in text.

mod svg;
mod text;

/// Bars that float along one axis, a row each: a waterfall, or a tornado.
#[derive(Clone, Debug)]
pub(crate) struct Chart {
    pub title: String,
    pub bars: Vec<Bar>,
}

#[derive(Clone, Debug)]
pub(crate) struct Bar {
    pub label: String,
    pub extent: Extent,
    /// Its value, as it should read.
    pub figure: String,
    /// Where it leads, in a format that has links.
    pub link: Option<String>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Extent {
    /// A level, such as the total before or after.
    Level(f64),
    /// A move from one level to another.
    Step(f64, f64),
}

impl Extent {
    fn ends(self) -> [f64; 2] {
        match self {
            Self::Level(level) => [level, level],
            Self::Step(from, to) => [from, to],
        }
    }
}

/// The stretch of values that a chart shows.
struct Axis {
    low: f64,
    high: f64,
    /// Whether it reaches zero. If not, a level is a mark, since a bar's length would mislead.
    from_zero: bool,
}

impl Axis {
    /// Where a value falls, from 0 to 1.
    fn place(&self, value: f64) -> f64 {
        if self.high > self.low {
            (value - self.low) / (self.high - self.low)
        } else {
            0.5
        }
    }
}

impl Chart {
    pub fn svg(&self) -> String {
        svg::draw(self)
    }

    pub fn text(&self) -> String {
        text::draw(self)
    }

    /// Zero is left off when it would squeeze the steps into a fifth of the width or less.
    fn axis(&self) -> Axis {
        let ends = || self.bars.iter().flat_map(|bar| bar.extent.ends());
        let (low, high) = (
            ends().fold(f64::INFINITY, f64::min),
            ends().fold(f64::NEG_INFINITY, f64::max),
        );
        let (to_zero_low, to_zero_high) = (low.min(0.0), high.max(0.0));
        if (high - low) * 5.0 > to_zero_high - to_zero_low {
            Axis {
                low: to_zero_low,
                high: to_zero_high,
                from_zero: true,
            }
        } else {
            Axis {
                low,
                high,
                from_zero: false,
            }
        }
    }
}

/// A label on one line, cut to `most` characters.
fn shortened(label: &str, most: usize) -> String {
    let line = label.split_whitespace().collect::<Vec<_>>().join(" ");
    if line.chars().count() <= most {
        line
    } else {
        line.chars().take(most - 1).chain(['…']).collect()
    }
}
