//! Numbers for reading: separators, units and sensible precision.

use super::notation::{Notation, Spelling};
use super::text::counted;
use crate::analysis::impact::Shift;
use crate::formula::decimal::{self, Toward};
use crate::formula::{Cell, Kind, Unit, Value};

/// Significant digits of a computed number in the working.
const DIGITS: i32 = 7;
/// The same for money, where cents would be too coarse.
const MONEY_DIGITS: i32 = 4;
const MOST_DECIMALS: i32 = 15;

/// The words for large sums, largest first.
const MULTIPLES: [(f64, &str); 3] = [(1e12, " trillion"), (1e9, " billion"), (1e6, " million")];

/// How to write a set of numbers that are read together: in one unit, to the same decimals.
#[derive(Clone, Debug)]
pub(crate) struct Numbers {
    unit: Unit,
    notation: Notation,
    spelling: Spelling,
    /// What a number is multiplied by before it is written.
    scale: f64,
    /// ` million`, or nothing.
    multiple: &'static str,
    decimals: usize,
}

impl Notation {
    pub fn to_decimals(self, unit: &Unit, decimals: usize) -> Numbers {
        let spelling = self.spell(unit);
        Numbers {
            unit: unit.clone(),
            notation: self,
            scale: spelling.currency_scale.unwrap_or(1.0),
            spelling,
            multiple: "",
            decimals,
        }
    }

    /// As many decimals as a figure printed to `resolution` has. One printed in millions stays so.
    pub fn printed_to(self, unit: &Unit, resolution: f64) -> Numbers {
        let mut numbers = self.to_decimals(unit, 0);
        if let Some((_, word)) = MULTIPLES.iter().find(|(size, _)| *size == numbers.scale) {
            (numbers.scale, numbers.multiple) = (1.0, word);
        }
        numbers.decimals = needed(resolution * numbers.scale, MOST_DECIMALS);
        numbers
    }

    /// For the working: enough decimals for the most exacting of `values`.
    pub fn exact(self, unit: &Unit, values: impl IntoIterator<Item = f64>) -> Numbers {
        let values = Vec::from_iter(values);
        let numbers = self.to_decimals(unit, 0).in_round_multiples(&values);
        let has_cents = numbers.is_money() && numbers.multiple.is_empty();
        let digits = if has_cents { MONEY_DIGITS } else { DIGITS };
        let most = places(largest(&values) * numbers.scale, digits).max(2);
        numbers.trimmed(&values, most)
    }

    /// For a finding: the digits that tell `values`, and a change of this size among them.
    pub fn brief(self, unit: &Unit, values: impl IntoIterator<Item = f64>, change: f64) -> Numbers {
        let mut numbers = self.to_decimals(unit, 0);
        let values = Vec::from_iter(values);
        let largest = largest(&values) * numbers.scale;
        let change = if change.is_normal() {
            change.abs() * numbers.scale
        } else {
            largest
        };
        // Cents that someone really pays matter for longer than those that a calculation leaves.
        let is_in_cents = values
            .iter()
            .all(|value| needed(value * numbers.scale, 6) <= 2);
        let cents_matter_below = if is_in_cents { 1e4 } else { 1e3 };
        // Large sums are told in millions even when their change is less than one.
        let is_large = change >= 1e5 && (largest >= 1e7 || numbers.scale == 1e6);
        let reach = if is_large { change.max(1e6) } else { change };
        let multiple = MULTIPLES.iter().find(|(size, _)| reach >= *size);
        let most = match multiple.filter(|_| numbers.spelling.currency_scale.is_some()) {
            Some((size, word)) => {
                (numbers.scale, numbers.multiple) = (numbers.scale / size, word);
                places(change / size, if change < *size { 2 } else { 3 })
            }
            None if !numbers.is_money() => places(largest, 3).max(places(change, 2)),
            None if largest >= cents_matter_below && change >= 10.0 => 0,
            None => places(largest, 3).max(places(change, 2)).max(2),
        };
        numbers.trimmed(&values, most)
    }

    /// For a `change` that is told alone, to the digits that suit the `levels` that it lies between.
    pub fn for_change(
        self,
        unit: &Unit,
        levels: impl IntoIterator<Item = f64>,
        change: f64,
    ) -> Numbers {
        self.brief(unit, levels.into_iter().chain([change]), change)
    }

