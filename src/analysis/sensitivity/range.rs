//! How far a factor moves: as the case states, as asked, or by a share of its value.

use super::study::Study;
use super::{Factor, Law};
use crate::analysis::bind::Provenance;
use crate::diagnostic::{Diagnostic, Error, Result, Spanned, Written};
use crate::formula::{Kind, Name, Unit, Units, decimal};
use crate::model::Distribution;
use crate::read::data;

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct Range {
    pub low: f64,
    pub high: f64,
    pub origin: Origin,
    /// It was cut short at the quantity's `min` or `max`.
    pub limited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Origin {
    Case,
    CommandLine,
    /// Two of the case's standard deviations each way.
    Deviations,
    /// Nobody stated it.
    Spread,
}

/// `NAME` or `NAME=LOW..HIGH`, from the command line.
pub(crate) struct Asked {
    pub name: Spanned<Name>,
    pub ends: Option<[Written; 2]>,
}

impl Asked {
    pub fn parse(option: &str, text: &str) -> Result<Self, Diagnostic> {
        let whole = Written::argument(option, text);
        let part = |at: std::ops::Range<usize>| {
            Written::new(text[at.clone()].trim().to_owned(), whole.place_of(at))
        };
        let equals = text.find('=');
        let name = part(0..equals.unwrap_or(text.len()));
        let name = Spanned::new(
            Name::parse(&name).map_err(|fault| fault.at(&name.span))?,
            name.span,
        );
        let ends = equals.map(|equals| match text[equals..].find("..") {
            // In `1...5` the third dot could belong to either end.
            Some(dots) if !text.contains("...") => Ok([
                part(equals + 1..equals + dots),
                part(equals + dots + 2..text.len()),
            ]),
            _ => Err(no_range(&whole)),
        });
        Ok(Self {
            name,
            ends: ends.transpose()?,
        })
    }

    pub fn with_range(option: &str, text: &str) -> Result<Self, Diagnostic> {
        let asked = Self::parse(option, text)?;
        match asked.ends {
            Some(_) => Ok(asked),
            None => Err(no_range(&Written::argument(option, text))),
        }
    }
}

fn no_range(text: &Written) -> Diagnostic {
    refusal(
        text,
        format!("`{text}` gives no range"),
        "write `NAME=LOW..HIGH`, such as `RATE=2%..5%`",
    )
}

fn refusal(text: &Written, message: String, hint: &str) -> Diagnostic {
    Diagnostic::error(message)
        .code("range")
        .at(&text.span)
        .hint(hint)
}

impl Factor {
    /// Its stated range, or else `spread` of its value each way.
    pub(super) fn range_or(&self, spread: f64) -> Range {
        self.range
            .unwrap_or_else(|| self.about(self.value.abs() * spread, Origin::Spread))
    }

    /// So far each side of its value, as its limits allow.
    pub(super) fn about(&self, reach: f64, origin: Origin) -> Range {
        let [low, high] =
            [-reach, reach].map(|reach| decimal::significant(decimal::add(self.value, reach)));
        let [min, max] = self.limits;
        // `f64::clamp` would panic if two sides' limits left no room between them.
        let high_end = high.min(max);
        Range {
            low: low.max(min).min(high_end),
            high: high_end,
            origin,
            limited: low < min || high > max,
        }
    }
}

impl Study<'_> {
    /// The factor, spread evenly over a range from the command line.
    pub(super) fn ranged(&self, factor: Factor, ends: &[Written; 2]) -> Result<Factor> {
        let range = self.range(&factor, ends, Origin::CommandLine)?;
        Ok(Factor {
            range: Some(range),
            law: Some(Law::Uniform {
                low: range.low,
                high: range.high,
            }),
            ..factor
        })
    }

    /// The factor, with the range and distribution that the case gives it.
    pub(super) fn stated(&self, factor: Factor) -> Result<Factor> {
        let Some(input) = self.input(&factor) else {
            return Ok(factor);
        };
        let range = input
            .range
            .as_ref()
            .map(|ends| self.range(&factor, ends, Origin::Case));
        let mut range = range.transpose()?;
        let law = match (input.distribution.as_deref(), range) {
            (Some(Distribution::Normal { sd: text }), _) => {
                let (sd, _) = self.amount(&factor, text)?;
                if sd <= 0.0 {
                    let message = "a standard deviation must be above zero".to_owned();
                    return Err(refusal(
                        text,
                        message,
                        "for an input that is certain, leave out `sd`",
                    )
                    .into());
                }
                let within = range.map(|range| [range.low, range.high]);
                range.get_or_insert_with(|| factor.about(2.0 * sd, Origin::Deviations));
                Some(Law::Normal {
                    mean: factor.value,
                    sd,
                    within,
                })
            }
            (Some(Distribution::Triangular), Some(Range { low, high, .. })) => {
                Some(Law::Triangular {
                    low,
                    mode: factor.value,
                    high,
                })
            }
            (_, range) => range.map(|Range { low, high, .. }| Law::Uniform { low, high }),
        };
        Ok(Factor {
            range,
            law,
            ..factor
        })
    }

    fn range(&self, factor: &Factor, ends: &[Written; 2], origin: Origin) -> Result<Range> {
        let ((low, low_unit), (high, high_unit)) =
            Error::both(self.amount(factor, &ends[0]), self.amount(factor, &ends[1]))?;
        let (name, [min, max]) = (&factor.name, factor.limits);
        let shown = |number: f64| {
            format!("{} {}", decimal::significant(number), factor.unit)
                .trim_end()
                .to_owned()
        };
        let below = |a, b| decimal::compare(a, b).is_lt();
        let (end, message, hint) = if low != 0.0
            && low_unit.is_none()
            && high_unit.is_some_and(|unit| unit != factor.unit)
        {
            (
                0,
                format!("only one end of the range of `{name}` has a unit"),
                "write the unit at both ends",
            )
        } else if low > high {
            (
                0,
                format!("the range of `{name}` runs backwards"),
                "put the lowest value first",
            )
        } else if !(high - low).is_finite() {
            (
                1,
                format!("the range of `{name}` is too wide to compute with"),
                "check its exponents",
            )
        } else if below(low, min) {
            (
                0,
                format!("`{name}` cannot be below its `min`, {}", shown(min)),
                "narrow the range",
            )
        } else if below(max, high) {
            (
                1,
                format!("`{name}` cannot be above its `max`, {}", shown(max)),
                "narrow the range",
            )
        } else if origin == Origin::Case && (below(factor.value, low) || below(high, factor.value))
        {
            let message = format!(
                "`{name}` is {}, outside its range of {} to {}",
                shown(factor.value),
                shown(low),
                shown(high)
            );
            (0, message, "widen the range, or write its units")
        } else {
            return Ok(Range {
                low,
                high,
                origin,
                limited: false,
            });
        };
        Err(refusal(&ends[end], message, hint).into())
    }

    /// An amount in the factor's unit, and the unit written with it. A bare number is read as the
    /// input's own value would be.
    fn amount(&self, factor: &Factor, text: &Written) -> Result<(f64, Option<Unit>)> {
        let units = self.binder.workspace.units();
        let read = amount(text, &factor.name, [&factor.unit; 2], units)?;
        let place = &factor.places[0];
        let (run, supply) = self.sides[place.side];
        let is_shared = matches!(
            run.bound.bases[&place.key].from,
            Provenance::Case | Provenance::Set | Provenance::Default
        );
        if read.1.is_none()
            && is_shared
            && let Some(Kind::Number(bare)) = self.binder.bare_kind(&factor.name, supply)?
        {
            return Ok(amount(text, &factor.name, [&bare, &factor.unit], units)?);
        }
        Ok(read)
    }
}

/// Reads an amount of `name`, in `bare` if it has no unit, and converts it to `wanted`.
pub(super) fn amount(
    text: &Written,
    name: &Name,
    [bare, wanted]: [&Unit; 2],
    units: &Units,
) -> Result<(f64, Option<Unit>), Diagnostic> {
    let reading = data::value(text, Some(&Kind::Number(bare.clone())), units)?;
    let wanted = Kind::Number(wanted.clone());
    let number = reading
        .cell
        .converted(&reading.kind, &wanted)
        .and_then(|cell| cell.number());
    let number = number.ok_or_else(|| {
        Diagnostic::error(format!(
            "this is {}, but `{name}` is {}",
            reading.kind.describe(),
            wanted.describe()
        ))
        .code("unit")
        .at(&text.span)
        .hint("write it in the quantity's unit")
    })?;
    Ok((
        decimal::significant(number),
        reading.kind.unit().filter(|_| !reading.bare).cloned(),
    ))
}
