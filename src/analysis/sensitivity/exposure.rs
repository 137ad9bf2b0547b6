//! How far a change could move within the stated ranges of what is assumed.

use super::model::Model;
use super::study::Study;
use super::{Effect, Factor, Measure, tornado};
use crate::analysis::bind::{Binder, Supply};
use crate::analysis::run::Run;
use crate::collections::IndexSet;
use crate::diagnostic::Result;
use crate::formula::Name;

/// With up to this many factors, every combination of their ends is tried.
const EXHAUSTIVE_UP_TO: usize = 8;

pub(crate) struct Exposure {
    pub measure: Measure,
    /// Each assumption alone, the widest swing first.
    pub effects: Vec<Effect>,
    /// The least and the most that the change was found to be, with all of them free to move.
    pub together: [f64; 2],
    /// Every combination of ends was tried, and not only the two that push furthest each way.
    pub is_exhaustive: bool,
    /// Some combination gave no value.
    pub has_gaps: bool,
    /// The assumptions behind the output that have no range, and so are held still.
    pub held: Vec<Name>,
}

impl Exposure {
    /// Whether the change could have the other sign or, if there is none, any sign.
    pub fn could_turn(&self) -> bool {
        let (baseline, [least, most]) = (self.measure.baseline(), self.together);
        (baseline >= 0.0 && least < 0.0) || (baseline <= 0.0 && most > 0.0)
    }
}

/// One for each output that is a number and rests on assumptions with stated ranges.
/// Each output comes with the assumptions behind it.
pub(crate) fn exposures<'a>(
    binder: &Binder<'_>,
    sides: [(&Run, &Supply); 2],
    outputs: impl Iterator<Item = (&'a Name, &'a IndexSet<Name>)>,
) -> Result<Vec<Exposure>> {
    let study = Study {
        binder,
        sides: sides.into(),
    };
    let resting = outputs.filter(|(_, assumed)| !assumed.is_empty());
    let (resting, measures): (Vec<_>, Vec<_>) = resting
        .filter_map(|(output, assumed)| Some((assumed, study.measure(output)?)))
        .unzip();
    let mut factors = study.inputs(&[], &measures)?;
    factors.retain(|factor| factor.is_assumed && factor.range.is_some());
    let mut exposures = Vec::new();
    for (assumed, measure) in resting.into_iter().zip(measures) {
        let read = measure.among(&factors);
        // An assumption may have a range on one side and none on the other.
        let is_held = |key: &&Name| {
            study.runs().enumerate().any(|(side, run)| {
                let mut moved = read.iter().flat_map(|factor| &factor.places);
                measure.reads[side].contains(*key)
                    && run.bound.bases[*key].assumed.is_some()
                    && !moved.any(|place| place.side == side && place.key == **key)
            })
        };
        let held = assumed.iter().filter(is_held).cloned().collect();
        if !read.is_empty() {
            exposures.push(exposure(&study, measure, &read, held)?);
        }
    }
    Ok(exposures)
}

fn exposure(
    study: &Study<'_>,
    measure: Measure,
    factors: &[&Factor],
    held: Vec<Name>,
) -> Result<Exposure> {
    let model = Model::new(study, &measure, factors)?;
    // Compiling is most of the cost, so one model serves throughout where it can.
    let mut effects = match factors.iter().any(|factor| factor.stands_apart) {
        true => tornado::effects(study, &measure, factors, 0.0)?,
        false => tornado::each_alone(&model, factors, 0.0),
    };
    let is_exhaustive = effects.len() <= EXHAUSTIVE_UP_TO;
    let corners = if is_exhaustive {
        1_usize << effects.len()
    } else {
        0
    };
    let column = |(slot, effect): (usize, &Effect)| {
        let ends = [effect.range.low, effect.range.high];
        let furthest = effect
            .extremes
            .map_or(ends, |extremes| extremes.map(|sample| sample.input));
        (0..corners)
            .map(|corner| ends[(corner >> slot) & 1])
            .chain(furthest)
            .collect()
    };
    let columns: Vec<Vec<f64>> = effects.iter().enumerate().map(column).collect();
    let values = model.values(&columns);
    tornado::rank(&mut effects);
    let alone = effects
        .iter()
        .filter_map(|effect| effect.extremes)
        .flatten();
    let found = values
        .iter()
        .copied()
        .chain(alone.map(|sample| sample.value));
    let together = found.fold([measure.baseline(); 2], |[least, most], value| {
        [least.min(value), most.max(value)]
    });
    let has_gaps = values.iter().any(|value| value.is_nan())
        || effects.iter().any(|effect| effect.fault.is_some());
    Ok(Exposure {
        measure,
        effects,
        together,
        is_exhaustive,
        has_gaps,
        held,
    })
}