    /// For an old value, a new one and their difference. Modest sums keep their cents if, without
    /// them, the three would not agree.
    pub fn for_shift(self, unit: &Unit, Shift { old, new, delta }: Shift) -> Numbers {
        // A level that stands still keeps enough digits to be recognised.
        let numbers = self.brief(
            unit,
            [old, new, delta],
            if delta == 0.0 { new / 100.0 } else { delta },
        );
        let is_modest = numbers.is_money()
            && largest(&[old, new]) * numbers.spelling.currency_scale.unwrap_or(1.0) < 1e5;
        match is_modest && numbers.decimals == 0 && !numbers.add_up([old, delta].into_iter(), new) {
            true => numbers.trimmed(&[old, new], 2),
            false => numbers,
        }
    }

    /// For a column of changes and the `levels` beside them. The smallest change shows, unless it is
    /// less than a ten-thousandth of the largest.
    pub fn for_changes(
        self,
        unit: &Unit,
        levels: impl IntoIterator<Item = f64>,
        changes: impl IntoIterator<Item = f64>,
    ) -> Numbers {
        let changes = Vec::from_iter(changes);
        let widest = largest(&changes);
        let sizes = changes.iter().map(|change| change.abs());
        let least = sizes
            .filter(|size| *size >= widest * 1e-4)
            .fold(widest, f64::min);
        let values = levels.into_iter().chain(changes.iter().copied());
        let numbers = self.brief(unit, values, least.max(widest / 100.0));
        if least == 0.0 || numbers.shows(least) {
            return numbers;
        }
        let most = places(least * numbers.scale, 1);
        numbers.trimmed(&[least], most)
    }

    /// A cell on its own, with its unit.
    pub fn cell(self, kind: &Kind, cell: &Cell) -> String {
        match (kind, cell) {
            (Kind::Number(unit), Cell::Number(number)) => {
                self.exact(unit, [*number]).amount(*number)
            }
            _ if self == Self::Written => cell.to_string(),
            (_, Cell::Boolean(truth)) => if *truth { "yes" } else { "no" }.to_owned(),
            (_, Cell::Date(moment)) => {
                let time = cell
                    .to_string()
                    .split_once(' ')
                    .map(|(_, time)| format!(" at {time}"));
                format!(
                    "{}{}",
                    moment.strftime("%-d %B %Y"),
                    time.unwrap_or_default()
                )
            }
            _ => cell.to_string(),
        }
    }

    /// For numbers as they were given, with every digit.
    pub fn in_full(self, unit: &Unit, values: impl IntoIterator<Item = f64>) -> Numbers {
        let values = Vec::from_iter(values);
        let numbers = self.to_decimals(unit, 0).in_round_multiples(&values);
        let most = places(largest(&values) * numbers.scale, 12);
        numbers.trimmed(&values, most)
    }

    /// A cell as it was given, with every digit.
    pub fn given(self, kind: &Kind, cell: &Cell) -> String {
        match (kind, cell) {
            (Kind::Number(unit), Cell::Number(number)) => {
                self.in_full(unit, [*number]).amount(*number)
            }
            _ => self.cell(kind, cell),
        }
    }

    /// A single value with its unit, or the size of a column or table.
    pub fn value(self, value: &Value) -> String {
        match value {
            Value::Single(kind, single) => self.cell(kind, single),
            Value::Column { keys, .. } => counted(keys.len(), "row"),
            Value::Table(table) => format!("a table of {}", counted(table.keys.len(), "row")),
        }
    }
}

impl Numbers {
    /// For the working, in the notation of the files.
    pub fn new(unit: &Unit, values: impl IntoIterator<Item = f64>) -> Self {
        Notation::Written.exact(unit, values)
    }

    fn is_money(&self) -> bool {
        match self.notation {
            Notation::Written => self.unit.currency().is_some(),
            _ => self.spelling.currency_scale.is_some(),
        }
    }

    /// In millions or more, if they are sums that lose nothing by it: `$2.5 million`.
    fn in_round_multiples(mut self, values: &[f64]) -> Self {
        let fits = |(size, _): &&(f64, &str)| {
            let is_round = |value: &f64| needed(value * self.scale / size, 12) <= 3;
            largest(values) * self.scale >= *size && values.iter().all(is_round)
        };
        if let Some((size, word)) = MULTIPLES
            .iter()
            .find(fits)
            .filter(|_| self.spelling.currency_scale.is_some())
        {
            (self.scale, self.multiple) = (self.scale / size, word);
        }
        self
    }

    /// With at most `most` decimals, and no more than some value has. Money has cents or none.
    fn trimmed(mut self, values: &[f64], most: i32) -> Self {
        let values = values.iter().filter(|value| value.is_normal());
        let decimals = values.map(|value| needed(value * self.scale, most)).max();
        self.decimals = match decimals {
            Some(1) if self.is_money() && self.multiple.is_empty() => 2,
            decimals => decimals.unwrap_or(0),
        };
        self
    }

