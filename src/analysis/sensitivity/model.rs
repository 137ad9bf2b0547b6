//! A measure as a function of some factors.

use super::study::Study;
use super::{Factor, Measure};
use crate::analysis::run::failure;
use crate::diagnostic::Result;
use crate::formula::{Column, Plan, Target, decimal};

/// Scenarios are given as a column for each factor, in the factor's unit. A scenario in which the
/// rules give no value, or refuse an input, comes out as NaN.
pub(super) struct Model<'a> {
    factors: &'a [&'a Factor],
    pub measure: &'a Measure,
    /// One for each side.
    plans: Vec<Plan>,
}

impl<'a> Model<'a> {
    pub fn new(study: &Study<'_>, measure: &'a Measure, factors: &'a [&'a Factor]) -> Result<Self> {
        let mut plans = Vec::new();
        for (side, run) in study.runs().enumerate() {
            let mut bound = run.bound.clone();
            let places = factors.iter().flat_map(|factor| &factor.places);
            for (slot, place) in places.filter(|place| place.side == side).enumerate() {
                bound.vary(&place.key, slot);
            }
            plans.push(bound.compile(&[Target::unrounded(&measure.output)])?);
        }
        Ok(Self {
            factors,
            measure,
            plans,
        })
    }

    /// The output in each scenario, for each side.
    pub fn levels(&self, columns: &[Vec<f64>]) -> Vec<Vec<f64>> {
        let scenarios = columns.first().map_or(0, Vec::len);
        let side = |(side, plan): (usize, &Plan)| {
            let results = plan.run(&self.inputs(side, columns), scenarios);
            let column = results.column(0);
            let ratio = column
                .kind()
                .unit()
                .and_then(|unit| unit.conversion_to(&self.measure.unit));
            let convert = |level: &f64| ratio.map_or(f64::NAN, |ratio| ratio.apply(*level));
            let mut levels: Vec<f64> = column.numbers().iter().map(convert).collect();
            results
                .failures()
                .iter()
                .for_each(|failed| levels[*failed] = f64::NAN);
            levels
        };
        self.plans.iter().enumerate().map(side).collect()
    }

    /// The measure in each scenario.
    pub fn values(&self, columns: &[Vec<f64>]) -> Vec<f64> {
        let change = |old: Vec<f64>, new: Vec<f64>| {
            let pairs = old.into_iter().zip(new);
            pairs.map(|(old, new)| difference(old, new)).collect()
        };
        self.levels(columns)
            .into_iter()
            .reduce(change)
            .unwrap_or_default()
    }

    /// Why a scenario has no value.
    pub fn fault(&self, columns: &[Vec<f64>], scenario: usize) -> String {
        let side = |(side, plan)| failure(plan, &self.inputs(side, columns), scenario);
        let mut faults = self.plans.iter().enumerate().flat_map(side);
        faults.next().map_or(
            "the result is too large to compute with".to_owned(),
            |fault| fault.message().to_owned(),
        )
    }

    fn inputs(&self, side: usize, columns: &[Vec<f64>]) -> Vec<Column> {
        let input = |(factor, column): (&&Factor, &Vec<f64>)| {
            let place = factor.places.iter().find(|place| place.side == side)?;
            let numbers = column.iter().map(|number| place.ratio.apply(*number));
            Some(Column::of_numbers(place.unit.clone(), numbers.collect()))
        };
        self.factors.iter().zip(columns).filter_map(input).collect()
    }
}

/// `new - old` as the impact report has it; NaN unless that is a number.
pub(super) fn difference(old: f64, new: f64) -> f64 {
    if (new - old).is_finite() {
        decimal::difference(old, new)
    } else {
        f64::NAN
    }
}

pub(super) fn valued(number: f64) -> Option<f64> {
    Some(number).filter(|number| number.is_finite())
}
