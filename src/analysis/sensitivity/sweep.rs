//! The measure at equal steps along one factor's range.

use super::model::{Model, difference, valued};
use super::study::Study;
use super::{Factor, Measure, Range, spaced};
use crate::diagnostic::{Code, Diagnostic, Result, option_with};

pub(crate) struct Sweep {
    pub factor: Factor,
    pub range: Range,
    /// What the range is, if nobody stated one.
    pub spread: f64,
    pub points: Vec<SweepPoint>,
}

pub(crate) struct SweepPoint {
    pub input: f64,
    /// The output on each side.
    pub levels: Vec<Option<f64>>,
    /// The measure, or why it has no value.
    pub value: Result<f64, String>,
}

impl Sweep {
    pub(super) fn new(
        study: &Study<'_>,
        measure: &Measure,
        factor: &Factor,
        steps: usize,
        spread: f64,
    ) -> Result<Self> {
        let range = factor.range_or(spread);
        if range.low == range.high {
            let fault = Diagnostic::error(format!("the range of `{}` has no width", factor.name));
            let hint = format!(
                "give it one: `{}`",
                option_with("sweep", &format!("{}=LOW..HIGH", factor.name))
            );
            return Err(fault.coded(Code::Range).hint(hint).into());
        }
        let factors = [factor];
        let model = Model::new(study, measure, &factors)?;
        let columns = [spaced(range.low, range.high, steps).collect::<Vec<_>>()];
        let sides = model.levels(&columns);
        let point = |(row, input): (usize, &f64)| {
            let levels = || sides.iter().map(|side| side[row]);
            SweepPoint {
                input: *input,
                levels: levels().map(valued).collect(),
                value: levels()
                    .reduce(difference)
                    .and_then(valued)
                    .ok_or_else(|| model.fault(&[vec![*input]], 0)),
            }
        };
        let points = columns[0].iter().enumerate().map(point).collect();
        Ok(Self {
            factor: factor.clone(),
            range,
            spread,
            points,
        })
    }
}