    /// With enough decimals that `change`, however small, does not read as none.
    pub fn showing(mut self, change: f64) -> Self {
        let change = change * self.scale;
        if change.is_normal() {
            self.decimals = self.decimals.max(needed(change, places(change, 2)));
        }
        self
    }

    /// Whether `parts` add up to `total` as they are written.
    pub fn add_up(&self, parts: impl Iterator<Item = f64>, total: f64) -> bool {
        let sum: f64 = parts.map(|part| self.rounded(part, Toward::Nearest)).sum();
        self.plain(sum) == self.plain(total)
    }

    /// Just the digits: `1,700.50`.
    pub fn plain(&self, number: f64) -> String {
        grouped(number * self.scale, self.decimals)
    }

    /// `+83.66`, `−313.74`, `0`.
    pub fn signed(&self, number: f64) -> String {
        self.with_sign(number, self.plain(number))
    }

    fn with_sign(&self, number: f64, written: String) -> String {
        match number > 0.0 && self.shows(number) {
            true => format!("+{written}"),
            false => written,
        }
    }

    /// `number` at these decimals, for the end of a range that must not read as narrower than it is.
    pub fn rounded(&self, number: f64, toward: Toward) -> f64 {
        decimal::round(
            number,
            libm::exp10(-(self.decimals as f64)) / self.scale,
            toward,
        )
    }

    /// Whether `number` reads as more than zero.
    pub fn shows(&self, number: f64) -> bool {
        self.plain(number).contains(|c| ('1'..='9').contains(&c))
    }

    /// With what it is an amount of, but not what it is per: `−$1.2 million`, `3.6%`, `14 hours`.
    pub fn figure(&self, number: f64) -> String {
        // It may well be a year.
        if self.unit.is_pure() && self.decimals == 0 && (1000.0..3000.0).contains(&number) {
            return fixed(number, 0);
        }
        let Spelling {
            before,
            after,
            is_countable,
            ..
        } = &self.spelling;
        if number == 0.0 && !self.multiple.is_empty() {
            return format!("{before}0");
        }
        let digits = self.plain(number.abs());
        let sign = if number < 0.0 && self.shows(number) {
            "−"
        } else {
            ""
        };
        let plural = if *is_countable && digits != "1" {
            "s"
        } else {
            ""
        };
        format!("{sign}{before}{digits}{}{after}{plural}", self.multiple)
    }

    /// With its whole unit: `$1,700.50 per year`.
    pub fn amount(&self, number: f64) -> String {
        self.figure(number) + &self.spelling.per
    }

    /// `11 to 13.5 kg`, `$2 to $3 per day`.
    pub fn span(&self, from: f64, to: f64) -> String {
        format!("{} to {}", self.cell(from), self.amount(to))
    }

    /// Whether a number in a table carries its own mark, such as `$` or `%`.
    fn marks_cells(&self) -> bool {
        let Spelling { before, after, .. } = &self.spelling;
        !before.is_empty() || !(after.is_empty() || after.starts_with(' '))
    }

    /// For a table, under [`Self::headed`].
    pub fn cell(&self, number: f64) -> String {
        if self.marks_cells() {
            self.figure(number)
        } else {
            self.plain(number)
        }
    }

    /// A difference for a table, with its sign. That between two percentages is in points.
    pub fn change(&self, change: f64) -> String {
        match self.unit.is_percent() {
            true => format!("{} points", self.signed(change)),
            false => self.with_sign(change, self.cell(change)),
        }
    }

    /// The size of a difference, for a sentence that has given the unit already.
    pub fn size(&self, change: f64) -> String {
        match (self.unit.is_percent(), self.plain(change.abs())) {
            (true, digits) if digits == "1" => "1 percentage point".to_owned(),
            (true, digits) => format!("{digits} percentage points"),
            (false, digits) if self.unit.is_pure() => digits,
            (false, _) => self.figure(change.abs()),
        }
    }

    /// The size of a difference, with its whole unit.
    pub fn gap(&self, change: f64) -> String {
        self.size(change) + &self.spelling.per
    }

    /// As much of the unit as a cell lacks.
    pub fn unit_of_cells(&self) -> String {
        match self.marks_cells() {
            true => self.spelling.per.trim_start().to_owned(),
            false => self.notation.unit(&self.unit),
        }
    }

    /// A heading over cells.
    pub fn headed(&self, heading: &str) -> String {
        headed(heading, &self.unit_of_cells())
    }
}

/// Writes changes as percentages of their old values, all to the same decimals.
pub(crate) struct Percents(Numbers);

