//! An old number, a new one, and their difference.

use crate::formula::{Kind, Unit, Value, decimal};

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
