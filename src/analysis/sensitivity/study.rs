//! The versions under study, and the number that is followed through them.

use super::Factor;
use crate::analysis::bind::{Binder, Supply};
use crate::analysis::run::Run;
use crate::collections::IndexSet;
use crate::formula::{Cell, Kind, Name, Unit, Value, decimal};

/// One version or two, each evaluated on the case as it stands.
pub(super) struct Study<'a> {
    pub binder: &'a Binder<'a>,
    pub sides: Vec<(&'a Run, &'a Supply)>,
}

/// An output before its own rounding or, with two sides, the change in that.
pub(crate) struct Measure {
    pub output: Name,
    /// The last side's.
    pub unit: Unit,
    /// The output on each side, with nothing moved.
    pub levels: Vec<f64>,
    /// The entries that it reads on each side.
    pub(super) reads: Vec<IndexSet<Name>>,
}

impl Study<'_> {
    pub fn runs(&self) -> impl DoubleEndedIterator<Item = &Run> {
        self.sides.iter().map(|side| side.0)
    }

    pub fn measure(&self, output: &Name) -> Option<Measure> {
        let (_, unit) = number(self.runs().next_back()?, output)?;
        let level = |run| {
            let (level, own) = number(run, output)?;
            Some(own.conversion_to(unit)?.apply(level))
        };
        Some(Measure {
            output: output.clone(),
            unit: unit.clone(),
            levels: self.runs().map(level).collect::<Option<_>>()?,
            reads: self
                .runs()
                .map(|run| run.bound.program.upstream([output]))
                .collect(),
        })
    }
}

impl Measure {
    pub fn is_change(&self) -> bool {
        self.levels.len() == 2
    }

    /// Its value with nothing moved.
    pub fn baseline(&self) -> f64 {
        match self.levels[..] {
            [old, new] => decimal::difference(old, new),
            _ => self.levels[0],
        }
    }

    /// The size of its largest level, which sets the size of its noise.
    pub fn size(&self) -> f64 {
        (self.levels.iter()).fold(0.0, |size, level| level.abs().max(size))
    }

    /// Whether a change in it is more than a thousandth of its level. Less may be only what
    /// rounding further up leaves behind.
    pub fn matters(&self, change: f64) -> bool {
        change.abs() > self.size() * 1e-3
    }

    /// Those of the factors that it reads.
    pub(super) fn among<'a>(&self, factors: &'a [Factor]) -> Vec<&'a Factor> {
        let reads = |factor: &&Factor| {
            factor
                .places
                .iter()
                .any(|place| self.reads[place.side].contains(&place.key))
        };
        factors.iter().filter(reads).collect()
    }
}

/// An entry's value before its own rounding, if that is a single number.
pub(super) fn number<'a>(run: &'a Run, key: &Name) -> Option<(f64, &'a Unit)> {
    match run.values.get(key)?.before_rounding() {
        Value::Single(Kind::Number(unit), Cell::Number(number)) => Some((*number, unit)),
        _ => None,
    }
}
