//! Numbers for reading: separators, units and sensible precision.

use crate::formula::decimal::{self, Toward};
use crate::formula::{Cell, Kind, Unit, Value};

use super::text::counted;

/// Significant digits shown for what is not money.
const DIGITS: i32 = 7;
/// Significant digits shown for money, where cents would be too coarse.
const MONEY_DIGITS: i32 = 4;
const MOST_DECIMALS: i32 = 15;

/// How to write a set of numbers that are read together: in one unit, to the same decimals.
#[derive(Clone, Debug)]
pub(crate) struct Numbers {
    unit: Unit,
    decimals: usize,
}

impl Numbers {
    /// Enough decimals for the most exacting of `values`.
    pub fn new(unit: &Unit, values: impl IntoIterator<Item = f64>) -> Self {
        let is_money = unit.currency().is_some();
        let values: Vec<f64> = values
            .into_iter()
            .filter(|value| value.is_normal())
            .collect();
        let largest = values
            .iter()
            .fold(0.0, |largest: f64, value| largest.max(value.abs()));
        let most = (if is_money { MONEY_DIGITS } else { DIGITS } - 1 - magnitude(largest))
            .clamp(2, MOST_DECIMALS);
        let needed = values
            .iter()
            .map(|value| needed(*value, most))
            .max()
            .unwrap_or(0);
        Self {
            unit: unit.clone(),
            decimals: if is_money && needed == 1 { 2 } else { needed },
        }
    }

    pub fn to_decimals(unit: &Unit, decimals: usize) -> Self {
        Self {
            unit: unit.clone(),
            decimals,
        }
    }

    /// As many decimals as a figure printed to `resolution` has.
    pub fn printed_to(unit: &Unit, resolution: f64) -> Self {
        Self::to_decimals(unit, needed(resolution, MOST_DECIMALS))
    }

    /// With enough decimals that `change`, however small, does not read as none.
    pub fn showing(mut self, change: f64) -> Self {
        if change.is_normal() {
            self.decimals = self.decimals.max(needed(
                change,
                (1 - magnitude(change)).clamp(0, MOST_DECIMALS),
            ));
        }
        self
    }

    /// `1,700.50`.
    pub fn plain(&self, number: f64) -> String {
        grouped(number, self.decimals)
    }

    /// `+83.66`, `−313.74`, `0`.
    pub fn signed(&self, number: f64) -> String {
        format!(
            "{}{}",
            if number > 0.0 && self.shows(number) {
                "+"
            } else {
                ""
            },
            self.plain(number)
        )
    }

    /// `number` at these decimals, for the end of a range that must not read as narrower than it is.
    pub fn rounded(&self, number: f64, toward: Toward) -> f64 {
        decimal::round(number, libm::exp10(-(self.decimals as f64)), toward)
    }

    /// Whether `number` reads as more than zero.
    pub fn shows(&self, number: f64) -> bool {
        fixed(number, self.decimals).contains(|c| ('1'..='9').contains(&c))
    }

    /// `1,700.50 AUD`, `3.6%`.
    pub fn amount(&self, number: f64) -> String {
        // It may well be a year.
        if self.unit.is_pure() && self.decimals == 0 && (1000.0..3000.0).contains(&number) {
            return fixed(number, 0);
        }
        with_unit(&self.plain(number), &self.unit)
    }

    /// The unit of a difference: a change in a percentage is in points.
    pub fn change_unit(&self) -> String {
        if self.unit.is_percent() {
            "percentage points".to_owned()
        } else {
            self.unit.to_string()
        }
    }

    /// The size of a difference, with its unit.
    pub fn gap(&self, change: f64) -> String {
        format!("{} {}", self.plain(change.abs()), self.change_unit())
            .trim_end()
            .to_owned()
    }
}

/// The power of ten of the first digit.
fn magnitude(number: f64) -> i32 {
    if number == 0.0 {
        0
    } else {
        libm::log10(number.abs()).floor() as i32
    }
}

/// The decimals that `number` has once it is rounded to `most`.
fn needed(number: f64, most: i32) -> usize {
    let text = fixed(number, most as usize);
    text.split_once('.')
        .map_or(0, |(_, decimals)| decimals.trim_end_matches('0').len())
}

/// The size of `number`, with halves rounded away from zero as the rules do.
fn fixed(number: f64, decimals: usize) -> String {
    let rounded = decimal::round(
        number.abs(),
        libm::exp10(-(decimals as f64)),
        Toward::Nearest,
    );
    let mut text = if rounded.is_finite() {
        rounded
    } else {
        number.abs()
    }
    .to_string();
    let shown = text.split_once('.').map(|(_, fraction)| fraction.len());
    text.extend((shown.is_none() && decimals > 0).then_some('.'));
    text + &"0".repeat(decimals.saturating_sub(shown.unwrap_or(0)))
}

