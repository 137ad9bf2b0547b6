//! A number as a clause's text gives it, and whether it agrees with a quantity's.

use std::ops::Range;

use super::amount::Amount;
use crate::formula::{Unit, Units, decimal};
use crate::model::Quantity;

/// What a figure may be out by when its unit is not read in full: "17" under the header "$m".
const SCALES: [f64; 9] = [1.0, 1e2, 1e-2, 1e3, 1e-3, 1e6, 1e-6, 1e9, 1e-9];
/// How many letters two words must start with to count as one, as "visit" and "visits" do.
const STEM: usize = 4;

#[derive(Clone, Debug, Default)]
pub(super) struct Figure {
    pub range: Range<usize>,
    pub number: f64,
    /// How far off it may be, as after "about".
    pub slack: f64,
    /// None for a bare number, or one whose unit is not known.
    pub unit: Option<Unit>,
    /// The units after "per", each none if it is not known.
    pub per: Vec<Option<Unit>>,
    /// Whether it is surely an amount. "A year" or "no fee" can agree with a value, but not contradict it.
    pub is_firm: bool,
    /// The words around it, in lower case.
    pub context: Vec<String>,
}

impl Figure {
    /// Whether it can be read as giving `amount`.
    pub fn states(&self, amount: &Amount) -> bool {
        let wanted = amount.number.abs();
        let gives = |factor: f64, wanted: f64| {
            let given = self.number * factor;
            decimal::compare(given, wanted).is_eq() || (given - wanted).abs() <= self.slack * factor
        };
        let roughly = |factor: f64| SCALES.iter().any(|scale| gives(factor * scale, wanted));
        match (&self.unit, self.factor(&amount.unit)) {
            (Some(_), Some(factor)) if self.per.contains(&None) => roughly(factor),
            (Some(unit), Some(factor)) => {
                // A discount of 10% may be held as 0.9, and an uplift as 1.1.
                let whole = Unit::PURE
                    .conversion_to(&amount.unit)
                    .filter(|_| unit.is_percent());
                let rest = whole.map(|whole| decimal::add(wanted, -whole.apply(1.0)).abs());
                gives(factor, wanted) || rest.is_some_and(|rest| gives(factor, rest))
            }
            (None, _) if !amount.unit.is_pure() => roughly(1.0),
            _ => gives(1.0, wanted),
        }
    }

    /// Whether it is the kind of thing that `amount`, in `quantity`, is.
    pub fn is_comparable(&self, amount: &Amount, quantity: &Quantity) -> bool {
        let shares_a_word = || {
            let about = format!(
                "{} {}",
                quantity.name,
                quantity.label.as_deref().unwrap_or_default()
            )
            .to_lowercase();
            let stem = |word: &str| word.get(..STEM).map(str::to_owned);
            let mut own = about.split(|c: char| !c.is_alphabetic()).filter_map(stem);
            own.any(|own| self.context.iter().any(|word| word.starts_with(&own)))
        };
        let is_measured = self.unit.is_some() && self.factor(&amount.unit).is_some();
        self.is_firm
            && match amount.unit.is_pure() {
                false => is_measured,
                // A count is no rival to a percentage, but a fraction is.
                true if self
                    .unit
                    .as_ref()
                    .is_some_and(|unit| unit.fits(&Unit::PURE)) =>
                {
                    amount.number.fract() != 0.0
                }
                true => {
                    shares_a_word()
                        || self.unit.is_none()
                            && self.number.fract() != 0.0
                            && amount.number.fract() != 0.0
                }
            }
    }

    /// Whether it stands among the same words as a figure of an earlier text that gave `amount`.
    pub fn takes_the_place_of(&self, amount: &Amount, earlier: &[Self]) -> bool {
        self.is_firm
            && earlier.iter().any(|was| {
                was.context == self.context && was.unit == self.unit && was.states(amount)
            })
    }

    /// How far it is from `amount`, in that one's unit.
    pub fn distance(&self, amount: &Amount) -> f64 {
        (self.number * self.factor(&amount.unit).unwrap_or(1.0) - amount.number).abs()
    }

    pub fn is(&self, other: &Self) -> bool {
        (self.number, &self.unit, &self.per) == (other.number, &other.unit, &other.per)
    }

    /// What takes it into `wanted`. Text often leaves out part of a rate: "$12" for 12 USD/t.
    fn factor(&self, wanted: &Unit) -> Option<f64> {
        let unit = self.unit.as_ref()?;
        if let Some(ratio) = unit.conversion_to(wanted) {
            return Some(ratio.apply(1.0));
        }
        let (above, below) = wanted
            .symbols()
            .into_iter()
            .partition::<Vec<_>, _>(|(_, power)| *power > 0);
        let builtin = Units::default();
        let ratio = |from: &Unit, symbol: &str| match builtin.parse(symbol, None) {
            Ok(to) => Some(from.conversion_to(&to)?.apply(1.0)),
            Err(_) => (from.to_string() == symbol).then_some(1.0),
        };
        let [(top, 1)] = above.as_slice() else {
            return None;
        };
        self.per
            .iter()
            .flatten()
            .try_fold(ratio(unit, top)?, |factor, per| {
                Some(factor / below.iter().find_map(|(symbol, _)| ratio(per, symbol))?)
            })
    }
}
