//! Units of measure and their algebra.
//!
//! A number stays in the unit it was written in, and is scaled only where two units meet.

mod builtin;
mod hints;
mod ratio;
mod registry;

use std::collections::BTreeMap;
use std::fmt;
use std::sync::Arc;

pub(crate) use ratio::Ratio;
pub(crate) use registry::Units;

use crate::diagnostic::Diagnostic;
use crate::limits;

/// The power of each base dimension; none is zero.
type Dimension = BTreeMap<Arc<str>, i32>;

/// A unit with a symbol of its own.
#[derive(Debug)]
struct Symbol {
    text: String,
    dimension: Dimension,
    scale: Ratio,
}

/// A product of powers of symbols; by default a pure number. Two units are equal when a number
/// means the same in both.
#[derive(Clone, Debug, Default)]
pub(crate) struct Unit {
    factors: Vec<SymbolPower>,
}

type SymbolPower = (Arc<Symbol>, i32);

impl From<Symbol> for Unit {
    fn from(symbol: Symbol) -> Self {
        let factors = vec![(Arc::new(symbol), 1)];
        Self { factors }
    }
}

impl Unit {
    pub const PURE: Self = Self {
        factors: Vec::new(),
    };

    /// Whether this is no unit at all. `%` is a unit.
    pub fn is_pure(&self) -> bool {
        self.factors.is_empty()
    }

    pub fn is_percent(&self) -> bool {
        matches!(self.factors.as_slice(), [(symbol, 1)] if symbol.text == "%")
    }

    /// The code of the currency in this unit, which is what `$` means in its values.
    pub fn currency(&self) -> Option<&str> {
        let bases = self
            .factors
            .iter()
            .flat_map(|(symbol, _)| symbol.dimension.keys());
        bases
            .map(|base| &**base)
            .find(|base| builtin::is_currency(base))
    }

    /// This unit with whole currency in place of cents or millions: what `$5` is in.
    pub fn in_whole_currency(&self) -> Self {
        let whole = |(symbol, power): &SymbolPower| {
            let code = symbol
                .dimension
                .keys()
                .find(|base| builtin::is_currency(base) && symbol.dimension.len() == 1);
            let plain = code.and_then(|code| builtin::find(code)?.factors.pop());
            (
                plain.map_or_else(|| Arc::clone(symbol), |(plain, _)| plain),
                *power,
            )
        };
        let factors = self.factors.iter().map(whole).collect();
        Self { factors }
    }

    /// The factor from a number in this unit to the same amount in `other`, if there is one.
    pub fn conversion_to(&self, other: &Self) -> Option<Ratio> {
        self.fits(other)
            .then(|| self.scale().with(other.scale(), -1))
    }

    /// Whether the two measure the same kind of thing.
    pub fn fits(&self, other: &Self) -> bool {
        self.dimension() == other.dimension()
    }

    /// The simplest unit of `self` times `other` to a power, and the factor that simplifying costs:
    /// EUR/t times kg is EUR, over 1,000.
    pub fn times(&self, other: &Self, power: i32) -> Result<(Self, Ratio), Diagnostic> {
        let whole = self.joined(other, power)?;
        let net = whole.dimension();
        let mut simple = Self::PURE;
        for (symbol, power) in &whole.factors {
            let mut kept = simple.factors.iter().map(|(kept, _)| kept);
            let alike = kept.find(|kept| kept.dimension == symbol.dimension);
            simple.multiply(Arc::clone(alike.unwrap_or(symbol)), *power);
        }
        let mut cancelled = simple.clone();
        let is_left =
            |(symbol, _): &SymbolPower| symbol.dimension.keys().any(|base| net.contains_key(base));
        cancelled.factors.retain(is_left);
        let simple = if cancelled.dimension() == net {
            cancelled
        } else {
            simple
        };
        let factor = whole.scale().with(simple.scale(), -1);
        Ok((simple, factor))
    }

    /// The unit whose square this is.
    pub fn root(&self) -> Option<Self> {
        let half = |(symbol, power): &SymbolPower| {
            (power % 2 == 0).then(|| (Arc::clone(symbol), power / 2))
        };
        let factors = self.factors.iter().map(half).collect::<Option<_>>()?;
        Some(Self { factors })
    }

    /// `self` times `other` to a power, with every symbol kept.
    fn joined(&self, other: &Self, power: i32) -> Result<Self, Diagnostic> {
        let mut product = self.clone();
        for (symbol, own) in &other.factors {
            let power = own.saturating_mul(power);
            limits::UNIT_POWER.check(power.unsigned_abs() as usize)?;
            product.multiply(Arc::clone(symbol), power);
        }
        let powers = product
            .dimension()
            .into_values()
            .chain(product.factors.iter().map(|(_, power)| *power));
        limits::UNIT_POWER.check(
            powers
                .map(|power| power.unsigned_abs() as usize)
                .max()
                .unwrap_or(0),
        )?;
        Ok(product)
    }

