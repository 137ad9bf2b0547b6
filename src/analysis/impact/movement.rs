//! How one output moved.

use super::rows::{self, ColumnChange};
use crate::analysis::attribution::{Attribution, Cause, Contribution};
use crate::analysis::run::{Evaluated, Run};
use crate::collections::IndexSet;
use crate::diagnostic::Result;
use crate::formula::{Kind, Name, Unit, Value, decimal};

/// The share of a change by which rounding must miss it to mislead.
const DISTORTION: f64 = 0.01;

pub(crate) struct OutputChange {
    pub name: Name,
    /// Its old value and its new; none on a side that does not have it.
    pub values: [Option<Evaluated>; 2],
    pub change: Change,
    /// What differs above it. For a number, these are the causes in its contributions.
    pub causes: Vec<Cause>,
    /// The assumptions that it rests on, on either side.
    pub assumptions: IndexSet<Name>,
}

pub(crate) enum Change {
    Number(Movement),
    /// A column, or each column that two tables share.
    Rows(Vec<ColumnChange>),
    /// A date, a text or a truth: whether it differs.
    Other(bool),
    /// Only one side has it, or its units or rows do not match up.
    Incomparable,
}

/// The change in a single number, in the new side's unit.
pub(crate) struct Movement {
    pub unit: Unit,
    pub rounded: Shift,
    /// Before the output's own `round`.
    pub unrounded: Shift,
    /// They add up to the rounded change.
    pub contributions: Vec<Contribution>,
}

#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
pub(crate) struct Shift {
    pub old: f64,
    pub new: f64,
    pub delta: f64,
}

impl Shift {
    #[inline]
    pub fn new(old: f64, new: f64) -> Self {
        let delta = decimal::difference(old, new);
        Self { old, new, delta }
    }

    /// Two values as numbers in the unit of the second, if they are that.
    pub fn between<'a>(old: &Value, new: &'a Value) -> Option<(Self, &'a Unit)> {
        let (Value::Single(old_kind, old), Value::Single(kind @ Kind::Number(unit), new)) =
            (old, new)
        else {
            return None;
        };
        Some((
            Self::new(old.converted(old_kind, kind)?.number()?, new.number()?),
            unit,
        ))
    }

    /// The change as a fraction of the old value's size; none if that is zero.
    pub fn relative(self) -> Option<f64> {
        Some(self.delta / self.old.abs()).filter(|fraction| fraction.is_finite())
    }
}

impl Movement {
    /// Whether the output's own rounding hides the change, or makes it look larger or smaller.
    pub fn is_distorted(&self) -> bool {
        (self.rounded.delta - self.unrounded.delta).abs() > DISTORTION * self.unrounded.delta.abs()
    }
}

impl OutputChange {
    pub(super) fn new(name: &Name, old: &Run, new: &Run, order: &[Name]) -> Result<Self> {
        let values = [old, new].map(|run| run.values.get(name).cloned());
        let mut assumptions: IndexSet<Name> = [new, old]
            .into_iter()
            .flat_map(|run| run.bound.assumptions(name))
            .collect();
        // The shared value behind a `for` formula is the same assumption as the other side's own value.
        let is_repeat = |key: &Name| {
            [(old, new), (new, old)].iter().any(|(own, other)| {
                let why = |run: &Run, key: &Name| {
                    run.bound
                        .bases
                        .get(key)
                        .and_then(|basis| basis.assumed.clone())
                };
                let name = own.bound.name(key);
                name != key && other.values.contains_key(name) && why(own, key) == why(other, name)
            })
        };
        assumptions.retain(|key| !is_repeat(key));
        let [Some(before), Some(after)] = &values else {
            return Ok(Self {
                name: name.clone(),
                values,
                change: Change::Incomparable,
                causes: Vec::new(),
                assumptions,
            });
        };
        let attribution = Attribution::new([&old.bound, &new.bound], name, 0);
        let shifts = Shift::between(&before.value, &after.value).zip(Shift::between(
            before.before_rounding(),
            after.before_rounding(),
        ));
        let (causes, change) = match (shifts, &before.value, &after.value) {
            (Some(((rounded, unit), (unrounded, _))), ..) => {
                let mut contributions = attribution.split(order)?;
                let causes = contributions
                    .iter()
                    .flat_map(|line| line.causes.clone())
                    .collect();
                if decimal::difference(unrounded.old, rounded.old) != 0.0
                    || decimal::difference(unrounded.new, rounded.new) != 0.0
                {
                    let rounding = decimal::difference(unrounded.delta, rounded.delta);
                    contributions
                        .extend((rounding != 0.0).then(|| Contribution::rounding(rounding)));
                }
                (
                    causes,
                    Change::Number(Movement {
                        unit: unit.clone(),
                        rounded,
                        unrounded,
                        contributions,
                    }),
                )
            }
            (None, Value::Single(old_kind, old), Value::Single(kind, new))
                if old_kind.fits(kind) =>
            {
                (attribution.causes(), Change::Other(old != new))
            }
            (None, old, new) => (
                attribution.causes(),
                rows::compare(old, new).map_or(Change::Incomparable, Change::Rows),
            ),
        };
        Ok(Self {
            name: name.clone(),
            values,
            change,
            causes,
            assumptions,
        })
    }

    /// Whether it moved at all, even if rounding hides that.
    pub fn moved(&self) -> bool {
        match &self.change {
            Change::Number(movement) => {
                movement.rounded.delta != 0.0 || movement.unrounded.delta != 0.0
            }
            Change::Rows(columns) => columns
                .iter()
                .flat_map(|column| &column.rows)
                .any(|row| row.differs()),
            Change::Other(differs) => *differs,
            Change::Incomparable => true,
        }
    }
}
