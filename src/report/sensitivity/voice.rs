//! How the parts of a report speak of a measure and its factors.

use crate::analysis::bind::Bound;
use crate::analysis::run::Run;
use crate::analysis::sensitivity::{Factor, Measure, Origin, Range};
use crate::formula::{Name, Unit};
use crate::report::document::{Line, code, line};
use crate::report::number::{self, Numbers, headed};
use crate::report::quantity;

/// Stands in a table for a result that the rules do not give.
pub(super) const NO_VALUE: &str = "no value";

#[derive(Clone, Copy)]
pub(super) struct Voice<'a> {
    pub runs: &'a [&'a Run],
    pub measure: &'a Measure,
}

/// Writes values of a measure: a change with its sign, a level without.
pub(super) struct Scale {
    pub numbers: Numbers,
    is_change: bool,
}

impl Scale {
    pub fn figure(&self, value: f64) -> String {
        if self.is_change {
            self.numbers.signed(value)
        } else {
            self.numbers.plain(value)
        }
    }

    pub fn cell(&self, value: Option<f64>) -> Line {
        value
            .map_or(NO_VALUE.to_owned(), |value| self.figure(value))
            .into()
    }

    pub fn amount(&self, value: f64) -> String {
        match self.is_change {
            true => format!("{} {}", self.figure(value), self.numbers.change_unit())
                .trim_end()
                .to_owned(),
            false => self.numbers.amount(value),
        }
    }

    /// `+1.50 to +4.25 EUR`.
    pub fn span(&self, low: f64, high: f64) -> String {
        format!("{} to {}", self.figure(low), self.amount(high))
    }
}

impl Voice<'_> {
    /// The last side that has the name.
    fn bound(&self, name: &Name) -> &Bound {
        let has = |run: &&&Run| run.bound.program.entries.contains_key(name);
        &self.runs.iter().rfind(has).unwrap_or(&self.runs[0]).bound
    }

    pub fn titled(self, name: &Name) -> Line {
        quantity::titled(self.bound(name), name)
    }

    pub fn spoken(self, name: &Name) -> Line {
        quantity::spoken(self.bound(name), name)
    }

    /// For a chart.
    pub fn label(self, name: &Name) -> String {
        quantity::subject(self.bound(name), name).text()
    }

    /// The measure, within a sentence.
    pub fn it(self) -> Line {
        match self.measure.is_change() {
            true => "the change".into(),
            false => self.spoken(&self.measure.output),
        }
    }

    /// The measure with its unit, for an axis.
    pub fn caption(self) -> String {
        let output = &self.measure.output;
        match self.measure.is_change() {
            true => self.headed(&format!("Change in {}", self.spoken(output).text())),
            false => self.headed(&self.label(output)),
        }
    }

    /// A heading over values of the measure.
    pub fn headed(self, heading: &str) -> String {
        match self.measure.is_change() {
            true => headed(heading, &self.scale([]).numbers.change_unit()),
            false => headed(heading, &self.measure.unit.to_string()),
        }
    }

    /// For these values and the baseline.
    pub fn scale(self, values: impl IntoIterator<Item = f64>) -> Scale {
        let baseline = self.measure.baseline();
        let values: Vec<f64> = values.into_iter().chain([baseline]).collect();
        let reach = values
            .iter()
            .fold(0.0, |reach: f64, value| reach.max((value - baseline).abs()));
        // Less than this is the noise of the levels, and no movement to show.
        let noise = self.measure.levels[0].abs() * 1e-12;
        Scale {
            numbers: Numbers::new(&self.measure.unit, values).showing(if reach > noise {
                reach
            } else {
                0.0
            }),
            is_change: self.measure.is_change(),
        }
    }

    /// The sentence that gives the baseline.
    pub fn as_it_stands(self) -> Line {
        let levels = &self.measure.levels;
        let numbers = Numbers::new(&self.measure.unit, levels.iter().copied())
            .showing(self.measure.baseline());
        let between = match levels[..] {
            [old, new] => Some(format!(
                ", from {} to {}",
                numbers.plain(old),
                numbers.plain(new)
            )),
            _ => None,
        };
        let baseline = self.scale([]).amount(self.measure.baseline());
        line![
            "With nothing moved, ",
            self.it(),
            " is ",
            baseline,
            between,
            "."
        ]
    }

    /// ` in fees@2`, for a factor that moves on only one of two sides.
    pub fn only_in(self, factor: &Factor) -> Line {
        match (&factor.places[..], self.runs.len()) {
            ([place], 2) => line![" in ", code(&self.runs[place.side].version().reference)],
            _ => Line::default(),
        }
    }

    /// A factor in a table.
    pub fn factor(self, factor: &Factor) -> Line {
        line![self.titled(&factor.name), self.only_in(factor)]
    }

    /// The sentence that says where a factor moves, and from what value.
    pub fn moving(self, factor: &Factor) -> Line {
        let sides = match (factor.places.len(), self.runs.len()) {
            (2, _) => ", moves in both versions at once".into(),
            (_, 2) => line![", moves", self.only_in(factor), " only"],
            _ => ", is all that moves".into(),
        };
        line![
            self.titled(&factor.name),
            ", now ",
            amount(&factor.unit, factor.value),
            sides,
            "."
        ]
    }
}

pub(super) fn amount(unit: &Unit, value: f64) -> String {
    Numbers::new(unit, [value]).amount(value)
}

/// `11 to 13.5 kg`.
pub(super) fn span(unit: &Unit, low: f64, high: f64) -> String {
    let [low, high] =
        [low, high].map(|end| Numbers::new(unit, [end]).showing(high - low).plain(end));
    let low = if unit.is_percent() { low + "%" } else { low };
    format!("{low} to {}", number::with_unit(&high, unit))
}

/// Where a range comes from.
pub(super) fn origin(range: Range, spread: f64) -> String {
    let origin = match range.origin {
        Origin::Case => "the case".to_owned(),
        Origin::CommandLine => "the command line".to_owned(),
        Origin::Deviations => "the case: ±2 sd".to_owned(),
        Origin::Spread => format!("not stated: ±{}", share(spread)),
    };
    origin
        + if range.limited {
            ", within its limits"
        } else {
            ""
        }
}

/// A fraction as a percentage: `10%`, `2.5%`.
pub(super) fn share(fraction: f64) -> String {
    amount(&Unit::PURE, fraction * 100.0) + "%"
}