    fn multiply(&mut self, symbol: Arc<Symbol>, power: i32) {
        let factors = &mut self.factors;
        match factors.iter_mut().find(|(own, _)| own.text == symbol.text) {
            Some((_, own)) => *own += power,
            None => factors.push((symbol, power)),
        }
        factors.retain(|(_, power)| *power != 0);
    }

    fn dimension(&self) -> Dimension {
        let mut total = Dimension::new();
        for (symbol, power) in &self.factors {
            for (base, own) in &symbol.dimension {
                *total.entry(Arc::clone(base)).or_default() += own * power;
            }
        }
        total.retain(|_, power| *power != 0);
        total
    }

    fn scale(&self) -> Ratio {
        self.factors
            .iter()
            .fold(Ratio::ONE, |scale, (symbol, power)| {
                scale.with(symbol.scale, *power)
            })
    }

    /// Each symbol and its power, with watts and hours written together again.
    pub fn symbols(&self) -> Vec<(String, i32)> {
        let mut symbols: Vec<_> = self
            .factors
            .iter()
            .map(|(symbol, power)| (symbol.text.clone(), *power))
            .collect();
        if let Some(hours) = symbols.iter().position(|(text, _)| text == "h") {
            let power = symbols[hours].1;
            let watts = symbols
                .iter()
                .position(|(text, own)| *own == power && builtin::is_watts(text));
            if let Some(watts) = watts {
                symbols[watts].0.push('h');
                symbols.remove(hours);
            }
        }
        symbols
    }
}

impl PartialEq for Unit {
    fn eq(&self, other: &Self) -> bool {
        self.conversion_to(other).is_some_and(Ratio::is_one)
    }
}

/// `EUR/ha/year`; nothing for a pure number.
impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spell = |(text, power): &(String, i32)| match power.abs() {
            1 => text.clone(),
            power => format!("{text}^{power}"),
        };
        let (above, below): (Vec<_>, Vec<_>) = self
            .symbols()
            .into_iter()
            .partition(|(_, power)| *power > 0);
        let mut text = above.iter().map(spell).collect::<Vec<_>>().join("*");
        if text.is_empty() && !below.is_empty() {
            text.push('1');
        }
        for factor in &below {
            text = format!("{text}/{}", spell(factor));
        }
        f.pad(&text)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unit(text: &str) -> Unit {
        Units::default().parse(text, Some("AUD")).unwrap()
    }

    #[test]
    fn spellings_of_one_unit_read_alike() {
        for text in [
            "AUD/MW/year",
            "$/MW/yr",
            "AUD per MW per annum",
            "AUD/(MW*year)",
            "AUD·MW^-1/year",
        ] {
            assert_eq!(unit(text).to_string(), "AUD/MW/year", "{text}");
        }
        assert_eq!(unit("$/MWh").to_string(), "AUD/MWh");
    }

    #[test]
    fn scales_convert() {
        for (from, to, expected) in [
            ("kWh", "MWh", 0.001),
            ("c/kWh", "AUD/MWh", 10.0),
            ("AUD/month", "AUD/year", 12.0),
            ("h", "min", 60.0),
            ("ha", "m²", 10_000.0),
            ("kg/GJ", "t/TJ", 1.0),
            ("%", "1", 0.01),
            ("MAUD", "AUD", 1e6),
        ] {
            assert_eq!(
                unit(from).conversion_to(&unit(to)).unwrap().apply(1.0),
                expected,
                "{from}"
            );
        }
    }

    #[test]
    fn what_needs_a_rate_does_not_convert() {
        for (from, to) in [
            ("AUD", "USD"),
            ("year", "h"),
            ("GJ", "MWh"),
            ("month", "day"),
        ] {
            assert!(!unit(from).fits(&unit(to)), "{from}");
        }
    }

    #[test]
    fn products_cancel() {
        for (a, b, expected, factor) in [
            ("AUD/MWh", "kWh", "AUD", 0.001),
            ("MW", "h", "MWh", 1.0),
            ("AUD/ha", "m^2", "AUD", 0.0001),
            ("%", "AUD", "AUD", 0.01),
        ] {
            let (product, ratio) = unit(a).times(&unit(b), 1).unwrap();
            assert_eq!(
                (product.to_string().as_str(), ratio.apply(1.0)),
                (expected, factor)
            );
        }
    }

    #[test]
    fn a_declared_unit_converts_to_its_definition() {
        let mut units = Units::default();
        units
            .declare("dozen", Some((12.0, Unit::default())))
            .unwrap();
        units.declare("pupil", None).unwrap();
        let parse = |text| units.parse(text, None).unwrap();
        assert_eq!(
            parse("dozen*pupil")
                .conversion_to(&parse("pupil"))
                .unwrap()
                .apply(2.0),
            24.0
        );
        assert!(units.declare("MW", None).is_err());
    }
}