impl Percents {
    pub fn new(fractions: impl IntoIterator<Item = f64>) -> Self {
        let percents = Vec::from_iter(fractions.into_iter().map(|fraction| fraction * 100.0));
        let is_small = percents
            .iter()
            .any(|percent| percent.is_normal() && percent.abs() < 1.0);
        let numbers = Notation::Written.to_decimals(&Unit::percent(), 0);
        Self(numbers.trimmed(&percents, if is_small { 2 } else { 1 }))
    }

    /// `+0.04%`, `−3.5%`.
    pub fn signed(&self, fraction: f64) -> String {
        match self.0.shows(fraction * 100.0) {
            true => self
                .0
                .with_sign(fraction * 100.0, self.0.figure(fraction * 100.0)),
            false => self.size(fraction),
        }
    }

    /// `0.04%`, `less than 0.01%`.
    pub fn size(&self, fraction: f64) -> String {
        match fraction == 0.0 || self.0.shows(fraction * 100.0) {
            true => self.0.figure(fraction.abs() * 100.0),
            false => "less than 0.01%".to_owned(),
        }
    }
}

fn largest(values: &[f64]) -> f64 {
    let values = values.iter().filter(|value| value.is_normal());
    values.fold(0.0, |largest, value| value.abs().max(largest))
}

/// The decimals that give `number` so many significant digits.
fn places(number: f64, digits: i32) -> i32 {
    (digits - 1 - magnitude(number)).clamp(0, MOST_DECIMALS)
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
    let to =
        |number, decimals| decimal::round(number, libm::exp10(-(decimals as f64)), Toward::Nearest);
    // A share that is a half but for its noise goes the way that the change itself does.
    let rounded = to(to(number.abs(), decimals + 8), decimals);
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formula::Units;

    fn unit(text: &str) -> Unit {
        Units::default().parse(text, None).unwrap()
    }

    fn shown(number: f64, unit: &str) -> String {
        Notation::Written.cell(&Units::default().kind(unit).unwrap(), &Cell::Number(number))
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
    fn a_reader_gets_money_as_money_and_units_in_words() {
        for (number, text, symbols, codes) in [
            (
                232_500.0,
                "AUD/MW/year",
                "$232,500 per MW per year",
                "AUD 232,500 per MW per year",
            ),
            (1_200_000.0, "EUR", "€1.2 million", "EUR 1.2 million"),
            (
                8.93,
                "MAUD/year",
                "$8.93 million per year",
                "AUD 8.93 million per year",
            ),
            (-12.5, "kGBP", "−£12,500", "−GBP 12,500"),
            (25.3, "cGBP/kWh", "25.3p per kWh", "25.3 GBP cents per kWh"),
            (19.9, "CHF/h", "CHF 19.90 per hour", "CHF 19.90 per hour"),
            (14.0, "h", "14 hours", "14 hours"),
            (1.0, "t/m^2", "1 tonne per m²", "1 tonne per m²"),
            (3.0, "kWh/USD", "3 kWh per USD", "3 kWh per USD"),
        ] {
            let amount =
                |notation: Notation| notation.brief(&unit(text), [number], 0.0).amount(number);
            assert_eq!(
                [amount(Notation::Symbols), amount(Notation::Codes)],
                [symbols, codes]
            );
        }
    }

    #[test]
    fn a_finding_has_the_digits_that_tell_its_change() {
        for (old, new, text, told) in [
            (
                232_493.02,
                232_576.69,
                "AUD",
                ["$232,493", "$232,577", "+$84"],
            ),
            (412.5, 537.25, "AUD", ["$412.50", "$537.25", "+$124.75"]),
            (
                1_000.0,
                1_000.4,
                "AUD",
                ["$1,000.00", "$1,000.40", "+$0.40"],
            ),
            (
                236_875_729.8,
                210_686_899.5,
                "AUD",
                ["$236.9 million", "$210.7 million", "−$26.2 million"],
            ),
            (
                5.346_171,
                3.601_898,
                "%",
                ["5.35%", "3.60%", "−1.74 points"],
            ),
        ] {
            let numbers = Notation::Symbols.brief(&unit(text), [old, new], new - old);
            assert_eq!(
                [
                    numbers.cell(old),
                    numbers.cell(new),
                    numbers.change(new - old)
                ],
                told
            );
        }
    }

    #[test]
    fn a_small_change_never_reads_as_none() {
        let numbers = Numbers::new(&Unit::PURE, [1e6]).showing(0.000_04);
        assert_eq!(numbers.signed(0.000_04), "+0.00004");
        let percent = |fraction| Percents::new([fraction]).signed(fraction);
        assert_eq!(percent(0.000_43), "+0.04%");
        assert_eq!(percent(-0.035_37), "−3.5%");
        assert_eq!(percent(0.000_000_2), "less than 0.01%");
    }
}