fn grouped(number: f64, decimals: usize) -> String {
    if number.abs() >= 1e21 {
        return format!("{number:.6e}").replace('-', "−");
    }
    let digits = fixed(number, decimals);
    let (whole, fraction) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
    let mut text = String::from(
        if number < 0.0 && digits.contains(|c| ('1'..='9').contains(&c)) {
            "−"
        } else {
            ""
        },
    );
    for (i, digit) in whole.chars().enumerate() {
        text.extend((i > 0 && (whole.len() - i).is_multiple_of(3)).then_some(','));
        text.push(digit);
    }
    text + fraction
}

pub(crate) fn with_unit(number: &str, unit: &Unit) -> String {
    match unit.to_string() {
        symbol if symbol.is_empty() || symbol.starts_with('%') => format!("{number}{symbol}"),
        symbol
            if number != "1"
                && ["day", "week", "fortnight", "month", "quarter", "year"]
                    .contains(&symbol.as_str()) =>
        {
            format!("{number} {symbol}s")
        }
        symbol => format!("{number} {symbol}"),
    }
}

/// A heading, with the unit of what stands under it.
pub(crate) fn headed(heading: &str, unit: &str) -> String {
    if unit.is_empty() {
        heading.to_owned()
    } else {
        format!("{heading} ({unit})")
    }
}

/// `105,120`.
pub(crate) fn count(count: usize) -> String {
    grouped(count as f64, 0)
}

/// A fraction as a signed percentage: `−3.54%`, `+0.036%`.
pub(crate) fn percent(fraction: f64) -> String {
    let numbers = Numbers {
        unit: Unit::PURE,
        decimals: if fraction == 0.0 { 0 } else { 2 },
    };
    format!(
        "{}%",
        numbers.showing(fraction * 100.0).signed(fraction * 100.0)
    )
}

/// A cell on its own, with its unit.
pub(crate) fn cell(kind: &Kind, cell: &Cell) -> String {
    match (kind, cell) {
        (Kind::Number(unit), Cell::Number(number)) => Numbers::new(unit, [*number]).amount(*number),
        _ => cell.to_string(),
    }
}

/// A cell as it was given, with every digit.
pub(crate) fn given(kind: &Kind, cell: &Cell) -> String {
    match (kind, cell) {
        (Kind::Number(unit), Cell::Number(number)) => {
            let (short, all) = (
                Numbers::new(unit, [*number]),
                needed(*number, (11 - magnitude(*number)).clamp(0, MOST_DECIMALS)),
            );
            Numbers {
                decimals: short.decimals.max(all),
                ..short
            }
            .amount(*number)
        }
        _ => cell.to_string(),
    }
}

/// A single value with its unit, or the size of a column or table.
pub(crate) fn value(value: &Value) -> String {
    match value {
        Value::Single(kind, single) => cell(kind, single),
        Value::Column { keys, .. } => counted(keys.len(), "row"),
        Value::Table(table) => format!("a table of {}", counted(table.keys.len(), "row")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Units;

    fn shown(number: f64, unit: &str) -> String {
        cell(&Units::default().kind(unit).unwrap(), &Cell::Number(number))
    }

    #[test]
    fn money_has_cents_or_none() {
        assert_eq!(shown(236_875_729.814, "EUR"), "236,875,729.81 EUR");
        assert_eq!(shown(1700.0, "EUR"), "1,700 EUR");
        assert_eq!(shown(-397.4, "EUR"), "−397.40 EUR");
        assert_eq!(shown(1002.675, "EUR"), "1,002.68 EUR");
        assert_eq!(shown(0.814, "EUR/L"), "0.814 EUR/L");
    }

    #[test]
    fn other_numbers_have_seven_digits_at_most() {
        assert_eq!(shown(8.188_075_49, "%"), "8.188075%");
        assert_eq!(shown(0.1 + 0.2, "number"), "0.3");
        assert_eq!(shown(0.000_012_5, "t"), "0.0000125 t");
    }

    #[test]
    fn a_small_change_never_reads_as_none() {
        let numbers = Numbers::new(&Unit::PURE, [1e6]).showing(0.000_04);
        assert_eq!(numbers.signed(0.000_04), "+0.00004");
        assert_eq!(percent(0.000_359_8), "+0.036%");
        assert_eq!(percent(-0.035_37), "−3.54%");
    }
}
