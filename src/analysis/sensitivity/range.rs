//! How far a factor moves: as the rules or the case state, as asked, or by a share of its value.

use super::study::Study;
use super::{Factor, Sampler};
use crate::analysis::bind::Provenance;
use crate::analysis::bind::range::{Uncertain, amount, refusal};
use crate::diagnostic::{Diagnostic, Result, Spanned, Written};
use crate::formula::{Kind, Name, Unit, decimal};
use crate::model::Distribution;

#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct Range {
    pub low: f64,
    pub high: f64,
    pub origin: RangeSource,
    /// It was cut short at the quantity's `min` or `max`.
    pub limited: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum RangeSource {
    Rules,
    Case,
    CommandLine,
    /// Two of the case's standard deviations each way.
    Deviations,
    /// Nobody stated it.
    Spread,
}

/// `NAME` or `NAME=LOW..HIGH`, from the command line.
pub(crate) struct AskedRange {
    pub name: Spanned<Name>,
    pub ends: Option<[Written; 2]>,
}

impl AskedRange {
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

impl Range {
    fn stated([low, high]: [f64; 2], origin: RangeSource) -> Self {
        Self {
            low,
            high,
            origin,
            limited: false,
        }
    }
}

impl Factor {
    fn spread_over(self, range: Range) -> Self {
        let Range { low, high, .. } = range;
        Self {
            range: Some(range),
            sampler: Some(Sampler::Uniform { low, high }),
            ..self
        }
    }

    /// Its stated range, or else `spread` of its value each way.
    pub(super) fn range_or(&self, spread: f64) -> Range {
        self.range
            .unwrap_or_else(|| self.about(self.value.abs() * spread, RangeSource::Spread))
    }

    /// So far each side of its value, as its limits allow.
    pub(super) fn about(&self, reach: f64, origin: RangeSource) -> Range {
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
        let range = self.range(&factor, ends, RangeSource::CommandLine)?;
        Ok(factor.spread_over(range))
    }

    /// The factor, with the range and distribution that the rules or the case give it.
    pub(super) fn stated(&self, factor: Factor) -> Result<Factor> {
        if let Some(ends) = self.basis(&factor).range {
            return Ok(factor.spread_over(Range::stated(ends, RangeSource::Rules)));
        }
        let Some(input) = &self.basis(&factor).input else {
            return Ok(factor);
        };
        let range = input
            .range
            .as_ref()
            .map(|ends| self.range(&factor, ends, RangeSource::Case));
        let mut range = range.transpose()?;
        let sampler = match (input.distribution.as_deref(), range) {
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
                range.get_or_insert_with(|| factor.about(2.0 * sd, RangeSource::Deviations));
                Some(Sampler::Normal {
                    mean: factor.value,
                    sd,
                    within,
                })
            }
            (Some(Distribution::Triangular), Some(Range { low, high, .. })) => {
                Some(Sampler::Triangular {
                    low,
                    mode: factor.value,
                    high,
                })
            }
            (_, range) => range.map(|Range { low, high, .. }| Sampler::Uniform { low, high }),
        };
        Ok(Factor {
            range,
            sampler,
            ..factor
        })
    }

    fn range(&self, factor: &Factor, ends: &[Written; 2], origin: RangeSource) -> Result<Range> {
        let number = Uncertain {
            name: &factor.name,
            unit: &factor.unit,
            value: (origin == RangeSource::Case).then_some(factor.value),
            limits: factor.limits,
        };
        let ends = number.range(ends, |end| self.amount(factor, end))?;
        Ok(Range::stated(ends, origin))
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
