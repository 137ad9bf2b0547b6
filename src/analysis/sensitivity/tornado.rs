//! Each factor's effect over its range, with the others held still.

use super::model::{Model, valued};
use super::study::{Study, number};
use super::{Factor, Measure, Range, roots, spaced};
use crate::collections::IndexSet;
use crate::diagnostic::Result;
use crate::formula::{Name, decimal};

/// Steps across each range, so that a peak between its ends is seen.
const STEPS: usize = 8;

pub(crate) struct Tornado {
    /// The widest swing first.
    pub effects: Vec<Effect>,
    pub spread: f64,
    /// The inputs that it reads which are tables, dates, texts or truths.
    pub held: IndexSet<Name>,
}

pub(crate) struct Effect {
    pub factor: Factor,
    pub range: Range,
    /// The measure at the range's low end and at its high.
    pub ends: [Option<f64>; 2],
    /// The least and the most that it was found to be; none if it never had a value.
    pub extremes: Option<[Sample; 2]>,
    /// The first value of the factor at which the measure has none, and why.
    pub fault: Option<(f64, String)>,
    /// Present when the measure is a change, and has the other sign somewhere in the range.
    pub reversal: Option<Reversal>,
}

#[derive(Clone, Copy)]
pub(crate) struct Reversal {
    /// Where the change goes furthest the other way.
    pub furthest: Sample,
    /// The value of the factor, on the way there from its own, at which the change turns.
    pub turns_at: Option<f64>,
}

#[derive(Clone, Copy)]
pub(crate) struct Sample {
    pub input: f64,
    pub value: f64,
}

impl Effect {
    pub fn swing(&self) -> f64 {
        self.extremes
            .map_or(0.0, |[least, most]| decimal::add(most.value, -least.value))
    }

    /// Whether the measure goes further within the range than at its ends.
    pub fn peaks(&self) -> bool {
        match self.ends {
            [Some(low), Some(high)] => self.swing() > (high - low).abs() * 1.001 + low.abs() * 1e-9,
            _ => false,
        }
    }
}

impl Tornado {
    pub(super) fn new(
        study: &Study<'_>,
        measure: &Measure,
        factors: &[&Factor],
        spread: f64,
    ) -> Result<Self> {
        let mut held = IndexSet::default();
        for (side, run) in study.runs().enumerate() {
            let others = measure.reads[side]
                .iter()
                .filter(|key| study.is_given(side, key) && number(run, key).is_none());
            held.extend(others.map(|key| run.bound.name(key).clone()));
        }
        let mut effects = effects(study, measure, factors, spread)?;
        rank(&mut effects);
        Ok(Self {
            effects,
            spread,
            held,
        })
    }
}

pub(super) fn rank(effects: &mut [Effect]) {
    effects.sort_by(|a, b| b.swing().total_cmp(&a.swing()));
}

/// In the order of the factors.
pub(super) fn effects(
    study: &Study<'_>,
    measure: &Measure,
    factors: &[&Factor],
    spread: f64,
) -> Result<Vec<Effect>> {
    let groups = factors.chunk_by(|a, b| !a.stands_apart && !b.stands_apart);
    let mut effects = Vec::new();
    // A plan's columns grow as the square of its factors.
    for group in groups.flat_map(|group| group.chunks(64)) {
        effects.extend(each_alone(
            &Model::new(study, measure, group)?,
            group,
            spread,
        ));
    }
    Ok(effects)
}

/// `model` is of these factors, none of which stands apart from another.
pub(super) fn each_alone(model: &Model<'_>, factors: &[&Factor], spread: f64) -> Vec<Effect> {
    let rows = |slot: usize| slot * (STEPS + 1)..(slot + 1) * (STEPS + 1);
    let column = |(slot, factor): (usize, &&Factor)| {
        let Range { low, high, .. } = factor.range_or(spread);
        let mut column = vec![factor.value; rows(factors.len()).start];
        column.splice(rows(slot), spaced(low, high, STEPS));
        column
    };
    let columns: Vec<_> = factors.iter().enumerate().map(column).collect();
    let values = model.values(&columns);
    let effect = |(slot, factor): (usize, &&Factor)| {
        let sample = |row| {
            Some(Sample {
                input: columns[slot][row],
                value: valued(values[row])?,
            })
        };
        let samples = || rows(slot).filter_map(sample);
        let order = |a: &Sample, b: &Sample| a.value.total_cmp(&b.value);
        let failed = rows(slot).find(|row| sample(*row).is_none());
        let extremes = samples().min_by(order).zip(samples().max_by(order));
        let baseline = model.measure.baseline();
        let furthest = extremes
            .map(|(least, most)| if baseline > 0.0 { least } else { most })
            .filter(|sample| model.measure.is_change() && sample.value * baseline < 0.0);
        Effect {
            factor: (*factor).clone(),
            range: factor.range_or(spread),
            ends: [0, STEPS].map(|step| valued(values[rows(slot).start + step])),
            extremes: extremes.map(Into::into),
            reversal: furthest.map(|furthest| Reversal {
                furthest,
                turns_at: turning_point(model, factors, slot, furthest.input),
            }),
            fault: failed.map(|row| (columns[slot][row], model.fault(&columns, row))),
        }
    };
    factors.iter().enumerate().map(effect).collect()
}

/// Where the measure first passes zero, as one factor goes from its own value to `far`.
fn turning_point(model: &Model<'_>, factors: &[&Factor], slot: usize, far: f64) -> Option<f64> {
    let value = |input: f64| {
        let mut columns: Vec<_> = factors.iter().map(|factor| vec![factor.value]).collect();
        columns[slot] = vec![input];
        model.values(&columns)[0]
    };
    let own = factors[slot].value;
    let inputs = spaced(own.min(far), own.max(far), STEPS);
    let samples: Vec<_> = inputs.map(|input| (input, value(input))).collect();
    let found = roots::find(&value, &samples, model.measure.size());
    let points = found.into_iter().map(|root| root.nearest(far));
    points.min_by(|a, b| (a - own).abs().total_cmp(&(b - own).abs()))
}
