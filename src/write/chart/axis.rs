//! The stretch of values that a chart shows, and the round numbers along it.

use crate::formula::Unit;
use crate::write::{Notation, Numbers};

#[derive(Clone, Copy, Debug)]
pub(super) struct Axis {
    pub low: f64,
    pub high: f64,
}

impl Axis {
    pub fn over(values: impl IntoIterator<Item = f64>) -> Self {
        let ends = |(low, high): (f64, f64), value: f64| (low.min(value), high.max(value));
        let (low, high) = values
            .into_iter()
            .fold((f64::INFINITY, f64::NEG_INFINITY), ends);
        Self { low, high }
    }

    /// Where a value falls, from 0 to 1.
    pub fn place(self, value: f64) -> f64 {
        if self.high > self.low {
            (value - self.low) / (self.high - self.low)
        } else {
            0.5
        }
    }

    /// Where a value falls between two positions.
    pub fn between(self, value: f64, start: f64, end: f64) -> f64 {
        start + self.place(value) * (end - start)
    }

    /// Which of a line of `cells` characters a value falls in.
    pub fn cell(self, value: f64, cells: usize) -> usize {
        ((self.place(value) * (cells - 1) as f64).round() as usize).min(cells - 1)
    }

    pub fn holds(self, value: f64) -> bool {
        (self.low..=self.high).contains(&value)
    }

    /// Round values within it, at most `gaps` steps apart in all, each with its label.
    pub fn ticks(self, gaps: u32) -> Vec<(f64, String)> {
        let rough = (self.high - self.low) / f64::from(gaps);
        if !rough.is_normal() || rough < self.high.abs() * 1e-13 {
            let label = Numbers::new(&Unit::PURE, [self.low]).plain(self.low);
            return vec![(self.low, label)];
        }
        let power = libm::exp10(libm::log10(rough).floor());
        let mut steps = [1.0, 2.0, 5.0].into_iter().map(|times| times * power);
        let step = steps.find(|step| *step >= rough).unwrap_or(10.0 * power);
        let numbers = Notation::Written.printed_to(&Unit::PURE, step);
        let first = (self.low / step - 1e-9).ceil();
        (0..=gaps)
            .map(|i| (first + f64::from(i)) * step)
            .take_while(|value| *value <= self.high + step * 1e-9)
            .map(|value| (value, numbers.plain(value)))
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(low: f64, high: f64) -> Vec<String> {
        let ticks = Axis { low, high }.ticks(6);
        ticks.into_iter().map(|(_, label)| label).collect()
    }

    #[test]
    fn ticks_are_round_and_within_the_axis() {
        assert_eq!(labels(-1300.0, 2900.0), ["−1,000", "0", "1,000", "2,000"]);
        assert_eq!(labels(0.1, 0.3), ["0.10", "0.15", "0.20", "0.25", "0.30"]);
    }

    #[test]
    fn an_axis_of_one_value_has_one_tick() {
        assert_eq!(labels(7.5, 7.5), ["7.5"]);
    }
}
